//! GDB's view of floating point, watchpoints and cores. `tools.rs` has the basics.

use std::process::Command;

use super::cores;
use super::gcc::{Built, Runtime};
use crate::fixture::run;

/// Runs `commands` in GDB, whose output must have each of `expected`, in order.
#[track_caller]
fn debug(built: &Built, commands: &[&str], expected: &[&str]) {
    let mut emulator = built.after_boot_loader().flags(["--gdb=0"]).start();
    let target = format!("target remote {}", emulator.announcement());
    let mut gdb = Command::new("gdb-multiarch");
    gdb.args(["--batch", "--nx"]).arg(&built.elf);
    let commands = ["set remotetimeout 60", &target]
        .into_iter()
        .chain(commands.iter().copied());
    let gdb = run(gdb.args(commands.flat_map(|command| ["-ex", command])));
    let text = gdb.text();
    let mut rest = text.as_str();
    for part in expected {
        let found = rest.split_once(part);
        rest = found
            .unwrap_or_else(|| panic!("no `{part}` in: {text}{}", gdb.stderr))
            .1;
    }
}

#[test]
fn vfp_registers_can_be_read_and_written() {
    debug(
        &Built::new("gdb_finish_float.c", Runtime::None, &[]),
        &[
            "break twice",
            "continue",
            "finish",
            "set $s0 = 7.25",
            "set $d31 = 0.5",
            "maintenance flush register-cache",
            "print $d31",
            "print/x $fpexc",
            "stepi 2",
            "print value",
        ],
        &[
            "Value returned is $1 = 3",
            "= 0.5",
            "= 0x40000000",
            "= 7.25",
        ],
    );
}

#[test]
fn watchpoints_stop_at_their_own_bytes_and_hbreak_at_its_function() {
    debug(
        &Built::new("watched.c", Runtime::None, &[]),
        &[
            "watch counter",
            "continue",
            "print before",
            "continue",
            "delete",
            "rwatch counter",
            "continue",
            "delete",
            "awatch *(char *) 0x20068000",
            "hbreak finished",
            "continue",
            "continue",
            "continue",
        ],
        &[
            "Hardware watchpoint 1: counter",
            "New value = 5",
            "$1 = 1",
            "Old value = 5\nNew value = 6",
            "Hardware read watchpoint 2: counter\n\nValue = 6",
            "Hardware assisted breakpoint 4",
            "Hardware access (read/write) watchpoint 3",
            "Breakpoint 4, finished ()",
            "exited normally",
        ],
    );
}

#[test]
fn cores_are_threads() {
    debug(
        &cores::case("interrupts"),
        &[
            "break sleep_a_while if core == 2",
            "continue",
            "thread find core [0-3]",
            "print $r0",
            "set $before = $pc",
            "stepi",
            "print (int) $pc - (int) $before",
            "print (int) ((char *) $sp - (char *) stacks - 1) / 4096",
            "thread 1",
            "print (char *) $sp > (char *) &stacks[4]",
            "info threads 1",
            "delete",
            "continue",
        ],
        &[
            "hit Breakpoint 1, sleep_a_while (core=2)",
            "Thread 4 has extra info",
            "$1 = 2",
            "$2 = 4",
            "$3 = 2",
            "$4 = 1",
            "(core 0)",
            "exited normally",
        ],
    );
}
