//! The UART's registers, from section 32.4 of the manual, with its misspellings put right.
//!
//! CPR has no table there; its fields are the ones that Linux's `8250_dwlib.c` reads.

use tock_registers::register_bitfields;

use crate::register::registers;

registers! {
    0x00 RBR: ReadOnly, 0, 0, DATA;
    0x00 THR: Plain, 0xff, 0, DATA;
    0x00 DLL: Plain, 0xff, 0;
    0x04 DLH: Plain, 0xff, 0;
    0x04 IER: Plain, 0x8f, 0, IER;
    0x08 IIR: ReadOnly, 0, 0x01, IIR;
    0x08 FCR: Plain, 0xf9, 0, FCR;
    0x0c LCR: Plain, 0xdf, 0, LCR;
    0x10 MCR: Plain, 0x7f, 0, MCR;
    0x14 LSR: ReadOnly, 0, 0x60, LSR;
    0x18 MSR: ReadOnly, 0, 0, MSR;
    0x1c SCR: Plain, 0xff, 0;
    0x30 SRBR[16]: ReadOnly, 0, 0, DATA;
    0x30 STHR[16]: Plain, 0xff, 0, DATA;
    0x70 FAR: Plain, 0x01, 0, FAR;
    0x74 TFR: ReadOnly, 0, 0, DATA;
    0x78 RFW: Plain, 0x3ff, 0, RFW;
    0x7c USR: ReadOnly, 0, 0x06, USR;
    0x80 TFL: ReadOnly, 0, 0, LEVEL;
    0x84 RFL: ReadOnly, 0, 0, LEVEL;
    0x88 SRR: Plain, 0x07, 0, SRR;
    0x8c SRTS: Plain, 0x01, 0;
    0x90 SBCR: Plain, 0x01, 0;
    0x94 SDMAM: Plain, 0x01, 0;
    0x98 SFE: Plain, 0x01, 0;
    0x9c SRT: Plain, 0x03, 0;
    0xa0 STET: Plain, 0x03, 0;
    0xa4 HTX: Plain, 0x01, 0, HTX;
    0xa8 DMASA: Plain, 0x01, 0, DMASA;
    0xf4 CPR: ReadOnly, 0, 0, CPR;
    0xf8 UCV: ReadOnly, 0, 0x3330_382a;
    0xfc CTR: ReadOnly, 0, 0x4457_0110;
}

