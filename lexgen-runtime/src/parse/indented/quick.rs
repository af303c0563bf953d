//! The quick way to the next item of the iterator: a plain token, or one of the layout before it.

use lexgen_engine::driver;
use lexgen_engine::matching::Pile;
use lexgen_engine::simd::unlikely;
use lexgen_engine::tables::code::SKIP;
use lexgen_engine::text::Text;

use super::lines::{Lines, line_start_in};
use super::{Layout, Role};
use crate::{Lexer, Scanner, Span};

/// For the codes seen so far that are neither line breaks nor comments, what they add to the open brackets.
///
/// Against asking for each token's role, which takes a jump table, this gains 6% on Python's library.
pub(super) struct Depths([Option<i8>; 256]);

impl Depths {
    pub const UNKNOWN: Self = Self([None; 256]);
}

/// The next item, if it is one of those. Otherwise, the scanner stays before the next token.
///
/// Against making a batch of each token, this is twice as quick on Python's library.
#[inline(always)]
pub(super) fn next<'s, T: Lexer<'s> + Layout>(
    scanner: &mut Scanner<'s, T>,
    lines: &mut Lines<'s>,
    Depths(depths): &mut Depths,
) -> Option<(T, Span)> {
    let bytes: &[u8] = scanner.source.as_ref();
    loop {
        let found = driver::find(scanner);
        let span = found.start..found.end;
        let Some(token) = T::__plain(found.code) else {
            if found.code != SKIP {
                return None;
            }
            scanner.engine.end =
                scanner.engine.past_indentation::<T::__Rules>(Text(bytes), found.end);
            continue;
        };
        let known = depths.get_mut(found.code as usize);
        if let (Some(&Some(depth)), None) = (known.as_deref(), lines.blank_since) {
            lines.add_brackets(depth);
        } else {
            unlikely();
            match token.role() {
                Role::LineBreak => {
                    driver::take_plain(scanner, &token, found);
                    if lines.take_break(bytes, span.clone()) {
                        return Some((T::NEWLINE, span));
                    }
                    continue;
                }
                Role::Comment if line_start_in(&bytes[span.clone()]).is_some() => return None,
                Role::Comment => {}
                Role::Other if token.is_trivia() => {}
                role => {
                    if let Some(line_start) = lines.blank_since {
                        let margin = line_start..span.start;
                        if !are_equal(innermost(&lines.levels), &bytes[margin.clone()]) {
                            return change_level(&mut lines.levels, bytes, margin);
                        }
                        lines.blank_since = None;
                    }
                    lines.add_brackets(role.depth());
                    known.into_iter().for_each(|it| *it = Some(role.depth()));
                }
            }
        }
        driver::take_plain(scanner, &token, found);
        return Some((token, span));
    }
}

/// Takes one step towards the indentation of `margin`, if that is plain and sound. The token after it is
/// then found again.
#[inline(never)]
fn change_level<'s, T: Layout>(
    levels: &mut Pile<&'s [u8]>,
    source: &'s [u8],
    margin: Span,
) -> Option<(T, Span)> {
    let (text, level) = (&source[margin.clone()], innermost(levels));
    if text.strip_prefix(level).is_some_and(|more| more.iter().all(|it| matches!(it, b' ' | b'\t')))
    {
        levels.push(text);
        return Some((T::INDENT, margin));
    }
    let is_enclosing = text.is_empty() || levels.iter().any(|&it| it == text);
    is_enclosing.then(|| {
        levels.pop();
        (T::DEDENT, margin.end..margin.end)
    })
}

#[inline(always)]
fn innermost<'s>(levels: &Pile<&'s [u8]>) -> &'s [u8] {
    levels.iter().next().map_or(&[], |it| it)
}

/// Against the call that `==` makes, this gains 6% on Python's library.
#[inline(always)]
fn are_equal(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && a.iter().zip(b).fold(0, |difference, (a, b)| difference | (a ^ b)) == 0
}
