//! Gives a verdict on every piece: a usual one for each first byte, and a list of the exceptions.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexgen_engine::tables::Lookup;

use super::bytes::Bytes;
use super::judge::{Judge, Verdict};
use super::runs::Runs;
use crate::automata::dfa::StateId;
use crate::ir::grammar::RuleId;
use crate::plan::keywords::Keyword;

/// How many texts are tried for one first byte.
const MAX_TEXTS: usize = 64;
/// A state from which more bytes than this lead on is inside a string or a comment.
const MAX_ONWARD: u32 = 96;
const UPPER_CASE: Bytes = Bytes(((1 << 26) - 1) << b'A');

/// The verdicts on all pieces of a mode. `None` leaves a piece to the direct code.
pub(super) struct Listing {
    /// The first bytes of the pieces whose case is ignored. Those are listed in lower case.
    pub folded: Bytes,
    /// For each first byte, the verdict on the pieces that are not listed.
    pub usual: Vec<Option<Verdict>>,
    /// The exceptions. A text that is longer than a key stands for all that have its key.
    pub listed: BTreeMap<Vec<u8>, Option<Verdict>>,
}

/// Makes a [`Listing`].
struct Lister<'a> {
    judge: &'a Judge<'a>,
    starts: &'a [StateId],
    runs: &'a Runs,
    /// The keywords that are in a hash and not in the automaton, each after its host.
    keywords: Vec<(RuleId, &'a Keyword)>,
    listing: Listing,
}

impl Listing {
    pub fn new(judge: &Judge<'_>, starts: &[StateId], runs: &Runs) -> Self {
        let tables = judge.plan.keywords.iter();
        let keywords =
            Vec::from_iter(tables.flat_map(|it| it.keywords().map(|word| (it.host, word))));
        let folded = match keywords.iter().any(|it| it.1.is_caseless) {
            true => runs.foldable_letters(),
            false => Bytes::NONE,
        };
        let listing = Self { folded, usual: vec![None; 0x80], listed: BTreeMap::new() };
        let mut lister = Lister { judge, starts, runs, keywords, listing };
        for first in (judge.onward(starts) - runs.blanks - (folded & UPPER_CASE)).iter() {
            match runs.body(first) {
                Some(body) => lister.list_run(first, body),
                None => lister.list_others(first),
            }
        }
        lister.list_keywords();
        let mut listing = lister.listing;
        for upper in (folded & UPPER_CASE).iter().map(usize::from) {
            listing.usual[upper] = listing.usual[upper | 0x20];
        }
        listing
    }

    /// The rules that any piece is a match of.
    pub fn rules(&self) -> BTreeSet<RuleId> {
        self.usual.iter().chain(self.listed.values()).flatten().map(|it| it.rule).collect()
    }
}

