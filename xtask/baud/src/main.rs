//! Prints the clock plan for a baud rate.

fn main() {}
