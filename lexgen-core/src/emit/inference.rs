//! What the syntax of a closure says about its type.
//!
//! A callback may return many types, so rustc has no expected one to infer from. These are the
//! usual ways to write a closure that would need one.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, ExprClosure, Pat, ReturnType, Stmt, Type};

/// The part of its return type that a closure leaves open.
#[derive(Clone, Copy, Debug)]
pub(super) enum OpenType {
    /// It ends in a conversion that names no target, such as `.into()`.
    Whole,
    /// It ends in `Ok(..)`, and only `?` can fail in it.
    Error,
    /// It ends in `Err(..)`.
    OkValue,
    /// It ends in `None`.
    SomeValue,
}

pub(super) fn takes_shared_reference(closure: &ExprClosure) -> bool {
    let Some(Pat::Type(typed)) = closure.inputs.first() else { return false };
    matches!(&*typed.ty, Type::Reference(reference) if reference.mutability.is_none())
}

pub(super) fn open_type(closure: &ExprClosure) -> Option<OpenType> {
    let says = |word| mentions(closure.body.to_token_stream(), &|name| name == word);
    let is_named = |expr: &Expr, name| matches!(expr, Expr::Path(path) if path.path.is_ident(name));
    match tail(&closure.body) {
        _ if !matches!(closure.output, ReturnType::Default) || says("return") => None,
        Expr::Call(call) if is_named(&call.func, "Ok") && !says("Err") => Some(OpenType::Error),
        Expr::Call(call) if is_named(&call.func, "Err") => Some(OpenType::OkValue),
        last if is_named(last, "None") => Some(OpenType::SomeValue),
        last => is_open_conversion(last).then_some(OpenType::Whole),
    }
}

/// The expression that gives a block its value.
fn tail(expr: &Expr) -> &Expr {
    match expr {
        Expr::Block(block) => match block.block.stmts.last() {
            Some(Stmt::Expr(last, None)) => tail(last),
            _ => expr,
        },
        _ => expr,
    }
}

fn is_open_conversion(expr: &Expr) -> bool {
    let unwrapped = receiver(expr, &["unwrap", "expect", "unwrap_or_default"]);
    receiver(expr, &["into", "collect"])
        .or_else(|| receiver(unwrapped?, &["parse", "try_into"]))
        .is_some()
}

/// What `expr` calls one of `methods` on, without naming a type.
fn receiver<'a>(expr: &'a Expr, methods: &[&str]) -> Option<&'a Expr> {
    let Expr::MethodCall(call) = expr else { return None };
    let is_listed = methods.iter().any(|method| call.method == method);
    (is_listed && call.turbofish.is_none()).then_some(&call.receiver)
}

/// Whether `tokens` hold an identifier for which `is_wanted`.
pub(super) fn mentions(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_wanted(&ident),
        TokenTree::Group(group) => mentions(group.stream(), is_wanted),
        _ => false,
    })
}
