//! Turns the table of pins into a type for each, and [`Pins`](super::Pins).

macro_rules! pins {
    ($(
        $field:ident: $Type:ident = ($bank:literal, $group:literal, $bit:literal),
        $pull:ident, [$($function:ident: $signal:ident),*];
    )*) => {
        use super::signal::{self, Signal};
        use super::{AnyPin, Carries, Function, Pin, PinId, PinSet, Pull, WrongPin};
        use super::{mux, sealed::{Sealed, Wired}};
        use crate::{clock, pac};

        /// Every pin of the package as an owned value, and the rest of the GRF.
        #[non_exhaustive]
        pub struct Pins {
            /// The GRF, for what it holds besides pins: USB PHYs, Ethernet timing, status.
            ///
            /// Its mux and pull registers belong to the pins' owners.
            pub grf: pac::Grf,
            $(
                #[doc = concat!("GPIO", $bank, "_", $group, $bit, $(", [`", stringify!($signal), "`](signal::", stringify!($signal), ")"),*)]
                pub $field: $Type,
            )*
        }

        impl Pins {
            /// Hands out the pins as they are: no mux, pull, direction or level changes.
            ///
            /// Opens the GRF's bus clock, in case a boot loader left it closed.
            #[inline]
            pub fn new(
                grf: pac::Grf,
                _gpio0: pac::Gpio0,
                _gpio1: pac::Gpio1,
                _gpio2: pac::Gpio2,
                _gpio3: pac::Gpio3,
            ) -> Self {
                clock::open_grf_bus();
                Self { grf, $($field: $Type(()),)* }
            }
        }

        impl core::fmt::Debug for Pins {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("Pins").finish_non_exhaustive()
            }
        }

        pub(super) const IDS: &[PinId] = &[$($Type::ID),*];

        /// In the order of [`IDS`], and apart from it so that routing links no text.
        pub(super) const SIGNALS: &[&[&str]] = &[$(&[$(signal::$signal::NAME),*]),*];

        $(
            #[doc = concat!("Pin GPIO", $bank, "_", $group, $bit, ".")]
            ///
            #[doc = concat!("Pull resistor: [`Pull::", stringify!($pull), "`].")]
            ///
            /// Functions:
            ///
            /// 0. GPIO
            $(#[doc = concat!("0. [`", stringify!($signal), "`](signal::", stringify!($signal), ")")])*
            #[derive(Debug)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            pub struct $Type(());

            impl $Type {
                /// Which pin this is.
                pub const ID: PinId = PinId::describe(
                    $bank,
                    $group,
                    $bit,
                    Pull::$pull,
                    <[&str]>::len(&[$(stringify!($signal)),*]) as u8,
                );
            }

            impl Sealed for $Type {}

            impl Pin for $Type {
                #[inline(always)]
                fn id(&self) -> PinId {
                    Self::ID
                }
            }

            $(
                #[diagnostic::do_not_recommend]
                impl Wired<signal::$signal> for $Type {}

                impl Carries<signal::$signal> for $Type {
                    const FUNCTION: Function = Function::$function;
                    type Set = PinSet<{ mux::set_of($Type::ID, Function::$function) }>;
                }
            )*

            impl From<$Type> for AnyPin {
                #[inline(always)]
                fn from(_: $Type) -> Self {
                    Self($Type::ID)
                }
            }

            impl TryFrom<AnyPin> for $Type {
                type Error = WrongPin;

                #[inline]
                fn try_from(pin: AnyPin) -> Result<Self, WrongPin> {
                    pin.give_up_if(Self::ID).map(Self)
                }
            }
        )*
    };
}

pub(super) use pins;
