//! Fills the engine's tables. The derive prints them, and the command runs them as they are.

mod classifier;
mod closers;
mod dialects;
mod groups;

pub use lexgen_engine::tables::Closer;
use lexgen_engine::tables::code::{Code, NONE};
use lexgen_engine::tables::{
    self, Branch, Captures, Cells, Classes, Closers, Dialects, Memory, Question, Sides, Tables,
    Winner,
};

use self::classifier::Classifier;
use self::closers::closers;
use self::dialects::DialectTables;
use self::groups::GroupTables;
use super::codes::{first_opener, unclosed};
use super::prospects::prospects;
use crate::analysis::automaton::Automaton;
use crate::automata::dfa::{Accept, Dfa, Start, StateId, States};
use crate::ir::boundary::Boundaries;
use crate::ir::grammar::{Grammar, ModeId, RuleId, StartId, Trailing};
use crate::ir::id::{Id, IdVec};
use crate::ir::interner::Interner;
use crate::ir::unit::UnitKind;

/// A table with more cells than this is stored by its stretches, and is slower to read.
const MAX_DENSE_CELLS: usize = 1 << 21;

/// What [`Cells`] borrow.
#[derive(Clone, Debug, Default)]
pub struct OwnedCells {
    bytes: Vec<u8>,
    width: u8,
}

impl OwnedCells {
    /// Encodes `values`.
    pub fn new(values: &[usize]) -> Self {
        let mut bytes = Vec::with_capacity(values.len());
        Self { width: Cells::encode(values, |byte| bytes.push(byte)), bytes }
    }

    /// The cells.
    pub fn view(&self) -> Cells<'_> {
        Cells { bytes: &self.bytes, width: self.width }
    }
}

/// What [`Tables`] borrow.
#[derive(Debug)]
pub struct OwnedTables {
    /// The tables with all that is not borrowed.
    scalars: Tables<'static>,
    classes: [OwnedCells; 4],
    word_edges: OwnedCells,
    rules: OwnedDfa,
    contexts: OwnedDfa,
    branches: Vec<Branch>,
    trailing: Vec<(Code, Trailing)>,
    delimiters: OwnedDfa,
    closers: Vec<Closer>,
    groups: GroupTables,
    taggers: OwnedCells,
    dialects: DialectTables,
    gate_of: OwnedCells,
    mode_changes: OwnedCells,
    doomed: OwnedCells,
}

#[derive(Debug)]
struct OwnedDfa {
    is_anchored: bool,
    class_count: usize,
    cells: [OwnedCells; 4],
}

