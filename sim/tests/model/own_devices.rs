//! A user attaches devices and board parts without editing the model.

use rk3128_sim::board::{Part, Wires};
use rk3128_sim::device::{
    Context, Device, Finding, NEVER, Picos, Placement, SECOND, Signal, Spec, Target,
};
use rk3128_sim::{
    AnalogInput, AttachError, Chip, Event, Level, Mistake, Pin, Port, Ram, ResetCause, Start, Width,
};

use crate::bench::*;

/// Where the chip has its S/PDIF transmitter, which the model lacks.
const BASE: u32 = 0x1020_4000;
const CYCLES: u32 = BASE;
const DONE: u32 = BASE + 4;
const LINE: Pin = Pin::new(3, 'D', 3);
const PULSER: Placement = Placement::new(
    "PULSER",
    BASE,
    0x100,
    &[Spec::new("CYCLES", 0), Spec::new("DONE", 4).read_only()],
)
.with_bus_clock("hclk_spdif")
.with_clock("sclk_spdif")
.with_reset(1, 4)
.with_interrupts(&[87])
.with_signals(&[Signal::new("pulse", LINE, 1)]);

/// Holds an open-drain line low for a number of clock cycles, and then interrupts.
#[derive(Default)]
struct Pulser {
    end: Option<Picos>,
    is_done: bool,
    saw: Vec<Level>,
}

struct Restarted;

impl Finding for Restarted {
    fn mistake(&self) -> Mistake {
        Mistake::BrokenRule
    }

    fn problem(&self) -> String {
        "written during a pulse".into()
    }

    fn remedy(&self) -> String {
        "wait for DONE".into()
    }
}

impl Device for Pulser {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        (target.register == 1 && self.is_done).into()
    }

    fn after_read(&mut self, target: Target, _: &mut Context) -> bool {
        target.register == 1 && std::mem::take(&mut self.is_done)
    }

    fn write(&mut self, target: Target, cycles: u32, context: &mut Context) {
        if self.end.is_some() {
            return context.report(target.register, Restarted);
        }
        context.require_pin(0, "began a pulse");
        let span = f64::from(cycles) * SECOND as f64 / context.clock_rate();
        self.end = Some(context.now() + span as Picos);
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn update(&mut self, context: &mut Context) {
        self.is_done |= self.end.take_if(|end| *end <= context.now()).is_some();
        self.saw.push(context.input(0));
        self.saw.dedup();
        context.drive(0, self.end.map(|_| Level::Low));
        context.set_interrupt(0, self.is_done);
    }

    fn next_event(&self) -> Picos {
        self.end.unwrap_or(NEVER)
    }
}

/// Pulls the line up, and stretches each pulse on it to at least 15 µs.
#[derive(Default)]
struct Stretcher {
    until: Option<Picos>,
    was_low: bool,
    pulses: u32,
}

impl Part for Stretcher {
    fn update(&mut self, wires: &mut Wires) {
        wires.listen(&[LINE]);
        wires.pull(LINE, Some(Level::High));
        let is_low = wires.level(LINE) == Level::Low;
        if !std::mem::replace(&mut self.was_low, is_low) && is_low && wires.now() > 0 {
            self.until = Some(wires.now() + 15 * SECOND / 1_000_000);
            self.pulses += 1;
        }
        self.until.take_if(|until| *until <= wires.now());
        wires.drive(LINE, self.until.map(|_| Level::Low));
    }

    fn next_event(&self) -> Picos {
        self.until.unwrap_or(NEVER)
    }
}

fn route_line(chip: &Chip) {
    chip.write(GRF + 0xe4, 0x0040_0040);
}

