//! Finds the columns that identify a person, such as id, name and e-mail, by their headings.

use super::HeadedTable;

/// The headings of id columns, the most reliable first.
const IDS: &str = "id studentid sid userid idnumber studentnumber studentno studentidnumber \
    identifier orgdefinedid username login loginid netid uid sisuserid \
    sisloginid sisid integrationid rollnumber rollno matriculationnumber \
    matrikelnummer";
const NAMES: &str = "fullname studentname name student displayname sortablename names \
    vollstandigername nomcomplet nombrecompleto nomecompleto nom nombre nome";
const FIRST_NAMES: &str = "firstname first givenname givennames forename vorname prenom";
const LAST_NAMES: &str = "lastname last surname familyname nachname";
const EMAILS: &str = "email emailaddress studentemail mail emailadresse";
/// The headings of a team column in a plain list. In Moodle's worksheet it is found by position.
const TEAMS: &str = "group team gruppe groupe grupo gruppo groep grupp grupa grup ryhma skupina \
    группа 小组";

#[derive(Debug)]
pub(crate) struct IdentityColumns {
    /// The id columns, the most reliable first.
    pub(crate) ids: Vec<usize>,
    pub(crate) name: Option<usize>,
    pub(crate) first_name: Option<usize>,
    pub(crate) last_name: Option<usize>,
    pub(crate) email: Option<usize>,
    /// Each column that may hold the name of a team.
    pub(crate) teams: Vec<usize>,
    /// Moodle's columns for the status of the submission, and for when it was handed in.
    pub(crate) status: Option<usize>,
    pub(crate) submitted: Option<usize>,
    /// Whether rows without the first id are skipped, such as Canvas's `Points Possible`.
    pub(crate) needs_first_id: bool,
    /// Whether the first id is the number in a cell such as `Participant 5821`.
    pub(crate) has_participant_ids: bool,
}

impl IdentityColumns {
    pub(super) fn new(table: &HeadedTable) -> Self {
        Self {
            ids: IDS.split(' ').filter_map(|key| table.find(key)).collect(),
            name: table.find(NAMES),
            first_name: table.find(FIRST_NAMES),
            last_name: table.find(LAST_NAMES),
            email: table.find(EMAILS),
            teams: Vec::from_iter(table.find(TEAMS)),
            status: None,
            submitted: None,
            needs_first_id: false,
            has_participant_ids: false,
        }
    }

    /// For an export whose LMS matches rows by the column `key`.
    pub(super) fn keyed(table: &HeadedTable, key: usize) -> Self {
        let mut columns = Self::new(table);
        columns.ids.retain(|&column| column != key);
        columns.ids.insert(0, key);
        Self { needs_first_id: true, ..columns }
    }

    pub(crate) fn known_columns(&self) -> usize {
        self.ids.len()
            + [self.name, self.first_name, self.last_name, self.email].iter().flatten().count()
    }
}
