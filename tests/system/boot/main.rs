//! U-Boot and Linux, unmodified, on the model. Both run on real boards, so each of their drivers
//! that works here is evidence for the model. docs/boot.md says how to add a test.

/// The names of test functions, with the functions.
macro_rules! tests {
    ($($test:ident),* $(,)?) => {
        &[$((stringify!($test), $test)),*]
    };
}

#[expect(dead_code, reason = "the other system tests use the rest")]
#[path = "../fixture.rs"]
mod fixture;
mod go;
mod linux;
mod machine;
mod u_boot;

use std::process::ExitCode;

use libtest_mimic::{Arguments, Completion, Trial};
use xtask_boot::Unavailable;

fn main() -> ExitCode {
    let mut arguments = Arguments::from_args();
    arguments.test_threads = Some(1);
    let trials = [u_boot::trials(), linux::trials()];
    libtest_mimic::run(&arguments, trials.into_iter().flatten().collect()).exit_code()
}

/// A test that is skipped, with the remedy, on a host that cannot get what it boots.
fn trial(name: String, test: impl FnOnce() -> anyhow::Result<()> + Send + 'static) -> Trial {
    Trial::ignorable_test(name, || match test() {
        Ok(()) => Ok(Completion::Completed),
        Err(error) if error.is::<Unavailable>() => {
            Ok(Completion::ignored_with(format!("skipped: {error}")))
        }
        Err(error) => Err(format!("{error:#}").into()),
    })
}
