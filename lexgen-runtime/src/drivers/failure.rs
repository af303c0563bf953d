//! Puts the engine's failures into words.

use lexgen_engine::Failure;
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{HasTables, Miss, Modes};
use lexgen_engine::tables::{Id, ModeId, StateId};
use lexgen_engine::text::utf8::first_char_of_text;

use super::lexer::EngineOf;
use crate::error::{Detail, OpenMode};
use crate::{Error, Span};

/// The error for `failure` at the current token of `engine`.
#[inline(always)]
pub(super) fn at_token<R: Rules>(failure: Failure, engine: &EngineOf<R>, source: &[u8]) -> Error {
    // Where words are picked out of free text, this gains 27% on sqlite3.c.
    if let Failure::Miss(Miss::Unfinished(state)) = failure {
        return Error::new(unfinished::<R>(state), engine.span());
    }
    let rest = source.get(engine.start..).unwrap_or_default();
    error::<R>(failure, rest, engine.span(), engine.modes.opener())
}

/// The error for `failure` at `span`. `rest` is the source from there on, and `opener` the token
/// that pushed the current mode.
#[cold]
#[inline(never)]
pub(super) fn error<R: Rules>(
    failure: Failure,
    rest: &[u8],
    span: Span,
    opener: Option<Span>,
) -> Error {
    let name = name::<R>;
    let detail = match failure {
        Failure::Miss(Miss::Unexpected) => unexpected::<R>(rest),
        Failure::Miss(Miss::Unfinished(state)) => unfinished::<R>(state),
        Failure::Miss(Miss::Unclosed(closer)) => Detail::Unfinished(name(
            R::UNFINISHED.get(R::TABLES.rules.winners.len() + closer.index()) / 2,
        )),
        Failure::NothingToPop => Detail::NothingToPop,
        Failure::TooManyModes => Detail::TooManyModes(R::Modes::LIMIT),
        Failure::UnclosedMode(mode) => {
            let Span { start, end } = opener.unwrap_or_default();
            let open = if mode == ModeId::INITIAL { OpenMode::Initial } else { OpenMode::Named };
            Detail::UnclosedMode(open(name(mode.index())), [start, end])
        }
    };
    Error::new(detail, span)
}

/// What is to be said of text that ends in `state`.
#[inline(always)]
fn unfinished<R: Rules>(state: StateId) -> Detail {
    match R::UNFINISHED.get(state.index()) {
        cell if R::HAS_BRANCHES && cell % 2 == 1 => Detail::WrongContext(name::<R>(cell / 2)),
        cell => Detail::Unfinished(name::<R>(cell / 2)),
    }
}

#[inline(always)]
fn name<R: Rules>(index: usize) -> &'static &'static str {
    R::NAMES.get(index).unwrap_or(&"")
}

/// What is to be said of the stray unit that `rest` starts with.
#[inline(always)]
pub(super) fn unexpected<R: Rules>(rest: &[u8]) -> Detail {
    match R::TABLES.classes.is_text {
        true => Detail::UnexpectedChar(first_char_of_text(rest).unwrap_or_default()),
        false => Detail::UnexpectedByte(rest.first().copied().unwrap_or(0)),
    }
}

/// The error for a push or a pop that a parser or a callback asks for.
#[inline]
pub(super) fn of_steering<R: Rules>(failure: Failure, span: Span) -> Error {
    error::<R>(failure, &[], span, None)
}
