//! Telling a driver that waits from one that hangs, and saying why it does.

use std::collections::VecDeque;

use super::Soc;
use super::gic::cpu_interface::SPURIOUS;
use super::log::diagnostic;
use super::uart::Cause;
use super::wiring::Channel;
use crate::time::{self, NEVER, Picos, SECOND};
use crate::{Diagnostic, Direction, Mistake, Port, Register};

const DEFAULT_SPIN_LIMIT: u64 = 2_000_000;
/// A driver that only chases endless traffic gets this many times the spin limit.
const ENDLESS_FACTOR: u64 = 10;
/// Interrupts in a row that move no byte.
const STORM: u32 = 10_000;
/// Longer than `u32::MAX` milliseconds.
const LONGEST_WAIT: Picos = 60 * 24 * 3600 * SECOND;
/// A read of the counter takes this fraction of the wait so far.
const STRETCH: u64 = 1024;
const RECENT_READS: usize = 16;

pub(crate) struct Watchdog {
    pub spin_limit: u64,
    pub idle_accesses: u64,
    pub endless_accesses: u64,
    pub(super) interrupts: u32,
    /// When the driver first read the counter in its present wait.
    wait_start: Picos,
    recent_reads: VecDeque<Register>,
}

impl Watchdog {
    pub fn new() -> Self {
        Self {
            spin_limit: DEFAULT_SPIN_LIMIT,
            idle_accesses: 0,
            endless_accesses: 0,
            interrupts: 0,
            wait_start: NEVER,
            recent_reads: VecDeque::with_capacity(RECENT_READS),
        }
    }

    /// Something happened that may lead to what the driver waits for.
    pub fn activity(&mut self) {
        self.idle_accesses = 0;
    }

    /// A byte moved, a pin or a clock changed, or the test stepped in.
    pub fn progress(&mut self) {
        self.activity();
        self.restart_wait();
        self.interrupts = 0;
    }

    pub fn restart_wait(&mut self) {
        self.wait_start = NEVER;
    }
}

impl Soc {
    pub(super) fn check_access(
        &mut self,
        register: Option<Register>,
        direction: Direction,
    ) -> Result<(), Diagnostic> {
        let watchdog = &mut self.watchdog;
        if let (Some(register), Direction::Read) = (register, direction) {
            if watchdog.recent_reads.len() == RECENT_READS {
                watchdog.recent_reads.pop_front();
            }
            watchdog.recent_reads.push_back(register);
        }
        watchdog.idle_accesses += 1;
        watchdog.endless_accesses += u64::from(self.channels.iter().any(Channel::is_endless));

        let limit = watchdog.spin_limit;
        if watchdog.endless_accesses / ENDLESS_FACTOR > limit {
            let accesses = std::mem::take(&mut watchdog.endless_accesses);
            return Err(self.spinning(format!(
                "for {accesses} accesses under traffic that never ends"
            )));
        }
        if watchdog.idle_accesses > limit {
            watchdog.idle_accesses = 0;
            if !self.has_finite_events() {
                return Err(self.spinning(format!(
                    "for {limit} accesses, and nothing can end the wait"
                )));
            }
        }
        Ok(())
    }

    pub fn end_of_counter_read(&mut self) -> Picos {
        let plain = time::later(self.now, self.bus_cost.max(1));
        if self.watchdog.wait_start == NEVER {
            // What it read before this wait is not what it waits for.
            self.watchdog.recent_reads.clear();
        }
        self.watchdog.wait_start = self.watchdog.wait_start.min(self.now);
        if !self.timers.is_counter_running() {
            return plain;
        }
        let stretched = time::later(plain, (self.now - self.watchdog.wait_start) / STRETCH);
        stretched.min(self.next_event()).max(plain)
    }

    pub fn check_counter_read(&mut self) -> Result<(), Diagnostic> {
        let waited = self.now.saturating_sub(self.watchdog.wait_start);
        if waited > LONGEST_WAIT || self.now >= time::END {
            let diagnostic = self.spinning("for months of simulated time".into());
            self.watchdog.restart_wait();
            return Err(diagnostic);
        }
        self.check_access(None, Direction::Read)
    }

