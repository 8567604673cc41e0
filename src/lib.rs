//! Yardstick.

mod cli;
mod collect;
mod expr;
mod extract;
mod generate;
mod gradebook;
mod mark;
mod report;
mod set;
mod sheet;

pub use cli::run_command_line;
pub use expr::{Kind, Mistake, Number};
pub use gradebook::{Answer, GradeError, Gradebook, Status, Student, grade};
pub use mark::{Mark, Verdict, mark};
pub use set::{Question, Set, SetError};
