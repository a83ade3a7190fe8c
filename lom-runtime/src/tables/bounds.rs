//! How often a particle may occur.

/// The least and the greatest number of occurrences, written as `Bounds(min, max)`.
///
/// The engine also uses bounds as a counter, which holds how many more occurrences are required
/// and how many more are allowed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bounds(pub u64, pub u64);

impl Bounds {
    /// The maximum that stands for `maxOccurs="unbounded"`.
    pub const UNBOUNDED: u64 = u64::MAX;

    /// No occurrence.
    pub const NEVER: Self = Self::new(0, 0);
    /// Exactly one occurrence, which is the default in a schema.
    pub const ONCE: Self = Self::new(1, 1);
    /// Any number of occurrences.
    pub const ANY: Self = Self::new(0, Self::UNBOUNDED);

    /// Creates bounds from `minOccurs` and `maxOccurs`.
    #[inline]
    pub const fn new(min: u64, max: u64) -> Self {
        Self(min, max)
    }

    /// Returns the least number of occurrences.
    #[inline]
    pub const fn min(self) -> u64 {
        self.0
    }

    /// Returns the greatest number of occurrences, or [`UNBOUNDED`](Self::UNBOUNDED).
    #[inline]
    pub const fn max(self) -> u64 {
        self.1
    }

    /// Returns whether no occurrence is required.
    #[inline]
    pub const fn is_optional(self) -> bool {
        self.min() == 0
    }

    /// Returns whether more than one occurrence is allowed.
    #[inline]
    pub const fn repeats(self) -> bool {
        self.max() > 1
    }

    /// Returns whether there is no greatest number of occurrences.
    #[inline]
    pub const fn is_unbounded(self) -> bool {
        self.max() == Self::UNBOUNDED
    }

    /// Returns the bounds that remain after one more occurrence.
    #[inline]
    pub const fn after_one(self) -> Self {
        let max = if self.is_unbounded() {
            Self::UNBOUNDED
        } else {
            self.max().saturating_sub(1)
        };
        Self::new(self.min().saturating_sub(1), max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_occurrence_counts_down_to_zero_but_not_from_unbounded() {
        for (before, after) in [
            (Bounds::new(2, 5), Bounds::new(1, 4)),
            (Bounds::ONCE, Bounds::NEVER),
            (Bounds::NEVER, Bounds::NEVER),
            (Bounds::new(1, Bounds::UNBOUNDED), Bounds::ANY),
        ] {
            assert_eq!(before.after_one(), after);
        }
    }
}
