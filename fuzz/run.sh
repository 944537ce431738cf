#!/usr/bin/env bash
# Fuzzes the reader of logs with libFuzzer, on stable Rust. It needs a C++ compiler.
#   fuzz/run.sh [SECONDS] [FOLDER OF SEED FILES]...
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
host=$(rustc -vV | sed -n 's/^host: //p')
export RUSTFLAGS="--cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
-Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
-Cllvm-args=-sanitizer-coverage-trace-compares"
mkdir -p "$here/corpus" "$here/artifacts"
cargo run --release --manifest-path "$here/Cargo.toml" --target "$host" -- \
    -max_total_time="${1:-600}" -max_len=8192 -timeout=10 -artifact_prefix="$here/artifacts/" \
    "$here/corpus" "$here/../tests/logs/files" "${@:2}"
