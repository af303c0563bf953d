//! Lexes by the letter of the manual, trying each rule on its own. It is slow, and it cannot
//! handle Unicode word boundaries.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::folding::ascii_folded;
use crate::language::{Anchors, Language, Matcher, Prefix};
use crate::{Rule, RuleSet, Token, describe, groups, is_flag_on, lazy, values, with_fields};

/// The reference lexer for one rule set.
pub struct Oracle {
    /// Whether the name of a token has the text that `unescape` gives. The interpreter has none.
    pub shows_decoded: bool,
    is_text: bool,
    is_tolerant: bool,
    flags: Vec<String>,
    parents: BTreeMap<String, String>,
    rules: Vec<Compiled>,
    narrower: RefCell<BTreeMap<(usize, usize), bool>>,
    viable: RefCell<BTreeMap<(usize, Prefix), bool>>,
}

struct Compiled {
    rule: Rule,
    language: Language,
    /// Each test, with whether it must match.
    tests: Vec<(Matcher, bool)>,
}

/// A match of one rule.
#[derive(Clone, Copy)]
struct Offer {
    rule: usize,
    /// Where the match ends, its trailing context included.
    reach: usize,
    end: usize,
}

/// What a match, or some text without one, comes to.
struct Outcome {
    /// `None` for a skip. An error has its place.
    item: Option<Result<String, Range<usize>>>,
    diagnostics: Vec<Range<usize>>,
    end: usize,
}

impl Outcome {
    fn error(span: Range<usize>) -> Self {
        Self { end: span.end, item: Some(Err(span)), diagnostics: Vec::new() }
    }
}

impl Oracle {
    /// Compiles `set`.
    pub fn new(set: &RuleSet) -> Self {
        let compile = |rule: Rule| {
            let test = |(pattern, expected): (&Option<String>, bool)| {
                Some((Matcher::new(pattern.as_ref()?, &rule, Anchors::Kept), expected))
            };
            let tests = [(&rule.followed_by, true), (&rule.not_followed_by, false)];
            let tests = tests.into_iter().filter_map(test).collect();
            Compiled { language: Language::new(&rule, Anchors::Kept), tests, rule }
        };
        let rules = set.ordered_rules().into_iter().map(compile).collect();
        Self {
            shows_decoded: true,
            is_text: !set.bytes,
            is_tolerant: set.tolerant,
            flags: set.flags.clone(),
            parents: set.parents.clone(),
            rules,
            narrower: RefCell::default(),
            viable: RefCell::default(),
        }
    }

    /// The tokens and errors of `source`.
    pub fn tokens(&self, source: &[u8]) -> Vec<Token> {
        let bom = if self.is_text && source.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
        let (len, source) = (source.len(), &source[bom..]);
        let (mut tokens, mut modes, mut at) = (Vec::new(), vec!["Initial"], 0);
        let (mut previous, shift) =
            (Some("start"), |it: Range<usize>| bom + it.start..bom + it.end);
        while at < source.len() {
            let top = modes.len() - 1;
            let is_on = |flag: &String| {
                self.flags
                    .iter()
                    .position(|it| it == flag)
                    .is_some_and(|it| is_flag_on(it, tokens.len(), len))
            };
            let active = self.active(modes[top], previous, is_on);
            let matched = match self.winner(&active, source, at) {
                None => Err(self.error_end(&active, source, at)),
                Some(offer) => self.complete(offer, source, at),
            };
            let Outcome { item, diagnostics, end } = match matched {
                Err(end) => Outcome::error(at..end),
                Ok((rule, outcome)) if rule.pop && top == 0 => Outcome::error(at..outcome.end),
                Ok((rule, outcome)) => {
                    modes.truncate(if rule.pop || rule.switch.is_some() { top } else { top + 1 });
                    modes.extend(rule.push.as_deref().or(rule.switch.as_deref()));
                    previous = rule.name.as_deref().filter(|_| !rule.trivia).or(previous);
                    outcome
                }
            };
            previous = previous.filter(|_| !matches!(item, Some(Err(_))));
            let diagnostics = diagnostics.into_iter().map(shift);
            tokens.extend(item.map(|it| describe(it.map_err(shift), shift(at..end), diagnostics)));
            at = end;
        }
        tokens.extend((modes.len() > 1).then(|| ("!".to_owned(), bom + at, bom + at)));
        tokens
    }

