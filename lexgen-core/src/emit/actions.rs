//! Emits what happens after a match: a callback, and the making of a token.

use lexgen_automata::analysis::automaton::Automaton;
use lexgen_automata::analysis::groups::Finders;
use lexgen_automata::ir::grammar::{Capture, RuleId};
use lexgen_automata::ir::id::Id;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::constants::Constant;
use super::names::{RuleNames, local, number};
use super::paths::Paths;
use super::plain::plain_method;
use crate::front::attributes::{Definition, Field, Reading, Variant};
use crate::front::callback::{Callback, Closure, Form};
use crate::front::diagnostic::Diagnostic;

/// The methods `Lexer::__plain` and `Lexer::__act`.
pub(super) fn methods(
    definition: &Definition,
    automaton: &Automaton,
    names: &RuleNames,
    paths: &Paths,
) -> TokenStream {
    let actions = Actions { paths, scanner: local("scanner", Span::call_site()) };
    let Paths { rt, library, module, lifetime, error, .. } = paths;
    let (scanner, slot) = (&actions.scanner, local("slot", Span::call_site()));

    let active = names.acting(&definition.grammar);
    let has_actions = !active.is_empty() || definition.eof.or(definition.unmatched).is_some();
    let arm = |id: RuleId| {
        let (code, rule, action) =
            (names.pattern(id, module), &definition.grammar.rules[id], &definition.actions[id]);
        let variant = action.variant.map(|variant| &definition.variants[variant]);
        let reading = action.reading.as_ref();
        let token = match (&action.callback, variant) {
            (Some(callback), _) => actions.call(callback, variant),
            (None, Some(variant)) if rule.captures.is_empty() => {
                actions.construct(variant, reading)
            }
            (None, Some(variant)) => {
                let earlier = definition.grammar.rules.iter().take(id.index());
                let index = earlier.filter(|it| !it.captures.is_empty()).count();
                let code = local("rule", Span::call_site());
                let is_unclosed =
                    names.unclosed(id).next().map_or(quote!(false), |it| quote!(#code == #it));
                let index = number(index);
                let groups = (quote!(#index, #is_unclosed), &automaton.finders[id]);
                actions.capture(variant, &rule.captures, groups, reading)
            }
            (None, None) => {
                return match &rule.rejection {
                    Some(message) => {
                        quote!(#code => #rt::refuse(#slot, &#message, #rt::span(#scanner)),)
                    }
                    None => quote!(#code => #rt::Outcome::Dropped,),
                };
            }
        };
        quote!(#code => #rt::emit(#slot, #token),)
    };
    let rule_arms = active.into_iter().map(arm);
    // The engine drops these matches itself. This keeps their variants from counting as dead code.
    let silent =
        definition.actions.entries().filter(|&(id, _)| definition.grammar.rules[id].is_silent());
    let idle_arms = silent.filter_map(|(_, action)| {
        let call =
            actions.call(action.callback.as_ref()?, Some(&definition.variants[action.variant?]));
        Some(quote!(_ if false => #rt::emit(#slot, #call),))
    });
    let special = [(quote!(EOF), definition.eof), (quote!(UNMATCHED), definition.unmatched)];
    let special_arms = special.into_iter().filter_map(|(code, variant)| {
        let token = actions.construct(&definition.variants[variant?], None);
        Some(quote!(#rt::#code => #rt::emit(#slot, #token),))
    });

    let rule = local("rule", Span::call_site());
    let arms = quote!(#(#rule_arms)* #(#special_arms)* #(#idle_arms)*);
    let bare_name =
        |id| Some(&definition.variants[id]).filter(|it| it.fields.is_empty()).map(|it| &it.ident);
    let plain_method = plain_method(&quote!(__plain), &definition.grammar, &bare_name, names, rt);
    let act = (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __act(
                #scanner: &mut #library::Scanner<#lifetime, Self>,
                #rule: ::core::primitive::u32,
                #slot: &mut impl #rt::Sink<Self, #error>,
            ) -> #rt::Outcome {
                use #rt::strategies::*;
                match #rule { #arms _ => #rt::Outcome::Dropped }
            }
        }
    });
    let diagnosis = diagnosis_method(definition, names, paths);
    let has_callbacks = definition.grammar.rules.iter().any(|rule| rule.has_callback);
    quote! {
        const __HAS_ACTIONS: ::core::primitive::bool = #has_actions;
        const __HAS_CALLBACKS: ::core::primitive::bool = #has_callbacks;
        #plain_method

        #act
        #diagnosis
    }
}

/// The method `Lexer::__diagnosis`, if any rule has `diagnose`.
fn diagnosis_method(
    Definition { grammar, .. }: &Definition,
    names: &RuleNames,
    Paths { rt, module, .. }: &Paths,
) -> Option<TokenStream> {
    let arms = TokenStream::from_iter(grammar.rules.entries().filter_map(|(id, rule)| {
        let (message, code) = (rule.diagnosis.as_ref()?, names.pattern(id, module));
        Some(quote!(#code => &#message,))
    }));
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __diagnosis(
                __rule: ::core::primitive::u32,
            ) -> ::core::option::Option<&'static &'static ::core::primitive::str> {
                #rt::Some(match __rule { #arms _ => return #rt::None })
            }
        }
    })
}

/// A rule's `radix` or `unescape`, if it has one.
type OwnReading<'a> = Option<&'a (Ident, Reading)>;

struct Actions<'a> {
    paths: &'a Paths,
    scanner: Ident,
}

impl Actions<'_> {
    /// The variant, with the lexeme in its field if it has one.
    fn construct(&self, variant: &Variant, reading: OwnReading<'_>) -> TokenStream {
        let name = &variant.ident;
        let Some(Field { member, ty }) = variant.fields.first() else {
            return quote!(Self::#name {});
        };
        let (rt, scanner) = (&self.paths.rt, &self.scanner);
        let value = match reading {
            Some(reading) => self.read(ty, reading, quote!(#rt::whole(#scanner))),
            None => self.convert(ty, quote!(#scanner.slice())),
        };
        quote!(Self::#name { #member: #value })
    }

    /// The variant, with one of `captures` in each field. `subject` tells `groups` of the token.
    fn capture(
        &self,
        variant: &Variant,
        captures: &[Capture],
        (subject, finders): (TokenStream, &Finders),
        reading: OwnReading<'_>,
    ) -> TokenStream {
        let (rt, scanner) = (&self.paths.rt, &self.scanner);
        let [groups, registers, text, part] =
            ["groups", "registers", "text", "part"].map(|it| local(it, Span::call_site()));
        let mut named = (0..).map(number);
        let fields = variant.fields.iter().zip(captures).map(|(field, capture)| {
            let span = match capture {
                Capture::Body => quote!(#rt::Some(#groups.body.start..#groups.body.end)),
                Capture::Group(_) => {
                    let index = named.next();
                    quote!(#groups.get(#index))
                }
            };
            let member = &field.member;
            let value = |ty, part: TokenStream| match reading {
                Some(reading) => self.read(ty, reading, part),
                None => self.convert(ty, quote!(&#text[#part])),
            };
            let Some(ty) = field.optional() else {
                let value = value(&field.ty, quote!(#span.unwrap_or(0..0)));
                return quote!(#member: #value);
            };
            let value = value(ty, quote!(#part));
            quote!(#member: match #span { #rt::Some(#part) => #rt::Some(#value), #rt::None => #rt::None })
        });
        let slice = reading.is_none().then(|| quote!(let #text = #scanner.slice();));
        let (name, count) = (&variant.ident, self.register_count(finders));
        quote!({
            let mut #registers = [0; #count];
            #slice
            let #groups = #rt::groups(#scanner, #subject, &mut #registers);
            Self::#name { #(#fields),* }
        })
    }

    /// How many registers `finders` need. For a simulation, that depends on the run time's features.
    fn register_count(&self, finders: &Finders) -> TokenStream {
        let rt = &self.paths.rt;
        let counts = finders.closer.iter().chain([&finders.fields]).map(|finder| {
            let Some(nfa) = finder.nfa() else {
                return number(finder.registers()).into_token_stream();
            };
            let size = nfa.size.constant();
            quote!(({ use #rt as rt; #size.registers() }))
        });
        quote!(#(#counts)+*)
    }

    /// A value of `ty` that is made of `text`. An error has the span of the whole token.
    fn convert(&self, ty: &Type, text: TokenStream) -> TokenStream {
        let span = Span::call_site().located_at(ty.span());
        let (rt, scanner) = (respan(&self.paths.rt, span), &self.scanner);
        let reader = quote_spanned!(span=> (&&&&&#rt::FieldProbe::<#ty, _>::of(#rt::source(#scanner))).__lexgen_reader());
        self.or_fail(quote!(#reader(#text, #rt::span(#scanner))))
    }

    /// A value of `ty` that `reading` makes of a `part` of the token. rustc reports a type that does
    /// not fit at the option.
    fn read(
        &self,
        ty: &Type,
        (option, reading): &(Ident, Reading),
        part: TokenStream,
    ) -> TokenStream {
        let span = Span::call_site().located_at(option.span());
        let (rt, scanner, ty) =
            (respan(&self.paths.rt, span), &self.scanner, respan(&quote!(#ty), span));
        match reading {
            Reading::Radix(radix) => {
                let radix = number(*radix as usize);
                self.or_fail(
                    quote_spanned!(span=> #rt::read_radix::<_, #ty, #radix>(#scanner, #part)),
                )
            }
            Reading::Unescape(escapes) => {
                let value =
                    quote_spanned!(span=> #rt::read_unescaped::<_, #escapes, #ty>(#scanner, #part));
                let refusal =
                    Diagnostic::on(option, "`unescape` needs the feature `alloc` of lexgen")
                        .help("turn that on, or remove `unescape` and keep the text as a `&str`");
                let (value, refusal) = (self.or_fail(value), refusal.to_compile_error());
                quote!(#rt::with_alloc!(#value, #refusal))
            }
        }
    }

    /// The `Ok` value of `result`. Its error ends the action.
    fn or_fail(&self, result: TokenStream) -> TokenStream {
        let (rt, [it, slot]) =
            (&self.paths.rt, ["it", "slot"].map(|name| local(name, Span::call_site())));
        quote! {
            match #result {
                #rt::Ok(#it) => #it,
                #rt::Err(#it) => return #rt::fail(#slot, #it),
            }
        }
    }

    /// Calls `callback`. The code is located at it, so that rustc reports a wrong type there.
    fn call(&self, callback: &Callback, variant: Option<&Variant>) -> TokenStream {
        let span = Span::call_site().located_at(callback.span());
        let rt = respan(&self.paths.rt, span);
        let [scanner, it, slot] = ["scanner", "it", "slot"].map(|name| local(name, span));
        let result = match &callback.form {
            Form::Closure(closure) if takes_shared_reference(closure) => {
                quote_spanned!(span=> #rt::call_shared(#scanner, #callback))
            }
            Form::Closure(_) => quote_spanned!(span=> #rt::call(#scanner, #callback)),
            Form::Path(_) => quote_spanned!(span=> #callback(#scanner)),
            _ => quote_spanned!(span=> (#callback)(#scanner)),
        };
        let (ty, own) = match variant.map(|variant| (&variant.ident, &variant.fields[..])) {
            Some((name, [Field { member, ty }])) => {
                (quote!(#ty), quote_spanned!(span=> Self::#name { #member: #it }))
            }
            Some((_, [_, _, ..])) => {
                (quote!(#rt::SeveralFields), quote_spanned!(span=> #rt::whole_token(#it)))
            }
            Some((name, [])) => {
                (quote!(()), quote_spanned!(span=> { #rt::no_value(#it); Self::#name {} }))
            }
            None => (
                quote!(()),
                quote_spanned!(span=> { #rt::no_value(#it); return #rt::Outcome::Dropped }),
            ),
        };
        let (error, convert) = (&self.paths.error, local("convert", span));
        quote_spanned! {span=> {
            let #it = #result;
            match (&&&&&#rt::OutcomeProbe::<_, #ty, Self>::of(&#it)).__lexgen_decide(#it) {
                #rt::Decision::Value(#it) => #own,
                #rt::Decision::Token(#it) => #it,
                #rt::Decision::Skip => return #rt::Outcome::Dropped,
                #rt::Decision::Reject => return #rt::reject(#slot, #rt::span(#scanner)),
                #rt::Decision::Fail(#it) => {
                    let #convert = (&&&&&&&#rt::ErrorProbe::<_, #error>::of(&#it)).__lexgen_converter();
                    return #convert(#it, #rt::span(#scanner)).report(#scanner, #slot);
                }
            }
        }}
    }
}

fn takes_shared_reference(closure: &Closure) -> bool {
    matches!(closure.ty.as_deref(), Some(Type::Reference(reference)) if reference.mutability.is_none())
}

/// `tokens`, reported at `span` but resolved as before.
fn respan(tokens: &TokenStream, span: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.clone().into_iter().map(relocate).collect()
}
