//! Emits the impl of `Logos`, around lexgen's automaton.

use std::collections::BTreeSet;

use lexgen_core::alphabet::Alphabet;
use lexgen_core::emit::names::RuleNames;
use lexgen_core::emit::{self, Emitter, PlainRule, local, ungroup};
use lexgen_core::id::{Id, IdVec};
use lexgen_core::plan::{Plan, Preferences};
use lexgen_core::unit::Input;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Path, parse_quote};

use crate::attributes::{Definition, Rule};
use crate::generics::Header;
use crate::rules::Compiled;

/// As many dead ends as the run time's `Lexer` has room for.
const MAX_LINGERING: usize = 511;

/// The whole output. Without `compiled`, it is an impl that only keeps errors from cascading.
pub fn lexer(
    definition: &Definition,
    header: &Header,
    compiled: Option<&Compiled<'_>>,
) -> TokenStream {
    let options = &definition.options;
    let library = options.library.clone().unwrap_or_else(|| parse_quote!(::logos));
    let writer =
        Writer { definition, lexer: local("lexer", Span::call_site()).to_token_stream(), library };
    let Writer { lexer, library, .. } = &writer;
    let (body, module) =
        compiled.map_or((quote!(#library::__private::None), quote!()), |it| writer.scanner(it));

    let Header { parameters, lifetime, ty } = header;
    let extras = options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = options.error.as_ref().map_or(quote!(()), |(ty, _)| ty.to_token_stream());
    let source = match options.is_utf8 {
        Some(false) => quote!([::core::primitive::u8]),
        _ => quote!(::core::primitive::str),
    };
    quote! {
        const _: () = {
            #[automatically_derived]
            impl<#parameters> #library::Logos<#lifetime> for #ty {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;

                #[inline]
                fn lex(
                    #lexer: &mut #library::Lexer<#lifetime, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                    #library::internal::lex_again(#lexer)
                }

                #[inline]
                fn __next(
                    #lexer: &mut #library::Lexer<#lifetime, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                    #body
                }
            }
            #module
        };
    }
}

struct Writer<'a> {
    definition: &'a Definition,
    library: Path,
    lexer: TokenStream,
}

impl Writer<'_> {
    /// The body of `__next`, and the automaton's module.
    fn scanner(&self, compiled: &Compiled<'_>) -> (TokenStream, TokenStream) {
        let Compiled { grammar, automaton, rules } = compiled;
        let mut plan = Plan::new(grammar, automaton, Preferences::default());
        plan.lingering = plan.lingering.min(MAX_LINGERING);
        let emitter = Emitter::new(grammar, automaton, &plan);
        let library = &self.library;
        let items = emitter.automaton(&IdVec::filled(String::new(), rules.len()));
        let (import, lead_classes) =
            (emit::import_runtime(library), lead_classes(&automaton.alphabet));
        let module = quote! {
            impl #library::internal::Automaton for __lexgen_automaton::Rules {
                const LEAD_CLASSES: &'static [&'static [::core::primitive::usize]] = &[#(#lead_classes),*];
            }
            mod __lexgen_automaton { #import #items }
        };
        (self.next_item(compiled, &emitter.names), module)
    }

    /// A loop over matches, until one of them gives an item.
    fn next_item(&self, compiled: &Compiled<'_>, names: &RuleNames) -> TokenStream {
        let Self { library, lexer, .. } = self;
        let (mut plain, mut arms) = (Vec::new(), Vec::new());
        for (id, rule) in compiled.rules.entries() {
            if compiled.grammar.rules[id].is_silent() {
                continue;
            }
            let (code, token) = (names.path(id), self.token(rule));
            match &rule.variant {
                Some(variant) if !variant.has_field && rule.callback.is_none() => {
                    plain.push(PlainRule { id, variant: variant.id, token });
                }
                _ => arms.push(quote!(__lexgen_automaton::#code => #token,)),
            }
        }

        let (rt, default_error) = (quote!(#library::__private), self.default_error());
        let [code, from] = ["rule", "from"].map(|name| local(name, Span::call_site()));
        let rules = quote!(__lexgen_automaton::Rules);
        let plain = (!plain.is_empty()).then(|| {
            let token = emit::plain_token(&plain, names, &code, &quote!(break '__plain));
            quote!('__plain: { return #rt::Some(#rt::Ok(#token)); })
        });
        let mut other = quote!(match #code { #(#arms)* _ => #rt::no_such_rule() });
        if !arms.is_empty() {
            other = quote!(return #rt::Some(#rt::Ok(#other)));
        }
        quote! {
            use #library::internal::LexerInternal as _;
            loop {
                let #code = match #library::internal::advance::<#rules, _>(#lexer) {
                    #rt::Ok(#code) => #code,
                    #rt::Err(#from) => match #library::internal::advance_carefully::<#rules, _>(#lexer, #from)? {
                        #rt::STUCK => #default_error,
                        #code => #code,
                    },
                };
                #plain
                #other;
            }
        }
    }

    fn token(&self, rule: &Rule) -> TokenStream {
        let Self { library, lexer, .. } = self;
        let name = rule.variant.as_ref().map(|variant| &variant.ident);
        let has_field = rule.variant.as_ref().is_some_and(|variant| variant.has_field);
        let Some(callback) = &rule.callback else {
            return if has_field {
                quote!(Self::#name(#lexer.slice()))
            } else {
                quote!(Self::#name)
            };
        };
        let (span, result) = (Span::call_site().located_at(callback.span()), self.call(callback));
        let (internal, it, default_error) =
            (quote!(#library::internal), local("it", span), self.default_error());
        let decision = match name {
            Some(name) if has_field => {
                quote_spanned!(span=> #internal::CallbackRetVal::<_, Self>::construct(#result, Self::#name))
            }
            Some(name) => {
                quote_spanned!(span=> #internal::CallbackRetVal::<(), Self>::construct(#result, |()| Self::#name))
            }
            None => quote_spanned!(span=> #internal::SkipRetVal::<Self>::construct(#result)),
        };
        quote! {
            match #decision {
                #internal::CallbackResult::Emit(#it) => #it,
                #internal::CallbackResult::Error(#it) => return #library::__private::Some(#library::__private::Err(#it)),
                #internal::CallbackResult::DefaultError => #default_error,
                #internal::CallbackResult::Skip => continue,
            }
        }
    }

    /// An expression that returns the error for text which no rule takes.
    fn default_error(&self) -> TokenStream {
        let library = &self.library;
        let error = match &self.definition.options.error {
            Some((_, Some(callback))) => {
                let result = self.call(callback);
                quote!(::core::convert::Into::into(#result))
            }
            _ => quote!(::core::default::Default::default()),
        };
        quote!(return #library::__private::Some(#library::__private::Err(#error)))
    }

    fn call(&self, callback: &Expr) -> TokenStream {
        let Self { library, lexer, .. } = self;
        match ungroup(callback) {
            Expr::Closure(_) => quote!(#library::internal::call(#lexer, #callback)),
            Expr::Path(_) => quote!(#callback(#lexer)),
            _ => quote!((#callback)(#lexer)),
        }
    }
}

/// For each first byte from `0xC2` on, the classes of the characters that start with it.
fn lead_classes(alphabet: &Alphabet) -> Vec<TokenStream> {
    let lead = |unit| char::from_u32(unit).map_or(0, |c| c.encode_utf8(&mut [0; 4]).as_bytes()[0]);
    if alphabet.input == Input::Bytes {
        return Vec::new();
    }
    let mut by_lead = vec![BTreeSet::new(); 0xF5];
    for (class, members) in alphabet.classes.entries() {
        for byte in members.ranges().iter().flat_map(|&(first, last)| lead(first)..=lead(last)) {
            by_lead[usize::from(byte)].insert(class.index());
        }
    }
    by_lead.iter().skip(0xC2).map(|classes| quote!(&[#(#classes),*])).collect()
}
