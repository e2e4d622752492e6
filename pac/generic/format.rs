//! `defmt::Format`, which shows what `Debug` shows.

use defmt::{Format, Formatter, write};

use super::{BitReader, FieldReader, FieldSpec, R, Reg, RegisterSpec};

/// Shows the fields, unless the register is write-only or reading it changes the chip's state.
impl<REG: RegisterSpec> Format for Reg<REG> {
    fn format(&self, f: Formatter<'_>) {
        if REG::FACTS.quiet {
            self.load().format(f);
        } else {
            write!(f, "(not read)");
        }
    }
}

impl<REG: RegisterSpec> Format for R<REG> {
    fn format(&self, f: Formatter<'_>) {
        show(f, REG::FACTS.name, REG::FACTS.fields, self.bits.into());
    }
}

impl<FI: FieldSpec<Ux: Format>> Format for FieldReader<FI> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "{}", self.bits);
    }
}

impl<FI> Format for BitReader<FI> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "{=bool}", self.bits);
    }
}

#[allow(dead_code, reason = "unused while no peripheral is enabled")]
pub(crate) fn name(f: Formatter<'_>, name: &str) {
    write!(f, "{=str}", name);
}

/// Not generic, so that a program holds one copy however many registers it prints.
fn show(f: Formatter<'_>, name: &str, fields: &[(&str, u32)], bits: u32) {
    if fields.is_empty() {
        return write!(f, "{=str}({=u32})", name, bits);
    }
    write!(f, "{=str} {{ ", name);
    for (index, &(name, field)) in fields.iter().enumerate() {
        if index > 0 {
            write!(f, ", ");
        }
        let value = (bits & field) >> field.trailing_zeros();
        write!(f, "{=str}: {=u32}", name, value);
    }
    write!(f, " }}");
}
