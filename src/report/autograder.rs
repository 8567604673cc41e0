//! The zip that Gradescope runs. It holds this very program where that can start on Gradescope's
//! image, and always the source, from which `setup.sh` builds one if it cannot.

pub(crate) mod image;

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

use super::bundle;
use crate::set::Set;

pub(crate) fn render(set: &Set, program: Option<&[u8]>) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, mode: u32, bytes: &[u8]| -> ZipResult<()> {
        // The program is most of the zip, and the quickest packing makes it nearly as small.
        let options = SimpleFileOptions::default().compression_level(Some(1));
        zip.start_file(name, options.unix_permissions(mode).system(zip::System::Unix))?;
        Ok(zip.write_all(bytes)?)
    };
    // A checkout on Windows may have given the scripts line ends that bash cannot read.
    add("setup.sh", 0o755, include_str!("autograder/setup.sh").replace('\r', "").as_bytes())?;
    add(
        "run_autograder",
        0o755,
        include_str!("autograder/run_autograder").replace('\r', "").as_bytes(),
    )?;
    add("set.toml", 0o644, set.text.as_bytes())?;
    if let Some(program) = program {
        add("yardstick", 0o755, program)?;
    }
    for (path, bytes) in bundle::source() {
        add(&format!("crate/{path}"), 0o644, bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
