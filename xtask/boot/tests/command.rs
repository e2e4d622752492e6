//! What the command says on a host that has no apt.

use std::path::Path;
use std::process::Command;
use std::{env, fs, process};

fn complaint(system: &str, cache: &Path) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask-boot"));
    command.arg(system).env("XDG_CACHE_HOME", cache);
    let output = command.env("PATH", cache).output().unwrap();
    assert_eq!((output.status.code(), &*output.stdout), (Some(2), &[][..]));
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn it_says_which_files_to_supply_and_keeps_those_that_are_there() {
    let cache = env::temp_dir().join(format!("rk3128-no-apt-{}", process::id()));
    for (system, file) in [("u-boot", "u-boot.bin"), ("linux", "rk3128-evb.dtb")] {
        let folder = cache.join("rk3128/boot").join(system);
        let text = complaint(system, &cache);
        for part in ["has no apt", folder.to_str().unwrap(), file] {
            assert!(text.contains(part), "{text}");
        }
    }

    let folder = cache.join("rk3128/boot/linux");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("vmlinuz"), "mine").unwrap();
    let text = complaint("linux", &cache);
    assert!(text.contains("lacks rk3128-evb.dtb"), "{text}");
    assert_eq!(fs::read(folder.join("vmlinuz")).unwrap(), b"mine");
    fs::remove_dir_all(cache).unwrap();
}
