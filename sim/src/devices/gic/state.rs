//! The state of every interrupt, and which one each core is offered.

use std::fmt;

use super::cpu_interface::{ID, Interface, Mask, OTHER_GROUP, Offer, Reg};
use crate::cores::Core;

pub(crate) const IDS: u16 = 160;
pub(crate) const FIRST_SHARED: u16 = 32;
pub(super) const WORDS: usize = IDS as usize / 32;
pub(super) const SOFTWARE_IDS: u32 = 0xffff;
pub(super) const PRIORITY_BITS: u8 = 0xf8;
const CORES: usize = Core::ALL.len();
/// Each core has a first word of its own.
const BANKED_WORDS: usize = CORES + WORDS - 1;

fn banked(core: Core, word: usize) -> usize {
    if word == 0 {
        core.index()
    } else {
        CORES + word - 1
    }
}

/// One interrupt: a shared ID, or a private ID of one core.
#[derive(Clone, Copy)]
pub(super) struct Irq(usize);

impl Irq {
    pub fn new(core: Core, id: u16) -> Self {
        let id = usize::from(id);
        Self(32 * banked(core, id / 32) + id % 32)
    }
}

/// One bit for each interrupt.
#[derive(Clone, Copy, Default)]
pub(super) struct Bits([u32; BANKED_WORDS]);

impl Bits {
    pub fn get(&self, Irq(n): Irq) -> bool {
        self.0[n / 32] >> (n % 32) & 1 == 1
    }

    pub fn set(&mut self, Irq(n): Irq, value: bool) {
        self.0[n / 32] = self.0[n / 32] & !(1 << (n % 32)) | u32::from(value) << (n % 32);
    }

    pub fn word(&self, core: Core, word: usize) -> u32 {
        self.0[banked(core, word)]
    }

    pub fn change(&mut self, core: Core, word: usize, set: u32, clear: u32) {
        self.0[banked(core, word)] = self.word(core, word) & !clear | set;
    }
}

/// A read of IAR or AIAR while an interrupt was signalled.
#[derive(Clone, Copy)]
pub(crate) struct Acknowledgement {
    pub reg: Reg,
    /// What the read gave, without the sender.
    pub id: u16,
}

pub(crate) struct Gic {
    /// The inputs, as modelled blocks and as a test drive them.
    inputs: Bits,
    driven: Bits,
    pub(super) group1: Bits,
    pub(super) enabled: Bits,
    /// Pending by an edge or by software, whatever the input does next.
    pub(super) latched: Bits,
    pub(super) active: Bits,
    pub(super) edge_triggered: Bits,
    priorities: [u8; 32 * BANKED_WORDS],
    pub(super) shared_targets: [u8; IDS as usize],
    /// For each core and software interrupt, the cores whose sending of it is pending.
    senders: [[u8; 16]; CORES],
    pub(super) distributor_control: u32,
    pub(super) interfaces: [Interface; CORES],
    pub acknowledgement: Option<Acknowledgement>,
}

impl Gic {
    pub fn new() -> Self {
        let software = Bits(std::array::from_fn(|word| {
            if word < CORES { SOFTWARE_IDS } else { 0 }
        }));
        Self {
            inputs: Bits::default(),
            driven: Bits::default(),
            group1: Bits::default(),
            enabled: software,
            latched: Bits::default(),
            active: Bits::default(),
            edge_triggered: software,
            priorities: [0; 32 * BANKED_WORDS],
            shared_targets: [0; IDS as usize],
            senders: [[0; 16]; CORES],
            distributor_control: 0,
            interfaces: Core::ALL.map(|_| Interface::new()),
            acknowledgement: None,
        }
    }

    /// The inputs are outside, and stay.
    pub(super) fn clear(&mut self) {
        *self = Self {
            inputs: self.inputs,
            driven: self.driven,
            ..Self::new()
        };
    }

    /// Sets an input. `core` matters only for a private one.
    pub fn set_input(&mut self, core: Core, id: u16, asserted: bool) {
        let irq = Irq::new(core, id);
        self.see_edge(irq, asserted);
        self.inputs.set(irq, asserted);
    }

    /// Sets an input for a test.
    pub fn drive(&mut self, core: Core, id: u16, asserted: bool) {
        let irq = Irq::new(core, id);
        self.see_edge(irq, asserted);
        self.driven.set(irq, asserted);
    }

    /// The cores that are signalled an IRQ, and those that are signalled an FIQ, one bit each.
    pub fn requests(&self) -> [u8; 2] {
        let mut requests = [0; 2];
        for (core, interface) in self.interfaces.iter().enumerate() {
            if let Some(offer) = interface.signalled() {
                requests[usize::from(interface.is_fiq(offer))] |= 1 << core;
            }
        }
        requests
    }

    /// Offers each core its most urgent interrupt. Call it after any change.
    pub fn distribute(&mut self) {
        for core in Core::ALL {
            let candidates =
                ids(|word| self.pending_word(core, word) & self.enabled.word(core, word));
            let forwarded = candidates.filter(|&id| self.held_in_distributor(core, id).is_none());
            let id = forwarded.min_by_key(|&id| self.priority(Irq::new(core, id)));
            self.interfaces[core.index()].offer = id.map(|id| self.offer(core, id));
        }
    }

