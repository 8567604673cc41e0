//! The `yardstick` command.

fn main() -> std::process::ExitCode {
    yardstick::run_command_line()
}
