//! Fills a buffer on several threads.
//!
//! The text is cut into segments. The calling thread *leads*: it scans from the front, and always
//! knows the true situation. The others take segments from the back, and guess where a token starts
//! and in which situation. When the leader comes to such a segment, it adopts each chunk whose guess
//! proves right, and scans the others again. So wrong guesses cost it hardly more than no help.
//! Only the leader runs code of the user's.

use alloc::vec::Vec;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use lexgen_engine::driver;
use lexgen_engine::fast::Rules;
use lexgen_engine::matching::{Modes, OpenSearches, Stall};
use lexgen_engine::tables::{Flags, ModeId, StartId};

use super::chunk::{ChunkOf, Chunks};
use super::deferred::Deferred;
use super::extras::{Extras, Keeper};
use super::halting::Halt;
use super::recorder::{Recorder, Recording};
use super::stored::{Stateless, Storable, StorableLexer};
use super::tree::Builder;
use crate::Span;
use crate::text::source::floor_boundary;

/// The threads finish together to within one segment.
const SEGMENTS_PER_THREAD: usize = 24;
/// A guess starts on a stack of this many modes, so that it can pop.
const GUESSED_DEPTH: usize = 256;
/// The leader scans this much alone, to see which mode is the usual one.
const HEAD_START: usize = 1 << 13;
/// A start is taken for right if this many bytes after it hold no error.
const TRIAL_LEN: usize = 1024;
const MAX_TRIALS: usize = 40;

/// What the leader has mostly been in, and so what a guess starts in.
type Usual = (ModeId, Flags);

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
    extras: T::StoredExtras,
    flags: Flags,
    chunk_len: usize,
    least_len: usize,
) -> Chunks<T>
where
    T: StorableLexer<'s, StoredExtras: Stateless, StoredSource: Sync, StoredError: Send> + Send,
{
    let (len, threads) = (source.as_ref().len(), rayon::current_num_threads());
    let segment_len = len.div_ceil(threads * SEGMENTS_PER_THREAD).max(least_len).max(1);
    let segments = Vec::from_iter((0..len.div_ceil(segment_len)).map(|_| Segment::<T>::default()));
    let (lock, free) = (
        |index: usize| segments[index].lock().unwrap_or_else(PoisonError::into_inner),
        AtomicUsize::new(segments.len()),
    );
    let usual = Mutex::new((ModeId::INITIAL, flags));
    let usual = || usual.lock().unwrap_or_else(PoisonError::into_inner);
    let help = || {
        while let Ok(end) =
            free.fetch_update(Relaxed, Relaxed, |it| it.checked_sub(1).filter(|&it| it > 0))
        {
            let mut segment = lock(end - 1);
            if segment.is_some() {
                return;
            }
            let span = (end - 1) * segment_len..len.min(end * segment_len);
            let usual = *usual();
            *segment = Some(guess((source, &extras), span, usual, chunk_len));
        }
    };
    let mut recorder = Recorder::<T>::new(source, extras.clone(), true);
    recorder.engine().modes.set_flags(flags);
    let mut leader = Leader {
        recorder,
        keeper: Keeper::new(PartialEq::eq, core::iter::empty()),
        chunks: Builder::new(),
        at: 0,
        is_done: false,
        chunk_len,
        vote: ((ModeId::INITIAL, flags), 0),
    };
    leader.scan_to(HEAD_START.min(segment_len));
    *usual() = leader.vote.0;
    rayon::in_place_scope(|scope| {
        (1..threads.min(segments.len())).for_each(|_| scope.spawn(|_| help()));
        for index in 0..segments.len() {
            leader.scan_to(index * segment_len);
            *usual() = leader.vote.0;
            let guesses = lock(index).replace(Vec::new());
            guesses.into_iter().flatten().for_each(|guess| leader.adopt(guess));
        }
    });
    leader.scan_to(usize::MAX);
    leader.chunks.finish()
}

