//! Cuts a list of operations into the hardware's commands, and always ends with a free bus.

use core::mem;

use embedded_hal::i2c::Operation;

use super::address::Header;
use super::lines::Lines;
use super::master::{Load, Master, PREFIX};
use super::{Address, Error};
use crate::cpu::spin_on;

pub(super) async fn run(
    master: &mut Master,
    lines: &mut Lines,
    address: Address,
    operations: &mut [Operation<'_>],
) -> Result<(), Error> {
    wind_up(master);
    let header = address.header()?;
    let mut runs = operations.chunk_by(|a, b| is_read(a) == is_read(b));
    if runs.any(|run| run.iter().all(is_read) && length(run) == 0) {
        return Err(Error::EmptyRead);
    }
    lines.check(&master.timing)?;

    let guard = WindUp(master);
    let outcome = messages(guard.0, header, operations).await;
    guard.0.finish().await?;
    // A device that has seized SDA meanwhile has forged every ACK and bit since.
    match lines.check(&guard.0.timing) {
        Err(Error::SdaLow) if outcome.is_ok() => Err(Error::SdaLow),
        _ => outcome,
    }
}

/// Ends a transaction whose future is dropped.
struct WindUp<'a>(&'a mut Master);

impl Drop for WindUp<'_> {
    fn drop(&mut self) {
        wind_up(self.0);
    }
}

/// Ends what a dropped or leaked future has left. The bytes under way are completed, since a byte
/// that is cut short could reach the device with wrong bits.
pub(super) fn wind_up(master: &mut Master) {
    if !master.is_idle() {
        let is_bound = mem::take(&mut master.is_bound);
        // If the bus is stuck, the next transaction says so.
        let _ = spin_on(master.finish());
        master.is_bound = is_bound;
    }
}

/// Neighbours of one kind make one message.
async fn messages(
    master: &mut Master,
    header: Header,
    mut operations: &mut [Operation<'_>],
) -> Result<(), Error> {
    while !operations.is_empty() {
        let (writes, rest) = split_before(operations, is_read);
        let (reads, rest) = split_before(rest, |operation| !is_read(operation));
        operations = rest;

        // A short write, and the low byte of a 10-bit address, go out with the read's command.
        let prefix_length = length(writes) + usize::from(header.second.is_some());
        let is_prefix = !reads.is_empty() && (1..=PREFIX).contains(&prefix_length);
        if !is_prefix && !writes.is_empty() {
            write(master, header, writes).await?;
        }
        if !reads.is_empty() {
            let on_nack = if is_prefix && length(writes) > 0 {
                Error::Nack
            } else {
                Error::AddressNack
            };
            let prefix = header.second.into_iter().chain(written(writes));
            let prefix = Load::of(prefix.take(if is_prefix { PREFIX } else { 0 }));
            read(master, header, &prefix, on_nack, reads).await?;
        }
    }
    Ok(())
}

/// Each load is gathered while the one before is on the bus.
async fn write(master: &mut Master, header: Header, writes: &[Operation<'_>]) -> Result<(), Error> {
    master.address(&Load::of([header.first].into_iter().chain(header.second)));
    let mut bytes = written(writes);
    loop {
        let load = Load::of(&mut bytes);
        master.wait().await?;
        if load.bytes().is_empty() {
            return Ok(());
        }
        master.write(&load);
    }
}

/// Each load is handed out while the next is on the bus.
async fn read(
    master: &mut Master,
    header: Header,
    prefix: &Load,
    on_nack: Error,
    reads: &mut [Operation<'_>],
) -> Result<(), Error> {
    let mut left = length(reads);
    let mut places = reads.iter_mut().flat_map(|operation| match operation {
        Operation::Read(buffer) => &mut **buffer,
        Operation::Write(_) => &mut [],
    });
    master.begin_read(header.first, prefix, on_nack, left);
    while left > 0 {
        master.wait().await?;
        let load = master.received(left);
        left -= load.bytes().len();
        if left > 0 {
            master.continue_read(left);
        }
        for (&byte, place) in load.bytes().iter().zip(&mut places) {
            *place = byte;
        }
    }
    Ok(())
}

fn split_before<T>(items: &mut [T], ends: impl Fn(&T) -> bool) -> (&mut [T], &mut [T]) {
    let end = items.iter().position(ends).unwrap_or(items.len());
    items.split_at_mut(end)
}

fn is_read(operation: &Operation<'_>) -> bool {
    matches!(operation, Operation::Read(_))
}

fn bytes_of<'a>(operation: &'a Operation<'_>) -> &'a [u8] {
    match operation {
        Operation::Read(bytes) => bytes,
        Operation::Write(bytes) => bytes,
    }
}

fn length(operations: &[Operation<'_>]) -> usize {
    operations.iter().map(|each| bytes_of(each).len()).sum()
}

fn written(writes: &[Operation<'_>]) -> impl Iterator<Item = u8> {
    writes.iter().flat_map(bytes_of).copied()
}
