#!/bin/busybox sh
# The first process: mounts what a shell expects, and keeps one running on the console.
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t debugfs debug /sys/kernel/debug
ln -s . "/lib/modules/$(uname -r)"
export PATH=/bin PS1='@PROMPT@'
while true; do
    setsid cttyhack sh
done
