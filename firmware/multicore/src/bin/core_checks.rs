//! Reads the name of a check from UART2, up to a line ending, and runs it on all four cores.
#![no_std]
#![no_main]

use core::hint::black_box;
use core::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, Ordering::SeqCst};
use core::time::Duration;

use rk3128_hal::clock::Clocks;
use rk3128_hal::cores::{self, Core, StartError, Startup, Worker};
use rk3128_hal::gpio::{Input, Output, PinState, Pins};
use rk3128_hal::interrupt::{self, Gic};
use rk3128_hal::pac::{Interrupt, Peripherals};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::time::{Delay, Instant};
use rk3128_hal::timer::{self, Timer};
use rk3128_hal::uart::{Buffered, Config, Instance, Uart, Wiring};
use rk3128_hal::{println, reset};
use static_cell::ConstStaticCell;

type Workers = [Worker; 3];

static COUNTER: AtomicU32 = AtomicU32::new(0);
static FLAG: AtomicBool = AtomicBool::new(false);

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let mut uart = Uart::new(dp.uart2, wiring, &mut clocks, Config::default()).unwrap();
    let (mut line, mut length) = ([0; 64], 0);
    while !line[..length].ends_with(b"\n") {
        length += uart.read(&mut line[length..]).unwrap();
    }
    let check = str::from_utf8(&line[..length]).unwrap().trim();

    let mut gic = Gic::take().unwrap();
    let startup = if check == "psci" {
        Startup::Psci
    } else {
        Startup::BootRom
    };
    if check == "interrupts" {
        // Before any other core has been started.
        cores::set_handler(Core::Core0, Some(|_| FLAG.store(true, SeqCst)));
        cores::interrupt(Core::Core0);
        interrupt::sleep_until(|| FLAG.load(SeqCst));
    }
    let workers = &mut [Core::Core2, Core::Core1, Core::Core3]
        .map(|core| critical_section::with(|_| cores::start(core, startup, &mut gic).unwrap()));
    workers.sort_unstable_by_key(Worker::core);
    match check {
        "arguments" | "psci" => {
            arguments(workers);
            for core in Core::ALL {
                let again = cores::start(core, startup, &mut gic);
                assert_eq!(again.unwrap_err(), StartError::AlreadyRunning);
            }
        }
        "nested" => nested(workers),
        "printing" => printing(workers),
        "lock while printing" => lock_while_printing(workers),
        "lock while printing, with the program's own timer" => {
            gic.bind(Interrupt::VIRTUAL_TIMER, || {}).unwrap();
            lock_while_printing(workers);
        }
        "interrupts" => interrupts(workers),
        "routing" => routing(Timer::new(dp.timer0, &mut clocks), &mut gic),
        "pins" => {
            let [one, two, _] = workers;
            let (first, second) = (pins.gpio3_c4, pins.gpio3_c5);
            one.spawn(|| toggle(Output::new(first, PinState::Low)));
            two.spawn(|| toggle(Output::new(second, PinState::Low)));
            toggle(Output::new(pins.gpio3_c6, PinState::Low));
        }
        "sleeping drivers" => {
            let [one, two, _] = workers;
            let first = looped_back(dp.uart0, &mut clocks, &mut gic, 0);
            let second = looped_back(dp.uart1, &mut clocks, &mut gic, 1);
            gic.set_core(Interrupt::UART1, Core::Core3).unwrap();
            one.spawn(|| bursts(first));
            two.spawn(|| bursts(second));
        }
        "panic" => end_on_core_2(workers, || panic!("gone")),
        "panic inside the lock" => {
            end_on_core_2(workers, || critical_section::with(|_| panic!("gone")))
        }
        "panic beside a stuck lock" => {
            workers[0].spawn(|| {
                critical_section::with(|_| {
                    FLAG.store(true, SeqCst);
                    Delay::new().delay(Duration::from_secs(1));
                });
            });
            while !FLAG.load(SeqCst) {
                core::hint::spin_loop();
            }
            panic!("gone");
        }
        "overflow" => end_on_core_2(workers, || _ = recurse(0)),
        "exit" => end_on_core_2(workers, || exit(ExitCode::Failure)),
        "reset" => end_on_core_2(workers, || reset::now(reset::Scope::Chip)),
        _ => panic!("no such check"),
    }
    workers.iter().for_each(Worker::join);
    println!("PASS");
    exit(ExitCode::Success)
}

fn on_all(workers: &mut Workers, work: fn()) {
    workers.iter_mut().for_each(|worker| worker.spawn(work));
    work();
    workers.iter().for_each(Worker::join);
}

/// Each core gets what was just stored, in its closure and beside it, and has a stack of its own.
fn arguments(workers: &mut Workers) {
    static STACKS: [AtomicU32; 4] = [const { AtomicU32::new(0) }; 4];
    for worker in workers.iter_mut() {
        let core = worker.core();
        let words: [u32; 500] = core::array::from_fn(|n| (n * core.index()) as u32);
        COUNTER.store(words.iter().sum(), SeqCst);
        worker.spawn(move || {
            assert_eq!(
                (Core::current(), words.iter().sum()),
                (core, COUNTER.load(SeqCst))
            );
            STACKS[core.index()].store(black_box(&raw const words) as u32 >> 20, SeqCst);
        });
        worker.join();
    }
    let [_, one, two, three] = STACKS.each_ref().map(|mib| mib.load(SeqCst));
    assert!(one != 0 && one < two && two < three);
}

