//! The HAL's top-level modules import each other in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type Imports = BTreeMap<String, BTreeSet<String>>;

/// The first name of each path that follows `prefix`, in `prefix a::b` and `prefix {a, b::{c}}`.
fn names_after(code: &str, prefix: &str) -> Vec<String> {
    let name = |text: &str| -> String {
        let letters = text.trim_start().chars();
        letters
            .take_while(|&c| c.is_alphanumeric() || c == '_')
            .collect()
    };
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        names.push(name(rest));
        let mut depth = 0;
        for (at, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (..=0, _) => break,
                (1, '{' | ',') => names.push(name(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names
}

/// What the file or folder at `path`, `depth` modules below the crate's root, names of that root.
fn named_by(path: &Path, depth: usize) -> Vec<String> {
    if path.is_dir() {
        let entries = fs::read_dir(path)
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let inner = |entry: &Path| depth + usize::from(!entry.ends_with("mod.rs"));
        return entries
            .flat_map(|entry| named_by(&entry, inner(&entry)))
            .collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().filter_map(|line| line.split("//").next());
    let code = lines.collect::<Vec<_>>().join("\n");
    let mut names = names_after(&code, "crate::");
    names.extend(names_after(&code, &"super::".repeat(depth)));
    names
}

/// A way from the last of `way` back to its first.
fn circle<'a>(imports: &'a Imports, way: &[&'a str]) -> Option<Vec<&'a str>> {
    let last = *way.last()?;
    let mut next = imports[last]
        .iter()
        .filter(|&next| next != last && imports.contains_key(next));
    next.find_map(|next| {
        let longer = [way, &[next]].concat();
        match way.iter().position(|module| module == next) {
            Some(0) => Some(longer),
            Some(_) => None,
            None => circle(imports, &longer),
        }
    })
}

#[test]
fn no_top_level_modules_import_each_other_in_a_circle() {
    let mut imports = Imports::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module != "lib" {
            imports
                .entry(module.into())
                .or_default()
                .extend(named_by(&path, 1));
        }
    }
    assert!(imports["uart"].contains("clock"), "no imports were found");
    for module in imports.keys() {
        assert_eq!(circle(&imports, &[module]), None);
    }
}

#[test]
fn a_circle_is_found_through_grouped_imports() {
    let imports = [
        ("a", "use crate::{x::{c}, b};"),
        ("b", "crate::c::f()"),
        ("c", "use crate::a;"),
    ]
    .map(|(module, code)| {
        (
            module.into(),
            names_after(code, "crate::").into_iter().collect(),
        )
    });
    let imports = Imports::from(imports);
    assert_eq!(circle(&imports, &["a"]), Some(vec!["a", "b", "c", "a"]));
}
