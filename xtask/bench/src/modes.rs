//! What a stream costs the core in each of the UART driver's modes, DMA among them.

use std::time::Duration;

use anyhow::{Result, ensure};
use rk3128_emulator::Program;
use rk3128_sim::Line;

use crate::Figures;
use crate::board::{Board, PORT};
use crate::protocol::{BAUD, Job, LONG, MODES, Mode, SHORT};
use crate::report::Target::{self, AtLeast, AtMost};
use crate::traffic::{finish, stream};

/// The core's virtual timer, and the DMA controller's two lines.
const OTHER_INTERRUPTS: [u16; 3] = [27, 32, 33];

impl Figures {
    pub(crate) fn count_modes(&mut self, program: &Program) -> Result<()> {
        let both_ways = |mode, length| -> Result<_> {
            let cost = |lengths| transfer(program, mode, lengths, Duration::ZERO);
            let costs = [cost([length, 0])?, cost([0, length])?];
            ensure!(
                costs.iter().all(|cost| cost.bytes_lost == 0.0),
                "bytes were lost"
            );
            Ok(costs)
        };
        // A task takes an interrupt for each wake. A call that sleeps in place can do without.
        let [sent, received] = both_ways(Mode::AsyncDma, LONG)?;
        let late = transfer(program, Mode::Dma, [LONG; 2], Duration::from_millis(1))?;
        for (key, measure, target, value) in [
            (
                "dma_accesses_per_byte_sent",
                "DMA: the core's accesses per byte sent",
                AtMost(0.02),
                sent.accesses_per_byte,
            ),
            (
                "dma_accesses_per_byte_received",
                "DMA: the core's accesses per byte received",
                AtMost(0.02),
                received.accesses_per_byte,
            ),
            (
                "dma_interrupts_per_kib_sent",
                "DMA: interrupts per KiB sent",
                AtMost(1.0),
                sent.interrupts_per_kib,
            ),
            (
                "dma_interrupts_per_kib_received",
                "DMA: interrupts per KiB received",
                AtMost(1.0),
                received.interrupts_per_kib,
            ),
            (
                "dma_line_in_use_percent",
                "DMA: line in use while sending 1 MiB, %",
                AtLeast(99.9),
                sent.percent_in_use,
            ),
            (
                "dma_bytes_lost",
                "DMA: bytes lost in 1 MiB each way, 1 ms interrupt latency",
                AtMost(0.0),
                late.bytes_lost,
            ),
        ] {
            self.add(key, measure, target, &[value]);
        }
        let mut by_dma = Some([sent, received]);
        for mode in MODES {
            let (name, length) = match mode {
                Mode::Blocking => ("blocking", SHORT),
                Mode::Buffered => ("buffered", SHORT),
                Mode::Async => ("async", SHORT),
                Mode::Dma => ("dma", LONG / 8),
                Mode::AsyncDma => ("async_dma", LONG),
            };
            let known = by_dma.take_if(|_| matches!(mode, Mode::AsyncDma));
            let costs = known.map_or_else(|| both_ways(mode, length), Ok)?;
            for (direction, cost) in ["sent", "received"].into_iter().zip(costs) {
                self.add(
                    format!("{name}_instructions_per_byte_{direction}").leak(),
                    format!(
                        "instructions per byte {direction}, {}",
                        name.replace('_', " ")
                    )
                    .leak(),
                    Target::None,
                    &[cost.instructions_per_byte],
                );
            }
        }
        Ok(())
    }
}

struct Cost {
    accesses_per_byte: f64,
    interrupts_per_kib: f64,
    instructions_per_byte: f64,
    /// Of the TX line, from the first start bit to the last.
    percent_in_use: f64,
    bytes_lost: f64,
}

/// Sends and receives that many bytes at once. The far end never pauses and ignores RTS.
fn transfer(
    program: &Program,
    mode: Mode,
    [to_send, to_receive]: [usize; 2],
    latency: Duration,
) -> Result<Cost> {
    let mut board = Board::start(program, Job::Transfer, mode as usize)?;
    board.answer(to_send as u32)?;
    board.answer(to_receive as u32)?;
    board.chip.set_interrupt_latency(latency);
    board.chip.reset_counts();
    board.far_end.send(&stream(0..to_receive));
    let before = board.cpu.instructions();
    board.resume()?;
    let (instructions, counts) = (board.cpu.instructions() - before, board.chip.counts());
    let received = board.resume()?;

    let frames = board.far_end.take_received();
    let sent = frames.iter().map(|frame| frame.byte);
    ensure!(
        frames.len() < to_send || sent.eq(stream(0..to_send)),
        "wrong bytes were sent"
    );
    let bytes_lost = (to_send - frames.len() + to_receive - received) as f64;
    if bytes_lost == 0.0 {
        finish(&board)?;
    }
    let percent_in_use = match &frames[..] {
        [first, .., last] => {
            let busy = Line::new(BAUD).frame_time() * (frames.len() - 1) as u32;
            100.0 * busy.div_duration_f64(last.time - first.time)
        }
        _ => 0.0,
    };
    let lines = OTHER_INTERRUPTS.into_iter().chain([PORT.interrupt()]);
    let interrupts: u64 = lines.map(|line| counts.interrupts(line)).sum();
    let bytes = (to_send + to_receive) as f64;
    Ok(Cost {
        accesses_per_byte: counts.total() as f64 / bytes,
        interrupts_per_kib: interrupts as f64 * 1024.0 / bytes,
        instructions_per_byte: instructions as f64 / bytes,
        percent_in_use,
        bytes_lost,
    })
}
