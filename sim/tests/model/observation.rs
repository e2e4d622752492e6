//! Traces, counts, VCD files, hooks and the back door.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use rk3128_sim::{Chip, Level, Pin, Port, Register, Start};

use crate::bench::*;

/// A file in memory that takes `room` bytes.
#[derive(Clone)]
struct Disk {
    bytes: Rc<RefCell<Vec<u8>>>,
    room: usize,
}

impl Write for Disk {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        if self.bytes.borrow().len() + data.len() > self.room {
            return Err(io::ErrorKind::StorageFull.into());
        }
        self.bytes.borrow_mut().write(data)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn the_trace_names_registers_and_fields() {
    let chip = Chip::new(Start::Reset);
    let lines = Rc::new(RefCell::new(Vec::new()));
    let sink = lines.clone();
    chip.trace(move |access| sink.borrow_mut().push(access.to_string()));
    chip.write(GPIO1C_IOMUX, 0x00f0_0020);
    chip.write_u8(LCR, 0x83);
    chip.write(DLL, 13);
    chip.read(LSR);
    chip.stop_trace();
    chip.read(LSR);
    assert_eq!(
        *lines.borrow(),
        [
            "0.000000100 write 0x200080c0 GRF.GPIO1C_IOMUX = 0x00f00020 gpio1c2_sel=2 gpio1c3_sel=0",
            "0.000000200 write 0x2006800c UART2.LCR = 0x83 data_length_sel=3 div_lat_access",
            "0.000000300 write 0x20068000 UART2.DLL = 0x0000000d",
            "0.000000400 read  0x20068014 UART2.LSR = 0x00000060 trans_hold_reg_empty trans_empty",
        ]
    );
}

#[test]
fn counts_tell_registers_at_one_address_apart() {
    let (chip, _far) = console();
    chip.read(MODE_CON);
    chip.reset_counts();
    fill(&chip, b"abc");
    chip.read(RBR);
    chip.read(MODE_CON);
    let counts = chip.counts();
    assert_eq!(
        (
            counts.writes("UART2.THR"),
            counts.reads("UART2.RBR"),
            counts.accesses("UART2.DLL")
        ),
        (3, 1, 0)
    );
    assert_eq!((counts.accesses("UART2"), counts.total()), (4, 5));
}

#[test]
#[should_panic(expected = "the model has no `UART2.LRS`")]
fn a_misspelt_name_is_not_counted_as_zero() {
    Chip::new(Start::Reset).counts().reads("UART2.LRS");
}

#[test]
fn every_listed_register_is_found_by_name_and_address() {
    let chip = Chip::new(Start::Reset);
    for register in Register::all() {
        assert_eq!(Register::named(&register.to_string()), Some(register));
        assert_eq!(
            chip.register_at(register.address()).map(Register::address),
            Some(register.address())
        );
    }
    assert_eq!(
        Register::all()
            .filter(|register| register.block() == "UART0")
            .count(),
        32
    );
}

#[test]
fn peeking_changes_nothing_and_poking_passes_gates_and_busy() {
    let (chip, far) = console_with_parity();
    far.send_parity_error(1);
    chip.advance_until_idle();
    chip.poke(CLKGATE8, 0x0004_0004);
    let before = (chip.now(), chip.counts());
    assert_eq!(
        [LSR, RBR, LSR, RBR].map(|r| chip.peek(r)),
        [0xe5, 1, 0xe5, 1]
    );
    chip.poke(LCR, 0x83);
    assert_eq!(
        (chip.peek(LCR), (chip.now(), chip.counts())),
        (0x83, before)
    );
}

#[test]
fn a_hook_stalls_the_processor_at_the_chosen_access() {
    for n in 0..3 {
        let chip = Chip::new(Start::Reset);
        chip.set_bus_cost(micros(1));
        chip.after_accesses(n, |chip| chip.advance(micros(10)));
        let times = [0; 3].map(|_| (chip.read(LSR), chip.now()).1);
        assert_eq!(
            times,
            [0, 1, 2].map(|i| micros(i + 1 + if i >= n { 10 } else { 0 }))
        );
    }
}

#[test]
fn timed_closures_run_at_their_time_and_in_order() {
    let chip = Chip::new(Start::Reset);
    let pin = Pin::new(3, 'C', 4);
    let probe = chip.probe(pin);
    chip.after(micros(7), move |chip| chip.drive(pin, Some(Level::Low)));
    chip.after(micros(3), move |chip| {
        chip.drive(pin, Some(Level::High));
        chip.after(micros(6), move |chip| chip.drive(pin, Some(Level::High)));
    });
    chip.advance(micros(20));
    assert_eq!(
        Vec::from_iter(probe.edges().iter().map(|edge| edge.time)),
        [3, 7, 9].map(micros)
    );
}

#[test]
fn the_vcd_file_has_each_edge_and_the_end_time() {
    let (chip, far) = console();
    let disk = Disk {
        bytes: Rc::default(),
        room: usize::MAX,
    };
    let recording = chip
        .record_vcd(disk.clone(), &[Pin::new(3, 'C', 1)])
        .unwrap();
    far.pause(micros(10)).send(&[0x0f]);
    chip.advance(micros(200));
    recording.finish().unwrap();

    let bytes = disk.bytes.take();
    let mut parser = vcd::Parser::new(&bytes[..]);
    let header = parser.parse_header().unwrap();
    assert!(header.find_var(&["rk3128", "gpio3_c1"]).is_some());
    let rx = header.find_var(&["rk3128", "uart2_rx"]).unwrap().code;
    let (mut now, mut changes) = (0, Vec::new());
    for command in parser {
        match command.unwrap() {
            vcd::Command::Timestamp(time) => now = time / 1000,
            vcd::Command::ChangeScalar(id, value) if id == rx => {
                changes.push((now, value == vcd::Value::V1))
            }
            _ => {}
        }
    }
    assert_eq!(
        changes,
        [(0, true), (10, false), (20, true), (60, false), (100, true)]
    );
    assert_eq!(now, 200);
}

#[test]
fn a_full_disk_is_reported_when_the_vcd_file_ends() {
    let (chip, _far) = console();
    let recording = chip
        .record_vcd(
            Disk {
                bytes: Rc::default(),
                room: 2000,
            },
            &[],
        )
        .unwrap();
    chip.uart(Port::Uart2).preload_tx(&[0x55; 32]);
    chip.advance_until_idle();
    assert_eq!(
        recording.finish().unwrap_err().kind(),
        io::ErrorKind::StorageFull
    );
}

#[cfg(feature = "pac")]
#[test]
fn an_attached_chip_serves_the_pacs_host_interface() {
    use rk3128_pac::host::{self, Width};

    let (chip, far) = console();
    let _attached = chip.attach();
    enable_interrupt(&chip, 54);
    host::write(IER, Width::Byte, 1);
    far.send(b"a");
    host::wait_for_interrupt();
    assert_eq!(
        (host::read(RBR, Width::Word), host::counter() / 24),
        (0x61, 95)
    );
}

#[test]
fn a_chip_outlives_any_number_of_probes() {
    let (chip, pin) = (Chip::new(Start::Reset), Pin::new(3, 'C', 4));
    let first = chip.probe(pin);
    (0..70_000).for_each(|_| drop(chip.probe(pin)));
    let last = chip.probe(pin);
    chip.drive(pin, Some(Level::High));
    assert_eq!((first.edges().len(), last.edges()), (1, first.edges()));
}
