//! Both crates give the same tokens, spans and errors.

use differential::{PAIRS, Pair};
use lexgen_model::random;

fn differences(is_partial: bool) -> Vec<String> {
    let first_difference = |pair: &Pair| {
        let (set, mut rng) = (random::rule_set(pair.seed), fastrand::Rng::with_seed(1));
        let mut sources = Vec::from_iter((0..300).map(|_| random::input(&set, &mut rng)));
        sources.sort_by_key(Vec::len);
        sources.iter().find_map(|source| {
            let [ours, theirs] = [pair.ours, pair.theirs].map(|lex| lex(source, is_partial));
            let is_sooner = is_partial && is_only_sooner(pair, source, &ours, &theirs);
            let source = source.escape_ascii();
            (ours != theirs && !is_sooner).then(|| {
                format!("{}\n\"{source}\"\nours   {ours:?}\ntheirs {theirs:?}\n", pair.item)
            })
        })
    };
    PAIRS.iter().filter_map(first_difference).collect()
}

/// Whether we give one more token than logos, which gives that too whatever comes next.
fn is_only_sooner(pair: &Pair, source: &[u8], ours: &[String], theirs: &[String]) -> bool {
    let tokens = &ours[..ours.len() - 1];
    let with = |byte| (pair.theirs)(&[source, &[byte]].concat(), false);
    ours.len() == theirs.len() + 1
        && tokens.starts_with(&theirs[..theirs.len() - 1])
        && (0..0x80).all(|byte| with(byte).starts_with(tokens))
}

#[test]
fn whole_inputs_agree() {
    let found = differences(false);
    assert!(found.is_empty(), "{} of {} differ:\n{}", found.len(), PAIRS.len(), found.join("\n"));
}

#[test]
fn partial_inputs_agree() {
    let found = differences(true);
    assert!(found.is_empty(), "{} of {} differ:\n{}", found.len(), PAIRS.len(), found.join("\n"));
}
