//! Arm's semihosting: a console, a clock and an exit status. No file of the host can be reached.

use std::time::Duration;

use super::Answer;
use crate::cpu::{Cluster, Exception, Inaccessible, PC, cpsr};
use crate::verdict::Ending;

/// Where semihosted text goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    /// Standard output.
    Output,
    /// Standard error.
    Error,
}

const OPEN: u32 = 0x01;
const CLOSE: u32 = 0x02;
const WRITEC: u32 = 0x03;
const WRITE0: u32 = 0x04;
const WRITE: u32 = 0x05;
const READ: u32 = 0x06;
const ISERROR: u32 = 0x08;
const ISTTY: u32 = 0x09;
const SEEK: u32 = 0x0A;
const FLEN: u32 = 0x0C;
const TMPNAM: u32 = 0x0D;
const REMOVE: u32 = 0x0E;
const RENAME: u32 = 0x0F;
const CLOCK: u32 = 0x10;
const TIME: u32 = 0x11;
const SYSTEM: u32 = 0x12;
const ERRNO: u32 = 0x13;
const GET_CMDLINE: u32 = 0x15;
const HEAPINFO: u32 = 0x16;
const EXIT: u32 = 0x18;
const EXIT_EXTENDED: u32 = 0x20;
const ELAPSED: u32 = 0x30;
const TICKFREQ: u32 = 0x31;

const APPLICATION_EXIT: u32 = 0x2_0026;

const EBADF: u32 = 9;
const EACCES: u32 = 13;
const EFAULT: u32 = 14;
const EINVAL: u32 = 22;
const ENOSYS: u32 = 88;

/// The files that there are. A handle is the number of one.
const STDIN: u32 = 1;
const STDOUT: u32 = 2;
const STDERR: u32 = 3;
const FEATURES: u32 = 4;
/// The extended exit is served, and stderr is apart from stdout.
const FEATURE_BYTES: &[u8] = b"SHFB\x03";

/// The value of `errno` for a call that failed.
struct Errno(u32);

impl From<Inaccessible> for Errno {
    fn from(_: Inaccessible) -> Self {
        Self(EFAULT)
    }
}

#[derive(Default)]
pub struct Semihosting {
    written: Vec<(Stream, Vec<u8>)>,
    errno: u32,
    features_read: usize,
}

impl Semihosting {
    /// Serves the current core's `exception` if it is a semihosting call, and steps past it.
    pub fn serve(&mut self, cluster: &mut Cluster, exception: Exception) -> Option<Answer> {
        let mut registers = cluster.registers();
        let is_thumb = registers.cpsr & cpsr::THUMB != 0;
        let (width, pc) = (if is_thumb { 2 } else { 4 }, registers.r[usize::from(PC)]);
        // `svc`, or `hlt`, which ARMv7 does not have. The condition of `svc` has held.
        let (at, mask, trap) = match (exception, is_thumb) {
            (Exception::SupervisorCall, false) => (pc.wrapping_sub(4), 0x0FFF_FFFF, 0x0F12_3456),
            (Exception::SupervisorCall, true) => (pc.wrapping_sub(2), !0, 0xDFAB),
            (Exception::Undefined, false) => (pc, !0, 0xE10F_0070),
            (Exception::Undefined, true) => (pc, !0, 0xBABC),
            _ => return None,
        };
        let mut word = [0; 4];
        cluster.read_memory(at, &mut word[..width]).ok()?;
        if u32::from_le_bytes(word) & mask != trap {
            return None;
        }
        registers.r[usize::from(PC)] = at.wrapping_add(width as u32);
        cluster.set_registers(&registers);

        let [operation, argument, ..] = registers.r;
        let answer = match operation {
            EXIT => Ok(Answer::End(ending(argument, 0))),
            EXIT_EXTENDED => {
                words(cluster, argument).map(|[why, status]| Answer::End(ending(why, status)))
            }
            _ => self.call(cluster, operation, argument).map(Answer::Return),
        };
        Some(answer.unwrap_or_else(|Errno(errno)| {
            self.errno = errno;
            Answer::Return(u32::MAX)
        }))
    }

    pub fn take_written(&mut self) -> Vec<(Stream, Vec<u8>)> {
        std::mem::take(&mut self.written)
    }

