//! The interrupt controller as core 0 sees it in the Secure state.
//!
//! Chapter 9 describes an older controller for one core. The chip has the Cortex-A7's own, which is
//! a GICv2: four cores, 32 priorities, and shared interrupts that go nowhere until given a target.

pub(crate) mod cpu_interface;
pub(crate) mod distributor;

const IDS: u16 = 160;
const WORDS: usize = IDS as usize / 32;
const SOFTWARE_IDS: u32 = 0xffff;
const FIRST_SHARED: u16 = 32;
const PRIORITY_BITS: u8 = 0xf8;

/// One bit for each interrupt ID.
#[derive(Clone, Copy, Default)]
struct Bits([u32; WORDS]);

impl Bits {
    fn get(&self, id: u16) -> bool {
        self.0
            .get(usize::from(id / 32))
            .is_some_and(|word| word >> (id % 32) & 1 == 1)
    }

    fn set(&mut self, id: u16, value: bool) {
        if let Some(word) = self.0.get_mut(usize::from(id / 32)) {
            *word = *word & !(1 << (id % 32)) | u32::from(value) << (id % 32);
        }
    }
}

pub(crate) struct Gic {
    /// The inputs, as modelled blocks and as a test drive them.
    inputs: Bits,
    driven: Bits,
    group1: Bits,
    enabled: Bits,
    /// Pending by an edge or by software, whatever the input does next.
    latched: Bits,
    active: Bits,
    edge_triggered: Bits,
    priorities: [u8; IDS as usize],
    targets: [u8; IDS as usize],
    distributor_control: u32,
    interface: cpu_interface::Interface,
    /// The interrupt that is signalled to the core.
    signalled: Option<u16>,
}

impl Gic {
    pub fn new() -> Self {
        let software = Bits([SOFTWARE_IDS, 0, 0, 0, 0]);
        Self {
            inputs: Bits::default(),
            driven: Bits::default(),
            group1: Bits::default(),
            enabled: software,
            latched: Bits::default(),
            active: Bits::default(),
            edge_triggered: software,
            priorities: [0; IDS as usize],
            targets: std::array::from_fn(|id| u8::from(id < FIRST_SHARED.into())),
            distributor_control: 0,
            interface: cpu_interface::Interface::new(),
            signalled: None,
        }
    }

    pub fn is_signalling(&self) -> bool {
        self.signalled.is_some()
    }

    pub fn set_input(&mut self, id: u16, asserted: bool) {
        if self.inputs.get(id) != asserted {
            self.see_input(id, asserted);
            self.inputs.set(id, asserted);
            self.update();
        }
    }

    pub fn drive(&mut self, id: u16, asserted: bool) {
        self.see_input(id, asserted);
        self.driven.set(id, asserted);
        self.update();
    }

    fn see_input(&mut self, id: u16, asserted: bool) {
        if asserted && self.edge_triggered.get(id) && !self.inputs.get(id) && !self.driven.get(id) {
            self.latched.set(id, true);
        }
    }

    fn input_word(&self, word: usize) -> u32 {
        self.inputs.0[word] | self.driven.0[word]
    }

    fn pending_word(&self, word: usize) -> u32 {
        self.latched.0[word] | self.input_word(word) & !self.edge_triggered.0[word]
    }

    fn pending(&self) -> impl Iterator<Item = u16> {
        (0..WORDS).flat_map(|word| {
            let rest = |bits: u32| Some(bits).filter(|&bits| bits != 0);
            std::iter::successors(rest(self.pending_word(word)), move |bits| {
                rest(bits & (bits - 1))
            })
            .map(move |bits| (word as u32 * 32 + bits.trailing_zeros()) as u16)
        })
    }

    fn priority(&self, id: u16) -> u8 {
        self.priorities[usize::from(id)]
    }

    /// The bit that enables an interrupt's group, in both control registers.
    fn group_enable(&self, id: u16) -> u32 {
        1 << u32::from(self.group1.get(id))
    }

    /// Why the distributor does not forward a pending interrupt.
    fn held_in_distributor(&self, id: u16) -> Option<&'static str> {
        if !self.enabled.get(id) {
            Some("it is not enabled in GICD.ISENABLER")
        } else if self.targets[usize::from(id)] & 1 == 0 {
            Some("GICD.ITARGETSR does not send it to core 0")
        } else if self.distributor_control & self.group_enable(id) == 0 {
            Some("GICD.CTLR does not enable its group")
        } else {
            self.active
                .get(id)
                .then_some("it is still active: write GICC.EOIR when its handler ends")
        }
    }

    fn highest_pending(&self) -> Option<u16> {
        let forwarded = self
            .pending()
            .filter(|&id| self.held_in_distributor(id).is_none());
        forwarded.min_by_key(|&id| self.priority(id))
    }

    fn update(&mut self) {
        self.signalled = self
            .highest_pending()
            .filter(|&id| self.held_in_interface(id).is_none());
    }

    /// Says why pending interrupts do not reach the core.
    pub fn obstacles(&self) -> impl Iterator<Item = String> {
        self.pending().filter_map(|id| {
            let reason = self
                .held_in_distributor(id)
                .or(self.held_in_interface(id))?;
            Some(format!("interrupt {id} is pending, but {reason}"))
        })
    }
}
