//! A checksum that two lexers share, though each has kinds of its own.

use std::ops::Range;

/// Numbers the classes of tokens in the order of their first appearance. So two sums agree only if the
/// classes of one lexer pair up with those of the other.
pub struct Sum {
    /// For each kind that has been seen, the number of its class, from 1.
    numbers: [u8; 256],
    classes: Vec<String>,
    pub value: u64,
}

impl Sum {
    pub fn new() -> Self {
        Self { numbers: [0; 256], classes: Vec::new(), value: 0 }
    }

    /// Adds a token. `class` is asked only the first time that its `kind` comes.
    #[inline(always)]
    pub fn add(&mut self, kind: u8, span: Range<usize>, class: impl FnOnce() -> String) {
        if self.numbers[usize::from(kind)] == 0 {
            self.learn(kind, class);
        }
        let number = u64::from(self.numbers[usize::from(kind)]);
        let place = ((span.start as u64) << 16) + ((span.end as u64) << 32);
        self.value = self.value.rotate_left(1) ^ number.wrapping_add(place);
    }

    #[cold]
    #[inline(never)]
    fn learn(&mut self, kind: u8, class: impl FnOnce() -> String) {
        let class = class();
        let index = self.classes.iter().position(|it| *it == class).unwrap_or_else(|| {
            self.classes.push(class);
            self.classes.len() - 1
        });
        self.numbers[usize::from(kind)] = index as u8 + 1;
    }
}
