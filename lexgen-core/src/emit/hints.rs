//! Makes rustc name the fix for a misused flag that was taken for a callback.
//!
//! Right after a pattern, `nested` may be the name of a function. If there is no such function,
//! rustc points to any other of that name, and so shows the name of its module.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::front::attributes::Definition;

const HINTS: [(&str, &str); 3] = [
    ("captures", "needs_a_named_group_and_a_field"),
    ("nested", "needs_until"),
    ("match_case", "needs_ignore_case_on_the_enum"),
];

/// A module for each flag that is also the name of a callback.
pub(super) fn hints(definition: &Definition) -> TokenStream {
    let is_callback = |name: &str| {
        let mut callbacks = definition.actions.iter().filter_map(|action| action.callback.as_ref());
        callbacks.any(|it| it.is_path(&[name]))
    };
    let modules = HINTS.iter().filter(|it| is_callback(it.0)).map(|(flag, fix)| {
        let owner = definition.ident.to_string().replace("r#", "");
        let (module, flag) =
            (format_ident!("in_{owner}_the_flag_{flag}_{fix}"), format_ident!("{flag}"));
        quote!(mod #module { fn #flag() {} })
    });
    modules.collect()
}
