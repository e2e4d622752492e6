//! The four I2C masters (chapter 33).
//!
//! Where the manual is silent, this follows what Linux's `i2c-rk3x.c` and U-Boot's `rk_i2c.c` say
//! of the hardware, or rely on. `docs/i2c.md` lists those points.

pub(crate) mod controller;
mod findings;
mod lines;
pub(crate) mod registers;
