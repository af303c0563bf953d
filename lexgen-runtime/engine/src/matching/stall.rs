//! Notices callbacks that give their whole match back, again and again.

/// How often the scan has come back to one offset.
#[derive(Clone, Copy, Debug)]
pub struct Stall {
    /// One more than that offset.
    after: usize,
    turns: u32,
    /// The fewest modes that were remembered at any of those turns.
    lowest: u32,
}

impl Stall {
    /// Never yet.
    pub const NONE: Self = Self { after: 0, turns: 0, lowest: 0 };

    /// Notes a turn that ends at `at` with `depth` modes remembered, and gives their number so far.
    /// Leaving a mode is progress, and is not counted.
    pub fn turn(&mut self, at: usize, depth: usize) -> u32 {
        let lowest = depth as u32;
        if at.wrapping_add(1) != self.after {
            *self = Self { after: at.wrapping_add(1), turns: 0, lowest };
        }
        self.turns += u32::from(lowest >= self.lowest);
        self.lowest = self.lowest.min(lowest);
        self.turns
    }

    /// Whether there has been any turn.
    pub fn is_counting(self) -> bool {
        self.after != 0
    }

    /// The turns at `from`, as if they had ended at `to`.
    pub fn moved(self, from: usize, to: usize) -> Self {
        match self.after == from.wrapping_add(1) {
            true => Self { after: to.wrapping_add(1), ..self },
            false => Self::NONE,
        }
    }
}
