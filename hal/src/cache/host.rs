//! The cache that the PAC simulates for each thread. It copies bytes, not lines.

use rk3128_pac::host;
pub(super) use rk3128_pac::host::bus_address;

pub(super) fn clean(bytes: &[u8], _line: usize) {
    host::clean(bytes);
}

/// # Safety
///
/// `bytes` is valid for writes, and no reference to them is in use.
pub(super) unsafe fn invalidate(bytes: *mut [u8], _line: usize) {
    // SAFETY: by the caller's promise, this is the only reference.
    host::invalidate(unsafe { &mut *bytes });
}
