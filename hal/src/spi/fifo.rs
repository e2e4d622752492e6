//! A transfer in which the core serves the FIFOs.

use core::future::poll_fn;
use core::ops::Range;
use core::task::Poll;

use super::controller::{Controller, DEPTH, registers};
use super::data::{Data, Frame};
use super::error::Error;
use crate::time::Instant;

/// Half of the frames under way are served while the other half keeps the wire busy.
const BATCH: usize = DEPTH / 2;

/// Exchanges the bytes in `range`, which is whole frames. At most a FIFO's worth is ever under way,
/// so neither FIFO can overflow, however late the core is.
pub(super) async fn exchange(
    controller: &mut Controller,
    data: &mut Data<'_>,
    range: Range<usize>,
    frame: Frame,
) -> Result<(), Error> {
    let (size, registers) = (frame.bytes(), registers());
    let total = range.len() / size;
    if total == 0 {
        return Ok(());
    }
    let batch = total.min(BATCH);
    controller.start(frame, batch);

    let (mut sent, mut received, mut waiting) = (0, 0, 0);
    let mut since = Instant::now();
    // A lone byte is the low half of the first pair.
    let mut pairs = [[0; 2]; DEPTH];
    while received < total {
        let count = (total - sent).min(DEPTH - (sent - received));
        data.fetch(
            range.start + sent * size,
            &mut pairs.as_flattened_mut()[..count * size],
        );
        for &pair in &pairs[..count] {
            registers
                .txdr(0)
                .write(|w| w.txdr().set(u16::from_le_bytes(pair)));
        }
        sent += count;

        let missing = batch.saturating_sub(waiting);
        (waiting, since) = wait_for(controller, batch, since, missing * size).await?;
        // The last batch is left whole, or its interrupt would never come.
        let left = total - received;
        let count = if waiting >= left {
            left
        } else {
            waiting.min(left - batch)
        };
        for pair in &mut pairs[..count] {
            *pair = registers.rxdr(0).read().rxdr().bits().to_le_bytes();
        }
        data.store(
            range.start + received * size,
            &pairs.as_flattened()[..count * size],
        );
        received += count;
        waiting -= count;
    }
    controller.stop()
}

/// Waits until the RX FIFO holds `batch` entries, and returns how many it held, and when. It leaves
/// the bus alone until the `bytes` that were missing at `since` can have come.
async fn wait_for(
    controller: &Controller,
    batch: usize,
    since: Instant,
    bytes: usize,
) -> Result<(usize, Instant), Error> {
    let mut expected = controller.expect(since, bytes);
    let (sleeps, mut has_slept) = (controller.can_sleep(), false);
    poll_fn(|context| {
        let now = Instant::now();
        if has_slept || now >= expected.due {
            let level = usize::from(registers().rxflr().read().rxflr().bits());
            if level >= batch {
                return Poll::Ready(Ok((level.min(DEPTH), now)));
            } else if now > expected.deadline {
                return Poll::Ready(Err(Error::Stalled));
            }
            expected.due = now.add_ticks(controller.timing.ticks(batch - level));
        }
        if sleeps {
            has_slept = true;
            return controller.sleep(context.waker(), expected.deadline.add_ticks(1));
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}
