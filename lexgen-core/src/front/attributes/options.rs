//! Reads `#[lexer(...)]`.

use lexgen_automata::ir::limits::{self, Limits};
use lexgen_automata::plan::{Backend, KeywordStrategy, Preferences};
use lexgen_automata::regex_parser::Case;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, Lifetime, LitInt, Path, Token, Type, WherePredicate, token};

use super::arguments::{self, Arguments, set_one_of};
use super::flags;
use super::syntax::{self, PatternLiteral, Read, choice, flag, set_once, value};
use crate::front::diagnostic::Diagnostic;

const NAMES: &[&str] = &[
    "skip",
    "define",
    "extras",
    "error",
    "bytes",
    "modes",
    "keep_bom",
    "backend",
    "keywords",
    "state_limit",
    "crate",
    "lifetime",
    "bound",
    "reject",
    "kind",
    "ignore_case",
    "ignore_ascii_case",
    "tolerant",
    "flags",
];

/// The options of a whole lexer.
#[derive(Default)]
pub struct Options {
    /// The type of the user's state.
    pub extras: Option<Type>,
    /// The error type.
    pub error: Option<Type>,
    /// The path of the run-time crate.
    pub library: Option<Path>,
    /// The source's lifetime.
    pub lifetime: Option<Lifetime>,
    /// Bounds for the impl.
    pub bounds: Vec<WherePredicate>,
    /// The modes besides `Initial`.
    pub modes: Vec<Ident>,
    /// The flags.
    pub flags: Vec<Ident>,
    /// The name for the enum of kinds.
    pub kind: Option<Ident>,
    /// The back end and the keyword strategy.
    pub preferences: Preferences,
    pub(super) bytes: Option<Ident>,
    pub(super) tolerant: Option<Ident>,
    pub(super) keep_bom: Option<Ident>,
    pub(super) limits: Option<Limits>,
    pub(super) definitions: Vec<(Ident, PatternLiteral)>,
    /// `None` stands for a skip with a faulty argument.
    pub(super) skips: Vec<Option<Arguments>>,
    pub(super) rejects: Vec<Option<Arguments>>,
    /// The parent of each of `modes`.
    pub(super) parents: Vec<Option<Path>>,
    pub(super) case: Option<(Ident, Case)>,
    /// Whether a mistake may have cost an option. Rules are then not blamed for needing it.
    pub(super) is_partial: bool,
}

/// `Mode`, or `Mode: Parent`.
struct DeclaredMode(Ident, Option<Path>);

impl Parse for DeclaredMode {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (mode, colon) = (input.parse()?, input.parse::<Option<Token![:]>>()?);
        Ok(Self(mode, colon.map(|_| input.parse()).transpose()?))
    }
}

