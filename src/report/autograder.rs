//! The zip that Gradescope runs. It holds this program, if the program can start on Gradescope's
//! image. It always holds the source code too, so that `setup.sh` can build the program otherwise.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;

use super::bundle;
use crate::set::Set;

/// The minor version of glibc on Gradescope's image, which is Ubuntu 22.04.
const IMAGE_GLIBC: u32 = 35;

pub(crate) fn render(set: &Set, program: Option<&[u8]>) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, mode: u32, bytes: &[u8]| -> ZipResult<()> {
        // The program is most of the zip. The fastest compression makes it almost as small as the
        // best one does.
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

/// Whether a program can start on Gradescope's image: it is built for x86-64 Linux, and needs no
/// newer glibc than the image has.
pub(crate) fn starts_on_image(program: &[u8]) -> bool {
    const VERSION: &[u8] = b"\0GLIBC_2.";
    let is_x86_64 = program.starts_with(b"\x7fELF\x02") && program.get(18..20) == Some(&[62, 0]);
    let minor = |window: &[u8]| {
        let digits =
            window.strip_prefix(VERSION)?.iter().map_while(|&byte| char::from(byte).to_digit(10));
        Some(digits.fold(0, |minor, digit| minor * 10 + digit))
    };
    is_x86_64
        && program
            .windows(VERSION.len() + 3)
            .filter(|window| window[1] == b'G')
            .filter_map(minor)
            .all(|minor| minor <= IMAGE_GLIBC)
}

#[test]
fn a_program_that_needs_a_newer_glibc_or_another_processor_is_left_out() {
    let program = |machine: u8, version: &str| {
        [
            &b"\x7fELF\x02"[..],
            &[0; 13],
            &[machine, 0],
            format!("\0GLIBC_{version}\0\0\0").as_bytes(),
        ]
        .concat()
    };
    assert!(starts_on_image(&program(62, "2.34")) && starts_on_image(&program(62, "2.2.5")));
    assert!(!starts_on_image(&program(62, "2.39")) && !starts_on_image(&program(183, "2.17")));
}
