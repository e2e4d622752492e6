//! The part of Arm's Power State Coordination Interface 0.2 that starts and stops cores.

use rk3128_sim::Core;

use super::Answer;
use crate::cpu::{Cluster, FIRST_AFFINITY};

const VERSION: u32 = 0x8400_0000;
const CPU_OFF: u32 = 0x8400_0002;
const CPU_ON: u32 = 0x8400_0003;
const AFFINITY_INFO: u32 = 0x8400_0004;
const SYSTEM_OFF: u32 = 0x8400_0008;
const SYSTEM_RESET: u32 = 0x8400_0009;

const NOT_SUPPORTED: i32 = -1;
const INVALID_PARAMETERS: i32 = -2;
const ALREADY_ON: i32 = -4;

/// Serves the `smc` that the current core has just executed.
pub fn serve(cluster: &mut Cluster) -> Answer {
    let [function, target, entry, argument, ..] = cluster.registers().r;
    let affinity = |core: &Core| FIRST_AFFINITY + core.index() as u32;
    let is_target = |core: &Core| (affinity(core) ^ target) & 0x00FF_FFFF == 0;
    let result = match (function, Core::ALL.into_iter().find(is_target)) {
        (VERSION, _) => 2,
        (SYSTEM_OFF, _) => return Answer::PowerOff,
        (SYSTEM_RESET, _) => {
            cluster.reset_chip();
            0
        }
        (CPU_OFF, _) => {
            cluster.stop_current();
            0
        }
        (CPU_ON | AFFINITY_INFO, None) => INVALID_PARAMETERS,
        (AFFINITY_INFO, Some(core)) => (!cluster.activity(core).is_started()).into(),
        (CPU_ON, Some(core)) if cluster.activity(core).is_started() => ALREADY_ON,
        (CPU_ON, Some(core)) => {
            cluster.start_like_current(core, entry, argument);
            0
        }
        _ => NOT_SUPPORTED,
    };
    Answer::Return(result.cast_unsigned())
}
