#!/usr/bin/env bash
# Runs the run-time and case tests on AArch64, for NEON, under QEMU on Debian 12 for x86-64.
#
# Needs the packages gcc-aarch64-linux-gnu and qemu-user. Debian's own Rust has a standard library
# for both targets. It is unpacked into target/aarch64, and nothing is installed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$root/target/aarch64
sysroot=$work/root

if [ ! -x "$sysroot/usr/bin/rustc" ]; then
    mkdir -p "$work/lists/partial" "$work/debs"
    apt=(-o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o APT::Architectures=amd64,arm64)
    apt-get "${apt[@]}" -qq update
    needs() { apt-cache "${apt[@]}" depends "$1" | sed -n "s/^ *Depends: \($2[^:]*\).*/\1/p"; }
    runtime=$(needs libstd-rust-web-dev:amd64 libstd-rust-web)
    llvm=$(needs "$runtime:amd64" libllvm)
    cd "$work/debs"
    apt-get "${apt[@]}" -qq download rustc-web {libstd-rust-web-dev,"$runtime"}:{amd64,arm64} "$llvm" libz3-4 libedit2
    for package in *.deb; do dpkg -x "$package" "$sysroot"; done
    printf '#!/bin/sh\nLD_LIBRARY_PATH=%s exec %s "$@"\n' \
        "$sysroot/usr/lib/x86_64-linux-gnu" "$sysroot/usr/bin/rustc --sysroot $sysroot/usr" >"$work/rustc"
    chmod +x "$work/rustc"
fi

cd "$root"
export RUSTC=$work/rustc CARGO_TARGET_DIR=$work/target
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
tests=(cargo test --target aarch64-unknown-linux-gnu --ignore-rust-version)
"${tests[@]}" -p lexgen-rs -p lexgen-runtime -p lexgen-engine --lib --test runtime --test guard_pages -- --skip stack:: --skip our_dependencies
"${tests[@]}" -p lexgen-suite --tests -- --skip the_interpreter --skip the_oracle_passes