impl OwnedTables {
    /// The tables of `dfa`, which needs this `memory`.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        dfa: &Dfa<StartId>,
        memory: Memory,
        codes: &IdVec<RuleId, Code>,
    ) -> Self {
        let Classifier { narrow, top, middle, leaves } = Classifier::new(&automaton.alphabet);
        let words = automaton.alphabet.word_characters.iter().flat_map(|words| words.ranges());
        let word_edges = words.flat_map(|&(first, last)| [first as usize, last as usize + 1]);

        let (mut trailing, mut mode_changes) = (Vec::new(), vec![0; first_opener(codes) as usize]);
        let (mut groups, mut winners) = (GroupTables::default(), codes.clone());
        for (opener, (rule, _)) in (first_opener(codes)..).zip(grammar.closers()) {
            winners[rule] = opener;
        }
        let closers = closers(grammar, automaton, codes, &mut groups);
        for (id, rule) in grammar.rules.entries() {
            if !rule.captures.is_empty() {
                groups.add_rule(grammar, rule, codes[id], &automaton.finders[id]);
            }
            trailing.extend(rule.trailing.map(|halves| (codes[id], halves)));
            if let Some(change) = rule.mode_change {
                mode_changes[codes[id] as usize] = change.encode();
            }
        }
        for (rule, code) in unclosed(grammar, codes) {
            mode_changes.resize(code as usize, 0);
            mode_changes.push(mode_changes[codes[rule] as usize]);
        }
        trailing.sort_by_key(|it| it.0);
        if grammar.rules.iter().all(|rule| rule.mode_change.is_none()) {
            mode_changes.clear();
        }

        let doomed: Vec<_> =
            prospects(grammar, dfa).iter().map(|it| usize::from(it.is_doomed)).collect();
        let mut scalars = Tables::EMPTY;
        scalars.classes.is_text = grammar.unit_kind == UnitKind::Text;
        scalars.sides.skips_bom = grammar.skips_bom;
        scalars.closers.first_opener = first_opener(codes);
        scalars.has_after = grammar.previous.len() > 1;
        scalars.first_start = grammar.start_id(ModeId::INITIAL, grammar.start_counts_as);
        scalars.closers.has_options = grammar.closers().any(|(rule, it)| {
            it.escape.is_some()
                || it.suffix.is_some()
                || grammar.tolerates_unclosed(&grammar.rules[rule])
        });
        let dialects = DialectTables::new(grammar, codes);
        let labels = vec![Closers::CLOSES, Closers::OPENS, Closers::ESCAPES].into();
        let (has_eof, has_unmatched) = (grammar.has_eof, grammar.has_unmatched);
        let (contexts, delimiters) = (&automaton.contexts, &automaton.delimiters.dfa);
        let mut branches = Interner::default();
        Self {
            scalars: Tables { memory, has_eof, has_unmatched, ..scalars },
            classes: [narrow, top, middle, leaves].map(|values| OwnedCells::new(&values)),
            word_edges: OwnedCells::new(&word_edges.collect::<Vec<_>>()),
            rules: OwnedDfa::new(&dfa.states, &dfa.starts, &winners, &mut branches),
            contexts: OwnedDfa::new(&contexts.states, &contexts.starts, codes, &mut branches),
            delimiters: OwnedDfa::new(
                &delimiters.states,
                &delimiters.starts,
                &labels,
                &mut branches,
            ),
            closers,
            taggers: OwnedCells::new(&groups.cells),
            groups,
            branches: branches.items,
            trailing,
            gate_of: OwnedCells::new(&dialects.gate_of),
            dialects,
            mode_changes: OwnedCells::new(&mode_changes),
            doomed: OwnedCells::new(if doomed.contains(&1) { &doomed } else { &[] }),
        }
    }

    /// The tables.
    pub fn view(&self) -> Tables<'_> {
        let [narrow, top, middle, leaves] = self.classes.each_ref().map(OwnedCells::view);
        Tables {
            classes: Classes { narrow, top, middle, leaves, ..self.scalars.classes },
            sides: Sides { word_edges: self.word_edges.view(), ..self.scalars.sides },
            rules: self.rules.view(),
            contexts: self.contexts.view(),
            branches: &self.branches,
            trailing: &self.trailing,
            closers: Closers {
                list: &self.closers,
                delimiters: self.delimiters.view(),
                ..self.scalars.closers
            },
            captures: Captures {
                list: &self.groups.list,
                places: &self.groups.places,
                taggers: self.taggers.view(),
            },
            dialects: Dialects {
                forks: &self.dialects.forks,
                gates: &self.dialects.gates,
                gate_of: self.gate_of.view(),
            },
            mode_changes: self.mode_changes.view(),
            doomed: self.doomed.view(),
            ..self.scalars
        }
    }
}

impl OwnedDfa {
    fn new(
        states: &States,
        start_ids: &[Start],
        codes: &IdVec<RuleId, Code>,
        branches: &mut Interner<Branch>,
    ) -> Self {
        let is_anchored = start_ids.iter().any(|start| start.only().is_none());
        let (mut starts, mut next, mut winners) = (Vec::new(), Vec::new(), Vec::new());
        let class_count =
            if start_ids.is_empty() { 0 } else { states[StateId::ERROR].next.class_count() };
        let mut row_ends = Vec::new();
        for start in start_ids.iter() {
            let choices = if is_anchored { &start.0[..] } else { &start.0[..1] };
            starts.extend(choices.iter().map(|state| state.index()));
        }
        for state in states.iter().filter(|_| !start_ids.is_empty()) {
            if class_count * states.len() <= MAX_DENSE_CELLS {
                next.extend(state.next.iter().map(StateId::index));
            } else {
                next.extend(state.next.stretches().iter().flat_map(|it| [it.0.end, it.1.index()]));
                row_ends.push(next.len() / 2);
            }
            winners.push(winner(&state.accepts, codes, branches).encode());
        }
        Self {
            is_anchored,
            class_count,
            cells: [starts, next, row_ends, winners].map(|values| OwnedCells::new(&values)),
        }
    }

    fn view(&self) -> tables::Dfa<'_> {
        let [starts, next, row_ends, winners] = self.cells.each_ref().map(OwnedCells::view);
        let Self { is_anchored, class_count, .. } = *self;
        tables::Dfa { is_anchored, starts, class_count, next, row_ends, winners }
    }
}

/// The first of `accepts` whose condition holds, as a decision diagram. It is built from its end.
fn winner(
    accepts: &[Accept],
    codes: &IdVec<RuleId, Code>,
    branches: &mut Interner<Branch>,
) -> Winner {
    accepts.iter().rfold(Winner::Known(NONE), |otherwise, accept| {
        let anchor = (accept.at != Boundaries::ALL).then_some((Question::IsAt(accept.at), true));
        let tests = accept.tests.iter().map(|it| (Question::Follows(it.context), it.expected));
        let conditions = anchor.into_iter().chain(tests);
        conditions.rfold(Winner::Known(codes[accept.rule]), |then, (question, expected)| {
            let (yes, no) = if expected { (then, otherwise) } else { (otherwise, then) };
            Winner::Depends(branches.index(Branch { question, yes, no }))
        })
    })
}
