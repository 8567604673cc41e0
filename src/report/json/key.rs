//! A key, or the solution of one expression, as JSON.

use serde_json::{Value, json};

use super::{FORMAT, points, pretty};
use crate::expr::{Kind, Step};
use crate::mark::KeyEntry;
use crate::set::{Form, Question, Set};

pub(crate) fn key(set: &Set, key: &[KeyEntry], with_steps: bool) -> String {
    let view = |KeyEntry { question, exposes }: &KeyEntry| {
        let exposes: Vec<&str> = exposes.iter().map(|(mistake, _)| mistake.name()).collect();
        let mut view = json!({
            "id": question.id(),
            "kind": question.kind().name(),
            "expression": question.expression(),
            "answer": question.answer(),
            "points": points(question.points()),
            "exposes": exposes,
        });
        if !question.prompt.values.is_empty() {
            view["values"] = question
                .prompt
                .values
                .iter()
                .map(|(name, value)| (name.to_string(), value.to_string()))
                .collect();
        }
        match question.prompt.form {
            Form::Stack { after } => view["ask"] = json!({ "stack_after": after }),
            Form::Depth => view["ask"] = "depth".into(),
            Form::Expression(_) | Form::Value => {}
        }
        if question.prompt.asks_trace {
            view["trace"] = points(&question.trace_points());
        }
        if question.is_bonus {
            view["bonus"] = true.into();
        }
        add_steps(view, question, with_steps)
    };
    pretty(
        &json!({ "format": FORMAT, "title": set.title, "questions": key.iter().map(view).collect::<Value>() }),
    )
}

pub(crate) fn solution(question: &Question, with_steps: bool) -> String {
    pretty(&add_steps(json!({ "answer": question.answer() }), question, with_steps))
}

fn add_steps(mut view: Value, question: &Question, with_steps: bool) -> Value {
    let step = |Step { token, action, stack, output }: Step| match question.kind() {
        Kind::EvaluateInfix => {
            json!({ "token": token, "action": action, "operands": output, "operators": stack })
        }
        _ => json!({ "token": token, "action": action, "stack": stack, "output": output }),
    };
    if with_steps {
        view["steps"] = question.steps().into_iter().map(step).collect();
    }
    view
}
