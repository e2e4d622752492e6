//! Patches each chapter, and makes one device of them all.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use svd_parser::svd::{Device, Peripheral};

use crate::patch::{self, Notes};
use crate::source::{self, Facts};
use crate::{annotate, complete, fields, links, members, spell_out};

/// The slug of the patch that describes the chip as a whole, and has no chapter.
const DEVICE: &str = "device";

const BLANK: &str = r#"<device schemaVersion="1.3"><name>BLANK</name><peripherals/></device>"#;

/// The notes of each patch, by its slug.
pub type AllNotes = BTreeMap<String, Notes>;

pub fn merge(root: &Path, facts: &Facts) -> Result<(Device, AllNotes)> {
    let directory = &root.join("svd/patches");
    let mut patches = source::by_slug(directory, "yaml")?;
    patch::check_files(directory)?;
    let mut field_files = source::by_slug(&root.join(fields::DIRECTORY), "yaml")?;
    patch::check_files(&root.join(fields::DIRECTORY))?;
    let path = patches
        .remove(DEVICE)
        .context("svd/patches/device.yaml is missing")?;
    let (mut device, notes) = patch::apply(&path, BLANK).context("svd/patches/device.yaml")?;
    device.no_namespace_schema_location = "CMSIS-SVD.xsd".to_owned();
    let mut all_notes = AllNotes::from([(DEVICE.to_owned(), notes)]);

    for (slug, facts) in facts {
        let Some(path) = patches.remove(slug) else {
            bail!("svd/patches/{slug}.yaml is missing: every chapter needs a patch");
        };
        let (peripherals, notes) = chapter(slug, &path, field_files.remove(slug), facts)?;
        device.peripherals.extend(peripherals);
        all_notes.insert(slug.clone(), notes);
    }
    for (folder, left) in [("svd/patches", patches), (fields::DIRECTORY, field_files)] {
        if let Some(slug) = left.keys().next() {
            bail!(
                "{folder}/{slug}.yaml has no chapter: {}/{slug}.svd is missing",
                source::DIRECTORY
            );
        }
    }
    Ok((device, all_notes))
}

fn chapter(
    slug: &str,
    patch: &Path,
    field_file: Option<PathBuf>,
    facts: &str,
) -> Result<(Vec<Peripheral>, Notes)> {
    let in_patch = || format!("svd/patches/{slug}.yaml");
    let in_fields = || format!("{}/{slug}.yaml", fields::DIRECTORY);
    let (mut patched, notes) = patch::apply(patch, facts).with_context(in_patch)?;
    let printed = patch::parse(facts)?;
    let manual = annotate::Manual::new(&printed);
    spell_out::device(&mut patched).with_context(in_patch)?;
    complete::groups(&mut patched.peripherals, slug);
    for peripheral in &mut patched.peripherals {
        let reset_values = manual.reset_values(peripheral);
        members::separate(peripheral, &reset_values);
        complete::peripheral(peripheral, &manual.origins(peripheral));
    }
    if let Some(path) = field_file {
        fields::apply(&path, &mut patched.peripherals).with_context(in_fields)?;
    }
    fields::check(&patched.peripherals).with_context(in_fields)?;
    for peripheral in &mut patched.peripherals {
        // Completing sorts the registers, so their origins are found again.
        annotate::peripheral(peripheral, &manual.origins(peripheral));
        complete::lower_field_names(peripheral);
        links::peripheral(peripheral)?;
    }
    // A reader meets each peripheral before those derived from it.
    patched
        .peripherals
        .sort_by_cached_key(|p| (p.derived_from.is_some(), p.name.clone()));
    Ok((patched.peripherals, notes))
}
