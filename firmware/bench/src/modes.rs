//! Moves a stream in each of the driver's modes. Between the checkpoints only the driver works:
//! the bytes are made before, and checked after.

use core::time::Duration;

use bench_support::{block_on, checkpoint};
use rk3128_hal::cache::Aligned;
use rk3128_hal::dma::{Dma, RingBuffer};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{Async, Background, Error, Synchronous, Uart};

use crate::protocol::{LONG, Mode, byte_at};

/// The length of each ring, and of the reader's buffer.
const BUFFER: usize = 4096;

struct Memory {
    outgoing: [u8; LONG],
    incoming: [u8; LONG],
    rings: [[u8; BUFFER]; 2],
    dma_tx: Aligned<[u8; BUFFER]>,
    dma_rx: RingBuffer<BUFFER>,
}

pub fn transfer(mode: Mode, uart: Uart<Uart1>, mut dma: Dma) {
    static mut MEMORY: Memory = Memory {
        outgoing: [0; LONG],
        incoming: [0; LONG],
        rings: [[0; BUFFER]; 2],
        dma_tx: Aligned([0; BUFFER]),
        dma_rx: RingBuffer::new(),
    };
    // SAFETY: a program does one job, so this runs once.
    let memory = unsafe { (&raw mut MEMORY).as_mut_unchecked() };
    let outgoing = &mut memory.outgoing[..checkpoint(0)];
    let incoming = &mut memory.incoming[..checkpoint(0)];
    for (position, byte) in outgoing.iter_mut().enumerate() {
        *byte = byte_at(position);
    }
    let binding = uart.bind(&mut Gic::take().unwrap()).unwrap();
    let [tx, rx] = &mut memory.rings;
    let dma_tx = (dma.channel().unwrap(), &mut memory.dma_tx);
    let dma_rx = (dma.channel().unwrap(), &mut memory.dma_rx);
    let by_dma = |uart: Uart<Uart1>| uart.into_dma(dma_tx, dma_rx).unwrap();
    let (received, has_gap) = match mode {
        Mode::Blocking => in_place(uart, outgoing, incoming),
        Mode::Buffered => in_place(uart.into_buffered(binding, tx, rx), outgoing, incoming),
        Mode::Async => as_task(uart.into_async(binding, tx, rx), outgoing, incoming),
        Mode::Dma => in_place(by_dma(uart), outgoing, incoming),
        Mode::AsyncDma => as_task(by_dma(uart).into_async(), outgoing, incoming),
    };
    let is_right = (incoming.iter().enumerate()).all(|(position, &byte)| byte == byte_at(position));
    assert!(has_gap || is_right, "a wrong byte, unreported");
    checkpoint(received);
}

fn next_buffer(incoming: &mut [u8], received: usize) -> &mut [u8] {
    let end = incoming.len().min(received + BUFFER);
    &mut incoming[received..end]
}

/// Returns how many bytes came, and whether a loss was reported.
fn in_place<M: Synchronous>(
    mut uart: Uart<Uart1, M>,
    mut outgoing: &[u8],
    incoming: &mut [u8],
) -> (usize, bool) {
    let (mut received, mut has_gap) = (0, false);
    checkpoint(0);
    while received < incoming.len() {
        outgoing = &outgoing[uart.try_write(outgoing)..];
        let buffer = next_buffer(incoming, received);
        // After a loss, only silence tells where the stream ends.
        match if has_gap {
            uart.read_timeout(buffer, Duration::from_millis(1))
        } else {
            uart.read(buffer)
        } {
            Ok(count) => received += count,
            Err(Error::TimedOut) => break,
            Err(_) => has_gap = true,
        }
    }
    uart.write_all(outgoing).and(uart.flush()).unwrap();
    checkpoint(0);
    (received, has_gap)
}

fn as_task<B: Background>(
    mut uart: Uart<Uart1, Async<B>>,
    outgoing: &[u8],
    incoming: &mut [u8],
) -> (usize, bool) {
    let mut received = 0;
    checkpoint(0);
    block_on(async {
        while received < incoming.len() {
            received += uart.read(next_buffer(incoming, received)).await.unwrap();
        }
        uart.write_all(outgoing).await.unwrap();
        uart.flush().await.unwrap();
    });
    checkpoint(0);
    (received, false)
}
