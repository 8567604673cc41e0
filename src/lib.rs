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

// Only the core is built for WebAssembly, and much of it is called only by the other layers.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

// The core. It uses no files, threads or clock.
mod expr;
mod generate;
mod mark;
mod platform;
mod practice;
mod set;
mod text;
mod words;
mod worksheet;

// Input.
#[cfg(not(target_family = "wasm"))]
mod audit;
#[cfg(not(target_family = "wasm"))]
mod collect;
#[cfg(not(target_family = "wasm"))]
mod extract;
#[cfg(not(target_family = "wasm"))]
mod load;
#[cfg(not(target_family = "wasm"))]
mod sheet;

// The class.
#[cfg(not(target_family = "wasm"))]
mod decisions;
#[cfg(not(target_family = "wasm"))]
mod gradebook;
#[cfg(not(target_family = "wasm"))]
mod roster;

// Output.
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(not(target_family = "wasm"))]
mod report;
#[cfg(not(target_family = "wasm"))]
mod results;
#[cfg(not(target_family = "wasm"))]
mod web;

#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzz;

#[cfg(not(target_family = "wasm"))]
pub use cli::run_command_line;
pub use expr::{Kind, Mistake, Number};
#[cfg(not(target_family = "wasm"))]
pub use gradebook::{Answer, GradeError, Gradebook, Status, Student, grade};
pub use mark::{Mark, Verdict, mark};
pub use set::{Question, Set, SetError, solve};
