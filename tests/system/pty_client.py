"""Sends a file through an echo and saves what comes back: pty_client.py PORT SENT RETURNED."""

import pathlib
import sys

import serial

path, sent, returned = sys.argv[1:]
data = pathlib.Path(sent).read_bytes()
with serial.Serial(path, 115200, timeout=300, write_timeout=300) as port:
    # Opening the port discards some, all or none of the greeting.
    port.write(b"\0sync\0")
    assert port.read_until(b"\0sync\0").endswith(b"\0sync\0")
    port.write(data)
    pathlib.Path(returned).write_bytes(port.read(len(data)))
