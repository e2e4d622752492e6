//! The findings that wait to be taken.

use std::any::Any;

use crate::diagnostic::{Diagnostic, Finding};
use crate::register::Register;
use crate::time::Picos;

struct Entry {
    time: Picos,
    register: Option<Register>,
    finding: Box<dyn Finding>,
    count: u64,
    repeats: fn(&dyn Any, &dyn Any) -> bool,
}

impl Entry {
    fn new<F: Finding>(time: Picos, register: Option<Register>, finding: F) -> Self {
        Self {
            time,
            register,
            finding: Box::new(finding),
            count: 1,
            repeats: |new, old| {
                let both = new.downcast_ref::<F>().zip(old.downcast_ref());
                both.is_some_and(|(new, old)| new.repeats(old))
            },
        }
    }

    fn is<F: Finding>(&self, which: impl Fn(&F, Option<Register>) -> bool) -> bool {
        let finding: &dyn Any = &*self.finding;
        finding
            .downcast_ref()
            .is_some_and(|finding| which(finding, self.register))
    }

    /// Repeats are counted, not kept, so a long run cannot fill the memory.
    fn add_to(self, list: &mut Vec<Self>) {
        let same = |old: &&mut Self| {
            old.register == self.register && (self.repeats)(&*self.finding, &*old.finding)
        };
        match list.iter_mut().find(same) {
            Some(old) => old.count += self.count,
            None => list.push(self),
        }
    }

    fn into_diagnostic(self) -> Diagnostic {
        Diagnostic {
            count: self.count,
            ..Diagnostic::new(self.time, self.register, &*self.finding)
        }
    }
}

#[derive(Default)]
pub(crate) struct Log {
    certain: Vec<Entry>,
    /// What a correct driver also causes, and then puts right.
    suspected: Vec<Entry>,
    /// What the access under way, or else the next, fails with.
    fatal: Option<Entry>,
    /// Set while a test writes through the back door.
    pub is_muted: bool,
}

impl Log {
    #[cold]
    pub fn report(&mut self, now: Picos, register: Option<Register>, finding: impl Finding) {
        if !self.is_muted {
            Entry::new(now, register, finding).add_to(&mut self.certain);
        }
    }

    #[cold]
    pub fn suspect(&mut self, now: Picos, register: Option<Register>, finding: impl Finding) {
        if !self.is_muted {
            Entry::new(now, register, finding).add_to(&mut self.suspected);
        }
    }

    #[cold]
    pub fn fail(&mut self, now: Picos, register: Option<Register>, finding: impl Finding) {
        if self.fatal.is_some() {
            self.report(now, register, finding);
        } else if !self.is_muted {
            self.fatal = Some(Entry::new(now, register, finding));
        }
    }

    pub fn withdraw<F: Finding>(&mut self, which: impl Fn(&F, Option<Register>) -> bool) {
        self.suspected.retain(|entry| !entry.is(&which));
    }

    pub fn confirm<F: Finding>(&mut self, which: impl Fn(&F, Option<Register>) -> bool) {
        for entry in self.suspected.extract_if(.., |entry| entry.is(&which)) {
            entry.add_to(&mut self.certain);
        }
    }

    pub fn has_fatal(&self) -> bool {
        self.fatal.is_some()
    }

    #[cold]
    pub fn take_fatal(&mut self) -> Option<Diagnostic> {
        self.fatal.take().map(Entry::into_diagnostic)
    }

    pub fn take_certain(&mut self) -> Vec<Diagnostic> {
        self.certain.sort_by_key(|entry| entry.time);
        self.certain.drain(..).map(Entry::into_diagnostic).collect()
    }

    pub fn take_all(&mut self) -> Vec<Diagnostic> {
        for entry in self.suspected.drain(..).chain(self.fatal.take()) {
            entry.add_to(&mut self.certain);
        }
        self.take_certain()
    }
}
