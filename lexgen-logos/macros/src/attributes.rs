//! Reads `#[logos]`, `#[token]` and `#[regex]`.

use lexgen_core::front::attributes::VariantId;
use lexgen_core::front::attributes::syntax::{self, PatternLiteral, Read, set_once, value};
use lexgen_core::front::diagnostic::Diagnostic;
use lexgen_core::front::regex_parser::Case;
use lexgen_core::ir::id::Id;
use proc_macro2::{Group, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{
    Data, DeriveInput, Expr, Fields, Ident, Lifetime, LitBool, LitInt, LitStr, Path, Token, Type,
    token,
};

/// An enum that derives `Logos`.
#[derive(Default)]
pub struct Definition {
    pub options: Options,
    pub rules: Vec<Rule>,
}

#[derive(Default)]
pub struct Options {
    pub extras: Option<Type>,
    pub error: Option<(Type, Option<Expr>)>,
    pub is_utf8: Option<bool>,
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
    pub callback: Option<Expr>,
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
    pub fn read(input: &DeriveInput, errors: &mut Vec<Diagnostic>) -> Self {
        let mut definition = Self::default();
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
        definition
    }

    fn read_variant(
        &mut self,
        id: VariantId,
        variant: &syn::Variant,
        errors: &mut Vec<Diagnostic>,
    ) {
        let has_field =
            matches!(&variant.fields, Fields::Unnamed(fields) if fields.unnamed.len() == 1);
        for attribute in &variant.attrs {
            let is_token = attribute.path().is_ident("token");
            if attribute.path().is_ident("error") {
                errors.push(
                    Diagnostic::on(attribute, "errors are not a variant")
                        .help("use `#[logos(error = …)]`"),
                );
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
            "error" if is_at_group(input) => {
                set_once(&mut options.error, name, in_group(input, error_with_callback)?)?
            }
            "error" => set_once(&mut options.error, name, (value(name, input)?, None))?,
            "extras" => set_once(&mut options.extras, name, value(name, input)?)?,
            "utf8" => set_once(&mut options.is_utf8, name, value::<LitBool>(name, input)?.value)?,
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
            self.callback = Some(input.parse()?);
            return Ok(());
        }
        let name = &syntax::item_name(input)?;
        match name.to_string().as_str() {
            "callback" => set_once(&mut self.callback, name, value(name, input)?)?,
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

fn error_with_callback(input: ParseStream<'_>) -> syn::Result<(Type, Option<Expr>)> {
    let ty = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    if input.peek(Ident) && input.peek2(Token![=]) {
        input.parse::<Ident>()?;
        input.parse::<Token![=]>()?;
    }
    let callback = (!input.is_empty()).then(|| input.parse()).transpose()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((ty, callback))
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
