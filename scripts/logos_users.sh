#!/usr/bin/env bash
# Runs the tests of published crates that use logos: first as they are, then through `[patch]`.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# Outside the repository, whose workspace would claim the crates.
work=${TMPDIR:-/tmp}/lexgen-logos-users
export CARGO_TARGET_DIR=$work/target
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

compare() {
    local name=$1 version=$2 copy=$work/$1-$2
    shift 2
    rm -rf "$copy"
    cp -r "$(download "$name" "$version")" "$copy"
    cd "$copy"
    # Some of these lock a `proc-macro2` that is too old for us.
    cargo metadata --quiet --format-version=1 --config "$work/patch.toml" &>/dev/null || cargo update --quiet
    passing "$@" >with-logos
    passing --config "$work/patch.toml" "$@" >with-lexgen
    grep -q 'name = "lexgen-engine"' Cargo.lock
    if grep -q 'name = "logos-derive"' Cargo.lock; then
        echo "$name $version still has logos" && exit 1
    fi
    echo "$name $version: $(wc -l <with-logos) tests pass with logos, $(wc -l <with-lexgen) with lexgen"
    [ -s with-logos ] && diff with-logos with-lexgen || { echo "see $copy/test.log" && exit 1; }
}

echo 'logos 0.12'
compare taplo 0.14.0
compare protox-parse 0.3.0 --lib
echo 'logos 0.13'
compare protox-parse 0.5.0 --lib
compare prost-reflect 0.12.0 --lib --features text-format
echo 'logos 0.14'
compare wasm-wave 0.240.0
compare lelwel 0.6.3
echo 'logos 0.15'
compare protox-parse 0.9.0 --lib
compare bluejay-parser 0.3.0
echo 'logos 0.16'
compare protox-parse 0.10.0 --lib
compare wasm-wave 0.264.0
compare lelwel 0.10.4
