//! Seeded random chapters. A failure names its seed.

use fastrand::Rng;
use xtask_transcribe::{Detail, Kind, transcribe_bytes};

use crate::invented::{Chapter, Form, ROCKCHIP, STRANGER, print};
use crate::{device, parse, read};

const FORMS: [Form; 3] = [Form::CellByCell, Form::Layout, Form::Scattered];

#[test]
fn tables_rows_and_names_across_page_breaks_read_as_on_one_page() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let chapter = Chapter::random(rng);
        for form in FORMS {
            let is_stranger = form != Form::Scattered && rng.bool();
            let margins = if is_stranger { STRANGER } else { ROCKCHIP };
            let pages = chapter.pages(form, rng);
            let transcript = read(print(
                &pages,
                margins,
                form,
                if rng.bool() { "\x0C" } else { "" },
            ));
            let case = format!("seed {seed}, {form:?}");
            assert_eq!(transcript.findings, [], "{case}");
            let device = device(&transcript);
            chapter.assert_is(&device, &case);

            let addresses = (100..).zip(&pages).flat_map(|(number, lines)| {
                lines
                    .iter()
                    .filter(|line| line.starts_with("Address"))
                    .map(move |_| number)
            });
            for (register, page) in device.peripherals[0].registers().zip(addresses) {
                let expected = format!("About tea. Manual page {page}.");
                assert_eq!(register.description, Some(expected), "{case}");
            }
        }
    }
}

#[test]
fn a_page_break_at_any_line_changes_nothing() {
    let facts = |text: &str| {
        let svd = read(text).to_svd(Detail::Descriptions);
        svd.replace(" Manual page 1.", "")
            .replace(" Manual page 2.", "")
    };
    let wrapped = crate::KETTLE
        .replace("KETTLE_STATUS 0x", "KETTLE_STA\nTUS\n0x")
        .replace("target_heat", "target_\nheat");
    let [header, footer] = ROCKCHIP;
    for (at, _) in wrapped.match_indices('\n') {
        let (first, second) = wrapped.split_at(at + 1);
        let broken = format!("{first}{footer} 1\n\x0C{header}\n{second}{footer} 2\n");
        assert_eq!(facts(&broken), facts(crate::KETTLE), "{broken}");
    }
}

#[test]
fn a_lost_row_is_always_reported() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let pages = Chapter::random(rng).pages(Form::CellByCell, rng);
        let text = print(&pages, ROCKCHIP, Form::CellByCell, "");
        let mut lines: Vec<_> = text.lines().collect();
        let is_row = |&at: &usize| {
            [" RW ", " RO ", " WO "]
                .iter()
                .any(|cell| lines[at].contains(cell))
        };
        let rows: Vec<_> = (0..lines.len()).filter(is_row).collect();
        lines.remove(rng.choice(rows).unwrap());
        let findings = read(lines.join("\n")).findings;
        let is_reported = findings
            .iter()
            .any(|each| matches!(each.kind, Kind::Gap | Kind::Unread));
        assert!(is_reported, "seed {seed}");
    }
}

#[test]
fn mangled_text_gives_an_error_or_a_valid_svd_and_names_each_unread_table() {
    let scraps = [
        "",
        "0x",
        "99:0",
        "~",
        "n",
        "é",
        "\x0C",
        "\n",
        "%s",
        "_",
        "0xffffffffffffffffff",
        "<",
    ];
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let form = rng.choice(FORMS).unwrap();
        let text = print(
            &Chapter::random(rng).pages(form, rng),
            ROCKCHIP,
            form,
            "\x0C",
        );
        let mut words: Vec<_> = text
            .split_inclusive([' ', '\n'])
            .filter(|&word| word != " ")
            .collect();
        for _ in 0..rng.usize(1..150) {
            let (one, other) = (rng.usize(..words.len()), rng.usize(..words.len()));
            words[one] = if rng.bool() {
                words[other]
            } else {
                rng.choice(scraps).unwrap()
            };
        }
        let Ok(transcript) = transcribe_bytes("mangled".as_ref(), words.concat().as_bytes()) else {
            continue;
        };
        let unread = transcript
            .findings
            .iter()
            .filter(|each| each.kind == Kind::Unread);
        assert_eq!(unread.count(), transcript.tables.unread(), "seed {seed}");
        for chapter in &transcript.chapters {
            parse(&chapter.to_svd(Detail::Descriptions));
        }
    }
}
