//! Matches the keys of a fields file against names.

/// What each wildcard stands for, if one of the comma-separated patterns in `key` matches `name`.
/// Case does not count, and neither does an array's placeholder.
pub fn captures(key: &str, name: &str) -> Option<Vec<String>> {
    let name = name.replace("[%s]", "").replace("%s", "");
    key.split(',')
        .find_map(|pattern| matches(pattern.trim(), &name))
}

fn matches(pattern: &str, name: &str) -> Option<Vec<String>> {
    let Some(first) = pattern.chars().next() else {
        return name.is_empty().then(Vec::new);
    };
    let pattern = &pattern[first.len_utf8()..];
    let mut lengths = match first {
        '*' => 0..=name.len(),
        '?' => 1..=1,
        _ => return matches(pattern, name.strip_prefix(same_letter(first))?),
    };
    lengths.find_map(|length| {
        let (taken, rest) = name.split_at_checked(length)?;
        Some([vec![taken.to_owned()], matches(pattern, rest)?].concat())
    })
}

fn same_letter(one: char) -> impl Fn(char) -> bool {
    move |other| other.eq_ignore_ascii_case(&one)
}
