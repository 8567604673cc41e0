//! A zip in memory, which may be a document's wrapping. No stated size is trusted.

use std::io::{Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use super::guard::guarded;
use super::limits::{MAX_BYTES, MAX_FILES};
use super::markup::{self, Element};
use super::{Body, ExtractError, binary, decode, docx, odf, sheets};

const KIND: &str = "zip or document";
/// Leaves room for litter, such as a whole `.git` folder.
const MAX_ENTRIES: usize = 25 * MAX_FILES;

pub(super) struct Package<'a> {
    bytes: &'a [u8],
    zip: ZipArchive<Cursor<&'a [u8]>>,
    bytes_left: usize,
}

impl<'a> Package<'a> {
    /// `bytes_left` is how much may be unpacked from it in all.
    pub(super) fn open(bytes: &'a [u8], bytes_left: usize) -> Result<Self, ExtractError> {
        // Counted first, since opening the zip lists every entry in memory.
        if bytes.array_windows().filter(|mark| *mark == b"PK\x01\x02").count() > MAX_ENTRIES {
            return Err(ExtractError::TooManyFiles);
        }
        let zip = guarded(KIND, || ZipArchive::new(Cursor::new(bytes)).map_err(explain))?;
        Ok(Self { bytes, zip, bytes_left })
    }

    /// Gives nothing for an ordinary zip of files.
    pub(super) fn read_document(&mut self, extension: &str) -> Option<Result<Body, ExtractError>> {
        let has = |name: &str| -> bool { self.zip.index_for_name(name).is_some() };
        Some(if let Some(part) = docx::MAIN_PARTS.into_iter().find(|part| has(part)) {
            docx::read(self, part)
        } else if has("xl/workbook.xml") {
            sheets::read_xlsx(self)
        } else if has("content.xml") && (has("mimetype") || has("META-INF/manifest.xml")) {
            odf::read(self)
        } else if has("Index/Document.iwa") || matches!(extension, "pages" | "numbers") {
            Err(binary::IWORK)
        } else if has("ppt/presentation.xml") {
            Err(ExtractError::Unsupported("a slide show"))
        } else if has("[Content_Types].xml") {
            Err(ExtractError::Unsupported("an Office file of another kind"))
        } else {
            return None;
        })
    }

    pub(super) fn packed_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    pub(super) fn bytes_left(&self) -> usize {
        self.bytes_left
    }

    pub(super) fn set_bytes_left(&mut self, bytes: usize) {
        self.bytes_left = bytes;
    }

    /// The members' names, in the order of their indexes.
    pub(super) fn names(&self) -> Vec<String> {
        self.zip.file_names().map(|name| name.unwrap_or_default().replace('\\', "/")).collect()
    }

    pub(super) fn member(&mut self, index: usize) -> Result<Vec<u8>, ExtractError> {
        let limit = MAX_BYTES.min(self.bytes_left);
        let mut bytes = Vec::new();
        let outcome = guarded(KIND, || {
            let member = self.zip.by_index(index).map_err(explain)?;
            if member.is_symlink() {
                return Err(ExtractError::Link);
            }
            if member.size() > MAX_BYTES as u64 {
                return Err(ExtractError::TooLarge);
            }
            member.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|e| explain(e.into()))
        });
        self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
        match outcome? {
            size if size > MAX_BYTES => Err(ExtractError::TooLarge),
            size if size > limit => Err(ExtractError::TooMuchUnpacked),
            _ => Ok(bytes),
        }
    }

    /// The named part's root element, or an empty one where there is no such part.
    pub(super) fn xml(&mut self, name: &str) -> Result<Element, ExtractError> {
        let Some(index) = self.zip.index_for_name(name) else { return Ok(Element::default()) };
        let text = String::from_utf8(self.member(index)?)
            .unwrap_or_else(|other| decode(other.as_bytes()).text);
        markup::parse_xml(&text)
    }
}

fn explain(error: ZipError) -> ExtractError {
    match error {
        ZipError::InvalidPassword | ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            ExtractError::Locked
        }
        ZipError::CompressionMethodNotSupported(_) => {
            ExtractError::OtherArchive("packed by an unusual method")
        }
        _ => ExtractError::Damaged(KIND),
    }
}
