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

/// A register of the SVD, with arrays and clusters spelt out.
struct Described {
    peripheral: String,
    name: String,
    address: u32,
    reset: u32,
    /// The bits whose reset value the manual gives.
    known: u32,
    is_write_masked: bool,
    is_in_manual: bool,
}

impl Described {
    fn agrees_with(&self, model: Register) -> bool {
        (self.reset ^ model.reset_value()) & self.known == 0
            && self.is_write_masked == model.is_write_masked()
    }
}

/// The SVD can be enumerated; `pac/tests/whole_chip.rs` holds the PAC to it.
fn described() -> Vec<Described> {
    let config = svd_parser::Config::default()
        .expand(true)
        .expand_properties(true);
    let device =
        svd_parser::parse_with_config(include_str!("../../svd/rk3128.svd"), &config).unwrap();
    let registers = device.peripherals.iter().flat_map(|peripheral| {
        peripheral.registers().map(|register| Described {
            peripheral: peripheral.name.clone(),
            name: register.name.clone(),
            address: peripheral.base_address as u32 + register.address_offset,
            reset: register.properties.reset_value.unwrap() as u32,
            known: register.properties.reset_mask.unwrap() as u32,
            is_write_masked: register.get_field("write_mask").is_some(),
            is_in_manual: register
                .description
                .as_ref()
                .unwrap()
                .contains("Manual page"),
        })
    });
    registers.collect()
}

/// The model's GIC is ARM's GICv2, which the chip has. The SVD follows chapter 9, which describes
/// an older one: it lacks these registers, or gives them other reset values.
const NEWER_IN_THE_MODEL: &[&str] = &[
    "GICD.TYPER",
    "GICD.IIDR",
    "GICD.ISENABLER",
    "GICD.ICENABLER",
    "GICD.ICFGR",
    "GICD.PPISR",
    "GICD.CPENDSGIR",
    "GICD.SPENDSGIR",
    "GICC.BPR",
    "GICC.ABPR",
    "GICC.AIAR",
    "GICC.AEOIR",
    "GICC.AHPPIR",
    "GICC.NSAPR",
    "GICC.IIDR",
    "GICC.DIR",
];

/// `Register::all` walks the model's table, so a new block is covered without an edit here.
#[test]
fn every_register_of_the_model_has_the_svds_address_reset_value_and_mask() {
    let mut by_address = BTreeMap::<_, Vec<_>>::new();
    for register in described() {
        by_address
            .entry(register.address)
            .or_default()
            .push(register);
    }
    let differing = Register::all().filter(|&model| {
        let sharing = by_address
            .get(&model.address())
            .map_or(&[][..], Vec::as_slice);
        // Of the registers that share an address, one of the same name is the one to agree with.
        match sharing.iter().find(|svd| svd.name == model.name()) {
            Some(svd) => !svd.agrees_with(model),
            None => !sharing.iter().any(|svd| svd.agrees_with(model)),
        }
    });
    assert_eq!(
        Vec::from_iter(differing.map(|model| model.to_string())),
        NEWER_IN_THE_MODEL
    );
    assert!(Register::all().count() > 300);
}

#[test]
fn the_model_has_every_register_that_the_manual_gives_one_of_its_blocks() {
    let chip = Chip::new(Start::Reset);
    let described = described();
    let (present, absent): (Vec<_>, Vec<_>) = described
        .iter()
        .partition(|svd| chip.register_at(svd.address).is_some());
    let modelled = BTreeSet::from_iter(present.iter().map(|svd| &svd.peripheral));
    let lacking = absent
        .iter()
        .filter(|svd| svd.is_in_manual && modelled.contains(&svd.peripheral))
        .map(|svd| format!("{}.{}", svd.peripheral, svd.name));
    assert_eq!(Vec::from_iter(lacking), [""; 0]);
    assert!(present.iter().filter(|svd| svd.is_in_manual).count() > 300);
}
