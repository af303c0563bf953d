#!/usr/bin/env bash
# Times programs that parse a large file with a published crate: on the logos that it asks for, and
# through `[patch]`. It needs hyperfine. An argument keeps the work in that directory.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=${1:-$(mktemp -d)}
[ $# = 1 ] || trap 'rm -rf "$work"' EXIT

# Writes a program for both engines. It takes a crate, its version, the minor version of its logos,
# and an expression that is true if `text` parses.
write() {
    mkdir -p "$work/$1"/{logos,lexgen}/src && cd "$work/$1"
    for engine in logos lexgen; do
        printf '[package]\nname = "user"\nedition = "2021"\n[dependencies]\n%s = { version = "=%s", default-features = false }\n' \
            "$1" "$2" >$engine/Cargo.toml
        cat >$engine/src/main.rs <<RUST
fn main() {
    let text = &*std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    (0..50).for_each(|_| assert!($4));
}
RUST
    done
    printf '[patch.crates-io]\nlogos = { path = "%s/lexgen-logos/patch/0.%s" }\n' "$root" "$3" >>lexgen/Cargo.toml
    for engine in logos lexgen; do (cd $engine && cargo fetch --quiet); done
}

# Runs a command for both engines in turns, and prints the seconds of the round with the median ratio.
compare() {
    local rounds=$1
    shift
    for _ in $(seq "$rounds"); do
        hyperfine --style none --runs 1 --export-csv round.csv --parameter-list engine lexgen,logos "$@"
        awk -F, 'NR == 2 { ours = $2 } NR == 3 { print ours / $2, ours, $2 }' round.csv
    done | sort -n | awk -v middle=$((rounds / 2 + 1)) 'NR == middle { printf " %.2f ÷ %.2f = %.2f |", $2, $3, $1 }'
}

# Takes a crate whose programs are written, the file to parse, and a name for the row.
measure() {
    local build='cd {engine} && cargo build --quiet --release'
    cd "$work/$1" && printf '| %s | %s |' "$3" "$(($(wc -c <"$2") / 1000))"
    compare 1 --prepare 'rm -rf {engine}/target' "$build"
    compare 3 --prepare "cd {engine} && cargo clean --quiet --release -p $1" "$build"
    compare 21 "{engine}/target/release/user '$2'"
    echo
}

write taplo 0.14.0 12 'taplo::parser::parse(text).errors.is_empty()'
write bluejay-parser 0.3.0 15 \
    '<bluejay_parser::ast::definition::DefinitionDocument as bluejay_parser::ast::Parse>::parse(text).is_ok()'
write cynic-parser 0.4.5 14 'cynic_parser::parse_type_system_document(text).is_ok()'
# The tests of that crate have GitHub's GraphQL schema, below a header.
cynic=$(cargo metadata --quiet --format-version=1 --manifest-path logos/Cargo.toml |
    grep -o '"manifest_path":"[^"]*/cynic-parser-[^/]*/' | cut -d'"' -f4)
sed '1,/^---$/d' "$cynic/tests/snapshots/actual_schemas__github__snapshot.snap" >"$work/schema.graphql"

echo '| Seconds, lexgen ÷ logos | kB to parse | Release build from cold | Build of the crate alone | Parsing 50 times |'
echo '|---|--:|--:|--:|--:|'
measure taplo "$(rustc --print sysroot)/lib/rustlib/multirust-channel-manifest.toml" 'taplo 0.14.0, on logos 0.12'
measure cynic-parser "$work/schema.graphql" 'cynic-parser 0.4.5, on logos 0.14'
measure bluejay-parser "$work/schema.graphql" 'bluejay-parser 0.3.0, on logos 0.15'
