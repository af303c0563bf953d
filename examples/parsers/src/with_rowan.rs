//! A lossless rowan tree. With no skips, `keep_bom` and `#[unmatched]`, the tokens tile the source.

use lexgen::{Cursor, Lexer};
use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

/// The kinds of token, and then those of node.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(keep_bom)]
#[repr(u16)]
#[expect(missing_docs)]
pub enum Kind {
    #[regex(r"\s+")]
    Space,
    #[regex("[0-9]+|[a-z]+")]
    Leaf,
    #[regex("[+*]")]
    Operator,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[unmatched]
    Unknown,
    Group,
    Root,
}

/// The tree of any text, with a node for each pair of parentheses.
pub fn parse(source: &str) -> GreenNode {
    let mut cursor: Cursor<'_, Kind> = Kind::lexer(source).cursor();
    let (mut builder, mut depth) = (GreenNodeBuilder::new(), 0);
    builder.start_node(SyntaxKind(Kind::Root as u16));
    for lexeme in &mut cursor {
        let kind = lexeme.token.unwrap_or(Kind::Unknown);
        if kind == Kind::Open {
            builder.start_node(SyntaxKind(Kind::Group as u16));
            depth += 1;
        }
        builder.token(SyntaxKind(kind as u16), lexeme.text);
        if kind == Kind::Close && depth > 0 {
            builder.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| builder.finish_node());
    builder.finish()
}

#[test]
fn the_tree_keeps_every_byte() {
    for source in ["", "1 + (a * 2) \n", "\u{FEFF}) é? ((x"] {
        assert_eq!(parse(source).to_string(), source);
    }
    let tree = parse("1 + (a * 2) + (b)");
    let groups = tree.children().filter_map(|child| Some(child.into_node()?.to_string()));
    assert_eq!(Vec::from_iter(groups), ["(a * 2)", "(b)"]);
}
