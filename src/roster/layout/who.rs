//! The columns that say who a row is, known by their headings.

use super::grid::Grid;

/// In the order of trust.
const IDS: &str = "id studentid sid userid idnumber studentnumber studentno studentidnumber \
    identifier orgdefinedid username login loginid netid uid sisuserid \
    sisloginid sisid integrationid rollnumber rollno matriculationnumber \
    matrikelnummer";
const NAMES: &str = "fullname studentname name student displayname sortablename names \
    vollstandigername nomcomplet nombrecompleto nomecompleto nom nombre nome";
const FIRST_NAMES: &str = "firstname first givenname givennames forename vorname prenom";
const LAST_NAMES: &str = "lastname last surname familyname nachname";
const EMAILS: &str = "email emailaddress studentemail mail emailadresse";
/// For a plain list. In Moodle's worksheet the position tells.
const TEAMS: &str = "group team gruppe groupe grupo gruppo groep grupp grupa grup ryhma skupina \
    группа 小组";

#[derive(Debug)]
pub(crate) struct Who {
    /// In the order of trust.
    pub(crate) ids: Vec<usize>,
    pub(crate) name: Option<usize>,
    pub(crate) first: Option<usize>,
    pub(crate) last: Option<usize>,
    pub(crate) email: Option<usize>,
    /// Each column that may hold the name of a team.
    pub(crate) teams: Vec<usize>,
    /// Where Moodle has the submission's status, and its time.
    pub(crate) status: Option<usize>,
    pub(crate) submitted: Option<usize>,
    /// A row without the first id is no person, as Canvas's `Points Possible` is not.
    pub(crate) needs_first_id: bool,
    /// The first id is the number in `Participant 5821`.
    pub(crate) has_participant_ids: bool,
}

impl Who {
    pub(super) fn new(grid: &Grid) -> Self {
        Self {
            ids: IDS.split(' ').filter_map(|key| grid.find(key)).collect(),
            name: grid.find(NAMES),
            first: grid.find(FIRST_NAMES),
            last: grid.find(LAST_NAMES),
            email: grid.find(EMAILS),
            teams: Vec::from_iter(grid.find(TEAMS)),
            status: None,
            submitted: None,
            needs_first_id: false,
            has_participant_ids: false,
        }
    }

    /// For an export whose LMS matches rows by the column `key`.
    pub(super) fn keyed(grid: &Grid, key: usize) -> Self {
        let mut who = Self::new(grid);
        who.ids.retain(|&column| column != key);
        who.ids.insert(0, key);
        Self { needs_first_id: true, ..who }
    }

    pub(crate) fn known_columns(&self) -> usize {
        self.ids.len() + [self.name, self.first, self.last, self.email].iter().flatten().count()
    }
}
