//! Grades homework on infix, postfix and prefix notation, and explains every wrong answer.
//!
//! ```
//! use yardstick::{Kind, Mistake, Set, Verdict};
//!
//! assert_eq!(yardstick::solve(Kind::InfixToPostfix, "(4 + 5) * 6")?, "4 5 + 6 *");
//!
//! let set = Set::parse(
//!     r#"
//!     [[section]]
//!     kind = "infix-to-postfix"
//!     questions = ["4 + 5 * 6 - 7"]
//!     "#,
//! )?;
//! let question = &set.questions()[0];
//! assert_eq!(yardstick::mark(question, "456*+7-").verdict, Verdict::Correct);
//!
//! let mark = yardstick::mark(question, "4 5 + 6 * 7 -");
//! assert_eq!(mark.mistake, Some(Mistake::IgnoredPrecedence));
//! assert!(mark.hint.is_some_and(|hint| hint.contains("`5 * 6` is finished first")));
//! # Ok::<(), yardstick::SetError>(())
//! ```
//!
//! [`grade`] does a whole class, from folders, zips or LMS downloads:
//!
//! ```
//! let set = yardstick::Set::load("exercises/practice.toml")?;
//! let gradebook = yardstick::grade(&set, &["submissions-example"])?;
//! for student in gradebook.students() {
//!     println!("{}: {} ({})", student.id(), student.score().to_points(), student.status());
//! }
//! assert_eq!(gradebook.students()[0].score(), &set.possible());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cli;
mod collect;
mod expr;
mod extract;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzz;
mod generate;
mod gradebook;
mod mark;
mod practice;
mod report;
mod results;
mod set;
mod sheet;
mod web;

pub use cli::run_command_line;
pub use expr::{Kind, Mistake, Number};
pub use gradebook::{Answer, GradeError, Gradebook, Status, Student, grade};
pub use mark::{Mark, Verdict, mark};
pub use set::{Question, Set, SetError, solve};
