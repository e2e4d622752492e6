//! A model of the RK3128.
