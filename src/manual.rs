//! The manual. If you are new to lexgen, start with the [`tutorial`].
//!
//! These modules hold no code. Each is a page of the repository's `docs/`.

macro_rules! pages {
    ($($(#[$summary:meta])* $name:ident)*) => {$(
        $(#[$summary])*
        ///
        #[doc = lexgen_macros::__manual_page!($name)]
        pub mod $name {}
    )*};
}

pages! {
    /// From an empty crate to an interpreter.
    tutorial
    /// Trivia, regex or division, contextual keywords, interning and here-documents.
    recipes
    /// Every option, and fields, captures and callbacks.
    attributes
    /// Which rule wins, and which rules are refused.
    matching
    /// Values, diagnostics, trivia and dialects.
    tokens
    /// Closers, modes and bytes, for languages that are hard to scan.
    context
    /// Cursors, recovery, messages, indentation and parser libraries.
    parsers
    /// Files, their encodings, and streams.
    input
    /// Token buffers, edits and threads.
    editors
    /// Try a lexer in a browser.
    playground
    /// Run, check and draw a lexer in a terminal.
    command
    /// A lexer without a macro, a grammar for editors, and inputs for tests.
    products
    /// Switch a crate from logos.
    logos
    /// Speed and build time, and how they are measured.
    performance
    /// Sizes and platforms.
    limits
    /// For contributors: the crates, and where a change goes.
    architecture
    /// For contributors: the tests.
    testing
}
