//! Finds the enum that derives `Lexer` in a Rust file.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Data, DeriveInput, Ident, ItemEnum, ItemFn, ItemMod, Meta, MetaList, Path};

use crate::cfg::{self, Configuration};
use crate::slips;

/// How deeply the brackets of a file may nest.
const MAX_NESTING: usize = 1_000;
const FROM_LOGOS: &str = "derive `Lexer`, and write `#[logos(skip \"…\")]` as `#[lexer(skip = \"…\")]`; \
    the manual's page on logos lists the other attributes";

/// An enum that derives `Lexer`.
pub struct LexerEnum {
    /// The enum, as the derive would see it.
    pub item: DeriveInput,
    /// All the lexers of the file.
    pub lexers: Vec<DeriveInput>,
    /// Whether a `cfg` has taken rules from it.
    pub lost_to_cfg: bool,
}

/// Why a file gives no such enum.
pub enum NotFound {
    /// A message, and the bytes that it is about.
    At(String, Range<usize>),
    /// The enum of this name is left out by its `cfg`.
    LeftOut(String),
    /// The lexer could be any enum of this list.
    Several(String),
    /// A message about the whole file.
    Other(String),
}

impl NotFound {
    fn at(source: &str, place: Range<usize>, what: &str, detail: &str) -> Self {
        let before = source.get(..place.start).unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        Self::At(format!("{what} at {line}:{column}: {detail}"), place)
    }

    pub(crate) fn no_lexer() -> Self {
        Self::Other("no enum derives `Lexer` (those inside macros are not seen)".into())
    }
}

/// The items of `source`.
pub(crate) fn parse(source: &str) -> Result<syn::File, NotFound> {
    let not_rust = |(message, place): (String, Range<usize>)| {
        let limit = if place.is_empty() && place.start == 0 { source.len() } else { place.end };
        let (message, place) = slips::find(source, limit).unwrap_or((message, place));
        NotFound::at(source, place, "not valid Rust", &message)
    };
    let tokens = source.parse::<TokenStream>().map_err(|error| {
        let place = error.span().byte_range();
        not_rust(slips::bad_token(source, place.start).unwrap_or((error.to_string(), place)))
    })?;
    if nests_too_deeply(tokens.clone()) {
        return Err(NotFound::Other(format!(
            "brackets nest too deeply: the limit is {MAX_NESTING}"
        )));
    }
    syn::parse2(tokens).map_err(|error| not_rust((error.to_string(), error.span().byte_range())))
}

/// The enum called `name`, or the only one that is no other's `unescape`.
pub fn lexer_enum(
    source: &str,
    name: Option<&str>,
    configuration: &Configuration,
) -> Result<LexerEnum, NotFound> {
    let mut finder = Finder {
        configuration,
        scopes: Vec::new(),
        found: Vec::new(),
        left_out: Vec::new(),
        logos: None,
    };
    finder.visit_file(&parse(source)?);

    let all = Vec::from_iter(finder.found.iter().map(|it| format!("`{}`", it.path))).join(", ");
    let lexers = Vec::from_iter(finder.found.iter().map(|it| DeriveInput::from(it.item.clone())));
    if name.is_none() && lexers.len() > 1 {
        let escapes = Vec::from_iter(lexers.iter().flat_map(names_of_escapes));
        finder.found.retain(|it| !escapes.contains(&it.item.ident));
    }
    let is_exact = |it: &Found| Some(it.path.as_str()) == name;
    let has_exact = finder.found.iter().any(is_exact);
    finder.found.retain(|it| match name {
        Some(name) if !has_exact => it.path.ends_with(&format!("::{name}")),
        _ => name.is_none() || is_exact(it),
    });
    // A lexer in a module such as `tests` is still found, unless another one is compiled.
    if finder.found.iter().any(|it| it.is_compiled) {
        finder.found.retain(|it| it.is_compiled);
    }
    let left_out = finder
        .left_out
        .iter()
        .find(|it| name.is_none_or(|name| name.rsplit("::").next() == Some(it)));
    let for_logos = |place| NotFound::at(source, place, "written for logos", FROM_LOGOS);
    Err(match (finder.found.pop(), left_out, name) {
        (None, Some(left_out), _) => NotFound::LeftOut(left_out.clone()),
        _ if all.is_empty() => finder.logos.map_or_else(NotFound::no_lexer, for_logos),
        (Some(Found { item, lost_to_cfg, .. }), ..) if finder.found.is_empty() => {
            match item.attrs.iter().find(|it| it.path().is_ident("logos")) {
                Some(options) if derive_of(&item, "Logos").is_none() => {
                    for_logos(options.path().span().byte_range())
                }
                _ => return Ok(LexerEnum { item: item.into(), lexers, lost_to_cfg }),
            }
        }
        (None, _, Some(name)) => {
            NotFound::Other(format!("no lexer is called `{name}`; there is {all}"))
        }
        _ => NotFound::Several(all),
    })
}

