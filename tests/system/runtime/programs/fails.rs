//! Added to a copy of the starter: a test that fails.
#![no_std]
#![no_main]

#[defmt_test::tests]
mod tests {
    #[init]
    fn set_up() {
        starter::set_up();
    }

    #[test]
    fn the_mean_is_wrong() {
        assert_eq!(starter::mean(&[1.0, 2.0]), 2.0);
    }
}
