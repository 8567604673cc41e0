//! The words that students write round their answers, in one table.

use std::ops::{BitOr, BitOrAssign};
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::expr::Notation;

/// What a word, or a sign that does a word's work, says about the expression or value beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Answer,
    Infix,
    Postfix,
    Prefix,
    Value,
    /// What is to be done, which makes a heading of a line: `Evaluate`, `Convert`.
    Task,
    /// What follows is what the words before it come to: `is`, `gives`.
    Link,
    /// It says nothing: `11` and `so I think 11` are the same.
    Filler,
    /// It ends a remark: `since * goes first, I got 11`.
    Conclusion,
    /// A part of the machine, whose contents follow.
    State,
    /// Something that is done on the way.
    Step,
    Remark,
    /// It takes back what follows it: `not 11`.
    Not,
    /// It takes back what stands on either side: `11 is wrong`.
    Wrong,
    Or,
    And,
    Minus,
    /// A label follows.
    Question,
    /// The label that follows is a section's.
    Part,
    /// The number after it is a name: `page 4`.
    Numbered,
    /// The number before it is a count: `2 points`.
    Counted,
    Refusal,
    /// A stack with nothing on it.
    Empty,
    /// Fields of a sheet's header: the student's name, their id, and any other.
    Name,
    Id,
    Field,
    /// A dash that may have been meant as a minus. No word means this.
    Bullet,
    /// What the question itself gives, as in `A = 7`. No word means this either.
    Given,
    /// A word that is not in the table.
    Prose,
}

/// Words are in lower case, and `_` joins the two of a phrase. A word may be in several rows.
#[rustfmt::skip]
const WORDS: &[(Meaning, &str)] = &[
    (Meaning::Answer, "answer answers ans result res final correction corrected response antwort ergebnis \
        respuesta resultado réponse résultat resposta risposta risultato antwoord jawab jawaban jawapan hasil \
        hasilnya cevap sonuç wynik odpowiedź ответ результат kết_quả đáp_án 答 结果 結果 답 정답 결과"),
    (Meaning::Infix, "infix inorder in_fix infija infijo infixa infixe trung_tố 中缀 中序 중위"),
    (Meaning::Postfix, "postfix postorder post_order post_fix rpn reverse_polish suffix postfija posfija postfijo \
        posfixa pós_fixa postfixe upn hậu_tố 后缀 后序 後序 후위"),
    (Meaning::Prefix, "prefix preorder pre_order pre_fix polish präfix prefija prefijo prefixa préfixe tiền_tố \
        前缀 前序 전위"),
    (Meaning::Value, "value evaluate evaluates evaluated evaluating evaluation evaluations eval valor evaluar \
        valeur wert nilai 求值"),
    (Meaning::Task, "evaluate evaluating evaluation evaluations evaluar 求值 convert converting conversion conversions"),
    (Meaning::Link, "is are be was gives give giving equals equal becomes become yields makes get got to into \
        leaves returns it's its ist es est é adalah là 为"),
    (Meaning::Filler, "i we it my the this that think so thus hence therefore then finally solution solutions sol \
        soln lösung solución expression form notation required equivalent mine not_sure approximately about"),
    (Meaning::Conclusion, "so thus hence therefore got get answer ans result final finally"),
    (Meaning::State, "stack stacks output top opstack pila pile stapel 栈"),
    (Meaning::Step, "step steps trace push pushed pushing pop popped popping read scan scanned token symbol add append \
        reverse reversed reversing mirror mirrored let"),
    (Meaning::Remark, "because since where check checked checking verify verification note notes work working how \
        explanation reason comment comments example e_g mistake intermediate would should size confidence points marks \
        assuming see"),
    (Meaning::Not, "not isn't never cannot can't than except nicht doubt least most under over below above"),
    (Meaning::Wrong, "wrong incorrect falsch is_not isn't too"),
    (Meaning::Or, "or maybe perhaps possibly either oder ou"),
    (Meaning::And, "and und"),
    (Meaning::Minus, "negative"),
    (Meaning::Question, "q qn qs que ques question part section problem prob exercise ex task item no number table \
        expression aufgabe teil ejercicio pregunta exercice exercício questão esercizio opgave zadanie soal soalan \
        nomor bài câu soru задача задание"),
    (Meaning::Part, "part section table teil"),
    (Meaning::Numbered, "homework hw assignment lab quiz week lecture chapter page slide step question problem part \
        exercise rule figure token worth line index"),
    (Meaning::Counted, "pt pts point points mark marks times hours minutes decimal operands operators"),
    (Meaning::Refusal, "skip skipped skipping idk dunno n_a na blank none todo tbd pass know idea not_sure unsure \
        time sorry understand stuck attempted unanswered not_done didn't couldn't did_not could_not"),
    (Meaning::Empty, "empty"),
    (Meaning::Name, "name student student_name full_name your_name author nombre nom nome nama 姓名"),
    (Meaning::Id, "id student_id student_no student_number sid roll_no"),
    (Meaning::Field, "date due due_date course class group email e_mail instructor score subject sent"),
];

