//! Turns the arguments of each rule into a rule of the grammar.

use lexgen_automata::ir::grammar::{
    Capture, Grammar, Language, ModeChange, ModeId, Rule, RuleId, Test, Trailing, Until,
};
use lexgen_automata::ir::id::Id;
use lexgen_automata::ir::regex::{Facts, Regex};
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::regex_parser::PatternErrorKind::{InvalidUtf8, UnknownDefinition};
use lexgen_automata::regex_parser::{Case, Parser, PatternError};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{DeriveInput, Ident, Path};

use super::arguments::{Arguments, Change, Modes, Reading, RuleKind, switch_name};
use super::previous::{After, VariantNames};
use super::syntax::{PatternLiteral, Read};
use super::{Field, Options, captures, conflicts, flags, wording};
use crate::front::diagnostic::Diagnostic;

/// A grammar under construction.
pub(super) struct Builder {
    grammar: Grammar,
    parser: Parser,
    /// The enum.
    owner: Ident,
    variants: VariantNames,
    /// The case of the rules that give none.
    case: Option<Case>,
    /// See [`Options::is_partial`].
    lacks_options: bool,
    /// The `after` or `not_after` of each rule that has one.
    pub lists: Vec<(RuleId, After)>,
    /// Whether every rule so far made it into the grammar.
    pub is_whole: bool,
}

impl Builder {
    pub fn new(input: &DeriveInput, options: &Options, errors: &mut Vec<Diagnostic>) -> Self {
        let mut grammar =
            Grammar::new(if options.bytes.is_some() { UnitKind::Bytes } else { UnitKind::Text });
        if let Some(keep_bom) = &options.keep_bom {
            grammar.skips_bom = false;
            if grammar.unit_kind == UnitKind::Bytes {
                let error = Diagnostic::on(keep_bom, "`keep_bom` has no effect with `bytes`");
                errors.push(error.help("remove it: a byte lexer never skips a byte-order mark"));
            }
        }
        grammar.limits = options.limits.unwrap_or_default();
        grammar.is_tolerant = options.tolerant.is_some();
        grammar.flags = options.flags.iter().map(|flag| flag.unraw().to_string()).collect();
        for mode in &options.modes {
            grammar.modes.push(mode.unraw().to_string());
            grammar.parents.push(None);
        }
        let mut parser = Parser::new(grammar.unit_kind, grammar.limits);
        for (name, pattern) in &options.definitions {
            let error = parser.define(&name.to_string(), &pattern.value).err();
            let is_too_early = error.as_ref().is_some_and(|error| {
                let mut names = options.definitions.iter().map(|(name, _)| name);
                matches!(&error.kind, UnknownDefinition { name, .. } if names.any(|it| it == name))
            });
            let error = error.and_then(|error| wording::pattern_error(pattern, error, false));
            errors.extend(error.map(|error| match is_too_early {
                true => error.help("a definition can use only those that come before it"),
                false => error,
            }));
        }
        let mut builder = Self {
            grammar,
            parser,
            owner: input.ident.clone(),
            variants: VariantNames::of(input),
            case: options.case.as_ref().map(|it| it.1),
            lacks_options: options.is_partial,
            lists: Vec::new(),
            is_whole: true,
        };
        for (mode, parent) in builder.grammar.modes.ids().skip(1).zip(&options.parents) {
            parent.iter().for_each(|parent| builder.inherit(mode, parent, errors));
        }
        builder
    }

    fn inherit(&mut self, mode: ModeId, path: &Path, errors: &mut Vec<Diagnostic>) {
        let parent = self.mode(path, errors);
        let Grammar { modes, parents, .. } = &mut self.grammar;
        if std::iter::successors(parent, |&it| parents[it]).any(|it| it == mode) {
            let error = Diagnostic::on(
                path,
                format!("the mode `{}` would inherit from itself", modes[mode]),
            );
            errors.push(
                error.help("give the shared rules a mode of their own, and inherit from that"),
            );
        } else {
            parents[mode] = parent;
        }
    }

