use std::cell::{Cell, RefCell};
use std::time::Duration;

use rk3128_hal::interrupt::{self, Gic};
use rk3128_hal::pac::{Interrupt, host};
use rk3128_hal::time::Instant;
use rk3128_sim::{Chip, Start};

const GICD_CTLR: u32 = 0x1013_9000;
const GICD_ISENABLER: u32 = 0x1013_9100;
const GICD_ISACTIVER: u32 = 0x1013_9300;
const GICD_IPRIORITYR: u32 = 0x1013_9400;
const GICD_ITARGETSR: u32 = 0x1013_9800;
const GICC_CTLR: u32 = 0x1013_A000;
const GICC_PMR: u32 = 0x1013_A004;
const GICC_IAR: u32 = 0x1013_A00C;

const WDT: u16 = 66;
const GPIO0: u16 = 68;
const GPIO1: u16 = 69;

thread_local! {
    static CHIP: RefCell<Option<Chip>> = const { RefCell::new(None) };
    static SERVED: RefCell<Vec<u16>> = const { RefCell::new(Vec::new()) };
}

/// A handler that clears the cause of interrupt `ID`.
fn serve<const ID: u16>() {
    CHIP.with_borrow(|chip| chip.as_ref().unwrap().drive_interrupt(ID, false));
    SERVED.with_borrow_mut(|served| served.push(ID));
}

fn served() -> Vec<u16> {
    SERVED.with_borrow(Vec::clone)
}

fn on_each_start(test: impl Fn(&Chip)) {
    for start in [Start::Reset, Start::BootLoader] {
        let chip = Chip::new(start);
        let _attached = chip.attach();
        CHIP.set(Some(chip.clone()));
        SERVED.take();
        test(&chip);
        CHIP.take();
    }
}

/// Gives the processor a chance to take an interrupt.
fn work() {
    let _ = Instant::now();
}

#[test]
fn each_interrupt_reaches_its_own_handler_once() {
    on_each_start(|chip| {
        let mut gic = Gic::take().unwrap();
        gic.bind(Interrupt::GPIO0, serve::<GPIO0>).unwrap();
        gic.bind(Interrupt::GPIO1, serve::<GPIO1>).unwrap();
        for id in [GPIO1, GPIO0, GPIO1] {
            chip.drive_interrupt(id, true);
            work();
        }
        assert_eq!(served(), [GPIO1, GPIO0, GPIO1]);
    });
}

#[test]
fn binding_leaves_the_priorities_of_neighbours_alone() {
    on_each_start(|chip| {
        let mut gic = Gic::take().unwrap();
        let neighbour = GICD_IPRIORITYR + u32::from(GPIO1);
        chip.write_u8(neighbour, 0x40);
        gic.bind(Interrupt::GPIO0, serve::<GPIO0>).unwrap();
        assert_eq!(chip.read_u8(neighbour), 0x40);
    });
}

#[test]
fn an_unbound_interrupt_waits_until_it_is_bound_again() {
    on_each_start(|chip| {
        let mut gic = Gic::take().unwrap();
        gic.bind(Interrupt::GPIO0, serve::<GPIO0>).unwrap();
        gic.unbind(Interrupt::GPIO0);
        chip.drive_interrupt(GPIO0, true);
        work();
        assert_eq!(served(), []);
        gic.bind(Interrupt::GPIO0, serve::<GPIO0>).unwrap();
        assert_eq!(served(), [GPIO0]);
    });
}

fn enable_by_hand(chip: &Chip, id: u16) {
    chip.write_u8(GICD_ITARGETSR + u32::from(id), 1);
    chip.write(GICD_ISENABLER + u32::from(id / 32 * 4), 1 << (id % 32));
}

#[test]
fn interrupts_that_a_loader_left_enabled_or_active_do_no_harm() {
    on_each_start(|chip| {
        chip.write(GICD_CTLR, 3);
        enable_by_hand(chip, WDT);
        chip.drive_interrupt(WDT, true);
        chip.write(GICD_ISACTIVER + 8, 1 << (GPIO0 % 32));

        Gic::take()
            .unwrap()
            .bind(Interrupt::GPIO0, serve::<GPIO0>)
            .unwrap();
        chip.drive_interrupt(GPIO0, true);
        work();
        assert_eq!(served(), [GPIO0]);
        assert_eq!(chip.counts().interrupts(WDT), 0);
    });
}

