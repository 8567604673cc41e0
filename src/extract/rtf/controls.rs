//! Handles RTF's control words.

use super::reader::{Group, Purpose, RtfReader};
use crate::extract::document::PICTURE;
use crate::extract::write::TextEffects;

const EQUATION_DOUBT: &str = "an equation in an RTF file loses its fractions and powers";

impl RtfReader {
    pub(super) fn control(&mut self, word: &str, number: Option<i32>) {
        if self.group.purpose == Purpose::Ignored {
            return;
        }
        if let ("u", Some(number)) = (word, number) {
            return self.unicode(number);
        }
        self.flush();
        let optional = std::mem::replace(&mut self.optional, word == "*");
        if let Some(purpose) = self.purpose(word, optional) {
            self.group.purpose = purpose;
        } else if let Some(text) = character(word) {
            self.text(text);
        } else {
            self.set(word, number);
            if self.group.purpose == Purpose::Text {
                self.structure(word);
            }
        }
    }

    fn purpose(&mut self, word: &str, optional: bool) -> Option<Purpose> {
        Some(match word {
            "fonttbl" => Purpose::FontTable,
            "stylesheet" => Purpose::StyleSheet,
            "listtext" | "pntext" => Purpose::ListLabel,
            "shpinst" => Purpose::Shape,
            "shptxt" => {
                self.out.end_line();
                Purpose::Text
            }
            "shppict" | "moMath" | "mmath" | "nesttableprops" => self.group.purpose,
            "pict" | "NeXTGraphic" => {
                self.group.purpose = Purpose::Text;
                self.text(PICTURE);
                Purpose::Ignored
            }
            "footnote" | "annotation" | "footer" | "footerl" | "footerr" | "footerf"
            | "headerl" => {
                self.start_aside();
                Purpose::Text
            }
            "colortbl" | "info" | "nonshppict" | "shprslt" | "fldinst" | "listtable" | "pn"
            | "listoverridetable" | "nonesttables" | "mmathPict" | "mfPr" | "mctrlPr" => {
                Purpose::Ignored
            }
            _ if optional => Purpose::Ignored,
            _ => return None,
        })
    }

    fn set(&mut self, word: &str, number: Option<i32>) {
        let (group, on, value) = (&mut self.group, number != Some(0), number.unwrap_or(0));
        match word {
            "ansicpg" => self.fonts.code_page = value,
            "mac" => self.fonts.code_page = 10000,
            "fcharset" => self.fonts.set_charset(group.font, value),
            "uc" => group.fallback_length = number,
            "f" => group.font = value,
            "s" => group.style = value,
            "outlinelevel" => group.is_heading = value < 9,
            "intbl" => group.in_table = true,
            "pard" => *group = Group { style: 0, is_heading: false, in_table: false, ..*group },
            "plain" => *group = Group { effects: TextEffects::default(), font: -1, ..*group },
            "super" | "up" => group.effects.raised = on,
            "sub" | "nosupersub" => group.effects.raised = false,
            "strike" | "striked" | "deleted" => group.effects.struck = on,
            "v" => group.effects.hidden = on,
            _ => {}
        }
    }

    fn structure(&mut self, word: &str) {
        match word {
            "par" | "sect" | "page" | "nestrow" => self.end_paragraph(),
            "line" => self.out.end_line(),
            "nestcell" => self.text("\t"),
            "cell" => {
                self.end_paragraph();
                self.out.end_cell();
            }
            "row" => self.out.end_row(),
            "mf" | "msSup" | "md" | "mrad" => self.out.doubt(EQUATION_DOUBT),
            _ => {}
        }
    }
}

fn character(word: &str) -> Option<&'static str> {
    Some(match word {
        "tab" => "\t",
        "~" | "emspace" | "enspace" | "qmspace" => " ",
        "_" => "-",
        "endash" => "–",
        "emdash" => "—",
        "bullet" => "•",
        "lquote" => "‘",
        "rquote" => "’",
        "ldblquote" => "“",
        "rdblquote" => "”",
        _ => return None,
    })
}
