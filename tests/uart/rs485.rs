//! The bus is driven from before the first start bit until just after the last stop bit.

use embedded_hal::digital::PinState;
use embedded_io::{Read, ReadReady, Write};
use rk3128_hal::gpio::{AnyPin, Gpio3C1, Output};
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{Async, Blocking, Buffered, Rs485, Uart};
use rk3128_sim::{Level, Pin};

use crate::modes::block_on;
use crate::rig::*;

const DIRECTION: Pin = Pin::new(3, 'C', 1);

type Bus<M> = Rs485<Uart<Uart1, M>, Output>;

/// `exchange` sends 40 bytes and lets go of the bus; what it returns is dropped after the check.
fn check<M: rk3128_hal::uart::Mode, T>(
    open: impl FnOnce(&mut Rig<Uart1>) -> Uart<Uart1, M>,
    exchange: impl FnOnce(Bus<M>) -> T,
) {
    let mut rig = Rig::from_reset();
    // SAFETY: the rig uses only the UART's pins.
    let pin = Output::new(unsafe { AnyPin::steal(Gpio3C1::ID) }, PinState::High);
    let bus = Rs485::new(open(&mut rig), pin);
    assert_eq!(rig.chip.level(DIRECTION), Level::Low);
    let probe = rig.chip.probe(DIRECTION);
    rig.far.pause(us(400)).send(b"reply");
    let _kept = exchange(bus);

    let (frames, edges) = (rig.far.take_received(), probe.edges());
    assert_eq!(
        frames.iter().map(|frame| frame.byte).collect::<Vec<_>>(),
        pattern(40)
    );
    let [rise, fall] = edges[..] else {
        panic!("{edges:?}")
    };
    assert!(rise.time < frames[0].time);
    let end = frames[39].time + LINE.frame_time();
    assert!(
        (end..end + us(3)).contains(&fall.time),
        "{:?} after {end:?}",
        fall.time
    );
}

fn send(bus: &mut impl Write) {
    pattern(40)
        .chunks(7)
        .for_each(|piece| bus.write_all(piece).unwrap());
}

#[test]
fn a_flush_a_read_or_a_poll_releases_the_bus() {
    let endings: [fn(&mut Bus<Blocking>); 4] = [
        |bus| assert_eq!(bus.read_timeout(&mut [0], us(200)), Ok(1)),
        |bus| bus.flush().unwrap(),
        |bus| assert_eq!(bus.read(&mut [0]), Ok(1)),
        |bus| {
            while !bus.read_ready().unwrap() {}
            assert!(bus.port_mut().rx_level() > 0);
        },
    ];
    for end in endings {
        check(
            |rig| rig.open(FAST),
            |mut bus| {
                send(&mut bus);
                end(&mut bus);
                assert_eq!(bus.write(&[]), Ok(0));
                bus
            },
        );
    }
}

#[test]
fn dropping_or_freeing_releases_the_bus() {
    check::<Buffered, _>(|rig| rig.buffered(FAST, 64), |mut bus| send(&mut bus));
    check::<Buffered, _>(
        |rig| rig.buffered(FAST, 64),
        |mut bus| {
            send(&mut bus);
            bus.free()
        },
    );
}

#[test]
fn async_code_releases_the_bus_too() {
    use embedded_io_async::{Read, Write};
    let endings: [fn(&mut Bus<Async>); 3] = [
        |bus| block_on(bus.flush()).unwrap(),
        |bus| assert_eq!(block_on(bus.read(&mut [0; 8])), Ok(5)),
        |bus| assert_eq!(block_on(bus.read_until_idle(&mut [0; 8])), Ok(5)),
    ];
    for end in endings {
        check(
            |rig| rig.asynchronous(FAST, 16),
            |mut bus| {
                block_on(bus.write_all(&pattern(40))).unwrap();
                end(&mut bus);
                bus
            },
        );
    }
}
