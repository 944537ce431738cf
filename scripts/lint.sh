#!/usr/bin/env bash
# Every formatter, linter and type checker, with warnings denied. Runs them all, then fails if any did.
set -u
cd "$(dirname "$0")/.." || exit
. scripts/env.sh
PATH=$ELEVATORIA_CACHE/linters/bin:$PATH
status=0

check() {
  echo "== $*"
  "$@" || status=1
}

for manifest in Cargo.toml fuzz/Cargo.toml; do
  [ -e $manifest ] || continue
  check cargo fmt --manifest-path $manifest --check
  check cargo clippy --manifest-path $manifest --quiet --locked --all-targets -- -D warnings
done
check cargo clippy --quiet --locked --target wasm32-unknown-unknown -- -D warnings
check eslint --max-warnings 0 .
check tsc --project loader/jsconfig.json
check tsc --project scripts/jsconfig.json
check shellcheck --external-sources scripts/*.sh .ci/run
check ruff check --quiet --no-cache .
check ruff format --quiet --no-cache --check .
while read -r file; do
  check mypy --strict --ignore-missing-imports --cache-dir "$ELEVATORIA_CACHE/mypy" "$file"
done < <(git ls-files '*.py')
exit $status
