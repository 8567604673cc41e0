//! Lists a zip from its table of contents alone.

use std::sync::Arc;

use super::skip::Skip;
use crate::collect::archive::Archive;
use crate::collect::code_page::CodePage;
use crate::collect::entry::{Entry, Kind, is_aside, spell, tidy};
use crate::collect::error::CollectError;
use crate::collect::file::Content;
use crate::collect::litter::is_litter;

pub(in crate::collect) fn list_zip(
    archive: &Arc<Archive>,
    skip: &Skip,
    notes: &mut Vec<String>,
) -> Result<Vec<Entry>, CollectError> {
    let Archive { path: zip, contents } = &**archive;
    let members: Result<Vec<_>, _> = (0..contents.len()).map(|at| contents.entry(at)).collect();
    let members = members.map_err(|cause| CollectError::DamagedZip { path: zip.clone(), cause })?;
    let code_page = CodePage::of(members.iter().map(|member| member.name_raw()));
    let mut entries = Vec::with_capacity(members.len());
    let (mut locked, mut open) = (0, 0);
    for (index, member) in members.iter().enumerate() {
        let name = spell(code_page.decode(member.name_raw()).as_ref().as_ref());
        let parts: Vec<&str> =
            name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | "..")).collect();
        let mut path = parts.join("/");
        if parts.is_empty()
            || parts.iter().any(|part| is_litter(part))
            || parts.iter().any(|part| is_aside(part, &path, notes))
        {
            continue;
        }
        let kind = if name.ends_with(['/', '\\']) {
            path.push('/');
            Kind::Folder
        } else if member.is_symlink() {
            Kind::Refused("it is a link, which is not followed; ask for the file".into())
        } else {
            *(if member.encrypted() { &mut locked } else { &mut open }) += 1;
            Kind::File(Content::Member(Arc::clone(archive), index))
        };
        entries.push(Entry { path: path.into(), kind });
    }
    if locked > 0 && open == 0 {
        return Err(CollectError::LockedZip(zip.clone()));
    }
    if contents.has_duplicate_names() {
        let zip = zip.display();
        notes.push(format!("{zip} holds several files of one name; only the last is read"));
    }
    let mut entries = tidy(entries);
    entries.retain(|entry| !skip.has_copy(entry));
    Ok(entries)
}
