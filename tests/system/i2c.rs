//! The examples `eeprom` and `tasks`.

use std::process::Command;
use std::time::Duration;

use rk3128_emulator::{Ending, Stop};
use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cTarget};
use rk3128_sim::{Port, Start};

use crate::fixture::{Emulator, STARTS, Scratch, board, noise, run};

const TEXT: &str = "This page of 64 bytes went to the EEPROM in one I2C transaction.";

/// Runs an example beside an EEPROM with these contents, or none. Returns how it ended, what it
/// printed, and the contents afterwards.
fn beside(name: &str, contents: Option<&[u8]>) -> (Stop, String, Option<Vec<u8>>) {
    let (chip, mut cpu) = board(name, Start::BootLoader);
    let eeprom = contents.map(|contents| {
        let mut eeprom = Eeprom::new(EepromKind::C256);
        eeprom.bytes_mut().copy_from_slice(contents);
        chip.attach_part(I2cTarget::new(
            I2cBus::I2c0,
            I2cAddress::SevenBit(0x50),
            eeprom,
        ))
    });
    let stop = cpu.run_until(Duration::from_secs(1));
    chip.advance_until_idle();
    let text = String::from_utf8_lossy(&chip.far_end(Port::Uart2).take_bytes()).replace('\r', "");
    (
        stop,
        text,
        eeprom.map(|part| part.look(|part| part.bytes().to_vec())),
    )
}

#[test]
fn both_examples_pass_from_every_start() {
    for (name, start) in ["eeprom", "tasks"]
        .into_iter()
        .flat_map(|name| STARTS.map(|start| (name, start)))
    {
        let text = Emulator::new(name)
            .flags(start)
            .run()
            .expect_success()
            .text();
        assert!(text.ends_with("\nPASS\n"), "{text}");
    }
}

#[test]
fn both_examples_fail_without_the_eeprom() {
    for name in ["eeprom", "tasks"] {
        let (stop, text, _) = beside(name, None);
        assert_ne!(stop, Stop::Ended(Ending::Success));
        assert!(
            text.contains("FAIL") && text.contains("not acknowledged"),
            "{text}"
        );
    }
}

#[test]
fn sigrok_reads_eeproms_transactions_from_the_pins() {
    let scratch = Scratch::new();
    let vcd = scratch.join("eeprom.vcd");
    let emulator = Emulator::new("eeprom").flags(["--after-boot-loader", "--vcd"]);
    emulator.flags([&vcd]).run().expect_success();

    let mut sigrok = Command::new("sigrok-cli");
    sigrok
        .args(["--input-format", "vcd:downsample=100", "--input-file"])
        .arg(&vcd);
    sigrok.arg("--protocol-decoders=i2c:scl=i2c0_scl:sda=i2c0_sda");
    sigrok.arg("--protocol-decoder-annotations=i2c=addr-data:warnings");
    let text = run(&mut sigrok).expect_status(0).text();
    let words = text
        .lines()
        .filter_map(|line| Some(line.split_once(": ")?.1));
    let words: Vec<_> = words
        .filter(|word| !["Read", "Write"].contains(word))
        .collect();
    let decoded = words.join(", ") + ", ";
    let mut transactions: Vec<_> = decoded.split_terminator(", Stop, ").collect();
    transactions.dedup();

    let bytes = |kind: &str, bytes: &[u8]| -> String {
        let words = bytes
            .iter()
            .map(|byte| format!(", Data {kind}: {byte:02X}, ACK"));
        words.collect()
    };
    let (busy, ready) = (
        "Start, Address write: 50, NACK",
        "Start, Address write: 50, ACK",
    );
    let place = ready.to_owned() + &bytes("write", &[0x01, 0x40]);
    let write = |page| place.clone() + &bytes("write", page);
    let read = |page| {
        let data = bytes("read", page);
        let data = data.strip_suffix("ACK").unwrap();
        format!("{place}, Start repeat, Address read: 50, ACK{data}NACK")
    };
    let (old, new) = (&[0xff; 64][..], TEXT.as_bytes());
    let expected = [
        &read(old),
        &write(new),
        busy,
        ready,
        &read(new),
        &write(old),
        busy,
        ready,
        &read(old),
    ];
    assert_eq!(transactions, expected);
}

#[test]
fn eeprom_leaves_the_contents_as_they_were() {
    let contents = noise(32 << 10);
    let (stop, text, after) = beside("eeprom", Some(&contents));
    assert_eq!(stop, Stop::Ended(Ending::Success), "{text}");
    assert!(text.contains(TEXT), "{text}");
    assert!(after == Some(contents));
}

#[test]
fn tasks_ticks_on_time_while_it_reads_and_prints() {
    let contents = noise(32 << 10);
    let (stop, text, _) = beside("tasks", Some(&contents));
    assert_eq!(stop, Stop::Ended(Ending::Success), "{text}");
    let line_of = |part: String| {
        text.lines()
            .position(|line| line.ends_with(&part))
            .expect(&text)
    };
    for (number, block) in contents.chunks(256).take(3).enumerate() {
        let sum: u32 = block.iter().copied().map(u32::from).sum();
        let line = line_of(format!("block {number} adds up to {sum}"));
        assert!(
            text.lines().nth(line - 1).unwrap().contains("tick"),
            "{text}"
        );
    }
    for number in 1..=8 {
        let line = text.lines().nth(line_of(format!("tick {number}"))).unwrap();
        let millis: u32 = line[..2].trim().parse().unwrap();
        assert!(millis.abs_diff(10 * number) <= 1, "{text}");
    }
}
