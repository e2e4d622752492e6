//! Gives `pdf-extract` the text of one page at a time, and nothing else.
//!
//! Given a page as it is, that crate stops without a word at a command it cannot parse, skips text
//! shown with `'` or `"`, mixes up the fonts of a page and its forms, parses pixels as commands,
//! and follows a loop of forms or of parents until the stack overflows.

use std::{iter, mem};

use pdf_extract::content::{Content, Operation};
use pdf_extract::{Dictionary, Document as Pdf, Object, ObjectId, OutputDev, Stream, dictionary};

use super::refusal::{MAX_UNPACKED_BYTES, Refusal};
use super::watermark::{self, Direction};
use super::{cjk, verify};

/// Forms or parents that go deeper than this are a loop.
const DEEPEST: usize = 32;

/// A PDF whose only page is a blank one, onto which the text of each real page is copied in turn.
pub(super) struct Stage {
    pdf: Pdf,
    page: ObjectId,
    contents: ObjectId,
}

impl Stage {
    pub fn new(mut pdf: Pdf) -> Self {
        let (page, contents) = (pdf.new_object_id(), pdf.new_object_id());
        let tree = pdf.add_object(dictionary! { "Kids" => vec![Object::from(page)] });
        let catalog = pdf.add_object(dictionary! { "Pages" => tree });
        pdf.trailer.set("Root", catalog);
        Self {
            pdf,
            page,
            contents,
        }
    }

    pub fn draw(&mut self, page: ObjectId, output: &mut dyn OutputDev) -> Result<(), Refusal> {
        let (operations, fonts) = text_of(&self.pdf, page)?;
        let commands = Content { operations }
            .encode()
            .map_err(Refusal::unsupported)?;
        let page = dictionary! {
            "Type" => "Page",
            "MediaBox" => vec![Object::from(0); 4],
            "Resources" => dictionary! { "Font" => fonts },
            "Contents" => self.contents,
        };
        let contents = Stream::new(Dictionary::new(), commands);
        self.pdf.objects.insert(self.contents, contents.into());
        self.pdf.objects.insert(self.page, page.into());
        pdf_extract::output_doc(&self.pdf, output).map_err(Refusal::unsupported)
    }
}

/// The commands that place and show a page's text, and the fonts that they name.
fn text_of(pdf: &Pdf, page: ObjectId) -> Result<(Vec<Operation>, Dictionary), Refusal> {
    let resources = iter::successors(pdf.get_dictionary(page).ok(), |node| {
        pdf.get_dict_in_dict(node, b"Parent").ok()
    })
    .take(DEEPEST)
    .find_map(|node| pdf.get_dict_in_dict(node, b"Resources").ok());
    let commands = pdf.get_page_content(page).map_err(Refusal::unsupported)?;
    let mut text = Text {
        pdf,
        operations: Vec::new(),
        fonts: Dictionary::new(),
        recoded: cjk::Recoded::default(),
        state: State::default(),
        saved: Vec::new(),
        bytes: 0,
    };
    let scope = Scope {
        resources,
        owner: page,
        depth: 0,
    };
    text.copy(&commands, scope)?;
    text.fonts.extend(&text.recoded.fonts());
    Ok((text.operations, text.fonts))
}

/// What the names in a page's or a form's commands mean.
#[derive(Clone, Copy)]
struct Scope<'a> {
    resources: Option<&'a Dictionary>,
    owner: ObjectId,
    depth: usize,
}

impl<'a> Scope<'a> {
    fn find(self, pdf: &'a Pdf, kind: &[u8], name: &Object) -> Option<&'a Object> {
        let named = pdf.get_dict_in_dict(self.resources?, kind).ok()?;
        named.get(name.as_name().ok()?).ok()
    }
}

/// What `q` saves and `Q` restores, as far as it matters here.
#[derive(Clone, Default)]
struct State<'a> {
    direction: Direction,
    font: Option<Font<'a>>,
    /// Whether the copy has been told of `font`.
    font_is_set: bool,
}

#[derive(Clone)]
struct Font<'a> {
    /// Unique on the page.
    name: Vec<u8>,
    size: Object,
    definition: Option<&'a Object>,
}

struct Text<'a> {
    pdf: &'a Pdf,
    operations: Vec<Operation>,
    fonts: Dictionary,
    recoded: cjk::Recoded,
    state: State<'a>,
    saved: Vec<State<'a>>,
    /// The size of the commands so far.
    bytes: u64,
}