    fn spinning(&self, how_long: String) -> Diagnostic {
        let reads = &self.watchdog.recent_reads;
        let mut polled = Vec::from_iter(reads.iter().copied());
        polled.sort_by_key(|&register| {
            (
                std::cmp::Reverse(reads.iter().filter(|&&r| r == register).count()),
                register,
            )
        });
        polled.dedup();

        let mut names: Vec<_> = polled.iter().map(Register::to_string).collect();
        let mut obstacles = self.obstacles();
        if self.watchdog.wait_start != NEVER || names.is_empty() {
            names.push("the counter".into());
            if !self.timers.is_counter_running() {
                obstacles.push("the counter stands still until TIMER5 is enabled".into());
            }
        }
        let problem = format!("the driver has polled {} {how_long}", names.join(" and "));
        let remedy = explain(
            obstacles,
            "bound the wait, or have the test send what it waits for",
        );
        diagnostic(
            self.now,
            Mistake::Spinning,
            polled.first().copied(),
            problem,
            remedy,
        )
    }

    pub(super) fn check_interrupt(
        &mut self,
        id: u16,
        acknowledge: Register,
    ) -> Result<(), Diagnostic> {
        self.watchdog.interrupts += 1;
        if self.watchdog.interrupts < STORM {
            return Ok(());
        }
        self.watchdog.interrupts = 0;
        let uart = Port::ALL
            .into_iter()
            .find(|port| port.interrupt() == id)
            .map(|port| &self.channel(port).uart);
        let remedy = match uart.and_then(super::uart::Uart::cause) {
            Some(Cause::LineStatus) => "clear the line status interrupt by reading LSR",
            Some(Cause::DataAvailable) => {
                "read the received data from RBR, or disable its interrupt in IER"
            }
            Some(Cause::CharacterTimeout) => {
                "clear the character time-out by reading RBR, even if the FIFO is empty"
            }
            Some(Cause::TransmitterEmpty) => {
                "clear the transmitter-empty interrupt: read IIR, write THR, or disable it in IER"
            }
            Some(Cause::ModemStatus) => "clear the modem status interrupt by reading MSR",
            Some(Cause::BusyDetect) => {
                "clear the busy-detect interrupt by reading USR; IER cannot mask it"
            }
            None if id >= SPURIOUS - 1 => {
                "acknowledge group 0 through IAR, and group 1 through AIAR"
            }
            None => "clear its cause in the handler, or disable it",
        };
        let register = uart.map_or(acknowledge, |uart| uart.register(super::uart::Reg::IIR));
        let problem =
            format!("interrupt {id} was taken {STORM} times in a row, and nothing changed");
        Err(diagnostic(
            self.now,
            Mistake::InterruptStorm,
            register,
            problem,
            remedy,
        ))
    }

    pub fn endless_sleep(&self) -> Diagnostic {
        let mut obstacles = self.obstacles();
        obstacles.extend(self.gic.obstacles());
        for (port, Channel { uart, .. }) in Port::ALL.into_iter().zip(&self.channels) {
            if !uart.rx_bytes().is_empty() && !uart.wants_rx_interrupts() {
                obstacles.push(format!(
                    "{port} holds received bytes, but IER does not enable their interrupt"
                ));
            }
        }
        let problem = "the processor waits for an interrupt, and nothing can raise one";
        let remedy = explain(
            obstacles,
            "enable an interrupt, and schedule its cause, before sleeping",
        );
        diagnostic(self.now, Mistake::EndlessSleep, None, problem, remedy)
    }

    pub fn obstacles(&self) -> Vec<String> {
        let mut obstacles: Vec<_> = self.cru.pll_obstacles().collect();
        for (port, channel) in Port::ALL.into_iter().zip(&self.channels) {
            if let Some(reason) = channel.uart.tx_obstacle() {
                obstacles.push(format!("{port} cannot send because {reason}"));
            } else if channel.uart.latch_selected() {
                obstacles.push(format!(
                    "{port}.LCR.div_lat_access is set, so THR and RBR are the divisor's low byte"
                ));
            }
            obstacles.extend(channel.mismatch(port));
            if channel.unheard_frames > 0 {
                let frames = channel.unheard_frames;
                let plural = if frames == 1 { "" } else { "s" };
                obstacles.push(format!(
                    "{port} missed {frames} frame{plural} for want of its RX pin: {}",
                    self.routing_remedy(port.rx())
                ));
            }
            if channel.remote.is_held_back() {
                obstacles.push(format!(
                    "{port}'s far end waits until the port is ready to receive"
                ));
            }
        }
        obstacles
    }
}

fn explain(obstacles: Vec<String>, otherwise: &str) -> String {
    if obstacles.is_empty() {
        otherwise.into()
    } else {
        format!("{otherwise}; note that {}", obstacles.join("; "))
    }
}
