//! The diagnostics that wait to be taken.

use crate::time::{self, Picos};
use crate::{Diagnostic, Mistake, Register};

#[derive(Default)]
pub(crate) struct Log {
    certain: Vec<Diagnostic>,
    /// What a correct driver also causes, and then puts right.
    suspected: Vec<Diagnostic>,
}

pub(crate) fn diagnostic(
    now: Picos,
    mistake: Mistake,
    register: impl Into<Option<Register>>,
    problem: impl Into<String>,
    remedy: impl Into<String>,
) -> Diagnostic {
    Diagnostic {
        mistake,
        time: time::duration(now),
        register: register.into(),
        problem: problem.into(),
        remedy: remedy.into(),
        count: 1,
    }
}

/// Repeats are counted, not kept, so a long run cannot fill the memory.
fn merge(list: &mut Vec<Diagnostic>, new: Diagnostic) {
    let same = |old: &&mut Diagnostic| {
        (old.mistake, old.register) == (new.mistake, new.register) && old.remedy == new.remedy
    };
    match list.iter_mut().find(same) {
        Some(old) => old.count += new.count,
        None => list.push(new),
    }
}

impl Log {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        merge(&mut self.certain, diagnostic);
    }

    pub fn suspect(&mut self, diagnostic: Diagnostic) {
        merge(&mut self.suspected, diagnostic);
    }

    pub fn withdraw(&mut self, which: impl Fn(&Diagnostic) -> bool) {
        self.suspected.retain(|diagnostic| !which(diagnostic));
    }

    pub fn confirm(&mut self, which: impl Fn(&Diagnostic) -> bool) {
        for diagnostic in self
            .suspected
            .extract_if(.., |diagnostic| which(diagnostic))
        {
            merge(&mut self.certain, diagnostic);
        }
    }

    pub fn take_certain(&mut self) -> Vec<Diagnostic> {
        self.certain.sort_by_key(|diagnostic| diagnostic.time);
        std::mem::take(&mut self.certain)
    }
}
