//! Reads the variants and their attributes.

use lexgen_automata::ir::grammar::{PreviousId, VariantId};
use lexgen_automata::regex_parser::Literal;
use syn::ext::IdentExt;
use syn::{Attribute, Ident};

use super::arguments::{Arguments, RuleKind};
use super::field::Field;
use super::rules::Builder;
use super::syntax::Read;
use super::{Definition, syntax};
use crate::front::diagnostic::Diagnostic;
use crate::front::words::words;

/// One variant of the enum.
pub struct Variant {
    /// The variant's name.
    pub ident: Ident,
    /// The variant's fields.
    pub fields: Vec<Field>,
    /// The text of its `#[token]`, if it has no other rule.
    pub literal: Option<String>,
    /// What it counts as, for the rules that come next, unless it is trivia.
    pub counts_as: Option<PreviousId>,
    /// What messages at run time call it.
    pub description: String,
}

impl Variant {
    /// The variant's name, without any `r#`.
    pub fn name(&self) -> String {
        self.ident.unraw().to_string()
    }

    /// Whether it is marked `#[trivia]`.
    pub fn is_trivia(&self) -> bool {
        self.counts_as.is_none()
    }
}

impl Definition {
    pub(super) fn read_variant(
        &mut self,
        variant: &syn::Variant,
        builder: &mut Builder,
        errors: &mut Vec<Diagnostic>,
    ) {
        let fields = variant.fields.members().zip(&variant.fields);
        let id = self.variants.push(Variant {
            ident: variant.ident.clone(),
            fields: fields
                .map(|(member, field)| Field { member, ty: field.ty.clone() })
                .collect::<Vec<_>>(),
            literal: None,
            counts_as: Some(PreviousId::OTHER),
            description: words(&variant.ident.unraw().to_string()).join(" "),
        });

        let mut rules = Vec::new();
        for attribute in &variant.attrs {
            let kind = match attribute.path().get_ident().map(Ident::to_string).as_deref() {
                Some("token") => RuleKind::Token,
                Some("regex") => RuleKind::Regex,
                Some("eof") => {
                    mark(&mut self.eof, id, attribute, "eof", errors);
                    continue;
                }
                Some("unmatched") => {
                    mark(&mut self.unmatched, id, attribute, "unmatched", errors);
                    continue;
                }
                Some("trivia") => {
                    errors.extend(check_trivia(attribute, variant, &self.variants[id]).err());
                    self.variants[id].counts_as = None;
                    continue;
                }
                _ => {
                    refuse_misplaced(attribute, errors);
                    continue;
                }
            };
            let mut arguments = None;
            syntax::read_attribute(attribute, errors, |input, errors| {
                arguments = Arguments::read(input, false, errors)
            });
            rules.push((kind, arguments));
        }
        for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
            refuse_misplaced(attribute, errors);
        }
        let gives_only_text = |(_, arguments): &(RuleKind, Option<Arguments>)| {
            let is_bare = |it: &Arguments| it.captures.is_none() && it.reading.is_none();
            arguments.as_ref().is_some_and(|it| is_bare(it) && it.callback.is_none())
        };
        let takes_whole_text =
            rules.iter().any(gives_only_text) || [self.eof, self.unmatched].contains(&Some(id));
        if takes_whole_text && variant.fields.len() > 1 {
            let error = Diagnostic::on(
                &variant.fields,
                "without `captures` or a callback, a rule can fill only one field",
            );
            errors.push(error.help(
                "name a group for each field and add `captures`, or return the whole token from a callback",
            ));
        }

        if let Some(description) = self.describe(id, &rules) {
            self.variants[id].description = description;
        }
        self.variants[id].literal = only_text(&rules).and_then(|text| match text {
            Literal::Text(text) => Some(text.clone()),
            Literal::Bytes(bytes) => String::from_utf8(bytes.clone()).ok(),
        });
        for (kind, arguments) in rules {
            self.add_rule(Some(id), kind, arguments, builder, errors);
        }
    }

    /// A better description of a variant than the words of its name, if there is one.
    fn describe(&self, id: VariantId, rules: &[(RuleKind, Option<Arguments>)]) -> Option<String> {
        let given = rules.iter().find_map(|(_, arguments)| arguments.as_ref()?.name.as_ref());
        match rules {
            _ if given.is_some() => given.cloned(),
            [] if self.eof == Some(id) => Some("end of input".into()),
            _ => only_text(rules).map(describe_text),
        }
    }
}

/// The text of `rules`, if each is a `#[token]` of just that.
fn only_text(rules: &[(RuleKind, Option<Arguments>)]) -> Option<&Literal> {
    let mut texts = rules.iter().map(|(kind, arguments)| {
        let arguments =
            arguments.as_ref().filter(|it| *kind == RuleKind::Token && it.until.is_none());
        arguments.map(|it| &it.pattern.value)
    });
    let first = texts.next()?;
    first.filter(|_| texts.all(|text| text == first))
}

/// The text of a `#[token]` in backticks, with what is invisible escaped.
pub(super) fn describe_text(text: &Literal) -> String {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    match text {
        Literal::Text(text) => format!("`{}`", String::from_iter(text.chars().map(escape))),
        Literal::Bytes(bytes) => format!("`{}`", bytes.escape_ascii()),
    }
}

/// Notes that `variant` has an attribute that only one variant may have.
fn mark(
    slot: &mut Option<VariantId>,
    variant: VariantId,
    attribute: &Attribute,
    name: &str,
    errors: &mut Vec<Diagnostic>,
) {
    if attribute.meta.require_path_only().is_err() {
        errors.push(Diagnostic::on(attribute, format!("`#[{name}]` takes no arguments")));
    } else if slot.replace(variant).is_some() {
        errors.push(Diagnostic::on(attribute, format!("only one variant can be `#[{name}]`")));
    }
}

/// Checks a `#[trivia]` of `variant`, which has been `read` up to there.
fn check_trivia(attribute: &Attribute, variant: &syn::Variant, read: &Variant) -> Read {
    let (message, help) = if attribute.meta.require_path_only().is_err() {
        (
            "`#[trivia]` takes no arguments",
            "give the pattern in a `#[token]` or `#[regex]` of its own",
        )
    } else if read.is_trivia() {
        ("`#[trivia]` is given twice", "remove one")
    } else if variant.attrs.iter().any(|it| it.path().is_ident("eof")) {
        ("the end of the input cannot be trivia", "remove `#[trivia]` or `#[eof]`")
    } else {
        return Ok(());
    };
    Err(Diagnostic::on(attribute, message).help(help))
}

/// Refuses `attribute` if it is one of ours, since the caller has no use for it.
pub(super) fn refuse_misplaced(attribute: &Attribute, errors: &mut Vec<Diagnostic>) {
    let Some(name) = attribute.path().get_ident().map(Ident::to_string) else { return };
    let home = match name.as_str() {
        "lexer" => "the enum",
        "token" | "regex" | "eof" | "unmatched" | "trivia" => "a variant",
        _ => return,
    };
    errors.push(Diagnostic::on(attribute, format!("`#[{name}]` belongs on {home}")));
}
