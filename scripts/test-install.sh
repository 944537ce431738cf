#!/usr/bin/env bash
# The last commit, as a stranger gets it: served from the archive of `cargo package`, and as a git dependency.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/env.sh
. scripts/tally.sh

url=file://$PWD
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
git clone --quiet "$url" "$folder/clone"

archive_is_served() (
  cd "$folder/clone" && cargo package --quiet --no-verify --target-dir "$folder/packed" || exit
  tar -xzf "$folder"/packed/package/*.crate -C "$folder" && cd "$folder"/elevatoria-* || exit
  port=$(node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })')
  # In a process group of its own, so that make and the server end together.
  set -m
  WASM_OPT=0 make run PORT="$port" </dev/null &
  server=$!
  trap 'kill -- -$server 2>/dev/null' EXIT
  until [ -s dist/index.html ] && node -e '
    fetch(process.argv[1]).then((answer) => answer.text()).then(
      (page) => process.exit(page === fs.readFileSync("dist/index.html", "utf8") ? 0 : 1), () => process.exit(1))
  ' "http://127.0.0.1:$port/"; do
    kill -0 $server && [ $SECONDS -lt 1800 ] || exit
    sleep 5
  done
  scripts/setup.sh browser && node --test tests/browser/page.test.mjs >/dev/null
)

dependent_designs_icara() (
  cargo new --quiet --vcs none "$folder/dependent" && cd "$folder/dependent" || exit
  printf 'elevatoria = { git = "%s" }\nserde_json = "1"\n' "$url" >>Cargo.toml
  cp "$folder/clone/examples/icara.rs" src/main.rs
  printed=$(CARGO_PROFILE_DEV_DEBUG=false cargo run --quiet) && crates=$(cargo tree --quiet --prefix none) || exit
  echo "$printed"
  # The paper's flow; and 13.44 m of rise, 9.76 m of friction and 0.17 m in fittings.
  [[ $printed == *"5.57 L/s"*"23.4 m"* && $crates != *leptos* ]]
)

set +e
for check in archive_is_served dependent_designs_icara; do
  if "$check"; then passed=$((passed + 1)); else failed=$((failed + 1)) && echo "FAIL $check"; fi
done
total
