//! The clocks keep their promises: the solver against an exhaustive search, the rest on the model.

mod bench;
mod exhaustive;
mod plans;
mod plls;
mod ports;
mod reading;
mod solver;
