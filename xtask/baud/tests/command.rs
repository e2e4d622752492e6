//! `cargo xtask baud`, run as a user runs it.

use std::process::{Command, Output};

use serde_json::{Value, json};

fn run(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask-baud"));
    command.args(arguments.split_whitespace()).output().unwrap()
}

fn plan(arguments: &str) -> Value {
    serde_json::from_slice(&run(&format!("{arguments} --json")).stdout).unwrap()
}

fn settings(plan: &Value) -> Value {
    let keys = ["source", "divider", "numerator", "denominator", "divisor"];
    keys.map(|key| plan.get(key).unwrap().clone())
        .into_iter()
        .collect()
}

fn stores(plan: &Value) -> Vec<[u64; 2]> {
    let stores = plan["registers"].as_array().unwrap().iter();
    stores
        .map(|store| ["address", "value"].map(|key| store[key].as_u64().unwrap()))
        .collect()
}

fn failure(arguments: &str) -> String {
    let output = run(arguments);
    assert!(
        !output.status.success() && output.stdout.is_empty(),
        "{arguments}"
    );
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_pll_that_is_not_named_is_not_used() {
    let plan = plan("115200");
    assert_eq!(settings(&plan), json!(["crystal", null, null, null, 13]));
    assert!((plan["actual"].as_f64().unwrap() - 115_384.615_385).abs() < 1e-6);
    assert!((plan["error_ppm"].as_f64().unwrap() - 1_602.564_103).abs() < 1e-6);
    assert_eq!(
        stores(&plan),
        [
            [0x2000_0080, 0x0300_0200],
            [0x2006_8000, 13],
            [0x2006_8004, 0]
        ]
    );
}

#[test]
fn a_divisor_is_split_into_its_two_registers() {
    assert_eq!(
        stores(&plan("300 --uart 0"))[1..],
        [[0x2006_0000, 0x88], [0x2006_0004, 0x13]]
    );
}

#[test]
fn an_integer_plan_comes_with_its_register_values() {
    let plan = plan("4000000 --uart 1 --cpll 384000000");
    assert_eq!(settings(&plan), json!(["cpll", 6, null, null, 1]));
    assert_eq!([&plan["actual"], &plan["error_ppm"]], [4e6, 0.0]);
    let expected = [
        [0x2000_0078, 0xC000_0000],
        [0x2000_00D4, 0x0400_0000],
        [0x2000_007C, 0x037F_0005],
        [0x2006_4000, 1],
        [0x2006_4004, 0],
    ];
    assert_eq!(stores(&plan), expected);
}

#[test]
fn a_fractional_plan_comes_with_its_register_values() {
    // 594 MHz * 512/20625 = 16 * 921,600.
    let plan = plan("921600 --uart 0 --gpll 594000000");
    assert_eq!(settings(&plan), json!(["gpll", 1, 512, 20625, 1]));
    let expected = [
        [0x2000_0078, 0x3000_1000],
        [0x2000_0088, 0x0200_5091],
        [0x2000_00D4, 0x0300_0000],
        [0x2000_0078, 0x037F_0100],
    ];
    assert_eq!(stores(&plan)[..4], expected);
}

#[test]
fn the_text_gives_the_plan_and_its_register_values() {
    let text = String::from_utf8(run("3000000 --gpll 384000000").stdout).unwrap();
    for part in [
        "GPLL / 8 = 48000000 Hz",
        "3000000.000 baud",
        "CLKSEL15_CON  0x20000080 = 0x037f0007",
    ] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
}

#[test]
fn an_unreachable_rate_names_the_nearest_and_a_pll_that_reaches_it() {
    let message = failure("4000000 --json");
    assert!(
        message.contains("nearest rate is 1500000 baud"),
        "{message}"
    );
    let hz = message
        .split("a PLL at ")
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    assert_eq!(plan(&format!("4000000 --cpll {hz}"))["error_ppm"], 0.0);
}

#[test]
fn bad_input_gets_an_error_that_names_it() {
    for (arguments, cause) in [
        ("0", "<RATE>"),
        ("-9600", "<RATE>"),
        ("fast", "<RATE>"),
        ("4294967296", "<RATE>"),
        ("4294967295", "no PLL is fast enough"),
        ("9600 --uart 3", "--uart"),
        ("9600 --gpll 594", "12244898..=2400000000"),
        ("9600 --cpll 2400000001", "--cpll"),
        ("115200 --tolerance-ppm 1000", "out of tolerance"),
    ] {
        let message = failure(arguments);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}
