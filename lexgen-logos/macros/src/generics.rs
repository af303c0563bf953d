//! Works out the one instance of a generic enum that `Logos` is implemented for.

use lexgen_core::front::diagnostic::Diagnostic;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam, Lifetime};

use crate::attributes::Options;

/// The parts of `impl<parameters> Logos<lifetime> for ty`.
pub struct Header {
    pub parameters: TokenStream,
    pub lifetime: Lifetime,
    pub ty: TokenStream,
}

impl Header {
    pub fn new(input: &DeriveInput, options: &Options, errors: &mut Vec<Diagnostic>) -> Self {
        let declared: Vec<_> = input.generics.lifetimes().collect();
        let is_declared = |lifetime: &Lifetime| declared.iter().any(|it| it.lifetime == *lifetime);
        let mut fresh = Lifetime::new("'s", Span::call_site());
        let (lifetime, mut parameters) = match &options.lifetime {
            Some(Some(lifetime)) if is_declared(lifetime) => {
                (lifetime.clone(), quote!(#(#declared),*))
            }
            Some(chosen) => {
                errors.extend(
                    chosen.iter().map(|it| Diagnostic::on(it, "the enum has no such lifetime")),
                );
                while is_declared(&fresh) {
                    fresh = Lifetime::new(&format!("{fresh}_"), Span::call_site());
                }
                (fresh.clone(), quote!(#fresh #(, #declared)*))
            }
            None => {
                let error = declared
                    .get(1)
                    .map(|it| Diagnostic::on(it, "it is not clear which lifetime is the source's"));
                errors.extend(error.map(|it| it.help("name it with `#[logos(lifetime = …)]`")));
                (fresh.clone(), fresh.to_token_stream())
            }
        };

        for (index, (name, _)) in options.types.iter().enumerate() {
            if input.generics.type_params().all(|it| it.ident != *name) {
                errors
                    .push(Diagnostic::on(name, format!("the enum has no type parameter `{name}`")));
            } else if options.types[..index].iter().any(|earlier| earlier.0 == *name) {
                errors.push(Diagnostic::on(name, format!("`type {name}` is given twice")));
            }
        }
        let mut arguments = Vec::new();
        for parameter in &input.generics.params {
            let argument = match parameter {
                GenericParam::Lifetime(it) => it.lifetime.to_token_stream(),
                GenericParam::Type(it) => {
                    match options.types.iter().find(|given| given.0 == it.ident) {
                        Some((_, ty)) => ty.to_token_stream(),
                        None => {
                            let error = Diagnostic::on(
                                &it.ident,
                                format!("`{}` needs a concrete type", it.ident),
                            );
                            errors
                                .push(error.help(format!("add `#[logos(type {} = …)]`", it.ident)));
                            quote!(())
                        }
                    }
                }
                GenericParam::Const(it) => {
                    let (name, ty) = (&it.ident, &it.ty);
                    parameters.extend(quote!(, const #name: #ty));
                    name.to_token_stream()
                }
            };
            arguments.push(if options.lifetime.is_none() {
                with_lifetime(argument, &lifetime)
            } else {
                argument
            });
        }
        let name = &input.ident;
        Self { parameters, lifetime, ty: quote!(#name<#(#arguments),*>) }
    }
}

/// What a list in angle brackets belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Type,
    /// A bound of a trait object.
    Trait,
    /// A `for`.
    Binder,
}

/// `ty` with `lifetime` in place of each of its own, the elided ones of references included. As in
/// logos, a `'static` among the bounds of a trait object stays, and so does what a `for` declares.
fn with_lifetime(ty: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let is_punct =
        |token: &TokenTree, c| matches!(token, TokenTree::Punct(it) if it.as_char() == c);
    let (mut tokens, mut out) = (ty.into_iter().peekable(), TokenStream::new());
    // The owner of each open list, and that of a list which would open here.
    let (mut lists, mut owner) = (Vec::new(), Owner::Type);
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_lifetime(group.stream(), lifetime))
                    .to_tokens(&mut out);
                continue;
            }
            TokenTree::Ident(word) if word == "dyn" => owner = Owner::Trait,
            TokenTree::Ident(word) if word == "for" => owner = Owner::Binder,
            TokenTree::Punct(sign) => match sign.as_char() {
                '+' => owner = Owner::Trait,
                '<' => lists.push(std::mem::replace(&mut owner, Owner::Type)),
                ',' => owner = Owner::Type,
                // This is `->`, whose `>` closes no list.
                '-' => {
                    out.extend([token].into_iter().chain(tokens.next()));
                    owner = Owner::Type;
                    continue;
                }
                '>' => _ = lists.pop(),
                '&' => {
                    tokens.next_if(|next| is_punct(next, '\'')).and_then(|_| tokens.next());
                    out.extend(quote!(&#lifetime));
                    continue;
                }
                '\'' => {
                    let name = tokens.next();
                    let is_static = matches!(&name, Some(TokenTree::Ident(it)) if it == "static");
                    let is_bound = owner == Owner::Trait || lists.last() == Some(&Owner::Trait);
                    match is_static && is_bound || lists.last() == Some(&Owner::Binder) {
                        true => out.extend([token].into_iter().chain(name)),
                        false => lifetime.to_tokens(&mut out),
                    }
                    continue;
                }
                _ => {}
            },
            _ => {}
        }
        token.to_tokens(&mut out);
    }
    out
}
