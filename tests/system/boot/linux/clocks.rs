//! Linux's clock driver and the HAL read the same registers, each with its own table of the tree.

use rk3128_hal::clock::{Clock, Clocks};
use rk3128_hal::pac::Peripherals;

use super::{Linux, Witness};

pub const WITNESS: Witness = Witness {
    name: "clocks",
    modules: &[],
    overlay: "",
    known: &[],
    tests: tests![clk_summary_equals_what_the_hal_reads],
};

/// Linux rounds to whole hertz at each stage, and the HAL once.
const ROUNDING: u32 = 2;

/// Where Linux's table departs from the manual, which the HAL follows. docs/clocks.md lists these.
const DEPARTURES: [&str; 3] = ["usb480m", "sclk_cif_out_src", "sclk_cif_out"];

#[derive(Debug)]
struct Row {
    name: String,
    parent: Option<String>,
    hertz: u32,
    is_gate_open: bool,
}

fn summary(linux: &mut Linux) -> Vec<Row> {
    // A clock's row has its counts. It is indented three columns further than its parent's.
    let table = linux.run(
        "awk '$2 ~ /^[0-9]+$/ { print index($0, $1), $1, $5, $9 }' \
         /sys/kernel/debug/clk/clk_summary",
    );
    let mut ancestors: Vec<String> = Vec::new();
    let row = |line: &str| {
        let [column, name, hertz, gate] = line.split(' ').collect::<Vec<_>>()[..] else {
            panic!("clk_summary has the row `{line}`");
        };
        ancestors.truncate(column.parse::<usize>().unwrap() / 3);
        // Linux has two clocks for each PLL: `pll_gpll` before the mode switch, `gpll` after it.
        // The first hangs from `clk_24m`, which is the crystal undivided.
        let parent = match &ancestors[..] {
            [crystal, _, inner] if inner.starts_with("pll_") => Some(crystal.clone()),
            all => all.last().cloned(),
        };
        ancestors.push(name.to_owned());
        Row {
            name: name.to_owned(),
            parent,
            hertz: hertz.parse().unwrap(),
            is_gate_open: gate == "Y",
        }
    };
    table.lines().map(row).collect()
}

fn clk_summary_equals_what_the_hal_reads(linux: &mut Linux) {
    // This rate takes a PLL, a divider and a fraction. The pause lets Linux gate the clocks of
    // what earlier tests have closed, so that nothing changes between the two readings. SPI's
    // driver waits two seconds before it does so, which the kernel rounds up.
    linux.run("exec 3<>/dev/ttyS1; stty 921600 <&3; sleep 4");
    let rows = summary(linux);
    let attached = linux.chip.attach();
    let clocks = Clocks::new(Peripherals::take().unwrap().cru);

    let mut departures = Vec::new();
    for row in rows.iter().filter(|row| !row.name.starts_with("pll_")) {
        let clock: Clock = row.name.parse().expect(&row.name);
        let hertz = clocks.ungated_rate(clock);
        // Linux has no clock for a pin that the board leaves open.
        let parent = clocks.parent(clock).map(Clock::name);
        let parent = parent.filter(|name| !name.starts_with("ext_"));
        let is_gate_open = clocks.is_gate_open(clock).unwrap_or(true);
        if hertz.abs_diff(row.hertz) > ROUNDING
            || parent != row.parent.as_deref()
            || is_gate_open != row.is_gate_open
        {
            let ours = format!("the HAL reads {parent:?}, {hertz}, {is_gate_open}");
            departures.push((&row.name, format!("Linux has {row:?}; {ours}")));
        }
    }
    drop(attached);
    linux.run("exec 3>&-");
    let uart = rows.iter().find(|row| row.name == "sclk_uart1").unwrap();
    assert!(uart.hertz.abs_diff(16 * 921_600) < 100, "{uart:?}");
    let (names, details): (Vec<_>, Vec<_>) = departures.into_iter().unzip();
    assert_eq!(names, DEPARTURES, "{details:#?}");
}
