//! Builds the grammar and its automaton. Only priorities decide ties, and a dead rule is no error.

use std::collections::BTreeSet;

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::ir::boundary::{Boundary, Side};
use lexgen_automata::ir::grammar::{self, Grammar, RuleId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::ir::limits::Limits;
use lexgen_automata::regex_parser::{Parser, PatternError, PatternErrorKind};
use lexgen_core::front::attributes::syntax::PatternLiteral;
use lexgen_core::front::attributes::wording;
use lexgen_core::front::diagnostic::Diagnostic;
use quote::ToTokens;
use syn::ext::IdentExt;

use crate::attributes::{Definition, Rule};
#[cfg(feature = "older")]
use crate::older;
use crate::pattern::Patterns;
use crate::version::Version;

/// logos has no limit, and no attribute could raise ours. So it is only a guard against a hang.
const LIMITS: Limits = Limits { states: 500_000 };

pub struct Compiled<'a> {
    pub grammar: Grammar,
    pub automaton: Automaton,
    pub rules: IdVec<RuleId, &'a Rule>,
}

pub fn compile<'a>(
    definition: &'a Definition,
    errors: &mut Vec<Diagnostic>,
) -> Option<Compiled<'a>> {
    let (version, unit_kind) = (definition.version, definition.unit_kind());
    let mut grammar = Grammar { skips_bom: false, limits: LIMITS, ..Grammar::new(unit_kind) };
    let mut patterns = Patterns::new(version, unit_kind, Parser::new(unit_kind, LIMITS));
    for (name, pattern) in &definition.options.subpatterns {
        errors.extend(match patterns.define(name.to_string(), &pattern.value) {
            Ok(is_new) => {
                (!is_new).then(|| Diagnostic::on(name, format!("`{name}` is defined twice")))
            }
            Err(error) => pattern_error(version, pattern, error, false),
        });
    }

    let mut rules = IdVec::default();
    for rule in &definition.rules {
        let read = if rule.is_token { Patterns::token } else { Patterns::regex };
        let read = read(&mut patterns, &rule.pattern.value, rule.case);
        #[cfg(feature = "older")]
        let read = read.map(|(regex, priority)| (older::without_empty(version, regex), priority));
        match read {
            Err(error) => {
                errors.extend(pattern_error(version, &rule.pattern, error, rule.variant.is_some()))
            }
            Ok((regex, _)) if regex.facts().matches_empty => {
                errors.push(wording::matches_empty(&rule.pattern))
            }
            Ok((regex, priority)) => {
                let name =
                    rule.variant.as_ref().map_or("skip".into(), |it| it.ident.unraw().to_string());
                rules.push(rule);
                grammar.rules.push(grammar::Rule {
                    // This keeps the order of all `usize`s.
                    priority: i64::MIN
                        .wrapping_add_unsigned(rule.priority.unwrap_or(priority) as u64),
                    bare_variant: rule.variant.as_ref().filter(|it| !it.has_field).map(|it| it.id),
                    is_skip: rule.variant.is_none() || is_ready_made_skip(rule),
                    has_callback: rule.callback.is_some() && !is_ready_made_skip(rule),
                    ..grammar::Rule::new(name, regex)
                });
            }
        }
    }
    #[cfg(feature = "older")]
    older::add_error_context(version, &mut grammar);
    grammar.sets = patterns.parser.into_sets();

    let automaton = Automaton::new(&grammar).map_err(|fault| {
        let error = wording::fault(&grammar, &fault, rules[fault.rule()].pattern.span(), |rule| {
            refer_to(rules[rule])
        });
        errors.push(Diagnostic { help: None, ..error });
    });
    let compiled = Compiled { automaton: automaton.ok()?, grammar, rules };
    compiled.refuse_ties(version, errors);
    Some(compiled)
}

/// lexgen's own message, with logos's way to scan bytes.
fn pattern_error(
    version: Version,
    pattern: &PatternLiteral,
    error: PatternError,
    is_regex_rule: bool,
) -> Option<Diagnostic> {
    let needs_bytes = matches!(error.kind, PatternErrorKind::InvalidUtf8);
    let diagnostic = wording::pattern_error(pattern, error, is_regex_rule)?;
    Some(match version {
        _ if !needs_bytes => diagnostic,
        Version::V16 => diagnostic.help("add `#[logos(utf8 = false)]` to scan a `[u8]`"),
        _ => diagnostic.help("write a rule as a byte string to scan a `[u8]`"),
    })
}

/// `logos::skip` on a variant is the older way to write a skip, and as quick.
fn is_ready_made_skip(rule: &Rule) -> bool {
    rule.callback.as_ref().is_some_and(|it| it.is_path(&["logos", "skip"]))
}

fn refer_to(rule: &Rule) -> String {
    let pattern = rule.pattern.token.to_token_stream();
    rule.variant
        .as_ref()
        .map_or(format!("the skip {pattern}"), |it| format!("`{}` ({pattern})", it.ident))
}

impl Compiled<'_> {
    fn refuse_ties(&self, version: Version, errors: &mut Vec<Diagnostic>) {
        let Automaton { dfa, alphabet, .. } = &self.automaton;
        let (search, mut reported) = (dfa.search(dfa.start_states()), BTreeSet::new());
        for &state in search.order.iter().filter(|&&state| dfa.states[state].accepts.len() > 1) {
            let example = || alphabet.example(&search.path_to(state));
            for after in Side::ALL {
                let accepts = dfa.states[state].accepts.iter();
                let matching = accepts
                    .filter(|it| it.at.contains(Boundary { before: Side::Other, after }))
                    .map(|it| it.rule);
                let top = matching.clone().map(|rule| self.grammar.rules[rule].priority).max();
                let tied: Vec<RuleId> = matching
                    .filter(|&rule| Some(self.grammar.rules[rule].priority) == top)
                    .collect();
                // Older versions overlook ties outside ASCII, where the narrower rule then wins.
                if tied.len() < 2 || version < Version::V16 && example().iter().any(|&it| it > 0x7F)
                {
                    continue;
                }
                for &rule in tied.iter().filter(|&&rule| reported.insert(rule)) {
                    let rivals =
                        tied.iter().filter(|&&it| it != rule).map(|&it| refer_to(self.rules[it]));
                    let example = self.grammar.unit_kind.quote(&example());
                    let priority = self.grammar.rules[rule].priority.abs_diff(i64::MIN);
                    let message = format!(
                        "this rule ties with {} on {example}, at priority {priority}",
                        Vec::from_iter(rivals).join(" and ")
                    );
                    errors.push(
                        Diagnostic::at(self.rules[rule].pattern.span(), message)
                            .help("give one of them a higher `priority`"),
                    );
                }
            }
        }
    }
}
