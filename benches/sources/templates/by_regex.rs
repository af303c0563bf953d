// The tokens of `Varying`, by a callback that calls the `regex` crate.

use lexgen::Scanner;
use regex::{CaptureLocations, Regex};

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
#[lexer(skip = r"\s+", extras = Matcher)]
enum ByRegex<'s> {
    #[regex(r"[a-z]+@[0-9]+(\.[0-9]+)?", by_regex)]
    Version(Parts<'s>),
}

pub fn with_regex(source: &str) -> u64 {
    let regex = Regex::new(VERSION).expect("the pattern is valid");
    let groups = regex.capture_locations();
    sum(ByRegex::lexer_with_extras(source, Matcher(regex, groups)).flatten().map(|ByRegex::Version(it)| it))
}
