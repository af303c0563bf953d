//! Whatever a parser has peeked at or taken back, a cursor is as one that came straight there.

use fastrand::Rng;
use lexgen::{Cursor, Lexer, Scanning, Supply, SyntaxError, TokenBuffer};

use crate::cursor_steering::{Kind, Token, TokenMode};

#[derive(Clone, Copy, Debug)]
enum Step {
    Next,
    Ask(Kind),
    Note,
    Skip,
    Split,
    Relex(TokenMode),
    /// Sets the mode after that many items have been peeked at.
    SetMode(usize, TokenMode),
    Truncate(usize),
}

type Steer<'s, S> = fn(&mut Cursor<'s, Token, S>, Step);

fn steer<'s, S: Scanning<'s, Token>>(cursor: &mut Cursor<'s, Token, S>, step: Step) {
    match step {
        Step::Relex(mode) => cursor.relex(mode),
        Step::SetMode(n, mode) => {
            cursor.peek_nth(n);
            cursor.scanner().set_mode(mode);
        }
        Step::Truncate(n) if cursor.peek_nth(n).is_some_and(|it| it.text == "ab") => {
            cursor.scanner().truncate(1)
        }
        _ => {}
    }
}

/// Takes the `step`, and tells whether that has dropped what was peeked at.
fn apply<'s, S: Supply<'s, Token>>(
    cursor: &mut Cursor<'s, Token, S>,
    step: Step,
    steer: Steer<'s, S>,
) -> bool {
    match step {
        Step::Next => _ = cursor.next(),
        Step::Ask(kind) => _ = cursor.at(kind),
        Step::Note => {
            let error = cursor.error();
            cursor.note(SyntaxError::custom(error.span(), error.to_string()));
        }
        Step::Skip => cursor.skip_until(&[Kind::Name, Kind::Shift, Kind::Dedent]),
        Step::Split
            if matches!(
                cursor.peek_kind(),
                Some(Kind::Shift | Kind::AtLeast | Kind::ShiftAssign)
            ) =>
        {
            cursor.split(1);
            return true;
        }
        _ => steer(cursor, step),
    }
    matches!(step, Step::Relex(_))
}

/// All that can be seen of the next item, and then the rest.
fn finish<'s>(cursor: &mut Cursor<'s, Token, impl Supply<'s, Token>>) -> Vec<String> {
    let mut seen = Vec::new();
    loop {
        let (span, trivia) = (cursor.span(), Vec::from_iter(cursor.trivia().cloned()));
        let error = cursor.peek().is_some().then(|| cursor.error());
        let (leading, item) = (cursor.leading(), cursor.next());
        seen.push(format!("{span:?} {leading:?} {trivia:?} {error:?} {item:?}"));
        if item.is_none() {
            seen.push(format!("{:?}", cursor.errors()));
            return seen;
        }
    }
}

#[track_caller]
fn assert_same(seen: &[String], expected: &[String], steps: &[Step], seed: u64) {
    for (seen, expected) in seen.iter().zip(expected) {
        assert_eq!(seen, expected, "seed {seed}, {:?}, {steps:?}", text(seed));
    }
}

fn text(seed: u64) -> String {
    let pieces =
        Vec::from_iter("ab|ab |>>|>>=|>|=| |/|@|?|0|{|}|(|#|%|\n|\n |\n  |\n    ".split('|'));
    let mut rng = Rng::with_seed(!seed);
    String::from_iter((0..rng.usize(..25)).map(|_| pieces[rng.usize(..pieces.len())]))
}

/// Wanders about, and compares the outcome with that of the steps that were not taken back. Gives both.
fn check<'s, S: Supply<'s, Token>>(
    make: impl Fn() -> Cursor<'s, Token, S>,
    steer: Option<Steer<'s, S>>,
    seed: u64,
) -> (Vec<Step>, Vec<String>) {
    let make = || if seed % 2 == 0 { make().recovering() } else { make() };
    let (mut rng, mut cursor, mut steps, mut saved) =
        (Rng::with_seed(seed), make(), Vec::new(), Vec::new());
    let (choices, steer) = (if steer.is_some() { 16 } else { 13 }, steer.unwrap_or(|_, _| ()));
    // No peek has gone further than this. A scanner is steered beyond it, so that it is known where.
    let mut reach = 1;
    for _ in 0..rng.usize(..40) {
        let mode = rng.choice([TokenMode::Initial, TokenMode::Slashes, TokenMode::Inner]).unwrap();
        let step = match rng.u8(..choices) {
            0..=2 => Step::Next,
            3 => Step::Ask(rng.choice(Kind::ALL).unwrap()),
            4 => Step::Note,
            5 => Step::Skip,
            6 | 7 => Step::Split,
            8 => {
                let n = rng.usize(..4);
                reach = reach.max(n);
                cursor.peek_nth(n);
                continue;
            }
            9 | 10 => {
                saved.push((cursor.checkpoint(), steps.clone(), reach));
                continue;
            }
            11 | 12 => {
                saved.truncate(rng.usize(1..saved.len() + 2));
                if let Some((checkpoint, earlier, its_reach)) = saved.last().cloned() {
                    cursor.rewind(checkpoint);
                    (steps, reach) = (earlier, its_reach);
                }
                continue;
            }
            13 => Step::Relex(mode),
            14 => Step::SetMode(reach, mode),
            _ => Step::Truncate(reach),
        };
        steps.push(step);
        if apply(&mut cursor, step, steer) {
            reach = 1;
        }
    }
    let mut straight = make();
    steps.iter().for_each(|&step| _ = apply(&mut straight, step, steer));
    let seen = finish(&mut cursor);
    assert_same(&seen, &finish(&mut straight), &steps, seed);
    (steps, seen)
}

#[test]
fn peeks_and_rewinds_leave_no_trace() {
    for seed in 0..4_000 {
        let source = &text(seed);
        let (scanner, buffer) =
            (|| Token::lexer(source), TokenBuffer::<Token>::__in_chunks(source, (), &[], 3));
        check(|| scanner().cursor(), Some(steer), seed);
        check(|| scanner().indented().cursor(), Some(steer), seed);
        check(|| scanner().indented().lossless(|| Token::Stay).cursor(), None, seed);
        let [own, stored] =
            [check(|| scanner().cursor(), None, seed), check(|| buffer.cursor(source), None, seed)];
        assert_same(&own.1, &stored.1, &own.0, seed);
    }
}

#[test]
fn the_cursor_of_a_layout_has_its_items() {
    let source = "a\n  b %\n    0\n c\n  #\n d {\n}";
    let mut layout = Token::lexer(source).indented();
    layout.nth(2);
    let mut cursor = layout.cursor();
    let checkpoint = cursor.checkpoint();
    cursor.nth(5);
    cursor.rewind(checkpoint);
    let items = Token::lexer(source).indented().skip(3).filter(|it| it.0 != Ok(Token::Comment));
    assert!(cursor.by_ref().map(|it| (it.token, it.span)).eq(items));
    assert!(cursor.errors().iter().map(ToString::to_string).eq(["old", "zero"]));
}
