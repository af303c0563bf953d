//! Finds the span of an [`Error`] that is known only as a `Display`, as it is after `?` in a closure.
//!
//! `Any` cannot tell, since other causes may borrow. So the error is asked through `Display` itself:
//! under the flag `+`, it writes its span in place of its message.

use core::any::type_name;
use core::fmt::{self, Display, Write};

use crate::{Error, Span};

/// The span of `cause`, if that is an [`Error`].
#[inline]
pub(crate) fn span_of<E: Display>(cause: &E) -> Option<Span> {
    let mut reader = SpanReader(0..0);
    (type_name::<E>() == type_name::<Error>() && write!(reader, "{cause:+}").is_ok())
        .then_some(reader.0)
}

pub(super) fn write_span(f: &mut fmt::Formatter<'_>, Span { start, end }: Span) -> fmt::Result {
    write!(f, "{start}..{end}")
}

struct SpanReader(Span);

impl Write for SpanReader {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let Span { start, end } = &mut self.0;
        for c in text.chars() {
            match c.to_digit(10) {
                Some(digit) => *end = 10 * *end + digit as usize,
                None => *start += core::mem::take(end),
            }
        }
        Ok(())
    }
}
