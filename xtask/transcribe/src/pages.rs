//! Takes the running headers and footers out, and gives each line its page's printed number.

use std::collections::HashMap;

use crate::input::Line;

/// No page has fewer lines, on average.
const SHORTEST_PAGE: usize = 12;

/// Repetition on fewer pages may be chance.
const FEWEST_PAGES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Body,
    Header,
    Footer(Option<u32>),
}

/// The lines that are neither header nor footer.
pub(crate) fn body(mut lines: Vec<Line>) -> Vec<Line> {
    let mut roles = rockchip_roles(&lines);
    if !roles
        .iter()
        .any(|role| matches!(role, Role::Footer(Some(_))))
    {
        learn_footer(&lines, &mut roles);
    }
    learn_header(&lines, &mut roles);
    if lines.first().map(|line| line.sheet) == lines.last().map(|line| line.sheet) {
        break_at_footers(&mut lines, &roles);
    }
    let numbers: HashMap<u32, u32> = (lines.iter().zip(&roles))
        .filter_map(|(line, role)| match role {
            Role::Footer(number) => Some((line.sheet, (*number)?)),
            _ => None,
        })
        .collect();
    let mut roles = roles.into_iter();
    lines.retain_mut(|line| {
        // An excerpt begins or ends on a page whose footer is cut off.
        let next = || numbers.get(&(line.sheet + 1))?.checked_sub(1);
        let previous = || numbers.get(&line.sheet.checked_sub(1)?)?.checked_add(1);
        line.spot.page = numbers
            .get(&line.sheet)
            .copied()
            .or_else(previous)
            .or_else(next);
        roles.next() == Some(Role::Body)
    });
    lines
}

/// Recognises the wording that Rockchip uses, which works on a single page too.
fn rockchip_roles(lines: &[Line]) -> Vec<Role> {
    let header = regex!(
        r"^(?:(?:Rockchip ?)?(?:RK|RV|PX)[0-9]\S* )?(?:Technical Reference Manual|TRM|Datasheet)(?:[ -]*(?:Part|Rev|V)[ .0-9A-Za-z]{1,12})*$"
    );
    let footer = regex!(
        r"^(?:High Performance and Low-power Processor[^0-9]*?|(?:Copyright .{0,20}|Fu[Zz]hou )Rockchip Electronics[^0-9]*?|Rockchip Confidential)(?: ([0-9]{1,5}))?$"
    );
    // `pdftotext` parts the name of the chip from the rest of the header.
    let chip = regex!("^(?:RK|RV)[0-9]{4}[A-Za-z]{0,3}$");
    let mut roles: Vec<Role> = Vec::with_capacity(lines.len());
    for line in lines {
        let previous = roles.last().copied();
        roles.push(if let Some(found) = footer.captures(&line.text) {
            Role::Footer(found.get(1).and_then(|number| number.as_str().parse().ok()))
        } else if header.is_match(&line.text) || chip.is_match(&line.text) {
            Role::Header
        } else if let (Some(Role::Footer(None)), Ok(number)) = (previous, line.text.parse()) {
            Role::Footer(Some(number))
        } else {
            Role::Body
        });
    }
    roles
}

/// Finds a footer of any other wording: words and a number that counts the pages from the start
/// of the file to its end.
fn learn_footer(lines: &[Line], roles: &mut [Role]) {
    let mut numbered: HashMap<&str, Vec<(usize, u32)>> = HashMap::new();
    for (index, line) in lines.iter().enumerate() {
        if let Some((words, number)) = line.text.rsplit_once(' ')
            && let Ok(number) = number.parse()
        {
            numbered.entry(words).or_default().push((index, number));
        }
    }
    let counts_pages = |places: &Vec<(usize, u32)>| {
        let (first, last) = (places[0].0, places[places.len() - 1].0);
        let span = last - first;
        places.len() >= FEWEST_PAGES
            && places
                .windows(2)
                .all(|pair| pair[0].1.checked_add(1) == Some(pair[1].1))
            && span >= SHORTEST_PAGE * (places.len() - 1)
            && first.max(lines.len() - last) <= 2 * span / (places.len() - 1)
    };
    let candidates = numbered.into_values().filter(counts_pages);
    let Some(footers) = candidates.max_by_key(|places| (places.len(), places[0].0)) else {
        return;
    };
    for &(index, number) in &footers {
        roles[index] = Role::Footer(Some(number));
    }
}

/// Finds a header of any wording: a line that stands next to every footer.
fn learn_header(lines: &[Line], roles: &mut [Role]) {
    let is_footer = |&index: &usize| matches!(roles[index], Role::Footer(Some(_)));
    let footers: Vec<usize> = (0..lines.len()).filter(is_footer).collect();
    if footers.len() < FEWEST_PAGES {
        return;
    }
    for side in [-1, 1] {
        let beside = |index: &usize| Some(&lines.get(index.checked_add_signed(side)?)?.text);
        let mut neighbours = footers.iter().filter_map(beside);
        let Some(header) = neighbours.next() else {
            continue;
        };
        if !regex!("^(?:Bit|Name)(?: |$)").is_match(header) && neighbours.all(|text| text == header)
        {
            for (line, role) in lines.iter().zip(roles.iter_mut()) {
                if line.text == *header && *role == Role::Body {
                    *role = Role::Header;
                }
            }
        }
    }
}

/// Finds the page breaks of a text without form feeds. Text copied from a viewer has each footer
/// at the top of its page, straight after the header; anywhere else a footer ends its page.
fn break_at_footers(lines: &mut [Line], roles: &[Role]) {
    let is_footer = |role| matches!(role, Role::Footer(Some(_)));
    let on_top = roles
        .windows(2)
        .filter(|pair| pair[0] == Role::Header && is_footer(pair[1]));
    let on_top = 2 * on_top.count() > roles.iter().filter(|&&role| is_footer(role)).count();
    let mut sheet = 0;
    for (line, &role) in lines.iter_mut().zip(roles) {
        sheet += u32::from(on_top && is_footer(role));
        line.sheet = sheet;
        sheet += u32::from(!on_top && is_footer(role));
    }
}
