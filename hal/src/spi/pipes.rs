//! A transfer in which DMA serves the FIFOs.

use core::future::poll_fn;
use core::pin::pin;
use core::task::Poll;
use core::time::Duration;

use super::controller::{Controller, DEPTH, registers};
use super::data::Data;
use super::error::Error;
use crate::chip::Block;
use crate::dma::{Endpoint, Pipe, Width};
use crate::time::{Instant, alarm};

/// In entries of two bytes. The TX FIFO has room for two, should the DMA controller serve a request
/// that it remembers from before.
const BURST: u8 = 8;
const BURST_BYTES: usize = 2 * BURST as usize;
/// Anything shorter is not worth two channels' start.
const SHORTEST: usize = 32;
/// Ample for a channel to start and serve one burst.
const ONE_BURST: Duration = Duration::from_micros(100);
const TX_REQUEST: u8 = Block::Spi.dma_tx().unwrap();
const RX_REQUEST: u8 = Block::Spi.dma_rx().unwrap();

#[derive(Debug)]
pub(super) struct Pipes {
    pub tx: Pipe,
    pub rx: Pipe,
    is_running: bool,
}

impl Pipes {
    pub fn new(tx: Pipe, rx: Pipe) -> Self {
        let mut pipes = Self {
            tx,
            rx,
            is_running: false,
        };
        pipes.forget_request();
        pipes
    }

    /// Exchanges the whole bursts that `data` begins with, and returns how many bytes those were.
    /// With `sleeps`, the task is polled again only when it is woken.
    pub async fn exchange(
        &mut self,
        controller: &mut Controller,
        data: &mut Data<'_>,
        sleeps: bool,
    ) -> Result<usize, Error> {
        let total = data.len() / BURST_BYTES * BURST_BYTES;
        if total < SHORTEST {
            return Ok(0);
        }
        let registers = registers();
        let to = endpoint(registers.txdr(0).address(), TX_REQUEST);
        let from = endpoint(registers.rxdr(0).address(), RX_REQUEST);
        registers
            .dmatdlr()
            .write(|w| w.tdl().set(DEPTH as u8 - 2 * BURST));
        registers.dmardlr().write(|w| w.rdl().set(BURST - 1));
        registers
            .dmacr()
            .write(|w| w.tde().set_bit().rde().set_bit());
        // Last, since a setting may not take effect while the controller is enabled.
        controller.start(data.frame, BURST.into());
        self.is_running = true;

        // A buffer is whole cache lines, and so whole bursts.
        let capacity = self.tx.capacity().min(self.rx.capacity());
        for at in (0..total).step_by(capacity) {
            let length = capacity.min(total - at);
            self.rx.receive(from, length)?;
            self.tx.send(to, length, |bytes| data.fetch(at, bytes))?;
            data.store(at, self.finish(controller, length, sleeps).await?);
        }
        self.is_running = false;
        registers.dmacr().reset();
        controller.stop().map(|()| total)
    }

    /// Ends a transfer early. The receiver first takes what is still to come.
    pub fn halt(&mut self, controller: &Controller) {
        if !core::mem::take(&mut self.is_running) {
            return;
        }
        let registers = registers();
        self.tx.abort();
        // The controller's own stop reports a stall.
        let _ = controller.spin_until(|| {
            let status = registers.sr().read();
            let is_idle = status.tfe().bit() && !status.bsf().bit();
            is_idle && registers.rxflr().read().rxflr().bits() < BURST || self.rx.is_done()
        });
        self.rx.abort();
        registers.dmacr().reset();
        self.forget_request();
    }

    /// The DMA controller may remember a request that nobody served, and this chip's cannot be told
    /// to forget it. The next transfer would begin with a burst of nothing, so it is used up here.
    fn forget_request(&mut self) {
        let harmless = endpoint(registers().rxflr().address(), RX_REQUEST);
        // An error comes again with the first transfer.
        if self.rx.receive(harmless, BURST_BYTES).is_ok() {
            let deadline = Instant::now() + ONE_BURST;
            while !deadline.has_passed() && !self.rx.is_done() {}
            self.rx.abort();
        }
    }

    /// If either channel fails, the other waits for ever, so both are watched.
    async fn finish(
        &mut self,
        controller: &Controller,
        length: usize,
        sleeps: bool,
    ) -> Result<&[u8], Error> {
        let expected = controller.expect(Instant::now(), length);
        let (mut sending, mut receiving) = (pin!(self.tx.finish()), pin!(self.rx.finish()));
        let mut is_sent = false;
        poll_fn(|context| {
            let now = Instant::now();
            if !sleeps && now < expected.due {
                context.waker().wake_by_ref();
                return Poll::Pending;
            }
            if let Poll::Ready(received) = receiving.as_mut().poll(context) {
                return Poll::Ready(Ok(received?));
            }
            is_sent = is_sent || sending.as_mut().poll(context)?.is_ready();
            if now > expected.deadline {
                return Poll::Ready(Err(Error::Stalled));
            } else if sleeps {
                alarm::wake_at(expected.deadline.add_ticks(1), context.waker());
            } else {
                context.waker().wake_by_ref();
            }
            Poll::Pending
        })
        .await
    }
}

fn endpoint(address: u32, request: u8) -> Endpoint {
    // SAFETY: a register of the controller, which the driver owns, and which never reaches memory.
    unsafe { Endpoint::new(address, request, Width::HalfWord, BURST) }
}
