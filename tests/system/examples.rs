//! Each example does what it says, from reset and from each boot loader's state.

use std::time::Duration;

use rk3128_emulator::Stop;
use rk3128_sim::{Port, Start};

use crate::fixture::{Emulator, STARTS, board, cargo, elf, noise, run};

const ECHOES: [&str; 3] = ["echo", "echo_async", "echo_dma"];
const PATIENCE: Duration = Duration::from_secs(10);

/// Runs from every start, with the terminal fixed at 115,200 8N1.
fn on_console(name: &str, input: &[u8]) -> [Vec<u8>; STARTS.len()] {
    STARTS.map(|start| {
        let emulator = Emulator::new(name).flags(start).flags(["--baud=115200"]);
        emulator.input(input).run().expect_success().stdout
    })
}

fn after_first_line(output: &[u8]) -> &[u8] {
    let end = output.iter().position(|&byte| byte == b'\n');
    &output[end.expect("a first line") + 1..]
}

#[test]
fn hello_prints_its_line() {
    for output in on_console("hello", b"") {
        assert_eq!(output, b"Hello from RK3128\r\n");
    }
}

#[test]
fn xtask_run_takes_a_name_or_a_path_and_puts_only_the_uart_on_stdout() {
    let path = elf("hello");
    for arguments in [
        ["--uart", "2", "hello"],
        [path.to_str().unwrap(), "--uart", "2"],
    ] {
        let hello = run(cargo("xtask").arg("run").args(arguments)).expect_status(0);
        assert_eq!(hello.stdout, b"Hello from RK3128\r\n");
    }
    let limited = run(cargo("xtask").args(["run", "hello", "--time-limit", "1us"]));
    limited.expect_status(124);
}

#[test]
fn the_echoes_print_a_line_and_return_every_byte() {
    let input: Vec<u8> = (0..=255).chain(noise(4_096)).collect();
    for name in ECHOES {
        for output in on_console(name, &input) {
            assert!(after_first_line(&output) == input, "{name}");
        }
    }
}

#[test]
fn the_echoes_sleep_and_skip_line_errors() {
    for name in ECHOES {
        for start in [Start::Reset, Start::BootLoader, Start::RockchipLoader] {
            let (chip, mut cpu) = board(name, start);
            let far_end = chip.far_end(Port::Uart2);
            assert_eq!(cpu.run_until(PATIENCE), Stop::Idle { polled: vec![] });
            far_end.take_bytes();

            far_end.send(b"AB").send_framing_error(b'x').send(b"C");
            far_end.send_break(Duration::from_millis(1)).send(b"D");
            assert_eq!(cpu.run_until(PATIENCE), Stop::Idle { polled: vec![] });
            assert_eq!(far_end.take_bytes(), b"ABCD", "{name} from {start:?}");

            let asleep = cpu.instructions();
            cpu.run_until(PATIENCE);
            assert_eq!(
                cpu.instructions(),
                asleep,
                "{name} spins instead of sleeping"
            );
        }
    }
}

#[test]
fn fast_sends_its_bytes_at_four_megabaud_and_says_done() {
    let expected: Vec<u8> = (0..16).flat_map(|_| 0..=255).collect();
    for start in STARTS {
        let emulator = Emulator::new("fast")
            .flags(start)
            .flags(["--uart=1", "--baud=4000000"]);
        assert!(
            emulator.run().expect_success().stdout == expected,
            "{start:?}"
        );
    }
    for output in on_console("fast", b"") {
        assert_eq!(output, b"done\r\n");
    }
}

#[test]
fn self_test_passes_on_all_three_ports() {
    for output in on_console("self_test", b"") {
        let output = String::from_utf8(output).unwrap();
        let lines: Vec<&str> = output.lines().collect();
        assert_eq!((lines.len(), lines[3]), (4, "PASS"), "{output}");
        for (line, port) in lines.iter().zip(["UART0", "UART1", "UART2"]) {
            assert!(line.to_uppercase().contains(port), "{output}");
        }
    }
}
