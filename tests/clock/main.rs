//! The clocks keep their promises: the solver against an exhaustive search, the rest on the model.

mod exhaustive;
mod plans;
mod solver;
