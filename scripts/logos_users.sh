#!/usr/bin/env bash
# Runs the tests of published crates that use logos: first as they are, then through `[patch]`.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# Outside the repository, whose workspace would claim the crates.
work=${TMPDIR:-/tmp}/lexgen-logos-users
export CARGO_TARGET_DIR=$work/target
# Some of the crates ask for an older Rust than lexgen needs.
RUSTUP_TOOLCHAIN=$(rustc --print sysroot)
export RUSTUP_TOOLCHAIN
mkdir -p "$work"

{
    echo '[patch.crates-io]'
    for minor in 12 13 14 15 16; do
        echo "logos$minor = { package = 'logos', path = '$root/lexgen-logos/patch/0.$minor' }"
    done
} >"$work/patch.toml"

# Prints the directory into which cargo unpacks a crate.
download() {
    mkdir -p "$work/fetch/src"
    touch "$work/fetch/src/lib.rs"
    printf '[workspace]\n[package]\nname = "fetch"\nedition = "2021"\n[dependencies]\n%s = "=%s"\n' "$1" "$2" \
        >"$work/fetch/Cargo.toml"
    cargo metadata --quiet --format-version=1 --manifest-path "$work/fetch/Cargo.toml" |
        grep -o "\"manifest_path\":\"[^\"]*/$1-$2/" | cut -d'"' -f4
}

passing() {
    { cargo test --no-fail-fast "$@" 2>>test.log || true; } | tee -a test.log | sed -n 's/^test \(.*\) \.\.\. ok$/\1/p' | sort
}

# Takes a crate, its version and arguments for `cargo test`. `except` names a test that is known to fail.
compare() {
    local name=$1 version=$2 copy=$work/$1-$2
    shift 2
    rm -rf "$copy"
    cp -r "$(download "$name" "$version")" "$copy"
    cd "$copy"
    # A lock file can hold an older logos than the patch. All else stays as the crate has it.
    cargo update --quiet logos
    passing "$@" >with-logos
    passing --config "$work/patch.toml" "$@" >with-lexgen
    echo "$name $version: $(wc -l <with-logos) tests pass with logos, $(wc -l <with-lexgen) with lexgen"
    if ! [ -s with-logos ] || ! grep -vx "${except:-}" with-logos | diff - with-lexgen ||
        grep -q 'name = "logos-derive"' Cargo.lock; then
        echo "see $copy/test.log" && status=1
    fi
}

status=0
echo 'logos 0.12'
compare taplo 0.14.0
compare graphql-query 1.0.0
echo 'logos 0.13'
compare lelwel 0.5.0
compare wasm-wave 0.4.0
echo 'logos 0.14'
compare lelwel 0.6.3
compare cynic-parser 0.4.5 --lib --all-features
# For an unclosed quote just before the end of the text, logos gives an error one byte shorter.
except=ui compare wasm-wave 0.240.0
echo 'logos 0.15'
compare lelwel 0.8.0
compare bluejay-parser 0.3.0
# This records logos failing to go back to a shorter match. In 0.10.0, it expects what we give.
except=lex::tests::prop_regression_1 compare protox-parse 0.9.0 --lib lex::
echo 'logos 0.16'
compare lelwel 0.10.4
compare protox-parse 0.10.0 --lib lex::
compare wasm-wave 0.264.0
exit $status
