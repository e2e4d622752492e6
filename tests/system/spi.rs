//! The example `spi_flash`.

use std::process::Command;
use std::time::Duration;

use rk3128_emulator::{Ending, Stop};
use rk3128_sim::board::{Flash, SpiPins, SpiTarget};
use rk3128_sim::{Port, Start};

use crate::fixture::{Emulator, STARTS, Scratch, board, run};

const TEXT: &str = "These bytes went to the flash by DMA, and came back by DMA.";

#[test]
fn spi_flash_passes_from_every_start() {
    for start in STARTS {
        let text = Emulator::new("spi_flash")
            .flags(start)
            .run()
            .expect_success()
            .text();
        assert!(
            text.ends_with(&format!("[ef, 40, 14]\nread back: {TEXT}\nPASS\n")),
            "{text}"
        );
    }
}

#[test]
fn spi_flash_fails_without_a_flash_and_leaves_a_used_sector_alone() {
    for (has_flash, cause) in [
        (false, "FAIL: no flash"),
        (true, "FAIL: the last sector holds data"),
    ] {
        let (chip, mut cpu) = board("spi_flash", Start::BootLoader);
        let mut flash = Flash::new();
        *flash.bytes_mut().last_mut().unwrap() = 0x7f;
        let (before, pins) = (flash.bytes().to_vec(), SpiPins::Set0);
        let flash = has_flash.then(|| chip.attach_part(SpiTarget::new(pins, pins.csn0(), flash)));

        assert_ne!(
            cpu.run_until(Duration::from_secs(1)),
            Stop::Ended(Ending::Success)
        );
        chip.advance_until_idle();
        let text = String::from_utf8(chip.far_end(Port::Uart2).take_bytes()).unwrap();
        assert!(text.contains(cause), "{text}");
        assert!(flash.is_none_or(|flash| flash.look(|flash| flash.bytes() == before)));
    }
}

#[test]
fn sigrok_reads_spi_flashs_messages_from_the_pins() {
    let scratch = Scratch::new();
    let vcd = scratch.join("flash.vcd");
    let emulator = Emulator::new("spi_flash").flags(["--after-boot-loader", "--vcd"]);
    emulator.flags([&vcd]).run().expect_success();

    let mut sigrok = Command::new("sigrok-cli");
    sigrok
        .args([
            "--input-format",
            "vcd:downsample=10:compress=100",
            "--input-file",
        ])
        .arg(&vcd);
    sigrok.arg("--protocol-decoders=spi:clk=spi_clk:mosi=spi_txd:miso=spi_rxd:cs=spi_csn0");
    sigrok.arg("--protocol-decoder-annotations=spi=miso-transfer:mosi-transfer");
    let text = run(&mut sigrok).expect_status(0).text();
    let byte = |digits| u8::from_str_radix(digits, 16).unwrap();
    let lines = text
        .lines()
        .filter_map(|line| Some(line.split_once(": ")?.1));
    let lines = Vec::from_iter(lines.map(|line| Vec::from_iter(line.split_whitespace().map(byte))));
    // For each message, sigrok gives MISO and then MOSI. The polls of the status are left out.
    let messages = lines
        .chunks(2)
        .filter(|pair| pair[1].first().is_some_and(|&opcode| opcode != 0x05));
    let messages = Vec::from_iter(messages.map(|pair| (pair[1].clone(), pair[0].clone())));

    let message = |command: &[u8], sent: &[u8], answer: &[u8]| {
        let mosi = [command, sent, &vec![0; answer.len()]].concat();
        (
            mosi,
            [&vec![0xff; command.len() + sent.len()], answer].concat(),
        )
    };
    let at_the_end = |opcode| [opcode, 0x0f, 0xf0, 0x00];
    let expected = [
        message(&[0x9f], &[], &[0xef, 0x40, 0x14]),
        message(&at_the_end(0x03), &[], &[0xff; 4096]),
        message(&[0x06], &[], &[]),
        message(&at_the_end(0x02), TEXT.as_bytes(), &[]),
        message(&at_the_end(0x03), &[], TEXT.as_bytes()),
        message(&[0x06], &[], &[]),
        message(&at_the_end(0x20), &[], &[]),
        message(&at_the_end(0x03), &[], &[0xff; 4096]),
    ];
    assert!(messages == expected, "{}", &text[..text.len().min(2000)]);
}
