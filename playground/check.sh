#!/usr/bin/env bash
# Builds the page, lints it, and tests it in Chromium: that of `CHROMIUM`, or else the one on the PATH.
set -euo pipefail
cd "$(dirname "$0")"
CHROMIUM=${CHROMIUM:-$(command -v chromium || command -v chromium-browser || command -v google-chrome)} ||
    { echo "error: install Chromium, or set CHROMIUM to its path" >&2 && exit 1; }
export CHROMIUM

./build.sh
npm run --silent lint
npm test --silent
