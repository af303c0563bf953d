#!/usr/bin/env bash
# Runs the tests of published crates that use logos: first as they are, then with the stand-in.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/target/logos-users
export CARGO_TARGET_DIR=$work/target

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

compare() {
    local name=$1 version=$2 copy=$work/$1
    shift 2
    rm -rf "$copy"
    cp -r "$(download "$name" "$version")" "$copy"
    cd "$copy"
    printf '\n[workspace]\n' >>Cargo.toml
    passing "$@" >with-logos
    sed -i.old "/^\[dependencies\.logos\]/,/^version/s|^version.*|package = \"lexgen-logos\"\npath = \"$root/lexgen-logos\"|" Cargo.toml
    passing "$@" >with-stand-in
    grep -q 'name = "lexgen-logos"' Cargo.lock
    echo "$name $version: $(wc -l <with-logos) tests pass with logos, $(wc -l <with-stand-in) with the stand-in"
    [ -s with-logos ] && diff with-logos with-stand-in || { echo "see $copy/test.log" && exit 1; }
}

compare protox-parse 0.10.0 --lib lex::
compare wasm-wave 0.264.0
compare lelwel 0.10.4
