//! The `yardstick` command.

/// Reading a class makes many small allocations, and this takes a quarter off its time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    yardstick::run_command_line()
}
