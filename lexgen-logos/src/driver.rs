//! Drives lexgen's engine, and measures errors and the end of a partial input as logos does.

use lexgen_engine::Engine;
use lexgen_engine::driver::{Driver, ItemSlot, Outcome};
use lexgen_engine::matching::{Found, Miss, NoModes, Verdict};
use lexgen_engine::quick::Rules;
use lexgen_engine::tables::code::{Code, EOF, NONE};
use lexgen_engine::tables::{ClassId, Question, StateId, Winner};
use lexgen_engine::text::Boundaries;
use lexgen_engine::text::{Input, Side, Text, utf8};

use crate::lexer::DeadEndWords;
use crate::{Lexer, Logos};

type Item<'s, T> = Result<T, <T as Logos<'s>>::Error>;

/// What the derive generates besides `Logos`.
pub trait Derived<'s>: Logos<'s, Source: AsRef<[u8]>> {
    /// The lexer, for the engine.
    type Rules: Rules;

    /// For each first byte from `0xC2` on, the classes of the characters that start with it.
    const LEAD_CLASSES: &'static [&'static [u32]];

    /// Whether any rule has a field or a callback.
    const HAS_ACTIONS: bool;

    /// The token for a rule that has neither a field nor a callback.
    fn plain(_code: Code) -> Option<Self> {
        None
    }

    /// The item for a match of any other rule, or of `UNMATCHED`. `None` drops the match.
    fn act(lexer: &mut Lexer<'s, Self>, code: Code) -> Option<Item<'s, Self>>;
}

#[doc(hidden)]
impl<'s, T: Derived<'s>> Driver for Lexer<'s, T> {
    type Rules = T::Rules;
    type Modes = NoModes;
    type Words = DeadEndWords;
    type Token = T;
    type Error = T::Error;
    const HAS_ACTIONS: bool = T::HAS_ACTIONS;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Engine<NoModes, DeadEndWords>, Text<'_>) {
        (&mut self.engine, Text(self.source.as_ref()))
    }

    #[inline(always)]
    fn plain(code: Code) -> Option<T> {
        T::plain(code)
    }

    #[inline(always)]
    fn is_final(&self, found: Found) -> bool {
        found.end + T::Rules::REACH < self.partial_len
    }

    #[inline(always)]
    fn finish(&mut self, mut found: Found, slot: &mut ItemSlot<T, T::Error>) -> Outcome {
        if found.code == NONE || !self.is_final(found) {
            self.engine.move_to(if self.is_partial() { self.engine.end } else { found.start });
            let Some(searched) = find(self) else { return Outcome::Item };
            found = searched;
        }
        (self.engine.start, self.engine.end) = (found.start, found.end);
        let item = match T::plain(found.code) {
            Some(token) => Some(Ok(token)),
            None => T::act(self, found.code),
        };
        item.map_or(Outcome::Dropped, |item| slot.put(item))
    }
}

/// Reads a token from the start of the lexer's span, which is what `Logos::lex` means.
#[inline]
pub fn lex_again<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Item<'s, T>> {
    lexer.engine.end = lexer.engine.start;
    T::__next(lexer)
}

/// The next match or error, by the tables. Without one, the span is left empty.
#[cold]
fn find<'s, T: Derived<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Found> {
    let is_complete = !lexer.is_partial();
    let (text, engine) = (Text(lexer.source.as_ref()), &mut lexer.engine);
    if engine.end == text.0.len() {
        return None;
    }
    let mut verdict = engine.find_past_skips::<T::Rules>(Input { text, is_complete });
    if engine.paused().is_some_and(|search| needs_the_end::<T::Rules>(search.state)) {
        verdict = engine.find_past_skips::<T::Rules>(Input::whole(text));
    }
    let Verdict { mut found, miss } = verdict.ok().filter(|it| it.found.code != EOF)?;
    if let (Some(Miss::Unfinished(state)), Some(lead)) = (miss, text.byte(found.end)) {
        // logos reads bytes, so its error also takes a character that fails only after its first.
        let classes = T::LEAD_CLASSES.get(usize::from(lead).wrapping_sub(0xC2));
        let leads_on =
            |&class| T::Rules::TABLES.rules.next(state, ClassId(class)) != StateId::ERROR;
        if classes.is_some_and(|classes| classes.iter().any(leads_on)) {
            found.end += utf8::char_len(lead);
        }
    }
    Some(found)
}

/// Whether `state` has a match if the input ends there, and else leads to none. logos waits only if
/// another byte could continue a rule, so `$` can match at a buffer's end.
fn needs_the_end<R: Rules>(state: StateId) -> bool {
    let (dfa, mut winner) = (&R::TABLES.rules, R::TABLES.rules.winner(state));
    while let Winner::Depends(index) = winner {
        let elsewhere = Boundaries::matching(|_, after| after != Side::Edge);
        let branch = R::TABLES.branches[index];
        match branch.question {
            Question::IsAt(anchor) if anchor & elsewhere == Boundaries::NONE => winner = branch.no,
            _ => return false,
        }
    }
    winner == Winner::Known(NONE) && !dfa.goes_on(state)
}
