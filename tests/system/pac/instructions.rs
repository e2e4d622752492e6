//! What the PAC costs on the chip.

use std::fs;

use object::{Object, ObjectSection, ObjectSymbol};

use crate::fixture::elf;

#[test]
fn a_field_write_is_the_instructions_of_a_hand_written_store() {
    let bytes = fs::read(elf("pac_stores")).unwrap();
    let file = object::File::parse(&*bytes).unwrap();
    let code = |name: String| {
        let symbol = file
            .symbol_by_name(&name)
            .unwrap_or_else(|| panic!("no function {name}"));
        let section = file
            .section_by_index(symbol.section_index().unwrap())
            .unwrap();
        let code = section
            .data_range(symbol.address(), symbol.size())
            .unwrap()
            .unwrap();
        assert!(code.len() >= 8, "{name} is too short to hold a store");
        code
    };
    for case in [
        "masked_constant",
        "masked_variable",
        "masked_array",
        "any_port",
        "modify",
    ] {
        assert_eq!(
            code(format!("pac_{case}")),
            code(format!("hand_{case}")),
            "{case}"
        );
    }
}
