//! Learning the settings of a port that is already running.

use super::receive::Marks;
use super::setup::take_over;
use super::{Hardware, HeldOutputs, Outputs, Setup, lock, registers};
use crate::clock;
use crate::pac::uart0::{lcr, srt};
use crate::time::{Instant, TICKS_PER_SECOND};
use crate::uart::config::{Line, Pauses, Search};
use crate::uart::wiring::Wired;
use crate::uart::{
    Config, ConfigError, DataBits, DmaMode, Error, FlowControl, Parity, Port, RxTrigger, StopBits,
    TxTrigger,
};

/// Time for a frame on its way in to end, at 50 baud.
const FRAME_LIMIT_TICKS: u64 = TICKS_PER_SECOND as u64 / 4;

/// Takes a running port over without a reset, keeping its clock, its format and its input.
pub fn adopt(port: Port, wired: Wired) -> Result<(), ConfigError> {
    if !clock::is_clocked(port) {
        return Err(ConfigError::NotRunning);
    }
    let uart = registers(port);
    let loses_input = uart.lcr().read().div_lat_access().bit()
        && uart.usr().read().receive_fifo_not_empty().bit();
    // Status read while the loader's bytes leave must be understood in the loader's FIFO mode.
    lock(port, |hardware| {
        (hardware.state.setup.line, hardware.state.setup.outputs) = hardware.read_settings();
        hardware.state.marks = Marks::NONE;
    });
    take_over(port, wired).map_err(|_| ConfigError::TxStuck)?;
    let held = HeldOutputs::new(port);
    lock(port, |hardware| {
        if loses_input {
            hardware.state.marks = Marks::NONE;
            hardware.state.backlog.push(Err(Error::Overrun));
        }
        let Setup { line, outputs, .. } = hardware.state.setup;
        let divisor = hardware.read_divisor()?;
        let plan = clock::plan_in_use(port, divisor).ok_or(ConfigError::NotRunning)?;
        let config = Config::of(line, Search::DEFAULT, Pauses::DEFAULT);
        hardware.state.setup = Setup::new(&config, outputs, &plan);
        hardware.write_interrupt_enables();
        Ok::<(), ConfigError>(())
    })?;
    drop(held);
    wired.connect(port);
    Ok(())
}

impl Hardware<'_> {
    /// FCR cannot be read, but its shadow registers can. Test modes are not adopted.
    fn read_settings(&self) -> (Line, Outputs) {
        let uart = self.registers;
        let (format, control) = (uart.lcr().read(), uart.mcr().read());
        let data_bits = match format.data_length_sel().variant() {
            lcr::DataLengthSel::Five => DataBits::Five,
            lcr::DataLengthSel::Six => DataBits::Six,
            lcr::DataLengthSel::Seven => DataBits::Seven,
            lcr::DataLengthSel::Eight => DataBits::Eight,
        };
        let fifo = uart.sfe().read().shadow_fifo_en().bit();
        let irda = control.sir_mode_en().bit();
        let automatic = control.auto_flow_ctrl_en().bit() && fifo && !irda;
        let line = Line {
            data_bits,
            parity: match (format.parity_en().bit(), format.even_parity_sel().bit()) {
                (false, _) => Parity::None,
                (true, true) => Parity::Even,
                (true, false) => Parity::Odd,
            },
            stop_bits: match (format.stop_bits_num().bit(), data_bits) {
                (false, _) => StopBits::One,
                (true, DataBits::Five) => StopBits::OneAndHalf,
                (true, _) => StopBits::Two,
            },
            flow_control: match (automatic, control.req_to_send().bit()) {
                (false, _) => FlowControl::None,
                (true, false) => FlowControl::Cts,
                (true, true) => FlowControl::RtsCts,
            },
            fifo,
            rx_trigger: match uart.srt().read().shadow_rcvr_trigger().variant() {
                srt::RcvrTrigger::OneByte => RxTrigger::One,
                srt::RcvrTrigger::QuarterFull => RxTrigger::Quarter,
                srt::RcvrTrigger::HalfFull => RxTrigger::Half,
                srt::RcvrTrigger::TwoLessThanFull => RxTrigger::AlmostFull,
            },
            dma_mode: match uart.sdmam().read().shadow_dma_mode().bit() {
                false => DmaMode::Single,
                true => DmaMode::Burst,
            },
            irda,
            // These go with the loader's interrupts, which are all turned off.
            programmable_thre: false,
            tx_trigger: TxTrigger::Empty,
            loopback: false,
        };
        let outputs = Outputs {
            dtr: control.data_terminal_ready().bit(),
            rts: control.req_to_send().bit(),
            out1: control.out1().bit(),
            out2: control.out2().bit(),
        };
        (line, outputs)
    }

    /// The divisor can be read only while the UART is not busy. For these few accesses loopback
    /// keeps a new frame from making it so, which would leave the latch stuck open.
    fn read_divisor(&mut self) -> Result<u16, ConfigError> {
        let uart = self.registers;
        // With the latch left open, the bytes behind it are out of reach.
        if uart.lcr().read().div_lat_access().bit_is_clear() {
            self.set_input_aside();
        }
        self.note_modem_changes();
        self.state.setup.write_modem_control(uart, true);
        let divisor = self.set_latch(true).and_then(|()| {
            let bytes = [
                uart.dll().read().bits() as u8,
                uart.dlh().read().bits() as u8,
            ];
            self.set_latch(false).map(|()| u16::from_le_bytes(bytes))
        });
        self.state.setup.write_modem_control(uart, false);
        uart.msr().read();
        divisor
    }

    /// Waits for a frame that loopback has cut in two, and reports it as lost. The busy flag lags
    /// behind a start bit, so only reading LCR back shows that the write took.
    fn set_latch(&mut self, open: bool) -> Result<(), ConfigError> {
        let uart = self.registers;
        let deadline = Instant::now().add_ticks(FRAME_LIMIT_TICKS);
        while !deadline.has_passed() {
            if uart.usr().read().uart_busy().bit() || self.line_status().data_ready() {
                self.state.backlog.push(Err(Error::Overrun));
                self.drop_fifo_input();
                continue;
            }
            uart.lcr().modify(|_, w| w.div_lat_access().bit(open));
            if uart.lcr().read().div_lat_access().bit() == open {
                return Ok(());
            }
        }
        Err(ConfigError::NotResponding)
    }
}