#[test]
fn a_device_gets_its_clock_its_pin_and_its_interrupt() {
    let chip = Chip::new(Start::Reset);
    chip.attach_device(PULSER, Pulser::default()).unwrap();
    chip.attach_part(Stretcher::default());
    route_line(&chip);
    enable_interrupt(&chip, 87);
    let probe = chip.probe(LINE);

    // The S/PDIF's clock leaves reset at 12 MHz.
    chip.write(CYCLES, 240);
    chip.wait_for_interrupt();
    let edges = probe.edges();
    assert_eq!(
        (edges.len(), edges[1].time - edges[0].time),
        (2, micros(20))
    );
    assert_eq!(
        (chip.peek(IAR), chip.read(DONE), chip.irq_pending()),
        (87, 1, false)
    );
    assert_eq!(chip.counts().reads("PULSER.DONE"), 1);
}

#[test]
fn a_part_and_a_device_share_an_open_drain_line() {
    let chip = Chip::new(Start::Reset);
    let part = chip.attach_part(Stretcher::default());
    let device = chip.attach_device(PULSER, Pulser::default()).unwrap();
    route_line(&chip);
    let probe = chip.probe(LINE);
    chip.write(CYCLES, 12);
    chip.advance_until_idle();
    let edges = probe.edges();
    assert_eq!(
        (edges.len(), edges[1].time - edges[0].time),
        (2, micros(15))
    );
    assert_eq!(part.look(|part| part.pulses), 1);
    assert_eq!(
        device.look(|device| device.saw.clone()),
        [Level::High, Level::Low, Level::High]
    );

    part.change(|part| part.until = Some(NEVER));
    assert_eq!(chip.level(LINE), Level::Low);
}

#[test]
fn the_bus_checks_a_users_device_as_it_does_its_own() {
    let chip = Chip::new(Start::Reset);
    chip.attach_device(PULSER, Pulser::default()).unwrap();
    chip.write(CYCLES, 1200);
    assert!(
        only_diagnostic(&chip, Mistake::UnroutedPin, "GRF.GPIO3D_IOMUX").ends_with(
            "PULSER began a pulse, but GPIO3_D3 has function 0. \
             Remedy: give GPIO3_D3 function 1, by writing 0x00400040 to GRF.GPIO3D_IOMUX."
        )
    );
    chip.write(CYCLES, 1);
    chip.write(CYCLES, 2);
    assert!(only_diagnostic(&chip, Mistake::BrokenRule, "PULSER.CYCLES").contains("(2 times)"));
    chip.write(DONE, 0);
    only_diagnostic(&chip, Mistake::IgnoredAccess, "PULSER.DONE");
    chip.write_u8(CYCLES, 0);
    only_diagnostic(&chip, Mistake::IgnoredAccess, "PULSER.CYCLES");

    chip.write(CRU + 0x114, 0x0010_0010);
    assert_eq!((chip.read(DONE), chip.next_event()), (0, None));
    only_diagnostic(&chip, Mistake::HeldInReset, "PULSER.DONE");
    chip.write(CRU + 0xf8, 0x0200_0200);
    chip.read(DONE);
    let text = only_diagnostic(&chip, Mistake::BusClockGated, "PULSER.DONE");
    assert!(text.contains("bit 9 of CRU.CLKGATE10_CON"), "{text}");
}

/// Moves each byte that UART2 receives to the next address. A write sets that address.
#[derive(Default)]
struct Mover {
    next: u32,
    errors: Vec<Mistake>,
}

const MOVER: Placement = Placement::new("MOVER", BASE, 4, &[Spec::new("NEXT", 0)]);

impl Device for Mover {
    fn peek(&self, _: Target, _: &Context) -> u32 {
        self.next
    }

    fn write(&mut self, _: Target, value: u32, context: &mut Context) {
        self.next = value;
        context.listen_to_dma_requests(true);
    }

    fn reset(&mut self) {}

    fn update(&mut self, context: &mut Context) {
        const UART2_RX: u8 = 7;
        while context.dma_requests() >> UART2_RX & 1 == 1 {
            let byte = context.read(RBR, Width::Byte).unwrap();
            let written = context.write(self.next, Width::Byte, byte);
            self.errors.extend(written.err().map(|error| error.mistake));
            context.acknowledge_dma(UART2_RX);
            self.next += 1;
        }
    }
}

