//! The meaning of each anchor.

use regex_syntax::ast::AssertionKind as Kind;

use super::flags::Flags;
use crate::ir::boundary::{Boundaries, Side};

/// The boundaries at which an anchor holds.
pub(super) fn boundaries(kind: &Kind, flags: Flags) -> Boundaries {
    let word = |side| side == Side::AsciiWord || flags.unicode && side == Side::UnicodeWord;
    let crlf = flags.crlf;
    let line_edge = |side| match side {
        Side::Edge => true,
        Side::LineFeed => flags.multi_line,
        Side::CarriageReturn => flags.multi_line && crlf,
        _ => false,
    };
    Boundaries::matching(|before, after| {
        let inside_crlf = crlf && before == Side::CarriageReturn && after == Side::LineFeed;
        match kind {
            Kind::StartLine => line_edge(before) && !inside_crlf,
            Kind::EndLine => line_edge(after) && !inside_crlf,
            Kind::StartText => before == Side::Edge,
            Kind::EndText => after == Side::Edge,
            Kind::WordBoundary => word(before) != word(after),
            Kind::NotWordBoundary => word(before) == word(after),
            Kind::WordBoundaryStart | Kind::WordBoundaryStartAngle => !word(before) && word(after),
            Kind::WordBoundaryEnd | Kind::WordBoundaryEndAngle => word(before) && !word(after),
            Kind::WordBoundaryStartHalf => !word(before),
            Kind::WordBoundaryEndHalf => !word(after),
        }
    })
}
