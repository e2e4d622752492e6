//! Gets U-Boot and Linux from Debian's packages, for `cargo xtask boot`, the tests and the benchmark.
//!
//! Nothing of either is in the repository. What is fetched or built stays in the user's cache folder.

mod cache;
mod debian;
mod initramfs;
pub mod linux;
mod modules;
mod process;
pub mod u_boot;
mod z_image;

pub use cache::Unavailable;
