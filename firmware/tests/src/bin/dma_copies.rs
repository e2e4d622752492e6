//! Uses DMA with the MMU and the caches as start-up leaves them, and says what it has checked.
#![no_std]
#![no_main]

use core::array::from_fn;

use rk3128_hal::clock::Clocks;
use rk3128_hal::dma::program::Instruction::{Load, Move};
use rk3128_hal::dma::program::{Program, Register, When};
use rk3128_hal::dma::{Channel, Dma};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::println;
use rk3128_hal::rt::{ExitCode, entry, exit};

const READ_FROM_NOWHERE: Program<8> = {
    let mut program = Program::new();
    program.extend(&[Move(Register::Source, 0x5000_0000), Load(When::Always)]);
    program
};

fn copy_at_each_alignment(channel: &mut Channel) {
    let source: [u8; 400] = from_fn(|index| (index % 251) as u8 + 1);
    for (from, to) in [(0, 0), (1, 0), (2, 0), (4, 0), (3, 63), (0, 17)] {
        let mut destination = [0; 400];
        let source = &source[from..][..333];
        channel.copy(source, &mut destination[to..][..333]).unwrap();
        assert_eq!(destination[to..][..333], *source);
        assert_eq!(destination.iter().filter(|&&byte| byte != 0).count(), 333);
    }
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut dma = Dma::new(dp.dmac, &mut Clocks::new(dp.cru)).unwrap();
    let (mut first, mut second) = (dma.channel().unwrap(), dma.channel().unwrap());
    copy_at_each_alignment(&mut first);
    println!("copied while polling");

    Gic::take().unwrap();
    copy_at_each_alignment(&mut second);
    println!("copied while asleep");

    // SAFETY: it reads where nothing is, and writes nothing.
    unsafe { first.start_program(READ_FROM_NOWHERE.bytes().unwrap()) }.unwrap();
    println!("{}", first.wait().unwrap_err());
    exit(ExitCode::Success)
}
