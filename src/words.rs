//! The words that students write in and around their answers, in one table. The reader, the audit
//! and the marker all look words up here.

use std::sync::LazyLock;

use bitflags::bitflags;
use rustc_hash::FxHashMap;
use smol_str::{SmolStr, StrExt};

bitflags! {
    /// What a word says about the expression or value beside it. A word may have several meanings.
    /// Some signs have meanings too: `≠` means the same as `not`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Meanings: u64 {
        const ANSWER = 1 << 0;
        const INFIX = 1 << 1;
        const POSTFIX = 1 << 2;
        const PREFIX = 1 << 3;
        const VALUE = 1 << 4;
        /// It names a task, so its line is a heading: `Evaluate`, `Convert`.
        const TASK = 1 << 5;
        /// It introduces a result: `is`, `gives`.
        const LINK = 1 << 6;
        /// It adds no meaning: `11` and `so I think 11` are the same.
        const FILLER = 1 << 7;
        /// It ends a remark: `since * goes first, I got 11`.
        const CONCLUSION = 1 << 8;
        /// It names the stack or the output, and their contents follow.
        const STATE = 1 << 9;
        /// It describes a step of the working: `push`, `reverse`.
        const STEP = 1 << 10;
        const REMARK = 1 << 11;
        /// It rejects the text after it: `not 11`.
        const NOT = 1 << 12;
        /// It rejects the text before or after it: `11 is wrong`.
        const WRONG = 1 << 13;
        const OR = 1 << 14;
        const AND = 1 << 15;
        const MINUS = 1 << 16;
        /// A label follows.
        const QUESTION = 1 << 17;
        /// The label that follows is a section's.
        const PART = 1 << 18;
        /// The number after it is not an answer: `page 4`.
        const NUMBERED = 1 << 19;
        /// The number before it is not an answer: `2 points`.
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
        /// A value that the question gives, as in `A = 7`. No word means this either.
        const GIVEN = 1 << 27;
        /// A word that is not in the table.
        const PROSE = 1 << 28;

        // The rest are special meanings. See `Meanings::SPECIAL`.

        /// In a trace, it joins a caption to its contents: `stack is now [+]`.
        const TRACE_LINK = 1 << 29;
        /// In a trace, the stack follows it: `stack: + *`.
        const STACK_CAPTION = 1 << 30;
        /// In a trace, the output follows it: `output: a b`.
        const OUTPUT_CAPTION = 1 << 31;
        /// In a trace, the token that is moved follows it: `push 3`.
        const TRACE_VERB = 1 << 32;
        /// It names the last row of a conversion's trace.
        const TRACE_END = 1 << 33;
        /// The cell holds the same as the cell above it.
        const DITTO = 1 << 34;
        /// A line that begins with it is the final answer, and not a row of the trace.
        const ANSWER_LINE = 1 << 35;
        /// The same, but only if the line also has a colon or an equals sign.
        const CLOSING_LINE = 1 << 36;
        /// It may come before a trace row's number: `Step 3:`.
        const STEP_LABEL = 1 << 37;
        /// A line that contains it, even inside a longer word, is about the stack.
        const STACK = 1 << 38;
        /// A line that contains it, even inside a longer word, is about pushing.
        const PUSH = 1 << 39;
        /// A spreadsheet writes it in a date: `2-Jul`.
        const MONTH = 1 << 40;
        /// A word that could also be an operand.
        const ONE_LETTER = 1 << 41;
        /// It joins the two keywords of a label: `Ans to Q3`. Only lower case counts.
        const ANSWER_TO = 1 << 42;
        /// It comes before the id that ends a heading: `Trace for A1`. Only lower case counts.
        const HEADING_FOR = 1 << 43;
        /// It labels a written stack or one of its ends: `(bottom) + * <- top`.
        const STACK_LABEL = 1 << 44;
        /// It is written in place of an empty stack.
        const EMPTY_STACK = 1 << 45;
        const TRUE = 1 << 46;
        const FALSE = 1 << 47;
        /// It says that the question is malformed or has no value.
        const INVALID = 1 << 48;
        /// It may appear around an `INVALID` phrase. With any other word, the clause is ordinary
        /// prose, such as "I made an error here".
        const AROUND_INVALID = 1 << 49;
        /// It shows that the student is offering more than one answer: `5 or invalid`.
        const HEDGE = 1 << 50;
    }
}

