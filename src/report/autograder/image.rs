//! Which programs can start on Gradescope's image.

/// The minor version of glibc in Ubuntu 22.04.
const IMAGE_GLIBC: u32 = 35;

/// Whether a program is for x86-64 Linux, and asks no more of glibc than the image has.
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