fn nested(workers: &mut Workers) {
    on_all(workers, || {
        for _ in 0..2_000 {
            critical_section::with(|_| {
                let before = critical_section::with(|_| COUNTER.load(SeqCst));
                // The end of the inner section must not have let anyone in.
                (0..20).for_each(|n| _ = black_box(n));
                COUNTER.store(before + 1, SeqCst);
            });
        }
    });
    assert_eq!(COUNTER.load(SeqCst), 8_000);
}

/// Prints the core's letter `length` times, a piece at a time.
fn letters(length: usize) {
    let letter = char::from(b'a' + Core::current().index() as u8);
    let row = core::fmt::from_fn(|f| (0..length).try_for_each(|_| write!(f, "{letter}")));
    println!("{row} {length}");
}

/// From plain code, from inside the lock and from handlers, all at once.
fn printing(workers: &mut Workers) {
    for core in Core::ALL {
        cores::set_handler(core, Some(|_| letters(70)));
    }
    on_all(workers, || {
        for length in [50, 1_500] {
            letters(length);
            cores::interrupt(Core::ALL[(Core::current().index() + 1) % 4]);
            critical_section::with(|_| letters(60));
            letters(1);
        }
    });
}

fn lock_while_printing(workers: &mut Workers) {
    workers[0].spawn(|| {
        critical_section::with(|_| letters(100));
        letters(2_000);
    });
    let mut longest = Duration::ZERO;
    while !workers[0].is_idle() {
        let start = Instant::now();
        critical_section::with(|_| longest = longest.max(start.elapsed()));
        Delay::new().delay(Duration::from_micros(100));
    }
    // Formatting takes about a frame at 115,200 baud. Waiting for the line would take 70.
    assert!(longest < Duration::from_micros(2 * 86), "{longest:?}");
}

fn interrupts(workers: &mut Workers) {
    static HEARD: [AtomicU8; 4] = [const { AtomicU8::new(0) }; 4];
    for core in Core::ALL {
        let note =
            |sender: Core| _ = HEARD[Core::current().index()].fetch_or(1 << sender.index(), SeqCst);
        cores::set_handler(core, Some(note));
    }
    on_all(workers, || {
        let own = Core::current();
        Core::ALL
            .into_iter()
            .filter(|&core| core != own)
            .for_each(cores::interrupt);
        let others = 0b1111 & !(1 << own.index());
        interrupt::sleep_until(|| HEARD[own.index()].load(SeqCst) == others);
    });
}

fn routing<T: timer::Instance>(mut timer: Timer<T>, gic: &mut Gic) {
    timer.bind(gic).unwrap();
    timer.set_handler(Some(|| COUNTER.store(1 << Core::current().index(), SeqCst)));
    for core in Core::ALL {
        gic.set_core(Interrupt::TIMER0, core).unwrap();
        COUNTER.store(0, SeqCst);
        timer
            .start(timer::Config::OneShot(Duration::from_millis(1)))
            .unwrap();
        interrupt::sleep_until(|| COUNTER.load(SeqCst) != 0);
        assert_eq!(COUNTER.load(SeqCst), 1 << core.index());
    }
    assert!(gic.set_core(Interrupt::VIRTUAL_TIMER, Core::Core1).is_err());
}

fn toggle(mut output: Output) {
    for round in 0..1_000 {
        output.toggle();
        assert_eq!(output.is_set_high(), round % 2 == 0);
    }
    Input::new(output.free());
}

fn looped_back<U: Instance>(
    uart: U,
    clocks: &mut Clocks,
    gic: &mut Gic,
    rings: usize,
) -> Uart<U, Buffered> {
    static RINGS: [ConstStaticCell<[[u8; 64]; 2]>; 2] =
        [const { ConstStaticCell::new([[0; _]; _]) }; _];
    let config = Config::default()
        .with_loopback(true)
        .with_idle_time(Duration::from_millis(2));
    let uart = Uart::new(uart, Wiring::none(), clocks, config).unwrap();
    let (binding, [tx, rx]) = (uart.bind(gic).unwrap(), RINGS[rings].take());
    uart.into_buffered(binding, tx, rx)
}

/// Sleeps on an interrupt that another core takes, and on this core's own timer.
fn bursts<U: Instance>(mut uart: Uart<U, Buffered>) {
    for length in 1..12 {
        let sent = &b"many cores, one"[..length];
        uart.write_all(sent).unwrap();
        let mut buffer = [0; 32];
        let count = uart.read_until_idle(&mut buffer).unwrap();
        assert_eq!(&buffer[..count], sent);
    }
}

/// Has core 2 end the program while the others print for ever.
fn end_on_core_2(workers: &mut Workers, end: fn()) {
    fn chatter() {
        loop {
            letters(20);
        }
    }
    workers[0].spawn(chatter);
    workers[1].spawn(move || {
        Delay::new().delay(Duration::from_millis(5));
        end();
    });
    chatter();
}

#[expect(unconditional_recursion)]
fn recurse(depth: u32) -> u32 {
    let frame = black_box([depth; 256]);
    recurse(depth + 1) + black_box(frame)[0]
}
