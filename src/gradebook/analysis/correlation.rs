//! How closely two series of numbers go together.

/// A correlation over fewer students is mostly chance.
pub(crate) const FEWEST_TO_CORRELATE: usize = 10;

/// Pearson's correlation. It is computed from running means, so that equal values have a spread of
/// exactly zero, with no rounding error.
#[derive(Clone, Default)]
pub(super) struct Correlation {
    count: usize,
    mean_x: f64,
    mean_y: f64,
    spread_x: f64,
    spread_y: f64,
    shared: f64,
}

impl Correlation {
    pub(super) fn add(&mut self, x: f64, y: f64) {
        self.count += 1;
        let (step_x, step_y) = (x - self.mean_x, y - self.mean_y);
        self.mean_x += step_x / self.count as f64;
        self.mean_y += step_y / self.count as f64;
        self.spread_x += step_x * (x - self.mean_x);
        self.spread_y += step_y * (y - self.mean_y);
        self.shared += step_x * (y - self.mean_y);
    }

    pub(super) fn value(&self) -> Option<f64> {
        let value = self.shared / (self.spread_x * self.spread_y).sqrt();
        (self.count >= FEWEST_TO_CORRELATE && value.is_finite()).then_some(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn correlate(pairs: impl Iterator<Item = (f64, f64)>) -> Option<f64> {
        let mut correlation = Correlation::default();
        pairs.for_each(|(x, y)| correlation.add(x, y));
        correlation.value()
    }

    #[test]
    fn correlation_agrees_with_the_point_biserial_formula() {
        // Of the scores 1 to 10, the upper half is right: (8 - 3) / sqrt(8.25) * sqrt(1/4).
        let pairs = (1..=10).map(|score| (f64::from(score > 5), f64::from(score)));
        assert!((correlate(pairs.clone()).unwrap() - 0.870_388_28).abs() < 1e-8);
        assert!((correlate(pairs.map(|(x, y)| (1.0 - x, y))).unwrap() + 0.870_388_28).abs() < 1e-8);
    }

    #[test]
    fn too_few_students_or_equal_marks_have_no_correlation() {
        assert_eq!(correlate((1..=9).map(|n| (f64::from(n > 5), f64::from(n)))), None);
        assert_eq!(correlate((1..=30).map(|n| (1.0 / 3.0, f64::from(n)))), None);
        assert_eq!(correlate((1..=30).map(|n| (f64::from(n), 0.1))), None);
    }
}
