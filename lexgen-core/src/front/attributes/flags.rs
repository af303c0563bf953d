//! Reads `flags`, `when` and `unless`.

use lexgen_automata::ir::grammar::{FlagId, Flags, Requirement};
use lexgen_automata::ir::id::IdVec;
use syn::ext::IdentExt;
use syn::{Ident, Path};

use super::arguments::{Arguments, switch_name};
use super::syntax::Read;
use crate::front::diagnostic::Diagnostic;

/// Adds `flag` to those that are `declared`.
pub(super) fn declare(declared: &mut Vec<Ident>, flag: Ident) -> Read {
    if declared.contains(&flag) {
        let error = Diagnostic::on(&flag, format!("the flag `{flag}` is listed twice"));
        return Err(error.help("remove one"));
    } else if declared.len() == Flags::LIMIT {
        let error = Diagnostic::on(&flag, format!("too many flags: the limit is {}", Flags::LIMIT));
        return Err(error.help("let the features that go together share a flag"));
    }
    declared.push(flag);
    Ok(())
}

/// What a rule of the enum `owner` asks of the `known` flags.
pub(super) fn requirement(
    Arguments { when, unless, .. }: &Arguments,
    owner: &Ident,
    known: &IdVec<FlagId, String>,
) -> Read<Requirement> {
    let mut requirement = Requirement::default();
    for (paths, is_on) in [(when, true), (unless, false)] {
        for path in paths.iter().flatten() {
            let (flag, Requirement { named, on }) = (look_up(path, owner, known)?, requirement);
            if named.has(flag) && on.has(flag) != is_on {
                let message = format!("the flag `{}` cannot be both on and off", known[flag]);
                return Err(
                    Diagnostic::on(path, message).help("remove it from `when` or from `unless`")
                );
            }
            requirement = Requirement { named: named.with(flag, true), on: on.with(flag, is_on) };
        }
    }
    Ok(requirement)
}

fn look_up(path: &Path, owner: &Ident, known: &IdVec<FlagId, String>) -> Read<FlagId> {
    let flag = switch_name(path, owner, "Flag")?;
    let name = flag.unraw().to_string();
    known.ids().find(|&id| known[id] == name).ok_or_else(|| {
        let unknown = Diagnostic::unknown(flag.span(), "flag", &name, known);
        match known.is_empty() {
            true => unknown.help(format!("declare it with `#[lexer(flags({name}))]`")),
            false => unknown,
        }
    })
}
