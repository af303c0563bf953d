//! Reads the field of a rule with `radix`.

use core::fmt::{self, Display};
use core::str::FromStr;

use lexgen_engine::simd::chunk;

use crate::{Error, Lexer, Scanner, Source, Span};

/// The value of the `part` of the current token.
#[inline(always)]
pub fn read_radix<'s, T: Lexer<'s>, F: FromRadix<RADIX>, const RADIX: u32>(
    scanner: &Scanner<'s, T>,
    part: Span,
) -> Result<F, Error> {
    let start = scanner.engine.start;
    let value = F::read(scanner.source, start + part.start..start + part.end);
    value.map_err(|flaw| Error::invalid_value(scanner.engine.span(), flaw))
}

#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be read with `radix = {RADIX}`",
    label = "no number of that radix",
    note = "`radix` reads integers, `char` as a code point, and with 10 `f32` and `f64`; for others, write a callback"
)]
pub trait FromRadix<const RADIX: u32>: Sized {
    /// The value at `span` of `source`.
    fn read<S: Source + ?Sized>(source: &S, span: Span) -> Result<Self, Flaw>;
}

/// Why some text is no number. The words are those of the standard library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Empty,
    InvalidDigit,
    TooLarge,
    TooSmall,
    NoCharacter,
    InvalidFloat,
}

impl Display for Flaw {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Empty => "cannot parse integer from empty string",
            Self::InvalidDigit => "invalid digit found in string",
            Self::TooLarge => "number too large to fit in target type",
            Self::TooSmall => "number too small to fit in target type",
            Self::NoCharacter => "no character has this code point",
            Self::InvalidFloat => "invalid float literal",
        })
    }
}

