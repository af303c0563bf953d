//! Parsers that go back, change the mode, change the lexer, or work on clones.

use lexgen::{Lexer, LineIndex};
use lexgen_logos::Logos;

use crate::assert_linear;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Guess))]
enum Pairs {
    #[token("ab", any_mode)]
    Pair,
    #[regex("(ab)*c")]
    #[regex("(ab)*d", mode = Guess)]
    Run,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
enum Cycles {
    #[token("ab")]
    Pair,
    #[regex("((ab){40})*e")]
    Run,
}

/// Runs `steer` after each token.
#[track_caller]
fn assert_steering_is_linear(steer: impl Fn(lexgen::Scanner<Pairs>) -> lexgen::Scanner<Pairs>) {
    assert_linear(|size| {
        let source = "ab".repeat(size);
        let mut scanner = Pairs::lexer(&source);
        while let Some(token) = scanner.next() {
            assert_eq!(token, Ok(Pairs::Pair));
            scanner = steer(scanner);
        }
        scanner.span().end
    });
}

#[test]
fn looking_ahead_and_going_back() {
    assert_steering_is_linear(|mut scanner| {
        let checkpoint = scanner.checkpoint();
        scanner.nth(19);
        scanner.rewind(checkpoint);
        scanner
    });
}

#[test]
fn trying_another_mode_and_going_back() {
    assert_steering_is_linear(|mut scanner| {
        let outer = scanner.checkpoint();
        scanner.set_mode(PairsMode::Guess);
        scanner.nth(19);
        scanner.rewind(outer.clone());
        // These know nothing of the other mode.
        for _ in 0..2 {
            scanner.nth(2);
            scanner.rewind(outer.clone());
        }
        scanner
    });
}

#[test]
fn jumping_between_two_distant_checkpoints() {
    assert_linear(|size| {
        let source = "ab".repeat(4 * size);
        let mut scanner = Pairs::lexer(&source);
        let mut places = [(); 2].map(|()| (scanner.nth(size), scanner.checkpoint()).1);
        for turn in 0..size {
            scanner.rewind(places[turn % 2].clone());
            assert_eq!(scanner.next(), Some(Ok(Pairs::Pair)));
            places[turn % 2] = scanner.checkpoint();
        }
        size
    });
}

#[test]
fn morphing() {
    assert_steering_is_linear(|scanner| scanner.morph());
    assert_steering_is_linear(|scanner| {
        let mut other = scanner.morph::<Cycles>();
        assert_ne!(other.next(), Some(Ok(Cycles::Run)));
        other.morph()
    });
}

#[test]
fn morphing_the_stand_in() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos)]
    enum First {
        #[regex("ab|(ab)*c")]
        Any,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = lexgen_logos)]
    enum Second {
        #[regex("ab|(abab)*d")]
        Any,
    }
    assert_linear(|size| {
        let source = "abab".repeat(size);
        let mut lexer = <First as Logos>::lexer(&source);
        while lexer.next().is_some() {
            let mut other = lexer.clone().morph::<Second>().clone();
            assert_eq!((other.next(), other.slice()), (Some(Ok(Second::Any)), "ab"));
            lexer = other.morph();
        }
        lexer.span().end
    });
}

#[test]
fn going_on_with_a_clone() {
    assert_steering_is_linear(|scanner| scanner.clone());
    assert_steering_is_linear(|scanner| scanner.morph::<Cycles>().clone().morph());
}

#[test]
fn locating_clones() {
    assert_steering_is_linear(|scanner| {
        assert_eq!(scanner.clone().location().column, scanner.span().start + 1);
        scanner
    });
}

#[test]
fn cloning_after_each_lexer_at() {
    assert_linear(|size| {
        let source = "ab\n".repeat(size);
        let state = Pairs::lexer(&source).state();
        let peek = |line| Pairs::lexer_at(&source, 3 * line, &state).clone().next();
        (0..size).filter(|&line| peek(line) == Some(Ok(Pairs::Pair))).count()
    });
}

#[test]
fn reporting_every_error() {
    for unit in ["ab?\n", "ab?"] {
        assert_linear(|size| {
            let source = unit.repeat(size);
            let index = LineIndex::new(&source);
            let errors = Pairs::lexer(&source).filter_map(Result::err);
            errors.map(|error| index.report_error("f", &error).to_string().len()).sum()
        });
    }
}

#[test]
fn going_back_over_far_right_context() {
    #[derive(Lexer)]
    enum Token {
        #[token("a", followed_by = "[ab]*;")]
        #[token("b", trailing = "[ab]*;")]
        #[token(";")]
        Any,
    }
    assert_linear(|size| {
        let source = "ab".repeat(size) + ";";
        let mut scanner = Token::lexer(&source);
        while let Some(token) = scanner.next() {
            assert!(token.is_ok());
            let checkpoint = scanner.checkpoint();
            scanner.nth(2);
            scanner.rewind(checkpoint);
            scanner = scanner.morph::<Pairs>().morph();
        }
        scanner.span().end
    });
}

#[test]
fn locating_in_the_callbacks_of_a_stream() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a\n", |it| it.location().line)]
        Line(usize),
    }
    assert_linear(|size| {
        let mut stream = lexgen::Stream::<Token>::new();
        stream.push("a\n".repeat(size).as_bytes());
        stream.finish();
        (1..=size).for_each(|line| assert_eq!(stream.next_token(), Some(Ok(Token::Line(line)))));
        stream.span().end
    });
}

/// Dead ends are facts about one text and one lexer, so no steering may change a token.
#[test]
fn steering_changes_no_token() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let run = |_| "ab".repeat(rng.usize(..90)) + rng.choice(["c", "d", "e", "?"]).unwrap();
        let source = String::from_iter((0..6).map(run));
        let mut scanner = Pairs::lexer(&source);
        let mut checkpoints = vec![scanner.checkpoint()];
        for _ in 0..300 {
            let (at, mode) = (scanner.span().end, scanner.mode());
            match rng.u8(..12) {
                0 => checkpoints.push(scanner.checkpoint()),
                1 => scanner.rewind(rng.choice(&checkpoints).unwrap().clone()),
                2 => scanner.set_mode(rng.choice([PairsMode::Initial, PairsMode::Guess]).unwrap()),
                3 => {
                    let (mut other, mut fresh) =
                        (scanner.morph::<Cycles>(), Cycles::lexer(&source[at..]));
                    assert_eq!(
                        (other.next().map(Result::ok), other.slice()),
                        (fresh.next().map(Result::ok), fresh.slice())
                    );
                    scanner = other.morph();
                }
                _ => {
                    let mut fresh = Pairs::lexer(&source[at..]);
                    fresh.set_mode(mode);
                    assert_eq!(
                        (scanner.next().map(Result::ok), scanner.slice()),
                        (fresh.next().map(Result::ok), fresh.slice())
                    );
                }
            }
        }
    }
}
