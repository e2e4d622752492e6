//! What a model of the chip provides.

/// The size of a bus access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    /// 8 bits.
    Byte,
    /// 16 bits.
    HalfWord,
    /// 32 bits.
    Word,
}

/// A register of the processor's architected timer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TimerRegister {
    /// `CNTP_CTL`.
    PhysicalControl,
    /// `CNTP_CVAL`.
    PhysicalCompare,
    /// `CNTV_CTL`.
    VirtualControl,
    /// `CNTV_CVAL`.
    VirtualCompare,
}

/// The chip as the processor sees it.
pub trait Machine {
    /// Reads from a physical address.
    fn read(&self, address: u32, width: Width) -> u32;

    /// Writes to a physical address.
    fn write(&self, address: u32, width: Width, value: u32);

    /// Reads the architected counter, `CNTPCT`. Simulated time should pass, or a delay never ends.
    fn counter(&self) -> u64;

    /// Executes `wfi`: returns once the IRQ line is high, whether or not IRQs are masked.
    fn wait_for_interrupt(&self);

    /// Whether the GIC's IRQ line into the processor is high.
    fn irq_pending(&self) -> bool;

    /// Reads a register of the architected timer. A machine without one panics.
    fn read_timer(&self, register: TimerRegister) -> u64 {
        panic!("{register:?} was read, but this machine does not implement `read_timer`")
    }

    /// Writes a register of the architected timer. A machine without one panics.
    fn write_timer(&self, register: TimerRegister, value: u64) {
        panic!("{register:?} was set to {value}, but this machine does not implement `write_timer`")
    }

    /// Learns that the buffer `cached` stands at `address` in DRAM. Where the two differ, the
    /// program has not cleaned it.
    fn lend_memory(&self, _address: u32, _cached: &[u8]) {}

    /// Copies a buffer to `address` in DRAM, as cleaning it from the cache does.
    fn clean(&self, address: u32, cached: &[u8]) {
        for (address, &byte) in (address..).zip(cached) {
            self.write(address, Width::Byte, byte.into());
        }
    }

    /// Copies a buffer back from `address` in DRAM, as invalidating it in the cache does.
    fn invalidate(&self, address: u32, cached: &mut [u8]) {
        for (address, byte) in (address..).zip(cached) {
            *byte = self.read(address, Width::Byte) as u8;
        }
    }
}
