//! Start-up, reports, images and packages.

mod images;
mod packaging;
mod reports;
mod start_up;
