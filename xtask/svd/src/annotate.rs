//! Ties each patched register and field back to the manual: its page, and its spelling there.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use svd_parser::svd::{
    Access, Device, Field, FieldInfo, MaybeArray, ModifiedWriteValues, Peripheral, ReadAction,
    Register, RegisterProperties,
};

use crate::registers::{self, dim, first_name};

const MASK: &str = "A 1 lets this store change the bit 16 places lower.";

/// For each of [`registers::all`], the transcribed register that it was made from.
pub type Origins<'a> = Vec<Option<&'a Register>>;

/// The transcribed registers of one chapter, with the name of their peripheral.
pub struct Manual<'a>(Vec<(&'a str, Entry<'a, Register>)>);

/// A register with its offset, or a field with its lowest bit.
struct Entry<'a, T> {
    name: String,
    place: u32,
    item: &'a T,
}

impl<'a> Entry<'a, Register> {
    fn registers(peripheral: &'a Peripheral) -> impl Iterator<Item = Self> {
        registers::all(peripheral)
            .into_iter()
            .map(|(place, item)| Self {
                name: first_name(&item.name, dim(item)).to_lowercase(),
                place,
                item,
            })
    }
}

impl<'a> Entry<'a, Field> {
    fn fields(register: &'a Register) -> impl Iterator<Item = Self> {
        register.fields().map(|item| Self {
            name: first_name(&item.name, dim(item)).to_lowercase(),
            place: item.bit_offset(),
            item,
        })
    }
}

/// Patches rename and move things and leave no trace, so the origin is found by likeness: the same
/// name and place; else the same name; else the most similar name at that place, of those that
/// are no longer in use.
fn origin<'a, T>(of: &Entry<T>, patched: &[Entry<T>], printed: &[&Entry<'a, T>]) -> Option<&'a T> {
    let same = |a: &Entry<T>, b: &Entry<T>| a.name == b.name && a.place == b.place;
    if let Some(unchanged) = printed.iter().find(|entry| same(entry, of)) {
        return Some(unchanged.item);
    }
    let changed = printed
        .iter()
        .filter(|entry| !patched.iter().any(|other| same(entry, other)));
    let moved = changed.clone().find(|entry| entry.name == of.name);
    let renamed = changed
        .filter(|entry| entry.place == of.place)
        .filter(|entry| patched.iter().all(|other| other.name != entry.name))
        .min_by_key(|entry| strsim::levenshtein(&entry.name, &of.name));
    moved.or(renamed).map(|entry| entry.item)
}

impl<'a> Manual<'a> {
    pub fn new(printed: &'a Device) -> Self {
        let entries = printed.peripherals.iter().flat_map(|peripheral| {
            Entry::registers(peripheral).map(|entry| (peripheral.name.as_str(), entry))
        });
        Self(entries.collect())
    }

    pub fn origins(&self, peripheral: &Peripheral) -> Origins<'a> {
        let patched: Vec<_> = Entry::registers(peripheral).collect();
        let printed = self.printed(&patched, &peripheral.name);
        patched
            .iter()
            .map(|entry| origin(entry, &patched, &printed))
            .collect()
    }

    /// The reset value that the manual prints for each offset of the peripheral.
    pub fn reset_values(&self, peripheral: &Peripheral) -> BTreeMap<u32, u64> {
        let patched: Vec<_> = Entry::registers(peripheral).collect();
        (self.printed(&patched, &peripheral.name).into_iter())
            .filter_map(|entry| Some((entry.place, entry.item.properties.reset_value?)))
            .collect()
    }

    /// The registers of the transcribed peripheral that is most like the patched one.
    fn printed(&self, patched: &[Entry<Register>], called: &str) -> Vec<&Entry<'a, Register>> {
        let printed_in = |name: &'a str| {
            self.0
                .iter()
                .filter(move |(p, _)| *p == name)
                .map(|(_, e)| e)
        };
        let likeness = |name: &&'a str| {
            let kept =
                printed_in(name).filter(|entry| patched.iter().any(|p| p.name == entry.name));
            (
                *name == called,
                kept.count(),
                Reverse(strsim::levenshtein(name, called)),
            )
        };
        let mut names: Vec<_> = self.0.iter().map(|(name, _)| *name).collect();
        names.dedup();
        let closest = names.into_iter().max_by_key(likeness);
        closest.into_iter().flat_map(printed_in).collect()
    }
}

