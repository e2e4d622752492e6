//! Start-up, reports, images, packages, and the ways onto a board.

mod board;
mod consoles;
mod images;
mod packaging;
mod reports;
mod start_up;
mod starter;
mod survey;
mod u_boot;
