//! Pins' names, types and identities.

use rk3128_hal::gpio::{AnyPin, Gpio1C2, Gpio1C3, ParsePinError, Pin, PinId};

use crate::bench::Bench;
use crate::expected::pads;

#[test]
fn the_pins_are_those_of_the_datasheet() {
    let known = PinId::ALL
        .iter()
        .map(|id| (id.to_string(), id.bank(), id.index()));
    let expected = pads().map(|pad| (pad.name(), pad.bank, pad.index));
    assert_eq!(Vec::from_iter(known), Vec::from_iter(expected));
}

#[test]
fn every_field_and_type_is_the_pin_that_its_name_says() {
    let (_bench, pins) = Bench::new();
    macro_rules! owned {
        ($($field:ident)*) => {
            [$((stringify!($field), format!("{:?}", pins.$field), pins.$field.id(), AnyPin::from(pins.$field))),*]
        };
    }
    let owned = owned! {
        gpio0_a0 gpio0_a1 gpio0_a2 gpio0_a3 gpio0_a6 gpio0_a7 gpio0_b0 gpio0_b1 gpio0_b3 gpio0_b4
        gpio0_b5 gpio0_b6 gpio0_b7 gpio0_c1 gpio0_c4 gpio0_c7 gpio0_d0 gpio0_d1 gpio0_d2 gpio0_d3
        gpio0_d4 gpio0_d6 gpio1_a0 gpio1_a1 gpio1_a2 gpio1_a3 gpio1_a4 gpio1_a5 gpio1_a7 gpio1_b0
        gpio1_b1 gpio1_b2 gpio1_b3 gpio1_b4 gpio1_b6 gpio1_b7 gpio1_c0 gpio1_c1 gpio1_c2 gpio1_c3
        gpio1_c4 gpio1_c5 gpio1_c6 gpio1_c7 gpio1_d0 gpio1_d1 gpio1_d2 gpio1_d3 gpio1_d4 gpio1_d5
        gpio1_d6 gpio1_d7 gpio2_a0 gpio2_a1 gpio2_a2 gpio2_a3 gpio2_a4 gpio2_a5 gpio2_a6 gpio2_a7
        gpio2_b0 gpio2_b1 gpio2_b2 gpio2_b3 gpio2_b4 gpio2_b5 gpio2_b6 gpio2_b7 gpio2_c0 gpio2_c1
        gpio2_c2 gpio2_c3 gpio2_c4 gpio2_c5 gpio2_c6 gpio2_c7 gpio2_d0 gpio2_d1 gpio2_d2 gpio2_d3
        gpio2_d5 gpio3_b3 gpio3_c1 gpio3_c4 gpio3_c5 gpio3_c6 gpio3_c7 gpio3_d2 gpio3_d3 gpio3_d7
    };
    assert_eq!(owned.len(), pads().count());
    for (field, type_name, id, erased) in owned {
        assert_eq!(id.to_string().to_lowercase(), field);
        assert!(
            type_name
                .to_lowercase()
                .starts_with(&field.replace('_', "")),
            "{type_name}"
        );
        assert_eq!(erased.id(), id);
    }
}

#[test]
fn an_erased_pin_gets_back_its_own_type_and_no_other() {
    let (_bench, pins) = Bench::new();
    let error = Gpio1C3::try_from(AnyPin::from(pins.gpio1_c2)).unwrap_err();
    assert_eq!(error.to_string(), "the pin is GPIO1_C2, not GPIO1_C3");
    assert_eq!(Gpio1C2::try_from(error.pin).unwrap().id(), Gpio1C2::ID);
}

#[test]
fn a_name_parses_as_people_write_it() {
    for name in ["GPIO1_C2", "gpio1_c2", "Gpio1C2", "1_c2", "1C2"] {
        assert_eq!(name.parse(), Ok(Gpio1C2::ID), "{name}");
    }
}

#[test]
fn a_bad_name_is_told_from_a_pin_without_a_ball() {
    for name in [
        "",
        "gpio",
        "GPIO4_A0",
        "GPIO1_E0",
        "GPIO1_C8",
        "GPIO1_C22",
        "1-C2",
        "gpi\u{f6}1c2",
        "1\u{e9}",
    ] {
        assert_eq!(
            name.parse::<PinId>(),
            Err(ParsePinError::Malformed),
            "{name}"
        );
    }
    assert_eq!(
        "GPIO3_A0".parse::<PinId>(),
        Err(ParsePinError::NotOnPackage)
    );
}
