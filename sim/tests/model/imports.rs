//! The model's files import each other one way, and no device names another.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path, such as `["devices", "uart"]`. The crate's root is empty.
type Module = Vec<String>;
type Graph = BTreeMap<Module, BTreeSet<Module>>;

fn sources(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut inner = module.clone();
        inner.extend((!["mod", "lib"].contains(&stem)).then(|| stem.to_owned()));
        if path.is_dir() {
            sources(&path, &inner, found);
        } else {
            found.insert(inner, fs::read_to_string(&path).unwrap());
        }
    }
}

/// The names, `::`, braces and other signs of the code, without its comments.
fn tokens(source: &str) -> Vec<&str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    for line in source.lines() {
        let mut rest = line.split("//").next().unwrap().trim();
        while let Some(first) = rest.chars().next() {
            let length = match first {
                _ if is_name(first) => rest.find(|c| !is_name(c)).unwrap_or(rest.len()),
                ':' if rest.starts_with("::") => 2,
                _ => first.len_utf8(),
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// Adds each path of the tree that `tokens` begins with, and returns what follows the tree.
fn expand<'a>(
    mut path: Module,
    mut tokens: &'a [&'a str],
    paths: &mut Vec<Module>,
) -> &'a [&'a str] {
    if tokens[0] == "{" {
        while tokens[0] != "}" && tokens[1] != "}" {
            tokens = expand(path.clone(), &tokens[1..], paths);
            tokens = &tokens[tokens
                .iter()
                .position(|&sign| sign == "," || sign == "}")
                .unwrap()..];
        }
        return &tokens[if tokens[0] == "}" { 1 } else { 2 }..];
    }
    match tokens[0] {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name.to_owned()),
    }
    if tokens[1] == "::" {
        return expand(path, &tokens[2..], paths);
    }
    paths.push(path);
    &tokens[1..]
}

fn imports(sources: &BTreeMap<Module, String>) -> Graph {
    let imports_of = |module: &Module| {
        let (tokens, mut paths) = (tokens(&sources[module]), Vec::new());
        for n in 1..tokens.len().saturating_sub(1) {
            let is_rooted =
                ["crate", "super", "self"].contains(&tokens[n]) && tokens[n - 1] != "::";
            let is_child = tokens[n - 1] == "use"
                && sources.contains_key(&[&module[..], &[tokens[n].into()]].concat());
            if tokens[n + 1] == "::" && (is_rooted || is_child) {
                expand(module.clone(), &tokens[n..], &mut paths);
            }
        }
        let files = paths.into_iter().map(|mut path| {
            while !sources.contains_key(&path) {
                path.pop();
            }
            path
        });
        files.filter(|file| file != module).collect()
    };
    sources
        .keys()
        .map(|module| (module.clone(), imports_of(module)))
        .collect()
}

/// What is left once every file that imports nothing, or that nothing imports, is taken away.
fn circles(mut graph: Graph) -> Vec<String> {
    loop {
        let before = graph.clone();
        graph.retain(|module, imports| {
            imports.iter().any(|other| before.contains_key(other))
                && before.values().any(|imports| imports.contains(module))
        });
        if graph.len() == before.len() {
            return graph.keys().map(|module| module.join("::")).collect();
        }
    }
}

fn model() -> Graph {
    let mut found = BTreeMap::new();
    sources(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("src"),
        &Module::new(),
        &mut found,
    );
    imports(&found)
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let graph = model();
    assert!(graph.values().flatten().count() > 200);
    assert_eq!(circles(graph), [""; 0]);
}

#[test]
fn no_device_names_another_and_the_board_names_none() {
    for (module, imports) in model().into_iter().filter(|(module, _)| module.len() > 1) {
        for import in imports
            .iter()
            .filter(|import| import.len() > 1 && import[0] == "devices")
        {
            let is_foreign =
                module[0] == "board" || module[0] == "devices" && module[1] != import[1];
            assert!(!is_foreign, "{module:?} imports {import:?}");
        }
    }
}

#[test]
fn a_circle_is_found_however_it_is_spelt() {
    let with = |import: &str| {
        let files = [
            ("", "mod a; mod b; pub use a::A;"),
            ("a", "mod inner; use self::inner::Inner; struct A;"),
            ("a::inner", import),
            ("b", "use crate::{a::{self, A}, c,}; fn f() {}"),
            ("c", "// use crate::b::B;"),
        ];
        let module = |name: &str| name.split_terminator("::").map(String::from).collect();
        circles(imports(
            &files
                .map(|(name, text)| (module(name), text.to_owned()))
                .into(),
        ))
    };
    assert_eq!(with(" use crate::c::C;"), [""; 0]);
    assert_eq!(with(" use super::A;"), ["a", "a::inner"]);
    assert_eq!(with(" use crate::A;"), ["", "a", "a::inner"]);
    assert_eq!(with(" use crate::{c, b::B as X};"), ["a", "a::inner", "b"]);
    assert_eq!(
        with("fn f() { super::super::b::f(); }"),
        ["a", "a::inner", "b"]
    );
}
