//! The words that students write round their answers, in one table.

use std::sync::LazyLock;

use bitflags::bitflags;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::expr::Notation;

bitflags! {
    /// What a word says about the expression or value beside it. A word may have several meanings.
    /// Some signs have meanings too: `≠` means the same as `not`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Meanings: u64 {
        const ANSWER = 1 << 0;
        const INFIX = 1 << 1;
        const POSTFIX = 1 << 2;
        const PREFIX = 1 << 3;
        const VALUE = 1 << 4;
        /// What is to be done, which makes a heading of a line: `Evaluate`, `Convert`.
        const TASK = 1 << 5;
        /// What follows is what the words before it come to: `is`, `gives`.
        const LINK = 1 << 6;
        /// It says nothing: `11` and `so I think 11` are the same.
        const FILLER = 1 << 7;
        /// It ends a remark: `since * goes first, I got 11`.
        const CONCLUSION = 1 << 8;
        /// A part of the machine, whose contents follow.
        const STATE = 1 << 9;
        /// Something that is done on the way.
        const STEP = 1 << 10;
        const REMARK = 1 << 11;
        /// It takes back what follows it: `not 11`.
        const NOT = 1 << 12;
        /// It takes back what stands on either side: `11 is wrong`.
        const WRONG = 1 << 13;
        const OR = 1 << 14;
        const AND = 1 << 15;
        const MINUS = 1 << 16;
        /// A label follows.
        const QUESTION = 1 << 17;
        /// The label that follows is a section's.
        const PART = 1 << 18;
        /// The number after it is a name: `page 4`.
        const NUMBERED = 1 << 19;
        /// The number before it is a count: `2 points`.
        const COUNTED = 1 << 20;
        const REFUSAL = 1 << 21;
        /// A stack with nothing on it.
        const EMPTY = 1 << 22;
        /// Fields of a sheet's header: the student's name, their id, and any other.
        const NAME = 1 << 23;
        const ID = 1 << 24;
        const FIELD = 1 << 25;
        /// A dash that may have been meant as a minus. No word means this.
        const BULLET = 1 << 26;
        /// What the question itself gives, as in `A = 7`. No word means this either.
        const GIVEN = 1 << 27;
        /// A word that is not in the table.
        const PROSE = 1 << 28;
    }
}

/// Words are in lower case, and `_` joins the two of a phrase. A word may be in several rows.
#[rustfmt::skip]
const WORDS: &[(Meanings, &str)] = &[
    (Meanings::ANSWER, "answer answers ans result res final correction corrected response antwort ergebnis \
        respuesta resultado réponse résultat resposta risposta risultato antwoord jawab jawaban jawapan hasil \
        hasilnya cevap sonuç wynik odpowiedź ответ результат kết_quả đáp_án 答 结果 結果 답 정답 결과"),
    (Meanings::INFIX, "infix inorder in_fix infija infijo infixa infixe trung_tố 中缀 中序 중위"),
    (Meanings::POSTFIX, "postfix postorder post_order post_fix rpn reverse_polish suffix postfija posfija postfijo \
        posfixa pós_fixa postfixe upn hậu_tố 后缀 后序 後序 후위"),
    (Meanings::PREFIX, "prefix preorder pre_order pre_fix polish präfix prefija prefijo prefixa préfixe tiền_tố \
        前缀 前序 전위"),
    (Meanings::VALUE, "value evaluate evaluates evaluated evaluating evaluation evaluations eval valor evaluar \
        valeur wert nilai 求值"),
    (Meanings::TASK, "evaluate evaluating evaluation evaluations evaluar 求值 convert converting conversion conversions"),
    (Meanings::LINK, "is are be was gives give giving equals equal becomes become yields makes get got to into \
        leaves returns it's its ist es est é adalah là 为"),
    (Meanings::FILLER, "i we it my the this that think so thus hence therefore then finally solution solutions sol \
        soln lösung solución expression form notation required equivalent mine not_sure approximately about"),
    (Meanings::CONCLUSION, "so thus hence therefore got get answer ans result final finally"),
    (Meanings::STATE, "stack stacks output top opstack pila pile stapel 栈"),
    (Meanings::STEP, "step steps trace push pushed pushing pop popped popping read scan scanned token symbol add append \
        reverse reversed reversing mirror mirrored let"),
    (Meanings::REMARK, "because since where check checked checking verify verification note notes work working how \
        explanation reason comment comments example e_g mistake intermediate would should size confidence points marks \
        assuming see"),
    (Meanings::NOT, "not isn't never cannot can't than except nicht doubt least most under over below above"),
    (Meanings::WRONG, "wrong incorrect falsch is_not isn't too"),
    (Meanings::OR, "or maybe perhaps possibly either oder ou"),
    (Meanings::AND, "and und"),
    (Meanings::MINUS, "negative"),
    (Meanings::QUESTION, "q qn qs que ques question part section problem prob exercise ex task item no number table \
        expression aufgabe teil ejercicio pregunta exercice exercício questão esercizio opgave zadanie soal soalan \
        nomor bài câu soru задача задание"),
    (Meanings::PART, "part section table teil"),
    (Meanings::NUMBERED, "homework hw assignment lab quiz week lecture chapter page slide step question problem part \
        exercise rule figure token worth line index"),
    (Meanings::COUNTED, "pt pts point points mark marks times hours minutes decimal operands operators"),
    (Meanings::REFUSAL, "skip skipped skipping idk dunno n_a na blank none todo tbd pass know idea not_sure unsure \
        time sorry understand stuck attempted unanswered not_done didn't couldn't did_not could_not"),
    (Meanings::EMPTY, "empty"),
    (Meanings::NAME, "name student student_name full_name your_name author nombre nom nome nama 姓名"),
    (Meanings::ID, "id student_id student_no student_number sid roll_no"),
    (Meanings::FIELD, "date due due_date course class group email e_mail instructor score subject sent"),
];

