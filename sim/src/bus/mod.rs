//! Takes an access from any master to memory or a device, with the checks that all blocks share.

mod findings;
pub(crate) mod gaps;

use std::any::Any;

use self::findings::BusFinding;
use self::gaps::Gaps;
use crate::access::{Direction, Master, Request, Width};
use crate::context::{Context, Interconnect};
use crate::counts::Counts;
use crate::device::{Device, Target};
use crate::diagnostic::Diagnostic;
use crate::fabric::Fabric;
use crate::memory::Ram;
use crate::placement::Placement;
use crate::register::{Kind, RegisterId};
use crate::scheduler::Actor;
use crate::socket::Socket;

/// One block of the address map.
struct Slot {
    base: u32,
    size: u32,
    decoded: u32,
    /// For each word up to the last register: the last register in the table that covers it, and
    /// which word of that register it is.
    words: Vec<Option<(u16, u16)>>,
    /// The slot that holds the device: this one, unless it is a further window of a device.
    owner: usize,
    /// Taken out while it acts, so that it can reach the others.
    device: Option<Box<dyn Device>>,
}

pub(crate) struct Bus {
    slots: Vec<Slot>,
    /// The slot of the last access, which is most likely that of the next.
    recent: usize,
    pub gaps: Gaps,
    pub counts: Counts,
}

impl Bus {
    pub fn new() -> Self {
        Self {
            slots: Vec::new(),
            recent: 0,
            gaps: Gaps::default(),
            counts: Counts::new(),
        }
    }

    /// Adds a block and returns its slot. Without a device, it is a window of the device before.
    pub fn add(
        &mut self,
        fabric: &mut Fabric,
        placement: Placement,
        device: Option<Box<dyn Device>>,
    ) -> usize {
        let slot = self.slots.len();
        let mut words = Vec::new();
        for (index, spec) in (0..).zip(placement.registers) {
            let covered = (spec.offset / 4) as usize..(spec.offset / 4 + spec.words) as usize;
            words.resize(words.len().max(covered.end), None);
            for (word, entry) in words[covered].iter_mut().enumerate() {
                *entry = Some((index, word as u16));
            }
        }
        let owner = if device.is_some() {
            slot
        } else {
            self.slots[slot - 1].owner
        };
        let Placement { base, size, .. } = placement;
        self.slots.push(Slot {
            decoded: placement.decoded,
            base,
            size,
            words,
            owner,
            device,
        });
        self.counts.add_block(&placement);
        fabric
            .sockets
            .push(Socket::new(Actor::Device(slot as u16), placement));
        slot
    }

    /// # Panics
    /// If the slot holds anything else.
    pub fn device<D: Device>(&self, slot: usize) -> &D {
        let device = self.slots[slot].device.as_deref();
        device
            .and_then(|device| (device as &dyn Any).downcast_ref())
            .expect("the table puts this device in this slot")
    }

    /// Whoever changes the device has it updated afterwards.
    pub fn device_mut<D: Device>(&mut self, slot: usize) -> &mut D {
        self.any_device(slot)
            .and_then(|device| (device as &mut dyn Any).downcast_mut())
            .expect("the table puts this device in this slot")
    }

    pub fn any_device(&mut self, slot: usize) -> Option<&mut dyn Device> {
        self.slots[slot].device.as_deref_mut()
    }

    /// Lends a device its context. There is no result if the slot is empty, or its device is acting.
    #[inline]
    pub fn call<T>(
        &mut self,
        fabric: &mut Fabric,
        slot: usize,
        action: impl FnOnce(&mut dyn Device, &mut Context) -> T,
    ) -> Option<T> {
        let mut device = self.slots[slot].device.take()?;
        let result = action(
            &mut *device,
            &mut Context {
                fabric,
                bus: self,
                slot,
            },
        );
        self.slots[slot].device = Some(device);
        Some(result)
    }

    pub fn update(&mut self, fabric: &mut Fabric, slot: usize) {
        self.call(fabric, slot, update);
    }

