//! Scanning allocates nothing, and a stream holds little. This has a binary of its own, since it
//! replaces the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use lexgen::{Lexer, Shared, Stream, TokenBuffer};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    static FREED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: both methods pass their arguments on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's obligations are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        FREED.set(FREED.get() + layout.size());
        // SAFETY: the caller's obligations are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Lexer)]
#[lexer(skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
enum Token {
    #[regex(r"\w+")]
    #[token("/")]
    #[token("*")]
    #[token("(", push = Initial)]
    #[token(")", pop)]
    #[regex("<+", trailing = "<*>")]
    Any,
}

fn allocated_by(run: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    run();
    ALLOCATED.get() - before
}

#[test]
fn scanning_allocates_nothing() {
    let text = "(".repeat(32) + " größe ? <<> /* never closed\n" + &") ".repeat(40);
    let scan = || {
        let mut scanner = Token::lexer(&text);
        let checkpoint = scanner.checkpoint();
        let errors = scanner.by_ref().filter(Result::is_err).count();
        assert_eq!((errors, scanner.location().line), (10, 2));
        scanner.rewind(checkpoint);
    };
    assert_eq!(allocated_by(scan), 0);
}

#[test]
fn closers_and_captures_allocate_nothing() {
    #[derive(Lexer)]
    #[lexer(reject("!", "no"), skip(r"\(", until = r"\)", nested))]
    enum Parts<'s> {
        #[regex("[a-z]*(?<tag>#+)[a-z]*<", until = r" *\k<tag>", captures)]
        Raw(&'s str, &'s str),
    }
    let scan = || {
        let mut scanner = Parts::lexer("(())a##b<x#  ##!(");
        assert!(matches!(scanner.next(), Some(Ok(Parts::Raw("##", "x#")))));
        assert_eq!(scanner.filter(Result::is_err).count(), 2);
    };
    assert_eq!(allocated_by(scan), 0);
}

#[test]
fn a_stream_does_not_grow_with_its_input() {
    let chunk = "word /* comment */ ".repeat(50);
    let lex = |chunks| {
        let mut stream = Stream::<Token>::new();
        for _ in 0..chunks {
            stream.push(chunk.as_bytes());
            while stream.next_token().is_some() {}
        }
    };
    assert_eq!(allocated_by(|| lex(10)), allocated_by(|| lex(1_000)));
}

#[test]
fn a_checkpoint_or_a_clone_copies_nothing_of_a_deep_mode_stack() {
    let text = "(".repeat(100_000);
    let mut scanner = Token::lexer(&text);
    scanner.nth(99_999);
    assert_eq!(allocated_by(|| drop((scanner.checkpoint(), scanner.clone()))), 0);
}

#[test]
fn a_buffer_takes_few_bytes_for_a_token() {
    let buffer = TokenBuffer::<Token>::new(&"word * ".repeat(50_000));
    assert_eq!(buffer.len(), 100_000);
    assert!((600_000..800_000).contains(&held_by(buffer)));
}

/// The bytes that `value` holds.
fn held_by<T>(value: T) -> usize {
    let before = FREED.get();
    drop(value);
    FREED.get() - before
}

#[derive(Lexer, Clone)]
#[lexer(extras = HashSet<String>, skip = " +")]
enum Interned {
    #[regex("[a-z0-9]+", |it| _ = it.extras.insert(it.slice().into()))]
    Name,
}

#[test]
fn extras_that_grow_take_linear_memory_in_a_buffer() {
    let [small, large] = [10_000, 100_000].map(|names| {
        let text = String::from_iter((0..names).map(|it| format!("n{} ", it / 10)));
        held_by(TokenBuffer::<Interned>::new(&text))
    });
    assert!(large < 13 * small, "{small} bytes grew to {large}");
}

#[test]
fn extras_that_stay_equal_are_stored_once() {
    let names = HashSet::from_iter((0..2_000).map(|it| format!("n{it}")));
    let text = "n1 n2 ".repeat(20_000);
    let [few, many] = [HashSet::from(["n1".into(), "n2".into()]), names.clone()]
        .map(|names| held_by(TokenBuffer::<Interned>::with_extras(&text, names)));
    assert!(many < few + 2 * held_by(names), "{few} bytes grew to {many}");
}

#[test]
fn shared_extras_are_never_copied() {
    #[derive(Lexer, Clone)]
    #[lexer(extras = Shared<RefCell<HashSet<String>>>, skip = " +")]
    enum Token {
        #[regex("[a-z0-9]+", |it| _ = it.extras.borrow_mut().insert(it.slice().into()))]
        Name,
    }
    let (names, text) = (
        Shared::new(RefCell::default()),
        String::from_iter((0..100_000).map(|it| format!("n{it} "))),
    );
    assert!(held_by(TokenBuffer::<Token>::with_extras(&text, names.clone())) < 800_000);
    assert_eq!(names.borrow().len(), 100_000);
}

#[test]
fn a_tolerant_lexer_allocates_nothing_for_sound_tokens() {
    #[derive(Lexer)]
    #[lexer(tolerant, flags(Hex))]
    enum Token {
        #[regex("[0-9_]+", radix = 10, unless(Hex))]
        #[token("'", |_| 0, until = "'", escape = "''", suffix = "[a-z]+")]
        Any(u64),
    }
    let sum = || Token::lexer("1_0'a''b'c2").flatten().map(|Token::Any(it)| it).sum::<u64>();
    assert_eq!(allocated_by(|| assert_eq!(sum(), 12)), 0);
}
