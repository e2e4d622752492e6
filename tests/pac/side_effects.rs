//! Registers that do more than hold a value. Addresses are those of the manual.

use crate::bus::Access::{Load, Store};
use crate::bus::accesses;

const UART2: u32 = 0x2006_8000;
const TIMER0_INT_STATUS: u32 = 0x2004_4018;
const GRF_UOC0_CON0: u32 = 0x2000_817C;

#[test]
fn modify_leaves_pending_bits_pending() {
    let made = accesses(0xA000, |dp| {
        dp.grf
            .uoc0_con0()
            .modify(|_, w| w.otg0_bvalid_irq_en().set_bit())
    });
    assert_eq!(
        made,
        [Load(GRF_UOC0_CON0), Store(GRF_UOC0_CON0, 0x4000_4000)]
    );
    let made = accesses(1, |dp| dp.timer0.int_status().modify(|_, w| w));
    assert_eq!(made, [Load(TIMER0_INT_STATUS)]);
}

#[test]
fn reset_clears_pending_bits() {
    assert_eq!(
        accesses(1, |dp| dp.timer0.int_status().reset()),
        [Store(TIMER0_INT_STATUS, 1)]
    );
}

#[test]
#[should_panic = "names no field"]
fn an_empty_command_is_not_silent() {
    accesses(0, |dp| dp.uart2.srr().write(|w| w));
}

#[test]
fn an_ordinary_register_behaves_as_in_svd2rust() {
    let made = accesses(0x1B, |dp| {
        dp.uart2.lcr().modify(|_, w| w.div_lat_access().set_bit());
        dp.uart2.lcr().write(|w| w.data_length_sel().eight());
        dp.uart2.lcr().write(|w| w);
    });
    let lcr = UART2 + 0xC;
    assert_eq!(
        made,
        [Load(lcr), Store(lcr, 0x9B), Store(lcr, 3), Store(lcr, 0)]
    );
}

#[test]
fn registers_that_share_an_offset_have_their_own_fields() {
    let made = accesses(0xCC, |dp| {
        assert_eq!(dp.uart2.rbr().read().data_input().bits(), 0xCC);
        dp.uart2.thr().write(|w| w.data_output().set(b'A'));
        dp.uart2.dll().write(|w| w.baud_rate_divisor_l().set(13));
        assert!(dp.uart2.iir().read().int_id().is_character_timeout());
        dp.uart2
            .fcr()
            .write(|w| w.rcvr_trigger().half_full().fifo_en().set_bit());
    });
    let expected = [
        Load(UART2),
        Store(UART2, 0x41),
        Store(UART2, 13),
        Load(UART2 + 8),
        Store(UART2 + 8, 0x81),
    ];
    assert_eq!(made, expected);
}

#[test]
fn fifo_levels_can_count_a_full_fifo() {
    accesses(64, |dp| {
        assert_eq!(dp.uart0.tfl().read().trans_fifo_level().bits(), 64);
        assert_eq!(dp.uart0.rfl().read().receive_fifo_level().bits(), 64);
    });
}

#[test]
fn debug_reads_nothing_whose_reading_changes_state() {
    let mut text = String::new();
    let made = accesses(3, |dp| text = format!("{:?}", *dp.uart2));
    // Offset 4 twice, as DLH and as IER. Not RBR, IIR, LSR, MSR, SRBR, TFR or USR.
    let harmless = [
        0x04, 0x04, 0x0C, 0x10, 0x1C, 0x70, 0x80, 0x84, 0x8C, 0x90, 0x94, 0x98, 0x9C, 0xA0, 0xA4,
        0xF4, 0xF8, 0xFC,
    ];
    assert_eq!(made, harmless.map(|offset| Load(UART2 + offset)));
    assert!(
        text.contains("lsr: (not read)") && text.contains("data_length_sel: 3"),
        "{text}"
    );
}

#[test]
fn a_value_already_read_can_be_printed() {
    let mut text = String::new();
    let made = accesses(0x04, |dp| text = format!("{:?}", dp.uart2.lsr().read()));
    assert_eq!(made, [Load(UART2 + 0x14)]);
    assert!(
        text.contains("parity_error: 1") && text.contains("data_ready: 0"),
        "{text}"
    );
}

#[test]
#[should_panic = "index out of range"]
fn an_index_cannot_reach_past_its_array() {
    accesses(0, |dp| dp.uart2.srbr(16).read());
}
