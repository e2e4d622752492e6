//! Start-up, reports, images, and the ways onto a board.

mod board;
mod consoles;
mod images;
mod reports;
mod start_up;
pub mod starter;
mod survey;
mod u_boot;
