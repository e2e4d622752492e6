//! Outside tools agree with the model and the emulator.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use rk3128_sim::{Chip, Line, Parity, Port, Start};

use crate::fixture::{Emulator, Run, Running, Scratch, elf, noise, python, run};

const THR: u32 = 0x2006_8000;
const LCR: u32 = 0x2006_800C;

/// What sigrok's UART decoder makes of one signal at 115,200 baud: each byte in hex, each error,
/// and the microsecond at which each begins.
fn decode(vcd: &Path, signal: &str, format: &str) -> Vec<(u32, String)> {
    let mut sigrok = Command::new("sigrok-cli");
    sigrok
        .args(["--input-format", "vcd:downsample=1000", "--input-file"])
        .arg(vcd);
    sigrok.arg(format!(
        "--protocol-decoders=uart:rx={signal}:baudrate=115200:{format}"
    ));
    sigrok.arg("--protocol-decoder-annotations=uart=rx-data:rx-parity-err:rx-warnings");
    let text = run(sigrok.arg("--protocol-decoder-samplenum"))
        .expect_status(0)
        .text();
    let annotation = |line: &str| {
        let time = line.split('-').next()?.parse().ok()?;
        Some((time, line.split_once(": ")?.1.to_owned()))
    };
    text.lines()
        .map(|line| annotation(line).expect(line))
        .collect()
}

fn texts(annotations: &[(u32, String)]) -> Vec<&str> {
    annotations.iter().map(|(_, text)| text.as_str()).collect()
}

fn hex(bytes: &[u8]) -> Vec<String> {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// Records what `act` causes on a console that a boot loader has left running.
fn record(vcd: &Path, act: impl FnOnce(&Chip)) {
    let chip = Chip::new(Start::BootLoader);
    let recording = chip.record_vcd(File::create(vcd).unwrap(), &[]).unwrap();
    chip.advance(Duration::from_micros(100));
    act(&chip);
    chip.advance_until_idle();
    chip.advance(Duration::from_micros(100));
    recording.finish().unwrap();
}

#[test]
fn sigrok_reads_each_format_from_the_vcd() {
    let scratch = Scratch::new();
    let vcd = scratch.join("format.vcd");
    for (lcr, format, mask, bits) in [
        (0x03, "data_bits=8:parity=none:stop_bits=1.0", 0xFF, 10.0),
        (0x1E, "data_bits=7:parity=even", 0x7F, 11.0),
        (0x04, "data_bits=5:parity=none:stop_bits=1.5", 0x1F, 7.5),
    ] {
        let bytes: Vec<u8> = noise(30).iter().map(|byte| byte & mask).collect();
        record(&vcd, |chip| {
            chip.write(LCR, lcr);
            bytes.iter().for_each(|&byte| chip.write(THR, byte.into()));
        });
        let frames = decode(&vcd, "uart2_tx", format);
        assert_eq!(texts(&frames), hex(&bytes), "{format}");

        // The decoder looks at the first stop bit only; the frames' spacing shows the rest.
        let bit = 16.0 * 13.0 / 24.0;
        let spacing = f64::from(frames[29].0 - frames[0].0) / 29.0 / bit;
        assert!(
            (spacing - bits).abs() < 0.05,
            "{format}: {spacing} bits a frame"
        );
    }
}

#[test]
fn sigrok_sees_an_injected_parity_error() {
    let scratch = Scratch::new();
    let vcd = scratch.join("parity.vcd");
    record(&vcd, |chip| {
        chip.write(LCR, 0x1B);
        let far_end = chip.far_end(Port::Uart2);
        far_end.set_line(Line::new(115_200).with_parity(Parity::Even));
        far_end.send(b"A").send_parity_error(b'B').send(b"C");
    });
    let frames = decode(&vcd, "uart2_rx", "parity=even");
    assert_eq!(texts(&frames), ["41", "42", "Parity error", "43"]);
}

#[test]
fn sigrok_reads_hello_from_the_emulators_vcd() {
    let scratch = Scratch::new();
    let vcd = scratch.join("hello.vcd");
    Emulator::new("hello")
        .flags(["--vcd"])
        .flags([&vcd])
        .run()
        .expect_success();
    let frames = decode(&vcd, "uart2_tx", "parity=none");
    assert_eq!(texts(&frames), hex(b"Hello from RK3128\r\n"));
}

#[test]
fn pyserial_gets_64_kib_back_from_echo_through_the_pty() {
    let scratch = Scratch::new();
    let (sent, returned) = (scratch.join("sent"), scratch.join("returned"));
    fs::write(&sent, noise(64 * 1024)).unwrap();
    let mut echo = Emulator::new("echo").flags(["--pty"]).start();
    let mut client = python();
    client.args(["-c", include_str!("pty_client.py"), &echo.announcement()]);
    run(client.arg(&sent).arg(&returned)).expect_status(0);
    assert!(fs::read(returned).unwrap() == fs::read(sent).unwrap());
}

/// Runs `commands` in GDB, connected to the program at its first instruction.
fn debug(name: &str, commands: &[&str]) -> (Run, Running) {
    let mut emulator = Emulator::new(name).flags(["--gdb=0"]).start();
    let address = emulator.announcement();
    assert!(address.starts_with("127.0.0.1:"), "{address}");
    let mut gdb = Command::new("gdb-multiarch");
    gdb.args(["--batch", "--nx"]).arg(elf(name));
    gdb.args(["-ex", "set remotetimeout 60", "-ex", "set language c"]);
    gdb.args(["-ex", &format!("target remote {address}")]);
    gdb.args(commands.iter().flat_map(|command| ["-ex", command]));
    (run(&mut gdb), emulator)
}

#[test]
fn gdb_stops_at_a_breakpoint_in_hello_and_steps() {
    let (gdb, hello) = debug(
        "hello",
        &[
            "break *kmain",
            "continue",
            r#"printf "at kmain: %d\n", $pc == &kmain"#,
            "set $before = (unsigned) $pc",
            "stepi",
            r#"printf "stepped: %d\n", (unsigned) $pc - $before"#,
            "set $saved = $r12",
            "set $r12 = 0x3128",
            "maintenance flush register-cache",
            r#"printf "register: %x\n", $r12"#,
            "set $r12 = $saved",
            "set *(unsigned *) 0x60000000 = 0xC0FFEE",
            r#"printf "memory: %x\n", *(unsigned *) 0x60000000"#,
            r#"printf "LSR: %x\n", *(unsigned *) 0x20068014"#,
            "x/x 0x40000000",
            "continue",
        ],
    );
    let text = gdb
        .expect_stderr("Cannot access memory at address 0x40000000")
        .text();
    for part in [
        "Breakpoint 1,",
        "at kmain: 1",
        "stepped: 4",
        "register: 3128",
        "memory: c0ffee",
        "LSR: 60",
        "exited normally",
    ] {
        assert!(text.contains(part), "no `{part}` in: {text}");
    }
    assert_eq!(
        hello.finish().expect_success().text(),
        "Hello from RK3128\n"
    );
}

#[test]
fn a_program_goes_on_when_gdb_detaches() {
    let (gdb, hello) = debug("hello", &["break *kmain", "continue", "detach"]);
    gdb.expect_status(0);
    assert_eq!(
        hello.finish().expect_success().text(),
        "Hello from RK3128\n"
    );
}
