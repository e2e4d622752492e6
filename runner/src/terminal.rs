//! The program's terminal: keys in, output out, until the verdict.

use std::io::{self, ErrorKind, Read, Write};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rk3128_report::keyboard::{self, Keyboard};
use rk3128_report::{Decoder, Status};

use crate::line::Line;
use crate::program::Program;
use crate::verdict::Watcher;

/// Input waits until the program has spoken and paused, or this long: set-up may discard it.
const START_UP: Duration = Duration::from_millis(500);

/// The end of a line may be the start of the verdict, and is shown once nothing has followed it.
const HOLD: Duration = Duration::from_millis(100);

const HINT_AFTER: Duration = Duration::from_secs(5);

pub fn attend(line: &mut Line, program: &Program, limit: Option<Duration>) -> Result<Status> {
    if !program.has_verdict {
        eprintln!(
            "note: this program cannot send a verdict, as it is stripped or has other start-up \
             code; Ctrl-C quits"
        );
    }
    let decoder = Decoder::new(&program.elf).inspect_err(|error| eprintln!("warning: {error}"));
    let (mut decoder, mut watcher) = (decoder.unwrap_or_default(), Watcher::default());

    let keyboard = Keyboard::take_over().context("cannot set up the terminal")?;
    let outcome = relay(line, limit, &mut watcher, &mut decoder);
    drop(keyboard);
    // Whatever ended the run, the last bytes may tell why. Without a reader there is no one to tell.
    let _ = show(&[decoder.decode(&watcher.release()), decoder.finish()].concat());

    let status = outcome?;
    match (status, limit) {
        (Status::Failure, _) => eprintln!("error: the program reported failure"),
        (Status::Panic, _) => eprintln!("error: the program panicked"),
        (Status::Exception, _) => eprintln!("error: the program took a CPU exception"),
        (Status::Reset, _) => eprintln!("\nerror: the board was reset, perhaps by a watchdog"),
        (Status::OutOfTime, Some(limit)) => {
            eprintln!("error: the time limit of {limit:?} was reached");
        }
        _ => {}
    }
    let (place, returns) = watcher.addresses();
    eprint!(
        "{}",
        rk3128_report::backtrace(&program.elf, place, &returns)
    );
    Ok(status)
}

fn relay(
    line: &mut Line,
    limit: Option<Duration>,
    watcher: &mut Watcher,
    decoder: &mut Decoder,
) -> Result<Status> {
    let start = Instant::now();
    let mut sender = (!keyboard::is_in_background())
        .then(|| line.sender())
        .transpose()?;
    let (mut heard_at, mut has_hinted) = (None, false);
    loop {
        let bytes = line.take();
        let mut passed = watcher.pass(&bytes);
        if !bytes.is_empty() {
            heard_at = Some(Instant::now());
        }
        let has_paused = heard_at.is_some_and(|at| at.elapsed() > HOLD);
        if has_paused {
            passed.extend(watcher.release());
        }
        match show(&decoder.decode(&passed)) {
            // Whoever read the output has gone, as `head` does.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                return Ok(watcher.status.unwrap_or(Status::Unheard));
            }
            shown => shown.context("cannot write the program's output")?,
        }
        if let Some(status) = watcher.status {
            return Ok(status);
        }

        let elapsed = start.elapsed();
        if limit.is_some_and(|limit| elapsed > limit) {
            return Ok(Status::OutOfTime);
        }
        if let Some(send) = sender.take_if(|_| has_paused || elapsed > START_UP) {
            thread::spawn(move || forward_input(send));
        }
        if heard_at.is_none() && !has_hinted && elapsed > HINT_AFTER {
            eprintln!(
                "note: the program is silent. Unless it calls `console::adopt`, it prints on \
                 UART2, which may not be this port; Ctrl-C quits"
            );
            has_hinted = true;
        }
        line.listen()?;
    }
}

fn show(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout();
    stdout.write_all(bytes)?;
    stdout.flush()
}

/// A failure of the port is left for the reading side to report.
fn forward_input(mut send: impl FnMut(&[u8]) -> io::Result<()>) {
    let mut buffer = [0; 256];
    loop {
        match io::stdin().read(&mut buffer) {
            Ok(0) => break,
            Ok(count) if send(&buffer[..count]).is_err() => return,
            Ok(_) => {}
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                eprintln!("warning: cannot read the input: {error}");
                break;
            }
        }
    }
    // Closing this handle would give up the exclusive use of the port.
    std::mem::forget(send);
}
