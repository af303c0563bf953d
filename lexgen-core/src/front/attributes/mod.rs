//! The front end: from an enum and its attributes to a grammar and its actions.
//!
//! Reading goes on after a mistake, so that all of them are reported at once.

mod arguments;
mod captures;
mod conflicts;
mod field;
mod flags;
mod options;
mod previous;
mod rules;
mod slips;
pub mod syntax;
mod variants;
pub mod wording;

use lexgen_automata::ir::fault::{CloserPart, Fault};
use lexgen_automata::ir::grammar::{Grammar, ModeId, RuleId, VariantId};
use lexgen_automata::ir::id::IdVec;
use lexgen_automata::regex_parser::Literal;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Data, DeriveInput, Generics, Ident, Visibility};

pub use self::arguments::Reading;
use self::arguments::{Arguments, RuleKind};
pub use self::field::Field;
pub use self::options::Options;
use self::rules::Builder;
use self::syntax::PatternLiteral;
pub use self::variants::Variant;
use crate::front::callback::Callback;
use crate::front::diagnostic::Diagnostic;

/// An enum that derives `Lexer`.
pub struct Definition {
    /// The enum's name.
    pub ident: Ident,
    /// The enum's visibility.
    pub vis: Visibility,
    /// The enum's parameters.
    pub generics: Generics,
    /// What each of its `#[allow]`s and `#[expect]`s lists.
    pub allowed_lints: Vec<TokenStream>,
    /// What `#[lexer]` says.
    pub options: Options,
    /// The enum's variants.
    pub variants: IdVec<VariantId, Variant>,
    /// The variant marked `#[eof]`.
    pub eof: Option<VariantId>,
    /// The variant marked `#[unmatched]`.
    pub unmatched: Option<VariantId>,
    /// The rules that are sound.
    pub grammar: Grammar,
    /// The Rust side of each rule.
    pub actions: IdVec<RuleId, Action>,
}

/// What a match of one rule becomes.
pub struct Action {
    /// The variant, unless the rule is a `skip` or a `reject`.
    pub variant: Option<VariantId>,
    /// The user's code.
    pub callback: Option<Callback>,
    /// The pattern as it is written.
    pub pattern: PatternLiteral,
    /// The rule's closer, escape and suffix, as they are written.
    pub closer: [Option<PatternLiteral>; 3],
    /// The rule's `radix` or `unescape`.
    pub reading: Option<(Ident, Reading)>,
    /// The rule's `after` or `not_after`.
    pub after: Option<Ident>,
    /// Whether the pattern is the text of a `#[token]`.
    pub is_verbatim: bool,
    /// What error messages at run time call an unfinished match.
    pub description: String,
    /// The rule's `scope`.
    pub scope: Option<String>,
}

impl Action {
    /// The pattern as text. For a `#[token]`, that is what it matches.
    pub fn literal_text(&self) -> String {
        match &self.pattern.value {
            Literal::Text(text) => text.clone(),
            Literal::Bytes(bytes) => String::from_utf8(bytes.clone())
                .unwrap_or_else(|_| bytes.escape_ascii().to_string()),
        }
    }
}

impl Definition {
    /// Reads `input`, leaving out what is faulty.
    pub fn read(input: &DeriveInput, errors: &mut Vec<Diagnostic>) -> Self {
        let (mut options, mut allowed_lints) = (Options::default(), Vec::new());
        for attribute in &input.attrs {
            if attribute.path().is_ident("lexer") {
                syntax::read_attribute(attribute, errors, |input, errors| {
                    syntax::read_items(input, errors, |input, errors| {
                        options.read_item(input, errors)
                    });
                });
            } else if ["allow", "expect"].iter().any(|it| attribute.path().is_ident(it)) {
                allowed_lints.extend(attribute.meta.require_list().map(|it| it.tokens.clone()));
            } else {
                variants::refuse_misplaced(attribute, errors);
            }
        }
        let mut builder = Builder::new(input, &options, errors);
        let mut definition = Self {
            ident: input.ident.clone(),
            vis: input.vis.clone(),
            generics: input.generics.clone(),
            allowed_lints,
            variants: IdVec::default(),
            eof: None,
            unmatched: None,
            grammar: Grammar::new(lexgen_automata::ir::unit::UnitKind::Text),
            actions: IdVec::default(),
            options,
        };

        match &input.data {
            Data::Enum(data) => {
                data.variants
                    .iter()
                    .for_each(|it| definition.read_variant(it, &mut builder, errors));
            }
            _ => {
                errors.push(Diagnostic::on(&input.ident, "`Lexer` can only be derived for an enum"))
            }
        }
        for reject in std::mem::take(&mut definition.options.rejects) {
            definition.add_rule(None, RuleKind::Reject, reject, &mut builder, errors);
        }
        // Skips come last, so that they lose the ties that only order decides.
        for skip in std::mem::take(&mut definition.options.skips) {
            definition.add_rule(None, RuleKind::Skip, skip, &mut builder, errors);
        }
        let is_whole = builder.is_whole;
        let (has_eof, has_unmatched) = (definition.eof.is_some(), definition.unmatched.is_some());
        let lists = std::mem::take(&mut builder.lists);
        definition.grammar = Grammar { has_eof, has_unmatched, ..builder.finish() };
        definition.sort_previous(&lists, errors);
        if is_whole && errors.is_empty() {
            definition.refuse_modes_without_rules(errors);
        }
        definition
    }