#[test]
fn a_handler_that_the_last_program_never_ended_blocks_nothing() {
    on_each_start(|chip| {
        chip.write(GICD_CTLR, 1);
        chip.write(GICC_PMR, 0xFF);
        chip.write(GICC_CTLR, 1);
        enable_by_hand(chip, WDT);
        chip.drive_interrupt(WDT, true);
        assert_eq!(chip.read(GICC_IAR), u32::from(WDT));

        let mut gic = Gic::take().unwrap();
        gic.bind(Interrupt::GPIO0, serve::<GPIO0>).unwrap();
        chip.drive_interrupt(GPIO0, true);
        work();
        assert_eq!(served(), [GPIO0]);
    });
}

#[test]
fn an_interrupt_without_a_handler_comes_once_and_not_as_a_storm() {
    on_each_start(|chip| {
        let mut gic = Gic::take().unwrap();
        gic.bind(Interrupt::GPIO0, serve::<GPIO0>).unwrap();
        gic.unbind(Interrupt::GPIO0);
        enable_by_hand(chip, GPIO0);
        chip.drive_interrupt(GPIO0, true);
        work();
        assert_eq!((served(), chip.counts().interrupts(GPIO0)), (vec![], 1));
    });
}

#[test]
fn the_controller_can_be_taken_once() {
    on_each_start(|_| assert!(Gic::take().is_some() && Gic::take().is_none()));
}

#[test]
fn sleep_ends_when_the_interrupt_comes_later() {
    on_each_start(|chip| {
        Gic::take()
            .unwrap()
            .bind(Interrupt::GPIO0, serve::<GPIO0>)
            .unwrap();
        let start = chip.now();
        chip.after(Duration::from_secs(1), |chip| {
            chip.drive_interrupt(GPIO0, true)
        });
        let mut checks = 0;
        interrupt::sleep_until(|| {
            checks += 1;
            served() == [GPIO0]
        });
        assert_eq!((checks, (chip.now() - start).as_millis()), (2, 1_000));
    });
}

#[test]
fn sleep_ends_when_the_interrupt_comes_between_the_check_and_the_sleep() {
    on_each_start(|chip| {
        Gic::take()
            .unwrap()
            .bind(Interrupt::GPIO0, serve::<GPIO0>)
            .unwrap();
        interrupt::sleep_until(|| {
            let done = !served().is_empty();
            chip.drive_interrupt(GPIO0, !done);
            work();
            done
        });
        assert_eq!(served(), [GPIO0]);
        assert!(!host::set_irq_masked(false), "IRQs are unmasked again");
    });
}

#[test]
#[should_panic = "with IRQs masked would never return"]
fn sleep_in_a_critical_section_is_refused() {
    on_each_start(|_| critical_section::with(|_| interrupt::sleep_until(|| false)));
}

#[test]
fn a_critical_section_holds_interrupts_back_until_the_outermost_ends() {
    on_each_start(|chip| {
        Gic::take()
            .unwrap()
            .bind(Interrupt::GPIO0, serve::<GPIO0>)
            .unwrap();
        critical_section::with(|_| {
            critical_section::with(|_| chip.drive_interrupt(GPIO0, true));
            work();
            assert_eq!(served(), []);
        });
        assert_eq!(served(), [GPIO0]);
    });
}

#[test]
fn a_critical_section_keeps_other_threads_out() {
    static COUNT: critical_section::Mutex<Cell<u32>> = critical_section::Mutex::new(Cell::new(0));
    let increment = || {
        critical_section::with(|cs| {
            let before = COUNT.borrow(cs).get();
            std::thread::sleep(Duration::from_millis(2));
            COUNT.borrow(cs).replace(before + 1)
        })
    };
    let mut seen = [(); 4]
        .map(|()| std::thread::spawn(increment))
        .map(|t| t.join().unwrap());
    seen.sort_unstable();
    assert_eq!(seen, [0, 1, 2, 3]);
}
