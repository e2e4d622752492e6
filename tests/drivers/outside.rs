//! A driver written outside the HAL, from its public API alone: no `unsafe`, and no register of the
//! CRU or the GRF. It sends bursts of pulses, which the HAL's own PWM driver cannot.
#![forbid(unsafe_code)]

use std::time::Duration;

use rk3128_hal::chip::Peripheral;
use rk3128_hal::clock::{Claim, Clock, ClockError, Clocks, Reset};
use rk3128_hal::gpio::{Carries, Pins, SignalPin, signal};
use rk3128_hal::interrupt::{self, Gic};
use rk3128_hal::pac::{Peripherals, Pwm};
use rk3128_sim::{Chip, Level, Pin, Start};

use crate::pwm::pulses;

struct Burst {
    pwm: Claim<Pwm>,
    _pin: SignalPin,
}

impl Burst {
    fn new(
        pwm: Pwm,
        pin: impl Carries<signal::Pwm0>,
        clocks: &mut Clocks,
    ) -> Result<Self, ClockError> {
        let mut pwm = clocks.claim(pwm);
        pwm.reset()?;
        let mut pin = SignalPin::new(pin);
        pin.connect();
        Ok(Self { pwm, _pin: pin })
    }

    fn send(&mut self, count: u8, hz: u32) {
        let (channel, period) = (self.pwm.ch(0), self.pwm.rate() / hz);
        channel.period_hpr().write(|w| w.period_hpr().set(period));
        channel.duty_lpr().write(|w| w.duty_lpr().set(period / 2));
        self.pwm.int_en().write(|w| w.ch0_int_en().set_bit());
        channel.ctrl().write(|w| {
            w.rpt()
                .set(count - 1)
                .duty_pol()
                .high()
                .pwm_mode()
                .one_shot()
                .pwm_en()
                .set_bit()
        });
    }
}

#[test]
fn a_driver_outside_the_hal_gets_its_clock_reset_pin_and_interrupt() {
    let chip = Chip::new(Start::BootLoader);
    let _attachment = chip.attach();
    let dp = Peripherals::take().unwrap();
    let (mut clocks, mut gic) = (Clocks::new(dp.cru), Gic::take().unwrap());
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    clocks.assert_reset(Reset::Pwm).unwrap();
    clocks.disable(Clock::PclkPwm).unwrap();

    let probe = chip.probe(Pin::new(0, 'D', 2));
    let mut burst = Burst::new(dp.pwm, pins.gpio0_d2, &mut clocks).unwrap();
    gic.bind(Pwm::BLOCK.interrupts()[0], || {}).unwrap();
    critical_section::with(|_| {
        burst.send(3, 10_000);
        interrupt::wait();
        assert_eq!(probe.edges().len(), 6, "woken before the end");
        burst
            .pwm
            .intsts()
            .write(|w| w.ch0_intsts().clear_bit_by_one());
    });
    chip.advance(Duration::from_millis(1));
    assert_eq!(pulses(&probe, Level::High), [(0, 50), (100, 50), (200, 50)]);
}
