//! Facts to CMSIS-SVD.
//!
//! SVD has no element for a field's reset value, the access type as printed or a page, so each
//! description ends with them: `Access W1C. Reset 0x0. Manual page 12.`

use svd_rs::{
    self as svd, BitRange, DimElement, ModifiedWriteValues, ReadAction, RegisterCluster,
    RegisterProperties, SvdError, ValidateLevel,
};

use crate::facts::{Array, Chapter, Field, Peripheral, Register, UniqueNames};
use crate::tables::Access;

/// Validity follows from how facts are made; the tests and the fuzzer hold it to the strict level.
const UNCHECKED: ValidateLevel = ValidateLevel::Disabled;

/// How much of the manual goes into an SVD.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Names, numbers and pages, without a sentence of the manual.
    FactsOnly,
    /// The manual's descriptions too.
    Descriptions,
}

impl Chapter {
    /// An SVD with one peripheral, at address 0, for each prefix of the chapter's registers.
    pub fn to_svd(&self, detail: Detail) -> String {
        encode(std::slice::from_ref(self), detail)
    }
}

pub(crate) fn encode(chapters: &[Chapter], detail: Detail) -> String {
    let device = device(chapters, detail).expect("every required element is set");
    svd_encoder::encode(&device).expect("text is free of control characters") + "\n"
}

fn device(chapters: &[Chapter], detail: Detail) -> Result<svd::Device, SvdError> {
    let mut names = UniqueNames::default();
    let mut peripherals = Vec::new();
    for facts in chapters.iter().flat_map(|chapter| &chapter.peripherals) {
        peripherals.extend(instances(facts, &mut names, detail)?);
    }
    let name = match chapters {
        [only] => only.slug.to_uppercase(),
        _ => "MANUAL".into(),
    };
    svd::Device::builder()
        .name(name)
        .version("1.0".into())
        .description("Register facts transcribed from the manual.".into())
        .address_unit_bits(8)
        .width(32)
        .peripherals(peripherals)
        .build(UNCHECKED)
}

/// The peripheral, and the copies of it that a template makes.
fn instances(
    facts: &Peripheral,
    names: &mut UniqueNames,
    detail: Detail,
) -> Result<Vec<svd::Peripheral>, SvdError> {
    let registers = facts
        .registers
        .iter()
        .map(|facts| register(facts, detail).map(RegisterCluster::Register));
    let name = names.claim(&facts.name);
    let first = svd::PeripheralInfo::builder()
        .name(name.clone())
        .base_address(0)
        .registers(Some(registers.collect::<Result<_, _>>()?));
    let copies = facts
        .instances
        .into_iter()
        .flat_map(|array| (1..array.count).map(move |copy| (array, copy)));
    let copies = copies.map(|(array, copy)| {
        svd::PeripheralInfo::builder()
            .name(names.claim(&format!("{name}{}", array.first_index + copy)))
            .base_address(u64::from(copy * array.stride))
            .derived_from(Some(name.clone()))
    });
    [first]
        .into_iter()
        .chain(copies)
        .map(|builder| Ok(builder.build(UNCHECKED)?.single()))
        .collect()
}

fn register(facts: &Register, detail: Detail) -> Result<svd::Register, SvdError> {
    let fields: Vec<_> = facts
        .fields
        .iter()
        .map(|facts| field(facts, detail))
        .collect::<Result<_, _>>()?;
    let access = (fields.iter().filter_map(|field| field.access)).reduce(|one, other| {
        if one == other {
            one
        } else {
            svd::Access::ReadWrite
        }
    });
    let is_known = facts.reset.mask != 0;
    let properties = RegisterProperties::new()
        .size(Some(facts.size.bits()))
        .access(access)
        .reset_value(is_known.then_some(facts.reset.value.into()))
        .reset_mask(is_known.then_some(facts.reset.mask.into()));
    let notes = [
        facts
            .alias
            .map(|(first, last)| format!("Also at 0x{first:X} to 0x{last:X}.")),
        facts.is_unread.then(|| "Its table was not read.".into()),
        page(facts.page),
    ];
    let info = svd::RegisterInfo::builder()
        .name(facts.name.clone())
        .description(description(&facts.description, notes, detail))
        .address_offset(facts.offset)
        .properties(properties)
        .fields(Some(fields).filter(|fields| !fields.is_empty()))
        .build(UNCHECKED)?;
    Ok(match facts.array {
        Some(array) => info.array(dimensions(array)?),
        None => info.single(),
    })
}

fn dimensions(
    Array {
        first_index,
        count,
        stride,
    }: Array,
) -> Result<DimElement, SvdError> {
    let indices = (first_index..first_index + count).map(|index| index.to_string());
    DimElement::builder()
        .dim(count)
        .dim_increment(stride)
        .dim_index((first_index != 0).then(|| indices.collect()))
        .build(UNCHECKED)
}

fn field(facts: &Field, detail: Detail) -> Result<svd::Field, SvdError> {
    use svd::Access::{ReadOnly, ReadWrite, WriteOnly};
    let (access, on_write, on_read) = match facts.access.as_deref().and_then(Access::parse) {
        Some(Access::ReadWrite) => (ReadWrite, None, None),
        // Without an access of its own, a field would inherit read-write.
        Some(Access::ReadOnly) | None => (ReadOnly, None, None),
        Some(Access::WriteOnly) => (WriteOnly, None, None),
        Some(Access::OneToClear) => (ReadWrite, Some(ModifiedWriteValues::OneToClear), None),
        Some(Access::OneToSet) => (ReadWrite, Some(ModifiedWriteValues::OneToSet), None),
        Some(Access::ZeroToClear) => (ReadWrite, Some(ModifiedWriteValues::ZeroToClear), None),
        Some(Access::SelfClearing) => (ReadWrite, Some(ModifiedWriteValues::Modify), None),
        Some(Access::ReadToClear) => (ReadOnly, None, Some(ReadAction::Clear)),
        Some(Access::ReadToSet) => (ReadOnly, None, Some(ReadAction::Set)),
    };
    let notes = [
        facts
            .access
            .as_ref()
            .map(|access| format!("Access {access}.")),
        facts.reset.map(|reset| format!("Reset 0x{reset:X}.")),
        page(facts.page),
    ];
    let info = svd::FieldInfo::builder()
        .name(facts.name.clone())
        .description(description(&facts.description, notes, detail))
        .bit_range(BitRange::from_offset_width(
            facts.bits.low,
            facts.bits.high - facts.bits.low + 1,
        ))
        .access(Some(access))
        .modified_write_values(on_write)
        .read_action(on_read)
        .build(UNCHECKED)?;
    Ok(info.single())
}

fn page(page: Option<u32>) -> Option<String> {
    page.map(|page| format!("Manual page {page}."))
}

fn description(text: &str, notes: [Option<String>; 3], detail: Detail) -> Option<String> {
    let text = (detail == Detail::Descriptions && !text.is_empty())
        .then(|| format!("{text}{}", if text.ends_with('.') { "" } else { "." }));
    let sentences: Vec<String> = [text].into_iter().chain(notes).flatten().collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}