register_bitfields! {
    u32,
    pub DATA [
        data OFFSET(0) NUMBITS(8) [],
    ],
    pub IER [
        receive_data_available_int_en OFFSET(0) NUMBITS(1) [],
        trans_hold_empty_int_en OFFSET(1) NUMBITS(1) [],
        receive_line_status_int_en OFFSET(2) NUMBITS(1) [],
        modem_status_int_en OFFSET(3) NUMBITS(1) [],
        prog_thre_int_en OFFSET(7) NUMBITS(1) [],
    ],
    pub IIR [
        int_id OFFSET(0) NUMBITS(4) [],
        fifos_en OFFSET(6) NUMBITS(2) [],
    ],
    pub FCR [
        fifo_en OFFSET(0) NUMBITS(1) [],
        rcvr_fifo_reset OFFSET(1) NUMBITS(1) [],
        xmit_fifo_reset OFFSET(2) NUMBITS(1) [],
        dma_mode OFFSET(3) NUMBITS(1) [],
        tx_empty_trigger OFFSET(4) NUMBITS(2) [],
        rcvr_trigger OFFSET(6) NUMBITS(2) [],
    ],
    pub LCR [
        data_length_sel OFFSET(0) NUMBITS(2) [],
        stop_bits_num OFFSET(2) NUMBITS(1) [],
        parity_en OFFSET(3) NUMBITS(1) [],
        even_parity_sel OFFSET(4) NUMBITS(1) [],
        break_ctrl OFFSET(6) NUMBITS(1) [],
        div_lat_access OFFSET(7) NUMBITS(1) [],
    ],
    pub MCR [
        data_terminal_ready OFFSET(0) NUMBITS(1) [],
        req_to_send OFFSET(1) NUMBITS(1) [],
        out1 OFFSET(2) NUMBITS(1) [],
        out2 OFFSET(3) NUMBITS(1) [],
        loopback OFFSET(4) NUMBITS(1) [],
        auto_flow_ctrl_en OFFSET(5) NUMBITS(1) [],
        sir_mode_en OFFSET(6) NUMBITS(1) [],
    ],
    pub LSR [
        data_ready OFFSET(0) NUMBITS(1) [],
        overrun_error OFFSET(1) NUMBITS(1) [],
        parity_error OFFSET(2) NUMBITS(1) [],
        framing_error OFFSET(3) NUMBITS(1) [],
        break_int OFFSET(4) NUMBITS(1) [],
        trans_hold_reg_empty OFFSET(5) NUMBITS(1) [],
        trans_empty OFFSET(6) NUMBITS(1) [],
        receiver_fifo_error OFFSET(7) NUMBITS(1) [],
    ],
    pub MSR [
        delta_clear_to_send OFFSET(0) NUMBITS(1) [],
        delta_data_set_ready OFFSET(1) NUMBITS(1) [],
        trailing_edge_ring_indicator OFFSET(2) NUMBITS(1) [],
        delta_data_carrier_detect OFFSET(3) NUMBITS(1) [],
        clear_to_send OFFSET(4) NUMBITS(1) [],
        data_set_ready OFFSET(5) NUMBITS(1) [],
        ring_indicator OFFSET(6) NUMBITS(1) [],
        data_carrier_detect OFFSET(7) NUMBITS(1) [],
    ],
    pub FAR [
        fifo_access_test_en OFFSET(0) NUMBITS(1) [],
    ],
    pub RFW [
        data OFFSET(0) NUMBITS(8) [],
        parity_error OFFSET(8) NUMBITS(1) [],
        framing_error OFFSET(9) NUMBITS(1) [],
    ],
    pub USR [
        uart_busy OFFSET(0) NUMBITS(1) [],
        trans_fifo_not_full OFFSET(1) NUMBITS(1) [],
        trans_fifo_empty OFFSET(2) NUMBITS(1) [],
        receive_fifo_not_empty OFFSET(3) NUMBITS(1) [],
        receive_fifo_full OFFSET(4) NUMBITS(1) [],
    ],
    pub LEVEL [
        level OFFSET(0) NUMBITS(7) [],
    ],
    pub SRR [
        uart_reset OFFSET(0) NUMBITS(1) [],
        rcvr_fifo_reset OFFSET(1) NUMBITS(1) [],
        xmit_fifo_reset OFFSET(2) NUMBITS(1) [],
    ],
    pub HTX [
        halt_tx_en OFFSET(0) NUMBITS(1) [],
    ],
    pub DMASA [
        dma_software_ack OFFSET(0) NUMBITS(1) [],
    ],
    pub CPR [
        apb_data_width OFFSET(0) NUMBITS(2) [],
        afce_mode OFFSET(4) NUMBITS(1) [],
        thre_mode OFFSET(5) NUMBITS(1) [],
        sir_mode OFFSET(6) NUMBITS(1) [],
        sir_lp_mode OFFSET(7) NUMBITS(1) [],
        additional_feat OFFSET(8) NUMBITS(1) [],
        fifo_access OFFSET(9) NUMBITS(1) [],
        fifo_stat OFFSET(10) NUMBITS(1) [],
        shadow OFFSET(11) NUMBITS(1) [],
        add_encoded_params OFFSET(12) NUMBITS(1) [],
        dma_extra OFFSET(13) NUMBITS(1) [],
        fifo_mode OFFSET(16) NUMBITS(8) [],
    ],
}