    /// The rules that apply, the mode's own first.
    fn active(
        &self,
        mode: &str,
        previous: Option<&str>,
        is_on: impl Fn(&String) -> bool,
    ) -> Vec<usize> {
        let mut active = Vec::new();
        for mode in
            std::iter::successors(Some(mode), |&it| self.parents.get(it).map(String::as_str))
        {
            for (index, Compiled { rule, .. }) in self.rules.iter().enumerate() {
                let is_own = rule.any_mode
                    || rule.mode.iter().any(|it| it == mode)
                    || rule.mode.is_empty() && mode == "Initial";
                let has_flags = rule.when.iter().all(&is_on) && !rule.unless.iter().any(&is_on);
                if is_own && has_flags && rule.applies_after(previous) && !active.contains(&index) {
                    active.push(index);
                }
            }
        }
        active
    }

    /// The rule of the token that `offer` has won and what that comes to, or else the end of an error.
    fn complete(
        &self,
        offer: Offer,
        source: &[u8],
        start: usize,
    ) -> Result<(&Rule, Outcome), usize> {
        let (rule, opener, len) = (&self.rules[offer.rule].rule, start..offer.end, source.len());
        let closer = match &rule.until {
            Some(until) => groups::closer(rule, until, source, opener.clone()),
            None => Some(opener.end..opener.end),
        };
        if closer.is_none() && !(self.is_tolerant && rule.name.is_some()) {
            return Err(len);
        }
        let with_suffix = |closed: usize| {
            let suffix = rule.suffix.as_ref().map(|it| Matcher::new(it, rule, Anchors::Kept));
            suffix.and_then(|it| it.ends(source, closed).pop()).unwrap_or(closed)
        };
        let whole = start..closer.as_ref().map_or(len, |it| with_suffix(it.end));
        let body = opener.end..closer.as_ref().map_or(len, |it| it.start);
        let mut diagnostics =
            vec![whole.clone(); usize::from(closer.is_none()) + usize::from(rule.diagnose)];
        let mut item = match (&rule.name, rule.radix) {
            (None, _) => rule.reject.then(|| Err(whole.clone())),
            (Some(name), Some(radix)) => {
                let value = values::number(&source[whole.clone()], radix);
                Some(value.map(|it| format!("{name}({it})")).ok_or(whole.clone()))
            }
            (Some(name), _) if rule.unescape => {
                let part = if rule.until.is_some() { body } else { whole.clone() };
                let (text, errors) =
                    values::unescape(&String::from_utf8_lossy(&source[part.clone()]));
                diagnostics
                    .extend(errors.iter().map(|it| part.start + it.start..part.start + it.end));
                Some(Ok(if self.shows_decoded {
                    format!("{name}({text:?})")
                } else {
                    name.clone()
                }))
            }
            (Some(name), _) => {
                let fields = rule.fields().into_iter().map(|field| {
                    let text = match field.as_str() {
                        "body" => Some(&source[body.clone()]),
                        name => groups::group(rule, &source[opener.clone()], name),
                    };
                    (field, text)
                });
                Some(Ok(with_fields(name, fields)))
            }
        };
        if !self.is_tolerant {
            item = diagnostics.drain(..).next().map(Err).or(item);
        }
        Ok((rule, Outcome { item, diagnostics, end: whole.end }))
    }

    fn winner(&self, active: &[usize], source: &[u8], start: usize) -> Option<Offer> {
        let mut offers: Vec<Offer> =
            active.iter().filter_map(|&it| self.offer(it, source, start)).collect();
        let rank = |offer: &Offer| (offer.reach, self.rules[offer.rule].rule.priority);
        let best = offers.iter().map(rank).max()?;
        offers.retain(|offer| rank(offer) == best);
        offers
            .iter()
            .copied()
            .find(|it| !offers.iter().any(|rival| self.is_narrower(rival.rule, it.rule)))
    }