    pub fn reset(&mut self, fabric: &mut Fabric, slot: usize) {
        if let Some(device) = self.any_device(slot) {
            device.reset();
            fabric.scheduler.wake(fabric.sockets[slot].actor);
        }
    }

    /// Performs an access. The result is the value read or written, or a fatal mistake.
    #[inline]
    pub fn access(
        &mut self,
        fabric: &mut Fabric,
        request: Request,
    ) -> (Option<RegisterId>, Result<u32, Diagnostic>) {
        let Request {
            master,
            direction,
            address,
            width,
            ..
        } = request;
        let found = self.decode(master, direction, address, width);
        let id = found.map(|(id, _)| id);
        let fatal = |fabric: &Fabric, finding| {
            Diagnostic::new(fabric.now(), id.map(|id| fabric.register(id)), &finding)
        };
        let result = match found {
            _ if !address.is_multiple_of(width as u32) => {
                Err(fatal(fabric, BusFinding::Unaligned { address, width }))
            }
            Some((id, target)) => {
                if master != Master::Dma {
                    self.counts.count_access(id, direction);
                }
                let owner = self.slots[usize::from(id.slot)].owner;
                self.call(fabric, owner, |device, context| {
                    reach(device, context, id, target, request)
                })
                .ok_or_else(|| fatal(fabric, BusFinding::OwnRegister { address }))
            }
            None => self.miss(fabric, request),
        };
        (id, result)
    }

    /// The register that a read would reach.
    pub fn register_at(&mut self, address: u32) -> Option<RegisterId> {
        let (id, _) = self.decode(Master::Test, Direction::Read, address, Width::Word)?;
        Some(id)
    }

    pub fn peek(&mut self, fabric: &mut Fabric, master: Master, address: u32) -> Option<u32> {
        let (id, target) = self.decode(master, Direction::Read, address & !3, Width::Word)?;
        let owner = self.slots[usize::from(id.slot)].owner;
        self.call(fabric, owner, |device, context| {
            device.peek(target, context)
        })
    }

    /// Writes past every check but the reset. There is no result if there is no register.
    pub fn poke(&mut self, fabric: &mut Fabric, address: u32, value: u32) -> Option<()> {
        let (id, target) =
            self.decode(Master::Test, Direction::Write, address & !3, Width::Word)?;
        let owner = self.slots[usize::from(id.slot)].owner;
        if fabric.register(id).spec.kind == Kind::ReadOnly
            || fabric.sockets[owner].supply.asserted_reset.is_some()
        {
            return Some(());
        }
        self.call(fabric, owner, |device, context| {
            context.log().is_muted = true;
            device.poke(target, value, context);
            context.log().is_muted = false;
            update(device, context);
        })
    }

    #[inline]
    fn find(&mut self, address: u32) -> Option<usize> {
        let contains = |slot: &Slot| address.wrapping_sub(slot.base) < slot.size;
        if !contains(&self.slots[self.recent]) {
            self.recent = self.slots.iter().position(contains)?;
        }
        Some(self.recent)
    }

    #[inline]
    fn decode(
        &mut self,
        master: Master,
        direction: Direction,
        address: u32,
        width: Width,
    ) -> Option<(RegisterId, Target)> {
        let number = self.find(address)?;
        let slot = &self.slots[number];
        let offset = (address - slot.base) & slot.decoded;
        let (last, word) = (*slot.words.get(offset as usize / 4)?)?;
        let register = match &slot.device {
            Some(device) => device.select(last.into(), direction),
            None => last.into(),
        };
        let id = RegisterId {
            slot: number as u16,
            index: register as u16,
        };
        let target = Target {
            register,
            word: word.into(),
            lanes: width.mask() << (address % 4 * 8),
            master,
            window: (number - slot.owner) as u8,
        };
        Some((id, target))
    }