impl Lister<'_> {
    /// Rules on the runs of `body` that start with `first`. Without a usual verdict, only `first` is listed.
    fn list_run(&mut self, first: u8, body: Bytes) {
        if let Some((usual, exceptions)) = self.usual_and_exceptions(first, body) {
            self.listing.usual[usize::from(first)] = Some(usual);
            for text in exceptions {
                self.list(&text, self.verdict(&text));
            }
        } else if let verdict @ Some(_) = self.verdict(&[first]) {
            self.list(&[first], verdict);
        }
    }

    /// The verdict in the loop that those runs end up in, and the texts on the way there that have
    /// another, if they are few.
    fn usual_and_exceptions(&self, first: u8, body: Bytes) -> Option<(Verdict, Vec<Vec<u8>>)> {
        let home = self.judge.repeated(self.starts, first)?;
        let usual =
            self.vouch(first, &home).filter(|_| (body - self.judge.looping(&home)).is_empty())?;
        let (mut open, mut exceptions) = (vec![vec![first]], Vec::new());
        for _ in 0..=MAX_TEXTS {
            let Some(text) = open.pop() else { return Some((usual, exceptions)) };
            let (states, is_long) = (self.walk(&text), text.len() > Lookup::KEY_LEN);
            let mut astray = body - self.judge.leading_into(&states, &home);
            if self.listing.folded.contains(first) {
                astray = (astray - UPPER_CASE) | Bytes((astray & UPPER_CASE).0 << 0x20);
            }
            if !is_long {
                open.extend(astray.iter().map(|byte| [&text[..], &[byte]].concat()));
            }
            if is_long || self.vouch(first, &states) != Some(usual) {
                exceptions.push(text);
            }
        }
        None
    }

    /// Lists the shortest tokens that start with `first`, and have no byte of any run.
    fn list_others(&mut self, first: u8) {
        let mut open = VecDeque::from([vec![first]]);
        for _ in 0..MAX_TEXTS {
            let Some(text) = open.pop_front() else { return };
            let states = self.walk(&text);
            let onward = self.judge.onward(&states);
            if onward.count() > MAX_ONWARD {
                continue;
            }
            if text.len() < Lookup::KEY_LEN {
                let bytes = (onward & self.runs.others()).iter();
                open.extend(bytes.map(|byte| [&text[..], &[byte]].concat()));
            }
            if let verdict @ Some(_) = self.vouch(first, &states) {
                self.list(&text, verdict);
            }
        }
    }

    /// Lists each hashed keyword that is a piece, and would else be taken for its host.
    fn list_keywords(&mut self) {
        for (host, keyword) in self.keywords.clone() {
            let (mut text, first) = (keyword.text.clone(), keyword.text[0]);
            let body = self.runs.body(first).unwrap_or(self.runs.others());
            if !text.iter().all(|&byte| body.contains(byte)) {
                continue;
            }
            let is_folded = self.listing.folded.contains(first);
            if is_folded {
                text.make_ascii_lowercase();
            }
            if let Some(verdict) =
                self.judge.verdict(&self.walk(&text)).filter(|it| it.rule == host)
            {
                let has_letters = text.iter().any(u8::is_ascii_alphabetic);
                let is_sure = (is_folded == keyword.is_caseless || !has_letters)
                    && self.judge.is_plain(keyword.rule);
                self.list(&text, is_sure.then_some(Verdict { rule: keyword.rule, ..verdict }));
            }
        }
    }

    fn list(&mut self, text: &[u8], verdict: Option<Verdict>) {
        match text.split_at_checked(Lookup::KEY_LEN) {
            Some((key, [_, ..])) => self.listing.listed.insert([key, &[0]].concat(), None),
            _ => self.listing.listed.insert(text.to_vec(), verdict),
        };
    }

    /// The states to which `text` leads, in any case if that is ignored.
    fn walk(&self, text: &[u8]) -> Vec<StateId> {
        let is_folded = self.listing.folded.contains(text[0]);
        text.iter().fold(self.starts.to_vec(), |states, &byte| match is_folded {
            true => self.judge.step(&states, &[byte, byte.to_ascii_uppercase()]),
            false => self.judge.step(&states, &[byte]),
        })
    }

    fn verdict(&self, text: &[u8]) -> Option<Verdict> {
        self.vouch(text[0], &self.walk(text))
    }

    /// The verdict on a piece that starts with `first` and leads to `states`, if it is a plain token.
    fn vouch(&self, first: u8, states: &[StateId]) -> Option<Verdict> {
        let verdict = self.judge.verdict(states).filter(|it| self.judge.is_plain(it.rule))?;
        // Such a keyword would have to be listed in every case.
        let is_unlisted = |&(host, keyword): &(RuleId, &Keyword)| {
            host == verdict.rule
                && keyword.is_caseless
                && keyword.text[0] == first.to_ascii_lowercase()
        };
        let is_folded = self.listing.folded.contains(first);
        (is_folded || !self.keywords.iter().any(is_unlisted)).then_some(verdict)
    }
}
