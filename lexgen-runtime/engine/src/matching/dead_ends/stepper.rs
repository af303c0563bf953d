//! Moves a frontier through the text.

use super::finding::{Finding, Walk};
use super::frontier::Frontier;
use crate::matching::HasTables;
use crate::matching::context::{Probe, accepts, start_state};
use crate::tables::{ClassId, ContextId, LONG_ROLLBACK, StateId, Winner};
use crate::text::{Input, NeedsMore};

pub(super) struct Stepper<'a, A> {
    pub lexer: A,
    pub input: Input<'a>,
    scratch: Frontier<'a>,
    /// Whether a simple dead end has led to a match. Only an edit of the text can make it so.
    pub has_revived: bool,
}

impl<'a, A: HasTables> Stepper<'a, A> {
    #[inline(always)]
    pub fn new(lexer: A, input: Input<'a>, scratch: Frontier<'a>) -> Self {
        Self { lexer, input, scratch, has_revived: false }
    }

    /// Steps `frontier` up to `target`. If it `learns`, it repeats the tests of its searches.
    pub fn advance(&mut self, frontier: &mut Frontier<'_>, target: usize, learns: bool) {
        while let Some(at) = frontier.at().filter(|&at| at < target) {
            let Some(unit) = self.lexer.tables().classes.at(self.input.text, at) else { return };
            self.step(frontier, at, unit);
            if A::HAS_FINDINGS && A::HAS_BRANCHES && learns {
                self.repeat_tests(frontier, at + unit.1);
            }
        }
    }

    fn step(
        &mut self,
        frontier: &mut Frontier<'_>,
        at: usize,
        unit @ (class, len): (ClassId, usize),
    ) {
        let (lexer, input, next) = (self.lexer, self.input, &mut self.scratch);
        let (tables, memory) = (lexer.tables(), &lexer.tables().memory);
        next.clear();
        for state in frontier.states() {
            let target = tables.rules.next(state, class);
            next.add_dead_end(memory, target);
            self.has_revived |=
                memory.is_simple(state) && !memory.is_simple(target) && target != StateId::ERROR;
        }
        for finding in frontier.findings().take_while(|_| A::HAS_FINDINGS) {
            let Some(stepped) = finding.stepped(tables, input, at, unit) else {
                if finding.walk == Walk::Search {
                    next.add_dead_end(memory, tables.rules.next(finding.state, class));
                }
                continue;
            };
            next.add_finding(stepped);
            // No tail that starts after a longer head reaches the end.
            if stepped.walk == Walk::Head
                && accepts(tables, stepped.state, input, at + len) == Ok(true)
            {
                let tail = tables.trailing_of(stepped.code).map(|rule| rule.tail);
                if let Some(Ok(state)) = tail.map(|it| start_state(tables, it, input, at + len)) {
                    next.add_finding(Finding { walk: Walk::Tail, state, ..stepped });
                }
            }
        }
        frontier.copy_from(next);
        frontier.place_at(at + len);
    }

    /// Makes the decisions that the searches in `frontier` have made at `at`, to learn from them.
    fn repeat_tests(&mut self, frontier: &mut Frontier<'_>, at: usize) {
        let (lexer, input) = (self.lexer, self.input);
        let nth_state = |frontier: &Frontier<'_>, index| {
            let searches = frontier.findings().filter(|it| it.walk == Walk::Search);
            frontier.states().chain(searches.map(|it| it.state)).nth(index)
        };
        for index in 0.. {
            let Some(state) = nth_state(frontier, index) else { return };
            if let Winner::Depends(branch) = lexer.tables().rules.winner(state) {
                let test =
                    |probe: &mut Probe, context| self.test(frontier, probe, context, input, at);
                _ = Probe::default().decide_by(lexer.tables(), branch, input, at, test);
            }
        }
    }

    /// Whether a match of `context` starts at `at`, where `frontier` is. It learns a distant answer.
    pub fn test(
        &mut self,
        frontier: &mut Frontier<'_>,
        probe: &mut Probe,
        context: ContextId,
        input: Input<'_>,
        at: usize,
    ) -> Result<bool, NeedsMore> {
        let (lexer, scout) = (self.lexer, &mut self.scratch);
        let tables = lexer.tables();
        if !A::HAS_FINDINGS {
            return probe.follows(tables, context, input, at);
        }
        // A test that has had to wait for input is beyond all that is known.
        let mut is_scouting =
            !probe.is_paused() && frontier.findings().any(|it| it.walk == Walk::Test);
        if is_scouting {
            scout.copy_from(frontier);
            scout.map_findings(|it| Some(it).filter(|it| it.walk == Walk::Test));
        }
        let mut last = at;
        let holds = probe.follows_unless_known(tables, context, input, at, |state, here| {
            last = here;
            if !is_scouting {
                return None;
            }
            let known = scout.findings().find(|it| it.state == state);
            if let Some(unit) = tables.classes.at(input.text, here) {
                scout.map_findings(|it| it.stepped(tables, input, here, unit));
            }
            is_scouting = scout.findings().next().is_some();
            known.map(|it| it.holds)
        })?;
        if last - at > LONG_ROLLBACK {
            let state = start_state(tables, context, input, at)?;
            frontier.add_finding(Finding { holds, ..Finding::new(Walk::Test, state) });
            frontier.place_at(at);
            probe.has_read_far = true;
        }
        Ok(holds)
    }
}
