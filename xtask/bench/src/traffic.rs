//! What moving bytes costs, counted on the model.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Result, ensure};
use rk3128_emulator::Program;
use rk3128_sim::{Direction, Line};

use crate::board::{Board, PORT};
use crate::protocol::{BAUD, Driver, HALF_FIFO, Job, LONG, SHORT, TRIGGERS, byte_at};

pub struct Sending {
    pub accesses_per_byte: f64,
    pub percent_in_use: f64,
}

pub fn send(program: &Program, driver: Driver) -> Result<Sending> {
    let mut board = start(program, Job::Send, driver as usize)?;
    // Reading a register again, with no write since, is waiting.
    let count = Rc::new(RefCell::new((0u32, HashSet::new())));
    let tally = count.clone();
    board.chip.trace(move |access| {
        let (count, read) = &mut *tally.borrow_mut();
        let counts = match access.direction {
            Direction::Read => read.insert(access.address),
            Direction::Write => {
                read.clear();
                true
            }
        };
        *count += u32::from(counts);
    });
    board.resume()?;
    board.chip.advance_until_idle();

    let frames = board.far_end.take_received();
    ensure!(
        frames.iter().map(|frame| frame.byte).eq(stream(0..SHORT)),
        "wrong bytes were sent"
    );
    let span = frames[SHORT - 1].time - frames[0].time;
    let busy = Line::new(BAUD).frame_time() * (SHORT - 1) as u32;
    let accesses = count.borrow().0;
    finish(&board)?;
    Ok(Sending {
        accesses_per_byte: f64::from(accesses) / SHORT as f64,
        percent_in_use: 100.0 * busy.div_duration_f64(span),
    })
}

/// Accesses per byte, none excluded, when each read finds the FIFO half full.
pub fn receive(program: &Program, driver: Driver) -> Result<f64> {
    let mut board = start(program, Job::Receive, driver as usize)?;
    for done in (0..SHORT).step_by(HALF_FIFO) {
        board.far_end.send(&stream(done..done + HALF_FIFO));
        board
            .chip
            .advance(Line::new(BAUD).frame_time() * (HALF_FIFO as u32 + 1));
        ensure!(
            board.resume()? == done + HALF_FIFO,
            "a read left bytes in the FIFO"
        );
    }
    finish(&board)?;
    Ok(board.chip.counts().total() as f64 / SHORT as f64)
}

pub fn interrupts_per_kib_sent(program: &Program) -> Result<f64> {
    fewest_interrupts(program, Job::SendByInterrupt, |board| {
        board.resume()?;
        Ok(board.far_end.take_bytes() == stream(0..SHORT))
    })
}

pub fn interrupts_per_kib_received(program: &Program) -> Result<f64> {
    fewest_interrupts(program, Job::ReceiveByInterrupt, |board| {
        board.far_end.send(&stream(0..SHORT));
        Ok(board.resume()? == SHORT)
    })
}

/// Among the triggers at which `transfer` loses nothing.
fn fewest_interrupts(
    program: &Program,
    job: Job,
    transfer: impl Fn(&mut Board) -> Result<bool>,
) -> Result<f64> {
    let mut fewest = None::<u64>;
    for trigger in 0..TRIGGERS {
        let mut board = start(program, job, trigger)?;
        if transfer(&mut board)? {
            finish(&board)?;
            let taken = board.chip.counts().interrupts(PORT.interrupt());
            let floor = SHORT / (2 * HALF_FIFO + 2);
            ensure!(taken >= floor as u64, "the program polled for its bytes");
            fewest = Some(fewest.map_or(taken, |fewest| fewest.min(taken)));
        }
    }
    let fewest = fewest.ok_or_else(|| anyhow::anyhow!("every trigger loses bytes"))?;
    Ok(fewest as f64 * 1024.0 / SHORT as f64)
}

/// The bytes lost in both directions together. The far end never pauses and ignores RTS.
pub fn lost_in_duplex(program: &Program, latency: Duration) -> Result<f64> {
    let mut board = start(program, Job::Duplex, 0)?;
    let bytes = stream(0..LONG);
    board.chip.set_interrupt_latency(latency);
    board.far_end.send(&bytes);
    let received = board.resume()?;
    let sent = board.far_end.take_bytes();
    ensure!(sent.len() < LONG || sent == bytes, "wrong bytes were sent");
    Ok((LONG.abs_diff(received) + LONG.abs_diff(sent.len())) as f64)
}

fn start(program: &Program, job: Job, variant: usize) -> Result<Board> {
    let board = Board::start(program, job, variant)?;
    board.chip.advance(Duration::from_micros(100));
    board.complaints();
    board.chip.reset_counts();
    Ok(board)
}

pub fn finish(board: &Board) -> Result<()> {
    let complaints = board.complaints();
    ensure!(
        complaints.is_empty(),
        "the model objects: {}",
        complaints.join("; ")
    );
    Ok(())
}

pub fn stream(positions: std::ops::Range<usize>) -> Vec<u8> {
    positions.map(byte_at).collect()
}
