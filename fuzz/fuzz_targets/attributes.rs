//! Whatever the attributes say, the derive gives Rust and does not panic.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (options, variants) = text.split_once('\n').unwrap_or(("", text));
    let item =
        format!("#[lexer(state_limit = 300)] #[lexer({options})] enum Token<'s> {{ {variants} }}");
    if let Ok(tokens) = item.parse() {
        let output = lexgen_core::derive(tokens);
        assert!(syn::parse2::<syn::File>(output).is_ok());
    }
});
