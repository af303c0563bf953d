//! Emits the quick path: the shortcuts, and the routines that they lead to.

use lexgen_automata::ir::grammar::EntryId;
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::unit::{Unit, UnitKind, UnitSet};
use lexgen_automata::plan::direct::routines::BytesByMode;
use lexgen_automata::plan::direct::run::Run;
use lexgen_automata::plan::direct::{Direct, Routine, RoutineId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bytes::{ByteItems, byte};
use super::marking;
use super::names::{ident, number};
use super::short;
use super::states::{self, Subject, by_entry};

/// A routine as it is printed. A later one takes a first byte from an earlier one.
struct Function {
    name: Ident,
    first_bytes: BytesByMode,
    body: TokenStream,
}

impl Function {
    /// The constant for its place among the routines. A plain number costs rustc next to nothing.
    fn index(&self) -> Ident {
        ident(&self.name.to_string().to_ascii_uppercase())
    }
}

/// The members of `Rules` that the quick path uses, and the items that they refer to.
pub(super) fn quick_path(subject: Subject<'_>) -> (TokenStream, TokenStream) {
    let (plan, mut bytes) = (subject.plan, ByteItems::default());
    let mut functions = vec![blanks(subject, &mut bytes), stray(subject), wide_stray(subject)];
    match &plan.direct {
        Some(direct) => functions.extend(direct_code(subject, direct, &mut bytes)),
        None => functions.push(Function {
            name: ident("read_by_tables"),
            first_bytes: plan.shortcuts.iter().map(|it| it.others.clone()).collect(),
            body: quote!(rt::walk_tables::<Rules>(text, start, carry)),
        }),
    }

    let names: Vec<_> = functions.iter().map(|it| &it.name).collect();
    let padded = names.iter().cycle().take(names.len().next_power_of_two());
    let (constants, indices) =
        (functions.iter().map(Function::index), (0..names.len()).map(number));
    let bodies = functions.iter().map(|it| &it.body);
    let shortcuts = shortcuts(subject, &functions);
    let mark = plan.direct.as_ref().and_then(|direct| marking::method(direct, &mut bytes));
    let members = quote! {
        const SHORTCUTS: &'static [rt::Shortcuts] = &[#(#shortcuts),*];
        const ROUTINES: &'static [rt::Routine] = &[#(#padded),*];
        #mark
    };
    let byte_items = bytes.finish();
    // Inlined into a short routine, another would bring back the registers that it is there to spare.
    let items = quote! {
        #(const #constants: usize = #indices;)*
        #(
            #[inline(never)]
            fn #names(text: rt::Text<'_>, start: usize, carry: &mut rt::Carry) -> (u32, usize) { #bodies }
        )*
        #byte_items
    };
    (members, items)
}

/// The table of leads of each mode.
fn shortcuts(Subject { plan, names, .. }: Subject<'_>, functions: &[Function]) -> Vec<TokenStream> {
    let of_mode = plan.shortcuts.entries().map(|(mode, shortcuts)| {
        let space =
            UnitSet::of([Unit::from(b' ')].into_iter().filter(|&it| shortcuts.blanks.contains(it)));
        let (mut leads, mut taken) = (TokenStream::new(), UnitSet::default());
        let mut add = |bytes: &UnitSet, lead: TokenStream| {
            for &(first, last) in bytes.minus(&taken).ranges() {
                let (first, last) = (byte(first), byte(last));
                leads.extend(quote!((#first, #last, #lead),));
            }
            taken = taken.union(bytes);
        };
        add(&space, quote!(rt::Lead::SPACE));
        for &(single, rule) in &shortcuts.singles {
            let code = names.path(rule);
            add(&UnitSet::of([single]), quote!(rt::Lead::token(#code)));
        }
        for function in functions.iter().rev() {
            let index = function.index();
            add(&function.first_bytes[mode], quote!(rt::Lead::routine(#index)));
        }
        quote!(rt::Shortcuts::new(&[#leads]))
    });
    let padding = std::iter::repeat(quote!(rt::Shortcuts::new(&[])));
    of_mode.chain(padding).take(plan.shortcuts.len().next_power_of_two()).collect()
}

fn direct_code(subject: Subject<'_>, direct: &Direct, bytes: &mut ByteItems) -> Vec<Function> {
    let (finishers, mut names) = (states::finishers(subject), IdVec::<RoutineId, _>::default());
    let function = |(id, (first_bytes, routine)): (RoutineId, &(BytesByMode, Routine))| {
        let (name, body) = match routine {
            Routine::States(dispatch, layout) => {
                let first = dispatch.first_states()[0];
                let is_copy = first.index() >= subject.plan.dfa.states.len();
                let next = direct.states[first].arms.first().filter(|_| is_copy);
                let name = subject.name(next.map_or(first, |arm| arm.target));
                (name, states::body(subject, &direct.states, (dispatch, layout), &finishers, bytes))
            }
            Routine::Short(it, rest) => (
                subject.names.of(it.rule()),
                short::body(subject, it, &names[*rest], &finishers, bytes),
            ),
        };
        let size = if matches!(routine, Routine::Short(..)) { "short_" } else { "" };
        let name = ident(&format!("read_{size}{name}_{id}"));
        names.push(name.clone());
        Function { name, first_bytes: first_bytes.clone(), body }
    };
    direct.routines.entries().map(function).collect()
}

/// The routine for a byte that has no other lead.
fn stray(Subject { plan, .. }: Subject<'_>) -> Function {
    Function {
        name: ident("read_stray"),
        first_bytes: IdVec::filled(UnitSet::default(), plan.shortcuts.len()),
        body: quote!((rt::UNMATCHED, start + 1)),
    }
}

/// The routine for a wide character that no other takes, and for the end of the text.
fn wide_stray(Subject { grammar, plan, .. }: Subject<'_>) -> Function {
    let wide = UnitSet::new((grammar.unit_kind == UnitKind::Text).then_some((0x80, 0xFF)));
    Function {
        name: ident("read_wide_stray"),
        first_bytes: IdVec::filled(wide, plan.shortcuts.len()),
        body: quote!(rt::wide_stray(text, start)),
    }
}

/// The routine for the blanks but the space. It goes on to the match after them.
fn blanks(Subject { grammar, plan, .. }: Subject<'_>, bytes: &mut ByteItems) -> Function {
    let mut sets: Vec<(&UnitSet, Vec<EntryId>)> = Vec::new();
    for (entry, &(mode, _)) in grammar.entries().entries() {
        let blanks = &plan.shortcuts[mode].blanks;
        match sets.iter_mut().find(|it| it.0 == blanks) {
            Some((_, entries)) => entries.push(entry),
            None => sets.extend((!blanks.is_empty()).then(|| (blanks, vec![entry]))),
        }
    }
    let end = by_entry(
        sets.iter()
            .map(|(blanks, entries)| {
                let end = match Run::new((*blanks).clone()).vector {
                    Some(test) => {
                        let stops = bytes.stops(&test, "blank");
                        quote!(carry.guess.pass(text, at, #stops))
                    }
                    None => quote!(at),
                };
                (&entries[..], end)
            })
            .collect::<Vec<_>>(),
    );
    Function {
        name: ident("read_blanks"),
        first_bytes: plan.shortcuts.iter().map(|it| it.blanks.clone()).collect(),
        body: if sets.is_empty() {
            quote!((rt::NONE, start))
        } else {
            quote!(text.prefetch(start); let at = start + 1; rt::after_blanks::<Rules>(text, #end, carry))
        },
    }
}
