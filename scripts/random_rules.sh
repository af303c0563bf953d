#!/usr/bin/env bash
# Compiles random rule sets through the derive, in batches, and compares them with the oracle.
# Usage: scripts/random_rules.sh [FIRST_SEED [END_SEED]]
set -euo pipefail
cd "$(dirname "$0")/.."
export CARGO_TARGET_DIR=target/random-rules CARGO_INCREMENTAL=0
batch=150
for ((first = ${1:-0}; first < ${2:-2100}; first += batch)); do
    LEXGEN_SEEDS=$first..$((first + batch)) cargo test --quiet --package lexgen-suite --tests \
        --config 'profile.dev.package.regex-automata.opt-level=1' \
        -- derived_lexers random_inputs random_rules_follow the_pieces --nocapture
done
