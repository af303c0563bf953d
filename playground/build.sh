#!/usr/bin/env bash
# Builds the page into playground/dist. It needs Node.js, and Rust with the target below.
set -euo pipefail
cd "$(dirname "$0")"
target=wasm32-unknown-unknown
work=$PWD/../target/playground

# Where rustup cannot add the target, conda-forge has a Rust with it.
if ! [ -d "$(rustc --print target-libdir --target $target)" ]; then
    if ! [ -x "$work/rust/bin/cargo" ]; then
        command -v micromamba >/dev/null || { echo "error: run \`rustup target add $target\`" >&2 && exit 1; }
        micromamba create --quiet --yes --prefix "$work/rust" --channel conda-forge rust rust-std-$target
    fi
    export PATH=$work/rust/bin:$PATH
fi

# Rust is parsed by recursion, which needs more than the default stack.
cargo rustc --locked --package lexgen-playground --profile playground --target $target \
    --target-dir "$work" -- -C link-arg=-zstack-size=16777216

rm -rf "$work/doc"
cargo doc --quiet --locked --package lexgen-rs --no-deps --features rayon --target-dir "$work"

npm ci --silent
rm -rf dist
npm run --silent bundle
cp "$work/$target/playground/lexgen_playground.wasm" dist/lexgen.wasm
cp -r "$work/doc" dist/doc
