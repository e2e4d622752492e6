//! What the HAL's arithmetic and the PAC's writes come to on ARM.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use rk3128_emulator::Program;

use crate::board::{Board, PORT};
use crate::protocol::Job;

/// The rates that Linux's termios names, from 300 to 1,500,000.
const STANDARD_RATES: [u32; 19] = [
    300, 600, 1_200, 1_800, 2_400, 4_800, 9_600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800,
    500_000, 576_000, 921_600, 1_000_000, 1_152_000, 1_500_000,
];

/// The largest error, by the rate that the model works out from the registers.
pub fn baud_error_ppm(program: &Program) -> Result<f64> {
    let mut board = Board::start(program, Job::Rates, 0)?;
    STANDARD_RATES
        .into_iter()
        .try_fold(0.0, |worst: f64, rate| {
            board.answer(rate)?;
            let actual = board.chip.uart(PORT).baud_rate();
            Ok(worst.max((actual / f64::from(rate) - 1.0).abs() * 1e6))
        })
}

/// CPLL, GPLL and a baud rate.
type Case = [u32; 3];

/// The most instructions for one call, with PLLs at whole megahertz.
pub fn solver_on_whole_megahertz(program: &Program) -> Result<f64> {
    // The slowest that longer searches have found, on U-Boot's clock tree and on any.
    const KNOWN: [Case; 2] = [
        [500_000_000, 594_000_000, 8_893],
        [1_126_000_000, 759_000_000, 3_731],
    ];
    let whole = |hz| hz / 1_000_000 * 1_000_000;
    let random = random_cases().map(|[cpll, gpll, rate]| [whole(cpll), whole(gpll), rate]);
    let standard = STANDARD_RATES.map(|rate| [500_000_000, 594_000_000, rate]);
    solver_instructions(program, KNOWN.into_iter().chain(standard).chain(random))
}

/// The same with PLLs at any rate.
pub fn solver_on_any_rates(program: &Program) -> Result<f64> {
    const KNOWN: [Case; 2] = [
        [1_090_585_459, 1_106_730_163, 308],
        [392_660_531, 957_383_409, 2],
    ];
    solver_instructions(program, KNOWN.into_iter().chain(random_cases().take(100)))
}

/// Seeded, and evenly spread over the orders of magnitude.
fn random_cases() -> impl Iterator<Item = Case> {
    let mut state = 3128u64;
    let mut between = move |low: f64, high: f64| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (low * (high / low).powf((state >> 32) as f64 / f64::from(u32::MAX))) as u32
    };
    (0..1_000).map(move |_| {
        [
            between(24e6, 1.2e9),
            between(24e6, 1.2e9),
            between(50.0, 1e7),
        ]
    })
}

fn solver_instructions(program: &Program, cases: impl Iterator<Item = Case>) -> Result<f64> {
    let mut board = Board::start(program, Job::Solve, 0)?;
    let mut worst = 0;
    for [cpll, gpll, rate] in cases {
        board.answer(cpll)?;
        board.answer(gpll)?;
        let before = board.cpu.instructions();
        board.answer(rate)?;
        worst = worst.max(board.cpu.instructions() - before);
    }
    Ok(worst as f64)
}

/// The instructions in a function that writes a field by hand, and in one that uses the PAC. Both
/// are run, and must make the same single store.
pub fn field_write_instructions(program: &Program) -> Result<[f64; 2]> {
    let mut board = Board::start(program, Job::Field, 0)?;
    let accesses = Rc::new(RefCell::new(Vec::new()));
    let log = accesses.clone();
    board
        .chip
        .trace(move |a| log.borrow_mut().push((a.direction, a.address, a.value)));
    board.resume()?;
    let by_hand = accesses.take();
    board.resume()?;
    ensure!(
        by_hand.len() == 1 && accesses.take() == by_hand,
        "the PAC makes other accesses"
    );
    let length = |name| -> Result<f64> {
        let function = program
            .function(name)
            .with_context(|| format!("no function {name}"))?;
        Ok(function.len() as f64 / 4.0)
    };
    Ok([length("by_hand")?, length("through_pac")?])
}
