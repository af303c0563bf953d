//! The bulk scanner finds what a search does, and is taken where it gains.

#[path = "../../../examples/languages/c.rs"]
mod c;
#[path = "../../../examples/languages/javascript.rs"]
mod javascript;
mod pieces;
#[path = "../../../examples/languages/sql.rs"]
mod sql;

use fastrand::Rng;
use lexgen::{Lexer, Scanner, TokenBuffer};
use lexgen_automata::ir::grammar::Flags;
use lexgen_automata::plan::Plan;
use lexgen_engine::simd::reads::{PIECES, READS};
use lexgen_engine::simd::wide::{Native, Wide};
use lexgen_model::{random, random_language};
use lexgen_suite::{LANGUAGES, buffers::Owned};

/// How many pieces `work` takes on this thread, unless the processor has no bulk scanner.
fn pieces_of(work: impl FnOnce()) -> Option<usize> {
    PIECES.set(0);
    work();
    Native::detect().map(|_| PIECES.get())
}

/// The percentage of the tokens of `source` that a new buffer takes as pieces.
fn share<T: Owned<str, (), lexgen::Error, F> + PartialEq, F>(source: &str) -> Option<usize> {
    let fresh = || T::lexer(source).spanned();
    let pieces = pieces_of(|| assert!(TokenBuffer::<T>::new(source).iter().eq(fresh())))?;
    Some(100 * pieces / fresh().count())
}

#[test]
fn the_pieces_of_random_rules_are_what_a_search_finds() {
    let (mut rng, seeds, mut with_pieces) = (Rng::with_seed(1), random::seeds(0..300), 0);
    for seed in seeds.clone() {
        for (set, keywords) in [
            (random_language::rule_set(seed), "hash"),
            (random_language::rule_set(seed), "states"),
            (random::rule_set(seed), "hash"),
        ] {
            let item = set.to_enum("Token", &[&format!("keywords = {keywords:?}")]);
            // A rule that never wins is an error, and does the plan no harm.
            let (definition, _) = lexgen_core::compile(&syn::parse_str(&item).unwrap());
            let grammar = &definition.grammar;
            let Ok(automaton) = lexgen_automata::analysis::automaton::Automaton::new(grammar)
            else {
                continue;
            };
            let plan = Plan::new(grammar, &automaton, definition.options.preferences);
            let mut source = random_language::text(&set, 300, &mut rng);
            source.extend((0..10).flat_map(|_| random::input(&set, &mut rng)));
            eprintln!("{}, with {keywords}", set.id);
            let sure = pieces::compare((grammar, &automaton, &plan), Flags(rng.u64(..8)), &source);
            with_pieces += usize::from(sure > 100);
        }
    }
    assert!(Native::detect().is_none() || with_pieces > seeds.count(), "only {with_pieces}");
}

#[test]
fn random_rules_follow_edits_in_long_texts() {
    let (mut rng, mut with_pieces) = (Rng::with_seed(1), 0);
    for subject in LANGUAGES {
        let (set, lexer) = (subject.rule_set(), subject.buffers.unwrap());
        let pieces = pieces_of(|| {
            for round in 0..8 {
                let source = random_language::text(&set, 200 * round, &mut rng);
                lexer.check((source, set.bytes), 4, &mut rng, |rng| {
                    random_language::text(&set, [1, 300][rng.usize(..2)], rng)
                });
            }
        });
        with_pieces += usize::from(pieces.is_none_or(|it| it > 100));
    }
    // About half suit the bulk scanner, and the share varies with the seeds.
    assert!(4 * with_pieces > LANGUAGES.len(), "only {with_pieces}");
}

const C: &str = "static unsigned count_words(const char *text, int len) {
    /* Counts them. */
    for (int i = 0; i <= len - 1 && text[i] != 0; i++) { total += table->cells[i] >> 12; }
    return report(\"done\", total, 1.5);
}
";

#[test]
fn most_tokens_of_source_code_are_pieces() {
    let script =
        "function f(a, b) { if (a !== b && this.x >= 10) return a.map(x => x + 1) || [b, 2]; }
        const half = total / 2, found = /a+/.test(name) ? first.value : other[index - 1];\n";
    let query = "SELECT a.Id, count(*) From Things AS a left JOIN _b ON a.id >= 12 WHERE x <> y;\n";
    assert!(share::<c::Token, _>(&C.repeat(200)).is_none_or(|it| it >= 90));
    assert!(share::<sql::Token, _>(&query.repeat(200)).is_none_or(|it| it >= 90));
    let script = (script.repeat(20) + "say(`a ${b} c`);").repeat(10);
    assert!(share::<javascript::Token, _>(&script).is_none_or(|it| it >= 90));
}

#[test]
fn strings_are_left_to_the_direct_code_until_they_end() {
    let strings = "f(\"a\", \"bc\", \"d\");\n".repeat(5_000);
    READS.set(0);
    c::Token::lexer(&strings).count();
    let plain_reads = READS.replace(0);
    assert!(pieces_of(|| _ = TokenBuffer::<c::Token>::new(&strings)).is_none_or(|it| it < 200));
    assert!(READS.get() < plain_reads * 102 / 100);
    assert!(share::<c::Token, _>(&(strings + &C.repeat(5_000))).is_none_or(|it| it >= 70));
}

#[test]
fn threads_and_large_edits_take_pieces() {
    let source = C.repeat(2_000);
    let len = c::Token::lexer(&source).count();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let pieces = pool.install(|| pieces_of(|| _ = TokenBuffer::<c::Token>::parallel(&source)));
    assert!(pieces.is_none_or(|it| it > len * 9 / 10));

    let mut buffer = TokenBuffer::<c::Token>::new(C);
    let pieces = pieces_of(|| _ = buffer.edit(&source, 0..0, source.len() - C.len()));
    assert!(pieces.is_none_or(|it| it > len * 9 / 10));
    assert!(buffer.iter().eq(c::Token::lexer(&source).spanned()));
}

#[test]
fn callbacks_between_pieces_run_once_and_in_order() {
    use std::sync::Mutex;
    static SEEN: Mutex<Vec<usize>> = Mutex::new(Vec::new());

    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = " +")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("!", note_and_read_on)]
        #[token("note", note_and_read_on)]
        Noted,
    }
    fn note_and_read_on(scanner: &mut Scanner<Token>) {
        SEEN.lock().unwrap().push(scanner.span().start);
        scanner.bump(3);
    }

    let source = ("a bc ".repeat(20) + "! abc note abc notes ").repeat(50);
    let pieces = pieces_of(|| _ = TokenBuffer::<Token>::new(&source));
    assert!(pieces.is_none_or(|it| it > 1_500));
    let seen = std::mem::take(&mut *SEEN.lock().unwrap());
    assert_eq!(Token::lexer(&source).filter(|it| *it == Ok(Token::Noted)).count(), 100);
    assert_eq!(seen, *SEEN.lock().unwrap());
    assert!(share::<Token, _>(&source).is_none_or(|it| it >= 80));
}
