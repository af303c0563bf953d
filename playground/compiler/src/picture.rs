//! Describes a picture to the page, which has Graphviz lay it out.

use std::collections::BTreeSet;

use lexgen_automata::picture::{NodeIndex, Shape};
use lexgen_tools::graph::{Graph, Route};
use serde_json::{Value, json};

/// With more edges, Graphviz takes many seconds, so only the token's path is drawn.
const MAX_EDGES: usize = 1000;

/// The nodes and edges to draw, and the path of `route` as a list of nodes.
pub fn describe(graph: &Graph, route: Option<&Route>) -> Result<Value, String> {
    let picture = graph.picture();
    let path = route.map(|it| graph.path(&picture, it)).unwrap_or_default();
    let passed = BTreeSet::from_iter(path.iter().copied());
    let taken = BTreeSet::from_iter(path.windows(2).map(|step| (step[0], step[1])));

    let edge_count = picture.edges.len();
    let is_cut = edge_count > MAX_EDGES;
    if edge_count == 0 {
        return Err("no text matches".into());
    } else if is_cut && !(1..=MAX_EDGES).contains(&taken.len()) {
        return Err(format!("{edge_count} edges are too many to draw"));
    }
    let nodes = picture.nodes.iter().enumerate();
    let nodes =
        nodes.filter(|it| !is_cut || passed.contains(&NodeIndex(it.0))).map(|(id, node)| {
            let shape = match node.shape {
                Shape::Start => "start",
                Shape::State => "state",
                Shape::Accepting => "accepting",
            };
            json!({"id": id, "label": node.label, "shape": shape})
        });
    let edges = picture.edges.iter().filter(|it| !is_cut || taken.contains(&(it.from, it.to)));
    let edges = edges.map(|it| json!({"from": it.from.0, "to": it.to.0, "label": it.label}));
    Ok(json!({
        "graph": {"nodes": Value::from_iter(nodes), "edges": Value::from_iter(edges)},
        "path": Value::from_iter(path.iter().map(|node| node.0)),
        "edgeCount": edge_count,
        "isCut": is_cut,
    }))
}
