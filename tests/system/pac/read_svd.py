"""Validates an SVD against the CMSIS-SVD schema, and lists what `cmsis-svd` finds in it.

Usage: read_svd.py FILE. Prints one line for each field: address, lowest bit, width and name.
"""

import sys

from cmsis_svd import SVDParser

# The file says 1.3, which this reader does not take to mean the newest 1.3.x.
parser = SVDParser.for_xml_file(sys.argv[1])
device = parser.get_device(xml_validation=True, schema_version_detection=False)

for peripheral in device.get_peripherals():
    for register in peripheral.get_registers():
        address = peripheral.base_address + register.address_offset
        for field in register.get_fields():
            print(f"{address:#010x} {field.bit_offset} {field.bit_width} {field.name}")
