//! The questions under "Where the manual is silent" in docs/uart.md, each put to a port in loopback.

use rk3128_hal::pac::uart0::lsr;
use rk3128_hal::uart::Port;

use crate::loopback::{FLOOD, FRAME_BITS, Loopback};
use crate::report::Answer;

#[derive(Clone, Copy)]
pub struct Experiment {
    pub subject: &'static str,
    pub run: fn(&Loopback<'_>) -> Answer,
    /// What the model answers with its default options.
    pub assumed: fn(Port) -> Answer,
}

pub const COUNT: usize = 11;

pub const EXPERIMENTS: [Experiment; COUNT] = [
    Experiment {
        subject: "bytes that the RX FIFO holds",
        run: depth,
        assumed: |port| Answer::Number(port.fifo_depth() as u32),
    },
    Experiment {
        subject: "RFL when full",
        run: full_rx_level,
        assumed: |_| Answer::Number(0),
    },
    Experiment {
        subject: "TFL when full",
        run: full_tx_level,
        assumed: |_| Answer::Number(0),
    },
    Experiment {
        subject: "reading RBR clears an overrun",
        run: |looped| {
            rbr_clears(
                looped,
                || looped.send(FLOOD),
                |lsr| lsr.overrun_error().bit(),
            )
        },
        assumed: |_| Answer::NO,
    },
    Experiment {
        subject: "reading RBR clears a break",
        run: |looped| rbr_clears(looped, || send_break(looped), |lsr| lsr.break_int().bit()),
        assumed: |_| Answer::NO,
    },
    Experiment {
        subject: "unread input makes it busy",
        run: busy_with_input,
        assumed: |_| Answer::YES,
    },
    Experiment {
        subject: "automatic RTS returns",
        run: automatic_rts,
        assumed: |_| WHEN_EMPTY,
    },
    Experiment {
        subject: "USR's flags work without FIFOs",
        run: status_without_fifos,
        assumed: |_| Answer::YES,
    },
    Experiment {
        subject: "RX FIFO reset works without FIFOs",
        run: reset_without_fifos,
        assumed: |_| Answer::YES,
    },
    Experiment {
        subject: "IrDA mode loops back",
        run: infrared,
        assumed: |_| Answer::YES,
    },
    Experiment {
        subject: "time-out seen over an empty FIFO",
        run: empty_timeout,
        assumed: |_| Answer::NO,
    },
];

const WHEN_EMPTY: Answer = Answer::Words("when empty");
const NO_LOOPBACK: Answer = Answer::Words("nothing came");

fn depth(looped: &Loopback<'_>) -> Answer {
    looped.send(FLOOD);
    Answer::Number(looped.drain())
}

/// The whole register, as the PAC's field may be narrower than the chip's.
fn full_rx_level(looped: &Loopback<'_>) -> Answer {
    looped.send(looped.depth);
    Answer::Number(looped.uart.rfl().read().bits())
}

fn full_tx_level(looped: &Loopback<'_>) -> Answer {
    let uart = looped.uart;
    uart.htx().write(|w| w.halt_tx_en().set_bit());
    looped.wait(1);
    (0..looped.depth).for_each(|_| looped.write());
    looped.wait(FRAME_BITS);
    let (level, has_leaked) = (uart.tfl().read().bits(), looped.has_input());
    uart.htx().reset();
    looped.wait(looped.depth * FRAME_BITS);
    match has_leaked {
        true => Answer::Words("HTX is ignored"),
        false => Answer::Number(level),
    }
}

fn send_break(looped: &Loopback<'_>) {
    for is_on in [true, false] {
        looped
            .uart
            .sbcr()
            .write(|w| w.shadow_break_ctrl().bit(is_on));
        looped.wait(2 * FRAME_BITS);
    }
}

/// Provokes an error twice: to see that its flag rises at all, and then with a read of RBR first.
fn rbr_clears(looped: &Loopback<'_>, provoke: impl Fn(), flag: fn(&lsr::R) -> bool) -> Answer {
    provoke();
    if !flag(&looped.uart.lsr().read()) {
        return Answer::Words("no flag rose");
    }
    looped.clear();
    provoke();
    looped.uart.rbr().read();
    (!flag(&looped.uart.lsr().read())).into()
}

fn busy_with_input(looped: &Loopback<'_>) -> Answer {
    looped.send(1);
    looped.wait(FRAME_BITS);
    match looped.has_input() {
        true => looped.uart.usr().read().uart_busy().bit().into(),
        false => NO_LOOPBACK,
    }
}

/// Loopback joins RTS to CTS, which MSR shows.
fn automatic_rts(looped: &Loopback<'_>) -> Answer {
    let uart = looped.uart;
    uart.fcr()
        .write(|w| w.fifo_en().set_bit().rcvr_trigger().half_full());
    uart.mcr()
        .modify(|_, w| w.auto_flow_ctrl_en().set_bit().req_to_send().set_bit());
    let is_asserted = || {
        looped.wait(1);
        uart.msr().read().clear_to_send().bit()
    };
    if uart.mcr().read().auto_flow_ctrl_en().bit_is_clear() {
        return Answer::Words("no such mode");
    }
    for _ in 0..looped.depth {
        if is_asserted() {
            looped.send(1);
        }
    }
    if is_asserted() {
        return Answer::Words("it never drops");
    }
    // Two bytes, in case one was on its way as RTS dropped.
    uart.rbr().read();
    uart.rbr().read();
    if is_asserted() {
        return Answer::Words("below trigger");
    }
    looped.drain();
    match is_asserted() {
        true => WHEN_EMPTY,
        false => Answer::Words("never"),
    }
}

fn status_without_fifos(looped: &Loopback<'_>) -> Answer {
    looped.uart.fcr().reset();
    let idle = looped.uart.usr().read();
    looped.send(1);
    if !looped.has_input() {
        return NO_LOOPBACK;
    }
    let has_room = idle.trans_fifo_not_full().bit() && idle.trans_fifo_empty().bit();
    let shows_input = looped.uart.usr().read().receive_fifo_not_empty().bit();
    (has_room && idle.receive_fifo_not_empty().bit_is_clear() && shows_input).into()
}

fn reset_without_fifos(looped: &Loopback<'_>) -> Answer {
    looped.uart.fcr().reset();
    looped.send(1);
    if !looped.has_input() {
        return NO_LOOPBACK;
    }
    looped.uart.srr().write(|w| w.rcvr_fifo_reset().set_bit());
    looped.wait(1);
    (!looped.has_input()).into()
}

/// Whether the pulses reach a pin cannot be seen from inside, but whether the mode exists can.
fn infrared(looped: &Loopback<'_>) -> Answer {
    if looped.has_tx_pin {
        return Answer::Open("would drive TX");
    }
    let uart = looped.uart;
    uart.mcr().modify(|_, w| w.sir_mode_en().set_bit());
    looped.wait(2 * FRAME_BITS);
    looped.clear();
    looped.send(1);
    let is_on = uart.mcr().read().sir_mode_en().bit();
    (is_on && looped.has_input() && uart.rbr().read().bits() == 0x55).into()
}

/// Takes the only byte away at each moment around its time-out, by a read and by a FIFO reset.
fn empty_timeout(looped: &Loopback<'_>) -> Answer {
    const CHARACTER_TIMEOUT: u32 = 0xC;
    let uart = looped.uart;
    uart.fcr()
        .write(|w| w.fifo_en().set_bit().rcvr_trigger().half_full());
    uart.ier()
        .write(|w| w.receive_data_available_int_en().set_bit());
    let times_out = || uart.iir().read().bits() & 0xF == CHARACTER_TIMEOUT;
    let mut has_timed_out = false;
    // The byte itself and four more frames, of 9 to 12 bits each.
    for (bits, by_reading) in (40..70).flat_map(|bits| [(bits, true), (bits, false)]) {
        looped.write();
        looped.wait(bits);
        has_timed_out |= times_out();
        if by_reading {
            uart.rbr().read();
        } else {
            uart.srr().write(|w| w.rcvr_fifo_reset().set_bit());
        }
        looped.wait(4 * FRAME_BITS);
        if times_out() && !looped.has_input() {
            uart.rbr().read();
            return Answer::YES;
        }
    }
    match has_timed_out {
        true => Answer::NO,
        false => Answer::Words("no time-out"),
    }
}
