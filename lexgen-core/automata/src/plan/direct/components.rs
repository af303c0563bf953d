//! Strongly connected components, by Kosaraju's algorithm.

use crate::automata::dfa::StateId;
use crate::ir::id::IdVec;

/// The components of a graph, ordered so that every edge between two leads to a later one.
pub fn in_topological_order(successors: &IdVec<StateId, Vec<StateId>>) -> Vec<Vec<StateId>> {
    let mut predecessors: IdVec<StateId, Vec<StateId>> =
        IdVec::filled(Vec::new(), successors.len());
    for (state, targets) in successors.entries() {
        targets.iter().for_each(|&target| predecessors[target].push(state));
    }
    // The state that a search finishes last is in a component that no other leads to.
    let mut seen = IdVec::filled(false, successors.len());
    let finished: Vec<_> =
        successors.ids().flat_map(|root| postorder(successors, root, &mut seen)).collect();
    seen.fill(false);
    let components = finished.iter().rev().map(|&root| postorder(&predecessors, root, &mut seen));
    components.filter(|component| !component.is_empty()).collect()
}

/// The unseen states that `root` leads to, each after those that it leads to.
fn postorder(
    edges: &IdVec<StateId, Vec<StateId>>,
    root: StateId,
    seen: &mut IdVec<StateId, bool>,
) -> Vec<StateId> {
    let (mut order, mut stack) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut seen[root], true) {
        stack.push((root, edges[root].iter()));
    }
    while let Some((state, targets)) = stack.last_mut() {
        match targets.find(|&&target| !seen[target]) {
            Some(&target) => {
                seen[target] = true;
                stack.push((target, edges[target].iter()));
            }
            None => {
                order.push(*state);
                stack.pop();
            }
        }
    }
    order
}
