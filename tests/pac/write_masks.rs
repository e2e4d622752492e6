//! Addresses and bits are those of chapters 3 and 5 of the manual.

use rk3128_pac::Peripherals;
use rk3128_sim::{Chip, Start};

use crate::bus::Access::{Load, Store};
use crate::bus::accesses;

const GPIO1C_IOMUX: u32 = 0x2000_80C0;
const GPIO1L_PULL: u32 = 0x2000_8120;
const UOC0_CON0: u32 = 0x2000_817C;
const OS_REG3: u32 = 0x2000_81D4;

#[test]
fn a_field_is_one_store_with_its_own_mask_bits() {
    let made = accesses(!0, |dp| {
        dp.grf.gpio1c_iomux().write(|w| w.gpio1c2_sel().uart2_tx())
    });
    assert_eq!(made, [Store(GPIO1C_IOMUX, 0x0030_0020)]);
}

#[test]
fn a_field_changes_and_its_neighbours_do_not() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    let iomux = Peripherals::take().unwrap().grf;
    let iomux = iomux.gpio1c_iomux();
    chip.write(GPIO1C_IOMUX, 0xFFFF_5555);

    iomux.write(|w| w.gpio1c2_sel().uart2_tx());
    assert_eq!(chip.read(GPIO1C_IOMUX), 0x5565);
    iomux.modify(|_, w| w.gpio1c3_sel().gpio());
    assert_eq!(chip.read(GPIO1C_IOMUX), 0x5525);
    iomux.reset();
    assert_eq!(chip.read(GPIO1C_IOMUX), 0);
}

#[test]
fn every_kind_of_field_writer_sets_the_mask() {
    let made = accesses(0, |dp| {
        let register = dp.grf.uoc0_con0();
        register.write(|w| w.utmi_dppulldown().set_bit());
        register.write(|w| w.utmi_dppulldown().clear_bit());
        register.write(|w| w.utmi_dppulldown().bit(false));
        register.write(|w| w.utmi_suspend_n().suspended());
        register.write(|w| w.utmi_opmode().set(2));
        // SAFETY: the bus only records.
        register.write(|w| unsafe { w.utmi_opmode().bits(0) });
        register.write(|w| w.otg0_bvalid_irq_pd().clear_bit_by_one());
        register.from_write(|w| {
            w.utmi_dmpulldown().set_bit();
        });
        // SAFETY: the bus only records.
        unsafe { register.write_with_zero(|w| w.utmi_dmpulldown().clear_bit()) };
    });
    let expected = [
        0x0080_0080,
        0x0080_0000,
        0x0080_0000,
        0x0002_0000,
        0x000C_0008,
        0x000C_0000,
        0x8000_8000,
        0x0100_0100,
        0x0100_0000,
    ];
    assert_eq!(made, expected.map(|value| Store(UOC0_CON0, value)));
}

#[test]
fn several_fields_share_a_store_and_the_last_value_wins() {
    let made = accesses(0, |dp| {
        dp.grf.gpio1c_iomux().write(|w| {
            w.gpio1c2_sel()
                .sdmmc_d0()
                .gpio1c3_sel()
                .uart2_rx()
                .gpio1c2_sel()
                .uart2_tx()
        })
    });
    assert_eq!(made, [Store(GPIO1C_IOMUX, 0x00F0_00A0)]);
}

#[test]
fn a_field_chosen_at_run_time_gets_its_mask() {
    for pin in 0..8 {
        let made = accesses(0, |dp| {
            dp.grf.gpio1l_pull().write(|w| w.gpio1b_pull(pin).set_bit());
            // SAFETY: the bus only records.
            dp.grf
                .gpio1l_pull()
                .write(|w| unsafe { w.bits_masked(0x100 << pin, 0xFFFF) });
        });
        let store = || Store(GPIO1L_PULL, 0x0100_0100 << pin);
        assert_eq!(made, [store(), store()]);
    }
}

#[test]
fn modify_takes_no_mask_from_what_it_read() {
    let made = accesses(!0, |dp| {
        let register = dp.grf.uoc0_con0();
        register.modify(|r, w| w.utmi_dppulldown().bit(!r.utmi_dppulldown().bit()))
    });
    assert_eq!(made, [Load(UOC0_CON0), Store(UOC0_CON0, 0x0080_0000)]);
}

#[test]
fn modify_that_names_nothing_stores_nothing() {
    assert_eq!(
        accesses(!0, |dp| dp.grf.gpio1c_iomux().modify(|_, w| w)),
        [Load(GPIO1C_IOMUX)]
    );
}

#[test]
#[should_panic = "names no field"]
fn write_that_names_nothing_is_not_silent() {
    accesses(0, |dp| dp.grf.gpio1c_iomux().write(|w| w));
}

#[test]
fn reset_masks_in_every_field_and_no_reserved_bit() {
    // Bits 3 and 1 are reserved.
    assert_eq!(
        accesses(0, |dp| dp.grf.gpio1c_iomux().reset()),
        [Store(GPIO1C_IOMUX, 0xFFF5_0000)]
    );
}

#[test]
fn raw_bits_are_stored_as_given() {
    let made = accesses(0, |dp| {
        let register = dp.grf.gpio1c_iomux();
        // SAFETY: the bus only records.
        register.write(|w| unsafe { w.bits(0x0003_00F1) })
    });
    assert_eq!(made, [Store(GPIO1C_IOMUX, 0x0003_00F1)]);
}

#[test]
fn a_register_that_only_looks_masked_takes_32_bits_of_data() {
    let made = accesses(0, |dp| {
        dp.grf.os_reg(3).write(|w| w.os_reg().set(0x1234_5678))
    });
    assert_eq!(made, [Store(OS_REG3, 0x1234_5678)]);
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "does not fit the field"]
fn a_value_too_wide_for_its_field_is_not_cut_silently() {
    accesses(0, |dp| dp.grf.uoc0_con0().write(|w| w.utmi_opmode().set(4)));
}

#[test]
fn a_field_with_a_narrow_range_has_a_safe_setter_that_checks_it() {
    const CPLL_CON0: u32 = 0x2000_0020;
    let set = |fbdiv| accesses(0, |dp| dp.cru.pll(2).con0().write(|w| w.fbdiv().set(fbdiv)));
    assert_eq!(set(12), [Store(CPLL_CON0, 0x0FFF_000C)]);
    assert!(std::panic::catch_unwind(|| set(11)).is_err());
}
