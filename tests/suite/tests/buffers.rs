//! After any edits, and on any number of threads, a buffer equals a fresh scan.

#[path = "../../../examples/languages/c.rs"]
mod c;
#[path = "../../../examples/languages/javascript.rs"]
mod javascript;
#[path = "../../../examples/languages/json.rs"]
mod json;
#[path = "../../../examples/languages/postgresql.rs"]
mod postgresql;
#[path = "../../../examples/languages/python.rs"]
mod python;
#[path = "../../../examples/languages/rust.rs"]
mod rust;
#[path = "../../../examples/languages/sql.rs"]
mod sql;
#[path = "../../../examples/languages/toml.rs"]
mod toml;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use fastrand::Rng;
use lexgen::{Lexer, Scanner, Shared, Skip};
use lexgen_model::random;
use lexgen_suite::{RANDOM, buffers};

/// Checks texts of up to `len` of `pieces`, which `|` divides.
fn check(lexer: buffers::Lexer, pieces: &str, len: usize) {
    let (pieces, mut rng) = (Vec::from_iter(pieces.split('|')), Rng::with_seed(1));
    let text = |rng: &mut Rng, len| {
        String::from_iter((0..len).map(|_| pieces[rng.usize(..pieces.len())])).into_bytes()
    };
    for round in 0..24 {
        let source = text(&mut rng, len * round / 23);
        lexer.check((source, false), 12, &mut rng, |rng| text(rng, 1 + round % 2));
    }
}

#[test]
fn random_rules_follow_random_edits() {
    let mut rng = Rng::with_seed(4);
    for subject in RANDOM {
        let set = subject.rule_set();
        for round in 0..8 {
            let source = (0..3 * round).flat_map(|_| random::input(&set, &mut rng)).collect();
            subject.buffers.unwrap().check((source, set.bytes), 10, &mut rng, |rng| {
                let input = random::input(&set, rng);
                let piece = String::from_utf8_lossy(&input);
                if rng.bool() {
                    String::from_iter(piece.chars().take(2)).into_bytes()
                } else {
                    input
                }
            });
        }
    }
}

#[test]
fn the_example_languages_follow_random_edits() {
    let pieces = "name |name |if |1.5|, |(|)|{|}|\n|\n  |\"a b\" |'c' |/* d */|// e\n|-- f\n|`g${h}`|\"|/*|*/|`|${|/|r#\"|\"#|$q$|f'{|\\\n|\x0B|é|\u{FEFF}";
    for lexer in [
        buffers::Lexer::with_threads::<c::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<javascript::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<json::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<postgresql::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<python::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<rust::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<sql::Token, _, _, _, _>(),
        buffers::Lexer::with_threads::<toml::Token, _, _, _, _>(),
    ] {
        check(lexer, pieces, 600);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = "[ \n]+", reject("!", "no"))]
enum Curious {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9]+")]
    Number(u8),
    #[token("@", |it| it.span().start)]
    #[token("#", |it| it.location().line)]
    #[token("?", |it| it.remainder().find('?').unwrap_or(0))]
    #[token("*", |it| it.source().len())]
    #[token("%", |it| it.clone().find(|it| it.is_err()).map_or(0, |_| 1))]
    Answer(usize),
    #[regex("<[a-z ]*>", |it| it.truncate(1))]
    Angle,
    #[eof]
    End,
}

#[test]
fn callbacks_may_ask_about_the_whole_text() {
    let filler =
        "a |bc |\n|12 |300 |!|$|<|>|some words that are far from any question at all and go on ";
    for question in ["@", "#", "?", "*"] {
        let pieces = [filler; 6].join("|") + "|" + question;
        check(buffers::Lexer::with_threads::<Curious, _, _, _, _>(), &pieces, 900);
    }
    check(buffers::Lexer::with_threads::<Curious, _, _, _, _>(), "a |%|!|!|!|!|!|!|!|!|!|!| ", 60);
}

#[test]
fn extras_and_errors_of_the_users_are_kept_right() {
    #[derive(Clone, Debug)]
    struct Placed(#[expect(dead_code)] String);

    impl From<lexgen::Error> for Placed {
        fn from(error: lexgen::Error) -> Self {
            Self(format!("{error} at {:?}, opened at {:?}", error.span(), error.opened_at()))
        }
    }

    #[derive(Lexer, Clone, Debug)]
    #[lexer(extras = u8, error = Placed, skip = " ")]
    enum Counted {
        #[token("+", |it| { it.extras = it.extras.wrapping_add(1); Skip })]
        #[token(";", |it| std::mem::take(&mut it.extras))]
        #[regex("[0-9]+")]
        Count(#[expect(dead_code)] u8),
        #[token("(", push = Initial)]
        #[token(")", pop)]
        Bracket,
    }
    check(buffers::Lexer::of::<Counted, _, _, _, _>(), "+|;|1 |1 |1 |1 |1 |1 |999 |(|)|?", 3_000);
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Round: Initial, Square: Initial), skip = " ", skip("<", push = Round))]
enum Nested {
    #[token("(", push = Round)]
    #[token("[", push = Square)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("a")]
    Outer,
    #[token("a", mode = Round)]
    InRound,
    #[token("a", mode = Square)]
    InSquare,
    #[regex(r"\.", leave_all)]
    Dot,
}

