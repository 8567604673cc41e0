use super::{CANVAS, load};
use crate::collect::Origin::{self, Brightspace, Canvas, Gradescope, Moodle, Plain};
use crate::roster::{Identity, Match, name_key};

/// Writes each match as the indexes of its people, `-` for nobody or `?` for ambiguous.
fn join(roster: &str, origin: Origin, submissions: &[(&str, &str)]) -> String {
    let identities: Vec<Identity> = submissions
        .iter()
        .map(|&(id, name)| Identity {
            id,
            name: Some(name).filter(|name| !name.is_empty()),
            email: None,
            origin,
        })
        .collect();
    let matches = load(roster).unwrap().join(&identities).into_iter().map(|found| match found {
        Match::People(people) => people.iter().map(usize::to_string).collect(),
        Match::Nobody => "-".to_owned(),
        Match::Ambiguous(_) => "?".to_owned(),
    });
    matches.collect::<Vec<String>>().join(" ")
}

#[test]
fn a_name_has_one_normal_form() {
    assert_eq!(name_key("O’Brien-Łęcka,  ZOE\u{308}"), name_key("Zoë O'Brien Lecka"));
    assert_eq!(name_key("Adeyemi, Jr., Tomi"), name_key("Tomi Adeyemi, Jr."));
    assert_ne!(name_key("Kim Lee"), name_key("Lee Kim"));
}

#[test]
fn by_any_id_then_by_email() {
    assert_eq!(join(CANVAS, Canvas, &[("40213", ""), ("417", "")]), "0 -");
    assert_eq!(join(CANVAS, Plain, &[("417", ""), ("TOMI", "")]), "0 1");
    let list = "id,email\n417,z@example.edu\n5,t@example.edu\n";
    assert_eq!(join(list, Gradescope, &[("00417", ""), ("T@example.edu", "")]), "0 1");
}

#[test]
fn by_name_in_any_order() {
    let list = "id,name\n1,Bram van Tongeren\n2,\"Adeyemi, Jr., Tomi\"\n3,Kim Lee\n4,Lee Kim\n";
    let squashed = [("91", "vantongerenbram"), ("92", "adeyemijrtomi"), ("93", "leekim")];
    assert_eq!(join(list, Canvas, &squashed), "0 1 ?");
    assert_eq!(join(list, Plain, &[("adeyemi_tomi", ""), ("bram", "")]), "1 -");
    assert_eq!(join(list, Canvas, &[("3", "vantongerenbram")]), "?");
}

#[test]
fn brightspace_ids_are_not_matched_against_the_roster() {
    let list = "id,name\n1,Ann Lee\n2,Jo Ito\n3,Jo Ito\n";
    assert_eq!(join(list, Brightspace, &[("2", "alee2 Ann Lee"), ("3", "Jo Ito")]), "0 ?");
    assert_eq!(join(list, Brightspace, &[("1", "Mary Ann Lee")]), "-");
}

#[test]
fn only_an_id_wins_a_contested_person() {
    let list = "id,login,name\n1,alee,Ann Lee\n";
    assert_eq!(join(list, Plain, &[("a", "Ann Lee"), ("b", "Lee, Ann")]), "? ?");
    assert_eq!(join(list, Plain, &[("a", "Ann Lee"), ("1", "")]), "? 0");
    assert_eq!(join(list, Plain, &[("alee", ""), ("1", "")]), "? ?");
}

#[test]
fn a_moodle_group_is_matched_by_its_name() {
    let worksheet = "Identifier,Full name,Group,Grade,Last modified (grade)\n\
        Participant 1,Ann Lee,Red,,-\nParticipant 2,Jo Ito,Blue,,-\nParticipant 3,Cy Orr,Blue,,-\n";
    assert_eq!(join(worksheet, Moodle, &[("1", "Blue"), ("2", "Red")]), "12 0");
    assert_eq!(join(worksheet, Moodle, &[("1", "Green"), ("2", "Blue-Jo Ito")]), "- 1");
}