impl Options {
    pub(super) fn read_item(
        &mut self,
        input: ParseStream<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Read {
        let (errors_before, rules_before) = (errors.len(), self.skips.len() + self.rejects.len());
        let outcome = self.read_option(input, errors);
        let is_rule = self.skips.len() + self.rejects.len() > rules_before;
        self.is_partial |= !is_rule && (outcome.is_err() || errors.len() > errors_before);
        outcome
    }

    fn read_option(&mut self, input: ParseStream<'_>, errors: &mut Vec<Diagnostic>) -> Read {
        let name = &syntax::item_name(input)?;
        match name.to_string().as_str() {
            "skip" => self.read_skip(name, input, errors),
            "reject" if input.peek(token::Paren) => {
                self.rejects.push(Arguments::read(&syntax::parentheses(input)?, true, errors));
                Ok(())
            }
            "reject" => Err(arguments::needs_message(name.span())),
            "kind" => set_once(&mut self.kind, name, value(name, input)?),
            "ignore_case" => set_one_of(&mut self.case, flag(name, input)?, Case::Ignore),
            "ignore_ascii_case" => {
                set_one_of(&mut self.case, flag(name, input)?, Case::IgnoreAscii)
            }
            "define" => syntax::read_list(input, errors, |input, _| self.read_definition(input)),
            "extras" => set_once(&mut self.extras, name, value(name, input)?),
            "error" => set_once(&mut self.error, name, value(name, input)?),
            "crate" => set_once(&mut self.library, name, value(name, input)?),
            "lifetime" => set_once(&mut self.lifetime, name, lifetime(value(name, input)?)?),
            "bound" => syntax::read_list(input, errors, |input, _| {
                self.bounds.push(input.parse()?);
                Ok(())
            }),
            "bytes" => set_once(&mut self.bytes, name, flag(name, input)?),
            "tolerant" => set_once(&mut self.tolerant, name, flag(name, input)?),
            "flags" if !input.peek(token::Paren) => {
                Err(Diagnostic::on(name, "`flags` needs a list").help("write `flags(A, B)`"))
            }
            "flags" => (arguments::list(name, "flag", input, errors)?.into_iter())
                .try_for_each(|flag| flags::declare(&mut self.flags, flag)),
            "keep_bom" => set_once(&mut self.keep_bom, name, flag(name, input)?),
            "state_limit" => set_once(&mut self.limits, name, state_limit(&value(name, input)?)?),
            "backend" => {
                let choices = [("direct", Backend::Direct), ("table", Backend::Table)];
                set_once(&mut self.preferences.backend, name, choice(name, input, &choices)?)
            }
            "keywords" => {
                let choices =
                    [("states", KeywordStrategy::States), ("hash", KeywordStrategy::Hash)];
                set_once(&mut self.preferences.keywords, name, choice(name, input, &choices)?)
            }
            "modes" => {
                for mode in arguments::list::<DeclaredMode>(name, "mode", input, errors)? {
                    if self.modes.len() + 1 == limits::MODES {
                        let message = format!("too many modes: the limit is {}", limits::MODES);
                        return Err(Diagnostic::on(&mode.0, message));
                    }
                    errors.extend(self.add_mode(mode).err());
                }
                Ok(())
            }
            other => {
                let unknown = Diagnostic::unknown(name.span(), "option", other, NAMES);
                Err(match other != "mode" && arguments::NAMES.contains(&other) {
                    true => unknown.help(format!("`{other}` is an argument of a single rule")),
                    false if other == "trivia" => unknown.help("write `#[trivia]` on a variant"),
                    false => unknown,
                })
            }
        }
    }

    fn read_skip(
        &mut self,
        name: &Ident,
        input: ParseStream<'_>,
        errors: &mut Vec<Diagnostic>,
    ) -> Read {
        if input.peek(token::Paren) {
            self.skips.push(Arguments::read(&syntax::parentheses(input)?, false, errors));
        } else {
            let pattern = value(name, input);
            self.skips.push(pattern.clone().ok().map(Arguments::new));
            pattern?;
        }
        Ok(())
    }

    fn read_definition(&mut self, input: ParseStream<'_>) -> Read {
        let name = Ident::parse_any(input)?.unraw();
        input.parse::<Token![=]>()?;
        let pattern = input.parse()?;
        if self.definitions.iter().any(|(earlier, _)| *earlier == name) {
            return Err(Diagnostic::on(&name, format!("`{name}` is defined twice")));
        }
        self.definitions.push((name, pattern));
        Ok(())
    }

    fn add_mode(&mut self, DeclaredMode(mode, parent): DeclaredMode) -> Read {
        if mode == "Initial" {
            Err(Diagnostic::on(&mode, "every lexer has the mode `Initial`")
                .help("list only the others"))
        } else if self.modes.contains(&mode) {
            Err(Diagnostic::on(&mode, format!("the mode `{mode}` is listed twice")))
        } else {
            self.modes.push(mode);
            self.parents.push(parent);
            Ok(())
        }
    }
}

fn lifetime(lifetime: Lifetime) -> Read<Lifetime> {
    match lifetime.ident == "static" || lifetime.ident == "_" {
        true => Err(Diagnostic::on(lifetime, "the source's lifetime needs a name, such as `'s`")),
        false => Ok(lifetime),
    }
}

fn state_limit(number: &LitInt) -> Read<Limits> {
    match number.base10_parse() {
        Ok(states @ 1..=Limits::MAX_STATES) => Ok(Limits { states }),
        _ => Err(Diagnostic::on(
            number,
            format!("`state_limit` must be from 1 to {}", Limits::MAX_STATES),
        )),
    }
}
