//! The slips in a callback that can be found without its type.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, Type};

use crate::front::callback::{Callback, Form};
use crate::front::diagnostic::Diagnostic;

/// The error for a closure that takes a `Lexer<T>`, as one written for logos does.
pub(super) fn refuse_lexer_parameter(callback: &Callback) -> Option<Diagnostic> {
    let Form::Closure(closure) = &callback.form else { return None };
    let Type::Reference(reference) = closure.ty.as_deref()? else { return None };
    let Type::Path(ty) = &*reference.elem else { return None };
    let last = ty.path.segments.last().filter(|it| it.ident == "Lexer")?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    let token = list.args.iter().find(|it| matches!(it, GenericArgument::Type(_)))?;
    // Whoever imports the derive by its name imports the trait too, and so has no alias of that name.
    let is_imported = || Span::call_site().source_text().is_some_and(|it| it == "Lexer");
    let first = &ty.path.segments[0].ident;
    (first == "lexgen" || ty.path.segments.len() == 1 && is_imported()).then(|| {
        Diagnostic::on(ty, "`Lexer` is a trait: a callback takes a `Scanner`")
            .help(format!("write `&mut lexgen::Scanner<{}>`", token.to_token_stream()))
    })
}

/// The error for a closure that uses its scanner's extras in a way that `()` does not allow.
pub(super) fn refuse_extras(callback: &Callback) -> Option<Diagnostic> {
    let Form::Closure(closure) = &callback.form else { return None };
    let extras = first_use(closure.body.clone(), closure.parameter.as_ref()?)?;
    let error = Diagnostic::on(extras, "this callback uses `extras`, but the lexer has none");
    Some(error.help("give their type on the enum, as in `#[lexer(extras = usize)]`"))
}

fn first_use(tokens: TokenStream, scanner: &Ident) -> Option<Ident> {
    use TokenTree::{Group, Ident, Punct};
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is = |token: &TokenTree, sign| matches!(token, Punct(it) if it.as_char() == sign);
    for at in 0..tokens.len() {
        match &tokens[at..] {
            [Group(group), ..] => {
                if let Some(extras) = first_use(group.stream(), scanner) {
                    return Some(extras);
                }
            }
            [Ident(name), ..] if name != scanner || at > 0 && is(&tokens[at - 1], '.') => {}
            [Ident(_), _, Ident(extras), rest @ ..]
                if extras == "extras" && needs_a_value(rest) =>
            {
                return Some(extras.clone());
            }
            [Ident(_), dot, ..] if is(dot, '.') => {}
            // The name may be given to something else here.
            [Ident(_), ..] => return None,
            _ => {}
        }
    }
    None
}

/// Whether `rest` starts with a field, an index, arithmetic, or a method of collections.
fn needs_a_value(rest: &[TokenTree]) -> bool {
    use TokenTree::{Group, Ident, Literal, Punct};
    const METHODS: [&str; 8] = ["push", "pop", "insert", "get", "len", "entry", "last", "clear"];
    match rest {
        [Punct(dot), Ident(method), Group(_), ..] if dot.as_char() == '.' => {
            METHODS.iter().any(|it| method == it)
        }
        [Punct(dot), Ident(_), Punct(colon), ..]
            if (dot.as_char(), colon.as_char()) == ('.', ':') =>
        {
            false
        }
        [Punct(dot), Ident(_) | Literal(_), ..] if dot.as_char() == '.' => true,
        [Punct(sign), Literal(_), ..] => {
            sign.spacing() == Spacing::Alone && sign.as_char() == '='
                || "+-*/<>".contains(sign.as_char())
        }
        [Punct(sign), ..] => "+-*/%^".contains(sign.as_char()),
        [Group(index), ..] => index.delimiter() == Delimiter::Bracket,
        _ => false,
    }
}
