// Pairs of lexers with the same tokens: one with `captures`, and one with a callback in their place.

use lexgen::{Lexer, Scanner};
use regex::{CaptureLocations, Regex};

type Parts<'s> = (&'s str, &'s str, Option<&'s str>);

const VERSION: &str = r"\A(?<name>[a-z]+)@(?<major>[0-9]+)(?:\.(?<minor>[0-9]+))?\z";

/// The quickest way to use the crate, with nothing compiled or allocated for each token.
struct Matcher(Regex, CaptureLocations);

fn by_regex<'s>(scanner: &mut Scanner<'s, ByRegex<'s>>) -> Option<Parts<'s>> {
    let text = scanner.slice();
    let Matcher(regex, groups) = &mut scanner.extras;
    regex.captures_read(groups, text)?;
    let group = |index| groups.get(index).map(|(start, end)| &text[start..end]);
    Some((group(1)?, group(2)?, group(3)))
}

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Varying<'s> {
    #[regex(r"(?<name>[a-z]+)@(?<major>[0-9]+)(?:\.(?<minor>[0-9]+))?", captures)]
    Version(&'s str, &'s str, Option<&'s str>),
}

#[derive(Lexer)]
#[lexer(skip = r"\s+", extras = Matcher)]
enum ByRegex<'s> {
    #[regex(r"[a-z]+@[0-9]+(\.[0-9]+)?", by_regex)]
    Version(Parts<'s>),
}

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Fixed<'s> {
    #[regex("(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})", captures)]
    Date(&'s str, &'s str, &'s str),
}

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum BySlices<'s> {
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}", |it| { let text = it.slice(); (&text[..4], &text[5..7], Some(&text[8..])) })]
    Date(Parts<'s>),
}

fn sum<'s>(all: impl Iterator<Item = Parts<'s>>) -> u64 {
    let value = |part: &str| part.as_ptr().addr() as u64 ^ (part.len() as u64) << 40;
    all.fold(0, |sum, (a, b, c)| sum.rotate_left(1) ^ (value(a) + 3 * value(b) + c.map_or(0, value)))
}

pub fn varying(source: &str) -> u64 {
    sum(Varying::lexer(source).flatten().map(|Varying::Version(a, b, c)| (a, b, c)))
}

pub fn with_regex(source: &str) -> u64 {
    let regex = Regex::new(VERSION).expect("the pattern is valid");
    let groups = regex.capture_locations();
    sum(ByRegex::lexer_with_extras(source, Matcher(regex, groups)).flatten().map(|ByRegex::Version(it)| it))
}

pub fn fixed(source: &str) -> u64 {
    sum(Fixed::lexer(source).flatten().map(|Fixed::Date(a, b, c)| (a, b, Some(c))))
}

pub fn with_slices(source: &str) -> u64 {
    sum(BySlices::lexer(source).flatten().map(|BySlices::Date(it)| it))
}