/// The lexers that `item` has as its `unescape`, whatever else is wrong with it.
fn names_of_escapes(item: &DeriveInput) -> Vec<Ident> {
    let Data::Enum(data) = &item.data else { return Vec::new() };
    let lists = data.variants.iter().flat_map(|it| &it.attrs).flat_map(|it| it.meta.require_list());
    let name = |list: &MetaList| {
        let mut tokens = list.tokens.clone().into_iter();
        tokens.find(|it| matches!(it, TokenTree::Ident(name) if name == "unescape"))?;
        let path = |input: ParseStream<'_>| {
            let path: Path = input.parse()?;
            input.parse::<TokenStream>().map(|_| path)
        };
        Some(path.parse2(tokens.skip(1).collect()).ok()?.segments.last()?.ident.clone())
    };
    lists.filter_map(name).collect()
}

/// The place where `item` derives the trait `name`.
fn derive_of(item: &ItemEnum, name: &str) -> Option<Range<usize>> {
    let derives = item.attrs.iter().filter(|it| it.path().is_ident("derive"));
    let mut traits = derives.flat_map(|it| cfg::arguments(&it.meta));
    Some(traits.find(|it| is_trait(it, name))?.span().byte_range())
}

/// Whether an argument of a `derive` is the trait `name`, by any path.
pub(crate) fn is_trait(derived: &Meta, name: &str) -> bool {
    derived.path().segments.last().is_some_and(|it| it.ident == name)
}

fn nests_too_deeply(tokens: TokenStream) -> bool {
    let mut open = vec![tokens.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
        if open.len() > MAX_NESTING + 1 {
            return true;
        }
    }
    false
}

struct Found {
    path: String,
    item: ItemEnum,
    lost_to_cfg: bool,
    /// Whether the `cfg`s of all that is around it hold.
    is_compiled: bool,
}

struct Finder<'a> {
    configuration: &'a Configuration,
    /// The modules and functions around the current item, each with whether its `cfg` holds.
    scopes: Vec<(String, bool)>,
    found: Vec<Found>,
    /// The lexers whose own `cfg` does not hold.
    left_out: Vec<String>,
    /// Where an enum derives `Logos`.
    logos: Option<Range<usize>>,
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        self.scopes.push((item.ident.to_string(), self.configuration.keeps(&item.attrs)));
        visit::visit_item_mod(self, item);
        self.scopes.pop();
    }

    fn visit_item_fn(&mut self, item: &ItemFn) {
        self.scopes.push((item.sig.ident.to_string(), self.configuration.keeps(&item.attrs)));
        visit::visit_item_fn(self, item);
        self.scopes.pop();
    }

    fn visit_item_enum(&mut self, item: &ItemEnum) {
        let mut item = item.clone();
        let lost_to_cfg = self.configuration.apply(&mut item);
        if derive_of(&item, "Lexer").is_none() {
            self.logos = self.logos.take().or(derive_of(&item, "Logos"));
            return;
        }
        if !self.configuration.keeps(&item.attrs) {
            return self.left_out.push(item.ident.to_string());
        }
        let scopes = String::from_iter(self.scopes.iter().map(|(name, _)| format!("{name}::")));
        let (path, is_compiled) =
            (format!("{scopes}{}", item.ident), self.scopes.iter().all(|it| it.1));
        self.found.push(Found { path, item, lost_to_cfg, is_compiled });
    }
}
