//! Tries each way to settle the places in a text that can be read in two ways.

/// Which doubts take their less likely reading: one bit for each, in the order in which they are met.
pub(super) struct Doubts {
    flipped: u64,
    met: u32,
}

impl Doubts {
    /// Settles the next doubt, whose likelier answer is given.
    pub(super) fn choose(&mut self, likely: bool) -> bool {
        self.met += 1;
        likely != (self.flipped >> (self.met - 1).min(63) & 1 == 1)
    }
}

/// What `read` makes of every choice, the likeliest first. Past `most` doubts, the rest flip together.
pub(super) fn every_way<T>(most: u32, read: impl Fn(&mut Doubts) -> T) -> impl Iterator<Item = T> {
    let mut doubts = Doubts { flipped: 0, met: 0 };
    let likeliest = read(&mut doubts);
    let mut others: Vec<u64> = (1..1 << doubts.met.min(most + 1)).collect();
    others.sort_by_key(|bits| bits.count_ones());
    let others = others.into_iter().map(move |bits| {
        let flipped = if bits >> most == 1 { bits | u64::MAX << most } else { bits };
        read(&mut Doubts { flipped, met: 0 })
    });
    std::iter::once(likeliest).chain(others)
}
