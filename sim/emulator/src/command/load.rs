//! Reads the files that the command line names.

use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::FileTypeExt;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use rk3128_emulator::{LoadError, Program};

use super::options::Options;

/// The program, and the contents of its file.
pub fn program(options: &Options) -> Result<(Program, Vec<u8>)> {
    let name = options.program.display();
    let loaded = read(&options.program).and_then(|file| Ok((assemble(&file, options)?, file)));
    loaded.with_context(|| format!("cannot run {name}"))
}

fn assemble(image: &[u8], options: &Options) -> Result<Program> {
    let mut program = match options.load_address {
        Some(address) => Program::raw(image, address)?,
        None => recognise(image, options.dtb.is_some())?,
    };
    let named = |path: &Path| read(path).with_context(|| format!("cannot read {}", path.display()));
    if let Some(tree) = &options.dtb {
        let initramfs = options.initrd.as_deref().map(named).transpose()?;
        let command_line = options.append.as_deref();
        program = program.with_device_tree(&named(tree)?, initramfs.as_deref(), command_line)?;
    }
    for (path, address) in &options.load {
        program = program
            .with_data(&named(path)?, *address)
            .with_context(|| format!("cannot load {}", path.display()))?;
    }
    Ok(program)
}

fn recognise(image: &[u8], has_device_tree: bool) -> Result<Program> {
    match Program::parse(image) {
        Err(LoadError::NotElf) => {}
        elf => return Ok(elf?),
    }
    match Program::z_image(image) {
        Err(LoadError::NotZImage) => bail!(
            "{} or a zImage; a raw image needs --load-address",
            LoadError::NotElf
        ),
        Ok(_) if !has_device_tree => bail!("it is a Linux kernel, which needs --dtb"),
        kernel => Ok(kernel?),
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    /// Twice the chip's memory: an ELF file also holds debugging information.
    const MOST: u64 = 2 << 30;
    let kind = fs::metadata(path)?.file_type();
    ensure!(kind.is_file() || kind.is_fifo(), "it is not a file");
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST).read_to_end(&mut bytes)?;
    ensure!(
        (bytes.len() as u64) < MOST,
        "it is larger than the chip's memory"
    );
    Ok(bytes)
}
