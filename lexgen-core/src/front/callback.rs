//! A callback, as tokens.
//!
//! syn's whole grammar of Rust would add a tenth to every user's first build. All that is needed
//! here is where an expression ends, and the head of a closure.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, BoundLifetimes, ExprPath, Lit, Path, Token, Type, Variant};

/// An expression for a function.
pub struct Callback {
    tokens: TokenStream,
    /// What it is, inside any parentheses.
    pub form: Form,
}

/// The kinds of expression that are told apart.
pub enum Form {
    /// A path.
    Path(Path),
    /// A closure.
    Closure(Closure),
    /// A literal, which is a mistake.
    Literal,
    /// Anything else.
    Other,
}

/// What is known of a closure.
pub struct Closure {
    /// The closure's first parameter, if that is just a name.
    pub parameter: Option<Ident>,
    /// The type of its first parameter, if that is given.
    pub ty: Option<Box<Type>>,
    /// What follows its parameters.
    pub body: TokenStream,
}

impl Callback {
    /// Whether it is a path of just these `names`.
    pub fn is_path(&self, names: &[&str]) -> bool {
        matches!(&self.form, Form::Path(path) if path.segments.iter().map(|it| &it.ident).eq(names))
    }
}

impl Parse for Callback {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        // Even without that grammar, syn passes over any expression that is a discriminant.
        let after_variant =
            |input: ParseStream<'_>| input.parse::<Variant>().and_then(|_| input.parse());
        let all: TokenStream = input.fork().parse()?;
        let rest: TokenStream = (after_variant.parse2(quote!(Callback = #all))).map_err(|_| {
            input.error("expected a callback, and a comma before any further option")
        })?;
        let mut tokens = TokenStream::new();
        for _ in rest.into_iter().count()..all.into_iter().count() {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Ok(Self { form: form(tokens.clone()), tokens })
    }
}

impl ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

fn form(mut tokens: TokenStream) -> Form {
    loop {
        let mut trees = tokens.clone().into_iter();
        match (trees.next(), trees.next()) {
            // `macro_rules!` adds invisible parentheses.
            (Some(TokenTree::Group(group)), None)
                if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
            {
                tokens = group.stream();
            }
            _ => break,
        }
    }
    if syn::parse2::<Lit>(tokens.clone()).is_ok() {
        Form::Literal
    } else if let Ok(ExprPath { path, .. }) = syn::parse2(tokens.clone()) {
        Form::Path(path)
    } else {
        closure.parse2(tokens).map_or(Form::Other, Form::Closure)
    }
}

fn closure(input: ParseStream<'_>) -> syn::Result<Closure> {
    Attribute::parse_outer(input)?;
    input.parse::<Option<BoundLifetimes>>()?;
    input.parse::<Option<Token![async]>>()?;
    input.parse::<Option<Token![move]>>()?;
    input.parse::<Token![|]>()?;
    input.parse::<Option<Token![mut]>>()?;
    let (mut pattern, mut ty) = (TokenStream::new(), None);
    while !input.peek(Token![|]) && !input.peek(Token![,]) && ty.is_none() {
        if let Some(colons) = input.parse::<Option<Token![::]>>()? {
            colons.to_tokens(&mut pattern);
        } else if input.parse::<Option<Token![:]>>()?.is_some() {
            ty = Some(match input.parse()? {
                Type::Group(group) => group.elem,
                other => Box::new(other),
            });
        } else {
            pattern.extend([input.parse::<TokenTree>()?]);
        }
    }
    while input.parse::<Option<Token![|]>>()?.is_none() {
        input.parse::<TokenTree>()?;
    }
    Ok(Closure { parameter: syn::parse2(pattern).ok(), ty, body: input.parse()? })
}
