//! The PAC and the model were each made from the manual, independently. They must agree.

use std::collections::{BTreeMap, BTreeSet};

use rk3128_pac::generic::{Reg, RegisterSpec, Resettable};
use rk3128_pac::{Peripherals, uart0};
use rk3128_sim::{Chip, Register, Start};

fn facts<R: Resettable + RegisterSpec<Ux = u32>>(register: &Reg<R>) -> (u32, u32) {
    (register.address(), R::RESET_VALUE)
}

/// The name, address and reset value of all 32 registers.
fn uart_registers(uart: &uart0::RegisterBlock) -> Vec<(String, (u32, u32))> {
    macro_rules! list {
        ($($name:ident $(($index:literal))?)*) => {
            vec![$((stringify!($name).to_uppercase(), facts(uart.$name($($index)?)))),*]
        };
    }
    list!(rbr thr dll dlh ier iir fcr lcr mcr lsr msr scr srbr(0) sthr(0) far tfr rfw usr tfl rfl
        srr srts sbcr sdmam sfe srt stet htx dmasa cpr ucv ctr)
}

#[test]
fn every_uart_register_has_the_models_address_and_reset_value() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    let dp = Peripherals::take().unwrap();
    for (block, uart) in [
        ("UART0", &*dp.uart0),
        ("UART1", &*dp.uart1),
        ("UART2", &*dp.uart2),
    ] {
        let in_model: BTreeSet<_> = Register::all()
            .filter(|register| register.block() == block)
            .map(|r| (r.name().to_owned(), (r.address(), r.reset_value())))
            .collect();
        assert_eq!(BTreeSet::from_iter(uart_registers(uart)), in_model);
    }
}

/// Through the SVD, which can be enumerated; `pac/tests/whole_chip.rs` holds the PAC to it.
#[test]
fn every_register_of_a_modelled_block_has_the_models_address_reset_value_and_mask() {
    let config = svd_parser::Config::default()
        .expand(true)
        .expand_properties(true);
    let device =
        svd_parser::parse_with_config(include_str!("../../svd/rk3128.svd"), &config).unwrap();
    let is_modelled = |name: &str| {
        ["CRU", "GRF", "GPIO", "TIMER"]
            .iter()
            .any(|kind| name.starts_with(kind))
    };
    let in_model: BTreeMap<_, _> = Register::all()
        .filter(|r| is_modelled(r.block()))
        .map(|r| (r.address(), r))
        .collect();
    let mut unmatched = in_model.clone();

    for peripheral in device.peripherals.iter().filter(|p| is_modelled(&p.name)) {
        for ours in peripheral.registers() {
            let address = peripheral.base_address as u32 + ours.address_offset;
            let Some(theirs) = in_model.get(&address) else {
                let in_manual = ours.description.as_ref().unwrap().contains("Manual page");
                assert!(
                    !in_manual,
                    "the model lacks {}.{}",
                    peripheral.name, ours.name
                );
                continue;
            };
            unmatched.remove(&address);
            let known = ours.properties.reset_mask.unwrap() as u32;
            let reset = ours.properties.reset_value.unwrap() as u32;
            assert_eq!(
                reset & known,
                theirs.reset_value() & known,
                "reset value of {theirs}"
            );
            let masked = ours.get_field("write_mask").is_some();
            assert_eq!(masked, theirs.is_write_masked(), "write mask of {theirs}");
        }
    }
    assert!(in_model.len() > 200, "the model's blocks have other names");
    assert!(
        unmatched.is_empty(),
        "the SVD lacks {:?}",
        unmatched.values()
    );
}
