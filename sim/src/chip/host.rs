//! The model as the machine behind `rk3128-pac`.

use rk3128_pac::host::{self, Attachment, Machine, TimerRegister};

use super::handle::Chip;
use crate::access::Width;
use crate::cores::{Core, CoreTimer};

const IN_DRAM: &str = "the PAC places host buffers in DRAM";

impl Chip {
    /// Sends this thread's accesses through `rk3128-pac` to the chip, until the result is dropped.
    pub fn attach(&self) -> Attachment {
        host::attach(self.clone())
    }
}

impl From<host::Width> for Width {
    fn from(width: host::Width) -> Self {
        match width {
            host::Width::Byte => Self::Byte,
            host::Width::HalfWord => Self::HalfWord,
            host::Width::Word => Self::Word,
        }
    }
}

impl Machine for Chip {
    fn read(&self, address: u32, width: host::Width) -> u32 {
        self.or_fail(self.try_read(address, width.into()))
    }

    fn write(&self, address: u32, width: host::Width, value: u32) {
        self.or_fail(self.try_write(address, width.into(), value));
    }

    fn counter(&self) -> u64 {
        self.read_counter()
    }

    fn wait_for_interrupt(&self) {
        Chip::wait_for_interrupt(self);
    }

    fn irq_pending(&self) -> bool {
        Chip::irq_pending(self)
    }

    fn lend_memory(&self, address: u32, cached: &[u8]) {
        let fabric = &mut self.soc().fabric;
        let stored = fabric.memory.bytes(address, cached.len()).expect(IN_DRAM);
        fabric.cache.lend(address, cached, stored);
    }

    fn clean(&self, address: u32, cached: &[u8]) {
        self.write_ram(address, cached).expect(IN_DRAM);
        self.soc().fabric.cache.settle(address, cached.len());
    }

    fn invalidate(&self, address: u32, cached: &mut [u8]) {
        self.read_ram(address, cached).expect(IN_DRAM);
        self.soc().fabric.cache.settle(address, cached.len());
    }

    fn read_timer(&self, register: TimerRegister) -> u64 {
        let core = self.core(Core::Core0);
        match register {
            TimerRegister::PhysicalControl => core.timer_control(CoreTimer::SecurePhysical).into(),
            TimerRegister::PhysicalCompare => core.timer_compare(CoreTimer::SecurePhysical),
            TimerRegister::VirtualControl => core.timer_control(CoreTimer::Virtual).into(),
            TimerRegister::VirtualCompare => core.timer_compare(CoreTimer::Virtual),
        }
    }

    fn write_timer(&self, register: TimerRegister, value: u64) {
        use CoreTimer::{SecurePhysical, Virtual};
        let core = self.core(Core::Core0);
        match register {
            TimerRegister::PhysicalControl => core.set_timer_control(SecurePhysical, value as u32),
            TimerRegister::PhysicalCompare => core.set_timer_compare(SecurePhysical, value),
            TimerRegister::VirtualControl => core.set_timer_control(Virtual, value as u32),
            TimerRegister::VirtualCompare => core.set_timer_compare(Virtual, value),
        }
    }
}
