//! The transcriber's promises. Every chapter here is invented, except in `manual`.

mod checks;
mod command;
mod invented;
mod manual;
mod pdf;
mod properties;
mod saved_text;
mod styles;

use svd_parser::svd::{Device, Field, Register};
use svd_parser::{Config, ValidateLevel};
use xtask_transcribe::{Detail, Finding, Kind, Transcript, transcribe_bytes};

/// A chapter in which nothing is wrong.
const KETTLE: &str = "\
Chapter 7 Kettle
7.1 Register Summary
Name Offset Size Reset Value Description
KETTLE_CTRL 0x0000 W 0x00000050 Control
KETTLE_STATUS 0x0004 W 0x00000001 Status
7.2 Detail Register Description
KETTLE_CTRL
Address: Operational Base + offset (0x0000)
Control
Bit Attr Reset Value Description
31:8 RO 0x0 reserved
7:1 RW 0x28
target_heat
How hot the water gets, in steps of 2 °C.
1’b0: lukewarm
0 WO 0x0
boil
Starts the heater.
KETTLE_STATUS
Address: Operational Base + offset (0x0004)
Status
Bit Attr Reset Value Description
31:1 RO 0x0 reserved
0 RO 0x1
is_empty
There is no water.
7.3 Application Notes
Descale it now and then.
";

fn read(text: impl AsRef<[u8]>) -> Transcript {
    transcribe_bytes("kettle.txt".as_ref(), text.as_ref()).unwrap()
}

/// [`KETTLE`] with one passage changed.
fn kettle_with(old: &str, new: &str) -> Transcript {
    assert_eq!(KETTLE.matches(old).count(), 1, "{old}");
    read(KETTLE.replace(old, new))
}

fn parse(svd: &str) -> Device {
    let strict = Config::default().validate_level(ValidateLevel::Strict);
    svd_parser::parse_with_config(svd, &strict).unwrap()
}

fn device(transcript: &Transcript) -> Device {
    parse(&transcript.to_svd(Detail::Descriptions))
}

fn register(transcript: &Transcript, name: &str) -> Register {
    let device = device(transcript);
    let mut registers = device.peripherals.iter().flat_map(|each| each.registers());
    registers
        .find(|each| each.name == name)
        .unwrap_or_else(|| panic!("no {name}"))
        .clone()
}

fn field(transcript: &Transcript, register_name: &str, name: &str) -> Field {
    let register = register(transcript, register_name);
    let field = register.fields().find(|each| each.name == name);
    field.unwrap_or_else(|| panic!("no {name}")).clone()
}

fn field_names(transcript: &Transcript, name: &str) -> Vec<String> {
    register(transcript, name)
        .fields()
        .map(|field| field.name.clone())
        .collect()
}

/// The one finding of a kind.
fn finding(transcript: &Transcript, kind: Kind) -> &Finding {
    let found: Vec<_> = transcript
        .findings
        .iter()
        .filter(|each| each.kind == kind)
        .collect();
    assert_eq!(found.len(), 1, "{:#?}", transcript.findings);
    found[0]
}