static MEANINGS: LazyLock<FxHashMap<&str, Meanings>> = LazyLock::new(|| {
    let mut all: FxHashMap<&str, Meanings> = FxHashMap::default();
    for (meaning, words) in WORDS {
        words.split(' ').for_each(|word| *all.entry(word).or_default() |= *meaning);
    }
    all
});

impl Meanings {
    pub(super) const NOTATIONS: Self = Self::INFIX.union(Self::POSTFIX).union(Self::PREFIX);
    /// What a heading may say that its questions are about.
    pub(super) const TOPICS: Self = Self::NOTATIONS.union(Self::VALUE);
    /// The words that announce an answer.
    pub(super) const CUES: Self = Self::TOPICS.union(Self::ANSWER);
    pub(super) const WORKING: Self = Self::STATE.union(Self::STEP);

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
            found.map(|(_, meanings)| *meanings).reduce(Self::union)
        };
        MEANINGS.get(key.as_str()).copied().or_else(|| key.contains(is_han).then(within)?)
    }

    /// Whether it has at least one of these meanings.
    pub(super) fn has(self, any: Self) -> bool {
        self.intersects(any)
    }

    pub(super) fn count(self) -> u32 {
        self.bits().count_ones()
    }
}

impl From<Notation> for Meanings {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Infix => Meanings::INFIX,
            Notation::Postfix => Meanings::POSTFIX,
            Notation::Prefix => Meanings::PREFIX,
        }
    }
}

pub(super) fn is_han(letter: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&letter)
}

/// Whether a word announces an answer: `Answer`, `Ergebnis`.
pub(crate) fn is_answer_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meanings::ANSWER))
}

/// Whether a word stands before a question's number: `Exercise`, `Aufgabe`.
pub(crate) fn is_question_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meanings::QUESTION))
}

/// Whether the number after a word is a name: `page 4`.
pub(crate) fn is_numbering_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meanings::NUMBERED))
}

/// Whether a text opens by saying that there is no answer: `skip`, `no idea, sorry`, `???`.
pub(crate) fn is_refusal(text: &str) -> bool {
    let opening = text.split(',').next().unwrap_or(text);
    let words = opening.split(|own: char| !own.is_alphanumeric() && !"'’".contains(own));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let refuses = |words: &[&str]| {
        Meanings::of_word(&words.join(" ")).is_some_and(|own| own.has(Meanings::REFUSAL))
    };
    words.is_empty() || words.windows(1).chain(words.windows(2)).any(refuses)
}
