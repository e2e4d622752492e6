//! Gives `pdf-extract` the text of one page at a time, and nothing else.
//!
//! Given a page as it is, that crate stops without a word at a command it cannot parse, skips text
//! shown with `'` or `"`, mixes up the fonts of a page and its forms, parses pixels as commands,
//! and follows a loop of forms or of parents until the stack overflows.

use std::{iter, slice};

use pdf_extract::content::{Content, Operation};
use pdf_extract::{Dictionary, Document as Pdf, Object, ObjectId, OutputDev, Stream, dictionary};

use super::{MAX_UNPACKED_BYTES, verify};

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

    pub fn draw(&mut self, page: ObjectId, output: &mut dyn OutputDev) -> Result<(), String> {
        let (operations, fonts) = text_of(&self.pdf, page)?;
        let commands = Content { operations }
            .encode()
            .map_err(|error| error.to_string())?;
        let page = dictionary! {
            "Type" => "Page",
            "MediaBox" => vec![Object::from(0); 4],
            "Resources" => dictionary! { "Font" => fonts },
            "Contents" => self.contents,
        };
        let contents = Stream::new(Dictionary::new(), commands);
        self.pdf.objects.insert(self.contents, contents.into());
        self.pdf.objects.insert(self.page, page.into());
        pdf_extract::output_doc(&self.pdf, output).map_err(|error| error.to_string())
    }
}

/// The commands that place and show a page's text, and the fonts that they name.
fn text_of(pdf: &Pdf, page: ObjectId) -> Result<(Vec<Operation>, Dictionary), String> {
    let resources = iter::successors(pdf.get_dictionary(page).ok(), |node| {
        pdf.get_dict_in_dict(node, b"Parent").ok()
    })
    .take(DEEPEST)
    .find_map(|node| pdf.get_dict_in_dict(node, b"Resources").ok());
    let commands = pdf
        .get_page_content(page)
        .map_err(|error| error.to_string())?;
    let mut text = Text {
        pdf,
        operations: Vec::new(),
        fonts: Dictionary::new(),
        bytes: 0,
    };
    let scope = Scope {
        resources,
        owner: page,
        depth: 0,
    };
    text.copy(&commands, scope)?;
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

struct Text<'a> {
    pdf: &'a Pdf,
    operations: Vec<Operation>,
    fonts: Dictionary,
    /// The size of the commands so far.
    bytes: u64,
}

impl<'a> Text<'a> {
    fn push(&mut self, operator: &str, operands: &[Object]) {
        self.operations
            .push(Operation::new(operator, operands.into()));
    }

    fn copy(&mut self, commands: &[u8], scope: Scope<'a>) -> Result<(), String> {
        self.bytes += commands.len() as u64;
        if self.bytes > MAX_UNPACKED_BYTES {
            let limit = MAX_UNPACKED_BYTES >> 20;
            return Err(format!("its drawing commands are over {limit} MiB"));
        }
        let content =
            Content::decode_strict(commands).map_err(|_| "its drawing commands are malformed")?;
        for mut operation in content.operations {
            match (operation.operator.as_str(), &mut operation.operands[..]) {
                ("Do", [name]) => self.copy_form(name, scope)?,
                ("Tf", [name, _]) => {
                    self.rename_font(name, scope).ok_or("a font is missing")?;
                    self.operations.push(operation);
                }
                ("'" | "\"", [spacings @ .., string]) => {
                    for (operator, spacing) in ["Tw", "Tc"].into_iter().zip(spacings.chunks(1)) {
                        self.push(operator, spacing);
                    }
                    self.push("T*", &[]);
                    self.push("Tj", slice::from_ref(string));
                }
                ("BT" | "ET" | "q" | "Q" | "cm", _) => self.operations.push(operation),
                (operator, _) if operator.starts_with('T') => self.operations.push(operation),
                _ => {}
            }
        }
        Ok(())
    }

    /// Gives the font a name that is unique on the page.
    fn rename_font(&mut self, name: &mut Object, scope: Scope<'a>) -> Option<()> {
        let font = scope.find(self.pdf, b"Font", name)?;
        let owner = format!("{}.", scope.owner.0);
        let unique = [owner.as_bytes(), name.as_name().ok()?].concat();
        if !self.fonts.has(&unique) {
            self.fonts.set(unique.clone(), font.clone());
        }
        *name = Object::Name(unique);
        Some(())
    }

    fn copy_form(&mut self, name: &Object, mut scope: Scope<'a>) -> Result<(), String> {
        let pdf = self.pdf;
        let (id, form) = scope
            .find(pdf, b"XObject", name)
            .and_then(|form| form.as_reference().ok())
            .and_then(|id| Some((id, pdf.get_object(id).ok()?.as_stream().ok()?)))
            .ok_or("an image or a form is missing")?;
        if verify::is_image(form) {
            return Ok(());
        }
        scope.depth += 1;
        if scope.depth > DEEPEST {
            return Err("a form draws itself".into());
        }
        if let Ok(resources) = pdf.get_dict_in_dict(&form.dict, b"Resources") {
            (scope.resources, scope.owner) = (Some(resources), id);
        }
        let commands = form
            .decompressed_content()
            .map_err(|error| error.to_string())?;
        self.push("q", &[]);
        if let Ok(matrix) = form.dict.get(b"Matrix").and_then(Object::as_array) {
            self.push("cm", matrix);
        }
        self.copy(&commands, scope)?;
        self.push("Q", &[]);
        Ok(())
    }
}
