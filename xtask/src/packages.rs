//! Installs the system packages that a chore needs.

use std::env;
use std::io::{self, BufRead, IsTerminal};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure as require};

/// Something a chore needs from the system.
#[derive(Clone, Copy)]
pub struct Package {
    /// The packages that provide it on Debian and Ubuntu.
    pub debian: &'static [&'static str],
    /// Whether it is there, however it was installed.
    pub present: fn() -> bool,
}

/// What building Unicorn takes.
pub const UNICORN: &[Package] = &[
    Package {
        debian: &["cmake"],
        present: || on_path("cmake"),
    },
    Package {
        debian: &["make"],
        present: || on_path("make"),
    },
    Package {
        debian: &["pkg-config"],
        present: || on_path("pkg-config"),
    },
    Package {
        debian: &["libclang-dev"],
        present: has_libclang,
    },
];

/// GCC and newlib for bare-metal ARM.
pub const ARM_GCC: Package = Package {
    debian: &["gcc-arm-none-eabi", "libnewlib-arm-none-eabi"],
    present: || {
        // GCC prints the bare name of a file that it does not have.
        let mut gcc = Command::new("arm-none-eabi-gcc");
        let found = gcc.arg("-print-file-name=rdimon.specs").output();
        found.is_ok_and(|found| found.stdout.starts_with(b"/"))
    },
};

/// The emulator that ours is compared with.
pub const QEMU: Package = Package {
    debian: &["qemu-system-arm"],
    present: || on_path("qemu-system-arm"),
};

/// The keys with which Debian signs its archive.
pub const DEBIAN_KEYRING: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";

/// What fetching Debian's packages takes, besides apt.
pub const DEBIAN_KEYS: &[Package] = &[Package {
    debian: &["debian-archive-keyring"],
    present: || Path::new(DEBIAN_KEYRING).exists(),
}];

/// What building U-Boot takes.
pub const U_BOOT: &[Package] = &[
    Package {
        debian: &["gcc-arm-linux-gnueabihf"],
        present: || on_path("arm-linux-gnueabihf-gcc"),
    },
    Package {
        debian: &["make"],
        present: || on_path("make"),
    },
    Package {
        debian: &["bison"],
        present: || on_path("bison"),
    },
    Package {
        debian: &["flex"],
        present: || on_path("flex"),
    },
    Package {
        debian: &["bc"],
        present: || on_path("bc"),
    },
    Package {
        debian: &["bzip2"],
        present: || on_path("bzip2"),
    },
    Package {
        debian: &["libssl-dev"],
        present: || Path::new("/usr/include/openssl/evp.h").exists(),
    },
    Package {
        debian: &["libgnutls28-dev"],
        present: || Path::new("/usr/include/gnutls/gnutls.h").exists(),
    },
];

/// What putting Linux's device tree and initramfs together takes.
pub const LINUX: &[Package] = &[
    Package {
        debian: &["device-tree-compiler"],
        present: || on_path("dtc"),
    },
    Package {
        debian: &["xz-utils"],
        present: || on_path("xz"),
    },
];

/// Installs whichever of `packages` are missing; `purpose` completes "needed to ...".
///
/// Root installs directly, a user at a terminal is asked once and goes through sudo, and anyone
/// else gets the command in the error. Everything is printed on stderr.
pub fn ensure(purpose: &str, packages: &[Package]) -> Result<()> {
    let names = missing(packages);
    if names.is_empty() {
        return Ok(());
    }
    let need = format!("{} needed to {purpose}", subject(&names));
    require!(
        on_path("apt-get"),
        "{need}. These are Debian's names: install your system's equivalents and try again"
    );
    let script = install_script(&names);
    let mut shell = match Installer::of_this_user() {
        Installer::Root => Command::new("sh"),
        Installer::Sudo if agrees(&format!("{need}. Run `sudo sh -c '{script}'`?"))? => {
            let mut sudo = Command::new("sudo");
            sudo.arg("sh");
            sudo
        }
        Installer::Sudo | Installer::Nobody => {
            bail!("{need}. Run this, then try again:\n\n    sudo sh -c '{script}'\n")
        }
    };
    eprintln!("{need}; running: {script}");
    // The caller's stdin and stdout may be the emulated UART's.
    let status = shell
        .args(["-c", &script])
        .env("DEBIAN_FRONTEND", "noninteractive")
        .stdin(Stdio::null())
        .stdout(io::stderr())
        .status()
        .context("cannot start the package manager")?;
    require!(status.success(), "`{script}` failed ({status})");
    let names = missing(packages);
    require!(
        names.is_empty(),
        "{} installed but cannot be found; check PATH",
        subject(&names)
    );
    Ok(())
}

/// Whether `program` is in one of the folders of `PATH`.
pub fn on_path(program: &str) -> bool {
    let file = format!("{program}{}", env::consts::EXE_SUFFIX);
    env::var_os("PATH")
        .is_some_and(|path| env::split_paths(&path).any(|folder| folder.join(&file).is_file()))
}

enum Installer {
    Root,
    Sudo,
    Nobody,
}

impl Installer {
    fn of_this_user() -> Self {
        let id = Command::new("id").arg("-u").output();
        if id.is_ok_and(|id| id.stdout.trim_ascii() == b"0") {
            Self::Root
        } else if io::stdin().is_terminal() && io::stderr().is_terminal() && on_path("sudo") {
            Self::Sudo
        } else {
            Self::Nobody
        }
    }
}

fn missing(packages: &[Package]) -> Vec<&'static str> {
    let absent = packages.iter().filter(|package| !(package.present)());
    absent.flat_map(|package| package.debian).copied().collect()
}

fn subject(names: &[&str]) -> String {
    let verb = if names.len() == 1 { "is" } else { "are" };
    format!("{} {verb}", names.join(", "))
}

fn install_script(names: &[&str]) -> String {
    // One unreachable third-party source fails the update, yet need not stop the install.
    let names = names.join(" ");
    format!("apt-get update; apt-get install -y --no-install-recommends {names}")
}

fn agrees(question: &str) -> Result<bool> {
    eprint!("{question} [y/N] ");
    let mut answer = String::new();
    io::stdin().lock().read_line(&mut answer)?;
    Ok(matches!(answer.trim(), "y" | "Y" | "yes"))
}

/// Looks where bindgen does. The library alone is not enough: it needs clang's own headers too.
fn has_libclang() -> bool {
    if env::var_os("LIBCLANG_PATH").is_some() || !on_path("apt-get") {
        return true;
    }
    let entries = |folder: &Path| folder.read_dir().into_iter().flatten().flatten();
    entries(Path::new("/usr/lib"))
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("llvm-"))
        .map(|llvm| llvm.path().join("lib"))
        .any(|lib| {
            lib.join("libclang.so").exists()
                && entries(&lib.join("clang"))
                    .any(|version| version.path().join("include/stddef.h").exists())
        })
}
