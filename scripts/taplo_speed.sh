#!/usr/bin/env bash
# Times a program that parses TOML with taplo: with logos 0.12, and through `[patch]`. It needs
# hyperfine. The file is the first argument, or else rustup's manifest of the toolchain.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
file=$(realpath "${1:-$(rustc --print sysroot)/lib/rustlib/multirust-channel-manifest.toml}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

for engine in logos lexgen; do
    mkdir -p $engine/src
    printf '[package]\nname = "user"\nedition = "2021"\n[dependencies]\ntaplo = { version = "=0.14.0", default-features = false }\n' >$engine/Cargo.toml
    cat >$engine/src/main.rs <<'RUST'
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    for _ in 0..20 {
        assert!(taplo::parser::parse(&text).errors.is_empty());
    }
}
RUST
done
printf '[patch.crates-io]\nlogos = { path = "%s/lexgen-logos/patch/0.12" }\n' "$root" >>lexgen/Cargo.toml

# Runs a command for both engines in turns, and prints the median seconds and ratio.
compare() {
    local title=$1 rounds=$2
    shift 2
    for _ in $(seq "$rounds"); do
        hyperfine --style none --runs 1 --export-csv round.csv --parameter-list engine lexgen,logos "$@"
        awk -F, 'NR == 2 { ours = $2 } NR == 3 { print ours / $2, ours, $2 }' round.csv
    done | sort -n | awk -v title="$title" -v middle=$((rounds / 2 + 1)) \
        'NR == middle { printf "| %s | %.2f | %.2f | %.2f |\n", title, $2, $3, $1 }'
}

build='cd {engine} && cargo build --quiet --release'
for engine in logos lexgen; do (cd $engine && cargo fetch --quiet); done
echo "| Seconds, for $(wc -c <"$file") bytes | lexgen | logos | Ratio |"
compare 'Release build from cold' 3 --prepare 'rm -rf {engine}/target' "$build"
compare 'Release build of taplo alone' 3 --prepare 'cd {engine} && cargo clean --quiet --release -p taplo' "$build"
compare 'Parsing 20 times' 21 "{engine}/target/release/user '$file'"
