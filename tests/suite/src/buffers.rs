//! Checks token buffers and cursors against fresh scans, for any lexer.

use std::fmt::Debug;
use std::sync::LazyLock;

use fastrand::Rng;
use lexgen::{Change, Error, Flag, Span, Stateless, TokenBuffer};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Flags, FromBytes, cursors};

/// An item as `Debug` shows it, and its span.
type Item = (String, Span);
/// Makes a buffer from a source, the length of a chunk, and that of a segment.
type Maker = fn(&[u8], usize, usize) -> Box<dyn Buffer>;
/// Gives the items and the diagnostics of a fresh scan.
type Scan = fn(&[u8]) -> (Vec<Item>, Vec<Error>);
type Walk = fn(&[u8], &mut Rng) -> Vec<Item>;

/// A lexer without its types.
#[derive(Clone, Copy)]
pub struct Lexer {
    scan: Scan,
    /// The items of a scanner's cursor. A rewind does not restore extras, so only a lexer without has this.
    walk: Option<Walk>,
    new: Maker,
    parallel: Option<Maker>,
}

trait Buffer: Send {
    fn items(&self) -> Vec<Item>;
    fn diagnostics(&self) -> Vec<Error>;
    fn get(&self, index: usize) -> Option<Item>;
    fn index_at(&self, offset: usize) -> Option<usize>;
    /// With `cuts`, the source is read in the pieces between those.
    fn edit(&mut self, source: &[u8], cuts: Option<&[usize]>, old: Span, new_len: usize) -> Change;
}

fn show<T: Debug>((item, span): (T, Span)) -> Item {
    (format!("{item:?}"), span)
}

impl<T, S, X, E> Buffer for TokenBuffer<T>
where
    T: for<'s> lexgen::Lexer<'s, Source = S, Extras = X, Error = E> + Clone + Debug + Send,
    S: FromBytes + ?Sized,
    X: Clone + PartialEq + Send,
    E: From<lexgen::Error> + Clone + Debug + Send,
{
    fn items(&self) -> Vec<Item> {
        assert_eq!(self.len(), self.iter().count());
        self.iter().map(show).collect()
    }

    fn diagnostics(&self) -> Vec<Error> {
        self.diagnostics().collect()
    }

    fn get(&self, index: usize) -> Option<Item> {
        self.get(index).map(show)
    }

    fn index_at(&self, offset: usize) -> Option<usize> {
        self.index_at(offset)
    }

    fn edit(&mut self, source: &[u8], cuts: Option<&[usize]>, old: Span, new_len: usize) -> Change {
        let Some(cuts) = cuts else { return self.edit(S::from_bytes(source), old, new_len) };
        let piece_at = |offset| {
            let next = cuts.partition_point(|&cut| cut <= offset);
            (S::from_bytes(&source[cuts[next - 1]..cuts[next]]), cuts[next - 1])
        };
        self.edit_in_pieces(source.len(), piece_at, old, new_len)
    }
}

/// A lexer whose tokens do not borrow.
pub trait Owned<S: ?Sized, X, E, F>:
    for<'s> lexgen::Lexer<'s, Source = S, Extras = X, Error = E, Flag = F>
    + Clone
    + Debug
    + Send
    + 'static
{
}

impl<T, S: ?Sized, X, E, F> Owned<S, X, E, F> for T where
    T: for<'s> lexgen::Lexer<'s, Source = S, Extras = X, Error = E, Flag = F>
        + Clone
        + Debug
        + Send
        + 'static
{
}

/// The flags that are on at the start: every other one of those that `L` lists.
fn first_flags<L: Flags<F>, F: Flag>() -> Vec<F> {
    L::ALL.iter().copied().step_by(2).collect()
}

impl Lexer {
    /// Any lexer, with no flag on at first.
    pub const fn of<T: Owned<S, X, E, F>, S, X, E, F: Flag>() -> Self
    where
        S: FromBytes + ?Sized,
        X: Default + Clone + PartialEq + Send + 'static,
        E: From<Error> + Clone + Debug + Send + 'static,
    {
        Self::alone::<T, S, X, E, F, ()>()
    }

    /// One whose extras are stateless.
    pub const fn with_threads<T: Owned<S, X, E, F>, S, X, E, F: Flag>() -> Self
    where
        S: FromBytes + ?Sized,
        X: Default + Stateless + 'static,
        E: From<Error> + Clone + Debug + Send + 'static,
    {
        Self::threaded::<T, S, X, E, F, ()>()
    }

    /// One that starts with some of its flags on.
    pub const fn with_flags<
        T: Owned<S, (), Error, F> + Flags<F>,
        S: FromBytes + ?Sized,
        F: Flag,
    >() -> Self {
        let walk = |source: &[u8], rng: &mut Rng| {
            let mut scanner = T::lexer(S::from_bytes(source));
            first_flags::<T, F>().into_iter().for_each(|flag| scanner.set_flag(flag, true));
            cursors::walk(scanner.cursor(), rng)
        };
        Self { walk: Some(walk), ..Self::threaded::<T, S, (), Error, F, T>() }
    }

