//! Owning channels, and their faults.

use rk3128_hal::clock::Clock;
use rk3128_hal::dma::program::Instruction::*;
use rk3128_hal::dma::program::When::Always;
use rk3128_hal::dma::program::{
    Control, Counter, EncodeError, Instruction, Program, Register, Side, Width,
};
use rk3128_hal::dma::{Channel, Dma, Error, Fault, Pipe};
use rk3128_sim::{DmaBuild, Mistake, Options, Start};
use rk3128_tests::executor::block_on;

use super::rig::*;

const DRAM: u32 = 0x6000_0000;

#[test]
fn there_are_as_many_channels_as_the_controller_can_serve() {
    for (build, count, error) in [
        (DmaBuild::Described, 8, Error::NoChannel),
        (DmaBuild::Tabulated, 3, Error::NoEvent),
        (DmaBuild::NonSecure, 4, Error::NoEvent),
    ] {
        let mut rig = Rig::new(Start::BootLoader, Options::default().with_dma_build(build));
        let mut channels: Vec<_> = (0..count).map(|_| rig.channel()).collect();
        assert_eq!(rig.dma.channel().unwrap_err(), error);
        channels.remove(1);
        assert_eq!(rig.channel().number(), 1);
    }
}

#[test]
fn the_clock_runs_until_the_last_channel_is_gone() {
    let mut rig = Rig::sleeping();
    let mut channel = rig.channel();
    channel.copy(&[8; 200], &mut [0; 200]).unwrap();
    let dma = rig.dma.free().unwrap_err();
    assert!(rig.clocks.disable(Clock::AclkDmac).is_err());
    drop(channel);
    let dmac = dma.free().unwrap();
    rig.clocks.disable(Clock::AclkDmac).unwrap();
    let mut destination = [0; 200];
    let mut channel = Dma::new(dmac, &mut rig.clocks).unwrap().channel().unwrap();
    channel.copy(&[9; 200], &mut destination).unwrap();
    assert_eq!(destination, [9; 200]);
}

#[test]
fn a_channel_that_a_loader_left_running_is_stopped() {
    let mut rig = Rig::polling();
    let dmac = rig.dma.free().unwrap();
    rig.chip.write_ram(DRAM, &[0x18, 0x2c, 1]).unwrap();
    for (offset, value) in [(0xd08, 0xa0 << 16), (0xd0c, DRAM), (0xd04, 0)] {
        rig.chip.write(DMAC + offset, value);
    }
    rig.chip.advance(us(10));
    assert_eq!(rig.chip.peek(DMAC + 0x100) & 0xf, 1);
    rig.dma = Dma::new(dmac, &mut rig.clocks).unwrap();
    assert!(rig.is_stopped(0));
}

fn start(channel: &mut Channel, side: Side, source: u32, destination: u32, body: &[Instruction]) {
    let mut program = Program::<64>::new();
    program
        .set_control(Control::new(side, side).with_non_secure(channel.is_non_secure()))
        .extend(&[
            Move(Register::Source, source),
            Move(Register::Destination, destination),
        ])
        .extend(body);
    // SAFETY: on the host, the program reaches only the model.
    unsafe { channel.start_program(program.bytes().unwrap()) }.unwrap();
}

#[test]
fn a_fault_is_an_error_with_its_cause_and_the_channel_works_again() {
    let (word, wide) = (
        Side::fixed(Width::Word, 1),
        Side::incrementing(Width::DoubleWord, 16),
    );
    let copy = &[Load(Always), Store(Always)][..];
    let go = Go {
        channel: 0,
        non_secure: true,
        address: 0,
    };
    let cases = [
        (Fault::Read, word, NOWHERE, DRAM, copy),
        (Fault::Write, word, DRAM, NOWHERE, copy),
        (Fault::InvalidOperand, word, DRAM + 2, DRAM, copy),
        (Fault::UndefinedInstruction, word, DRAM, DRAM, &[go][..]),
        (Fault::NothingToStore, word, DRAM, DRAM, &[Store(Always)]),
        (Fault::BufferTooSmall, wide, DRAM, DRAM, &[Load(Always); 3]),
        (
            Fault::Security,
            word,
            DRAM,
            DRAM,
            &[Move(Register::Control, 0)],
        ),
    ];
    for (fault, side, source, destination, body) in cases {
        for way in ["polling", "sleeping", "future"] {
            let rig = Rig::new(
                Start::BootLoader,
                Options::default().with_dma_build(DmaBuild::NonSecure),
            );
            let mut rig = if way == "polling" {
                rig
            } else {
                rig.with_interrupts()
            };
            let (mut channel, mut other) = (rig.channel(), rig.channel());
            let bystander = other.start_copy(&[3u8; 2048], aligned(2048, 0));
            start(&mut channel, side, source, destination, body);
            let outcome = if way == "future" {
                block_on(channel.finish())
            } else {
                channel.wait()
            };
            assert_eq!(outcome, Err(Error::Fault(fault)), "{way}");
            let mistakes: Vec<_> = rig
                .chip
                .take_diagnostics()
                .iter()
                .map(|found| found.mistake)
                .collect();
            assert_eq!(mistakes, [Mistake::DmaFault]);

            let (outcome, source, destination) = bystander.wait();
            assert_eq!((outcome, &source[..]), (Ok(()), &*destination));
            channel.copy(&[4; 2048], destination).unwrap();
            assert_eq!(destination, [4; 2048]);
        }
    }
}

