#!/usr/bin/env bash
# The engine's tests, then the browser's on dist/index.html (or $PAGE).
set -u
cd "$(dirname "$0")/.." || exit
. scripts/env.sh
. scripts/tally.sh

counted cargo test --quiet --no-fail-fast
counted node --test --test-reporter=spec tests/browser/*.test.mjs
total
