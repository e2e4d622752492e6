//! How fast the cores and the buses may run.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::setting::Setting;
use super::tree::{Rate, path, pll_of};
use super::{Clock, ClockError, Pll};
use crate::cpu::chip_static;

// The manual gives no limits. These are the rates that Rockchip's kernel sets, and for the PMU the
// rate that the reset values give.
const MAX_AXI_HZ: u32 = 300_000_000;
const MAX_AHB_HZ: u32 = 150_000_000;
const MAX_APB_HZ: u32 = 75_000_000;
const MAX_PMU_HZ: u32 = 84_000_000;
pub(super) const MAX_DEBUG_HZ: u32 = 204_000_000;

/// Each bus's first divider, and the limits of the clocks behind it.
const BUSES: [(Clock, &[(Clock, u32)]); 3] = [
    (
        Clock::AclkCpuSrc,
        &[
            (Clock::AclkCpu, MAX_AXI_HZ),
            (Clock::HclkCpu, MAX_AHB_HZ),
            (Clock::PclkCpu, MAX_APB_HZ),
        ],
    ),
    (
        Clock::ClkPeriSrc,
        &[
            (Clock::AclkPeri, MAX_AXI_HZ),
            (Clock::HclkPeri, MAX_AHB_HZ),
            (Clock::PclkPeri, MAX_APB_HZ),
        ],
    ),
    (Clock::PclkPmuPre, &[(Clock::PclkPmu, MAX_PMU_HZ)]),
];

/// The cores' operating points in Linux's `rk3128.dtsi`: a rate, and the millivolts that it needs.
const OPERATING_POINTS: [(u32, u16); 5] = [
    (600_000_000, 950),
    (696_000_000, 975),
    (816_000_000, 1_075),
    (1_008_000_000, 1_200),
    (1_200_000_000, 1_325),
];

// 0 until something is about to change the tree.
chip_static!(fn loaders_core_hz() -> &'static AtomicU32 = AtomicU32::new(0));

/// The highest rate of the cores that the loader's voltage is known to bear: the one that it left,
/// or that of the lowest operating point. The first call must precede any change of that rate.
pub(super) fn proven_core_hz() -> u32 {
    if loaders_core_hz().load(Relaxed) == 0 {
        let (lowest, _) = OPERATING_POINTS[0];
        loaders_core_hz().store(Rate::of(Clock::Cores, &[]).hz().max(lowest), Relaxed);
    }
    loaders_core_hz().load(Relaxed)
}

/// The voltage that the cores need at `hz`.
pub(super) fn millivolts_for(hz: u32) -> Result<u16, ClockError> {
    let point = OPERATING_POINTS.into_iter().find(|&(most, _)| hz <= most);
    let [.., (max_hz, _)] = OPERATING_POINTS;
    let clock = Clock::Cores;
    Ok(point.ok_or(ClockError::TooFast { clock, hz, max_hz })?.1)
}

/// Refuses settings that would raise the cores or a bus beyond their limits.
pub(super) fn check(planned: &[Setting]) -> Result<(), ClockError> {
    let raised_beyond = |clock, max_hz| {
        let rate = Rate::of(clock, planned);
        (rate.exceeds(max_hz) && rate.compare(Rate::of(clock, &[])).is_gt()).then(|| rate.hz())
    };
    let core_hz = proven_core_hz();
    if let Some(hz) = raised_beyond(Clock::Cores, core_hz) {
        let millivolts = millivolts_for(hz)?;
        return Err(ClockError::NeedsVoltage { hz, millivolts });
    }
    let core_hz = core_hz.max(Rate::of(Clock::Cores, &[]).hz());
    let of_cores = [
        (Clock::Armcore, core_hz.div_ceil(2)),
        (Clock::PclkDbg, MAX_DEBUG_HZ),
    ];
    for &(clock, max_hz) in BUSES
        .iter()
        .flat_map(|(_, limits)| *limits)
        .chain(&of_cores)
    {
        if let Some(hz) = raised_beyond(clock, max_hz) {
            return Err(ClockError::TooFast { clock, hz, max_hz });
        }
    }
    Ok(())
}

/// Raises the first divider of each bus that would be too fast with `pll` at `hz`.
pub(super) fn protect_buses(pll: Pll, hz: u32) {
    for (root, limits) in BUSES {
        let now = Setting::read(root);
        let needed = limits.iter().map(|&(clock, max_hz)| {
            let below_pll = path(clock).take_while(|&above| Pll::of_clock(above).is_none());
            let others = below_pll.filter(|&above| above != root);
            let division: u32 = others
                .map(|above| u32::from(Setting::read(above).divider))
                .product();
            // It fits the divider, since 2.4 GHz is 32 times the lowest limit.
            hz.div_ceil(division).div_ceil(max_hz) as u16
        });
        let divider = needed.max().unwrap_or(0);
        if pll_of(root) == Some(pll) && divider > now.divider {
            Setting { divider, ..now }.write_divider();
        }
    }
}
