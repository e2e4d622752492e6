//! What was written against the first release still compiles, without a warning, and does the same.
#![deny(warnings)]

use rk3128_pac::generic::Resettable;
use rk3128_pac::{cru, gpio0, spi};

use crate::bus::stores;

#[test]
fn a_field_still_reads_as_a_number_or_a_bool() {
    stores(0x81, |dp| {
        let r = dp.spi.ctrlr0().read();
        let (size, polarity): (spi::ctrlr0::DfsR, spi::ctrlr0::ScpolR) = (r.dfs(), r.scpol());
        assert_eq!(size.bits(), 1_u8);
        assert!(size == 1 && size != 2 && size == spi::ctrlr0::FrameSize::Eight);
        assert!(polarity.bit() && polarity.bit_is_set() && r.scph().bit_is_clear());
        assert!(polarity.eq(&true) && r.scph().eq(&false));
        assert_eq!(format!("{size:?} {polarity:?}"), "1 true");
    });
}

#[test]
fn a_field_still_takes_a_number_or_a_bool() {
    let made = stores(0, |dp| {
        dp.spi.ctrlr0().write(|w| {
            // SAFETY: the manual lists both values.
            unsafe { w.dfs().bits(1).rsd().bits(2) };
            w.scpol().set_bit().scph().bit(true).opm().clear_bit();
            w.fbm()
                .variant(true)
                .em()
                .variant(spi::ctrlr0::ByteOrder::BigEndian)
        })
    });
    assert_eq!(made, [(0x2007_4000, 0x98C1)]);
}

#[test]
fn a_conversion_into_an_enumeration_is_still_inferred() {
    struct On;
    impl From<On> for gpio0::swporta_dr::Level {
        fn from(_: On) -> Self {
            Self::High
        }
    }
    let made = stores(2, |dp| {
        assert!(dp.gpio0.swporta_dr().read().pin(1) == On.into());
        dp.gpio0.swporta_dr().write(|w| w.pin(3).variant(On.into()))
    });
    assert_eq!(made, [(0x2007_C000, 8)]);
}

#[test]
fn the_plls_still_have_one_type() {
    stores(0, |dp| {
        let named = [dp.cru.apll(), dp.cru.dpll(), dp.cru.cpll(), dp.cru.gpll()];
        for (n, (named, listed)) in named.into_iter().zip(dp.cru.pll_iter()).enumerate() {
            let con1: [&cru::pll::Con1; 3] = [named, listed, dp.cru.pll(n)].map(cru::Pll::con1);
            assert_eq!(con1.map(|r| r.address()), [0x2000_0004 + 16 * n as u32; 3]);
        }
    });
}

#[test]
fn a_shared_type_keeps_the_reset_value_that_its_members_have_in_common() {
    assert_eq!(cru::pll::con0::Con0Spec::RESET_VALUE, 0);
    assert_eq!(cru::pll::con1::Con1Spec::RESET_VALUE, 0x1040);
    assert_eq!(cru::uart_clksel_con::UartClkselConSpec::RESET_VALUE, 0x021F);
}
