//! Sends `arm-gic`'s accesses to the model.
//!
//! The driver computes pointers into its register blocks, which is only sound inside an
//! allocation. It gets one that is never read or written: offsets into it become bus addresses.

use core::cell::UnsafeCell;
use core::mem::MaybeUninit;

use arm_gic::gicv2::registers::{Gicc, Gicd};
use rk3128_pac::host::{self, Width};
use safe_mmio::MmioOps;

use super::addresses::{CPU_INTERFACE, DISTRIBUTOR};

struct StandIn<T>(UnsafeCell<MaybeUninit<T>>);

// SAFETY: only its address is ever used.
unsafe impl<T> Sync for StandIn<T> {}

impl<T> StandIn<T> {
    const fn new() -> Self {
        Self(UnsafeCell::new(MaybeUninit::uninit()))
    }

    fn pointer(&self) -> *mut T {
        self.0.get().cast()
    }

    fn bus_address(&self, base: u32, address: usize) -> Option<u32> {
        let offset = address.wrapping_sub(self.pointer().addr());
        (offset < size_of::<T>()).then(|| base + offset as u32)
    }
}

static GICD: StandIn<Gicd> = StandIn::new();
static GICC: StandIn<Gicc> = StandIn::new();

pub(super) fn blocks() -> (*mut Gicd, *mut Gicc) {
    (GICD.pointer(), GICC.pointer())
}

fn bus_address(address: usize) -> Option<u32> {
    GICD.bus_address(DISTRIBUTOR, address)
        .or_else(|| GICC.bus_address(CPU_INTERFACE, address))
}

/// The back end is one for the whole program, so any other driver's access is made as usual.
struct Bus;
safe_mmio::set_mmio_ops!(Bus);

macro_rules! accessors {
    ($($read:ident $write:ident $type:ident $width:ident,)*) => {$(
        unsafe fn $read(source: *const $type) -> $type {
            match bus_address(source.addr()) {
                Some(address) => host::read(address, Width::$width) as $type,
                // SAFETY: the caller promises a valid, aligned pointer.
                None => unsafe { source.read_volatile() },
            }
        }

        unsafe fn $write(destination: *mut $type, value: $type) {
            match bus_address(destination.addr()) {
                Some(address) => host::write(address, Width::$width, value.into()),
                // SAFETY: the caller promises a valid, aligned pointer.
                None => unsafe { destination.write_volatile(value) },
            }
        }
    )*};
}

impl MmioOps for Bus {
    accessors! {
        read_u8 write_u8 u8 Byte,
        read_u16 write_u16 u16 HalfWord,
        read_u32 write_u32 u32 Word,
    }

    unsafe fn read_u64(source: *const u64) -> u64 {
        // SAFETY: the caller promises a valid, aligned pointer; the GIC has no register this wide.
        unsafe { source.read_volatile() }
    }

    unsafe fn write_u64(destination: *mut u64, value: u64) {
        // SAFETY: as for reading.
        unsafe { destination.write_volatile(value) }
    }
}
