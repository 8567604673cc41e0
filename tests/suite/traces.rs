//! Students' stack traces: every layout earns its marks, and one slip costs one step.

use serde_json::{Value, json};

use crate::support::{SeededRng, TestDir, run};

/// The kind, the expression and the number of marked steps of each question.
const QUESTIONS: [(&str, &str, usize); 7] = [
    ("infix-to-postfix", "a - (b + c) / d * e", 6),
    ("infix-to-postfix", "p * q ^ r - s + t", 5),
    ("infix-to-postfix", "(12 + 4) * (7 - 30)", 6),
    ("infix-to-prefix", "a * (b - c) + d", 5),
    ("evaluate-postfix", "9 3 / 16 6 - * 16 +", 4),
    ("evaluate-postfix", "4 7 2 * - 12 5 + *", 4),
    ("evaluate-prefix", "- * 12 3 + 9 2", 3),
];

#[derive(Clone)]
struct TraceStep {
    token: String,
    stack: Vec<String>,
    output: Vec<String>,
}

fn correct_steps(kind: &str, expression: &str) -> Vec<TraceStep> {
    let dir = TestDir::new();
    let solved = crate::support::run_with_input(
        dir.command("solve --steps --format json").args([kind, expression]),
        "",
    );
    let texts = |list: &Value| serde_json::from_value(list.clone()).unwrap();
    let step = |row: &Value| TraceStep {
        token: row["token"].as_str().unwrap().into(),
        stack: texts(&row["stack"]),
        output: texts(&row["output"]),
    };
    let mut steps: Vec<TraceStep> =
        solved.json()["steps"].as_array().unwrap().iter().map(step).collect();
    steps.pop_if(|_| kind.starts_with("evaluate"));
    steps
}

/// Writes the steps as a table with a random layout and style.
fn render(steps: &[TraceStep], converts: bool, rng: &mut SeededRng) -> String {
    let (gap, is_top_first, is_bracketed) =
        (rng.pick(&[" ", ", ", ","]), rng.below(4) == 0, rng.below(3) == 0);
    let (is_numbered, is_output_first, has_headings) =
        (rng.below(3) == 0, rng.below(3) == 0, rng.below(4) > 0);
    let cells = |number: usize, token: &str, stack: String, output: String| {
        let mut cells = vec![token.to_owned(), stack];
        if converts {
            cells.insert(if is_output_first { 1 } else { 2 }, output);
        }
        cells.splice(
            0..0,
            is_numbered.then(|| if number == 0 { "Step".to_owned() } else { number.to_string() }),
        );
        cells
    };
    let rows = steps.iter().zip(1..).map(|(step, number)| {
        let mut stack = step.stack.clone();
        if is_top_first {
            stack.reverse();
        }
        let stack = if is_bracketed { format!("[{}]", stack.join(gap)) } else { stack.join(gap) };
        cells(number, &step.token, stack, step.output.join(" "))
    });
    let headings = has_headings.then(|| cells(0, "Symbol", "Stack".into(), "Output".into()));
    let ruling = rng.below(3);
    let line = |cells: Vec<String>| match ruling {
        0 => format!("| {} |\n", cells.join(" | ")),
        1 => cells.join("\t") + "\n",
        _ => {
            cells.iter().map(|cell| format!("{cell:28}")).collect::<String>().trim_end().to_owned()
                + "\n"
        }
    };
    headings.into_iter().chain(rows).map(line).collect()
}

/// The steps of an evaluation in which the result at `slip` is too large by 1, and later steps
/// follow correctly from it.
fn with_slip(steps: &[TraceStep], slip: usize, is_prefix: bool) -> Vec<TraceStep> {
    let mut stack: Vec<i64> = Vec::new();
    let step = |(index, step): (usize, &TraceStep)| {
        let value = step.token.parse().unwrap_or_else(|_| {
            let (top, below) = (stack.pop().unwrap(), stack.pop().unwrap());
            let (left, right) = if is_prefix { (top, below) } else { (below, top) };
            match step.token.as_str() {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                _ => left / right,
            }
        });
        stack.push(value + i64::from(index == slip));
        TraceStep { stack: stack.iter().map(i64::to_string).collect(), ..step.clone() }
    };
    steps.iter().enumerate().map(step).collect()
}

/// The steps of a conversion in which one operator is copied wrongly when it is pushed, and stays
/// wrong.
fn with_miscopy(steps: &[TraceStep], slip: usize) -> Vec<TraceStep> {
    let sign = steps[slip].token.clone();
    let other = if sign == "+" { "-" } else { "+" };
    let change = |tokens: &[String]| {
        tokens
            .iter()
            .map(|token| if *token == sign { other.into() } else { token.clone() })
            .collect()
    };
    steps
        .iter()
        .map(|step| TraceStep {
            stack: change(&step.stack),
            output: change(&step.output),
            ..step.clone()
        })
        .collect()
}