#[test]
fn a_device_can_be_a_bus_master_that_serves_requests() {
    let (chip, far) = console();
    chip.attach_device(MOVER, Mover::default()).unwrap();
    chip.ram_pointer(Ram::Dram);
    chip.write(BASE, 0x6000_1000);
    far.send(&counting(100));
    chip.advance_until_idle();

    let mut bytes = [0; 100];
    chip.read_ram(0x6000_1000, &mut bytes).unwrap();
    assert_eq!(bytes[..], counting(100));
    assert_eq!(
        chip.take_events(),
        [Event::RamWritten(0x6000_1000..0x6000_1064)]
    );
    assert_eq!(chip.counts().accesses("UART2"), 0);
}

#[test]
fn a_master_gets_an_error_where_nothing_answers() {
    let (chip, far) = console();
    let mover = chip.attach_device(MOVER, Mover::default()).unwrap();
    for address in [0x5000_0000, BASE] {
        chip.write(BASE, address);
        far.send(b"a");
        chip.advance_until_idle();
        let errors = mover.change(|mover| std::mem::take(&mut mover.errors));
        assert_eq!(errors, [Mistake::NotModelled]);
    }
}

/// Resets the chip 1 ms after a write, and reads as the millivolts on ADC input 1.
struct Supervisor(Picos);

impl Device for Supervisor {
    fn peek(&self, _: Target, context: &Context) -> u32 {
        (context.voltage(AnalogInput::Adc1) * 1000.0) as u32
    }

    fn write(&mut self, _: Target, _: u32, context: &mut Context) {
        self.0 = context.now() + SECOND / 1000;
    }

    fn reset(&mut self) {
        self.0 = NEVER;
    }

    fn update(&mut self, context: &mut Context) {
        if self.0 <= context.now() {
            self.0 = NEVER;
            context.reset_chip(0, ResetCause::Watchdog);
        }
    }

    fn next_event(&self) -> Picos {
        self.0
    }
}

#[test]
fn a_device_reads_a_voltage() {
    let chip = Chip::new(Start::Reset);
    chip.attach_device(MOVER, Supervisor(NEVER)).unwrap();
    chip.set_voltage(AnalogInput::Adc1, 1.25);
    chip.set_voltage(AnalogInput::Adc2, 3.0);
    assert_eq!(chip.read(BASE), 1250);
}

#[test]
fn a_watchdogs_reset_is_the_first_or_the_second_as_the_cru_says() {
    for (control, status, os_reg) in [(0x3a98_0064, 0b1000, 7), (0x3a98_8064, 0b0100, 0)] {
        let chip = Chip::new(Start::Reset);
        chip.allow_global_resets();
        chip.attach_device(MOVER, Supervisor(NEVER)).unwrap();
        chip.write(CRU + 0x140, control);
        chip.write(GRF + 0x1c8, 7);
        chip.write(BASE, 0);
        chip.advance_until_idle();
        assert_eq!(
            chip.take_events(),
            [Event::GlobalReset(ResetCause::Watchdog)]
        );
        assert_eq!(
            (chip.read(CRU + 0x150), chip.read(GRF + 0x1c8)),
            (status, os_reg)
        );
    }
}

#[test]
#[should_panic(expected = "the watchdog reset the whole chip")]
fn an_unexpected_reset_ends_a_sleep() {
    let chip = Chip::new(Start::Reset);
    chip.attach_device(MOVER, Supervisor(NEVER)).unwrap();
    chip.write(BASE, 0);
    chip.wait_for_interrupt();
}

