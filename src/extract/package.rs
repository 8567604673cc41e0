//! A zip in memory, which may be an archive or an office document. The sizes that it declares are
//! not trusted.

use std::io::{Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use super::decode::decode;
use super::error::ExtractError;
use super::limits::MAX_BYTES;
use super::markup::{self, Element};

pub(super) struct Package<'a> {
    pub(super) packed_bytes: &'a [u8],
    /// How many more bytes may be unpacked from it.
    pub(super) bytes_left: usize,
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

impl<'a> Package<'a> {
    pub(super) fn open(packed_bytes: &'a [u8], bytes_left: usize) -> Result<Self, ExtractError> {
        let zip = ZipArchive::new(Cursor::new(packed_bytes)).map_err(from_zip_error)?;
        Ok(Self { packed_bytes, bytes_left, zip })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.zip.index_for_name(name).is_some()
    }

    /// The members' names, in the order of their indexes.
    pub(super) fn names(&self) -> Vec<String> {
        self.zip.file_names().map(|name| name.unwrap_or_default().replace('\\', "/")).collect()
    }

    pub(super) fn member(&mut self, index: usize) -> Result<Vec<u8>, ExtractError> {
        let member = self.zip.by_index(index).map_err(from_zip_error)?;
        if member.is_symlink() {
            return Err(ExtractError::Link);
        }
        if member.size() > MAX_BYTES as u64 {
            return Err(ExtractError::TooLarge);
        }
        let limit = MAX_BYTES.min(self.bytes_left);
        let mut bytes = Vec::new();
        let outcome = member.take(limit as u64 + 1).read_to_end(&mut bytes);
        self.bytes_left = self.bytes_left.saturating_sub(bytes.len());
        match outcome.map_err(|error| from_zip_error(error.into()))? {
            size if size > MAX_BYTES => Err(ExtractError::TooLarge),
            size if size > limit => Err(ExtractError::TooMuchUnpacked),
            _ => Ok(bytes),
        }
    }

    /// Unpacks the named part. The result is empty if there is no such part.
    pub(super) fn part(&mut self, name: &str) -> Result<Vec<u8>, ExtractError> {
        self.zip.index_for_name(name).map_or(Ok(Vec::new()), |index| self.member(index))
    }

    /// The root element of the named part, or an empty element if there is no such part.
    pub(super) fn xml(&mut self, name: &str) -> Result<Element, ExtractError> {
        if !self.has(name) {
            return Ok(Element::default());
        }
        let text = String::from_utf8(self.part(name)?)
            .unwrap_or_else(|error| decode(error.as_bytes()).text);
        markup::parse_xml(&text)
    }

    /// Parses the XML parts whose names start with one of the prefixes, in name order.
    pub(super) fn all_xml(&mut self, prefixes: &[&str]) -> Result<Vec<Element>, ExtractError> {
        let mut names = self.names();
        names.retain(|name| {
            name.ends_with(".xml") && prefixes.iter().any(|prefix| name.starts_with(prefix))
        });
        names.sort();
        names.iter().map(|name| self.xml(name)).collect()
    }
}

fn from_zip_error(error: ZipError) -> ExtractError {
    match error {
        ZipError::InvalidPassword | ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => {
            ExtractError::Locked
        }
        ZipError::CompressionMethodNotSupported(_) => {
            ExtractError::OtherArchive("packed by an unusual method")
        }
        _ => ExtractError::Damaged("zip or document"),
    }
}
