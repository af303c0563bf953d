//! Sorts the variants into the kinds that `after` and `not_after` tell apart.

use syn::{Ident, Path};

use super::{Definition, VariantId};
use crate::front::diagnostic::Diagnostic;
use crate::ir::grammar::{PreviousId, RuleId};
use crate::ir::id::{Id, IdVec};
use crate::ir::limits;
use crate::ir::sorted::Interner;
use crate::ir::vecs::CollectVec;

/// The `after` or `not_after` of one rule.
pub(super) struct After {
    option: Ident,
    variants: Vec<(VariantId, Ident)>,
}

impl After {
    /// Looks `paths` up among the `variants` of the enum `owner`.
    pub fn new(
        (option, paths): &(Ident, Vec<Path>),
        owner: &Ident,
        variants: &IdVec<VariantId, String>,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let errors_before = errors.len();
        let mut found = Vec::new();
        for path in paths {
            let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
            let ident = names.next()?;
            let name = syn::ext::IdentExt::unraw(ident).to_string();
            match (names.next(), variants.ids().find(|&id| variants[id] == name)) {
                (Some(other), _) if other != owner && other != "Self" => {
                    let error =
                        Diagnostic::on(other, format!("`{option}` lists variants of `{owner}`"));
                    errors.push(error.help(format!("write just `{ident}`")));
                }
                (_, None) => {
                    errors.push(Diagnostic::unknown(ident.span(), "variant", &name, variants))
                }
                (_, Some(id)) => found.push((id, ident.clone())),
            }
        }
        (errors.len() == errors_before).then(|| Self { option: option.clone(), variants: found })
    }
}

impl Definition {
    /// Fills in what each variant and rule counts as, and what each rule of `lists` applies after.
    pub(super) fn sort_previous(
        &mut self,
        lists: &[(RuleId, After)],
        errors: &mut Vec<Diagnostic>,
    ) {
        let Some((_, first)) = lists.first() else { return };
        self.refuse_idle_entries(lists, errors);
        let mut kinds = Interner::default();
        kinds.index(vec![false; lists.len()]);
        let mut members = vec![Vec::new()];
        for id in self.variants.ids() {
            let is_listed = lists.iter().map(|(_, list)| list.variants.iter().any(|it| it.0 == id));
            let kind = kinds.index(is_listed.collect_vec());
            members.resize(kinds.items.len(), Vec::new());
            members[kind].push(self.variants[id].name());
            self.variants[id].counts_as = PreviousId::new(kind);
        }
        let (grammar, variants) = (&mut self.grammar, &self.variants);
        if members.len() * grammar.modes.len() > limits::ENTRIES {
            let (kinds, modes, limit) = (members.len(), grammar.modes.len(), limits::ENTRIES);
            let message = format!(
                "the lists tell {kinds} kinds of token apart in {modes} modes: the limit is {limit} pairs"
            );
            errors.push(
                Diagnostic::on(&first.option, message).help("let more rules have the same list"),
            );
            return;
        }
        members[0].clear();
        grammar.previous = members.iter().map(|names| names.join(", ")).collect();
        for (index, (rule, list)) in lists.iter().enumerate() {
            let applies =
                |it: &PreviousId| kinds.items[it.index()][index] == (list.option == "after");
            grammar.rules[*rule].after = Some(grammar.previous.ids().filter(applies).collect_vec());
        }
        let counts_as =
            |it: Option<VariantId>| it.map_or(PreviousId::OTHER, |it| variants[it].counts_as);
        grammar.unmatched_counts_as = counts_as(self.unmatched);
        for (rule, action) in grammar.rules.iter_mut().zip(self.actions.iter()) {
            rule.counts_as = counts_as(action.variant);
        }
    }

    /// Refuses the listed variants that nothing yields. A callback could yield any.
    fn refuse_idle_entries(&self, lists: &[(RuleId, After)], errors: &mut Vec<Diagnostic>) {
        let rules = &self.grammar.rules;
        if !errors.is_empty() || rules.iter().any(|rule| rule.has_callback) {
            return;
        }
        for (id, ident) in lists.iter().flat_map(|(_, list)| &list.variants) {
            let yields_it =
                |rule: RuleId| self.actions[rule].variant == Some(*id) && !rules[rule].is_skip;
            if self.unmatched != Some(*id) && !rules.ids().any(yields_it) {
                let error = Diagnostic::on(
                    ident,
                    format!("no token can come after `{ident}`, as no rule yields it"),
                );
                errors.push(error.help("remove it from the list"));
            }
        }
    }
}
