use lexgen::{Lexer, TokenBuffer};

use crate::lua::{Kind, Token};
use crate::parser::parse;
use crate::tree::{Block, Expression, Statement};

/// The tree, and each error with its text. A buffer must give the same.
fn parsed(source: &str) -> (Block<'_>, Vec<String>) {
    let (tree, errors) = parse(Token::lexer(source).cursor());
    let buffer = TokenBuffer::<Token>::new(source);
    let (twin, same) = parse(buffer.cursor(source));
    assert!(twin == tree && same == errors, "{source}");
    (tree, errors.iter().map(|it| format!("{}: {it}", &source[it.span()])).collect())
}

#[test]
fn operators_bind_as_in_lua() {
    fn shown(expression: &Expression) -> String {
        let sign = |kind: &Kind| kind.literal().unwrap();
        match expression {
            Expression::Integer(value) => value.to_string(),
            Expression::Unary(operator, inner) => format!("({}{})", sign(operator), shown(inner)),
            Expression::Binary(first, rest) => {
                rest.iter().fold(shown(first), |left, (operator, right)| {
                    format!("({left}{}{})", sign(operator), shown(right))
                })
            }
            other => panic!("{other:?}"),
        }
    }
    let (tree, _) = parsed("return 1 - 2 - 3 * 4, -1 ^ 2 ^ -3, 1 .. 2 .. 3 < 4 | 5 ~ 6 & 7");
    let Statement::Return(values) = &tree.statements[0].1 else { panic!() };
    assert_eq!(
        Vec::from_iter(values.iter().map(shown)),
        ["((1-2)-(3*4))", "(-(1^(2^(-3))))", "((1..(2..3))<(4|(5~(6&7))))"]
    );
}

#[test]
fn comments_go_with_what_follows() {
    let (tree, _) = parsed("-- one\n--[[two]] a = 1 b = { -- three\n 1 } -- four");
    assert_eq!(
        (&tree.statements[0].0, &tree.statements[0].2),
        (&vec!["-- one", "--[[two]]"], &(17..22))
    );
    let (comments, Statement::Assign(_, values), _) = &tree.statements[1] else { panic!() };
    let Expression::Table(fields) = &values[0] else { panic!() };
    assert_eq!(
        [comments, &fields[0].0, &tree.last_comments],
        [&vec![], &vec!["-- three"], &vec!["-- four"]]
    );
}

#[test]
fn each_mistake_is_one_error() {
    let (tree, errors) = parsed(
        r#"
        if x + then print("\q") end
        f(1 2)
        function g(a b) return a end
        for i 1, 2 do break end
        local n = 3 $
        while n print(n) end
        t = { 1, 2
        last()"#,
    );
    assert_eq!(
        errors,
        [
            "then: expected an expression, found `then`",
            r"\q: unknown escape",
            "2: expected `,` or `)`, found integer",
            "b: expected `,` or `)`, found name",
            "1: expected `,`, `=` or `in`, found integer",
            "$: unexpected character '$'",
            "print: expected `do`, found name",
            "last: expected `,`, `;` or `}`, found name",
        ]
    );
    assert_eq!(tree.statements.len(), 6);
}

#[test]
fn scopes_are_checked() {
    for (source, error) in [
        ("while x do f(function() break end) end", "break: `break` is outside a loop"),
        ("function f() return ... end", "...: this function has no `...`"),
        ("local x <const> = 1 function f() x = 2 end", "x: this variable is constant"),
        ("local x <close>, y <close>", "close: only one of these can be `close`"),
        ("do ::a:: end goto a", "a: no such label is visible here"),
        ("::a:: do ::a:: end", "a: this label is defined already"),
        ("goto a local x ::a:: f()", "a: this jumps into the scope of a local"),
        ("repeat goto a local x ::a:: until x", "a: this jumps into the scope of a local"),
        ("f(), x = 1", "f(): nothing can be assigned to this"),
        ("return 1 f()", "f: expected the end of the block after `return`, found name"),
    ] {
        assert_eq!(parsed(source).1, [error]);
    }
    for source in [
        "do goto a end local x ::a:: ; ::b::",
        "local self <const> function t:f(...) self = ... end",
    ] {
        assert_eq!(parsed(source).1, [""; 0]);
    }
}

#[test]
fn no_text_takes_much_stack() {
    let check = || {
        for opener in ["(", "do ", "{", "- ", "function() return ", "a..", "if a then x="] {
            assert!(
                parsed(&format!("x = {}", opener.repeat(5_000)))
                    .1
                    .iter()
                    .any(|it| it.contains("deeply"))
            );
        }
        assert_eq!(
            parsed(&format!("x = a{}{}", ".b".repeat(50_000), "+1".repeat(50_000))).1,
            [""; 0]
        );
    };
    // This is the stack that a main thread has on most systems.
    std::thread::Builder::new().stack_size(8 << 20).spawn(check).unwrap().join().unwrap();
}