static MEANINGS: LazyLock<FxHashMap<&str, Meanings>> = LazyLock::new(|| {
    let mut all: FxHashMap<&str, Meanings> = FxHashMap::default();
    for (meaning, words) in WORDS {
        words.split(' ').for_each(|word| *all.entry(word).or_default() |= *meaning);
    }
    all
});

/// A set of meanings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Meanings(u32);

impl Meanings {
    pub(super) const NOTATIONS: Self =
        Self::of(&[Meaning::Infix, Meaning::Postfix, Meaning::Prefix]);
    /// What a heading may say that its questions are about.
    pub(super) const TOPICS: Self = Self::NOTATIONS.with(Self::of(&[Meaning::Value]));
    /// The words that announce an answer.
    pub(super) const CUES: Self = Self::TOPICS.with(Self::of(&[Meaning::Answer]));
    pub(super) const WORKING: Self = Self::of(&[Meaning::State, Meaning::Step]);

    pub(super) const fn of(mut meanings: &[Meaning]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = meanings {
            (bits, meanings) = (bits | 1 << *first as u32, rest);
        }
        Self(bits)
    }

    /// Of a word or a phrase in any case. Chinese has no spaces, so its words are found inside.
    pub(super) fn of_word(word: &str) -> Option<Self> {
        let spelled = |letter: char| match letter {
            ' ' | '-' | '/' | '.' => '_',
            '’' => '\'',
            _ => letter,
        };
        let key: SmolStr = word.chars().flat_map(char::to_lowercase).map(spelled).collect();
        let within = || {
            let found =
                MEANINGS.iter().filter(|(own, _)| own.contains(is_han) && key.contains(**own));
            found.map(|(_, meanings)| *meanings).reduce(BitOr::bitor)
        };
        MEANINGS.get(key.as_str()).copied().or_else(|| key.contains(is_han).then(within)?)
    }

    /// Whether it has this meaning, or any of these.
    pub(super) fn has(self, any: impl Into<Self>) -> bool {
        self.0 & any.into().0 != 0
    }

    pub(super) fn only(self, these: impl Into<Self>) -> Self {
        Self(self.0 & these.into().0)
    }

    pub(super) fn without(self, these: impl Into<Self>) -> Self {
        Self(self.0 & !these.into().0)
    }

    pub(super) const fn with(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub(super) fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl From<Meaning> for Meanings {
    fn from(meaning: Meaning) -> Self {
        Self::of(&[meaning])
    }
}

impl From<Notation> for Meanings {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Infix => Meaning::Infix.into(),
            Notation::Postfix => Meaning::Postfix.into(),
            Notation::Prefix => Meaning::Prefix.into(),
        }
    }
}

impl<T: Into<Self>> BitOr<T> for Meanings {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        Self(self.0 | other.into().0)
    }
}

impl<T: Into<Meanings>> BitOr<T> for Meaning {
    type Output = Meanings;

    fn bitor(self, other: T) -> Meanings {
        Meanings::from(self) | other
    }
}

impl<T: Into<Self>> BitOrAssign<T> for Meanings {
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}

pub(super) fn is_han(letter: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&letter)
}

/// Whether a word announces an answer: `Answer`, `Ergebnis`.
pub(crate) fn is_answer_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meaning::Answer))
}

/// Whether a word stands before a question's number: `Exercise`, `Aufgabe`.
pub(crate) fn is_question_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meaning::Question))
}

/// Whether the number after a word is a name: `page 4`.
pub(crate) fn is_numbering_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meaning::Numbered))
}

/// Whether a text opens by saying that there is no answer: `skip`, `no idea, sorry`, `???`.
pub(crate) fn is_refusal(text: &str) -> bool {
    let opening = text.split(',').next().unwrap_or(text);
    let words = opening.split(|own: char| !own.is_alphanumeric() && !"'’".contains(own));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let refuses = |words: &[&str]| {
        Meanings::of_word(&words.join(" ")).is_some_and(|own| own.has(Meaning::Refusal))
    };
    words.is_empty() || words.windows(1).chain(words.windows(2)).any(refuses)
}