impl<'a> Text<'a> {
    fn push(&mut self, operator: &str, operands: &[Object]) {
        self.operations
            .push(Operation::new(operator, operands.into()));
    }

    fn copy(&mut self, commands: &[u8], scope: Scope<'a>) -> Result<(), Refusal> {
        self.bytes += commands.len() as u64;
        if self.bytes > MAX_UNPACKED_BYTES {
            let limit = MAX_UNPACKED_BYTES >> 20;
            let cause = format!("its drawing commands are over {limit} MiB");
            return Err(Refusal::Unsupported(cause));
        }
        let content = Content::decode_strict(commands)
            .map_err(|_| Refusal::damaged("its drawing commands are malformed"))?;
        let mut marks = watermark::Marks::default();
        for operation in content.operations {
            marks.follow(&operation);
            match (operation.operator.as_str(), &operation.operands[..]) {
                ("Do" | "Tj" | "TJ" | "'" | "\"", _) if marks.is_watermark() => {}
                ("Do", [name]) => self.copy_form(name, scope)?,
                ("Tf", [name, size]) => self.choose_font(name, size, scope),
                (operator @ ("Tj" | "TJ"), [text]) => self.show(operator, text)?,
                ("'" | "\"", [spacings @ .., text]) => {
                    for (operator, spacing) in ["Tw", "Tc"].into_iter().zip(spacings.chunks(1)) {
                        self.push(operator, spacing);
                    }
                    self.push("T*", &[]);
                    self.show("Tj", text)?;
                }
                (operator, operands) => self.place(operator, operands),
            }
        }
        Ok(())
    }

    /// Copies a command if it decides where text goes.
    fn place(&mut self, operator: &str, operands: &[Object]) {
        match operator {
            "q" => self.saved.push(self.state.clone()),
            "Q" => self.state = self.saved.pop().unwrap_or_else(|| self.state.clone()),
            "cm" => self.state.direction.transform_page(operands),
            "Tm" | "BT" | "ET" => self.state.direction.set_text_matrix(operands),
            _ if operator.starts_with('T') => {}
            _ => return,
        }
        self.push(operator, operands);
    }

    fn choose_font(&mut self, name: &Object, size: &Object, scope: Scope<'a>) {
        let owner = format!("{}.", scope.owner.0);
        self.state.font = Some(Font {
            name: [owner.as_bytes(), name.as_name().unwrap_or_default()].concat(),
            size: size.clone(),
            definition: scope.find(self.pdf, b"Font", name),
        });
        self.state.font_is_set = false;
    }

    /// A font is copied only now, so that one which only a watermark uses is never parsed.
    fn show(&mut self, operator: &str, text: &Object) -> Result<(), Refusal> {
        if self.state.direction.is_slanted() {
            return Ok(());
        }
        let Some(Font {
            name,
            size,
            definition: Some(definition),
        }) = self.state.font.clone()
        else {
            return Err(Refusal::damaged("a font is missing"));
        };
        let mut text = text.clone();
        if let Some(encoding) = cjk::encoding(self.pdf, definition) {
            self.recoded.take(&name, encoding, &mut text);
        } else if !self.fonts.has(&name) {
            self.fonts.set(name.clone(), definition.clone());
        }
        if !mem::replace(&mut self.state.font_is_set, true) {
            self.push("Tf", &[Object::Name(name), size]);
        }
        self.push(operator, &[text]);
        Ok(())
    }

    fn copy_form(&mut self, name: &Object, mut scope: Scope<'a>) -> Result<(), Refusal> {
        let pdf = self.pdf;
        let (id, form) = scope
            .find(pdf, b"XObject", name)
            .and_then(|form| form.as_reference().ok())
            .and_then(|id| Some((id, pdf.get_object(id).ok()?.as_stream().ok()?)))
            .ok_or_else(|| Refusal::damaged("an image or a form is missing"))?;
        if verify::is_image(form) || watermark::is_form(pdf, form) {
            return Ok(());
        }
        scope.depth += 1;
        if scope.depth > DEEPEST {
            return Err(Refusal::damaged("a form draws itself"));
        }
        if let Ok(resources) = pdf.get_dict_in_dict(&form.dict, b"Resources") {
            (scope.resources, scope.owner) = (Some(resources), id);
        }
        let commands = form.get_plain_content().map_err(Refusal::unsupported)?;
        self.place("q", &[]);
        if let Ok(matrix) = form.dict.get(b"Matrix").and_then(Object::as_array) {
            self.place("cm", matrix);
        }
        self.copy(&commands, scope)?;
        self.place("Q", &[]);
        Ok(())
    }
}
