//! What the core needs from the machine. A browser has no threads, so WebAssembly does without.

#[cfg(not(target_family = "wasm"))]
pub(crate) use native::{fresh_seed, parallel_map};

#[cfg(not(target_family = "wasm"))]
mod native {
    use std::hash::{BuildHasher, RandomState};
    use std::time::SystemTime;

    use rayon::prelude::*;

    /// Maps the items on all cores, and keeps their order.
    pub(crate) fn parallel_map<Input: Send, Output: Send>(
        items: impl IntoIterator<Item = Input>,
        map: impl Fn(Input) -> Output + Send + Sync,
    ) -> Vec<Output> {
        Vec::from_iter(items).into_par_iter().map(map).collect()
    }

    /// A random seed of at most six digits, which is easy to retype.
    pub(crate) fn fresh_seed() -> u64 {
        RandomState::new().hash_one(SystemTime::now()) % 1_000_000
    }
}

/// Maps the items one after another.
#[cfg(target_family = "wasm")]
pub(crate) fn parallel_map<Input: Send, Output: Send>(
    items: impl IntoIterator<Item = Input>,
    map: impl Fn(Input) -> Output + Send + Sync,
) -> Vec<Output> {
    items.into_iter().map(map).collect()
}