    fn call(&mut self, cluster: &mut Cluster, operation: u32, argument: u32) -> Result<u32, Errno> {
        let now = cluster.now();
        Ok(match operation {
            OPEN => self.open(cluster, argument)?,
            CLOSE => handle(cluster, argument).map(|_| 0)?,
            ISTTY => (handle(cluster, argument)? != FEATURES).into(),
            FLEN if handle(cluster, argument)? == FEATURES => FEATURE_BYTES.len() as u32,
            FLEN => 0,
            SEEK => match words(cluster, argument)? {
                [FEATURES, position] => {
                    self.features_read = FEATURE_BYTES.len().min(position as usize);
                    0
                }
                _ => return Err(Errno(EINVAL)),
            },
            WRITEC => self.write(cluster, Stream::Output, argument, 1)?,
            WRITE0 => self.write(
                cluster,
                Stream::Output,
                argument,
                text_length(cluster, argument)?,
            )?,
            WRITE => match words(cluster, argument)? {
                [STDOUT, start, length] => self.write(cluster, Stream::Output, start, length)?,
                [STDERR, start, length] => self.write(cluster, Stream::Error, start, length)?,
                _ => return Err(Errno(EBADF)),
            },
            // The result is how much was not read. Input goes to the UART, so stdin is at its end.
            READ => match words(cluster, argument)? {
                [STDIN, _, length] => length,
                [FEATURES, start, length] => {
                    let left = &FEATURE_BYTES[self.features_read..];
                    let bytes = &left[..left.len().min(length as usize)];
                    cluster.write_memory(start, bytes)?;
                    self.features_read += bytes.len();
                    length - bytes.len() as u32
                }
                _ => return Err(Errno(EBADF)),
            },
            ISERROR => words(cluster, argument).map(|[status]| status >> 31)?,
            ERRNO => self.errno,
            CLOCK => (now.as_millis() / 10) as u32,
            TIME => now.as_secs() as u32,
            TICKFREQ => Duration::from_secs(1).as_nanos() as u32,
            ELAPSED => {
                cluster.write_memory(argument, &(now.as_nanos() as u64).to_le_bytes())?;
                0
            }
            GET_CMDLINE => match words(cluster, argument)? {
                [_, 0] => return Err(Errno(EINVAL)),
                [start, _] => {
                    cluster.write_memory(start, &[0])?;
                    cluster.write_memory(argument.wrapping_add(4), &[0; 4])?;
                    0
                }
            },
            HEAPINFO => {
                let [block] = words(cluster, argument)?;
                let words = heap_and_stack(cluster).map(u32::to_le_bytes);
                cluster.write_memory(block, words.as_flattened())?;
                0
            }
            TMPNAM | REMOVE | RENAME | SYSTEM => return Err(Errno(EACCES)),
            _ => return Err(Errno(ENOSYS)),
        })
    }

    fn open(&mut self, cluster: &Cluster, argument: u32) -> Result<u32, Errno> {
        const LONGEST_NAME: u32 = 32;
        let [start, mode, length] = words(cluster, argument)?;
        let mut name = vec![0; length.min(LONGEST_NAME) as usize];
        cluster.read_memory(start, &mut name)?;
        match (name.as_slice(), mode) {
            (b":tt", 0..=3) => Ok(STDIN),
            (b":tt", 4..=7) => Ok(STDOUT),
            (b":tt", 8..=11) => Ok(STDERR),
            (b":semihosting-features", 0 | 1) => {
                self.features_read = 0;
                Ok(FEATURES)
            }
            _ => Err(Errno(EACCES)),
        }
    }

    /// Returns how much was not written, so that a wild length takes no more than this.
    fn write(&mut self, cluster: &Cluster, to: Stream, at: u32, length: u32) -> Result<u32, Errno> {
        const MOST: u32 = 16 << 20;
        let mut bytes = vec![0; length.min(MOST) as usize];
        cluster.read_memory(at, &mut bytes)?;
        match self.written.last_mut() {
            Some((stream, earlier)) if *stream == to => earlier.append(&mut bytes),
            _ => self.written.push((to, bytes)),
        }
        Ok(length.saturating_sub(MOST))
    }
}

fn ending(reason: u32, status: u32) -> Ending {
    match reason {
        APPLICATION_EXIT => Ending::from_status(status),
        _ => Ending::Failure,
    }
}

fn words<const N: usize>(cluster: &Cluster, address: u32) -> Result<[u32; N], Errno> {
    let mut words = [[0; 4]; N];
    cluster.read_memory(address, words.as_flattened_mut())?;
    Ok(words.map(u32::from_le_bytes))
}

fn handle(cluster: &Cluster, argument: u32) -> Result<u32, Errno> {
    match words(cluster, argument)? {
        [handle @ STDIN..=FEATURES] => Ok(handle),
        _ => Err(Errno(EBADF)),
    }
}

fn text_length(cluster: &Cluster, start: u32) -> Result<u32, Errno> {
    for length in 0..u32::MAX {
        let mut byte = [0];
        cluster.read_memory(start.wrapping_add(length), &mut byte)?;
        if byte == [0] {
            return Ok(length);
        }
    }
    Err(Errno(EFAULT))
}

/// The heap's base and limit, and the stack's. A base of 0 leaves the heap after the program.
fn heap_and_stack(cluster: &Cluster) -> [u32; 4] {
    let ram = cluster.top_ram();
    let eighth = ram.len() as u32 / 8;
    // The top of DRAM is where a boot loader leaves its page table.
    let top = ram.end - eighth;
    [0, top - eighth, top, top - eighth]
}
