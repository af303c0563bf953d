//! The numbers and names by which generated code refers to rules.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::grammar::{Grammar, RuleId};
use crate::id::{Id, IdVec};
use crate::sorted::SortedSet;

/// The code of a silent skip. The run time defines it, and those below [`FIRST_RULE_CODE`].
const SKIP_CODE: usize = 1;
const FIRST_RULE_CODE: usize = 4;

/// A distinct snake-case name and a code for each rule.
#[derive(Debug)]
pub struct RuleNames {
    names: IdVec<RuleId, String>,
    is_silent: IdVec<RuleId, bool>,
}

impl RuleNames {
    /// Names the rules after their variants.
    pub fn new(grammar: &Grammar) -> Self {
        let mut taken = SortedSet::default();
        let names = grammar.rules.entries().map(|(id, rule)| {
            let mut name = words(&rule.name).join("_");
            if !name.is_ascii() || !name.starts_with(char::is_alphabetic) {
                name = "rule".into();
            }
            while !taken.insert(name.clone()) {
                name = format!("{name}_{id}");
            }
            name
        });
        Self {
            names: names.collect(),
            is_silent: grammar.rules.iter().map(|rule| rule.is_silent()).collect(),
        }
    }

    /// The name of `rule`.
    pub fn of(&self, rule: RuleId) -> &str {
        &self.names[rule]
    }

    /// The number by which the scanner reports `rule`.
    pub fn code(&self, rule: RuleId) -> usize {
        if self.is_silent[rule] { SKIP_CODE } else { FIRST_RULE_CODE + rule.index() }
    }

    /// The lowest number that is no rule's code.
    pub fn code_count(&self) -> usize {
        FIRST_RULE_CODE + self.names.len()
    }

    /// The constant that holds the code of `rule`, as a path from the automaton's module.
    pub fn path(&self, rule: RuleId) -> TokenStream {
        let name = self.constant(rule);
        if self.is_silent[rule] { quote!(rt::SKIP) } else { quote!(rule::#name) }
    }

    /// The module of those constants.
    pub fn module(&self) -> TokenStream {
        let constants = self.names.ids().filter(|&rule| !self.is_silent[rule]).map(|rule| {
            let (name, code) = (self.constant(rule), number(self.code(rule)));
            quote!(pub const #name: u32 = #code;)
        });
        quote!(pub mod rule { #(#constants)* })
    }

    fn constant(&self, rule: RuleId) -> Ident {
        ident(&self.names[rule].to_ascii_uppercase())
    }
}

/// The lower-case words of a camel-case name: `HTMLTag` has `html` and `tag`.
pub fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for piece in name.split('_') {
        let chars: Vec<char> = piece.chars().collect();
        let starts_word = |at: usize| {
            let next_is_lower = chars.get(at + 1).is_some_and(|next| next.is_lowercase());
            chars[at].is_uppercase() && (!chars[at - 1].is_uppercase() || next_is_lower)
        };
        let mut start = 0;
        for end in (1..=chars.len()).filter(|&end| end == chars.len() || starts_word(end)) {
            words.push(String::from_iter(&chars[start..end]).to_lowercase());
            start = end;
        }
    }
    words
}

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn hex(value: u64) -> TokenStream {
    format!("{value:#x}").parse().expect("a hexadecimal number is a token")
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_split_into_words() {
        for (name, words) in [
            ("StringLiteral", "string literal"),
            ("HTMLTag", "html tag"),
            ("Utf8Char", "utf8 char"),
            ("L_PAREN", "l paren"),
            ("X", "x"),
            ("__", ""),
        ] {
            assert_eq!(super::words(name).join(" "), words);
        }
    }
}
