//! Shows one line of the source, with carets under a place in it.

use core::fmt::{self, Write};

use lexgen_engine::text::utf8::{BOM, is_continuation};

use crate::Span;
use crate::text::location::splits_line_break;

/// How many characters are shown before the place, of it, and after it.
const MARGIN: usize = 40;

/// Writes the line with this `number`, and carets under `span`.
#[inline]
pub(super) fn write_excerpt(
    f: &mut fmt::Formatter<'_>,
    source: &[u8],
    span: &Span,
    number: usize,
) -> fmt::Result {
    let start = span.start.min(source.len()) - usize::from(splits_line_break(source, span.start));
    let span = start..span.end.clamp(start, source.len());
    let (before, is_cut_before) = line_before(&source[..span.start]);
    let (place, _) = line_after(&source[span.clone()]);
    let (after, is_cut_after) = line_after(&source[span.start + place.len()..]);
    // A lone accent, say, would leave the caret under its neighbour.
    let is_invisible = Columns::of(|out| Escaped(out).write_bytes(place)) == 0;

    let write_before = |out: &mut dyn Write| {
        out.write_str(if is_cut_before { "…" } else { "" })?;
        Escaped(out).write_bytes(before)
    };
    let write_place = |out: &mut dyn Write| match core::str::from_utf8(place) {
        Ok(text) if is_invisible => write!(out, "{}", text.escape_default()),
        _ => Escaped(out).write_bytes(place),
    };
    let write_after = |out: &mut dyn Write| Escaped(out).write_bytes(after);
    write!(f, "\n{number} | ")?;
    write_before(f)?;
    write_place(f)?;
    write_after(f)?;
    f.write_str(if is_cut_after { "…" } else { "" })?;

    let (indent, mut carets) = (Columns::of(write_before), Columns::of(write_place));
    if span.len() >= place.len() + after.len() {
        carets += Columns::of(write_after);
    }
    let gutter = number.max(1).ilog10() as usize + 1;
    write!(f, "\n{:gutter$} | {:indent$}{:^<carets$}", "", "", "^")
}

/// The end of `text` that is on its last line and within the margin, and whether it is cut short.
#[inline]
fn line_before(text: &[u8]) -> (&[u8], bool) {
    let text = text.strip_prefix(BOM).unwrap_or(text);
    let (len, is_cut) = within_margin(text.iter().rev(), true);
    (&text[text.len() - len..], is_cut)
}

#[inline]
fn line_after(text: &[u8]) -> (&[u8], bool) {
    let (len, is_cut) = within_margin(text.iter(), false);
    (&text[..len], is_cut)
}

/// How many of `bytes` come before a line break or the margin, and whether it is the margin.
fn within_margin<'a>(bytes: impl Iterator<Item = &'a u8>, is_backwards: bool) -> (usize, bool) {
    let (mut len, mut chars) = (0, 0);
    for &byte in bytes.take_while(|byte| !matches!(byte, b'\n' | b'\r')) {
        if chars == MARGIN && (is_backwards || !is_continuation(byte)) || len == 4 * MARGIN {
            return (len, true);
        }
        chars += usize::from(!is_continuation(byte));
        len += 1;
    }
    (len, false)
}

/// Counts the columns that a terminal takes for what is written.
struct Columns(usize);

impl Columns {
    #[inline]
    fn of(write: impl FnOnce(&mut dyn Write) -> fmt::Result) -> usize {
        let mut columns = Self(0);
        write(&mut columns).map_or(0, |()| columns.0)
    }
}

impl Write for Columns {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        #[cfg(feature = "unicode-width")]
        let width = unicode_width::UnicodeWidthStr::width(text);
        #[cfg(not(feature = "unicode-width"))]
        let width = text.chars().count();
        self.0 += width;
        Ok(())
    }
}

/// Writes text so that it can neither steer a terminal nor hide anything.
pub(super) struct Escaped<'a>(pub &'a mut dyn Write);

impl Escaped<'_> {
    #[inline]
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        bytes.utf8_chunks().try_for_each(|chunk| {
            self.write_str(chunk.valid())?;
            write!(self.0, "{}", chunk.invalid().escape_ascii())
        })
    }
}

impl Write for Escaped<'_> {
    /// What needs no escape is written in one piece, since an emoji may be several characters.
    #[inline]
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        while let Some((at, c)) = text.char_indices().find(|it| is_hidden(it.1)) {
            self.0.write_str(&text[..at])?;
            match c {
                '\t' => self.0.write_str("    ")?,
                _ => write!(self.0, "{}", c.escape_default())?,
            }
            text = &text[at + c.len_utf8()..];
        }
        self.0.write_str(text)
    }
}

/// Control characters, and those that are invisible or reorder the text around them. Variation
/// selectors show in the character before them.
#[inline]
fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(
            c as u32,
            0xAD | 0x34F | 0x61C | 0x115F..=0x1160 | 0x17B4..=0x17B5 | 0x180E | 0x200B..=0x200F | 0x2028..=0x202E | 0x2060..=0x206F | 0x3164 | 0xFEFF | 0xFFA0 | 0xFFF9..=0xFFFB | 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A | 0xE0000..=0xE007F
        )
}
