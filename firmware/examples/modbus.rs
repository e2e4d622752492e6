//! A Modbus RTU server on UART2, at 115,200 8N1, with the address 1. It sleeps between requests.
//!
//! It has 100 each of coils, discrete inputs, input registers and holding registers. The first
//! input register reads 3128, and the second counts the requests so far. To try it:
//!
//! ```sh
//! cargo xtask run modbus --pty                       # prints the terminal's path
//! mbpoll -b 115200 -P none -t 3 -c 2 -1 /dev/pts/N   # reads the two input registers
//! ```
#![no_std]
#![no_main]

use core::time::Duration;

use heapless::Vec;
use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::entry;
use rk3128_hal::uart::{Config, Uart, Wiring};
use rmodbus::server::ModbusFrame;
use rmodbus::server::storage::ModbusStorage;
use rmodbus::{ErrorKind, ModbusProto};
use static_cell::ConstStaticCell;

const ADDRESS: u8 = 1;
const LONGEST_FRAME: usize = 256;
/// The silence that ends a frame, at any rate above 19,200 baud.
const CONFIG: Config = Config::new().with_idle_time(Duration::from_micros(1_750));

type Storage = ModbusStorage<100, 100, 100, 100>;
type Frame = Vec<u8, LONGEST_FRAME>;

static TX_RING: ConstStaticCell<[u8; LONGEST_FRAME]> = ConstStaticCell::new([0; _]);
static RX_RING: ConstStaticCell<[u8; 2 * LONGEST_FRAME]> = ConstStaticCell::new([0; _]);

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut gic = Gic::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let uart = Uart::new(dp.uart2, wiring, &mut clocks, CONFIG).unwrap();
    let binding = uart.bind(&mut gic).unwrap();
    let mut uart = uart.into_buffered(binding, TX_RING.take(), RX_RING.take());

    let mut storage = Storage::new();
    storage.inputs[0] = 3128;
    let mut request = [0; LONGEST_FRAME];
    loop {
        // A damaged frame gets no answer. What is left of it after a line error fails its CRC.
        if let Ok(len) = uart.read_until_idle(&mut request)
            && let Ok(Some(response)) = serve(&request[..len], &mut storage)
        {
            uart.write_all(&response).unwrap();
        }
    }
}

/// Carries out a request. A broadcast, or a request for another server, has no response.
fn serve(request: &[u8], storage: &mut Storage) -> Result<Option<Frame>, ErrorKind> {
    let mut response = Frame::new();
    let mut frame = ModbusFrame::new(ADDRESS, request, ModbusProto::Rtu, &mut response);
    frame.parse()?;
    if frame.processing_required {
        storage.inputs[1] = storage.inputs[1].wrapping_add(1);
        if frame.readonly {
            frame.process_read(storage)?;
        } else {
            frame.process_write(storage)?;
        }
    }
    if !frame.response_required {
        return Ok(None);
    }
    frame.finalize_response()?;
    Ok(Some(response))
}
