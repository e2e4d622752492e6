//! The device at the other end of a port's wires.

use std::time::Duration;

use crate::soc::remote::{Remote, Step};
use crate::soc::serial::Flaw;
use crate::{Chip, Line, Port, Received, time};

/// When a [`FarEnd`] may start a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flow {
    /// Whenever it has one.
    #[default]
    None,
    /// While the port's RTS pin is low. A frame that has begun is finished.
    Rts,
    /// While the port listens and has room for the byte. No real device knows that; it is for
    /// feeding a file to a program.
    Lossless,
}

/// A modem input of a UART. Only CTS has a pin; the others go straight to MSR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModemLine {
    /// Clear to send.
    Cts,
    /// Data set ready.
    Dsr,
    /// Ring indicator.
    Ri,
    /// Data carrier detect.
    Dcd,
}

/// The device at the other end of a port's wires, from [`Chip::far_end`].
///
/// It sends and samples bit by bit, at its own rate, so a mismatch garbles. The `send` methods and
/// [`pause`](Self::pause) add to a queue that plays without gaps as simulated time passes.
///
/// ```
/// use rk3128_sim::{Chip, Line, Parity, Port, Start};
/// use std::time::Duration;
///
/// let chip = Chip::new(Start::BootLoader);
/// let far = chip.far_end(Port::Uart2);
/// far.set_line(Line::new(115_200).with_parity(Parity::Even));
/// far.send(b"AB").send_parity_error(b'x').pause(Duration::from_millis(1)).send(b"C");
/// chip.advance_until_idle();
/// assert_eq!(far.queued(), 0);
/// ```
#[derive(Clone, Debug)]
pub struct FarEnd {
    chip: Chip,
    port: Port,
}

impl FarEnd {
    pub(crate) fn new(chip: Chip, port: Port) -> Self {
        Self { chip, port }
    }

    /// Sets the rate and format, from the next frame on.
    pub fn set_line(&self, line: Line) -> &Self {
        self.change(|remote| remote.line = Some(line))
    }

    /// Uses whatever rate and format the port has, until the next [`set_line`](Self::set_line).
    /// While the port has no baud clock, nothing is sent.
    pub fn follow_port(&self) -> &Self {
        self.change(|remote| remote.line = None)
    }

    /// Sets when it may start a frame.
    pub fn set_flow(&self, flow: Flow) -> &Self {
        self.change(|remote| remote.flow = flow)
    }

    /// Asserts or releases a modem line, at once. For later, use [`Chip::after`].
    pub fn set_modem_line(&self, line: ModemLine, asserted: bool) -> &Self {
        self.change(|remote| remote.modem[line as usize] = asserted)
    }

    /// Holds the port's RX low, or lets go of it, at once. The queue plays on, unheard.
    pub fn hold_low(&self, low: bool) -> &Self {
        self.change(|remote| remote.held_low = low)
    }

    /// Queues bytes.
    pub fn send(&self, bytes: &[u8]) -> &Self {
        self.change(|remote| remote.queue(bytes.iter().map(|&byte| Step::Frame(byte, None))))
    }

    /// Queues a byte with its parity bit inverted.
    ///
    /// # Panics
    /// If the far end's format has no parity bit.
    #[track_caller]
    pub fn send_parity_error(&self, byte: u8) -> &Self {
        let has_parity = self.chip.soc().far_end_has_parity(self.port);
        assert!(
            has_parity,
            "a parity error needs a parity bit: call `set_line` with one first"
        );
        self.change(|remote| remote.queue([Step::Frame(byte, Some(Flaw::Parity))]))
    }

    /// Queues a byte whose stop bit is low when sampled, and then one idle bit.
    pub fn send_framing_error(&self, byte: u8) -> &Self {
        self.change(|remote| remote.queue([Step::Frame(byte, Some(Flaw::Framing))]))
    }

    /// Queues a low line for `length`, and then one idle bit. A receiver sees a break if that is
    /// at least a frame.
    pub fn send_break(&self, length: Duration) -> &Self {
        self.change(|remote| remote.queue_break(time::picos(length)))
    }

    /// Queues an idle line for `length`.
    pub fn pause(&self, length: Duration) -> &Self {
        self.change(|remote| remote.queue_pause(time::picos(length)))
    }

    /// Sends `pattern` over and over whenever the queue is empty, until [`stop`](Self::stop).
    pub fn send_forever(&self, pattern: &[u8]) -> &Self {
        self.change(|remote| remote.repeat(pattern))
    }

    /// Empties the queue and ends endless traffic. What has begun is finished.
    pub fn stop(&self) -> &Self {
        self.change(Remote::stop)
    }

    /// How many frames, breaks and pauses have not yet finished.
    pub fn queued(&self) -> usize {
        self.chip.soc().channel(self.port).remote.queued()
    }

    /// Whether it sees the port's RTS asserted, that is, the pin low.
    pub fn rts(&self) -> bool {
        !self.chip.soc().pads.is_high(self.port.rts())
    }

    /// Whether it sees the port's DTR asserted. The signal has no pin.
    pub fn dtr(&self) -> bool {
        self.chip.soc().channel(self.port).uart.dtr()
    }

    /// Removes and returns the frames received so far. They pile up until taken.
    pub fn take_received(&self) -> Vec<Received> {
        self.chip
            .soc()
            .channel_mut(self.port)
            .remote
            .take_received()
            .collect()
    }

    /// Like [`take_received`](Self::take_received), as a terminal shows it: garbled frames give
    /// whatever bits were sampled, and a break gives a zero.
    pub fn take_bytes(&self) -> Vec<u8> {
        let mut soc = self.chip.soc();
        soc.channel_mut(self.port)
            .remote
            .take_received()
            .map(|frame| frame.byte)
            .collect()
    }

    fn change(&self, change: impl FnOnce(&mut Remote)) -> &Self {
        self.chip
            .change(|soc| change(&mut soc.channel_mut(self.port).remote));
        self
    }
}