#[test]
fn a_placement_that_cannot_be_is_refused_with_its_cause() {
    use AttachError::*;
    const ONE: &[Spec] = &[Spec::new("A", 0)];
    const UNEVEN: &[Spec] = &[Spec::new("B", 2)];
    const LONG: &[Spec] = &[Spec::new("C", 0).with_words(2)];
    const NO_MUX: Pin = Pin::new(3, 'C', 4);
    const WRONG: &[Signal] = &[Signal::new("x", NO_MUX, 1)];
    const MANY: &[Signal] = &[Signal::new("x", NO_MUX, 0); 33];
    let at = |base, size| Placement::new("X", base, size, ONE);
    let cases = [
        (at(BASE, 0), BadRange),
        (at(BASE + 2, 4), BadRange),
        (at(0xffff_fffc, 8), BadRange),
        (at(UART2 + 0x100, 4), Overlaps("UART2")),
        (at(CRU - 4, 8), Overlaps("CRU")),
        (at(0x5fff_fffc, 8), Overlaps("RAM")),
        (at(0x1008_1000, 4), Overlaps("RAM")),
        (Placement::new("GRF", BASE, 4, ONE), NameTaken),
        (Placement::new("X", BASE, 8, UNEVEN), BadRegister("B")),
        (Placement::new("X", BASE, 4, LONG), BadRegister("C")),
        (MOVER.with_clock("uart2"), UnknownClock("uart2")),
        (MOVER.with_interrupts(&[54]), BadInterrupt(54)),
        (MOVER.with_interrupts(&[31]), BadInterrupt(31)),
        (MOVER.with_interrupts(&[160]), BadInterrupt(160)),
        (MOVER.with_dma_requests(&[7]), BadDmaRequest(7)),
        (MOVER.with_dma_requests(&[16]), BadDmaRequest(16)),
        (MOVER.with_signals(WRONG), BadFunction(NO_MUX)),
        (MOVER.with_signals(MANY), TooManyLines),
    ];
    let chip = Chip::new(Start::Reset);
    for (placement, error) in cases {
        assert_eq!(
            chip.attach_device(placement, Mover::default()).err(),
            Some(error)
        );
    }
    assert!(
        chip.attach_device(at(0xffff_fffc, 4), Mover::default())
            .is_ok()
    );
}

#[test]
fn a_part_that_never_comes_to_rest_is_an_error_and_no_hang() {
    struct Oscillator;

    impl Part for Oscillator {
        fn update(&mut self, wires: &mut Wires) {
            wires.listen(&[LINE]);
            wires.drive(LINE, Some((wires.level(LINE) == Level::Low).into()));
        }
    }

    let chip = Chip::new(Start::Reset);
    chip.attach_part(Oscillator);
    let read = || {
        chip.try_read(Port::Uart0.base(), Width::Word)
            .map_err(|d| d.mistake)
    };
    assert_eq!([read(), read()], [Err(Mistake::Spinning), Ok(0)]);
}

#[test]
fn a_parts_endless_edges_are_no_interrupt_storm() {
    struct SquareWave(Picos);

    impl Part for SquareWave {
        fn update(&mut self, wires: &mut Wires) {
            const HALF: Picos = SECOND / 100_000;
            wires.drive(LINE, Some((wires.now() / HALF % 2 == 1).into()));
            self.0 = (wires.now() / HALF + 1) * HALF;
        }

        fn next_event(&self) -> Picos {
            self.0
        }

        fn is_endless(&self) -> bool {
            true
        }
    }

    const GPIO3: u32 = 0x2008_8000;
    let chip = Chip::new(Start::Reset);
    chip.attach_part(SquareWave(0));
    enable_interrupt(&chip, 71);
    for offset in [0x38, 0x30] {
        chip.write(GPIO3 + offset, 1 << 27);
    }
    for _ in 0..20_000 {
        chip.wait_for_interrupt();
        assert_eq!(chip.read(IAR), 71);
        chip.write(GPIO3 + 0x4c, 1 << 27);
        chip.write(EOIR, 71);
    }
    assert_eq!(chip.now().as_millis(), 400);
    chip.advance_until_idle();
}
