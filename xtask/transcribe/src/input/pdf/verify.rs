//! The PDF library passes over a missing page and keeps the start of a corrupt stream, and either
//! would drop tables without a word.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, Read};

use flate2::read::ZlibDecoder;
use pdf_extract::{Document as Pdf, Object, ObjectId, Stream};

use super::refusal::{MAX_UNPACKED_BYTES, Refusal};

/// The pages by number, if all are there.
pub(super) fn pages(pdf: &Pdf) -> Result<BTreeMap<u32, ObjectId>, String> {
    let stated = pdf
        .catalog()
        .and_then(|catalog| catalog.get_deref(b"Pages", pdf)?.as_dict())
        .and_then(|tree| tree.get_deref(b"Count", pdf)?.as_i64())
        .map_err(|_| "it has no list of pages")?;
    // `get_pages` would reserve memory for whatever count a damaged file states.
    let mut pages = BTreeMap::new();
    for (number, page) in (1..).zip(pdf.page_iter()) {
        pages.insert(number, page);
    }
    let distinct = pages.values().collect::<HashSet<_>>().len();
    if usize::try_from(stated) != Ok(distinct) {
        return Err(format!("{distinct} of its {stated} pages are there"));
    }
    for (number, &page) in &pages {
        let is_stream = |&id: &_| pdf.get_object(id).and_then(Object::as_stream).is_ok();
        if !pdf.get_page_contents(page).iter().all(is_stream) {
            return Err(format!("the contents of page {number} are missing"));
        }
    }
    Ok(pages)
}

/// Unpacks every stream but the images, for its checksum and its size.
pub(super) fn streams(pdf: &Pdf) -> Result<(), Refusal> {
    for ((number, _), object) in &pdf.objects {
        if let Ok(stream) = object.as_stream()
            && !is_image(stream)
            && stream
                .filters()
                .is_ok_and(|filters| filters == [b"FlateDecode"])
            && !stream.content.is_empty()
        {
            let mut unpacked = ZlibDecoder::new(&stream.content[..]).take(MAX_UNPACKED_BYTES + 1);
            let size = io::copy(&mut unpacked, &mut io::sink())
                .map_err(|error| Refusal::Damaged(format!("object {number}: {error}")))?;
            if size > MAX_UNPACKED_BYTES {
                let limit = MAX_UNPACKED_BYTES >> 20;
                return Err(Refusal::Unsupported(format!(
                    "object {number} unpacks to over {limit} MiB"
                )));
            }
        }
    }
    Ok(())
}

pub(super) fn is_image(stream: &Stream) -> bool {
    let subtype = stream.dict.get(b"Subtype").and_then(Object::as_name);
    matches!(subtype, Ok(b"Image"))
}
