//! The PAC and the SVD as outside tools and other crates meet them.

mod dependents;
mod instructions;
mod svd;
