"""Relays between a new pseudo-terminal, which it names on stderr, and the device in argv[1].

Of the bytes towards the device it spoils one in each of two blocks, and loses one in a third.
"""

import os
import select
import sys
import tty

board = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
host, adapter = os.openpty()
tty.setraw(adapter)
print(os.ttyname(adapter), file=sys.stderr, flush=True)

SPOILT, LOST = (500, 2500), (4500,)
position = None  # Counted from the start of the first long block
while True:
    for source in select.select([board, host], [], [])[0]:
        data = os.read(source, 4096)
        if source == board:
            os.write(host, data)
            continue
        passed = bytearray()
        for byte in data:
            if position is None and data.startswith(b"\x02\x01\xfe"):
                position = 0
            if position in SPOILT + LOST:
                print("damaged", flush=True)
            if position not in LOST:
                passed.append(byte ^ 0x10 if position in SPOILT else byte)
            if position is not None:
                position += 1
        os.write(board, passed)
