//! The clocks keep their promises: the solver against an exhaustive search, the rest on the model.

mod bench;
mod claims;
mod cores;
mod exhaustive;
mod gates;
mod model;
mod names;
mod plans;
mod plls;
mod ports;
mod rates;
mod reading;
mod solver;
