//! Enforces a worker's time and memory limits during one job.

use std::sync::LazyLock;
use std::time::Duration;

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::extract::error::ExtractError;
use crate::extract::limits::{FILE_SECONDS, MAX_MEMORY_BYTES, SECONDS_VARIABLE};

/// Most files are finished before the first check. Between two checks, memory grows by tens of MB
/// at most.
pub(super) const CHECK_INTERVAL: Duration = Duration::from_millis(10);

static TIME_LIMIT: LazyLock<Duration> = LazyLock::new(|| {
    let chosen = std::env::var(SECONDS_VARIABLE).ok().and_then(|text| text.trim().parse().ok());
    Duration::from_secs(chosen.filter(|seconds| *seconds > 0).unwrap_or(FILE_SECONDS))
});

/// A process's usage, as reported by the operating system.
#[derive(Clone, Copy, Default)]
struct ResourceUsage {
    processor_time: Duration,
    memory_bytes: u64,
}

/// Measures processor time, not clock time, so a file does not get less time on a busy machine.
#[derive(Default)]
pub(super) struct Meter {
    system: Option<System>,
    first: Option<ResourceUsage>,
    last: ResourceUsage,
    /// How long the worker has gone without using the processor. This is counted in checks, so time
    /// does not add up while the command is suspended or the laptop is asleep.
    idle: Duration,
}

impl Meter {
    /// Call this after each [`CHECK_INTERVAL`].
    pub(super) fn check(&mut self, process_id: u32) -> Result<(), ExtractError> {
        // A worker that the system does not report on looks idle, so it is limited by clock time.
        let usage = self.read(Pid::from_u32(process_id)).unwrap_or(self.last);
        self.check_limits(usage, *TIME_LIMIT)
    }

    fn read(&mut self, id: Pid) -> Option<ResourceUsage> {
        let system = self.system.take().or_else(|| System::new().ok())?;
        let system = self.system.insert(system);
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_cpu().with_memory();
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[id]), false, wanted);
        system.process(id).map(|process| ResourceUsage {
            processor_time: Duration::from_millis(process.accumulated_cpu_time()),
            memory_bytes: process.memory(),
        })
    }

    /// Whether the worker may be keeping so much freed memory that the next file would get less.
    pub(super) fn holds_too_much_memory(&self) -> bool {
        self.last.memory_bytes > MAX_MEMORY_BYTES / 8
    }

    fn check_limits(&mut self, usage: ResourceUsage, limit: Duration) -> Result<(), ExtractError> {
        let start = self.first.get_or_insert(usage).processor_time;
        let has_run = usage.processor_time > self.last.processor_time;
        self.idle = if has_run { Duration::ZERO } else { self.idle + CHECK_INTERVAL };
        self.last = usage;
        if usage.memory_bytes > MAX_MEMORY_BYTES {
            Err(ExtractError::TooMuchMemory)
        } else if usage.processor_time.saturating_sub(start).max(self.idle) > limit {
            Err(ExtractError::TooSlow { seconds: limit.as_secs() })
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Duration, Meter, ResourceUsage};

    /// How many checks pass for a worker that has already spent a minute on earlier jobs.
    fn checks_passed(milliseconds_per_check: u64) -> usize {
        let mut meter = Meter::default();
        let passes = |count: &u64| -> bool {
            let processor_time = Duration::from_millis(60_000 + count * milliseconds_per_check);
            meter
                .check_limits(
                    ResourceUsage { processor_time, memory_bytes: 0 },
                    Duration::from_secs(1),
                )
                .is_ok()
        };
        (0..10_000).take_while(passes).count()
    }

    #[test]
    fn a_worker_with_a_tenth_of_a_processor_has_ten_times_as_long() {
        assert_eq!((checks_passed(10), checks_passed(1)), (101, 1001));
    }

    #[test]
    fn an_idle_worker_is_limited_by_clock_time() {
        assert_eq!(checks_passed(0), 101);
    }
}
