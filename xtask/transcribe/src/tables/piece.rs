//! What each form of text is brought to before its rows are made.

use super::boundaries::Position;
use super::cells::Key;
use crate::finding::Spot;

/// The part of a table that is on one page, with its keys and its descriptions apart.
#[derive(Default)]
pub(super) struct Piece<'a> {
    pub keys: Vec<(Key, Spot, Position)>,
    pub text: Vec<&'a str>,
}
