//! One run: the core, the chip and the user's end of the line, a slice of time at a go.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{self, ErrorKind, Write};
use std::rc::Rc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use rk3128_emulator::{Cpu, Ending, Policy, Program, Stop, Stream};
use rk3128_report::signals;
use rk3128_sim::{Access, Chip, Diagnostic, Direction, Mistake, Obstacle, Port, Register, Start};

use super::feeder::Feeder;
use super::host::Host;
use super::options::Options;
use super::rate::Follower;
use super::unseen::Unseen;
use super::verdict::Verdict;

/// Simulated time between two visits to the outside world.
const SLICE: Duration = Duration::from_millis(1);
/// How far simulated time may lead real time while someone could still type.
const LEAD: Duration = Duration::from_millis(20);
/// A board starts its program again after each reset, but a run must end.
const MOST_RESTARTS: u32 = 16;

pub enum Progress {
    Running,
    /// At a breakpoint, or after a step.
    Paused,
    Over(Verdict),
}

pub struct Session {
    pub cpu: Cpu,
    chip: Chip,
    program: Program,
    port: Port,
    host: Host,
    feeder: Rc<RefCell<Feeder>>,
    follower: Rc<RefCell<Follower>>,
    /// The state that the loader leaves, after each reset too.
    start: Start,
    restarts_left: u32,
    time_limit: Duration,
    /// A moment of real time, and the simulated time that it matches.
    pace: (Instant, Duration),
    /// What each of the other ports has sent.
    unseen: [Unseen; 3],
    reported: HashSet<(Mistake, String)>,
    explained: HashSet<String>,
}

impl Session {
    pub fn new(chip: Chip, program: Program, host: Host, options: &Options) -> Result<Self> {
        let port = options.uart;
        for other in Port::ALL {
            chip.far_end(other).follow_port();
        }
        for &(input, volts) in &options.adc {
            chip.set_voltage(input, volts);
        }
        let feeder = Rc::new(RefCell::new(Feeder::new(&chip, port, options.prompt())));
        let follower = Rc::new(RefCell::new(Follower::new(&chip, port, options.baud)));
        chip.trace(watcher(&chip, feeder.clone(), follower.clone(), options));
        let mut cpu = Cpu::new(chip.clone(), program.clone(), options.start().1)?;
        cpu.set_policy(options.policy());
        cpu.set_seed(options.seed);
        cpu.set_trusted_os(options.trusted_os);
        Ok(Self {
            cpu,
            chip,
            program,
            port,
            host,
            feeder,
            follower,
            start: options.start().0,
            restarts_left: match options.policy() {
                Policy::BareMetal => MOST_RESTARTS,
                _ => 0,
            },
            time_limit: options.time_limit.unwrap_or(Duration::MAX),
            pace: (Instant::now(), Duration::ZERO),
            unseen: Default::default(),
            reported: HashSet::new(),
            explained: HashSet::new(),
        })
    }

    pub fn run(&mut self) -> Result<Verdict> {
        loop {
            if let Progress::Over(verdict) = self.advance(false)? {
                return Ok(verdict);
            }
        }
    }

    /// Runs a slice, or one instruction. If the program is idle, sleeps until this thread is woken.
    pub fn advance(&mut self, single_step: bool) -> Result<Progress> {
        if let Some(status) = signals::received() {
            return Ok(Progress::Over(Verdict::Signalled(status)));
        }
        let deadline = (self.chip.now() + SLICE).min(self.time_limit);
        let mut stop = if single_step {
            self.cpu.step(deadline)
        } else {
            self.cpu.run_until(deadline)
        };
        if let Stop::Ended(reset @ Ending::Reset(_)) = &stop
            && self.restarts_left > 0
        {
            self.restarts_left -= 1;
            eprintln!("note: {reset}; the program starts again");
            self.chip.run_loader(self.start);
            self.follower.borrow_mut().follow(&self.chip);
            self.cpu.restart();
            stop = Stop::Deadline;
        } else if matches!(stop, Stop::Ended(_)) {
            // The UARTs go on sending what the program left in them.
            self.chip.far_end(self.port).stop();
            self.chip.advance_until_idle();
        }
        match self.show_output() {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                return Ok(Progress::Over(match stop {
                    Stop::Ended(ending) => Verdict::Ended(ending),
                    _ => Verdict::Unheard,
                }));
            }
            shown => shown.context("cannot write the program's output")?,
        }
        self.warn(self.chip.take_certain_diagnostics());
        self.read_input().context("cannot read the input")?;

