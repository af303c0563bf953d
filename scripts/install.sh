#!/usr/bin/env bash
# Uses the last commit as a newcomer would: by git URL and as packaged crates, in each edition.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target

# Makes a crate of the program on standard input, given its edition and its dependencies.
new_crate() {
    rm -rf "$work/user"
    mkdir -p "$work/user/src"
    printf '[package]\nname = "user"\nversion = "0.0.0"\nedition = "%s"\n[dependencies]\n%s\n' "$1" "$2" \
        >"$work/user/Cargo.toml"
    cat >"$work/user/src/main.rs"
}

# Gives a manifest the lock file with the oldest versions that it allows. That flag is not stable yet.
lock_oldest() {
    RUSTC_BOOTSTRAP=1 cargo generate-lockfile --quiet -Zminimal-versions --manifest-path "$1"
}

# Builds and runs such a crate. With `locked_for`, it starts from the oldest lock file for those dependencies.
run() {
    if [ -n "${locked_for:-}" ]; then
        new_crate "$1" "$locked_for" </dev/null
        lock_oldest "$work/user/Cargo.toml"
        mv "$work/user/Cargo.lock" "$work/old.lock"
    fi
    new_crate "$1" "$2"
    [ -z "${locked_for:-}" ] || cp "$work/old.lock" "$work/user/Cargo.lock"
    cargo run --quiet --manifest-path "$work/user/Cargo.toml"
    echo "ok: edition $1, ${2%%$'\n'*}${locked_for:+, from the oldest lock file}"
}

# The same for a program that uses lexgen under the name in its third argument.
try() {
    run "$1" "$2" <<RUST
#![no_std]
#![forbid(unsafe_code, warnings)]
extern crate std as _;
use $3::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(crate = $3, kind = Kind, skip(" ", any_mode), modes(Inner: Initial))]
#[lexer(skip("<", until = ">", nested), reject("!", "too loud"), tolerant, flags(Old))]
enum Token<'s> {
    #[regex("[a-z]+", push = Inner)]
    Word(&'s str),
    #[regex("[0-9]+", |s| s.slice().parse(), mode = Inner, pop)]
    Number(u8),
    #[regex("#(?<tag>[0-9])", captures, after(Number))]
    Tag { tag: u8 },
    #[trivia]
    #[token("'", |_| 0, until = "'", escape = "''", suffix = "x", diagnose = "quoted")]
    #[regex("%(?<digits>[0-7]+)", captures, radix = 8, when(Old))]
    Other(u8),
}

fn main() {
    let tokens = [Token::Word("a"), Token::Number(1), Token::Tag { tag: 2 }];
    assert!(Token::lexer("a <<>> 1 #2").eq(tokens.clone().map(Ok)));
    assert_eq!(tokens[0].kind(), Kind::Word);
    let mut scanner = Token::lexer("%17'open");
    scanner.set_flag(TokenFlag::Old, true);
    assert_eq!([scanner.next(), scanner.next()], [15, 0].map(|it| Some(Ok(Token::Other(it)))));
    assert_eq!(scanner.diagnostics().len(), 2);
    ${4:-}
}
RUST
}

# Streams, buffers and cursors need the default features.
with_std='let mut stream = lexgen::Stream::<Token>::new();
    stream.push(b"a 1");
    assert_eq!(stream.next_token(), Some(Ok(Token::Word("a"))));
    let buffer = lexgen::TokenBuffer::<Token>::new("a 1");
    assert!(buffer.cursor("a 1").eat_kind(Kind::Word));'

# The same for a program written for logos, whose version the third argument says.
try_logos() {
    run "$1" "$2" <<RUST
use logos::Logos;

#[derive(Logos)]
enum Token {
    $([ "$3" != 0.12 ] || echo '#[error] Error,')
    #[regex("[a-z]+")]
    Word,
}

fn main() {
    assert_eq!(Token::lexer("ab?").count(), 2);
}
RUST
    grep -q 'name = "lexgen-engine"' "$work/user/Cargo.lock"
}

