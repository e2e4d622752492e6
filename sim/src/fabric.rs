//! Everything between the devices: what a context lends them.

use crate::access::Master;
use crate::activity::Activity;
use crate::cache::Cache;
use crate::event::{Events, ResetCause};
use crate::log::Log;
use crate::memory::{Memory, NotRam};
use crate::options::Options;
use crate::pads::Pads;
use crate::register::{Register, RegisterId};
use crate::scheduler::{Actor, Scheduler};
use crate::socket::Socket;
use crate::time::Picos;

pub(crate) struct Fabric {
    pub scheduler: Scheduler,
    pub memory: Memory,
    pub cache: Cache,
    pub pads: Pads,
    pub log: Log,
    pub activity: Activity,
    pub events: Events,
    pub options: Options,
    /// By slot on the bus.
    pub sockets: Vec<Socket>,
    /// Changes of the GIC's inputs that it has not seen yet, by ID.
    pub interrupt_changes: Vec<(u16, bool)>,
    /// One bit for each request line of the DMA controller.
    pub dma_requests: u16,
    pub dma_listeners: Vec<Actor>,
    /// One bit for each slot whose device has been updated since the chip last settled. The last
    /// bit stands for all later slots.
    pub updated: u64,
    /// A global reset that has been asked for, and through which register.
    pub reset: Option<(ResetCause, Register)>,
}

impl Fabric {
    pub fn new() -> Self {
        Self {
            scheduler: Scheduler::new(),
            memory: Memory::default(),
            cache: Cache::default(),
            pads: Pads::default(),
            log: Log::default(),
            activity: Activity::new(),
            events: Events::default(),
            options: Options::default(),
            sockets: Vec::new(),
            interrupt_changes: Vec::new(),
            dma_requests: 0,
            dma_listeners: Vec::new(),
            updated: 0,
            reset: None,
        }
    }

    pub fn now(&self) -> Picos {
        self.scheduler.now
    }

    pub fn register(&self, id: RegisterId) -> Register {
        self.sockets[usize::from(id.slot)]
            .placement
            .register(id.index.into())
    }

    pub fn read_ram(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), NotRam> {
        bytes.copy_from_slice(self.memory.bytes(address, bytes.len())?);
        Ok(())
    }

    pub fn write_ram(&mut self, master: Master, address: u32, bytes: &[u8]) -> Result<(), NotRam> {
        self.memory
            .bytes(address, bytes.len())?
            .copy_from_slice(bytes);
        if self.memory.is_mapped && !bytes.is_empty() && !matches!(master, Master::Core(_)) {
            self.events
                .ram_written(address..address + bytes.len() as u32);
        }
        Ok(())
    }
}