        Ok(match stop {
            Stop::Ended(ending) => Progress::Over(Verdict::Ended(ending)),
            Stop::Paused => Progress::Paused,
            Stop::Idle { polled } => self.idle(&polled).map_or(Progress::Running, Progress::Over),
            Stop::Deadline if self.chip.now() >= self.time_limit => {
                Progress::Over(Verdict::OutOfTime(self.time_limit))
            }
            Stop::Deadline => {
                self.feeder.borrow_mut().feed(&self.chip, false);
                if self.host.input.has_ended()
                    && self.feeder.borrow().has_unanswered_prompt(&self.chip)
                {
                    return Ok(Progress::Over(Verdict::Idle));
                }
                self.keep_pace();
                Progress::Running
            }
            stop => anyhow::bail!("the core stopped: {stop:?}"),
        })
    }

    /// Says what is left to say about the run.
    pub fn finish(mut self, has_failed: bool) {
        self.host.show_the_rest();
        self.warn(self.chip.take_diagnostics());
        self.explain_silence();
        for (port, unseen) in Port::ALL.into_iter().zip(self.unseen) {
            unseen.report(port, has_failed);
        }
        self.host.linger();
    }

    fn show_output(&mut self) -> io::Result<()> {
        for port in Port::ALL {
            let bytes = self.chip.far_end(port).take_bytes();
            if port != self.port {
                self.unseen[port.index()].push(&bytes);
            } else if !bytes.is_empty() {
                self.host.show(&bytes)?;
            }
        }
        for (stream, bytes) in self.cpu.take_semihosted() {
            match stream {
                Stream::Output => io::stdout().write_all(&bytes).and(io::stdout().flush())?,
                Stream::Error => io::stderr().write_all(&bytes)?,
            }
        }
        Ok(())
    }

    fn read_input(&mut self) -> io::Result<()> {
        let mut feeder = self.feeder.borrow_mut();
        while feeder.wants_more() {
            let bytes = self.host.input.take()?;
            if bytes.is_empty() {
                break;
            }
            feeder.push(&bytes);
        }
        if self.host.input.has_ended() {
            feeder.end_input();
        }
        Ok(())
    }

    /// Nothing more will happen by itself: feeds the program, waits for input, or ends the run.
    fn idle(&mut self, polled: &[u32]) -> Option<Verdict> {
        let polls_for_input = |port: Port| {
            let is_polled = polled.iter().any(|&address| belongs_to(port, address));
            is_polled && self.chip.uart(port).tx_fifo().is_empty()
        };
        let is_listening =
            polls_for_input(self.port) || self.feeder.borrow().has_interrupt_enabled(&self.chip);
        let last_word = if polled.is_empty() || Port::ALL.into_iter().any(polls_for_input) {
            match self.feeder.borrow().awaits_first_prompt() {
                true => Verdict::NoPrompt,
                false => Verdict::Idle,
            }
        } else {
            let place = self.program.describe(self.cpu.registers().r[15]);
            Verdict::Stuck(format!("{} at {place}", names(&self.chip, polled)))
        };
        if !is_listening {
            return Some(last_word);
        }
        if self.chip.far_end(self.port).queued() > 0 {
            eprintln!(
                "warning: the program is idle, yet {} takes no more input",
                self.port
            );
            return Some(last_word);
        }
        if self.feeder.borrow().has_input(&self.chip) {
            self.feeder.borrow_mut().feed(&self.chip, true);
        } else if self.host.input.has_ended() {
            return Some(last_word);
        } else {
            self.explain_silence();
            return self.await_input();
        }
        None
    }

    /// The wait is the program's too: its clocks go on, and so does the time limit.
    fn await_input(&mut self) -> Option<Verdict> {
        let (start, left) = (
            Instant::now(),
            self.time_limit.saturating_sub(self.chip.now()),
        );
        thread::park_timeout(left);
        let waited = start.elapsed().min(left);
        // A wake-up that was already due is no wait, and must not make runs differ.
        if waited > LEAD || waited == left {
            self.chip.advance(waited);
        }
        (waited == left).then_some(Verdict::OutOfTime(self.time_limit))
    }

    /// A program that waits on a timer would otherwise race ahead of its user, on a whole host core.
    fn keep_pace(&mut self) {
        let (real, simulated) = (self.pace.0.elapsed(), self.chip.now() - self.pace.1);
        let is_hurried = self.host.input.has_ended() || self.feeder.borrow().has_input(&self.chip);
        if is_hurried || simulated < real {
            self.pace = (Instant::now(), self.chip.now());
        } else if simulated > real + LEAD {
            thread::park_timeout(simulated - real);
        }
    }

    fn warn(&mut self, diagnostics: Vec<Diagnostic>) {
        for diagnostic in diagnostics {
            // The model reports each idle block once, and none has a register.
            let subject = match (diagnostic.mistake, diagnostic.register) {
                (Mistake::IdleBlock, _) => diagnostic.problem.clone(),
                (_, register) => register.map(|r| r.to_string()).unwrap_or_default(),
            };
            if self.reported.insert((diagnostic.mistake, subject)) {
                eprintln!("warning: {diagnostic}");
            }
        }
        if let Some(warning) = self.cpu.take_warning() {
            eprintln!("warning: {warning}");
        }
    }

    fn explain_silence(&mut self) {
        for obstacle in self.chip.find_obstacles() {
            let is_said = matches!(obstacle, Obstacle::WrongRate { port, .. } if port == self.port)
                && self.follower.borrow().has_remarked();
            // A receiver that waits for input has nothing in its way.
            let is_listening = matches!(obstacle, Obstacle::NoDmaRequest(_))
                && Port::ALL.map(|port| self.chip.uart(port).is_read_by_dma()) != [false; 3];
            if !is_said && !is_listening && self.explained.insert(obstacle.to_string()) {
                eprintln!("warning: {obstacle}");
            }
        }
    }
}