git="git = \"file://$root\""
for edition in 2018 2021 2024; do try "$edition" "lexgen-rs = { $git }" lexgen "$with_std"; done
try 2024 "renamed = { package = \"lexgen-rs\", $git, default-features = false }" renamed
new_crate 2024 "lexgen-rs = { $git, default-features = false }" <<'RUST'
#[derive(lexgen::Lexer)]
#[lexer(tolerant)]
enum Token {
    #[token("a", unescape = Token)]
    Text(String),
    #[token("b", |it| it.diagnose(.., "odd"))]
    Odd,
}

fn main() {}
RUST
errors=$(cargo check --quiet --manifest-path "$work/user/Cargo.toml" 2>&1 || true)
[ "$(grep -c '^error.*feature `alloc`' <<<"$errors")" = 2 ] || { echo "$errors"; exit 1; }
echo "ok: what needs an allocator says so"
for version in 0.12 0.13 0.14 0.15 0.16; do
    try_logos 2018 "logos = \"$version\""$'\n[patch.crates-io]\n'"logos = { $git, version = \"$version\" }" $version
done

with_rayon="lexgen-rs = { $git, features = [\"rayon\"] }"
locked_for=$with_rayon try 2024 "$with_rayon" lexgen "$with_std"
# A crate that has had logos for long, and whose other dependencies hold old versions of ours.
old_user=$'logos = "0.16.2"\nsyn = "3"\nregex-syntax = "0.8.2"\nunicode-width = "0.2"'
locked_for=$old_user try_logos 2021 "$old_user"$'\n[patch.crates-io]\n'"logos = { $git, version = \"0.16\" }" 0.16
grep -A1 'name = "syn"' "$work/user/Cargo.lock" | grep -q '"3.0.0"'

published=(lexgen-engine lexgen-automata lexgen-core lexgen-macros lexgen-runtime lexgen-rs lexgen-tools lexgen-cli lexgen-logos-macros lexgen-logos)
git clone --quiet "$root" "$work/clone"
(cd "$work/clone" && cargo package --quiet --no-verify --exclude-lockfile "${published[@]/#/--package=}")
patches="[patch.crates-io]"
for name in "${published[@]}"; do
    tar -xzf "$work/target/package/$name"-[0-9]*.crate -C "$work"
    patches+=$'\n'"$name = { path = \"$(echo "$work/$name"-[0-9]*)\" }"
done
try 2024 "lexgen-rs = \"*\""$'\n'"$patches" lexgen "$with_std"
try_logos 2021 'logos = { package = "lexgen-logos", version = "*" }'$'\n'"$patches" 0.16

cargo install --quiet --debug --git "file://$root" lexgen-cli --root "$work"
"$work/bin/lexgen" check --regex a >/dev/null && echo "ok: cargo install"

"$work/bin/lexgen" generate - <<'RUST' | run 2018 "lexgen = { package = \"lexgen-runtime\", $git }"
#![forbid(unsafe_code)]
#![deny(warnings)]
use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
enum Token {
    #[regex("[0-9]+")]
    Number(u8),
}

fn main() {
    assert_eq!(Token::lexer("12").cursor().peek(), Some(&Token::Number(12)));
}
RUST
[ "$(grep -c '^name = ' "$work/user/Cargo.lock")" = 3 ]

printf '\n%s\n' "$patches" | grep -v '^lexgen-cli' >>"$(echo "$work"/lexgen-cli-[0-9]*)/Cargo.toml"
lock_oldest "$work"/lexgen-cli-[0-9]*/Cargo.toml
cargo run --quiet --manifest-path "$work"/lexgen-cli-[0-9]*/Cargo.toml -- graph --regex a --format svg >/dev/null
echo "ok: the command, from the oldest lock file"
