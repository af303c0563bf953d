//! Fills a buffer on several threads.
//!
//! The text is cut into segments. The calling thread *leads*: it scans from the front, and always
//! knows the true situation. The others take segments from the back, and guess where a token starts
//! and in which situation. When the leader comes to such a segment, it adopts each chunk whose guess
//! proves right, and scans the others again. So wrong guesses cost it hardly more than no help.
//! Only the leader runs code of the user's.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU16, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use lexgen_engine::driver;
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Modes, OpenSearches, Stall};
use lexgen_engine::tables::{ModeId, StartId};

use super::chunk::{ChunkOf, Chunks};
use super::deferred::Deferred;
use super::extras::Extras;
use super::halting::Halt;
use super::recorder::{Recorder, Recording};
use super::stored::{Storable, StorableLexer};
use super::tree::Builder;
use crate::text::source::floor_boundary;
use crate::{Lexer, Span};

/// The threads finish together to within one segment.
const SEGMENTS_PER_THREAD: usize = 24;
/// A guess starts on a stack of this many modes, so that it can pop.
const GUESSED_DEPTH: usize = 256;
/// The leader scans this much alone, to see which mode is the usual one.
const HEAD_START: usize = 1 << 13;
/// A start is taken for right if this many bytes after it hold no error.
const TRIAL_LEN: usize = 1024;
const MAX_TRIALS: usize = 40;

/// A chunk that was scanned on a guess.
struct Guess<T: Storable> {
    origin: usize,
    recording: Recording<ChunkOf<T>>,
    deferred: Vec<Deferred>,
    /// The mode, the start and the open searches after it.
    end: (ModeId, StartId, Option<OpenSearches>),
}

/// The guesses of one segment, once a thread has taken it. That thread holds the lock while it works.
type Segment<T> = Mutex<Option<Vec<Guess<T>>>>;

/// The chunks of `source`. Its segments have at least `least_len` bytes.
pub(super) fn fill<'s, T>(
    source: &'s T::StoredSource,
    chunk_len: usize,
    least_len: usize,
) -> Chunks<T>
where
    T: StorableLexer<'s, StoredExtras = (), StoredSource: Sync, StoredError: Send> + Send,
{
    let (len, threads) = (source.as_ref().len(), rayon::current_num_threads());
    let segment_len = len.div_ceil(threads * SEGMENTS_PER_THREAD).max(least_len).max(1);
    let segments = Vec::from_iter((0..len.div_ceil(segment_len)).map(|_| Segment::<T>::default()));
    let (lock, free) = (
        |index: usize| segments[index].lock().unwrap_or_else(PoisonError::into_inner),
        AtomicUsize::new(segments.len()),
    );
    let usual_mode = AtomicU16::new(0);
    let help = || {
        while let Ok(end) =
            free.fetch_update(Relaxed, Relaxed, |it| it.checked_sub(1).filter(|&it| it > 0))
        {
            let mut segment = lock(end - 1);
            if segment.is_some() {
                return;
            }
            let span = (end - 1) * segment_len..len.min(end * segment_len);
            let mode = ModeId(usual_mode.load(Relaxed));
            *segment = Some(guess(source, span, mode, chunk_len));
        }
    };
    let recorder = Recorder::new(source, (), true);
    let mut leader = Leader {
        recorder,
        chunks: Builder::new(),
        at: 0,
        is_done: false,
        chunk_len,
        vote: (ModeId::INITIAL, 0),
    };
    leader.scan_to(HEAD_START.min(segment_len));
    usual_mode.store(leader.vote.0.0, Relaxed);
    rayon::in_place_scope(|scope| {
        (1..threads.min(segments.len())).for_each(|_| scope.spawn(|_| help()));
        for index in 0..segments.len() {
            leader.scan_to(index * segment_len);
            usual_mode.store(leader.vote.0.0, Relaxed);
            let guesses = lock(index).replace(Vec::new());
            guesses.into_iter().flatten().for_each(|guess| leader.adopt(guess));
        }
    });
    leader.scan_to(usize::MAX);
    leader.chunks.finish()
}

/// The chunks of a segment, but for one that ends the input.
fn guess<'s, T: StorableLexer<'s, StoredExtras = ()>>(
    source: &'s T::StoredSource,
    span: Span,
    mode: ModeId,
    chunk_len: usize,
) -> Vec<Guess<T>> {
    let mut origin = likely_start::<T>(source, span.start, mode);
    let (mut recorder, mut guesses) = (guessing_recorder::<T>(source, origin, mode), Vec::new());
    while origin < span.end {
        let recording = recorder.record(origin, chunk_len, span.end, no_extras());
        if recording.is_last {
            break;
        }
        let (deferred, bytes) =
            (core::mem::take(&mut recorder.deferred), recording.leaf.summary.bytes);
        let end =
            (recorder.engine().modes.current(), recorder.engine().after(), recorder.open.clone());
        guesses.push(Guess { origin, recording, deferred, end });
        origin += bytes;
    }
    guesses
}

fn no_extras() -> Extras<()> {
    Extras::Own(Box::new(()), 0)
}

fn guessing_recorder<'s, T: StorableLexer<'s, StoredExtras = ()>>(
    source: &'s T::StoredSource,
    at: usize,
    mode: ModeId,
) -> Recorder<'s, T> {
    let mut recorder = Recorder::<T>::new(source, (), true);
    recorder.driver.defers = true;
    let engine = recorder.engine();
    engine.move_to(at);
    engine.modes.set(mode);
    (0..GUESSED_DEPTH).map_while(|_| engine.push_mode(mode)).count();
    recorder
}

