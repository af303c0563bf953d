//! Decides when the bulk scanner is worth its while. It is not where most tokens are strings.

/// A stop at a doubtful piece costs what so many tokens gain.
const STOP_COST: isize = 6;
/// So that a change in the text is soon noticed, no more gain than this is remembered.
const MAX_CREDIT: isize = 128;
const MAX_DEBT: isize = 4 * STOP_COST;
/// The first pause, in tokens. Each next one is twice as long, until the scanner gains again.
const MIN_PAUSE: usize = 32;
const MAX_PAUSE: usize = 1 << 15;

/// What the bulk scanner has gained lately.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    credit: isize,
    next_pause: usize,
    /// How many tokens of the current pause are left.
    pause: usize,
}

impl Pace {
    pub const START: Self = Self { credit: 0, next_pause: MIN_PAUSE, pause: 0 };

    /// Notes a stop after some `tokens`, and says whether to go on.
    #[inline(always)]
    pub fn note_stop(&mut self, tokens: usize) -> bool {
        self.credit = (self.credit + tokens as isize - STOP_COST).min(MAX_CREDIT);
        self.credit >= -MAX_DEBT
    }

    /// Starts a pause, if one is due.
    #[inline(always)]
    pub fn settle(&mut self) {
        if self.credit > MAX_CREDIT / 2 {
            self.next_pause = MIN_PAUSE;
        } else if self.credit < -MAX_DEBT {
            let pause = self.next_pause;
            *self = Self { credit: 0, next_pause: MAX_PAUSE.min(2 * pause), pause };
        }
    }

    /// Spends up to `most` tokens of the pause, and says how many.
    #[inline(always)]
    pub fn spend_pause(&mut self, most: usize) -> usize {
        let tokens = self.pause.min(most);
        self.pause -= tokens;
        tokens
    }
}
