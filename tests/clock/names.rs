//! The table's names and order.

use std::collections::HashSet;

use rk3128_hal::clock::Clock;

#[test]
fn every_clock_is_found_by_its_own_names_and_comes_after_its_parents() {
    let mut seen = HashSet::new();
    for &clock in Clock::TREE {
        assert_eq!(clock.name().parse(), Ok(clock));
        assert_eq!(clock.to_string().parse(), Ok(clock));
        assert!(
            clock.parents().iter().all(|parent| seen.contains(parent)),
            "{clock}"
        );
        assert!(seen.insert(clock));
    }
    assert_eq!(
        [Clock::Cores, Clock::Dram].map(Clock::name),
        ["armclk", "clk_ddrc"]
    );
    let unknown = "uart3".parse::<Clock>().unwrap_err();
    assert_eq!(unknown.to_string(), "no clock has this name");
}