fn leave_all(scanner: &mut Scanner<Nested>) {
    while scanner.pop_mode().is_ok() {}
}

#[test]
fn a_guess_cannot_know_the_stack() {
    let lexer = buffers::Lexer::with_threads::<Nested, _, _, _, _>();
    check(lexer, "(|[|<|)|)|)|a|a| ", 1_500);
    check(lexer, "(|(|[|)|a", 1_500);
    check(
        lexer,
        "((((((((((((((((((((|[|))))))))))))))))))))|a|a|a|a|a|a|a|a|a|a|a|a|a|a|a|a|a|.",
        200,
    );
}

#[test]
fn edits_close_and_reopen_what_has_read_far() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip = "[ \n]+", skip = "#.*")]
    enum Open {
        #[regex("[a-z]+")]
        #[token("<")]
        #[token(">")]
        Short,
        #[regex("(?s)<<.*?>>")]
        #[regex(r"<[^;!]*;")]
        Long,
        #[token("?", followed_by = "[^!]*;")]
        #[token("=", trailing = "[^!;]*;")]
        Far,
    }
    let filler = ["some words |# and a note that is skipped\n|a b c d e f g h i j "; 12].join("|");
    for rare in ["<<|<<|>>", "<|<|;|!", "<<|<|>|>>|;", "?|=|;|!"] {
        for pieces in [format!("{filler}|{rare}"), format!("{rare}|a b c d e f g h i j k l m n o ")]
        {
            check(buffers::Lexer::with_threads::<Open, _, _, _, _>(), &pieces, 120);
        }
    }
}

#[test]
fn extras_may_grow_or_come_back() {
    #[derive(Lexer, Clone, Debug)]
    #[lexer(extras = Vec<usize>, skip = " ")]
    enum Stacked {
        #[regex(r"\(+", |it| { it.extras.push(it.slice().len()); it.extras.len() })]
        #[token(")", |it| it.extras.pop())]
        #[token("?", |it| it.extras.iter().sum::<usize>())]
        Number(#[expect(dead_code)] usize),
    }
    for pieces in ["( |(( |?", "( |(( |)|)|)|?|?", "( |?|?|?|?|?|?|?|?"] {
        check(buffers::Lexer::of::<Stacked, _, _, _, _>(), pieces, 500);
    }
}

#[test]
fn callbacks_may_give_what_a_thread_could_not_foresee() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(modes(Inner: Initial), skip = " ")]
    enum Surprise {
        #[regex("[a-z]+", |it| if it.slice() == "n" { Surprise::Number(0) } else { Surprise::Word })]
        Word,
        #[regex("[0-9]+", |it| it.slice().parse())]
        Number(u8),
        #[token("/", after(Number))]
        #[token(".", mode = Inner, switch = Initial)]
        Slash,
        #[token("~", |it| it.set_mode(SurpriseMode::Inner))]
        #[regex("<[a-z]*>", |it| {
            let at = it.span().start + 1;
            Err::<(), _>(lexgen::Error::invalid_value(at..at + 1, "placed"))
        })]
        Other,
    }
    let pieces = ["word |12 |/| "; 8].join("|") + "|n |300 |~|.|<a>";
    check(buffers::Lexer::with_threads::<Surprise, _, _, _, _>(), &pieces, 900);
}

#[test]
fn callbacks_may_diagnose_switch_flags_and_share_extras() {
    macro_rules! lexer {
        ($name:ident, $flags:ident, $($option:ident)?) => {
            #[derive(Lexer, Clone, Debug, PartialEq)]
            #[lexer(skip = " ", flags(Loud), extras = Shared<AtomicUsize>, $($option)?)]
            enum $name {
                #[regex("[a-z]+", |it| _ = it.extras.fetch_add(1, Relaxed))]
                Word,
                #[token("loud", when(Loud))]
                Loud,
                #[regex("<[a-z?]*>", |it| for (at, _) in it.slice().match_indices('?') {
                    it.diagnose(at..at + 1, format!("at {at}"));
                })]
                #[token("!", |it| it.set_flag($flags::Loud, !it.flag($flags::Loud)))]
                #[token("&", |it| it.extras = Shared::default())]
                #[token("~", |it| { it.diagnose(.., "one"); it.diagnose(1.., "two"); Skip })]
                #[token("'", |it| _ = it.slice(), until = "'")]
                Other,
            }
        };
    }
    lexer!(Strict, StrictFlag,);
    lexer!(Tolerant, TolerantFlag, tolerant);
    let pieces = ["word |loud |<a> "; 8].join("|") + "|<a?b?>|!|&|~|'";
    check(buffers::Lexer::with_threads::<Strict, _, _, _, _>(), &pieces, 900);
    check(buffers::Lexer::with_threads::<Tolerant, _, _, _, _>(), &pieces, 900);
}
