//! What the limits refuse, and what they must let through.

mod planning;

use planning::{try_plan, with_rules};

#[test]
fn limits_hold_from_both_sides() {
    let refusal =
        |options: &str, pattern: &str| with_rules(options, &[pattern]).err().unwrap_or_default();
    assert_eq!(refusal("", "a{49999}"), "");
    assert!(refusal("", "a{50000}").contains("limit of 50000 states"));
    assert_eq!(refusal("state_limit = 50001", "a{50000}"), "");
    assert!(refusal("", "a{250001}").contains("limit is 500000 NFA states"));
    assert!(refusal("", "(a?){6000}a{6000}").contains("steps"));

    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(refusal("", &nested(250)), "");
    assert!(refusal("", &nested(251)).contains("limit is 250 levels"));

    let modes =
        |count| format!("modes({})", String::from_iter((1..count).map(|n| format!("M{n},"))));
    let with_modes = |count| {
        try_plan(&format!("#[lexer({})] enum T {{ #[token(\"a\", any_mode)] A }}", modes(count)))
    };
    assert!(with_modes(1_000).is_ok());
    assert!(with_modes(1_001).unwrap_err().contains("limit is 1000"));
}

#[test]
fn definitions_cannot_multiply_past_the_limits() {
    let chain = |count, body: fn(usize) -> String| {
        let definitions =
            String::from_iter((1..=count).map(|n| format!("d{n} = {:?},", body(n - 1))));
        with_rules(&format!("define(d0 = \"\\\\pL\", {definitions})"), &[&format!("(?&d{count})")])
            .unwrap_err()
    };
    assert!(chain(60, |n| format!("(?&d{n})(?&d{n})")).contains("limit is 500000"));
    assert!(chain(400, |n| format!("a(?&d{n})")).contains("limit is 250"));
}

#[test]
fn a_rule_that_never_wins_is_found_among_many_tests() {
    let rule =
        |it: usize| format!(r#"#[regex("[a-z]+", followed_by = " +A{:03}")] R{it},"#, it % 150);
    let source = format!("enum Token {{ {} }}", String::from_iter((0..151).map(rule)));
    assert_one_error(&source, "`R150` can never win");
}

/// All the errors of an enum.
fn errors(source: &str) -> Vec<String> {
    let errors = lexgen_core::compile(&syn::parse_str(source).unwrap()).1.err();
    errors.iter().flatten().map(|it| it.error.to_string()).collect()
}

#[track_caller]
fn assert_one_error(source: &str, part: &str) {
    let errors = errors(source);
    assert!(matches!(&errors[..], [only] if only.contains(part)), "{errors:?}");
}

#[test]
fn going_over_a_limit_is_one_error_that_names_it() {
    let each = |count, item: fn(usize) -> String| String::from_iter((0..count).map(item));
    let modes = each(1_100, |it| format!("M{it},"));
    let rules = each(1_100, |it| format!(r#"#[token("k", mode = M{it})] V{it},"#));
    let source = format!(r#"#[lexer(modes({modes}))] enum T {{ #[token("a")] A, {rules} }}"#);
    assert_one_error(&source, "limit is 1000");

    let rules = each(2_100, |it| format!(r#"#[token("k{it}", after(V{}))] V{it},"#, it + 1));
    assert_one_error(&format!(r#"enum T {{ {rules} #[token("a")] V2100 }}"#), "limit is 2000");

    let ambiguous = r#"enum T { #[regex("<a*(?<t>a{25}b?)a*>", until = r"\k<t>")] Block }"#;
    assert_one_error(ambiguous, "limit is 21");
}

#[test]
fn a_byte_lexer_may_have_unicode_names_and_many_keywords() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut keyword = || String::from_iter((0..8).map(|_| rng.lowercase()));
    let keywords =
        String::from_iter((0..500).map(|it| format!("#[token({:?})] K{it},", keyword())));
    let source = format!(r#"#[lexer(bytes)] enum T {{ #[regex(r"\w+")] Name, {keywords} }}"#);
    assert_eq!(errors(&source), [""; 0]);
}
