//! A handle to a device or a board part that a chip owns.

use std::any::{Any, type_name};
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use crate::scheduler::Actor;

/// The chip, as the owner of what is attached to it.
pub(crate) trait Owner {
    /// Hands `visitor` the actor. If that `changes` it, the change then spreads.
    fn visit(&self, actor: Actor, changes: bool, visitor: &mut dyn FnMut(&mut dyn Any));
}

/// A device or a board part that has been attached to a chip. It is a handle to that chip too.
///
/// The chip is in use while a closure given to it runs, so the closure must not call the chip.
pub struct Attached<T> {
    owner: Rc<dyn Owner>,
    actor: Actor,
    kind: PhantomData<T>,
}

impl<T: Any> Attached<T> {
    pub(crate) fn new(owner: Rc<dyn Owner>, actor: Actor) -> Self {
        Self {
            owner,
            actor,
            kind: PhantomData,
        }
    }

    /// Looks at it.
    pub fn look<R>(&self, look: impl FnOnce(&T) -> R) -> R {
        self.visit(false, |value| look(value))
    }

    /// Changes it. Its `update` is called afterwards, and no time passes.
    pub fn change<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        self.visit(true, change)
    }

    pub(crate) fn visit<R>(&self, changes: bool, visitor: impl FnOnce(&mut T) -> R) -> R {
        let (mut visitor, mut result) = (Some(visitor), None);
        self.owner.visit(self.actor, changes, &mut |value| {
            result = visitor
                .take()
                .zip(value.downcast_mut())
                .map(|(visit, value)| visit(value));
        });
        result.expect("a device is lost once it has panicked")
    }
}

impl<T> Clone for Attached<T> {
    fn clone(&self) -> Self {
        Self {
            owner: self.owner.clone(),
            actor: self.actor,
            kind: PhantomData,
        }
    }
}

impl<T> fmt::Debug for Attached<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Attached<{}>", type_name::<T>())
    }
}