    /// Takes the interrupt that a read of IAR or AIAR gave, and says whether one was signalled.
    pub(super) fn acknowledge(&mut self, core: Core, reg: Reg) -> bool {
        let interface = &mut self.interfaces[core.index()];
        let Some(offer) = interface.signalled() else {
            return false;
        };
        let id = ID::id.read(interface.peek(reg, 0)) as u16;
        self.acknowledgement = Some(Acknowledgement { reg, id });
        if id < OTHER_GROUP {
            interface.begin_handler(offer);
            self.active.set(Irq::new(core, id), true);
            self.latched.set(Irq::new(core, id), false);
            if id < 16 {
                self.set_senders(core, id, self.senders(core, id) & !(1 << offer.sender));
            }
        }
        true
    }

    /// Says why pending interrupts do not reach core 0 as IRQs.
    pub(super) fn held(&self) -> impl Iterator<Item = Held> {
        let (core, interface) = (Core::Core0, &self.interfaces[0]);
        ids(move |word| self.pending_word(core, word)).filter_map(move |id| {
            let offer = self.offer(core, id);
            let hold = (self.held_in_distributor(core, id))
                .or(interface.mask(offer).map(Hold::Interface))
                .or(interface.is_fiq(offer).then_some(Hold::Fiq))?;
            Some(Held(id, hold))
        })
    }

    pub(super) fn input_word(&self, core: Core, word: usize) -> u32 {
        self.inputs.word(core, word) | self.driven.word(core, word)
    }

    pub(super) fn pending_word(&self, core: Core, word: usize) -> u32 {
        self.latched.word(core, word)
            | self.input_word(core, word) & !self.edge_triggered.word(core, word)
    }

    pub(super) fn priority(&self, Irq(n): Irq) -> u8 {
        self.priorities[n]
    }

    pub(super) fn set_priority(&mut self, Irq(n): Irq, priority: u8) {
        self.priorities[n] = priority;
    }

    pub(super) fn targets(&self, core: Core, id: u16) -> u8 {
        if id < FIRST_SHARED {
            1 << core.index()
        } else {
            self.shared_targets[usize::from(id)]
        }
    }

    pub(super) fn senders(&self, core: Core, id: u16) -> u8 {
        self.senders[core.index()]
            .get(usize::from(id))
            .copied()
            .unwrap_or(0)
    }

    pub(super) fn set_senders(&mut self, core: Core, id: u16, senders: u8) {
        self.senders[core.index()][usize::from(id)] = senders;
        self.latched.set(Irq::new(core, id), senders != 0);
    }

    fn see_edge(&mut self, irq: Irq, asserted: bool) {
        if asserted
            && self.edge_triggered.get(irq)
            && !self.inputs.get(irq)
            && !self.driven.get(irq)
        {
            self.latched.set(irq, true);
        }
    }

    fn offer(&self, core: Core, id: u16) -> Offer {
        let irq = Irq::new(core, id);
        Offer {
            id,
            sender: self.senders(core, id).trailing_zeros() % 8,
            priority: self.priority(irq),
            is_group1: self.group1.get(irq),
        }
    }

    fn held_in_distributor(&self, core: Core, id: u16) -> Option<Hold> {
        let irq = Irq::new(core, id);
        if !self.enabled.get(irq) {
            Some(Hold::Disabled)
        } else if self.targets(core, id) >> core.index() & 1 == 0 {
            Some(Hold::OtherCore)
        } else if self.distributor_control >> u32::from(self.group1.get(irq)) & 1 == 0 {
            Some(Hold::GroupDisabled)
        } else {
            self.active.get(irq).then_some(Hold::Active)
        }
    }
}

/// The IDs whose bits are set in the words that `word` gives.
fn ids(word: impl Fn(usize) -> u32) -> impl Iterator<Item = u16> {
    let words: [u32; WORDS] = std::array::from_fn(word);
    let (mut n, mut bits) = (0, words[0]);
    std::iter::from_fn(move || {
        while bits == 0 {
            n += 1;
            bits = *words.get(n)?;
        }
        let id = 32 * n as u16 + bits.trailing_zeros() as u16;
        bits &= bits - 1;
        Some(id)
    })
}

#[derive(Clone, Copy)]
enum Hold {
    Disabled,
    OtherCore,
    GroupDisabled,
    Active,
    Interface(Mask),
    Fiq,
}

/// A pending interrupt, and what keeps it from core 0.
pub(super) struct Held(u16, Hold);

impl fmt::Display for Held {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reason = match self.1 {
            Hold::Disabled => "it is not enabled in GICD.ISENABLER",
            Hold::OtherCore => "GICD.ITARGETSR does not send it to core 0",
            Hold::GroupDisabled => "GICD.CTLR does not enable its group",
            Hold::Active => "it is still active: write GICC.EOIR when its handler ends",
            Hold::Interface(Mask::GroupDisabled) => "GICC.CTLR does not enable its group",
            Hold::Interface(Mask::Priority) => "GICC.PMR masks its priority",
            Hold::Interface(Mask::HandlerRunning) => {
                "a handler of no lower priority has not written GICC.EOIR"
            }
            Hold::Fiq => "GICC.CTLR.fiq_en makes it an FIQ",
        };
        write!(f, "interrupt {} is pending, but {reason}", self.0)
    }
}
