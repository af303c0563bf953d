//! Emits the fast path: the first-byte tables, and the routines that they name.

use lexgen_automata::ir::grammar::ModeId;
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::unit::{Unit, UnitSet};
use lexgen_automata::plan::direct::routines::BytesByMode;
use lexgen_automata::plan::direct::run::Run;
use lexgen_automata::plan::direct::{Direct, Routine, RoutineId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::bytes::{ByteItems, byte};
use super::names::{ident, number};
use super::states::{self, Subject};
use super::{marking, short};

/// A routine as it is printed. A later one takes a first byte from an earlier one.
struct Function {
    name: Ident,
    first_bytes: BytesByMode,
    body: TokenStream,
}

impl Function {
    /// The constant for its place among the routines. A bare number costs rustc next to nothing.
    fn index(&self) -> Ident {
        ident(&self.name.to_string().to_ascii_uppercase())
    }
}

/// The members of `Rules` that the fast path uses, and the items that they refer to.
pub(super) fn fast_path(subject: Subject<'_>) -> (TokenStream, TokenStream) {
    let (plan, mut bytes) = (subject.plan, ByteItems::default());
    let end_of_blanks = end_of_blanks(subject, &mut bytes);
    let mut functions = shared_routines(subject);
    functions.extend(plan.direct.iter().flat_map(|it| direct_code(subject, it, &mut bytes)));

    let names: Vec<_> = functions.iter().map(|it| &it.name).collect();
    let (constants, indices) =
        (functions.iter().map(Function::index), (0..names.len()).map(number));
    let bodies = functions.iter().map(|it| &it.body);
    let tables = plan.first_bytes.ids().map(|mode| first_byte_table(subject, mode, &functions));
    let room = number(plan.first_bytes.len().next_power_of_two());
    let mark = plan.direct.as_ref().and_then(|direct| marking::method(direct, &mut bytes));
    let members = quote! {
        const FIRST_BYTES: &'static [rt::FirstByteTable] = &rt::FirstByteTable::of_modes::<#room>(&[#(#tables),*]);
        const ROUTINES: &'static [rt::Routine] = &[#(#names),*];
        #end_of_blanks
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

fn space() -> UnitSet {
    UnitSet::of([Unit::from(b' ')])
}

fn first_byte_table(
    Subject { plan, names, .. }: Subject<'_>,
    mode: ModeId,
    functions: &[Function],
) -> TokenStream {
    let (mut ranges, mut taken) = (TokenStream::new(), UnitSet::default());
    let mut add = |bytes: &UnitSet, cell: TokenStream| {
        for &(first, last) in bytes.minus(&taken).ranges() {
            let (first, last) = (byte(first), byte(last));
            ranges.extend(quote!((#first, #last, rt::FirstByte::#cell),));
        }
        taken = taken.union(bytes);
    };
    add(&plan.first_bytes[mode].blanks.intersection(&space()), quote!(SPACE));
    for &(only, rule) in &plan.first_bytes[mode].whole {
        let code = names.path(rule);
        add(&UnitSet::of([only]), quote!(whole(#code)));
    }
    for function in functions.iter().rev() {
        let index = function.index();
        add(&function.first_bytes[mode], quote!(routine(#index)));
    }
    quote!(&[#ranges])
}

/// The engine's own routines that some byte leads to.
fn shared_routines(Subject { plan, .. }: Subject<'_>) -> Vec<Function> {
    let modes = || plan.first_bytes.iter();
    let mut functions = vec![Function {
        name: ident("read_blanks"),
        first_bytes: modes().map(|it| it.blanks.minus(&space())).collect(),
        body: quote!(rt::blanks::<Rules>(text, start, carry)),
    }];
    functions.extend(plan.direct.is_none().then(|| Function {
        name: ident("read_by_tables"),
        first_bytes: modes().map(|it| it.others.clone()).collect(),
        body: quote!(rt::walk_tables::<Rules>(text, start, carry)),
    }));
    functions.retain(|it| it.first_bytes.iter().any(|bytes| !bytes.is_empty()));
    functions
}

fn direct_code(subject: Subject<'_>, direct: &Direct, bytes: &mut ByteItems) -> Vec<Function> {
    let finishers = states::finishers(subject);
    // What the tokens of each routine are like, and its name.
    let mut named = IdVec::<RoutineId, (&str, Ident)>::default();
    let function = |(id, (first_bytes, routine)): (RoutineId, &(BytesByMode, Routine))| {
        let (token, size, body) = match routine {
            Routine::States(dispatch, layout) => {
                let first = dispatch.first_states()[0];
                let is_copy = first.index() >= subject.plan.dfa.states.len();
                let next = direct.states[first].arms.first().filter(|_| is_copy);
                let token = subject.name(next.map_or(first, |arm| arm.target));
                (
                    token,
                    "",
                    states::body(subject, &direct.states, (dispatch, layout), &finishers, bytes),
                )
            }
            Routine::Short(it, rest) => {
                let (like, rest) = &named[*rest];
                let token = it.first.rule.map_or(*like, |rule| subject.names.of(rule));
                (token, "short_", short::body((it, token), rest, subject.names, &finishers, bytes))
            }
        };
        let name = ident(&format!("read_{size}{token}_{id}"));
        named.push((token, name.clone()));
        Function { name, first_bytes: first_bytes.clone(), body }
    };
    direct.routines.entries().map(function).collect()
}

/// The method `Rules::end_of_blanks`, if there are any.
fn end_of_blanks(Subject { plan, .. }: Subject<'_>, bytes: &mut ByteItems) -> Option<TokenStream> {
    let mut sets: Vec<(&UnitSet, Vec<_>)> = Vec::new();
    for (mode, first_bytes) in plan.first_bytes.entries().filter(|it| !it.1.blanks.is_empty()) {
        match sets.iter_mut().find(|it| *it.0 == first_bytes.blanks) {
            Some((_, modes)) => modes.push(number(mode.index())),
            None => sets.push((&first_bytes.blanks, vec![number(mode.index())])),
        }
    }
    let mut run = |blanks: &UnitSet| {
        let run = Run::new(blanks.clone());
        let Some(test) = &run.vector else { return bytes.run(&run, "blank") };
        let (members, stops) = (bytes.set(blanks, "blank"), bytes.stops(test, "blank"));
        quote!(carry.guess.run(text, at, #members, #stops))
    };
    let mut end = run(sets.pop()?.0);
    if !sets.is_empty() {
        let (runs, modes): (Vec<_>, Vec<_>) = sets.into_iter().map(|it| (run(it.0), it.1)).unzip();
        end = quote!(match carry.mode.0 { #(#(#modes)|* => #runs,)* _ => #end });
    }
    Some(quote! {
        #[inline(always)]
        fn end_of_blanks(text: rt::Text<'_>, at: usize, carry: &mut rt::Carry) -> usize { #end }
    })
}
