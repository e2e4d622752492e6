"""Lists what pyOCD's reader finds in an SVD.

Usage: read_with_pyocd.py FILE. Prints one line for each field: address, lowest bit, width and name.
"""

import importlib.util
import sys

# Importing pyocd itself would need its USB libraries. The reader needs none of them.
package = importlib.util.find_spec("pyocd").submodule_search_locations[0]
sys.path.append(f"{package}/debug")
from svd.parser import SVDParser

for peripheral in SVDParser.for_xml_file(sys.argv[1]).get_device().peripherals:
    for register in peripheral.registers:
        address = peripheral.base_address + register.address_offset
        for field in register.fields:
            print(f"{address:#010x} {field.bit_offset} {field.bit_width} {field.name}")
