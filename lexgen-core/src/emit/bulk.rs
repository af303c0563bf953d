//! Prints the tables of the bulk scanner.

use lexgen_automata::ir::id::Id;
use lexgen_automata::plan::bulk::BulkPlan;
use lexgen_engine::tables::{Bulk, Cuts};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::keywords;
use super::names::number;
use super::tables::TablePrinter;

/// The constant `BULK`.
pub(super) fn constant(plan: &BulkPlan, printer: &mut TablePrinter) -> TokenStream {
    let Bulk { mode, cuts, hash, lookup } = plan.tables();
    let Cuts { blanks, after_blanks, runs, inner, pairs } = cuts;
    let table = |bytes: [u8; 16]| {
        let bytes = Literal::byte_string(&bytes);
        quote!(*#bytes)
    };
    let [blanks, after_blanks, inner] = [blanks, after_blanks, inner].map(table);
    let (runs, pairs) = (runs.map(table), pairs.map(table));
    let (mode, hash) = (number(mode.index()), keywords::hash(hash));
    let lookup = printer.bytes("BULK_LOOKUP", lookup.0);
    quote! {
        const BULK: ::core::option::Option<&'static rt::Bulk<'static>> = Some(&rt::Bulk {
            mode: rt::ModeId(#mode),
            cuts: rt::Cuts {
                blanks: #blanks,
                after_blanks: #after_blanks,
                runs: [#(#runs),*],
                inner: #inner,
                pairs: [#(#pairs),*],
            },
            hash: #hash,
            lookup: rt::Lookup(#lookup),
        });
    }
}
