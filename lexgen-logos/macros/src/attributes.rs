//! Reads `#[logos]`, `#[token]` and `#[regex]`.

use lexgen_automata::ir::grammar::VariantId;
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::unit::UnitKind;
use lexgen_automata::regex_parser::{Case, Literal};
use lexgen_core::front::attributes::syntax::{self, PatternLiteral, Read, set_once, value};
use lexgen_core::front::callback::Callback;
use lexgen_core::front::diagnostic::Diagnostic;
use proc_macro2::{Group, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{
    Data, DeriveInput, Fields, Ident, Lifetime, LitBool, LitInt, LitStr, Path, Token, Type, token,
};

use crate::callback::LogosCallback;
use crate::version::Version;

/// An enum that derives `Logos`.
#[derive(Default)]
pub struct Definition {
    pub version: Version,
    pub options: Options,
    pub rules: Vec<Rule>,
    /// The name of each variant that has no fields, unless just naming it would raise a warning.
    pub bare_variants: IdVec<VariantId, Option<Ident>>,
    /// The variant marked `#[error]`, in logos 0.12.
    pub error_variant: Option<Variant>,
}

#[derive(Default)]
pub struct Options {
    pub extras: Option<Type>,
    pub error: Option<(Type, Option<Callback>)>,
    pub is_utf8: Option<bool>,
    /// Only logos 0.14 and 0.15 take any type.
    pub source: Option<Type>,
    pub subpatterns: Vec<(Ident, PatternLiteral)>,
    pub types: Vec<(Ident, Type)>,
    /// The inner `None` is `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    pub library: Option<Path>,
    pub export_dir: Option<LitStr>,
}

pub struct Rule {
    /// `None` for a skip.
    pub variant: Option<Variant>,
    pub is_token: bool,
    pub pattern: PatternLiteral,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Case,
}

#[derive(Clone)]
pub struct Variant {
    pub id: VariantId,
    pub ident: Ident,
    pub has_field: bool,
}

impl Definition {
    pub fn read(input: &DeriveInput, version: Version, errors: &mut Vec<Diagnostic>) -> Self {
        let mut definition = Self { version, ..Self::default() };
        for attribute in input.attrs.iter().filter(|it| it.path().is_ident("logos")) {
            syntax::read_attribute(attribute, errors, |input, errors| {
                read_items(input, errors, |input, errors| definition.read_option(input, errors));
            });
        }
        match &input.data {
            Data::Enum(data) => {
                for (index, variant) in data.variants.iter().enumerate() {
                    definition.read_variant(VariantId::new(index), variant, errors);
                }
            }
            _ => {
                errors.push(Diagnostic::on(&input.ident, "`Logos` can only be derived for an enum"))
            }
        }
        if version == Version::V12 && definition.error_variant.is_none() {
            let error = Diagnostic::on(&input.ident, "no variant stands for errors");
            errors.push(error.help("add one without a field, and mark it `#[error]`"));
        }
        definition
    }

    /// What the rules are matched against. Before logos 0.16, one byte string makes that bytes.
    pub fn unit_kind(&self) -> UnitKind {
        let is_bytes = |rule: &Rule| matches!(rule.pattern.value, Literal::Bytes(_));
        let is_text = match &self.options.source {
            Some(Type::Path(ty)) => ty.path.is_ident("str"),
            Some(_) => false,
            None => self.options.is_utf8.unwrap_or_else(|| {
                self.version == Version::V16 || !self.rules.iter().any(is_bytes)
            }),
        };
        if is_text { UnitKind::Text } else { UnitKind::Bytes }
    }

    fn read_error_variant(
        &mut self,
        id: VariantId,
        variant: &syn::Variant,
    ) -> Result<(), (&str, &str)> {
        if self.version > Version::V12 {
            return Err(("errors are not a variant", "use `#[logos(error = …)]`"));
        }
        let marked = Variant { id, ident: variant.ident.clone(), has_field: false };
        match (self.error_variant.replace(marked), &variant.fields) {
            (Some(_), _) => {
                Err(("only one variant can stand for errors", "remove this one's mark"))
            }
            (None, Fields::Unit) => Ok(()),
            (None, _) => Err(("the variant for errors has a field", "remove the field")),
        }
    }

    fn read_variant(
        &mut self,
        id: VariantId,
        variant: &syn::Variant,
        errors: &mut Vec<Diagnostic>,
    ) {
        let has = |name| variant.attrs.iter().any(|it| it.path().is_ident(name));
        let may_be_named = !has("deprecated") || has("token") || has("regex");
        let is_bare = may_be_named && matches!(variant.fields, Fields::Unit);
        self.bare_variants.push(is_bare.then(|| variant.ident.clone()));
        let has_field =
            matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
        for attribute in &variant.attrs {
            let is_token = attribute.path().is_ident("token");
            if attribute.path().is_ident("error") {
                if let Err((message, help)) = self.read_error_variant(id, variant) {
                    errors.push(Diagnostic::on(attribute, message).help(help));
                }
            } else if !is_token && !attribute.path().is_ident("regex") {
            } else if !has_field && !matches!(variant.fields, Fields::Unit) {
                errors.push(Diagnostic::on(
                    &variant.fields,
                    "a variant with a rule has no field, or one unnamed field",
                ));
            } else {
                let variant = Variant { id, ident: variant.ident.clone(), has_field };
                syntax::read_attribute(attribute, errors, |input, errors| {
                    self.rules.extend(Rule::read(input, Some(variant), is_token, errors));
                });
            }
        }
    }

    fn read_option(&mut self, input: ParseStream<'_>, errors: &mut Vec<Diagnostic>) -> Read {
        const NAMES: &[&str] = &[
            "skip",
            "extras",
            "error",
            "utf8",
            "subpattern",
            "type",
            "lifetime",
            "crate",
            "export_dir",
        ];
        let (name, options) = (&syntax::item_name(input)?, &mut self.options);
        match name.to_string().as_str() {
            "skip" if is_at_group(input) => {
                self.rules
                    .extend(in_group(input, |input| Ok(Rule::read(input, None, false, errors)))?);
            }
            "skip" => {
                self.rules.push(Rule::new(input.parse()?, None, false));
                while !input.peek(Token![,]) && input.parse::<TokenTree>().is_ok() {}
            }
            "error" if self.version == Version::V12 => {
                let error = Diagnostic::on(name, "logos 0.12 has no error type");
                return Err(error.help("mark a variant `#[error]`"));
            }
            "error" if is_at_group(input) => {
                set_once(&mut options.error, name, in_group(input, error_with_callback)?)?
            }
            "error" => set_once(&mut options.error, name, (value(name, input)?, None))?,
            "extras" => set_once(&mut options.extras, name, value(name, input)?)?,
            "utf8" => set_once(&mut options.is_utf8, name, value::<LitBool>(name, input)?.value)?,
            "source" if self.version == Version::V14 => {
                set_once(&mut options.source, name, without_parentheses(value(name, input)?))?
            }
            // logos 0.13 reads this, and goes by the rules all the same.
            "source" if self.version < Version::V14 => _ = value::<Type>(name, input)?,
            "source" => set_once(
                &mut options.is_utf8,
                name,
                !matches!(value(name, input)?, Type::Slice(_)),
            )?,
            "export_dir" => set_once(&mut options.export_dir, name, value(name, input)?)?,
            "crate" => options.library = Some(value(name, input)?),
            "subpattern" => {
                let name = syntax::item_name(input)?;
                let pattern = value(&name, input)?;
                options.subpatterns.push((name, pattern));
            }
            "type" => {
                let name = input.parse()?;
                let ty = value(&name, input)?;
                options.types.push((name, ty));
            }
            "lifetime" if input.peek2(Lifetime) => {
                set_once(&mut options.lifetime, name, Some(value(name, input)?))?
            }
            "lifetime" => match value::<Ident>(name, input)? {
                word if word == "none" => set_once(&mut options.lifetime, name, None)?,
                word => return Err(Diagnostic::on(word, "expected a lifetime or `none`")),
            },
            other => return Err(Diagnostic::unknown(name.span(), "option", other, NAMES)),
        }
        Ok(())
    }
}

impl Rule {
    fn new(pattern: PatternLiteral, variant: Option<Variant>, is_token: bool) -> Self {
        Self { variant, is_token, pattern, callback: None, priority: None, case: Case::Sensitive }
    }

    fn read(
        input: ParseStream<'_>,
        variant: Option<Variant>,
        is_token: bool,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let errors_before = errors.len();
        let pattern = input.parse().map_err(|error| errors.push(Diagnostic::from(error))).ok()?;
        let (mut rule, mut is_first) = (Self::new(pattern, variant, is_token), true);
        _ = input.parse::<Token![,]>();
        read_items(input, errors, |input, _| {
            rule.read_argument(input, std::mem::take(&mut is_first))
        });
        (errors.len() == errors_before).then_some(rule)
    }

    fn read_argument(&mut self, input: ParseStream<'_>, is_first: bool) -> Read {
        let ahead = input.fork();
        let is_named = ahead
            .parse::<Ident>()
            .is_ok_and(|it| ahead.peek(Token![=]) || it == "ignore" && is_at_group(&ahead));
        if is_first && !is_named {
            self.callback = Some(input.parse::<LogosCallback>()?.0);
            return Ok(());
        }
        let name = &syntax::item_name(input)?;
        match name.to_string().as_str() {
            "callback" => {
                set_once(&mut self.callback, name, value::<LogosCallback>(name, input)?.0)?
            }
            "priority" => {
                set_once(&mut self.priority, name, value::<LitInt>(name, input)?.base10_parse()?)?
            }
            "allow_greedy" => _ = value::<LitBool>(name, input)?,
            "ignore" => self.case = self.case.max(in_group(input, case_flag)?),
            other => {
                return Err(Diagnostic::unknown(
                    name.span(),
                    "argument",
                    other,
                    &["callback", "priority", "ignore", "allow_greedy"],
                ));
            }
        }
        Ok(())
    }
}

/// Like [`syntax::read_items`], but logos wants no comma after a group, so none is required.
fn read_items(
    input: ParseStream<'_>,
    errors: &mut Vec<Diagnostic>,
    mut read_item: impl FnMut(ParseStream<'_>, &mut Vec<Diagnostic>) -> Read,
) {
    syntax::read_items(input, errors, |input, errors| {
        loop {
            read_item(input, errors)?;
            if input.is_empty() || input.peek(Token![,]) {
                return Ok(());
            }
        }
    });
}

fn without_parentheses(ty: Type) -> Type {
    match ty {
        Type::Paren(inner) => without_parentheses(*inner.elem),
        Type::Group(inner) => without_parentheses(*inner.elem),
        _ => ty,
    }
}

fn is_at_group(input: ParseStream<'_>) -> bool {
    input.peek(token::Paren) || input.peek(token::Bracket) || input.peek(token::Brace)
}

/// Reads the inside of the next brackets, of any kind.
fn in_group<T>(
    input: ParseStream<'_>,
    read: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    read.parse2(input.parse::<Group>()?.stream())
}

fn error_with_callback(input: ParseStream<'_>) -> syn::Result<(Type, Option<Callback>)> {
    let ty = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    if input.peek(Ident) && input.peek2(Token![=]) {
        input.parse::<Ident>()?;
        input.parse::<Token![=]>()?;
    }
    let callback = (!input.is_empty()).then(|| input.parse::<LogosCallback>()).transpose()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((ty, callback.map(|it| it.0)))
}

fn case_flag(input: ParseStream<'_>) -> syn::Result<Case> {
    let flags = syn::punctuated::Punctuated::<Ident, Token![,]>::parse_terminated(input)?;
    let case = |flag: &Ident| match flag.to_string().as_str() {
        "case" => Ok(Case::Ignore),
        "ascii_case" => Ok(Case::IgnoreAscii),
        _ => Err(syn::Error::new(flag.span(), "expected `case` or `ascii_case`")),
    };
    let cases = flags.iter().map(case).collect::<syn::Result<Vec<_>>>()?;
    cases.into_iter().max().ok_or_else(|| input.error("expected `case` or `ascii_case`"))
}