/// Grades each sheet on one question, whose trace earns a point per step, and returns the answers.
fn graded(kind: &str, expression: &str, steps: usize, sheets: &[String]) -> Vec<Value> {
    let dir = TestDir::new();
    let set = format!(
        "[[section]]\nkind = {kind:?}\npoints = {}\ntrace = {steps}\nquestions = [{expression:?}]",
        steps + 2
    );
    dir.write("set.toml", set);
    for (index, sheet) in sheets.iter().enumerate() {
        dir.write(&format!("class/{index:03}.txt"), sheet);
    }
    let results = dir.run("grade set.toml class --format json").json();
    results["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|student| student["answers"][0].clone())
        .collect()
}

#[test]
fn a_correct_trace_earns_full_marks_in_any_layout() {
    let mut rng = SeededRng::new(13);
    for (kind, expression, count) in QUESTIONS {
        let steps = correct_steps(kind, expression);
        let sheet = |_| {
            format!("A1. {expression}\n{}", render(&steps, kind.starts_with("infix"), &mut rng))
        };
        let sheets: Vec<String> = (0..30).map(sheet).collect();
        for (answer, sheet) in graded(kind, expression, count, &sheets).iter().zip(&sheets) {
            assert_eq!(
                answer["trace"],
                json!({ "steps": count, "right": count, "first_wrong": null }),
                "{sheet}"
            );
            assert_eq!(answer["verdict"], "correct", "{sheet}{answer}");
        }
    }
}

#[test]
fn one_slip_costs_one_step_and_is_named() {
    let mut rng = SeededRng::new(14);
    for (kind, expression, count) in QUESTIONS {
        let (steps, converts) = (correct_steps(kind, expression), kind.starts_with("infix"));
        let signs = if converts { "+-" } else { "+-*/" };
        let operators: Vec<usize> =
            (0..steps.len()).filter(|&index| signs.contains(&steps[index].token)).collect();
        let slips: Vec<usize> = (0..30).map(|_| rng.pick(&operators)).collect();
        let sheet = |&slip: &usize| {
            let steps = if converts {
                with_miscopy(&steps, slip)
            } else {
                with_slip(&steps, slip, kind == "evaluate-prefix")
            };
            format!("A1.\n{}", render(&steps, converts, &mut rng))
        };
        let sheets: Vec<String> = slips.iter().map(sheet).collect();
        for ((answer, sheet), slip) in
            graded(kind, expression, count, &sheets).iter().zip(&sheets).zip(slips)
        {
            assert_eq!(answer["trace"]["first_wrong"]["position"], slip + 1, "{sheet}{answer}");
            assert_eq!(answer["points"], count - 1, "{sheet}{answer}");
        }
    }
}

const MISSED_POP: &str = "A1. a / b * c
Token   Stack   Output
a               a
/       /       a
b       /       a b
*       / *     a b
c       / *     a b c
end             a b c * /
";

#[test]
fn the_hint_names_the_step_and_gives_nothing_away() {
    let dir = TestDir::new();
    dir.write("set.toml", "[[section]]\nkind = \"infix-to-postfix\"\npoints = 4\ntrace = 3\nquestions = [\"a / b * c\"]");
    dir.write("sheet.txt", MISSED_POP);
    insta::assert_snapshot!(dir.run("check set.toml sheet.txt").out);
}

#[test]
fn an_unreadable_trace_is_held_and_a_missing_one_earns_nothing() {
    let sheets = [
        "A1.\n\u{fffc}\nAnswer: a b / c *",
        "A1.\npush a and /\nthe stack gets * too\npop / first\nAnswer: a b / c *",
        "A1. a b / c *",
        "A1.\nAnswer: a b / c *\n| Token | Stack | Output |\n| a | | |\n| / | | |\n| b | | |\n| * | | |\n| c | | |\n| end | | |",
        &format!("A1.\n{}Answer: a b / c *", "| / | / | a |\n".repeat(100_000)),
    ];
    let answers = graded("infix-to-postfix", "a / b * c", 3, &sheets.map(str::to_owned));
    let marks: Vec<String> = answers
        .iter()
        .map(|answer| format!("{} {}", answer["verdict"].as_str().unwrap(), answer["points"]))
        .collect();
    assert_eq!(marks, ["review 0", "review 0", "partial 2", "partial 2", "review 0"]);
}

#[test]
fn the_filled_key_earns_full_marks_and_the_blank_worksheet_none() {
    let dir = TestDir::new();
    for (format, name) in [("text", "txt"), ("markdown", "md"), ("html", "html"), ("latex", "tex")]
    {
        for (command, score) in [("key", "possible"), ("sheet", "none")] {
            let file = format!("{command}.{name}");
            dir.write(
                &file,
                run(&format!("{command} exercises/traces.toml --format {format}"), "").out,
            );
            let line =
                format!("check exercises/traces.toml {} --format json", dir.path(&file).display());
            let results = run(&line, "").json();
            assert_eq!(
                results["students"][0]["score"],
                results.get(score).cloned().unwrap_or(json!(0)),
                "{file}"
            );
        }
    }
}
