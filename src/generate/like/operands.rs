//! What may stand in the place of a question's operands.

use smol_str::SmolStr;

use crate::expr::{Op, Role, Token, Tree, Values};
use crate::generate::draw::Pool;
use crate::set::{Question, Section};

/// For a set with too few long names of its own to vary them.
const WORDS: [&str; 12] = [
    "area", "base", "cost", "depth", "fee", "gain", "height", "price", "rate", "size", "total",
    "width",
];

/// The names of more than one letter that a conversion may use.
pub(super) fn long_names(questions: &[Question]) -> Pool {
    let operands = questions.iter().flat_map(|question| question.tree.operands());
    let own = operands.filter(|token| token.role == Role::Name && !is_letter(token));
    let mut names: Vec<SmolStr> = own.map(|token| token.text.clone()).collect();
    names.sort_by_cached_key(|name| name.to_lowercase());
    names.dedup_by(|one, other| one.to_lowercase() == other.to_lowercase());
    let is_new = |word: &&str| names.iter().all(|name| !name.eq_ignore_ascii_case(word));
    let words = WORDS.into_iter().filter(is_new).take(WORDS.len().saturating_sub(names.len()));
    Pool::of_names(names.iter().cloned().chain(words.map(SmolStr::new_static)))
}

/// The values of the question's own letters, and of the other letters of its section.
pub(super) fn values(question: &Question, section: &Section) -> Values {
    let own = &question.prompt.values;
    let is_other = |name: &str| {
        question.tree.operands().all(|operand| !operand.text.eq_ignore_ascii_case(name))
    };
    let others = section.values.iter().filter(|(name, _)| is_other(name));
    own.iter().chain(others).cloned().collect()
}

/// For each position of the postfix, operands of the sort that stands there.
/// In an evaluation all names come from `names`; in a conversion only the long ones do.
pub(super) fn pools(tree: &Tree, names: &Pool, is_conversion: bool) -> Vec<Option<Pool>> {
    let pool = |token: &Token| match token.role {
        Role::Number => Pool::near(token),
        Role::Name if is_conversion && is_letter(token) => {
            Some(Pool::Alphabet { is_upper: token.text.starts_with(char::is_uppercase) })
        }
        Role::Name => Some(names.clone()),
        _ => None,
    };
    let mut pools: Vec<Option<Pool>> = tree.postfix().iter().map(pool).collect();
    // What is assigned to needs no value, so it is no operand like the others.
    for (at, token) in tree.postfix().iter().enumerate() {
        if token.op() == Some(Op::ASSIGN)
            && let Some(&target) = tree.children(at).first()
        {
            pools[target] = None;
        }
    }
    pools
}

fn is_letter(token: &Token) -> bool {
    token.text.chars().count() == 1
}
