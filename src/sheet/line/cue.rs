//! What the words or signs before an expression say about it.

use crate::expr::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sheet) enum Cue {
    /// Nothing: it opens its line. Words such as `so` and `I got` count as nothing.
    Start,
    /// `=`, an arrow or `gives`: it carries on from the one before.
    Link,
    /// It opens a later cell of a row.
    Cell,
    /// `≈`.
    About,
    Or,
    Answer,
    Notation(Notation),
    Value,
    /// A step, a stack, a reason.
    Working,
    /// Any other words.
    Prose,
}

const ANSWER: [&str; 23] = [
    "jawab",
    "jawaban",
    "jawapan",
    "hasil",
    "risposta",
    "cevap",
    "ответ",
    "answer",
    "ans",
    "result",
    "res",
    "final",
    "correction",
    "corrected",
    "response",
    "antwort",
    "ergebnis",
    "respuesta",
    "resultado",
    "réponse",
    "résultat",
    "resposta",
    "答案",
];
const VALUE: [&str; 5] = ["value", "evaluation", "evaluates", "evaluated", "eval"];
const WORKING: [&str; 27] = [
    "because",
    "since",
    "as",
    "where",
    "with",
    "given",
    "let",
    "not",
    "step",
    "steps",
    "stack",
    "push",
    "pop",
    "token",
    "symbol",
    "action",
    "check",
    "note",
    "notes",
    "work",
    "working",
    "trace",
    "explanation",
    "reason",
    "comment",
    "points",
    "marks",
];
const OR: [&str; 8] = ["or", "oder", "ou", "maybe", "perhaps", "possibly", "wait", "actually"];
const LINK: [&str; 18] = [
    "ist",
    "es",
    "est",
    "é",
    "adalah",
    "is",
    "gives",
    "equals",
    "equal",
    "becomes",
    "yields",
    "makes",
    "get",
    "giving",
    "converts",
    "simplifies",
    "simplified",
    "leaves",
];
const OPENING: [&str; 13] = [
    "so",
    "therefore",
    "thus",
    "hence",
    "got",
    "think",
    "it's",
    "its",
    "solution",
    "sol",
    "soln",
    "output",
    "either",
];
const ABOUT: [&str; 5] = ["about", "approx", "approximately", "roughly", "rounded"];
const FILLER: [&str; 22] = [
    "the",
    "my",
    "your",
    "i",
    "we",
    "it",
    "which",
    "that",
    "this",
    "in",
    "to",
    "be",
    "would",
    "should",
    "will",
    "form",
    "expression",
    "notation",
    "string",
    "equivalent",
    "and",
    "then",
];

impl Cue {
    /// Reads words in lower case. `follows` says whether an expression stands before them.
    pub(super) fn of_words(words: &[String], has_colon: bool, follows: bool) -> Self {
        let mut cue = None;
        for (at, word) in words.iter().enumerate() {
            let is = |list: &[&str]| list.contains(&word.as_str());
            let is_named = matches!(cue, Some(Self::Answer | Self::Notation(_) | Self::Value));
            cue = match notation(word, at.checked_sub(1).map(|before| words[before].as_str())) {
                // `because the result is 6` is still a reason.
                _ if cue == Some(Self::Working) && !has_colon && !is(&["answer", "final"]) => cue,
                Some(notation) => Some(Self::Notation(notation)),
                None if is(&ANSWER) => cue.filter(|_| is_named).or(Some(Self::Answer)),
                None if is(&VALUE) => Some(Self::Value),
                None if is(&WORKING) => Some(Self::Working),
                None if is(&OR) && (follows || word == "or") => Some(Self::Or),
                None if is(&["got", "get"]) && !follows && !is_named => Some(Self::Start),
                None if is(&FILLER) || is_named && has_colon => cue,
                None if is(&ABOUT) && follows => Some(Self::About),
                None if is(&LINK) && follows => cue.or(Some(Self::Link)),
                None if is(&LINK) || is(&OPENING) || is(&OR) || is(&ABOUT) => {
                    cue.or(Some(if follows { Self::Link } else { Self::Start }))
                }
                None if cue == Some(Self::Working) => cue,
                None => Some(Self::Prose),
            };
        }
        cue.unwrap_or(if follows && has_colon { Self::Link } else { Self::Start })
    }

    /// Whether it says that the expression is an answer of some kind.
    pub(in crate::sheet) fn is_naming(self) -> bool {
        matches!(self, Self::Answer | Self::Notation(_) | Self::Value)
    }
}

/// Whether a word has a meaning here, and so is no run of operands.
pub(super) fn is_known(word: &str) -> bool {
    [&ANSWER[..], &VALUE, &WORKING, &OR, &LINK, &OPENING, &ABOUT, &FILLER]
        .iter()
        .any(|list| list.contains(&word))
        || notation(word, None).is_some()
}

pub(super) fn notation(word: &str, before: Option<&str>) -> Option<Notation> {
    match word {
        "infix" | "inorder" | "in-order" | "in-fix" | "infija" => Some(Notation::Infix),
        "postfix" | "postorder" | "post-order" | "post-fix" | "rpn" | "suffix" | "postfija" => {
            Some(Notation::Postfix)
        }
        "polish" if before == Some("reverse") => Some(Notation::Postfix),
        "prefix" | "preorder" | "pre-order" | "pre-fix" | "polish" | "prefija" => {
            Some(Notation::Prefix)
        }
        _ => None,
    }
}
