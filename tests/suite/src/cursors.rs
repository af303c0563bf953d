//! Walks a cursor back and forth, for any lexer.

use std::fmt::Debug;

use fastrand::Rng;
use lexgen::{Cursor, Lexer, Span, Supply};

/// The items and the trivia that `cursor` gives, each as `Debug` shows it, if it peeks and rewinds at random.
pub fn walk<'s, T: Lexer<'s, Error: Debug> + Debug>(
    mut cursor: Cursor<'s, T, impl Supply<'s, T>>,
    rng: &mut Rng,
) -> Vec<(String, Span)> {
    let mut items = Vec::new();
    loop {
        if rng.bool() {
            cursor.peek_nth(rng.usize(..3));
        }
        if rng.u8(..4) == 0 {
            let checkpoint = cursor.checkpoint();
            cursor.nth(rng.usize(..3));
            cursor.rewind(checkpoint);
        }
        items.extend(cursor.trivia().map(|it| (format!("{:?}", it.token), it.span.clone())));
        let Some(lexeme) = cursor.next() else { return items };
        items.push((format!("{:?}", lexeme.token), lexeme.span));
    }
}
