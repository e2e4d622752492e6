//! One boot of Linux, whose drivers witness the model's blocks in turn.
//!
//! To add a witness, write a module with a [`Witness`] and name it in [`WITNESSES`].

mod analog;
mod clocks;
mod dma;
mod gpio;
mod i2c;
mod kernel;
mod shell;
mod spi;
mod uart;

use std::cell::RefCell;

use anyhow::{Result, bail};
use libtest_mimic::Trial;
use xtask_boot::linux::{Additions, COMMAND_LINE, Files, PROMPT};

use self::shell::Linux;
use crate::fixture::{Emulator, Running, cargo};
use crate::trial;

/// In the order in which they run. The last one ends the boot.
const WITNESSES: &[Witness] = &[
    kernel::WITNESS,
    uart::WITNESS,
    dma::WITNESS,
    spi::WITNESS,
    clocks::WITNESS,
    gpio::WITNESS,
    i2c::WITNESS,
    analog::WITNESS,
];

/// Some tests, and what they need of the boot.
pub struct Witness {
    pub name: &'static str,
    /// Kernel modules for `modprobe`. None is loaded until a test asks.
    pub modules: &'static [&'static str],
    /// Device-tree source, which names nodes by path.
    pub overlay: &'static str,
    /// Parts of the kernel's warnings and of the model's diagnostics that are to be expected, each
    /// explained in docs/boot.md. Any other fails the test during which it comes.
    pub known: &'static [&'static str],
    pub tests: &'static [(&'static str, Test)],
}

type Test = fn(&mut Linux);

enum Boot {
    NotYet,
    Running(Box<Linux>),
    Failed,
}

thread_local! {
    static BOOT: RefCell<Boot> = const { RefCell::new(Boot::NotYet) };
}

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for witness in WITNESSES {
        for &(name, test) in witness.tests {
            let name = format!("linux::{}::{name}", witness.name);
            trials.push(trial(name, move || on_the_shared_boot(test)));
        }
    }
    let name = "linux::the_command_boots_it_runs_a_piped_script_and_ends_at_poweroff";
    trials.push(trial(name.to_owned(), the_command));
    let name = "linux::the_emulator_boots_debians_z_image_as_it_is";
    trials.push(trial(name.to_owned(), the_z_image));
    trials
}

/// After a test that ends the run, or that panics and may leave the shell in any state, the next one
/// gets a new boot.
fn on_the_shared_boot(test: Test) -> Result<()> {
    let mut linux = match BOOT.replace(Boot::NotYet) {
        Boot::Running(linux) => linux,
        Boot::NotYet => {
            let files = Files::get(&additions())?;
            BOOT.set(Boot::Failed);
            let linux = Linux::boot(&files)?;
            BOOT.set(Boot::NotYet);
            Box::new(linux)
        }
        Boot::Failed => {
            BOOT.set(Boot::Failed);
            bail!("Linux did not boot; see the first test that failed")
        }
    };
    test(&mut linux);
    let known = WITNESSES.iter().flat_map(|witness| witness.known);
    let outcome = linux.expect_only(&known.copied().collect::<Vec<_>>());
    if !linux.has_ended() {
        BOOT.set(Boot::Running(linux));
    }
    outcome
}

fn additions() -> Additions {
    let modules = WITNESSES.iter().flat_map(|witness| witness.modules);
    Additions {
        modules: modules.map(|&name| name.to_owned()).collect(),
        overlay: WITNESSES.iter().map(|witness| witness.overlay).collect(),
    }
}

/// A boot of its own, as a user starts it.
fn the_command() -> Result<()> {
    Files::get(&Additions::default())?;
    let script = "uname -m\nsleep 2\ncat <<END | wc -l\none\ntwo\nEND\n\
                  modprobe at24 && ls /sys/module/at24/initstate\npoweroff -f\necho too late\n";
    let mut command = cargo("xtask");
    command.args(["boot", "linux", "--time-limit=120s", "--module", "at24"]);
    let run = Running::start(&mut command).finish_with(script.as_bytes());
    let text = run.expect_status(0).text();
    for shown in [
        "Linux version 6.12",
        PROMPT,
        "\narmv7l\n",
        "\n2\n",
        "System halted",
    ] {
        assert!(text.contains(shown), "no `{shown}` in: {text}");
    }
    assert_eq!(text.matches("at24/initstate").count(), 2, "{text}");
    Ok(())
}

/// As a user's own files. With no shell to run, the kernel panics.
fn the_z_image() -> Result<()> {
    let files = Files::get(&Additions::default())?;
    let line = format!("--append={COMMAND_LINE} rdinit=/bin/missing");
    let run = Emulator::of_file(&files.z_image)
        .flags(["--dtb".as_ref(), files.device_tree.as_os_str()])
        .flags(["--initrd".as_ref(), files.initramfs.as_os_str()])
        .flags([&line, "--idle-blocks", "--time-limit=120s"])
        .run();
    let text = run.expect_status(5).text();
    for shown in ["Freeing initrd memory", "Kernel panic"] {
        assert!(text.contains(shown), "no `{shown}` in: {text}");
    }
    Ok(())
}
