//! Makes a rule of the errors that are sure to be one character long, so that they take the quick
//! path. Many programs find a few tokens in free text, and get an error for each other character.

use lexgen_core::front::regex_parser::Parser;
use lexgen_core::ir::grammar::{Grammar, Rule};
use lexgen_core::ir::regex::{Node, Regex};
use lexgen_core::ir::unit::UnitKind;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};

use crate::attributes::Definition;
use crate::version::Version;

/// Whether no rule starts with a space. Any other lexer is taken to meet few errors, and a parser on
/// it is a twentieth faster without the test for them.
pub fn is_for_free_text(grammar: &Grammar) -> bool {
    let mut sets = Vec::new();
    grammar.rules.iter().for_each(|rule| add_first_sets(&rule.language.regex, &mut sets));
    let has_space = |it: &Regex| matches!(it.node(), &Node::Set(set) if grammar.sets.all()[set].contains(' '.into()));
    !sets.iter().any(has_space)
}

/// The rule, to go after the others in `grammar`. It loses to any of them.
pub fn rule(definition: &Definition, grammar: &Grammar, parser: &mut Parser) -> Rule {
    let mut taken = Vec::new();
    // These are what a longer error starts like.
    let longer = match definition.version {
        Version::V16 => Vec::from_iter(grammar.rules.iter().map(|rule| &rule.language)),
        _ => Vec::from_iter(grammar.contexts.iter().map(|context| &context.language)),
    };
    longer.iter().for_each(|language| add_first_sets(&language.regex, &mut taken));
    // If it matched the tokens of one character, those would be hashed as its keywords.
    let tokens = grammar.rules.iter().map(|rule| &rule.language.regex);
    for token in tokens.filter(|it| it.as_sequence().is_some_and(|sets| sets.len() == 1)) {
        add_first_sets(token, &mut taken);
    }
    let bytes = |last| Class::Bytes(ClassBytes::new([ClassBytesRange::new(0, last)]));
    let any = match grammar.unit_kind {
        UnitKind::Text => {
            Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]))
        }
        // Only such a source itself knows where its other characters end.
        UnitKind::Bytes if definition.options.source.is_some() => bytes(0x7F),
        UnitKind::Bytes => bytes(0xFF),
    };
    let mut rule = Rule::new("unmatched", parser.class(&any));
    rule.language.except = Some(Regex::new(Node::Alternation(taken)));
    // As if it had a callback, it shares its code with no other rule.
    Rule { priority: i64::MIN, has_callback: true, ..rule }
}

fn add_first_sets(regex: &Regex, sets: &mut Vec<Regex>) {
    match regex.node() {
        Node::Set(_) if !sets.contains(regex) => sets.push(regex.clone()),
        Node::Set(_) | Node::Anchor(_) => {}
        Node::Group(_, body) | Node::Repeat { body, .. } => add_first_sets(body, sets),
        Node::Alternation(parts) => parts.iter().for_each(|part| add_first_sets(part, sets)),
        Node::Concat(parts) => {
            let optional = parts.iter().take_while(|part| part.facts().matches_empty).count();
            parts.iter().take(optional + 1).for_each(|part| add_first_sets(part, sets));
        }
    }
}