/// An offset soon after `from` at which a token probably starts.
///
/// The start of a line mostly is one. Elsewhere a guess may fall inside a string, and then takes
/// all that follows the wrong way round. That soon shows as an error.
fn likely_start<'s, T: StorableLexer<'s, StoredExtras = ()>>(
    source: &'s T::StoredSource,
    from: usize,
    mode: ModeId,
) -> usize {
    let line_end = source.as_ref()[from..].iter().take(TRIAL_LEN).position(|&byte| byte == b'\n');
    let first = floor_boundary(source, from + line_end.map_or(0, |at| at + 1));
    let mut start = first;
    for trial in 0..MAX_TRIALS {
        let end = floor_boundary(source, start + TRIAL_LEN);
        let mut trial_scan = guessing_recorder::<T>(&source[0..end], start, mode).driver;
        while driver::next(&mut trial_scan).is_some()
            || matches!(core::mem::take(&mut trial_scan.halt), Halt::Deferred(..))
        {}
        // The trial's own end makes errors too.
        let stopped = trial_scan.scanner.engine.end;
        if stopped == end {
            return start;
        }
        // Steps of one length could keep falling into the strings of regular data.
        start = floor_boundary(source, stopped + trial % 7);
    }
    first
}

struct Leader<'s, T: Lexer<'s>, C> {
    recorder: Recorder<'s, T>,
    chunks: Builder<C>,
    /// The end of those.
    at: usize,
    is_done: bool,
    chunk_len: usize,
    /// The mode that most chunks have ended in, if any has a majority, and its surplus.
    vote: (ModeId, usize),
}

impl<'s, T: StorableLexer<'s, StoredExtras = ()>> Leader<'s, T, ChunkOf<T>> {
    /// Scans until a chunk ends at `stop` or beyond.
    fn scan_to(&mut self, stop: usize) {
        while self.at < stop && !self.is_done {
            let Recording { leaf, is_last, .. } =
                self.recorder.record(self.at, self.chunk_len, stop, no_extras());
            (self.at, self.is_done) = (self.at + leaf.summary.bytes, is_last);
            self.chunks.push(leaf);
            let mode = self.recorder.engine().modes.current();
            self.vote = match self.vote {
                (usual, surplus) if usual == mode || surplus == 0 => (mode, surplus + 1),
                (usual, surplus) => (usual, surplus - 1),
            };
        }
    }

    /// Takes the chunk of `guess`, if a scan from here would give the same.
    fn adopt(&mut self, Guess { origin, recording, deferred, end }: Guess<T>) {
        self.scan_to(origin);
        let (Recording { mut leaf, highest, .. }, truth) = (recording, self.recorder.situation());
        let Some((summary, chunk)) = leaf.parts_mut() else { return };
        let (ours, theirs) = (&truth.modes, &chunk.situation().modes);
        // It has seen only the modes that it has popped, unless it has met an end of the stack.
        let (popped, pushed) = (theirs.depth() - summary.lowest, highest - theirs.depth());
        let limit = <T::__Rules as Rules>::Modes::LIMIT;
        let sees_all = summary.lowest == 0 || highest == limit;
        let fits = match sees_all {
            true => ours == theirs,
            false => {
                ours.current == theirs.current
                    && (popped..=limit - pushed).contains(&ours.depth())
                    && ours
                        .frames()
                        .zip(theirs.frames())
                        .take(popped)
                        .all(|(a, b)| a.mode == b.mode)
            }
        };
        let starts_alike = self.at == origin
            && truth.after == chunk.situation().after
            && OpenSearches::are_among(self.recorder.open.as_ref(), chunk.open_at(origin).as_ref());
        // An action may look at the remembered modes, which are known only at the chunk's start.
        if !fits || !starts_alike || self.is_done || !deferred.is_empty() && popped + pushed > 0 {
            return;
        }
        let scanner = &mut self.recorder.driver.scanner;
        scanner.engine.modes.take_extremes();
        let is_as_forecast = deferred.iter().all(|it| it.run(scanner, &mut chunk.items, origin));
        let (engine, asked) = (&mut scanner.engine, scanner.asked.take());
        if !is_as_forecast {
            engine.resume(origin, &truth);
            return engine.resume_stall(Stall::NONE);
        }
        summary.pinned = usize::from(asked.behind);
        if asked.ahead {
            summary.reach = usize::MAX;
        } else if !deferred.is_empty() {
            summary.reach = summary.reach.max(engine.read_to::<T::__Rules>() - origin);
        }
        (0..popped).for_each(|_| _ = engine.modes.pop());
        summary.lowest = engine.modes.depth();
        for (mode, opener) in chunk.opened().iter().rev() {
            engine.modes.set(*mode);
            engine.modes.push(*mode, origin + opener.start..origin + opener.end);
        }
        self.at += summary.bytes;
        engine.move_to(self.at);
        engine.modes.set(end.0);
        engine.set_after(end.1);
        self.recorder.set_open(end.2);
        // A write would have to take the chunk from the other core's cache.
        if *chunk.situation() != truth {
            chunk.set_situation(truth);
        }
        self.chunks.push(leaf);
    }
}
