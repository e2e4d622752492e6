//! Catches rules about access and side effects that svdtools would drop without a word.

use anyhow::{Result, ensure};
use svd_parser::svd::{Access, ModifiedWriteValues, ReadAction};
use yaml_rust2::Yaml;

pub fn rules(rules: &Yaml) -> Result<()> {
    walk(rules, &mut Vec::new())
}

fn walk<'a>(rules: &'a Yaml, path: &mut Vec<&'a str>) -> Result<()> {
    for (key, value) in rules.as_hash().into_iter().flatten() {
        let key = key.as_str().unwrap_or_default();
        if let Some(text) = value.as_str() {
            let known = match key {
                "access" => Access::parse_str(text).is_some(),
                "readAction" => ReadAction::parse_str(text).is_some(),
                "modifiedWriteValues" => ModifiedWriteValues::parse_str(text).is_some(),
                _ => true,
            };
            ensure!(known, "{}: SVD has no `{key}: {text}`", path.join("."));
            ensure!(
                !matches!(key, "readAction" | "modifiedWriteValues") || !is_register(rules, path),
                "{}: svdtools ignores `{key}` on a register; put it on a field",
                path.join(".")
            );
        }
        path.push(key);
        walk(value, path)?;
        path.pop();
    }
    Ok(())
}

fn is_register(rules: &Yaml, path: &[&str]) -> bool {
    let in_block = matches!(
        path,
        [_, "_modify" | "_add" | "_array", _]
            | [.., "_registers", _]
            | [.., "_cluster" | "_clusters", _, "_modify" | "_add", _]
    );
    in_block || !rules["addressOffset"].is_badvalue()
}