#[test]
fn channels_that_lock_each_other_out_get_an_error() {
    let mut rig = Rig::sleeping();
    let mut channels = [rig.channel(), rig.channel()];
    let wide = Side::incrementing(Width::DoubleWord, 16);
    let end = LoopEnd {
        counter: Some(Counter::Zero),
        when: Always,
        back: 1,
    };
    let body = [
        Load(Always),
        Loop(Counter::Zero, 256),
        Nop,
        end,
        Load(Always),
        Store(Always),
        Store(Always),
    ];
    for channel in &mut channels {
        start(channel, wide, DRAM, DRAM + 0x1000, &body);
    }
    let outcomes = channels.each_mut().map(Channel::wait);
    assert!(
        outcomes.contains(&Err(Error::Fault(Fault::LockUp))),
        "{outcomes:?}"
    );
    assert_eq!(rig.chip.take_diagnostics()[0].mistake, Mistake::DmaFault);
}

#[test]
fn a_program_that_is_too_long_is_refused() {
    let mut rig = Rig::polling();
    let mut channel = rig.channel();
    let mut run = |length| {
        // SAFETY: `DMANOP` reaches nothing.
        unsafe { channel.start_program(&vec![0x18; length]) }.and_then(|()| channel.wait())
    };
    assert_eq!(run(1277), Err(Error::Program(EncodeError::Full)));
    assert_eq!(run(1276), Ok(()));
}

#[test]
fn a_fault_of_the_manager_resets_the_controller_and_every_owner_is_told() {
    let mut rig = Rig::sleeping();
    let mut pipe = Pipe::new(rig.channel(), buffer(64));
    pipe.receive(from_uart(1), 1).unwrap();
    rig.chip.after(us(100), |chip| {
        chip.poke(DMAC + 0xd08, 0xff << 16);
        chip.poke(DMAC + 0xd04, 0);
    });
    assert_eq!(block_on(pipe.finish()), Err(Error::NotResponding));
    assert_eq!(rig.chip.take_diagnostics()[0].mistake, Mistake::DmaFault);
    pipe.receive(from_uart(1), 1).unwrap();
    rig.far.send(b"x");
    assert_eq!(pipe.wait(), Ok(&b"x"[..]));
}

#[test]
fn a_copy_after_a_fault_of_the_manager_is_an_error_without_interrupts_too() {
    let mut rig = Rig::polling();
    let mut channel = rig.channel();
    rig.chip.poke(DMAC + 0xd08, 0xff << 16);
    rig.chip.poke(DMAC + 0xd04, 0);
    rig.chip.advance(us(10));
    let (source, mut copy) = ([1_u8; 200], [0; 200]);
    assert_eq!(channel.copy(&source, &mut copy), Err(Error::NotResponding));
    assert_eq!(rig.chip.take_diagnostics()[0].mistake, Mistake::DmaFault);
    assert_eq!((channel.copy(&source, &mut copy), copy), (Ok(()), source));
}

#[test]
fn a_controller_that_ignores_the_program_is_an_error() {
    const CLKGATE5: u32 = 0x2000_00e4;
    let mut rig = Rig::polling();
    let dmac = rig.dma.free().unwrap();
    // Without its clock it reads as zero and ignores writes, as it does across a security border.
    fn keep_gated(chip: &rk3128_sim::Chip) {
        chip.poke(CLKGATE5, 0x0002_0002);
        chip.after_accesses(1, keep_gated);
    }
    keep_gated(&rig.chip);
    rig.chip.set_spin_limit(None);
    assert_eq!(
        Dma::new(dmac, &mut rig.clocks).unwrap_err(),
        Error::NotResponding
    );
    assert_eq!(
        rig.chip.take_diagnostics()[0].mistake,
        Mistake::BusClockGated
    );
}