    /// Gives `arguments` back if they go together.
    pub fn check(
        &self,
        kind: RuleKind,
        arguments: Arguments,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Arguments> {
        let checked = conflicts::check(kind, &arguments, self.case.is_some() || self.lacks_options);
        checked.map(|()| arguments).map_err(|error| errors.push(error)).ok()
    }

    pub fn finish(self) -> Grammar {
        Grammar { sets: self.parser.into_sets(), ..self.grammar }
    }

    /// Adds a rule, and gives it back if it was sound. All its mistakes are reported.
    pub fn add(
        &mut self,
        name: &str,
        kind: RuleKind,
        arguments: &Arguments,
        fields: &[Field],
        errors: &mut Vec<Diagnostic>,
    ) -> Option<&mut Rule> {
        let rule = self.rule(name, kind, arguments, errors).and_then(|mut rule| {
            let added = self.add_groups(&mut rule, kind, arguments, fields);
            added.map(|()| rule).map_err(|error| errors.push(error)).ok()
        });
        let list =
            arguments.after.as_ref().map(|it| After::new(it, &self.owner, &self.variants, errors));
        let rule = rule.filter(|_| !matches!(list, Some(None)));
        let id = rule.map(|rule| self.grammar.rules.push(rule));
        self.lists.extend(id.zip(list.flatten()));
        self.is_whole &= id.is_some();
        Some(&mut self.grammar.rules[id?])
    }

    /// Adds what the fields and the closer of `rule` need of its groups.
    fn add_groups(
        &mut self,
        rule: &mut Rule,
        kind: RuleKind,
        arguments: &Arguments,
        fields: &[Field],
    ) -> Read {
        let back_reference = rule
            .until
            .as_ref()
            .and_then(|until| until.back_reference.as_ref())
            .zip(arguments.until.as_ref());
        let reading = arguments.reading.as_ref();
        reading.map_or(Ok(()), |(option, _)| captures::check_one_field(option, fields))?;
        let takes_body = rule.until.is_some() && matches!(reading, Some((_, Reading::Unescape(_))));
        if back_reference.is_none() && arguments.captures.is_none() && !takes_body {
            return Ok(());
        }
        let too_deep = || {
            Diagnostic::at(arguments.pattern.span(), "with its groups, this pattern is too large")
        };
        let pattern = rule.grouped.insert(self.grouped(kind, arguments).ok_or_else(too_deep)?);
        back_reference.map_or(Ok(()), |((name, _), closer)| {
            captures::check_back_reference(&closer.token, name, pattern)
        })?;
        if takes_body {
            rule.captures = vec![Capture::Body];
        } else if let Some(flag) = &arguments.captures {
            rule.captures = captures::pair(flag, fields, pattern, rule.until.as_ref())?;
        }
        Ok(())
    }

    /// The pattern with its named groups, unless it has a mistake.
    fn grouped(&mut self, kind: RuleKind, arguments: &Arguments) -> Option<Regex> {
        let (pattern, case) = (&arguments.pattern.value, self.case_of(arguments));
        match kind {
            RuleKind::Token => self.parser.token(pattern, case).ok(),
            _ => self.parser.grouped(pattern, case).ok(),
        }
    }

    fn case_of(&self, arguments: &Arguments) -> Case {
        arguments.case.as_ref().map(|(_, case)| *case).or(self.case).unwrap_or_default()
    }

    fn closer(
        &mut self,
        literal: &PatternLiteral,
        arguments: &Arguments,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Until> {
        let until = self.parser.closer(&literal.value, self.case_of(arguments));
        let until = until.map_err(|it| errors.extend(self.diagnose(literal, it, false))).ok()?;
        let facts = until.closer.facts();
        let error = match (&until.back_reference, &arguments.nested) {
            (Some(_), Some(nested)) => Diagnostic::on(nested, "a closer with `\\k<…>` cannot nest")
                .help(
                    "remove `nested`: the back-reference keeps inner closers from ending the token",
                ),
            (None, _) if facts.matches_empty && !facts.has_anchor => Diagnostic::at(
                literal.span(),
                "this closer matches the empty text, which follows every opener",
            )
            .help("use `+` in place of `*`"),
            (_, nested) => return Some(Until { is_nested: nested.is_some(), ..until }),
        };
        errors.push(error);
        None
    }

    fn rule(
        &mut self,
        name: &str,
        kind: RuleKind,
        arguments: &Arguments,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Rule> {
        let case = self.case_of(arguments);
        let mut regex = self.regex(&arguments.pattern, Some(kind), case, errors);
        if regex.take_if(|regex| regex.facts().matches_empty).is_some() {
            errors.push(wording::matches_empty(&arguments.pattern));
        }
        let mut argument = |literal: &Option<PatternLiteral>, check: Check| {
            let Some(literal) = literal else { return Some(None) };
            let regex = self.regex(literal, None, case, errors)?;
            let checked = check(regex.facts(), literal.span()).map_err(|error| errors.push(error));
            checked.ok().map(|()| Some(regex))
        };
        let except = argument(&arguments.except, refuse_laziness);
        let tail = argument(&arguments.trailing, refuse_laziness);
        let followed_by = argument(&arguments.followed_by, refuse_idle_test);
        let not_followed_by = argument(&arguments.not_followed_by, refuse_idle_test);
        let escape = argument(&arguments.escape, refuse_empty_escape);
        let suffix = argument(&arguments.suffix, refuse_laziness);
        let requirement = flags::requirement(arguments, &self.owner, &self.grammar.flags);
        let requirement =
            requirement.map_err(|it| errors.extend((!self.lacks_options).then_some(it)));
        let until = arguments
            .until
            .as_ref()
            .map_or(Some(None), |it| self.closer(it, arguments, errors).map(Some));
        let modes = self.modes(arguments, errors);
        let mode_change = match &arguments.mode_change {
            Some((_, Change::Push(mode))) => {
                self.mode(mode, errors).map(ModeChange::Push).map(Some)
            }
            Some((_, Change::Switch(mode))) => {
                self.mode(mode, errors).map(ModeChange::Switch).map(Some)
            }
            Some((_, Change::Pop)) => Some(Some(ModeChange::Pop)),
            None => Some(None),
        };

        let pattern = Language { regex: regex?, except: except? };
        let (modes, mode_change, tail) = (modes?, mode_change?, tail?);
        let (escape, suffix, requirement) = (escape?, suffix?, requirement.ok()?);
        let until = until?.map(|until| Until { escape, suffix, ..until });
        let tests = [(followed_by?, true), (not_followed_by?, false)];
        let ascii_folded = self.ascii_folded(kind, arguments, case);
        let ascii_folded = ascii_folded.filter(|it| (&it.0, &it.1) != (&pattern, &tail));
        let id = RuleId::new(self.grammar.rules.len());
        let mut context = |pattern: Language| self.grammar.context(pattern, id);
        Some(Rule {
            trailing: tail.map(|tail| Trailing {
                head: context(pattern.clone()),
                tail: context(tail.into()),
            }),
            tests: (tests.into_iter())
                .filter_map(|(regex, expected)| {
                    Some(Test { context: context(regex?.into()), expected })
                })
                .collect::<Vec<_>>(),
            language: pattern.clone(),
            ascii_folded,
            priority: arguments.priority.unwrap_or(0),
            modes,
            mode_change,
            is_skip: arguments.is_skip(kind),
            has_callback: arguments.callback.is_some() && !arguments.only_skips(),
            requirement,
            diagnosis: arguments.diagnosis.as_ref().map(|it| it.1.clone()),
            has_reading: arguments.reading.is_some(),
            until,
            rejection: arguments.rejection.clone(),
            ..Rule::new(name, pattern.regex)
        })
    }

    /// The pattern and the trailing context as they would be if only ASCII letters had a case.
    fn ascii_folded(
        &mut self,
        kind: RuleKind,
        arguments: &Arguments,
        case: Case,
    ) -> Option<(Language, Option<Regex>)> {
        let Arguments { pattern, except, trailing, .. } = arguments;
        let mut patterns =
            [Some(pattern), except.as_ref(), trailing.as_ref()].into_iter().flatten();
        // Any flag or definition may be the one that ignores case.
        if case != Case::Ignore && !patterns.any(|it| it.value.regex_source().contains("(?")) {
            return None;
        }
        self.parser.folding = Case::IgnoreAscii;
        let mut parse = |literal, kind| self.regex(literal, kind, case, &mut Vec::new());
        let regex = parse(pattern, Some(kind));
        let [except, tail] = [except, trailing].map(|it| parse(it.as_ref()?, None));
        self.parser.folding = Case::Ignore;
        Some((Language { regex: regex?, except }, tail))
    }

    /// Parses the pattern of a rule of some `kind`, or else that of an argument.
    fn regex(
        &mut self,
        literal: &PatternLiteral,
        kind: Option<RuleKind>,
        case: Case,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Regex> {
        let parsed = match kind {
            Some(RuleKind::Token) => self.parser.token(&literal.value, case),
            _ => self.parser.regex(&literal.value, case),
        };
        let is_regex_rule = kind == Some(RuleKind::Regex);
        parsed.map_err(|error| errors.extend(self.diagnose(literal, error, is_regex_rule))).ok()
    }

    /// As [`wording::pattern_error`], but silent on what a lost option may have caused.
    fn diagnose(
        &self,
        literal: &PatternLiteral,
        error: PatternError,
        is_regex_rule: bool,
    ) -> Option<Diagnostic> {
        match error.kind {
            InvalidUtf8 | UnknownDefinition { .. } if self.lacks_options => None,
            _ => wording::pattern_error(literal, error, is_regex_rule),
        }
    }

    fn modes(&self, arguments: &Arguments, errors: &mut Vec<Diagnostic>) -> Option<Vec<ModeId>> {
        let mut modes: Vec<Option<ModeId>> = match &arguments.modes {
            None => vec![Some(ModeId::INITIAL)],
            Some((_, Modes::Any)) => self.grammar.modes.ids().map(Some).collect::<Vec<_>>(),
            Some((_, Modes::Listed(modes))) => {
                modes.iter().map(|it| self.mode(it, errors)).collect::<Vec<_>>()
            }
        };
        modes.sort_unstable();
        modes.dedup();
        modes.into_iter().collect()
    }

    fn mode(&self, path: &Path, errors: &mut Vec<Diagnostic>) -> Option<ModeId> {
        let mode = switch_name(path, &self.owner, "Mode").map_err(|it| errors.push(it)).ok()?;
        let (name, known) = (mode.unraw().to_string(), &self.grammar.modes);
        let id = known.ids().find(|&id| known[id] == name);
        if id.is_none() && !self.lacks_options {
            let unknown = Diagnostic::unknown(mode.span(), "mode", &name, known);
            errors.push(match known.len() {
                1 if !name.to_lowercase().starts_with("ini") => {
                    unknown.help(format!("declare it with `#[lexer(modes({name}))]`"))
                }
                _ => unknown,
            });
        }
        id
    }
}

/// What the pattern of an argument must pass.
type Check = fn(Facts, Span) -> Read;

fn refuse_laziness(facts: Facts, span: Span) -> Read {
    let error = || Diagnostic::at(span, "a lazy quantifier has no meaning in this argument");
    if facts.is_lazy {
        Err(error().help("the pattern is a set of texts: remove the `?`"))
    } else {
        Ok(())
    }
}

fn refuse_idle_test(facts: Facts, span: Span) -> Read {
    let error =
        || Diagnostic::at(span, "this test matches the empty text, which follows every token");
    let is_idle = facts.matches_empty && !facts.has_anchor;
    if is_idle { Err(error().help("use `+` in place of `*`")) } else { Ok(()) }
}

fn refuse_empty_escape(facts: Facts, span: Span) -> Read {
    let error = || Diagnostic::at(span, "this escape can match the empty text");
    if facts.matches_empty {
        Err(error().help("use `+` in place of `*`, and drop any `?`"))
    } else {
        Ok(())
    }
}
