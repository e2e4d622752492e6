USBOTG:
  _include:
    - usbotg/global.yaml
    - usbotg/power.yaml
    - usbotg/host.yaml
    - usbotg/device.yaml
