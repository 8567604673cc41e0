//! Tries every way to resolve the ambiguities in a text.

/// One way to resolve the ambiguities.
pub(super) struct Choices {
    /// One bit for each ambiguity, in the order in which they are found. A set bit selects the
    /// less likely reading.
    flipped: u64,
    /// How many ambiguities have been found so far.
    count: u32,
}

impl Choices {
    /// Resolves the next ambiguity. It returns `likely`, or the opposite if that one is flipped.
    pub(super) fn choose(&mut self, likely: bool) -> bool {
        self.count += 1;
        likely != (self.flipped >> (self.count - 1).min(63) & 1 == 1)
    }
}

/// Calls `read` with every combination of choices, the likeliest first. Only the first
/// `max_independent` ambiguities are flipped separately. Any others are flipped all together.
pub(super) fn try_all_choices<T>(
    max_independent: u32,
    read: impl Fn(&mut Choices) -> T,
) -> impl Iterator<Item = T> {
    let mut choices = Choices { flipped: 0, count: 0 };
    let likeliest = read(&mut choices);
    let mut others: Vec<u64> = (1..1 << choices.count.min(max_independent + 1)).collect();
    others.sort_by_key(|bits| bits.count_ones());
    let others = others.into_iter().map(move |bits| {
        let flipped =
            if bits >> max_independent == 1 { bits | u64::MAX << max_independent } else { bits };
        read(&mut Choices { flipped, count: 0 })
    });
    std::iter::once(likeliest).chain(others)
}
