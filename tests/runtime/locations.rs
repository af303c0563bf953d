use fastrand::Rng;
use lexgen::{Lexer, LineIndex, Location};

#[derive(Lexer)]
enum Char {
    #[regex("(?s).")]
    Any,
}

fn random_text(rng: &mut Rng) -> String {
    let pieces = ["a", "é", "🦀", "\n", "\r", "\r\n", "\u{FEFF}", &"long ".repeat(60)];
    (0..rng.usize(..16)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

/// The location of `offset` with its column in characters, and in UTF-16.
fn count_from_the_start(text: &str, offset: usize) -> [Location; 2] {
    let mut locations = [Location { line: 1, column: 1 }; 2];
    let offset =
        offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'));
    for (at, c) in text[..offset].char_indices() {
        let widths = [usize::from((at, c) != (0, '\u{FEFF}')), c.len_utf16()];
        for (location, width) in locations.iter_mut().zip(widths) {
            *location = match c == '\n' || c == '\r' && !text[at + 1..].starts_with('\n') {
                true => Location { line: location.line + 1, column: 1 },
                false => Location { column: location.column + width, ..*location },
            };
        }
    }
    locations
}

#[test]
fn a_scanner_locates_its_tokens_in_any_order() {
    let mut rng = Rng::with_seed(1);
    for text in (0..200).map(|_| random_text(&mut Rng::with_seed(rng.u64(..)))).collect::<Vec<_>>()
    {
        let mut scanner = Char::lexer(&text);
        let mut checkpoints = vec![scanner.checkpoint()];
        while scanner.next().is_some() {
            checkpoints.push(scanner.checkpoint());
        }
        rng.shuffle(&mut checkpoints);
        for checkpoint in checkpoints.into_iter().take(40) {
            scanner.rewind(checkpoint);
            assert_eq!(
                scanner.location(),
                count_from_the_start(&text, scanner.span().start)[0],
                "{text:?}"
            );
        }
    }
}

#[test]
fn a_line_index_maps_offsets_both_ways() {
    let mut rng = Rng::with_seed(2);
    for text in (0..60).map(|_| random_text(&mut rng)) {
        let index = LineIndex::new(&text);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let [chars, utf16] = count_from_the_start(&text, offset);
            assert_eq!(
                [index.location(offset), index.utf16_location(offset)],
                [chars, utf16],
                "{text:?}"
            );
            if index
                .line_span(chars.line)
                .is_some_and(|line| (line.start..=line.end).contains(&offset))
            {
                assert_eq!(
                    [index.offset(chars), index.utf16_offset(utf16)],
                    [offset; 2],
                    "{text:?}"
                );
            }
        }
    }
}

#[test]
fn a_line_index_moves_impossible_places_back() {
    let (index, at) = (LineIndex::new("a🦀\r\nb"), |line, column| Location { line, column });
    assert_eq!([index.location(3), index.location(99)], [at(1, 2), at(2, 2)]);
    assert_eq!(
        [at(1, 3), at(1, 99), at(9, 1), at(0, 0)].map(|it| index.utf16_offset(it)),
        [1, 5, 8, 0]
    );
    assert_eq!((index.line_count(), index.line_span(0), index.line_span(3)), (2, None, None));
}

#[test]
fn both_bytes_of_a_line_break_have_one_location() {
    let (text, end) = ("// é\r\nnext", lexgen::Location { line: 1, column: 5 });
    let index = lexgen::LineIndex::new(text);
    assert_eq!([5, 6].map(|at| (index.location(at), index.utf16_location(at))), [(end, end); 2]);
    let report = lexgen::Report::new("f", text, 6..7, "here").to_string();
    assert_eq!(report, "f:1:5: error: here\n1 | // é\n  |     ^");
}

#[test]
fn a_byte_order_mark_is_a_column_only_in_utf16() {
    let (index, at) = (LineIndex::new("\u{FEFF}let"), |column| Location { line: 1, column });
    assert_eq!([index.location(3), index.utf16_location(3)], [at(1), at(2)]);
    assert_eq!([1, 2, 3].map(|column| index.utf16_offset(at(column))), [0, 3, 4]);
}
