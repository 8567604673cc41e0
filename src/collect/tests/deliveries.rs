use std::time::Duration;

use super::{collect, write_folder};
use crate::collect::{Delivery, Lateness, Time};

fn delivery(names: &[&str]) -> Delivery {
    let scratch = tempfile::tempdir().unwrap();
    let files: Vec<(&str, &str)> = names.iter().map(|name| (*name, "")).collect();
    collect(&[write_folder(scratch.path(), &files)], &[]).unwrap().submissions.remove(0).delivery
}

#[test]
fn each_system_has_its_return_address() {
    for (name, address) in [
        ("ada_LATE_40213_9912007_hw_3.txt", Some("ada_LATE_40213_9912007_")),
        ("ada_40213_text.html", None),
        ("A_da_58_assignsubmission_onlinetext/a.html", Some("A da_58_assignsubmission_file_")),
        ("Default group_assignsubmission_file/a.txt", None),
        ("7-3 - Ada - Oct 6, 2026 915 AM/a.txt", Some("7-3 - Ada - Oct 6, 2026 915 AM/")),
        ("7-3 - Ada- Oct 6, 2026 915 AM - a - b.txt", Some("7-3 - Ada- Oct 6, 2026 915 AM/")),
        ("ada.txt", None),
    ] {
        assert_eq!(delivery(&[name]).return_address.as_deref(), address, "{name}");
    }
}

#[test]
fn the_newest_attempt_gives_the_time() {
    let attempts =
        ["H_a_attempt_2026-10-06-09-15-42_a.txt", "H_a_attempt_2026-10-05-09-00-00_a.txt"];
    let Delivery { time, lateness, .. } = delivery(&attempts);
    assert_eq!((time, lateness), (Time::new(2026, 10, 6, [9, 15, 42]), Lateness::Unmarked));
    assert_eq!(delivery(&["ada_40213_9912007_a.txt"]).lateness, Lateness::OnTime);
}

#[test]
fn times_are_read_as_systems_write_them() {
    for text in [
        "Oct 6, 2026 915 PM",
        "Oct. 6, 2026 9_15 p.m.",
        "Tuesday, 6 October 2026, 9:15 PM",
        "Dienstag, 6. Oktober 2026, 21:15",
        "mar., 6 de octubre de 2026, 9:15 p. m.",
        "2026-10-06 21:15:00",
        "2026年 10月 6日 21:15",
    ] {
        assert_eq!(Time::from_words(text), Time::new(2026, 10, 6, [21, 15, 0]), "{text}");
    }
    for text in ["-", "6. marraskuuta 2026 2115", "06.10.2026 21:15", "Oct 6, 2026 2575"] {
        assert_eq!(Time::from_words(text), None, "{text}");
    }
}

#[test]
fn a_delay_counts_leap_days() {
    let noon = |year: u16, month: u8, day: u8| Time::new(year, month, day, [12, 0, 0]).unwrap();
    let days = |days: u64| Some(Duration::from_hours(24 * days));
    assert_eq!(noon(2028, 3, 1).after(noon(2028, 2, 28)), days(2));
    assert_eq!(noon(2100, 3, 1).after(noon(2100, 2, 28)), days(1));
    assert_eq!(noon(2027, 1, 1).after(noon(2026, 1, 1)), days(365));
    assert_eq!(noon(2026, 1, 1).after(noon(2026, 1, 1)), None);
    assert_eq!(noon(2026, 1, 1).after(noon(2026, 1, 2)), None);
}