    /// Puts a fault of the grammar into words.
    pub fn diagnose(&self, fault: &Fault) -> Diagnostic {
        let Action { pattern, closer: [until, escape, suffix], .. } = &self.actions[fault.rule()];
        let argument = match fault {
            Fault::Closer { part: CloserPart::Closer, .. } => until,
            Fault::Closer { part: CloserPart::Escape, .. } => escape,
            Fault::Closer { part: CloserPart::Suffix, .. } => suffix,
            _ => &None,
        };
        let span = argument.as_ref().unwrap_or(pattern).span();
        wording::fault(&self.grammar, fault, span, |rule| self.refer_to(rule))
    }

    /// What messages at compile time call `rule`.
    pub fn refer_to(&self, rule: RuleId) -> String {
        let Action { variant, pattern, .. } = &self.actions[rule];
        let (name, pattern) = (&self.grammar.rules[rule].name, pattern.token.to_token_stream());
        match self.actions.iter().filter(|other| other.variant == *variant).count() {
            _ if variant.is_none() => format!("the {name} {pattern}"),
            1 => format!("`{name}`"),
            _ => format!("the rule {pattern} of `{name}`"),
        }
    }

    fn add_rule(
        &mut self,
        variant: Option<VariantId>,
        kind: RuleKind,
        arguments: Option<Arguments>,
        builder: &mut Builder,
        errors: &mut Vec<Diagnostic>,
    ) {
        let fields = variant.map_or(&[][..], |variant| &self.variants[variant].fields);
        let Some(arguments) = arguments.and_then(|it| builder.check(kind, it, errors)) else {
            builder.is_whole = false;
            return;
        };
        let own = if kind == RuleKind::Reject { "reject" } else { "skip" };
        let name = variant.map_or(own.into(), |variant| self.variants[variant].name());
        errors.extend(arguments.callback.as_ref().and_then(slips::refuse_lexer_parameter));
        if self.options.extras.is_none() && !self.options.is_partial {
            errors.extend(arguments.callback.as_ref().and_then(slips::refuse_extras));
        }
        if let Some(rule) = builder.add(&name, kind, &arguments, fields, errors) {
            rule.bare_variant = variant.filter(|_| fields.is_empty());
            let description = match (&arguments.name, variant) {
                (Some(name), _) => name.clone(),
                (None, _) if kind == RuleKind::Token && arguments.until.is_none() => {
                    variants::describe_text(&arguments.pattern.value)
                }
                (None, Some(variant)) => self.variants[variant].description.clone(),
                (None, None) if kind == RuleKind::Reject => "token".into(),
                (None, None) => "skipped text".into(),
            };
            let Arguments {
                callback, pattern, until, escape, suffix, reading, after, scope, ..
            } = arguments;
            self.actions.push(Action {
                variant,
                callback,
                pattern,
                closer: [until, escape, suffix],
                reading,
                after: after.map(|it| it.0),
                is_verbatim: kind == RuleKind::Token,
                description,
                scope,
            });
        }
    }

    fn refuse_modes_without_rules(&self, errors: &mut Vec<Diagnostic>) {
        let idents = [&self.ident].into_iter().chain(&self.options.modes);
        for ((mode, name), ident) in self.grammar.modes.entries().zip(idents) {
            if !self.grammar.rules.iter().any(|rule| self.grammar.generation(rule, mode).is_some())
            {
                let help = match mode {
                    ModeId::INITIAL => {
                        "give a variant a `#[token]` or `#[regex]` without `mode`".into()
                    }
                    _ => format!("add `mode = {name}` to a rule, or remove the mode"),
                };
                errors.push(
                    Diagnostic::on(ident, format!("the mode `{name}` has no rules")).help(help),
                );
            }
        }
    }
}