/// Appends the generated facts to every description.
pub fn peripheral(peripheral: &mut Peripheral, origins: &Origins) {
    for (register, printed) in registers::all_mut(peripheral).into_iter().zip(origins) {
        let field_origins: Vec<_> = {
            let patched: Vec<_> = Entry::fields(register).collect();
            let printed: Vec<_> = printed.iter().flat_map(|r| Entry::fields(r)).collect();
            let printed: Vec<_> = printed.iter().collect();
            patched
                .iter()
                .map(|entry| origin(entry, &patched, &printed))
                .collect()
        };
        let properties = register.properties;
        for (field, printed) in register.fields_mut().zip(field_origins) {
            let mut text = own_words(&field.description, printed.map(|p| &p.description));
            if text.is_empty() && field.name == registers::MASK_FIELD {
                text.push(MASK.to_owned());
            }
            text.push(field_facts(field, &properties));
            if let Some(printed) = printed {
                text.extend(spelling(field, &field.name, printed, &printed.name));
                text.extend(page(&printed.description));
            }
            field.description = Some(text.join(" "));
        }

        let mut text = own_words(&register.description, printed.map(|p| &p.description));
        // A register that the patch does not describe stays without, for validation to report.
        if text.is_empty() {
            register.description = None;
            continue;
        }
        if register.get_field(registers::MASK_FIELD).is_some() {
            text.push("Write-masked.".to_owned());
        }
        if let Some(printed) = printed {
            text.extend(spelling(register, &register.name, printed, &printed.name));
            text.extend(page(&printed.description));
        }
        register.description = Some(text.join(" "));
    }
}

/// Whether an annotated field's description says anything before the generated facts.
pub fn has_own_words(field: &FieldInfo) -> bool {
    let text = field.description.as_deref().unwrap_or_default();
    let is_facts = |text: &str| text.starts_with("Bit") || text.contains(" fields of width ");
    text.split(". ").skip(1).any(is_facts)
}

/// The patch's description as a sentence, if it gave one.
fn own_words(description: &Option<String>, printed: Option<&Option<String>>) -> Vec<String> {
    let Some(text) = description else {
        return Vec::new();
    };
    // What is copied or split within a patch carries the transcriber's line along.
    if Some(description) == printed || text.starts_with("Access ") && page(description).is_some() {
        return Vec::new();
    }
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    vec![format!("{}.", text.trim_end_matches('.'))]
}

fn field_facts(field: &Field, register: &RegisterProperties) -> String {
    let mut facts = vec![match (dim(field), field.bit_width()) {
        (Some(dim), width) => format!(
            "{} fields of width {width} from bit {}",
            dim.dim,
            field.lsb()
        ),
        (None, 1) => format!("Bit {}", field.lsb()),
        (None, _) => format!("Bits {}:{}", field.msb(), field.lsb()),
    }];
    facts.extend(field.access.map(|access| Access::as_str(access).to_owned()));
    facts.extend(match field.modified_write_values {
        Some(ModifiedWriteValues::OneToClear) => Some("cleared by writing 1".to_owned()),
        Some(ModifiedWriteValues::ZeroToClear) => Some("cleared by writing 0".to_owned()),
        Some(ModifiedWriteValues::OneToSet) => Some("set by writing 1".to_owned()),
        _ => None,
    });
    if field.read_action == Some(ReadAction::Clear) {
        facts.push("cleared by reading".to_owned());
    }
    let unknown = u128::from(!register.reset_mask.unwrap_or(u64::MAX));
    let at_reset = |member: &FieldInfo| {
        let bits = registers::bits(member);
        let value = (u128::from(register.reset_value?) & bits) >> member.lsb().min(63);
        (bits & unknown == 0).then(|| format!("{value:#x}"))
    };
    let values: Option<Vec<_>> = registers::members(field).iter().map(at_reset).collect();
    facts.extend(values.map(|values| match values.as_slice() {
        [first, rest @ ..] if rest.iter().all(|value| value == first) => format!("reset {first}"),
        _ => format!("reset in order {}", values.join(" ")),
    }));
    facts.join(", ") + "."
}

fn spelling<T>(
    item: &MaybeArray<T>,
    name: &str,
    printed: &MaybeArray<T>,
    printed_name: &str,
) -> Option<String> {
    let manual = printed_name.replace("[%s]", "").replace("%s", "n");
    let unchanged =
        first_name(name, dim(item)).eq_ignore_ascii_case(&first_name(printed_name, dim(printed)));
    // The transcriber names a field after its bits where the manual gives no name.
    let nameless =
        (manual.strip_prefix("bits").or(manual.strip_prefix("bit"))).is_some_and(|rest| {
            rest.starts_with(|c: char| c.is_ascii_digit())
                && rest.chars().all(|c| c.is_ascii_digit() || c == '_')
        });
    let is_gathered = dim(item).is_some() && dim(printed).is_none();
    let what = if is_gathered { "the first" } else { "it" };
    (!unchanged && !nameless).then(|| format!("The manual spells {what} `{manual}`."))
}

/// The transcriber ends each description with the page.
fn page(description: &Option<String>) -> Option<String> {
    let text = description.as_deref()?;
    Some(text[text.rfind("Manual page ")?..].to_owned())
}