    fn offer(&self, rule: usize, source: &[u8], start: usize) -> Option<Offer> {
        let Compiled { language, tests, .. } = &self.rules[rule];
        let passes = |reach: usize| {
            tests.iter().all(|(test, expected)| test.ends(source, reach).is_empty() != *expected)
        };
        let heads = match &language.head.1 {
            Some(nfa) => Vec::from_iter(lazy::first_end(nfa, source, start, passes)),
            None => language.head.ends(source, start),
        };
        let excluded = language.except.ends(source, start);
        let splits = heads.into_iter().filter(|end| !excluded.contains(end)).flat_map(|end| {
            language.tail.ends(source, end).into_iter().map(move |reach| (reach, end))
        });
        splits.filter(|it| passes(it.0)).max().map(|(reach, end)| Offer { rule, reach, end })
    }

    fn is_narrower(&self, a: usize, b: usize) -> bool {
        let compare = || {
            let (a, b) = (&self.rules[a].rule, &self.rules[b].rule);
            let names =
                self.rules.iter().map(|it| it.rule.name.as_deref()).chain([None, Some("start")]);
            let is_narrower =
                |a: &Rule, b: &Rule| is_narrower(a, b, &Vec::from_iter(names.clone()));
            is_narrower(a, b)
                || (a.ignore_case || b.ignore_case)
                    && is_narrower(&ascii_folded(a), &ascii_folded(b))
                    && !is_narrower(b, a)
        };
        a != b && *self.narrower.borrow_mut().entry((a, b)).or_insert_with(compare)
    }

    /// The end of the longest text that could begin a token, and at least of one unit.
    fn error_end(&self, active: &[usize], source: &[u8], start: usize) -> usize {
        let is_boundary =
            |&at: &usize| !self.is_text || source.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let reach = |&rule: &usize| {
            let Compiled { language, tests, .. } = &self.rules[rule];
            let mut prefix = language.empty_prefix(source[..start].last().copied());
            let viable = source[start..].iter().take_while(|&&byte| {
                prefix = language.extend(&prefix, tests, Some(byte)).0;
                let mut known = self.viable.borrow_mut();
                *known
                    .entry((rule, prefix.clone()))
                    .or_insert_with(|| language.can_match(&prefix, tests))
            });
            start + viable.count()
        };
        let tokens = active.iter().filter(|&&rule| !self.rules[rule].rule.reject);
        let furthest = tokens.map(reach).max().unwrap_or(start);
        let whole = (start + 1..=furthest).rfind(is_boundary);
        whole
            .or_else(|| (start + 1..=source.len()).find(is_boundary))
            .expect("the source ends on a boundary")
    }
}

/// `items` are all that can come before a token.
fn is_narrower(a: &Rule, b: &Rule, items: &[Option<&str>]) -> bool {
    let is_within = |a, b, anchors| Language::new(a, anchors).is_within(&Language::new(b, anchors));
    let same_case = (a.ignore_case, a.ignore_ascii_case) == (b.ignore_case, b.ignore_ascii_case);
    let has = |ours: &Option<String>, theirs: &Option<String>| {
        theirs.is_none() || same_case && ours == theirs
    };
    let implies = |a, b| {
        let (Rule { followed_by, not_followed_by, when, unless, .. }, theirs): (&Rule, &Rule) =
            (a, b);
        has(followed_by, &theirs.followed_by)
            && has(not_followed_by, &theirs.not_followed_by)
            && theirs.when.iter().all(|it| when.contains(it))
            && theirs.unless.iter().all(|it| unless.contains(it))
            && items.iter().all(|&it| !Rule::applies_after(a, it) || theirs.applies_after(it))
            && is_within(a, b, Anchors::Kept)
    };
    is_within(a, b, Anchors::Dropped)
        && (!is_within(b, a, Anchors::Dropped) || implies(a, b) && !implies(b, a))
}
