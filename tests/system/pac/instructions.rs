//! What the PAC costs on the chip.

use std::fs;

use rk3128_emulator::Program;
use rk3128_sim::Start;

use crate::fixture::{board, elf};

#[test]
fn a_field_write_is_the_instructions_of_a_hand_written_store() {
    let program = Program::parse(&fs::read(elf("pac_stores")).unwrap()).unwrap();
    let (_chip, mut cpu) = board("pac_stores", Start::Reset);
    let mut code = |name: String| {
        let place = program
            .function(&name)
            .unwrap_or_else(|| panic!("no function {name}"));
        let mut code = vec![0; place.len()];
        cpu.read_memory(place.start, &mut code).unwrap();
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
