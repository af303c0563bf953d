//! What the fast path gives up on, and how far the engine says that it has read.

use lexgen::{Lexer, LexerTypes};
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::Found;
use lexgen_engine::tables::LONG_ROLLBACK;
use lexgen_engine::tables::code::{NONE, SKIP, UNFINISHED, UNMATCHED};
use lexgen_engine::text::{Input, Text};
use lexgen_engine::{Engine, Event};

fn engine<R: Rules>() -> Engine<R::Modes, R::Room> {
    Engine::new(R::NO_DEAD_ENDS)
}

/// What the fast path finds after any silent skips.
fn find_fast<R: Rules>(engine: &mut Engine<R::Modes, R::Room>, text: Text<'_>) -> Found {
    let mut at = engine.end;
    loop {
        let first = engine.first_byte::<R>(text, at);
        let found = match first.choose(R::ROUTINES) {
            Some(routine) => engine.call_routine::<R>(routine, text, at),
            None => Found { code: first.code(), start: at, end: at + 1 },
        };
        if found.code != SKIP {
            return found;
        }
        at = found.end;
    }
}

/// The next event, and whether the fast path found it.
fn advance<R: Rules>(engine: &mut Engine<R::Modes, R::Room>, source: &str) -> (Event, bool) {
    let text = Text(source.as_bytes());
    let found = find_fast::<R>(engine, text);
    (engine.resolve::<R>(text, found), found.code != NONE)
}

/// The end of each of the first `count` tokens, and whether the fast path found it.
fn ends<R: Rules>(source: &str, count: usize) -> Vec<(usize, bool)> {
    let mut engine = engine::<R>();
    let next = |_| {
        let (_, is_fast) = advance::<R>(&mut engine, source);
        (engine.end, is_fast)
    };
    (0..count).map(next).collect()
}

macro_rules! rules {
    ($name:ident, $backend:literal) => {
        #[derive(Lexer)]
        #[lexer(backend = $backend, skip = " +")]
        enum $name {
            #[regex("a(b*c)?")]
            #[regex("[0-9]+|b")]
            #[token("f", followed_by = r" *\(")]
            #[token("t", trailing = " *;")]
            #[regex("[ft(;]")]
            Any,
        }
    };
}

rules!(Direct, "direct");
rules!(Table, "table");
type DirectRules = <Direct as LexerTypes<'static>>::__Rules;
type TableRules = <Table as LexerTypes<'static>>::__Rules;

#[test]
fn it_gives_up_only_when_it_would_read_far() {
    for ends in [ends::<DirectRules>, ends::<TableRules>] {
        for (extra, is_fast) in [(0, true), (1, false)] {
            let (rollback, gap) =
                ("b".repeat(LONG_ROLLBACK + extra), " ".repeat(LONG_ROLLBACK - 1 + extra));
            for source in [format!("a{rollback}"), format!("f{gap}( "), format!("t{gap};")] {
                assert_eq!(ends(&source, 1), [(1, is_fast)], "{source:?}");
            }
        }
    }
}

#[test]
fn it_reports_the_errors_that_a_search_would() {
    #[derive(Lexer)]
    #[lexer(skip = " +", skip = "#[a-z]*;", skip = r"/\*([^*]|\*+[^*/])*\*+/")]
    enum Sparse {
        #[regex(r"<[a-z]+>|(ab)*c|#1")]
        Any,
    }
    type SparseRules = <Sparse as LexerTypes<'static>>::__Rules;
    let cases = [
        ("?", UNMATCHED, 0..1),
        ("   ?", UNMATCHED, 3..4),
        ("#x; !", UNMATCHED, 4..5),
        ("<name ", UNFINISHED, 0..5),
        ("ababx", UNFINISHED, 0..4),
        ("<", UNFINISHED, 0..1),
        ("#xy ", UNFINISHED, 0..3),
        (" <é", UNFINISHED, 1..2),
        ("/* a comment, with * and é in it", UNFINISHED, 0..33),
        ("/* a comment that ends in stars **", UNFINISHED, 0..34),
    ];
    for (source, code, span) in cases {
        let (text, mut engine) = (Text(source.as_bytes()), engine::<SparseRules>());
        let found = find_fast::<SparseRules>(&mut engine, text);
        let event = engine.resolve::<SparseRules>(text, found);
        assert_eq!((found.code, engine.span()), (code, span.clone()), "{source:?}");

        let mut searcher = self::engine::<SparseRules>();
        let searched = searcher.resolve::<SparseRules>(text, Found::none(0));
        assert!(matches!(event, Event::Failure(_)));
        assert_eq!((event, span), (searched, searcher.span()), "{source:?}");
    }
}

#[test]
fn a_dead_end_takes_only_the_tokens_that_could_meet_it_off_the_fast_path() {
    let source = format!("a{} 12 abc abc", "b".repeat(40));
    let ends = ends::<DirectRules>(&source, 44);
    assert_eq!(ends[..2], [(1, false), (2, true)]);
    assert_eq!(ends[41..], [(44, true), (48, false), (52, true)]);
}

#[test]
fn no_token_depends_on_text_that_the_engine_has_not_read() {
    fn check<R: Rules>() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut text = |pieces| {
            let piece = |_| match rng.choice(["a", "b", "c", " ", "f", "t", "(", ";", "1"]).unwrap()
            {
                long @ ("b" | " ") => long.repeat(rng.usize(..150)),
                short => short.into(),
            };
            String::from_iter((0..pieces).map(piece))
        };
        let mut compared = 0;
        for _ in 0..500 {
            let (source, mut engine) = (text(12), engine::<R>());
            for count in 1..4 {
                let (event, _) = advance::<R>(&mut engine, &source);
                let (input, at) =
                    (Input { text: Text(source.as_bytes()), is_complete: true }, engine.end);
                let open =
                    engine.with_dead_ends(R::default(), input, |it| it.open_searches(at + 1));
                // An open search depends on all that follows.
                let read = source.get(..engine.read_to::<R>());
                let (Some(read), None | Some(Ok(None))) = (read, open) else { break };
                let (edited, mut other) = (read.to_owned() + &text(3), self::engine::<R>());
                let events = (0..count).map(|_| advance::<R>(&mut other, &edited).0);
                assert_eq!((events.last(), other.end), (Some(event), engine.end), "{source:?}");
                compared += 1;
            }
        }
        assert!(compared > 500);
    }
    check::<DirectRules>();
    check::<TableRules>();
}
