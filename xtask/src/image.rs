//! The forms in which a board takes a program: raw, for U-Boot's `bootm`, and for the boot ROM.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{self, Command};

use anyhow::{Context, Result, ensure};
use object::LittleEndian;
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};

use crate::packages::{self, Package};
use crate::usb_loader;

/// Where the boot ROM puts a program.
const BOOT_ROM_LOAD_ADDRESS: u32 = 0x1008_0800;

/// More than this between the first and the last byte means sections in different memories.
const MAX_SPAN: usize = 256 << 20;

/// U-Boot's image tool.
pub const MKIMAGE: Package = Package {
    debian: &["u-boot-tools"],
    present: || packages::on_path("mkimage"),
};

/// A program as it lies in memory.
pub struct Program {
    /// The address of the first byte, which is also a way in.
    pub address: u32,
    /// Code and data, with zeros in any gap.
    pub bytes: Vec<u8>,
}

impl Program {
    /// Lays out the segments of an ELF file.
    pub fn read(path: &Path) -> Result<Self> {
        let context = || format!("cannot lay out {}", path.display());
        Self::parse(&fs::read(path).with_context(context)?).with_context(context)
    }

    fn parse(file: &[u8]) -> Result<Self> {
        let elf = ElfFile32::<LittleEndian>::parse(file)?;
        let mut segments = Vec::new();
        for header in elf.elf_program_headers() {
            let data = header.data(LittleEndian, file).ok();
            let data = data.context("a segment is cut short")?;
            if header.p_type(LittleEndian) == PT_LOAD && !data.is_empty() {
                segments.push((header.p_paddr(LittleEndian), data));
            }
        }
        segments.sort_by_key(|&(address, _)| address);
        let &(address, _) = segments.first().context("it loads nothing")?;
        let mut bytes = Vec::new();
        for (start, data) in segments {
            let offset = (start - address) as usize;
            ensure!(
                offset <= MAX_SPAN,
                "it loads at both {address:#010x} and {start:#010x}"
            );
            bytes.resize(offset, 0);
            bytes.extend_from_slice(data);
        }
        Ok(Self { address, bytes })
    }
}

/// Wraps the raw file `bin` for whatever can load `program`, and returns the images' paths.
pub fn pack(program: &Program, bin: &Path) -> Result<Vec<PathBuf>> {
    let mut images = vec![mkimage(program, bin)?];
    if program.address == BOOT_ROM_LOAD_ADDRESS {
        let name = bin.file_stem().unwrap_or_default().to_string_lossy();
        let loader = bin.with_extension("usb");
        replace(&loader, &usb_loader::pack(&name, &program.bytes)?)?;
        images.push(loader);
    }
    Ok(images)
}

fn mkimage(program: &Program, bin: &Path) -> Result<PathBuf> {
    packages::ensure("pack an image", &[MKIMAGE])?;
    let image = bin.with_extension("img");
    let draft = draft_of(&image);
    let mut mkimage = Command::new("mkimage");
    if program.address == BOOT_ROM_LOAD_ADDRESS {
        mkimage.args(["-T", "rksd", "-n", "rk3128"]);
    } else {
        // As a kernel, because `bootm` then cleans the caches and does not need `autostart`.
        let address = format!("{:#x}", program.address);
        mkimage.args(["-A", "arm", "-O", "linux", "-T", "kernel", "-C", "none"]);
        mkimage.args(["-a", &address, "-e", &address, "-n"]);
        mkimage.arg(bin.file_stem().unwrap_or_default());
    }
    // mkimage takes a colon in a path for a separator, so it gets the bare name.
    mkimage.current_dir(bin.parent().unwrap_or(Path::new(".")));
    mkimage.arg("-d").arg(bin.file_name().unwrap_or_default());
    let output = mkimage.arg(&draft).output().context("cannot run mkimage")?;
    if !output.status.success() {
        let _ = fs::remove_file(&draft);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "mkimage failed: {complaint}");
    fs::rename(draft, &image)?;
    Ok(image)
}

/// Writes a file so that a reader, or an interruption, sees the old one or the new one whole.
pub fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    let draft = draft_of(path);
    fs::write(&draft, contents)
        .and_then(|()| fs::rename(&draft, path))
        .with_context(|| format!("cannot write {}", path.display()))
}

fn draft_of(path: &Path) -> PathBuf {
    path.with_added_extension(format!("{}.tmp", process::id()))
}
