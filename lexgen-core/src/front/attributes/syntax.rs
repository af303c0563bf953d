//! The pieces of syntax that all attributes share.

use lexgen_automata::regex_parser::Literal;
use proc_macro2::{Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Lit, LitStr, Macro, Token, parenthesized};

use crate::front::diagnostic::Diagnostic;

/// What reading one item of an attribute gives.
pub type Read<T = ()> = Result<T, Diagnostic>;

/// A string or byte-string literal.
#[derive(Clone)]
pub struct PatternLiteral {
    /// The literal's value.
    pub value: Literal,
    /// The literal as it is written.
    pub token: Lit,
}

impl PatternLiteral {
    /// Where it stands.
    pub fn span(&self) -> Span {
        self.token.span()
    }
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let token = literal(input)?;
        let value = match &token {
            Lit::Str(text) => Literal::Text(text.value()),
            Lit::ByteStr(bytes) => Literal::Bytes(bytes.value()),
            Lit::Char(c) => {
                let message =
                    format!("expected a string literal, such as {:?}", c.value().to_string());
                return Err(syn::Error::new(c.span(), message));
            }
            other => return Err(syn::Error::new(other.span(), "expected a string literal")),
        };
        match token.suffix() {
            "" => Ok(Self { value, token }),
            suffix => Err(syn::Error::new(token.span(), format!("unexpected suffix `{suffix}`"))),
        }
    }
}

/// The value of a string literal.
pub struct Text(pub String);

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        match literal(input)? {
            Lit::Str(text) => Ok(Self(text.value())),
            other => Err(syn::Error::new(other.span(), "expected a string literal")),
        }
    }
}

/// A literal, or the one that `stringify!` or `concat!` makes. rustc expands no macro for a derive.
fn literal(input: ParseStream<'_>) -> syn::Result<Lit> {
    if input.fork().parse::<Macro>().is_err() {
        return input.parse().map_err(|_| input.error("expected a string literal"));
    }
    let call: Macro = input.parse()?;
    let name = &call.path.segments[call.path.segments.len() - 1].ident;
    let text = match name.to_string().as_str() {
        "stringify" => call.tokens.to_string(),
        "concat" => call.parse_body_with(concatenated)?,
        _ => {
            let message = "of all macros, only `stringify!` and `concat!` can stand for a literal";
            return Err(syn::Error::new_spanned(call, message));
        }
    };
    let first = call.tokens.into_iter().next();
    Ok(Lit::Str(LitStr::new(&text, first.map_or(name.span(), |token| token.span()))))
}

fn concatenated(input: ParseStream<'_>) -> syn::Result<String> {
    let parts = input.parse_terminated(literal, Token![,])?;
    let text = |part: &Lit| match part {
        Lit::Str(it) => Ok(it.value()),
        Lit::Char(it) => Ok(it.value().into()),
        Lit::Int(it) => Ok(it.base10_digits().into()),
        Lit::Float(it) => Ok(it.base10_digits().into()),
        Lit::Bool(it) => Ok(it.value.to_string()),
        other => Err(syn::Error::new(other.span(), "`concat!` cannot take this literal")),
    };
    parts.iter().map(text).collect()
}

/// Reads what stands between the parentheses of `attribute`.
pub fn read_attribute(
    attribute: &Attribute,
    errors: &mut Vec<Diagnostic>,
    read: impl FnOnce(ParseStream<'_>, &mut Vec<Diagnostic>),
) {
    let outcome = attribute.parse_args_with(|input: ParseStream<'_>| {
        read(input, errors);
        input.parse::<proc_macro2::TokenStream>()
    });
    errors.extend(outcome.err().map(Diagnostic::from));
}

/// Reads items up to the end of `input`. After a faulty one it goes on at the next comma, and
/// after a missing comma at once.
pub fn read_items(
    input: ParseStream<'_>,
    errors: &mut Vec<Diagnostic>,
    mut read_item: impl FnMut(ParseStream<'_>, &mut Vec<Diagnostic>) -> Read,
) {
    let mut lacks_comma = false;
    while !input.is_empty() {
        match read_item(input, errors) {
            Ok(()) if input.is_empty() => {}
            Ok(()) => {
                let error = input.parse::<Token![,]>().err();
                lacks_comma = error.is_some();
                errors.extend(error.map(Diagnostic::from));
            }
            Err(error) => {
                // What stands in the place of a comma may be no item at all.
                errors.extend((!std::mem::take(&mut lacks_comma)).then_some(error));
                while input.parse::<Token![,]>().is_err() && input.parse::<TokenTree>().is_ok() {}
            }
        }
    }
}

/// Whether a comma comes next, or the end, or a name that needs a comma before it.
pub fn is_item_over(input: ParseStream<'_>) -> bool {
    input.is_empty() || input.peek(Token![,]) || input.peek(Ident)
}

/// Reads a parenthesised list of items.
pub fn read_list(
    input: ParseStream<'_>,
    errors: &mut Vec<Diagnostic>,
    read_item: impl FnMut(ParseStream<'_>, &mut Vec<Diagnostic>) -> Read,
) -> Read {
    read_items(&parentheses(input)?, errors, read_item);
    Ok(())
}

/// What stands between the next parentheses.
pub fn parentheses<'a>(input: ParseStream<'a>) -> syn::Result<syn::parse::ParseBuffer<'a>> {
    let content;
    parenthesized!(content in input);
    Ok(content)
}

/// The name that starts an item. It may be a keyword, as `crate` is.
pub fn item_name(input: ParseStream<'_>) -> Read<Ident> {
    Ok(Ident::parse_any(input).map_err(|_| input.error("expected the name of an option"))?)
}

/// Reads the `= value` after the name of an option.
pub fn value<T: Parse>(name: &Ident, input: ParseStream<'_>) -> Read<T> {
    if input.parse::<Token![=]>().is_err() {
        return Err(Diagnostic::on(name, format!("`{name}` needs a value: write `{name} = …`")));
    }
    Ok(input.parse()?)
}

/// Checks that an option without a value has none.
pub fn flag(name: &Ident, input: ParseStream<'_>) -> Read<Ident> {
    match is_item_over(input) {
        true => Ok(name.clone()),
        false => Err(Diagnostic::on(name, format!("`{name}` takes no value"))),
    }
}

/// Reads `= "word"`, for one of the words of `choices`.
pub fn choice<T: Copy>(name: &Ident, input: ParseStream<'_>, choices: &[(&str, T)]) -> Read<T> {
    let word: LitStr = value(name, input)?;
    let found = choices.iter().find(|choice| choice.0 == word.value());
    found.map(|choice| choice.1).ok_or_else(|| {
        let known: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        Diagnostic::unknown(word.span(), &format!("`{name}` value"), &word.value(), &known)
    })
}

/// Fills `slot`, unless the option was given before.
pub fn set_once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> Read {
    match slot {
        Some(_) => Err(Diagnostic::on(name, format!("`{name}` is given twice"))),
        None => {
            *slot = Some(value);
            Ok(())
        }
    }
}
