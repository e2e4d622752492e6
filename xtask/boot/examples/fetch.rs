//! Puts U-Boot in the cache without booting it. `cargo xtask ci` does this beside its lints.

fn main() -> anyhow::Result<()> {
    xtask_boot::u_boot::image().map(drop)
}
