// Two lexers with `captures`, and one that gives the tokens of `Fixed` by a callback.

use lexgen::Lexer;

type Parts<'s> = (&'s str, &'s str, Option<&'s str>);

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Varying<'s> {
    #[regex(r"(?<name>[a-z]+)@(?<major>[0-9]+)(?:\.(?<minor>[0-9]+))?", captures)]
    Version(&'s str, &'s str, Option<&'s str>),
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

pub fn fixed(source: &str) -> u64 {
    sum(Fixed::lexer(source).flatten().map(|Fixed::Date(a, b, c)| (a, b, Some(c))))
}

pub fn with_slices(source: &str) -> u64 {
    sum(BySlices::lexer(source).flatten().map(|BySlices::Date(it)| it))
}