macro_rules! integers {
    ($($ty:ty),*) => {$(
        impl<const RADIX: u32> FromRadix<RADIX> for $ty {
            #[inline(always)]
            fn read<S: Source + ?Sized>(source: &S, span: Span) -> Result<Self, Flaw> {
                let quick = quickly::<RADIX>(source.as_ref(), span.clone(), Self::MIN != 0);
                match quick.and_then(|it| it.try_into().ok()) {
                    Some(value) => Ok(value),
                    None => integer(&source.as_ref()[span], RADIX),
                }
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

impl<const RADIX: u32> FromRadix<RADIX> for char {
    #[inline(always)]
    fn read<S: Source + ?Sized>(source: &S, span: Span) -> Result<Self, Flaw> {
        code_point(<u32 as FromRadix<RADIX>>::read(source, span))
    }
}

macro_rules! floats {
    ($($ty:ty),*) => {$(
        impl FromRadix<10> for $ty {
            #[inline(always)]
            fn read<S: Source + ?Sized>(source: &S, span: Span) -> Result<Self, Flaw> {
                float(source.__part(span).and_then(|it| it.__to_text().ok()).unwrap_or_default())
            }
        }
    )*};
}

floats!(f32, f64);

/// The character of a `number`.
#[inline(always)]
pub fn code_point(number: Result<u32, Flaw>) -> Result<char, Flaw> {
    match number {
        Err(Flaw::TooLarge | Flaw::TooSmall) => Err(Flaw::NoCharacter),
        number => char::from_u32(number?).ok_or(Flaw::NoCharacter),
    }
}

/// The value of `text`. This is the one statement of what `radix` reads.
#[cold]
#[inline(never)]
pub fn integer<N: TryFrom<u128> + TryFrom<i128>>(text: &[u8], radix: u32) -> Result<N, Flaw> {
    let (is_negative, unsigned) = match text {
        [] => return Err(Flaw::Empty),
        [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    };
    let (digits, overflow) = (
        &unsigned[prefix_len(unsigned, radix)..],
        [Flaw::TooLarge, Flaw::TooSmall][usize::from(is_negative)],
    );
    if unsigned.first().is_none_or(is_separator) || digits.last().is_none_or(is_separator) {
        return Err(Flaw::InvalidDigit);
    }
    let mut magnitude = 0u128;
    for &byte in digits.iter().filter(|it| !is_separator(it)) {
        let digit = char::from(byte).to_digit(radix).ok_or(Flaw::InvalidDigit)?;
        let shifted = magnitude.checked_mul(radix.into());
        magnitude = shifted.and_then(|it| it.checked_add(digit.into())).ok_or(overflow)?;
    }
    let value = match is_negative {
        true => 0i128.checked_sub_unsigned(magnitude).and_then(|it| it.try_into().ok()),
        false => magnitude.try_into().ok(),
    };
    value.ok_or(overflow)
}

/// The value of `text`, a decimal.
#[inline(always)]
pub fn float<F: FromStr>(text: &str) -> Result<F, Flaw> {
    text.parse().or_else(|_| without_separators(text.as_bytes()).ok_or(Flaw::InvalidFloat))
}

#[cold]
fn without_separators<F: FromStr>(text: &[u8]) -> Option<F> {
    #[cfg(feature = "alloc")]
    let mut room = alloc::vec![0; text.len()];
    #[cfg(not(feature = "alloc"))]
    let mut room = [0; 256];
    let (mut len, mut is_after_separator) = (0, false);
    for &byte in text {
        let is_after_digit = room[..len].last().is_some_and(u8::is_ascii_digit);
        if is_separator(&byte) && is_after_digit {
            is_after_separator = true;
        } else if core::mem::take(&mut is_after_separator) && !byte.is_ascii_digit() {
            return None;
        } else {
            *room.get_mut(len)? = byte;
            len += 1;
        }
    }
    core::str::from_utf8(&room[..len]).ok().filter(|_| !is_after_separator)?.parse().ok()
}

#[inline]
fn is_separator(byte: &u8) -> bool {
    matches!(byte, b'_' | b'\'')
}

/// The length of the prefix of `radix` that `text` starts with.
#[inline(always)]
fn prefix_len(text: &[u8], radix: u32) -> usize {
    match (radix, text) {
        (16, [b'0', b'x' | b'X', ..])
        | (8, [b'0', b'o' | b'O', ..])
        | (2, [b'0', b'b' | b'B', ..]) => 2,
        _ => 0,
    }
}

/// The value at `span`, if that has no separator, and so few digits that it is sure to fit in 64 bits.
/// It takes eight digits at a time, and so may read beyond the span. That doubles the speed of a
/// file of numbers.
#[inline(always)]
fn quickly<const RADIX: u32>(source: &[u8], span: Span, is_signed: bool) -> Option<i128> {
    let is_negative = is_signed && source.get(span.start) == Some(&b'-');
    let mut at = span.start + usize::from(is_negative);
    at += prefix_len(source.get(at..).filter(|_| RADIX <= 16)?, RADIX);
    let part = |at: usize, count| digits::<RADIX>(u64::from_le_bytes(*chunk(source, at)?), count);
    let (scale, end) = (u64::from(RADIX).pow(8), span.end);
    let value = match end.wrapping_sub(at) {
        len @ 1..=8 => part(at, len)?,
        len @ 9..=16 => part(at, len - 8)? * scale + part(end - 8, 8)?,
        len @ 17..=19 if RADIX <= 10 => {
            (part(at, len - 16)? * scale + part(end - 16, 8)?) * scale + part(end - 8, 8)?
        }
        _ => return None,
    };
    Some(if is_negative { -i128::from(value) } else { value.into() })
}

/// The value of the first `count` bytes of `word`, if all are digits.
#[inline(always)]
fn digits<const RADIX: u32>(word: u64, count: usize) -> Option<u64> {
    const EACH: u64 = u64::MAX / 0xFF;
    let (radix, zeros) = (u64::from(RADIX), u64::from(b'0') * EACH);
    let at_least = |digits: u64, least: u64| digits.wrapping_add((0x80 - least) * EACH);
    // The bytes that are shifted in stand for leading zeros.
    let (mut digits, mut misspelt) = ((word ^ zeros) << (64 - 8 * count), 0);
    if RADIX > 10 {
        let text = digits ^ zeros;
        let letters = text >> 6 & EACH;
        digits = (text & (0x0F * EACH)) + 9 * letters;
        let gaps = u64::from(b'a' - b'9' - 1) * (at_least(digits, 10) >> 7 & EACH);
        misspelt = (digits + zeros + gaps) ^ (text | letters << 5);
    }
    let is_sound = (digits | at_least(digits, radix)) & (0x80 * EACH) | misspelt == 0;
    let join = |parts: u64, bits: u32| parts.wrapping_mul(radix.pow(bits / 8) << bits | 1) >> bits;
    let fours = join(join(digits, 8) & 0x00FF_00FF_00FF_00FF, 16) & 0x0000_FFFF_0000_FFFF;
    is_sound.then_some(join(fours, 32))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<const RADIX: u32>() {
        for (len, place, byte) in (1..=20usize)
            .flat_map(|len| (0..len).flat_map(move |at| (0..=255).map(move |it| (len, at, it))))
        {
            let mut source = [b'1'; 32];
            source[place] = byte;
            let exact = integer::<i128>(&source[..len], RADIX).ok();
            let quick = quickly::<RADIX>(&source, 0..len, true);
            let is_plain = source[..len].iter().all(|&it| char::from(it).is_digit(RADIX));
            let is_due = is_plain && len <= 16;
            assert!(quick == exact || quick.is_none() && !is_due, "{RADIX}: {:?}", &source[..len]);
        }
    }

    #[test]
    fn eight_digits_at_a_time_give_the_same() {
        check::<2>();
        check::<8>();
        check::<10>();
        check::<11>();
        check::<16>();
    }
}
