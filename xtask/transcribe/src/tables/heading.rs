//! What stands above a register's table: its name, its address and a line about it.

use super::blocks::RegisterText;
use super::{Indices, Offsets, cells};
use crate::finding::Spot;
use crate::input::Line;

pub(crate) struct Heading {
    /// As printed: `UART_RBR`, `TIMERn_CONTROL` or `DMAC_SAR0~DMAC_SAR7`.
    pub name: String,
    pub offsets: Offsets,
    /// The values of `n` in a templated name.
    pub indices: Option<Indices>,
    pub description: String,
    pub spot: Spot,
}

/// The heading, and the lines of the table under it.
pub(super) fn read(block: &RegisterText) -> Result<(Heading, &[Line]), String> {
    let name = block
        .name
        .clone()
        .ok_or("an address without a register's name above it")?;
    let (mut offsets, after) = Offsets::in_address(&block.address)
        .ok_or_else(|| format!("{name}: no offset can be made of `{}`", block.address))?;
    let starts_table =
        |line: &Line| cells::is_header_part(&line.text) || cells::is_certain_row(&line.text);
    let length = block
        .lines
        .iter()
        .position(starts_table)
        .unwrap_or(block.lines.len());
    let (above, body) = block.lines.split_at(length);

    let mut further = Vec::new();
    let mut description = Vec::new();
    for text in [after]
        .into_iter()
        .chain(above.iter().map(|line| line.text.as_str()))
    {
        let mut rest = text;
        while regex!(r"^(?i)operational ?base ?\+").is_match(rest)
            && let Some((more, after)) = Offsets::in_address(rest)
        {
            further.push(more.first);
            rest = after;
        }
        description.extend(Some(rest).filter(|rest| !rest.is_empty()));
    }
    if !further.is_empty() {
        offsets = Offsets::listed(offsets.first, &further)
            .ok_or_else(|| format!("{name}: its offsets are not evenly spaced"))?;
    }
    let description = description.join(" ");
    let indices = Indices::in_text(&description);
    Ok((
        Heading {
            name,
            offsets,
            indices,
            description,
            spot: block.spot,
        },
        body,
    ))
}
