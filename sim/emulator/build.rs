//! Compiles the C half of `src/cpu/engine` against the headers that Unicorn was just built from.

use std::path::{Path, PathBuf};
use std::{env, fs};

const SOURCES: &str = "src/cpu/engine";

fn main() {
    let root = env::var_os("DEP_UNICORN_ROOT").expect("unicorn-engine-sys builds Unicorn");
    let built = Path::new(&root).join("build");
    let unicorn = source_folder(&built);
    let backend = match env::var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("x86_64") => "qemu/tcg/i386",
        Ok("aarch64") => "qemu/tcg/aarch64",
        other => panic!("the emulator needs an x86-64 or AArch64 host, not {other:?}"),
    };
    let headers = [
        "glib_compat",
        "include",
        "qemu",
        "qemu/include",
        "qemu/target/arm",
        "qemu/tcg",
        backend,
    ];

    let mut build = cc::Build::new();
    build.files(["cores.c", "memory.c", "translate.c"].map(|file| Path::new(SOURCES).join(file)));
    let configuration = [built.join("arm-softmmu"), built];
    let folders = headers.map(|folder| unicorn.join(folder));
    for folder in configuration.iter().chain(&folders) {
        // As system headers, so that only our own files draw warnings.
        build.flag("-isystem").flag(folder);
    }
    build
        .std("gnu11")
        .opt_level(2)
        .define("NEED_CPU_H", None)
        .define("_GNU_SOURCE", None)
        .define("_FILE_OFFSET_BITS", "64")
        .flag("-Wno-unused-parameter")
        .compile("rk3128_engine");
    println!("cargo::rerun-if-changed={SOURCES}");
}

/// Unicorn installs only its public headers, but CMake remembers where the rest are.
fn source_folder(built: &Path) -> PathBuf {
    let cache = fs::read_to_string(built.join("CMakeCache.txt")).expect("CMake leaves a cache");
    let mut lines = cache.lines();
    let folder = lines.find_map(|line| line.strip_prefix("CMAKE_HOME_DIRECTORY:INTERNAL="));
    folder.expect("CMake's cache names the sources").into()
}
