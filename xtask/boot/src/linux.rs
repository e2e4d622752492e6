//! Debian's `armmp` kernel, its device tree for Rockchip's evaluation board, and BusyBox.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use xtask::packages;

use crate::cache::{self, Entry};
use crate::debian::{Index, Mirrors, only_file};
use crate::process::{filter, run};
use crate::{initramfs, modules, z_image};

/// What the shell prints when it waits for a command.
pub const PROMPT: &str = "rk3128# ";

/// A panic resets the chip at once, which ends the run. The rest skips the self-tests of the
/// ciphers and of the jitter entropy source, which would take most of the boot.
pub const COMMAND_LINE: &str =
    "console=ttyS2,115200 panic=-1 cryptomgr.notests initcall_blacklist=jent_mod_init";

/// An overlay for a NOR flash at 24 MHz on SPI's third set of pins, since the first is UART1's.
/// Clock 65 is SCLK_SPI0.
pub const SPI_FLASH: &str = r#"
    &{/spi@20074000} {
        status = "okay";
        assigned-clocks = <&{/clock-controller@20000000} 65>;
        assigned-clock-rates = <48000000>;
        pinctrl-0 = <&{/pinctrl/spi0/spi2-clk} &{/pinctrl/spi0/spi2-tx}
                     &{/pinctrl/spi0/spi2-rx} &{/pinctrl/spi0/spi2-cs0}>;
        flash@0 { compatible = "jedec,spi-nor"; reg = <0>; spi-max-frequency = <24000000>; };
    };"#;

const DRAM: u32 = 0x6000_0000;

const KERNEL: &str = "vmlinuz";
const DEVICE_TREE: &str = "rk3128-evb.dtb";
const BUSYBOX: &str = "busybox";
const MODULES: &str = "modules";
const ENTRY: Entry = Entry {
    name: "linux",
    files: &[
        (KERNEL, "boot/vmlinuz-* of Debian 13's armmp kernel package"),
        (DEVICE_TREE, "from usr/lib/linux-image-* of that package"),
        (MODULES, "the folder usr/lib/modules/* of that package"),
        (BUSYBOX, "usr/bin/busybox of busybox-static for armhf"),
    ],
};

/// What a boot has beyond the evaluation board with its three UARTs.
#[derive(Default)]
pub struct Additions {
    /// Modules for the shell's `modprobe`. Those that they need come with them.
    pub modules: Vec<String>,
    /// Device-tree source that is compiled after the kernel's own. That has lost its labels, so
    /// this names nodes by path: `&{/i2c@20056000} { status = "okay"; };`.
    pub overlay: String,
}

/// The files of one boot.
pub struct Files {
    /// The zImage, as Debian ships it.
    pub z_image: PathBuf,
    /// The kernel that is in it.
    pub kernel: PathBuf,
    /// Where that is loaded and entered.
    pub address: u32,
    /// The compiled device tree.
    pub device_tree: PathBuf,
    /// The root file system.
    pub initramfs: PathBuf,
}

impl Files {
    /// Fetches what the cache lacks, and makes the device tree and the initramfs.
    ///
    /// # Errors
    ///
    /// [`Unavailable`](crate::Unavailable) on a host that cannot fetch Debian's packages.
    pub fn get(additions: &Additions) -> Result<Self> {
        let folder = ENTRY.get(fetch)?;
        packages::ensure("boot Linux", packages::LINUX)?;
        let tree = device_tree(&folder.join(DEVICE_TREE), &additions.overlay)?;
        let modules = modules::collect(&folder.join(MODULES), &additions.modules)?;
        let busybox = fs::read(folder.join(BUSYBOX)).context("cannot read BusyBox")?;
        let path = folder.join(KERNEL);
        let unusable = || format!("cannot use {}", path.display());
        let packed = fs::read(&path).with_context(unusable)?;
        Ok(Self {
            address: DRAM.saturating_add(z_image::text_offset(&packed).with_context(unusable)?),
            kernel: cache::derive(&packed, "Image", z_image::unpack).with_context(unusable)?,
            z_image: path,
            device_tree: cache::keep(&tree, "dtb")?,
            initramfs: cache::keep(&initramfs::archive(&busybox, &modules, PROMPT)?, "cpio")?,
        })
    }

    /// The emulator's arguments that boot them.
    pub fn arguments(self) -> Vec<OsString> {
        vec![
            self.kernel.into(),
            format!("--load-address={:#x}", self.address).into(),
            "--dtb".into(),
            self.device_tree.into(),
            "--initrd".into(),
            self.initramfs.into(),
            format!("--append={COMMAND_LINE}").into(),
            "--idle-blocks".into(),
            format!("--prompt={PROMPT}").into(),
        ]
    }
}

fn fetch(mirrors: &Mirrors, work: &Path, out: &Path) -> Result<()> {
    eprintln!("fetching Linux and BusyBox, once");
    let apt = mirrors.open(Index::Armhf, work)?;
    let linux = apt.unpack(&apt.behind("linux-image-armmp")?)?;
    let busybox = apt.unpack("busybox-static")?;
    let kernel = only_file(&linux.join("boot"), |name| name.starts_with("vmlinuz"))?;
    let library = linux.join("usr/lib");
    let trees = only_file(&library, |name| name.starts_with("linux-image"))?;
    for (from, name) in [
        (kernel, KERNEL),
        (trees.join(DEVICE_TREE), DEVICE_TREE),
        (only_file(&library.join("modules"), |_| true)?, MODULES),
        (busybox.join("usr/bin/busybox"), BUSYBOX),
    ] {
        fs::rename(from, out.join(name))
            .with_context(|| format!("Debian's packages have no {name}"))?;
    }
    Ok(())
}

fn device_tree(original: &Path, overlay: &str) -> Result<Vec<u8>> {
    let dtc = |from: &str, to: &str| {
        let mut dtc = Command::new("dtc");
        dtc.args(["--quiet", "--in-format", from, "--out-format", to]);
        dtc
    };
    let source = String::from_utf8(run(dtc("dtb", "dts").arg(original))?)?;
    // Older releases of dtc join strings with `\0`, and read that back as octal before a digit.
    let source = source.replace(r"\0", r#"", ""#);
    let board = include_str!("board.dtsi");
    let source = format!("{source}\n{board}\n# 1 \"overlay\"\n{overlay}");
    filter(&mut dtc("dts", "dtb"), source.as_bytes()).context("cannot compile the device tree")
}
