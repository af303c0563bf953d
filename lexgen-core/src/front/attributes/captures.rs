//! Pairs the fields of a variant with the groups of a rule.

use lexgen_automata::ir::grammar::{Capture, Until};
use lexgen_automata::ir::regex::Regex;
use syn::{Ident, Member};

use super::arguments::or_callback;
use super::field::Field;
use super::syntax::Read;
use crate::front::diagnostic::Diagnostic;

const BODY: &str = "body";

/// What fills each of `fields`. `flag` is the rule's `captures`.
pub(super) fn pair(
    flag: &Ident,
    fields: &[Field],
    pattern: &Regex,
    until: Option<&Until>,
) -> Read<Vec<Capture>> {
    let mut groups = pattern.groups();
    if until.is_some() && groups.iter().any(|group| group.0 == BODY) {
        let error = Diagnostic::on(flag, "with `until`, `body` is the text before the closer");
        return Err(error.help("give the group `body` another name"));
    }
    groups.extend(until.map(|_| (BODY, false)));
    if groups.is_empty() {
        let error =
            Diagnostic::on(flag, "`captures` needs a named group, and this pattern has none");
        return Err(or_callback(error.help("write one as `(?<name>…)`, or remove `captures`")));
    }
    let chosen = match fields.first().map(|field| &field.member) {
        None => {
            let error = Diagnostic::on(flag, "`captures` has no field to fill");
            return Err(error.help("give the variant a field for a group, or remove `captures`"));
        }
        Some(Member::Named(_)) => {
            fields.iter().map(|it| by_name(it, &groups)).collect::<Read<_>>()?
        }
        Some(Member::Unnamed(_)) => in_order(flag, fields.len(), &groups, until)?,
    };
    let capture = |(field, (name, is_optional)): (&Field, (&str, bool))| {
        if is_optional && field.optional().is_none() {
            let error = Diagnostic::on(
                &field.ty,
                format!("the group `{name}` may take no part in a match"),
            );
            return Err(error.help("write this type as `Option<…>`"));
        }
        refuse_twins(flag, name, &groups)?;
        Ok(if until.is_some() && name == BODY {
            Capture::Body
        } else {
            Capture::Group(name.into())
        })
    };
    fields.iter().zip(chosen).map(capture).collect()
}

/// Checks that there is just one field for `option`, which is `radix` or `unescape`.
pub(super) fn check_one_field(option: &Ident, fields: &[Field]) -> Read {
    let (message, help) = match fields.len() {
        0 => (
            format!("`{option}` has no field to fill"),
            "remove it, or put the rule on a variant with one field",
        ),
        1 => return Ok(()),
        count => (
            format!("`{option}` fills one field, and this variant has {count}"),
            "remove it, and return the whole token from a callback",
        ),
    };
    Err(Diagnostic::on(option, message).help(help))
}

/// Checks that every match of `pattern` has the group `name`, which the closer at `place` repeats.
pub(super) fn check_back_reference(place: &syn::Lit, name: &str, pattern: &Regex) -> Read {
    let groups = pattern.groups();
    match groups.iter().find(|group| group.0 == name) {
        None if groups.is_empty() => {
            Err(Diagnostic::on(place, format!("the opener has no group `{name}`"))
                .help(format!("write it as a regex with `(?<{name}>…)`")))
        }
        None => Err(Diagnostic::unknown(place.span(), "group", name, &names(&groups))),
        Some((_, true)) => {
            Err(Diagnostic::on(place, format!("the group `{name}` may take no part in the opener"))
                .help(format!("make it empty instead, as in `(?<{name}>(…)?)`")))
        }
        Some(_) => refuse_twins(place, name, &groups),
    }
}

fn by_name<'a>(field: &Field, groups: &[(&'a str, bool)]) -> Read<(&'a str, bool)> {
    let name = field.name();
    groups.iter().copied().find(|group| group.0 == name).ok_or_else(|| {
        Diagnostic::on(&field.member, format!("no group fills the field `{name}`"))
            .help(format!("add `(?<{name}>…)` to the pattern, which has {}", listed(groups)))
    })
}

/// A tuple may leave out the group that the closer repeats, or the body, or both.
fn in_order<'a>(
    flag: &Ident,
    count: usize,
    groups: &[(&'a str, bool)],
    until: Option<&Until>,
) -> Read<Vec<(&'a str, bool)>> {
    let back_reference = until
        .and_then(|it| it.back_reference.as_ref())
        .map(|back_reference| back_reference.0.as_str());
    let body = until.map(|_| BODY);
    let without = |left_out: [Option<&str>; 2]| {
        groups.iter().copied().filter(|it| !left_out.contains(&Some(it.0))).collect::<Vec<_>>()
    };
    let choices =
        [[None, None], [back_reference, None], [None, body], [back_reference, body]].map(without);
    choices.into_iter().find(|choice| choice.len() == count).ok_or_else(|| {
        let fields = if count == 1 { "field" } else { "fields" };
        Diagnostic::on(flag, format!("the variant has {count} {fields} for {}", listed(groups)))
            .help("give it one field for each group, or name its fields after the groups")
    })
}

/// Definitions can bring one name into a pattern twice.
fn refuse_twins(place: impl quote::ToTokens, name: &str, groups: &[(&str, bool)]) -> Read {
    match groups.iter().filter(|group| group.0 == name).count() {
        ..=1 => Ok(()),
        _ => Err(Diagnostic::on(place, format!("the pattern has more than one group `{name}`"))
            .help("name the group around one use of the definition, rather than inside it")),
    }
}

fn names<'a>(groups: &[(&'a str, bool)]) -> Vec<&'a str> {
    groups.iter().map(|group| group.0).collect()
}

fn listed(groups: &[(&str, bool)]) -> String {
    format!(
        "the group{} `{}`",
        if groups.len() == 1 { "" } else { "s" },
        names(groups).join("`, `")
    )
}