    /// An access that reaches no register.
    fn miss(&mut self, fabric: &mut Fabric, request: Request) -> Result<u32, Diagnostic> {
        let Request {
            master,
            direction,
            address,
            width,
            value,
        } = request;
        if Ram::containing(address).is_some() {
            let mut word = value.to_le_bytes();
            let bytes = &mut word[..width as usize];
            match direction {
                Direction::Read => fabric.read_ram(address, bytes),
                Direction::Write => fabric.write_ram(master, address, bytes),
            }
            .expect("an aligned access does not cross the end of a memory");
            return Ok(u32::from_le_bytes(word));
        }
        let Some(slot) = self.find(address) else {
            return self.gaps.access(fabric, address).map(|()| value);
        };
        let Placement {
            name: block,
            base,
            vacant,
            ..
        } = fabric.sockets[slot].placement;
        let offset = address - base;
        if direction == Direction::Write || !vacant.contains(&offset) {
            let finding = BusFinding::NoSuchRegister {
                block,
                address,
                offset,
            };
            fabric.log.report(fabric.scheduler.now, None, finding);
        }
        Ok(value)
    }
}

impl Interconnect for Bus {
    fn transfer(&mut self, fabric: &mut Fabric, request: Request) -> Result<u32, Diagnostic> {
        self.access(fabric, request).1
    }

    fn acknowledge_dma(&mut self, fabric: &mut Fabric, line: u8) {
        let found = fabric
            .sockets
            .iter()
            .enumerate()
            .find_map(|(slot, socket)| {
                let lines = socket.placement.dma_requests;
                Some((slot, lines.iter().position(|&other| other == line)?))
            });
        if let Some((slot, output)) = found {
            self.call(fabric, slot, |device, context| {
                device.acknowledge_dma(output);
                update(device, context);
            });
        }
    }
}

fn update(device: &mut dyn Device, context: &mut Context) {
    device.update(context);
    let (fabric, slot) = (&mut *context.fabric, context.slot);
    let actor = Actor::Device(slot as u16);
    fabric
        .scheduler
        .schedule(actor, device.next_event(), device.is_endless());
    fabric.pads.resolve(&mut fabric.scheduler);
    fabric.updated |= 1 << slot.min(63);
}

#[inline]
fn reach(
    device: &mut dyn Device,
    context: &mut Context,
    id: RegisterId,
    target: Target,
    request: Request,
) -> u32 {
    let shift = request.address % 4 * 8;
    let report = |context: &mut Context, finding| {
        let (now, register) = (context.now(), context.fabric.register(id));
        context.log().report(now, Some(register), finding);
    };
    if let Some(refusal) = refusal(device, context.fabric, id, target, request) {
        report(context, refusal);
        return request.value;
    }
    if request.direction == Direction::Read {
        let word = device.peek(target, context);
        if shift == 0 && device.after_read(target, context) {
            context.fabric.activity.changing_reads += 1;
            update(device, context);
        }
        return word >> shift & request.width.mask();
    }

    let (spec, value) = (context.fabric.register(id).spec, request.value);
    if spec.kind == Kind::Masked {
        let (old, mask) = (device.peek(target, context), value >> 16);
        // Beside a masked field, drivers leave zeros, or what they read, or the reset value.
        let meant = if mask == 0 {
            value ^ old
        } else {
            value & !old & !spec.reset
        };
        let lost = meant & !mask & spec.writable;
        if lost != 0 {
            report(context, BusFinding::MissingWriteMask { value, lost });
        }
    }
    device.write(target, value << shift, context);
    update(device, context);
    value
}

/// Why an access has no effect, if it has none.
#[inline]
fn refusal(
    device: &dyn Device,
    fabric: &Fabric,
    id: RegisterId,
    target: Target,
    request: Request,
) -> Option<BusFinding> {
    let supply = &fabric.sockets[usize::from(id.slot)].supply;
    if let Some(gate) = supply.closed_bus_gate {
        Some(BusFinding::Gated(gate))
    } else if let Some(reset) = supply.asserted_reset {
        Some(BusFinding::InReset(reset))
    } else if request.direction == Direction::Read {
        None
    } else if fabric.register(id).spec.kind == Kind::ReadOnly {
        Some(BusFinding::ReadOnly)
    } else {
        let is_taken = request.width == Width::Word || device.takes_narrow_write(target);
        (!is_taken).then_some(BusFinding::Narrow {
            word: request.address & !3,
        })
    }
}
