//! Refuses the arguments of a rule that do not go together.

use quote::ToTokens;

use super::arguments::{Arguments, RuleKind, or_callback};
use super::syntax::Read;
use crate::front::diagnostic::Diagnostic;

/// The first conflict. `is_caseless` says whether the enum may ignore case.
pub(super) fn check(kind: RuleKind, arguments: &Arguments, is_caseless: bool) -> Read {
    let refuse = |place: &dyn ToTokens, message: &str, help: &str| {
        Err(Diagnostic::on(place, message).help(help))
    };
    match arguments {
        Arguments { callback: Some(callback), .. } if kind == RuleKind::Reject => refuse(
            callback,
            "a `reject` takes no callback",
            "write a `skip` whose callback returns an `Err`",
        ),
        Arguments { captures: Some(flag), .. }
            if matches!(kind, RuleKind::Skip | RuleKind::Reject) =>
        {
            refuse(
                flag,
                "`captures` has no field to fill",
                "remove it: a closer can repeat a group without it",
            )
            .map_err(or_callback)
        }
        Arguments { captures: Some(flag), callback: Some(_), .. } => refuse(
            flag,
            "`captures` and a callback cannot both fill the fields",
            "remove one of them",
        ),
        Arguments { nested: Some(flag), until: None, .. } => {
            refuse(flag, "`nested` needs a closer", "add `until = \"…\"`").map_err(or_callback)
        }
        Arguments { escape: Some(pattern), until: None, .. } => refuse(
            &pattern.token,
            "`escape` needs a closer",
            "add `until = \"…\"`; to replace the escapes in a field, write `unescape = …`",
        ),
        Arguments { suffix: Some(pattern), until: None, .. } => refuse(
            &pattern.token,
            "`suffix` needs a closer",
            "add `until = \"…\"`, or end the rule's own pattern with it",
        ),
        Arguments { diagnosis: Some((name, _)), .. } if kind == RuleKind::Reject => {
            refuse(name, "a `reject` has its message already", "remove `diagnose`")
        }
        Arguments { diagnosis: Some((name, _)), .. } if arguments.is_skip(kind) => refuse(
            name,
            "a skip yields no token for `diagnose` to come with",
            "write a `reject`, or a variant with `#[trivia]`",
        ),
        Arguments { reading: Some((name, _)), callback: Some(_), .. } => refuse(
            name,
            &format!("`{name}` and a callback cannot both fill the field"),
            "remove one of them",
        ),
        Arguments { trailing: Some(tail), until: Some(_), .. } => refuse(
            &tail.token,
            "`trailing` cannot be combined with `until`",
            "to test what follows the opener, use `followed_by`",
        ),
        Arguments { case: Some((flag, _)), .. } if flag == "match_case" && !is_caseless => refuse(
            flag,
            "`match_case` has no effect, as the enum does not ignore case",
            "remove it, or add `#[lexer(ignore_ascii_case)]`",
        )
        .map_err(or_callback),
        _ => Ok(()),
    }
}
