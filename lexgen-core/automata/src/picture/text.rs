//! The formats that another program lays out.

use std::fmt::Write;

use super::{Edge, Picture, Shape};

impl Picture {
    /// The picture in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let quote = |label: &str| {
            label
                .replace('\\', r"\\")
                .replace('"', "\\\"")
                .replace('&', "&amp;")
                .replace('\n', r"\n")
        };
        let mut out = String::from("digraph lexer {\n    rankdir=LR;\n");
        for (index, node) in self.nodes.iter().enumerate() {
            let shape = match node.shape {
                Shape::Start => "plaintext",
                Shape::State => "circle",
                Shape::Accepting => "doublecircle",
            };
            _ = writeln!(out, "    n{index} [shape={shape}, label=\"{}\"];", quote(&node.label));
        }
        for Edge { from, to, label } in &self.edges {
            _ = writeln!(out, "    n{} -> n{} [label=\"{}\"];", from.0, to.0, quote(label));
        }
        out + "}\n"
    }

    /// The picture as a Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        // Mermaid reads labels as HTML and as Markdown, so all punctuation that either knows is coded.
        let escape = |c: char| match c {
            '\n' => "<br>".into(),
            _ if c.is_ascii_punctuation() && !"[]^,?".contains(c) => format!("#{};", c as u32),
            _ => c.to_string(),
        };
        let quote = |label: &str| format!("\"{}\"", String::from_iter(label.chars().map(escape)));
        let mut out = String::from("flowchart LR\n");
        for (index, node) in self.nodes.iter().enumerate() {
            let (open, close) = match node.shape {
                Shape::Start => ("[", "]"),
                Shape::State => ("((", "))"),
                Shape::Accepting => ("(((", ")))"),
            };
            _ = writeln!(out, "    n{index}{open}{}{close}", quote(&node.label));
        }
        for Edge { from, to, label } in &self.edges {
            let label =
                if label.is_empty() { String::new() } else { format!("|{}|", quote(label)) };
            _ = writeln!(out, "    n{} -->{label} n{}", from.0, to.0);
        }
        out
    }
}