/// The chunks of a segment, but for one that ends the input.
fn guess<'s, T: StorableLexer<'s>>(
    subject: (&'s T::StoredSource, &T::StoredExtras),
    span: Span,
    usual: Usual,
    chunk_len: usize,
) -> Vec<Guess<T>> {
    let mut origin = likely_start::<T>(subject, span.start, usual);
    let (mut recorder, mut guesses) = (guessing_recorder::<T>(subject, origin, usual), Vec::new());
    while origin < span.end {
        let recording = recorder.record(origin, chunk_len, span.end, Extras::Unknown);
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

fn guessing_recorder<'s, T: StorableLexer<'s>>(
    (source, extras): (&'s T::StoredSource, &T::StoredExtras),
    at: usize,
    (mode, flags): Usual,
) -> Recorder<'s, T> {
    let mut recorder = Recorder::<T>::new(source, extras.clone(), true);
    recorder.driver.defers = true;
    let engine = recorder.engine();
    engine.move_to(at);
    engine.set_after(StartId::INITIAL);
    engine.modes.set(mode);
    engine.modes.set_flags(flags);
    (0..GUESSED_DEPTH).map_while(|_| engine.push_mode(mode)).count();
    recorder
}

/// An offset soon after `from` at which a token probably starts.
///
/// The start of a line mostly is one. Elsewhere a guess may fall inside a string, and then takes
/// all that follows the wrong way round. That soon shows as an error.
fn likely_start<'s, T: StorableLexer<'s>>(
    (source, extras): (&'s T::StoredSource, &T::StoredExtras),
    from: usize,
    usual: Usual,
) -> usize {
    let line_end = source.as_ref()[from..].iter().take(TRIAL_LEN).position(|&byte| byte == b'\n');
    let first = floor_boundary(source, from + line_end.map_or(0, |at| at + 1));
    let mut start = first;
    for trial in 0..MAX_TRIALS {
        let end = floor_boundary(source, start + TRIAL_LEN);
        let mut trial_scan = guessing_recorder::<T>((&source[0..end], extras), start, usual).driver;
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

// The rustdoc of Rust 1.95 crashes as it works out this type's auto traits.
#[doc(hidden)]
struct Leader<'s, 'k, T: StorableLexer<'s>> {
    recorder: Recorder<'s, T>,
    /// Even a callback of stateless extras can put another handle in their place.
    keeper: Keeper<'k, T::StoredExtras>,
    chunks: Builder<ChunkOf<T>>,
    /// The end of those.
    at: usize,
    is_done: bool,
    chunk_len: usize,
    /// What most chunks have ended in, if anything has a majority, and its surplus.
    vote: (Usual, usize),
}

impl<'s, T: StorableLexer<'s>> Leader<'s, '_, T> {
    /// Scans until a chunk ends at `stop` or beyond.
    fn scan_to(&mut self, stop: usize) {
        while self.at < stop && !self.is_done {
            let extras = self.keeper.keep(self.recorder.extras());
            let Recording { leaf, is_last, .. } =
                self.recorder.record(self.at, self.chunk_len, stop, extras);
            (self.at, self.is_done) = (self.at + leaf.summary.bytes, is_last);
            self.chunks.push(leaf);
            let modes = &self.recorder.engine().modes;
            let last = (modes.current(), modes.flags());
            self.vote = match self.vote {
                (usual, surplus) if usual == last || surplus == 0 => (last, surplus + 1),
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
        // The guess has seen only the modes that it has popped, unless it has met an end of the stack.
        let (popped, pushed) = (theirs.depth() - summary.lowest, highest - theirs.depth());
        let limit = <T::__Rules as Rules>::Modes::LIMIT;
        let sees_all = summary.lowest == 0 || highest == limit;
        let fits = match sees_all {
            true => ours == theirs,
            false => {
                (ours.current, ours.flags) == (theirs.current, theirs.flags)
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
        let extras = scanner.extras.clone();
        scanner.engine.modes.take_extremes();
        let is_as_forecast = deferred.iter().all(|it| it.run(scanner, &mut chunk.items, origin));
        let (engine, asked) = (&mut scanner.engine, scanner.asked.take());
        if !is_as_forecast {
            scanner.extras = extras;
            engine.resume(origin, &truth);
            return engine.resume_stall(Stall::NONE);
        }
        chunk.extras = self.keeper.keep(&extras);
        summary.copies = usize::from(matches!(chunk.extras, Extras::Own(..)));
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