/// Words are in lower case, and `_` joins the words of a phrase. A word may be in several rows.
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

    // Special meanings.
    (Meanings::TRACE_LINK, "= : is now becomes contents contains after"),
    (Meanings::STACK_CAPTION, "stack opstack pila pile pilha"),
    (Meanings::OUTPUT_CAPTION, "output out postfix prefix queue"),
    (Meanings::TRACE_VERB, "push pushed pop add print output append"),
    (Meanings::TRACE_END, "end eof eos eol pop empty remaining finish finished final done flush null fin"),
    (Meanings::DITTO, "\" '' 〃 same unchanged no_change ditto"),
    (Meanings::ANSWER_LINE, "answer ans"),
    (Meanings::CLOSING_LINE, "final result value therefore so hence thus"),
    (Meanings::STEP_LABEL, "step"),
    (Meanings::STACK, "stack"),
    (Meanings::PUSH, "push"),
    (Meanings::MONTH, "jan feb mar apr may jun jul aug sep oct nov dec"),
    (Meanings::ONE_LETTER, "a i"),
    (Meanings::ANSWER_TO, "to"),
    (Meanings::HEADING_FOR, "for"),
    (Meanings::STACK_LABEL, "top bottom tos to first on stack is"),
    (Meanings::EMPTY_STACK, "empty nothing none nil null blank n/a leer vide ∅ ø φ ϕ ε λ"),
    (Meanings::TRUE, "true t"),
    (Meanings::FALSE, "false f"),
    (Meanings::INVALID, "invalid not_valid not_a_valid malformed ill_formed not_well_formed not_a_well_formed \
        illegal not_legal not_a_legal error erroneous undefined not_defined indeterminate impossible \
        not_possible unsolvable not_solvable not_computable incomplete nan dne no_solution no_answer_exists \
        no_result no_value no_valid not_exist exception not_be_evaluated not_be_converted not_be_solved \
        not_be_computed not_be_calculated not_be_done not_evaluate not_convert not_solve not_compute not_divide \
        not_enough not_have_enough too_few too_many insufficient underflow left_over leftover missing_operand \
        missing_operands missing_operator missing_an_operand missing_an_operator operand_missing \
        operand_is_missing operator_missing operator_is_missing extra_operand extra_operator unbalanced \
        mismatched unmatched unclosed missing_parenthesis missing_parentheses by_zero by_0 div_0 \
        zerodivisionerror syntaxerror arithmeticexception emptystackexception ungültig fehler invalide erreur \
        inválido inválida invalido invalida erro errore ошибка 无效 错误"),
    (Meanings::AROUND_INVALID, "a an the this that it its s is are was has have there here does can will would \
        so thus hence therefore gives causes results in of for to on at with be because answer expression expr \
        input postfix prefix infix notation rpn string syntax math runtime evaluation stack operand operands \
        operator operators number numbers value values argument arguments left parenthesis parentheses bracket \
        brackets division divide divides divided dividing zero found ausdruck expresión expressão"),
    (Meanings::HEDGE, "or maybe perhaps unless if"),
];

/// The words that have general meanings, spelled as in the table.
static GENERAL_WORDS: LazyLock<FxHashMap<SmolStr, Meanings>> =
    LazyLock::new(|| index_words(Meanings::SPECIAL.complement(), SmolStr::new_static));

/// The words that have special meanings, with a space inside each phrase.
static SPECIAL_WORDS: LazyLock<FxHashMap<SmolStr, Meanings>> =
    LazyLock::new(|| index_words(Meanings::SPECIAL, |word| word.replace_smolstr("_", " ")));