    const fn alone<T: Owned<S, X, E, F>, S, X, E, F: Flag, L: Flags<F>>() -> Self
    where
        S: FromBytes + ?Sized,
        X: Default + Clone + PartialEq + Send + 'static,
        E: From<Error> + Clone + Debug + Send + 'static,
    {
        Self {
            scan: |source| {
                let (mut scanner, mut all) = (T::lexer(S::from_bytes(source)), (vec![], vec![]));
                first_flags::<L, F>().into_iter().for_each(|flag| scanner.set_flag(flag, true));
                while let Some(item) = scanner.next() {
                    all.0.push(show((item, scanner.span())));
                    all.1.extend_from_slice(scanner.diagnostics());
                }
                all
            },
            new: |source, len, _| {
                let (source, flags) = (S::from_bytes(source), first_flags::<L, F>());
                Box::new(TokenBuffer::<T>::__in_chunks(source, X::default(), &flags, len))
            },
            parallel: None,
            walk: None,
        }
    }

    const fn threaded<T: Owned<S, X, E, F>, S, X, E, F: Flag, L: Flags<F>>() -> Self
    where
        S: FromBytes + ?Sized,
        X: Default + Stateless + 'static,
        E: From<Error> + Clone + Debug + Send + 'static,
    {
        let parallel: Maker = |source, chunk, segment| {
            let (source, flags) = (S::from_bytes(source), first_flags::<L, F>());
            Box::new(TokenBuffer::<T>::__in_segments(source, X::default(), &flags, chunk, segment))
        };
        Self { parallel: Some(parallel), ..Self::alone::<T, S, X, E, F, L>() }
    }

    /// Fills a buffer in some way, makes random `edits` that put in what `snippet` gives, and checks
    /// it at each step. If `source` is valid UTF-8 for lack of `is_bytes`, it stays so.
    pub fn check(
        &self,
        (mut source, is_bytes): (Vec<u8>, bool),
        edits: usize,
        rng: &mut Rng,
        mut snippet: impl FnMut(&mut Rng) -> Vec<u8>,
    ) {
        static POOLS: LazyLock<[ThreadPool; 4]> = LazyLock::new(|| {
            [1, 2, 3, 8]
                .map(|count| ThreadPoolBuilder::new().num_threads(count).build().expect("a pool"))
        });
        let (chunk_len, segment_len) = ([1, 2, 5, 16, 256][rng.usize(..5)], rng.usize(1..300));
        let make = self.parallel.filter(|_| rng.bool()).unwrap_or(self.new);
        let mut buffer = POOLS[rng.usize(..4)].install(|| make(&source, chunk_len, segment_len));
        let mut items = self.compare(&*buffer, &source, rng);
        if let Some(walk) = self.walk {
            assert_eq!(walk(&source, rng), items, "a cursor on {}", source.escape_ascii());
        }
        for _ in 0..edits {
            let floor = |source: &[u8], at: usize| {
                let is_boundary =
                    |&it: &usize| is_bytes || source.get(it).is_none_or(|it| it & 0xC0 != 0x80);
                (0..=at.min(source.len())).rfind(is_boundary).unwrap_or(0)
            };
            let start = [0, source.len(), rng.usize(..=source.len())][rng.usize(..12).min(2)];
            let len = [0, 0, 1, 3, 200][rng.usize(..5)];
            let old = floor(&source, start)..floor(&source, start + rng.usize(..=len));
            let new = if rng.u8(..4) == 0 { Vec::new() } else { snippet(rng) };
            source.splice(old.clone(), new.iter().copied());
            let cuts = Vec::from_iter(
                (0..source.len() + 50).step_by(rng.usize(4..50)).map(|at| floor(&source, at)),
            );

            let change = buffer.edit(&source, rng.bool().then_some(&cuts), old.clone(), new.len());
            let before = std::mem::replace(&mut items, self.compare(&*buffer, &source, rng));
            assert_eq!(change.old.start, change.new.start);
            assert_eq!(before.len() - change.old.end, items.len() - change.new.end);
            let outline = |(item, span): &Item, shift: isize| {
                (
                    item.starts_with("Ok").then(|| item.clone()),
                    span.start.wrapping_add_signed(shift),
                    span.len(),
                )
            };
            let kept =
                |items: &[Item], shift| Vec::from_iter(items.iter().map(|it| outline(it, shift)));
            assert_eq!(kept(&before[..change.old.start], 0), kept(&items[..change.new.start], 0));
            let shift = new.len() as isize - old.len() as isize;
            assert_eq!(kept(&before[change.old.end..], shift), kept(&items[change.new.end..], 0));
        }
    }

    fn compare(&self, buffer: &dyn Buffer, source: &[u8], rng: &mut Rng) -> Vec<Item> {
        let ((expected, diagnostics), items) = ((self.scan)(source), buffer.items());
        let difference = items.iter().zip(&expected).find(|(ours, fresh)| ours != fresh);
        assert_eq!(
            (difference, items.len()),
            (None, expected.len()),
            "on {}",
            source.escape_ascii()
        );
        assert_eq!(buffer.diagnostics(), diagnostics, "on {}", source.escape_ascii());
        let (index, offset) = (rng.usize(..=items.len()), rng.usize(..=source.len()));
        assert_eq!(buffer.get(index).as_ref(), items.get(index));
        assert_eq!(buffer.index_at(offset), items.iter().position(|it| it.1.contains(&offset)));
        items
    }
}
