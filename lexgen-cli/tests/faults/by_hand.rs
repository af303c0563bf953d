//! A hand-written lexer for the C of `tests/grammars`, into which one fault at a time can be put.

const KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
    inline int long register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while";
const OPERATORS: &str = "... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## \
    ( ) [ ] { } , ; : . & * + - ~ ! / % < > ^ | ? = #";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    MissingKeyword,
    ExtraKeywordByPrefix,
    KeywordsInAnyCase,
    NoZInNames,
    NoDigitsInNames,
    DollarInNames,
    MissingOperator,
    TwoDots,
    NoFormFeed,
    NoSpliceWithReturn,
    LineCommentPastReturn,
    CommentOfThreeCharacters,
    NoStarsBeforeCloser,
    NoUpperX,
    HexWithoutDigits,
    OneSuffixOnly,
    ExponentWithoutDigits,
    NoPlusInExponent,
    StringOverLines,
    EmptyCharacter,
}

use Fault::*;

pub const FAULTS: [Fault; 20] = [
    MissingKeyword,
    ExtraKeywordByPrefix,
    KeywordsInAnyCase,
    NoZInNames,
    NoDigitsInNames,
    DollarInNames,
    MissingOperator,
    TwoDots,
    NoFormFeed,
    NoSpliceWithReturn,
    LineCommentPastReturn,
    CommentOfThreeCharacters,
    NoStarsBeforeCloser,
    NoUpperX,
    HexWithoutDigits,
    OneSuffixOnly,
    ExponentWithoutDigits,
    NoPlusInExponent,
    StringOverLines,
    EmptyCharacter,
];

/// The class and the span of each token up to the first error, and whether there is one.
pub fn lex(text: &str, fault: Option<Fault>) -> (Vec<(&'static str, usize, usize)>, bool) {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let Some((class, len)) = (Lexer { rest: &text[at..], fault }).token() else {
            return (tokens, true);
        };
        tokens.extend((class != "skip").then_some((class, at, at + len)));
        at += len;
    }
    (tokens, false)
}

struct Lexer<'a> {
    rest: &'a str,
    fault: Option<Fault>,
}

impl Lexer<'_> {
    fn has(&self, fault: Fault) -> bool {
        self.fault == Some(fault)
    }

    fn is(&self, at: usize, bytes: &str) -> bool {
        self.rest.as_bytes().get(at).is_some_and(|it| bytes.as_bytes().contains(it))
    }

    fn run(&self, from: usize, holds: impl Fn(u8) -> bool) -> usize {
        from + self.rest.bytes().skip(from).take_while(|&it| holds(it)).count()
    }

    fn token(&self) -> Option<(&'static str, usize)> {
        let (rest, first) = (self.rest, self.rest.as_bytes()[0]);
        let operator = || {
            let mut all =
                OPERATORS.split(' ').filter(|it| !self.has(MissingOperator) || *it != "^=");
            let dots = (self.has(TwoDots) && rest.starts_with("..") && !rest.starts_with("..."))
                .then_some("..");
            dots.or(all.find(|it| rest.starts_with(it))).map(|it| ("operator", it.len()))
        };
        match first {
            b' ' | b'\t' | b'\n' | b'\r' | 0x0B => Some(("skip", 1)),
            0x0C if !self.has(NoFormFeed) => Some(("skip", 1)),
            b'\\' if self.is(1, "\n") => Some(("skip", 2)),
            b'\\' if rest.starts_with("\\\r\n") && !self.has(NoSpliceWithReturn) => {
                Some(("skip", 3))
            }
            b'/' if self.is(1, "/") => Some((
                "skip",
                self.run(2, |it| it != b'\n' && (it != b'\r' || self.has(LineCommentPastReturn))),
            )),
            b'/' if self.is(1, "*") => self.comment().map(|len| ("skip", len)).or_else(operator),
            b'"' => self.quoted(b'"').map(|len| ("Str", len)),
            b'\'' => self
                .quoted(b'\'')
                .filter(|&len| len > 2 || self.has(EmptyCharacter))
                .map(|len| ("Char", len)),
            b'0'..=b'9' => Some(self.number()),
            b'.' if self.is(1, "0123456789") => Some(self.number()),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(self.word()),
            _ => operator(),
        }
    }

    fn comment(&self) -> Option<usize> {
        let mut at = if self.has(CommentOfThreeCharacters) { 1 } else { 2 };
        loop {
            at += self.rest.as_bytes().get(at..)?.iter().position(|&it| it == b'*')? + 1;
            if self.is(at, "/") {
                return Some(at + 1);
            }
            at += usize::from(self.has(NoStarsBeforeCloser));
        }
    }

    fn quoted(&self, quote: u8) -> Option<usize> {
        let mut at = 1;
        loop {
            at += match self.rest.as_bytes()[at..] {
                [byte, ..] if byte == quote => return Some(at + 1),
                [b'\\', ..0x80, ..] => 2,
                [b'\n', ..] if self.has(StringOverLines) => 1,
                [] | [b'\\' | b'\n', ..] => return None,
                _ => 1,
            };
        }
    }

    fn number(&self) -> (&'static str, usize) {
        let digits = |from| self.run(from, |it| it.is_ascii_digit());
        let hex = self.run(2, |it| it.is_ascii_hexdigit());
        let is_hex = self.is(0, "0") && self.is(1, if self.has(NoUpperX) { "x" } else { "xX" });
        let is_hex = is_hex && (hex > 2 || self.has(HexWithoutDigits));
        let whole = if is_hex { hex } else { digits(0) };
        let mut end = if !is_hex && self.is(whole, ".") { digits(whole + 1) } else { whole };
        let first_digit = end
            + 1
            + usize::from(self.is(end + 1, if self.has(NoPlusInExponent) { "-" } else { "+-" }));
        if !is_hex
            && self.is(end, "eE")
            && (digits(first_digit) > first_digit || self.has(ExponentWithoutDigits))
        {
            end = digits(first_digit);
        }
        match end > whole {
            true => ("Float", end + usize::from(self.is(end, "fFlL"))),
            false if self.has(OneSuffixOnly) => ("Int", end + usize::from(self.is(end, "uUlL"))),
            false => ("Int", self.run(end, |it| b"uUlL".contains(&it))),
        }
    }

    fn word(&self) -> (&'static str, usize) {
        let end = self.run(1, |byte| match byte {
            b'Z' => !self.has(NoZInNames),
            b'0'..=b'9' => !self.has(NoDigitsInNames),
            b'$' => self.has(DollarInNames),
            _ => byte.is_ascii_alphabetic() || byte == b'_',
        });
        let word = &self.rest[..end];
        let is_keyword = KEYWORDS.split(' ').any(|keyword| match self.fault {
            Some(MissingKeyword) if keyword == "restrict" => false,
            Some(ExtraKeywordByPrefix) if keyword == "goto" => word.starts_with(keyword),
            Some(KeywordsInAnyCase) => word.eq_ignore_ascii_case(keyword),
            _ => word == keyword,
        });
        (if is_keyword { "keyword" } else { "Ident" }, end)
    }
}
