//! Sorts the variants into the kinds that `after` and `not_after` tell apart.

use std::collections::HashMap;

use lexgen_automata::ir::grammar::{PreviousId, RuleId};
use lexgen_automata::ir::id::{Id, IdVec};
use lexgen_automata::ir::limits;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Ident, Path};

use super::{Definition, VariantId};
use crate::front::diagnostic::Diagnostic;

/// What a list calls the start of the input, unless a variant has that name.
const START: &str = "start";

/// The variants of the enum, for lists to refer to.
#[derive(Default)]
pub(super) struct VariantNames {
    names: IdVec<VariantId, String>,
    ids: HashMap<String, VariantId>,
}

impl VariantNames {
    pub fn of(input: &DeriveInput) -> Self {
        let Data::Enum(data) = &input.data else { return Self::default() };
        let names: IdVec<_, _> =
            data.variants.iter().map(|it| it.ident.unraw().to_string()).collect();
        Self { ids: names.entries().map(|(id, name)| (name.clone(), id)).collect(), names }
    }
}

/// The `after` or `not_after` of one rule.
pub(super) struct After {
    option: Ident,
    variants: Vec<(VariantId, Ident)>,
    /// Whether it lists the start of the input.
    has_start: bool,
}

impl After {
    /// Looks `paths` up among the `variants` of the enum `owner`.
    pub fn new(
        (option, paths): &(Ident, Vec<Path>),
        owner: &Ident,
        variants: &VariantNames,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let errors_before = errors.len();
        let (mut found, mut has_start) = (Vec::new(), false);
        for path in paths {
            let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
            let ident = names.next()?;
            let name = ident.unraw().to_string();
            match (names.next(), variants.ids.get(&name)) {
                (Some(other), _) if other != owner && other != "Self" => {
                    let error =
                        Diagnostic::on(other, format!("`{option}` lists variants of `{owner}`"));
                    errors.push(error.help(format!("write just `{ident}`")));
                }
                (None, None) if name == START => has_start = true,
                (_, None) => {
                    let unknown =
                        Diagnostic::unknown(ident.span(), "variant", &name, &variants.names);
                    errors.push(match name.eq_ignore_ascii_case(START) {
                        true => unknown.help("for the start of the input, write just `start`"),
                        false => unknown,
                    });
                }
                (_, Some(&id)) => found.push((id, ident.clone())),
            }
        }
        (errors.len() == errors_before).then(|| Self {
            option: option.clone(),
            variants: found,
            has_start,
        })
    }
}

impl Definition {
    /// Fills in what each variant and rule counts as, and what each rule of `lists` applies after.
    pub(super) fn sort_previous(
        &mut self,
        lists: &[(RuleId, After)],
        errors: &mut Vec<Diagnostic>,
    ) {
        if let Some((_, first)) = lists.first() {
            if self.refuse_trivia(lists, errors) {
                // With such a list, a rule would also be blamed for never matching.
                (self.grammar.rules, self.actions) = Default::default();
                return;
            }
            self.refuse_idle_variants(lists, errors);
            self.tell_apart(lists, &first.option, errors);
        }
        let (grammar, variants) = (&mut self.grammar, &self.variants);
        let counts_as =
            |it: Option<VariantId>| it.map_or(Some(PreviousId::OTHER), |it| variants[it].counts_as);
        grammar.unmatched_counts_as = counts_as(self.unmatched);
        for (rule, action) in grammar.rules.iter_mut().zip(self.actions.iter()) {
            rule.counts_as = counts_as(action.variant);
        }
    }

    /// Makes the kinds. `first` is the option of the first of `lists`.
    fn tell_apart(
        &mut self,
        lists: &[(RuleId, After)],
        first: &Ident,
        errors: &mut Vec<Diagnostic>,
    ) {
        let mut listed_in = IdVec::filled(Vec::new(), self.variants.len());
        for (index, (_, list)) in lists.iter().enumerate() {
            for &(variant, _) in &list.variants {
                if listed_in[variant].last() != Some(&index) {
                    listed_in[variant].push(index);
                }
            }
        }
        // Variants that are in the same lists are of one kind.
        let mut kinds: IdVec<PreviousId, &[usize]> = vec![&[][..]].into();
        let mut ids = HashMap::from([(&[][..], PreviousId::OTHER)]);
        let mut members = vec![Vec::new()];
        let with_start = Vec::from_iter((0..lists.len()).filter(|&it| lists[it].1.has_start));
        let mut sort = |name: String, indices| {
            let kind = *ids.entry(indices).or_insert_with(|| kinds.push(indices));
            members.resize(kinds.len(), Vec::new());
            members[kind.index()].push(name);
            kind
        };
        for (variant, indices) in self.variants.iter_mut().zip(listed_in.iter()) {
            variant.counts_as = variant.counts_as.map(|_| sort(variant.name(), indices));
        }
        let (grammar, start) = (&mut self.grammar, sort("the start".into(), &with_start));
        if members.len() * grammar.modes.len() > limits::STARTS {
            let (kinds, modes, limit) = (members.len(), grammar.modes.len(), limits::STARTS);
            let message = format!(
                "the lists tell {kinds} kinds of token apart in {modes} modes: the limit is {limit} pairs"
            );
            errors.push(Diagnostic::on(first, message).help("let more rules have the same list"));
            // Without their lists, the rules would be blamed for ties that they do not have.
            (grammar.rules, self.actions) = Default::default();
            return;
        }
        members[0].clear();
        grammar.start_counts_as = start;
        grammar.previous = members.iter().map(|names| names.join(", ")).collect();
        for (index, (rule, list)) in lists.iter().enumerate() {
            let applies = |it: &PreviousId| {
                kinds[*it].binary_search(&index).is_ok() == (list.option == "after")
            };
            grammar.rules[*rule].after =
                Some(grammar.previous.ids().filter(applies).collect::<Vec<_>>());
        }
    }

    /// Refuses the listed variants that are trivia, and tells whether there are any.
    fn refuse_trivia(&self, lists: &[(RuleId, After)], errors: &mut Vec<Diagnostic>) -> bool {
        let before = errors.len();
        for (_, list) in lists {
            for (_, ident) in list.variants.iter().filter(|it| self.variants[it.0].is_trivia()) {
                let message = format!("`{}` passes over `{ident}`, as that is trivia", list.option);
                errors.push(Diagnostic::on(ident, message).help("remove it from the list"));
            }
        }
        errors.len() > before
    }

    /// Refuses the listed variants that nothing yields. A callback could yield any.
    fn refuse_idle_variants(&self, lists: &[(RuleId, After)], errors: &mut Vec<Diagnostic>) {
        let rules = &self.grammar.rules;
        if !errors.is_empty() || rules.iter().any(|rule| rule.has_callback) {
            return;
        }
        let mut is_yielded = IdVec::filled(false, self.variants.len());
        let yielding = rules.ids().filter(|&rule| !rules[rule].is_skip);
        for variant in yielding.filter_map(|rule| self.actions[rule].variant).chain(self.unmatched)
        {
            is_yielded[variant] = true;
        }
        for (id, ident) in lists.iter().flat_map(|(_, list)| &list.variants) {
            if !is_yielded[*id] {
                let error = Diagnostic::on(
                    ident,
                    format!("no token can come after `{ident}`, as no rule yields it"),
                );
                errors.push(error.help("remove it from the list"));
            }
        }
    }
}
