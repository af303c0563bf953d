//! Lays a picture out as SVG.

use layout::backends::svg::SVGWriter;
use layout::core::base::Orientation;
use layout::core::style::StyleAttr;
use layout::std_shapes::render::get_shape_size;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use lexgen_automata::picture::{Edge, Node, Picture, Shape};

/// Larger pictures take long to lay out, and cannot be read.
const MAX_EDGES: usize = 300;

/// `picture` as an SVG document.
pub fn draw(picture: &Picture) -> Result<String, String> {
    if picture.edges.is_empty() {
        return Err("there is nothing to draw: no text matches".into());
    }
    if picture.edges.len() > MAX_EDGES {
        let count = picture.edges.len();
        return Err(format!("{count} edges are too many for SVG: the limit is {MAX_EDGES}"));
    }
    let direction = Orientation::LeftToRight;
    let mut graph = VisualGraph::new(direction);
    let add = |node: &Node| {
        let shape = match node.shape {
            Shape::Start => ShapeKind::new_box(&node.label),
            Shape::State => ShapeKind::new_circle(&node.label),
            Shape::Accepting => ShapeKind::new_double_circle(&node.label),
        };
        let style = style(if node.shape == Shape::Accepting { 17 } else { 22 });
        let size =
            get_shape_size(direction.flip(), &shape, style.font_size, node.shape != Shape::Start);
        graph.add_node(Element::create(shape, style, direction.flip(), size))
    };
    let handles: Vec<_> = picture.nodes.iter().map(add).collect();
    // The layout turns around each edge that closes a cycle, so those must come last.
    for Edge { from, to, label } in edges_from_the_starts(picture) {
        let arrow = Arrow { look: style(22), ..Arrow::simple(label) };
        graph.add_edge(arrow, handles[from.0], handles[to.0]);
    }
    let mut writer = SVGWriter::new();
    graph.do_it(false, false, false, &mut writer);
    // Without a background of its own, the picture is black on black in a dark theme.
    let background = "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<defs>";
    Ok(with_labels_on_top(
        &with_sorted_styles(&writer.finalize()).replacen("<defs>", background, 1),
    ))
}

fn style(font_size: usize) -> StyleAttr {
    StyleAttr { font_size, ..StyleAttr::simple() }
}

/// The library writes a line for each font size, in the order of a hash map.
fn with_sorted_styles(svg: &str) -> String {
    let mut lines = Vec::from_iter(svg.split_inclusive('\n'));
    let styles = lines.chunk_by_mut(|a, b| a.starts_with(".a") && b.starts_with(".a"));
    styles.for_each(<[_]>::sort_unstable);
    lines.concat()
}

/// Moves the label of each edge after all edges, and gives it a white rim that hides any edge behind it.
fn with_labels_on_top(svg: &str) -> String {
    let (mut shapes, mut labels) = (String::new(), String::new());
    for piece in svg.trim_end().trim_end_matches("</svg>").split_inclusive("</text>") {
        // The text of a node follows its shape.
        *(if piece.trim_start().starts_with("<text ") { &mut labels } else { &mut shapes }) +=
            piece;
    }
    let rim = r#"stroke="white" stroke-width="9" stroke-linejoin="round""#;
    format!("{shapes}<g {rim} paint-order=\"stroke\">\n{labels}</g></svg>\n")
}

/// The edges in the order in which a breadth-first search meets them.
fn edges_from_the_starts(picture: &Picture) -> Vec<&Edge> {
    let is_start = |edge: &&Edge| picture.nodes[edge.from.0].shape == Shape::Start;
    let (mut ordered, mut rest): (Vec<_>, Vec<_>) = picture.edges.iter().partition(is_start);
    let mut done = 0;
    while let Some(reached) = ordered.get(done).map(|edge| edge.to) {
        ordered.extend(rest.extract_if(.., |edge| edge.from == reached));
        done += 1;
    }
    [ordered, rest].concat()
}
