//! The type that stands for one peripheral.

/// Defines a struct for each instance. svd2rust's aliases of one generic type would have compile
/// errors speak of `537280512` instead of `Uart1`.
#[allow(unused_macros, reason = "unused while no peripheral is enabled")]
macro_rules! instance {
    ($(#[$attribute:meta])* $name:ident: $block:ty, $address:literal) => {
        $(#[$attribute])*
        pub struct $name(core::marker::PhantomData<$block>);

        #[cfg(feature = "defmt")]
        impl defmt::Format for $name {
            fn format(&self, f: defmt::Formatter<'_>) {
                crate::generic::format::name(f, stringify!($name));
            }
        }

        impl $name {
            /// The physical address of the first register.
            pub const ADDRESS: u32 = $address;

            /// Points to the register block. It may be dereferenced on the host too.
            pub const PTR: *const $block = {
                assert!(size_of::<$block>() == 0 && align_of::<$block>() == 1);
                core::ptr::without_provenance($address)
            };

            /// Returns [`PTR`](Self::PTR).
            #[inline(always)]
            pub const fn ptr() -> *const $block {
                Self::PTR
            }

            /// Makes another owner of the peripheral.
            ///
            /// # Safety
            ///
            /// Drivers count on being the only user of their peripheral. The caller must not race
            /// with another owner, nor change anything that it relies on.
            #[inline(always)]
            pub const unsafe fn steal() -> Self {
                Self(core::marker::PhantomData)
            }
        }

        impl core::ops::Deref for $name {
            type Target = $block;

            #[inline(always)]
            fn deref(&self) -> &$block {
                // SAFETY: `PTR` is not null, and a register block has size 0 and alignment 1.
                unsafe { &*Self::PTR }
            }
        }
    };
}
