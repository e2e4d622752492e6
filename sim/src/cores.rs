//! The cores, and the comparators of each one's architected timer.

/// One of the four Cortex-A7 cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Core {
    /// The core that boots.
    Core0,
    /// The second core.
    Core1,
    /// The third core.
    Core2,
    /// The fourth core.
    Core3,
}

impl Core {
    /// The four cores, in order.
    pub const ALL: [Self; 4] = [Self::Core0, Self::Core1, Self::Core2, Self::Core3];

    /// The core's number.
    pub const fn index(self) -> usize {
        self as usize
    }
}

/// One of the four comparators of a core's architected timer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CoreTimer {
    /// `CNTP_*` in the Secure state.
    SecurePhysical,
    /// `CNTP_*` in the Non-secure state.
    Physical,
    /// `CNTV_*`.
    Virtual,
    /// `CNTHP_*`.
    Hyp,
}

impl CoreTimer {
    pub(crate) const ALL: [Self; 4] = [
        Self::SecurePhysical,
        Self::Physical,
        Self::Virtual,
        Self::Hyp,
    ];

    /// The private interrupt that it raises: 29, 30, 27 or 26.
    pub const fn interrupt(self) -> u16 {
        [29, 30, 27, 26][self as usize]
    }
}

const ENABLE: u32 = 1 << 0;
const MASKED: u32 = 1 << 1;
const DUE: u32 = 1 << 2;

/// One core's comparators. `counter` is always the physical count.
#[derive(Clone, Copy, Default)]
pub(crate) struct Comparators {
    control: [u32; 4],
    pub compare: [u64; 4],
    pub virtual_offset: u64,
}

impl Comparators {
    pub fn count(&self, timer: CoreTimer, counter: u64) -> u64 {
        match timer {
            CoreTimer::Virtual => counter.wrapping_sub(self.virtual_offset),
            _ => counter,
        }
    }

    pub fn control(&self, timer: CoreTimer, counter: u64) -> u32 {
        let control = self.control[timer as usize];
        let is_due = control & ENABLE != 0 && self.ticks_left(timer, counter) == 0;
        control | if is_due { DUE } else { 0 }
    }

    pub fn set_control(&mut self, timer: CoreTimer, value: u32) {
        self.control[timer as usize] = value & (ENABLE | MASKED);
    }

    pub fn is_interrupting(&self, timer: CoreTimer, counter: u64) -> bool {
        self.control(timer, counter) == ENABLE | DUE
    }

    /// Ticks until the next comparator falls due. One that is parked months ahead never does.
    pub fn ticks_to_next(&self, counter: u64) -> Option<u64> {
        const PARKED: u64 = 24_000_000 * 3600 * 24 * 100;
        let enabled = CoreTimer::ALL
            .into_iter()
            .filter(|&timer| self.control[timer as usize] & ENABLE != 0);
        enabled
            .map(|timer| self.ticks_left(timer, counter))
            .filter(|ticks| (1..PARKED).contains(ticks))
            .min()
    }

    fn ticks_left(&self, timer: CoreTimer, counter: u64) -> u64 {
        self.compare[timer as usize].saturating_sub(self.count(timer, counter))
    }
}
