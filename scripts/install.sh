#!/usr/bin/env bash
# Uses the last commit as a newcomer would: by git URL and as packaged crates, in each edition.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target

# Builds and runs a program, given its edition, its dependency, and the name that it has for us.
try() {
    mkdir -p "$work/user/src"
    printf '[package]\nname = "user"\nversion = "0.0.0"\nedition = "%s"\n[dependencies]\n%s\n' "$1" "$2" \
        >"$work/user/Cargo.toml"
    cat >"$work/user/src/main.rs" <<RUST
#![no_std]
#![forbid(unsafe_code, warnings)]
extern crate std as _;
use $3::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(crate = $3, skip(" ", any_mode), modes(Inner))]
enum Token<'s> {
    #[regex("[a-z]+", any_mode, push = Inner)]
    Word(&'s str),
    #[regex("[0-9]+", |s| s.slice().parse(), mode = Inner, pop)]
    Number(u8),
}

fn main() {
    assert!(Token::lexer("a 1").eq([Ok(Token::Word("a")), Ok(Token::Number(1))]));
}
RUST
    cargo run --quiet --manifest-path "$work/user/Cargo.toml"
    echo "ok: edition $1, ${2%%$'\n'*}"
}

git="git = \"file://$root\""
for edition in 2018 2021 2024; do try "$edition" "lexgen-rs = { $git }" lexgen; done
try 2024 "renamed = { package = \"lexgen-rs\", $git, default-features = false }" renamed

published=(lexgen-engine lexgen-core lexgen-macros lexgen-rs lexgen-cli lexgen-logos-macros lexgen-logos)
git clone --quiet "$root" "$work/clone"
(cd "$work/clone" && cargo package --quiet --no-verify --exclude-lockfile "${published[@]/#/--package=}")
patches="[patch.crates-io]"
for name in lexgen-engine lexgen-core lexgen-macros lexgen-rs; do
    tar -xzf "$work/target/package/$name"-[0-9]*.crate -C "$work"
    patches+=$'\n'"$name = { path = \"$(echo "$work/$name"-[0-9]*)\" }"
done
try 2024 "lexgen-rs = \"*\""$'\n'"$patches" lexgen

cargo install --quiet --debug --git "file://$root" lexgen-cli --root "$work"
"$work/bin/lexgen" check --regex a >/dev/null && echo "ok: cargo install"
