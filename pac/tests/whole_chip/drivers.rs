//! Safe code can store what Linux's drivers store. The values are from those drivers' constants.
#![forbid(unsafe_code)]

use crate::bus::stores;

const I2C0: u32 = 0x2007_2000;
const SPI: u32 = 0x2007_4000;
const PWM2: u32 = 0x2005_0020;
const SARADC_CTRL: u32 = 0x2006_C008;
const PMU: u32 = 0x100A_0000;

#[test]
fn i2c_keeps_start_and_stop_through_a_modify_and_can_clear_them() {
    let con = |value| [(I2C0, value)];
    assert_eq!(
        stores(0x09, |dp| dp.i2c0.con().modify(|_, w| w.ack().set_bit())),
        con(0x29)
    );
    assert_eq!(
        stores(0x09, |dp| dp
            .i2c0
            .con()
            .modify(|_, w| w.start().clear_bit())),
        con(0x01)
    );
    assert_eq!(
        stores(0x11, |dp| dp.i2c0.con().modify(|_, w| w.stop().clear_bit())),
        con(0x01)
    );
}

#[test]
fn i2c_starts_a_register_read() {
    let made = stores(0x7F, |dp| {
        let i2c = dp.i2c0;
        i2c.mrxaddr()
            .write(|w| w.saddr().set(0x50 << 1).addlvld().set_bit());
        i2c.con().write(|w| {
            w.i2c_en().set_bit().start().set_bit();
            w.i2c_mode().register_read().act2nak().halt()
        });
        i2c.ipd().modify(|_, w| w.startipd().clear_bit_by_one());
        i2c.mrxcnt().write(|w| w.mrxcnt().set(32));
    });
    let expected = [(0x08, 0x0100_00A0), (0x00, 0x4B), (0x1C, 0x10), (0x14, 32)];
    assert_eq!(made, expected.map(|(offset, value)| (I2C0 + offset, value)));
}

#[test]
#[should_panic = "value <= MAX"]
fn i2c_refuses_a_count_beyond_its_buffer() {
    stores(0, |dp| dp.i2c0.mtxcnt().write(|w| w.mtxcnt().set(33)));
}

#[test]
fn spi_takes_linuxs_configuration_for_mode_3() {
    let made = stores(0, |dp| {
        dp.spi.ctrlr0().write(|w| {
            w.frf()
                .motorola()
                .bht()
                .byte()
                .ssd()
                .one_bit()
                .em()
                .big_endian();
            w.scpol().idle_high().scph().second_edge();
            w.xfm().receive_only().dfs().eight().rsd().set(1)
        })
    });
    let expected = 1 << 13 | 1 << 10 | 1 << 11 | 3 << 6 | 2 << 18 | 1 | 1 << 14;
    assert_eq!(made, [(SPI, expected)]);
}

#[test]
fn pwm_runs_with_normal_polarity() {
    let made = stores(0, |dp| {
        let channel = dp.pwm.ch(2);
        channel.period_hpr().write(|w| w.period_hpr().set(1000));
        channel.ctrl().write(|w| {
            w.pwm_mode().continuous().output_mode().left();
            w.duty_pol().high().inactive_pol().low().pwm_en().set_bit()
        });
    });
    assert_eq!(made, [(PWM2 + 4, 1000), (PWM2 + 12, 0b1011)]);
}

#[test]
fn saradc_starts_and_ends_a_conversion() {
    let made = stores(0, |dp| {
        let ctrl = dp.saradc.ctrl();
        ctrl.write(|w| w.adc_power_ctrl().set_bit().int_en().set_bit());
        ctrl.write(|w| w.int_status().clear_bit());
    });
    assert_eq!(made, [(SARADC_CTRL, 0x28), (SARADC_CTRL, 0)]);
}

/// These two are the manual's: Linux uses neither.
#[test]
fn names_hide_the_odd_codes() {
    let made = stores(0b110, |dp| {
        dp.saradc.ctrl().write(|w| w.adc_input_src_sel().ain3());
        dp.pmu
            .pwrmode_con()
            .modify(|_, w| w.clk_core_src_gate_en().gated());
    });
    assert_eq!(made, [(SARADC_CTRL, 0b110), (PMU + 0x14, 0b100)]);
}

#[test]
fn dmac_has_the_byte_swap_and_the_states_of_pl330_c() {
    stores(2 << 28 | 0xE, |dp| {
        assert!(dp.dmac.ccr(7).read().endian_swap_size().is_bytes4());
        assert!(dp.dmac.csr(7).read().status().is_faulting_completing());
    });
}

#[test]
fn dmac_has_the_ids_that_linux_looks_for() {
    stores(0, |dp| {
        let dmac = dp.dmac;
        assert_eq!(dmac.periph_id0().address(), 0x2007_8FE0);
        assert_eq!(dmac.pcell_id3().address(), 0x2007_8FFC);
        let id = dmac.periph_id0().reset_value()
            | dmac.periph_id1().reset_value() << 8
            | dmac.periph_id2().reset_value() << 16;
        assert_eq!(id & 0xF_FFFF, 0x4_1330);
        let cell = dmac.pcell_id0().reset_value()
            | dmac.pcell_id1().reset_value() << 8
            | dmac.pcell_id2().reset_value() << 16
            | dmac.pcell_id3().reset_value() << 24;
        assert_eq!(cell, 0xB105_F00D);
    });
}

#[test]
fn the_gic_can_forget_an_active_interrupt() {
    let made = stores(0, |dp| {
        dp.gicd.icactiver(1).write(|w| w.active().set(u32::MAX));
        dp.gicc.apr(1).reset();
    });
    assert_eq!(made, [(0x1013_9384, u32::MAX), (0x1013_A0D4, 0)]);
}
