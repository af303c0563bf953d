//! Numbers the rules, so that the code of a plain token is its place in the enum, or nearly.

use lexgen_engine::tables::code::{Code, SKIP};

use super::keywords::KeywordTable;
use crate::ir::grammar::{Grammar, Rule, RuleId, VariantId};
use crate::ir::id::{Id, IdVec};

/// The code of `rule`, if it is to be told from all others.
pub fn own_code(rule: RuleId) -> Code {
    rule.0
}

/// The variants from the first to the last that has a plain rule, each with the code that is kept
/// for it. No other rule has one of these codes.
pub fn kept(grammar: &Grammar) -> Vec<(VariantId, Code)> {
    let mut plain = grammar.rules.iter().filter_map(Rule::plain_variant).map(Id::index);
    let Some(one) = plain.next() else { return Vec::new() };
    let (first, last) = plain.fold((one, one), |(first, last), it| (first.min(it), last.max(it)));
    (first..=last).map(VariantId::new).zip(0..).collect()
}

/// The code of each rule in a compiled lexer. All silent skips share one, and so do the rules of a
/// variant that come to the same.
pub(super) fn codes(grammar: &Grammar, keywords: &[KeywordTable]) -> IdVec<RuleId, Code> {
    let kept = kept(grammar);
    let (mut codes, mut next) = (IdVec::default(), kept.len() as Code);
    let mut is_taken = vec![false; kept.len()];
    let is_special = |id: RuleId| {
        let rule = &grammar.rules[id];
        let has_message = rule.rejection.is_some() || rule.diagnosis.is_some();
        let fills_its_way = rule.has_callback || rule.has_reading || !rule.captures.is_empty();
        let is_looked_up = rule.gate.is_some() || keywords.iter().any(|table| table.host == id);
        has_message || fills_its_way || is_looked_up || rule.trailing.is_some()
    };
    for (id, rule) in grammar.rules.entries() {
        let neighbours = (0..id.index()).rev().map(RuleId::new);
        let twin = neighbours.take_while(|&it| grammar.rules[it].name == rule.name).find(|&it| {
            let other = &grammar.rules[it];
            (other.is_skip, other.mode_change) == (rule.is_skip, rule.mode_change)
                && !is_special(id)
                && !is_special(it)
        });
        let index = rule.plain_variant().map(|variant| variant.index() - kept[0].0.index());
        codes.push(match (twin, index) {
            _ if rule.is_silent() => SKIP,
            (Some(twin), _) => codes[twin],
            (_, Some(index)) if !std::mem::replace(&mut is_taken[index], true) => kept[index].1,
            _ => {
                next += 1;
                next - 1
            }
        });
    }
    codes
}

/// The code by which the automaton reports the first opener. Those of all rules are lower.
pub fn first_opener(codes: &IdVec<RuleId, Code>) -> Code {
    codes.iter().filter(|&&code| code != SKIP).fold(0, |first, &code| first.max(code + 1))
}

/// The rules whose tokens may lack their closer, each with the code that such a token has.
pub fn unclosed(grammar: &Grammar, codes: &IdVec<RuleId, Code>) -> Vec<(RuleId, Code)> {
    let openers = grammar.closers().map(|it| it.0).zip(first_opener(codes)..);
    openers.filter(|it| grammar.tolerates_unclosed(&grammar.rules[it.0])).collect()
}
