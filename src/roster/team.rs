//! A team's name, as Moodle spoils it for the name of a folder.

use super::name::name_key;

/// Each way that a download may write the name. `R&D` is `Ramp;D`, since it is escaped for HTML
/// before `&` is taken out. Whether it is escaped, and its quotes too, differs between sites.
pub(super) fn filed_forms(team: &str) -> [String; 3] {
    let escaped = team.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let quoted = escaped.replace('"', "&quot;").replace('\'', "&#039;");
    [team, &escaped, &quoted].map(cleaned)
}

/// Without the signs that Moodle takes out, and with single spaces.
pub(super) fn cleaned(name: &str) -> String {
    let kept = name.replace(['&', '<', '>', '"', '`', '|', '\'', ':', '\\', '/'], "");
    kept.replace('_', " ").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Whether a download's name is the team's, at least in its letters and digits.
pub(super) fn is_filed_as(team: &str, name: &str) -> bool {
    let (name, key) = (cleaned(name), name_key(name));
    filed_forms(team).iter().any(|form| *form == name || !key.is_empty() && name_key(form) == key)
}
