//! Named groups and closers, by the matcher of `regex-automata` that keeps every thread.

use std::ops::Range;

use regex_automata::Input;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::captures::Captures;
use regex_syntax::hir::{Hir, Look};

use crate::Rule;
use crate::language::{Anchors, parse};

/// The text of the group `name` in `text`, a match of the pattern of `rule`.
pub fn group<'a>(rule: &Rule, text: &'a [u8], name: &str) -> Option<&'a [u8]> {
    let whole_match = |anchors| {
        let parts = vec![
            Hir::look(Look::Start),
            parse(&rule.pattern(), rule, anchors).0,
            Hir::look(Look::End),
        ];
        Some(find(&[Hir::concat(parts)], text, 0)).filter(Captures::is_match)
    };
    // The random rules have anchors only at their ends.
    let groups = whole_match(Anchors::Kept).or_else(|| whole_match(Anchors::Dropped));
    Some(&text[groups.expect("the rule has matched").get_group_by_name(name)?.range()])
}

/// The closer that ends the token of this `opener`.
pub fn closer(
    rule: &Rule,
    until: &str,
    source: &[u8],
    opener: Range<usize>,
) -> Option<Range<usize>> {
    let mut pattern = until.to_owned();
    if let Some((before, (name, after))) =
        until.split_once(r"\k<").and_then(|it| Some((it.0, it.1.split_once('>')?)))
    {
        let tag =
            group(rule, &source[opener.clone()], name)?.iter().map(|byte| format!(r"\x{byte:02X}"));
        pattern = format!("{before}(?-iu:{}){after}", String::from_iter(tag));
    }
    let never = || "[a&&b]".to_owned();
    let escape = rule.escape.clone().unwrap_or_else(never);
    let patterns = [escape, pattern, if rule.nested { rule.pattern() } else { never() }];
    let delimiters = patterns.map(|it| parse(&it, rule, Anchors::Kept).0);
    let (mut open, mut last) = (1, opener);
    while open > 0 {
        let found = find(&delimiters, source, last.end).get_match()?;
        open += [0, -1, 1][found.pattern().as_usize()];
        last = found.range();
    }
    Some(last)
}

fn find(patterns: &[Hir], text: &[u8], from: usize) -> Captures {
    let config = thompson::Config::new().utf8(false);
    let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(patterns);
    let matcher = PikeVM::new_from_nfa(nfa.expect("an NFA")).expect("a matcher");
    let mut groups = matcher.create_captures();
    matcher.captures(&mut matcher.create_cache(), Input::new(text).range(from..), &mut groups);
    groups
}
