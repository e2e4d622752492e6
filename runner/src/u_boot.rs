//! The two commands that are typed at U-Boot's prompt: `loady` and `go`.

use anyhow::{Context, Result, bail, ensure};

use crate::line::{Line, end_of, line_after};
use crate::program::Program;
use crate::progress::Progress;
use crate::prompt::{self, CTRL_C};
use crate::ymodem::{self, Abandoned};

const ATTEMPTS: u32 = 3;

/// Gets the prompt, and puts the program into the board's memory.
pub fn load(line: &mut Line, rates: &[u32], program: &Program) -> Result<()> {
    prompt::find(line, rates)?;
    for _ in 1..ATTEMPTS {
        // Damage to a block's first byte makes U-Boot take the data for a request to cancel.
        match transfer(line, program) {
            Err(error) if error.is::<Abandoned>() => eprintln!("warning: {error}; starting again"),
            outcome => return outcome,
        }
        prompt::find(line, &[line.rate])?;
    }
    transfer(line, program)
}

fn transfer(line: &mut Line, program: &Program) -> Result<()> {
    const READY: &str = "## Ready for binary";
    enter(line, &format!("loady {:#x}", program.address))?;
    let answer = line.wait_for(line.patience, |heard| {
        let refusal = end_of(heard, "Unknown command 'loady'").map(|_| None);
        refusal.or_else(|| line_after(heard, READY).map(|(_, end)| Some(end)))
    })?;
    let end = answer.with_context(|| silence(line, "loady"))?.context(
        "this U-Boot has no `loady`. Build it with CONFIG_CMD_LOADB, load the .bin file from a \
             card or by TFTP, or run from the mask ROM's USB mode",
    )?;
    line.heard.drain(..end);

    let size = program.image.len();
    let mut progress = Progress::new(size, line.rate);
    ymodem::send(line, &program.image, |sent| progress.show(sent))?;
    drop(progress);

    let total = line.wait_for(line.patience, |heard| line_after(heard, "## Total Size"))?;
    let (total, end) = total.with_context(|| silence(line, "the end of the transfer"))?;
    ensure!(
        total.contains(&format!("{size:#010x}")),
        "{size} bytes were sent, but U-Boot says \"Total Size {total}\". Check the wires, and try again"
    );
    line.heard.drain(..end);
    // Until it shows the prompt, U-Boot swallows keys as it looks for a Ctrl-C.
    line.wait_for(line.patience / ATTEMPTS, |heard| {
        let last = heard.rsplit(|&byte| byte == b'\n').next()?;
        (last.ends_with(b" ") && !last.starts_with(b"##")).then_some(())
    })?;
    Ok(())
}

/// Starts the program. What `line` has heard afterwards is the program's.
pub fn start(line: &mut Line, program: &Program) -> Result<()> {
    enter(line, &format!("go {:#x}", program.entry))?;
    let answer = line.wait_for(line.patience, |heard| {
        let started = line_after(heard, "## Starting application").map(|(_, end)| Some(end));
        started.or_else(|| end_of(heard, "Unknown command 'go'").map(|_| None))
    })?;
    let end = answer
        .with_context(|| silence(line, "go"))?
        .context("this U-Boot has no `go`. Build it with CONFIG_CMD_GO")?;
    line.heard.drain(..end);
    Ok(())
}

/// Presses Enter only once the echo is right: a damaged address could overwrite anything.
fn enter(line: &mut Line, command: &str) -> Result<()> {
    for _ in 0..ATTEMPTS {
        line.take();
        line.send(command.as_bytes())?;
        let echo = line.wait_for(line.patience / ATTEMPTS, |heard| end_of(heard, command))?;
        if echo.is_some() {
            line.take();
            return line.send(b"\r");
        }
        line.send(&[CTRL_C])?;
        line.settle()?;
    }
    bail!(
        "U-Boot does not echo `{command}`: {}. Check the wire to the board's RX, and that no other \
         program reads {}",
        line.last_words(),
        line.device
    )
}

fn silence(line: &Line, after: &str) -> String {
    let words = line.last_words();
    format!(
        "U-Boot's usual answer to {after} did not come: {words}. Check the wires, and try again"
    )
}