fn index_words(wanted: Meanings, key: fn(&'static str) -> SmolStr) -> FxHashMap<SmolStr, Meanings> {
    let mut index: FxHashMap<SmolStr, Meanings> = FxHashMap::default();
    for meaning in wanted {
        meaning.words().for_each(|word| *index.entry(key(word)).or_default() |= meaning);
    }
    index
}

impl Meanings {
    pub(crate) const NOTATIONS: Self = Self::INFIX.union(Self::POSTFIX).union(Self::PREFIX);
    /// What a heading may say that its questions are about.
    pub(crate) const TOPICS: Self = Self::NOTATIONS.union(Self::VALUE);
    /// The words that announce an answer.
    pub(crate) const CUES: Self = Self::TOPICS.union(Self::ANSWER);
    pub(crate) const WORKING: Self = Self::STATE.union(Self::STEP);
    /// `TRACE_LINK` and all the meanings after it. Each serves one rule, which asks for it by name.
    /// `of_word` does not see them, so a word such as `queue` is still prose to the line reader,
    /// and `no change` is still two words.
    const SPECIAL: Self = Self::from_bits_truncate(u64::MAX << Self::TRACE_LINK.bits().ilog2());

    /// The general meanings of a word or a two-word phrase, or `None` if it has none. Case does not
    /// matter, and `post-fix` is the same as `post fix`.
    pub(crate) fn of_word(word: &str) -> Option<Self> {
        let spelled = |character: char| match character {
            ' ' | '-' | '/' | '.' => '_',
            '’' => '\'',
            _ => character,
        };
        let key: SmolStr = word.chars().flat_map(char::to_lowercase).map(spelled).collect();
        // Chinese has no spaces, so a known word may be anywhere inside the text.
        let within = || {
            let found = GENERAL_WORDS
                .iter()
                .filter(|(known, _)| known.contains(is_han) && key.contains(known.as_str()));
            found.map(|(_, meanings)| *meanings).reduce(Self::union)
        };
        GENERAL_WORDS.get(&key).copied().or_else(|| key.contains(is_han).then(within)?)
    }

    /// Whether a word has one of these special meanings. Apart from the case of ASCII letters, it
    /// must be spelled exactly.
    pub(crate) fn matches(self, word: &str) -> bool {
        debug_assert!(Self::SPECIAL.contains(self), "use `of_word` for a general meaning");
        SPECIAL_WORDS.get(&word.to_ascii_lowercase_smolstr()).is_some_and(|found| found.has(self))
    }

    /// Whether a lower-case text contains a word with one of these meanings, even as part of a
    /// longer word: `pushed` contains `push`.
    pub(crate) fn occurs_in(self, text: &str) -> bool {
        self.words().any(|word| text.contains(word))
    }

    /// The words that have one of these meanings, spelled as in the table.
    pub(crate) fn words(self) -> impl Iterator<Item = &'static str> {
        let rows = WORDS.iter().filter(move |(meaning, _)| self.has(*meaning));
        rows.flat_map(|(_, words)| words.split(' '))
    }

    /// Whether it has at least one of these meanings.
    pub(crate) fn has(self, any: Self) -> bool {
        self.intersects(any)
    }

    pub(crate) fn count(self) -> u32 {
        self.bits().count_ones()
    }
}

pub(crate) fn is_han(character: char) -> bool {
    ('\u{4e00}'..='\u{9fff}').contains(&character)
}

/// Whether a word announces an answer: `Answer`, `Ergebnis`.
pub(crate) fn is_answer_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meanings::ANSWER))
}

/// Whether a word comes before a question's number: `Exercise`, `Aufgabe`.
pub(crate) fn is_question_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meanings::QUESTION))
}

/// Whether the number after a word only identifies something: `page 4`.
pub(crate) fn is_numbering_word(word: &str) -> bool {
    Meanings::of_word(word).is_some_and(|meanings| meanings.has(Meanings::NUMBERED))
}

/// Whether a text opens by saying that there is no answer: `skip`, `no idea, sorry`, `???`.
pub(crate) fn is_refusal(text: &str) -> bool {
    let opening = text.split(',').next().unwrap_or(text);
    let words =
        opening.split(|character: char| !character.is_alphanumeric() && !"'’".contains(character));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let refuses = |words: &[&str]| {
        Meanings::of_word(&words.join(" ")).is_some_and(|meanings| meanings.has(Meanings::REFUSAL))
    };
    words.is_empty() || words.windows(1).chain(words.windows(2)).any(refuses)
}

#[test]
fn special_meanings_are_hidden_from_the_line_reader() {
    assert!(Meanings::OUTPUT_CAPTION.matches("Queue") && Meanings::DITTO.matches("No change"));
    assert!(!Meanings::DITTO.matches("no_change"));
    assert_eq!(Meanings::of_word("queue"), None);
    assert_eq!(Meanings::of_word("no change"), None);
    assert_eq!(Meanings::of_word("push"), Some(Meanings::STEP));
}
