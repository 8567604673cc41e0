mod joining;
mod loading;

use std::path::Path;

use super::{Roster, RosterError};

const CANVAS: &str = "\
Student,ID,SIS User ID,SIS Login ID,Section,HW1 (71),HW10 (72),Total (73),Current Score
,,,,,Manual Posting,,,
    Points Possible,,,,,5.00,14.00,(read only),(read only)
\"Quillfeather, Zoë\",40213,00417,zquill,S1,EX,,80,80
\"Adeyemi, Jr., Tomi\",40215,40213,tomi,S1,5.00,,100,100
\"Student, Test\",40299,,,S1,,,,
";

fn load(bytes: impl AsRef<[u8]>) -> Result<Roster, RosterError> {
    Roster::from_bytes(Path::new("class.csv"), bytes.as_ref())
}