/// Sees every access, from below one of Unicorn's callbacks, where a panic would abort: so it does
/// not use `eprintln!`, which panics if stderr is a closed pipe.
fn watcher(
    chip: &Chip,
    feeder: Rc<RefCell<Feeder>>,
    follower: Rc<RefCell<Follower>>,
    options: &Options,
) -> impl FnMut(&Access) + use<> {
    let (chip, port, trace) = (chip.clone(), options.uart, options.trace);
    let say = |line: String| drop(io::stderr().write_all((line + "\n").as_bytes()));
    move |access| {
        if trace {
            say(access.to_string());
        }
        let is_ours = belongs_to(port, access.address);
        if is_ours {
            feeder.borrow_mut().observe(&chip, access);
        }
        if access.direction == Direction::Write {
            let mut follower = follower.borrow_mut();
            follower.follow(&chip);
            let name = access.register.map(Register::name);
            if is_ours && matches!(name, Some("THR" | "STHR")) {
                follower.remark(&chip).map(say);
            }
        }
    }
}

fn belongs_to(port: Port, address: u32) -> bool {
    address & !0xFF == port.base()
}

fn names(chip: &Chip, addresses: &[u32]) -> String {
    /// The cores report a wait on a stopped counter as one on the register that would start it.
    const COUNTER_CONTROL: u32 = 0x2004_40B0;
    let name = |&address: &u32| {
        if address == COUNTER_CONTROL && !chip.is_counter_running() {
            return "the counter (TIMER5 is stopped)".to_owned();
        }
        let register = chip.register_at(address & !3);
        register.map_or(format!("{address:#010x}"), |register| register.to_string())
    };
    addresses.iter().map(name).collect::<Vec<_>>().join(" and ")
}
