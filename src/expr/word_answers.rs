//! Answers that are words: a truth value, or the claim that a question has no answer.

use super::{plain, read_value};

/// Ways to say that there is no answer, in lower case and without punctuation.
#[rustfmt::skip]
const CLAIMS: &[&str] = &[
    "invalid", "not valid", "not a valid", "malformed", "ill formed", "not well formed", "not a well formed",
    "illegal", "not legal", "not a legal", "error", "erroneous", "undefined", "not defined", "indeterminate",
    "impossible", "not possible", "unsolvable", "not solvable", "not computable", "incomplete", "nan", "dne",
    "no solution", "no answer exists", "no result", "no value", "no valid", "not exist", "exception",
    "not be evaluated", "not be converted", "not be solved", "not be computed", "not be calculated",
    "not be done", "not evaluate", "not convert", "not solve", "not compute", "not divide",
    "not enough", "not have enough", "too few", "too many", "insufficient", "underflow", "left over", "leftover",
    "missing operand", "missing operands", "missing operator", "missing an operand", "missing an operator",
    "operand missing", "operand is missing", "operator missing", "operator is missing",
    "extra operand", "extra operator", "unbalanced", "mismatched", "unmatched", "unclosed",
    "missing parenthesis", "missing parentheses", "by zero", "by 0", "div 0", "zerodivisionerror",
    "syntaxerror", "arithmeticexception", "emptystackexception",
    "ungültig", "fehler", "invalide", "erreur", "inválido", "inválida", "invalido", "invalida", "erro",
    "errore", "ошибка", "无效", "错误",
];

/// Words that may appear around a claim. With any other word, the clause is ordinary prose, such as
/// "I made an error here".
const FILLERS: &str = "a an the this that it its s is are was has have there here does can will would so thus \
    hence therefore gives causes results in of for to on at with be because answer expression expr input \
    postfix prefix infix notation rpn string syntax math runtime evaluation stack operand operands operator \
    operators number numbers value values argument arguments left parenthesis parentheses bracket brackets \
    division divide divides divided dividing zero found ausdruck expresión expressão";

/// Words that show the student is offering more than one answer, as in "5 or invalid".
const HEDGES: [&str; 5] = ["or", "maybe", "perhaps", "unless", "if"];

/// `true`, `false`, `T` or `F`, in any case.
pub(crate) fn read_truth(text: &str) -> Option<bool> {
    let text = plain(text);
    let word = text.trim().trim_end_matches('.');
    let is_one_of = |names: [&str; 2]| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    match (is_one_of(["true", "t"]), is_one_of(["false", "f"])) {
        (false, false) => None,
        (truth, _) => Some(truth),
    }
}

/// Whether a text says that the question is malformed or has no value. It may also give a reason.
pub(crate) fn says_invalid(text: &str) -> bool {
    const MAX_LENGTH: usize = 300;
    if text.len() > MAX_LENGTH || text.contains('?') || !text.contains(char::is_alphabetic) {
        return false;
    }
    let text = plain(text).to_lowercase().replace('’', "'");
    let text = [("can't", "can not"), ("cant", "can not"), ("cannot", "can not"), ("n't", " not")]
        .iter()
        .fold(text, |text, (short, long)| text.replace(short, long));
    let separated = [" because ", " since ", " as ", " due to ", " - "]
        .iter()
        .fold(text, |text, link| text.replace(link, ";"));
    let mut clauses = separated.split([':', ';', ',', '(', ')', '.', '–', '—', '\n']);
    let starts_with_value =
        clauses.clone().next().is_some_and(|first| !read_value(first).is_empty());
    !starts_with_value
        && !words(&separated).any(|word| HEDGES.contains(&word))
        && clauses.any(is_claim)
}

fn is_claim(clause: &str) -> bool {
    let spaced = format!(" {} ", words(clause).collect::<Vec<_>>().join(" "));
    let rest = CLAIMS.iter().fold(spaced.clone(), |rest, claim| match rest.contains(claim) {
        true => rest.replace(&format!(" {claim} "), " "),
        false => rest,
    });
    // Single letters and numbers may be quoted from the question: "a b + * is invalid".
    let is_filler = |word: &str| {
        word.len() == 1 && word != "i"
            || word.starts_with(char::is_numeric)
            || FILLERS.split(' ').any(|filler| filler == word)
    };
    rest != spaced && words(&rest).all(is_filler)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty())
}
