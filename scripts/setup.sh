#!/usr/bin/env bash
# Installs what is missing for each named need, and says so first. Silent when all is there.
#   build     Rust for wasm, wasm-bindgen, Trunk, wasm-opt
#   browser   Chromium, puppeteer-core, and pdftotext to read printed reports
#   readers   LibreOffice, ezdxf, EPANET and SWMM, which must accept the exports
#   firefox   Firefox
#   peers     the Python programs that the benchmarks compare with
#   lint      rustfmt, clippy, ESLint, TypeScript, ShellCheck, Ruff, mypy
# Only system packages, and rustup's own, land outside $ELEVATORIA_CACHE (~/.cache/elevatoria).
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/env.sh

readonly TRUNK_VERSION=0.21.14 WASM=wasm32-unknown-unknown CACHE=$ELEVATORIA_CACHE
mkdir -p "$CACHE"

say() { echo "setup: $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null; }

# Installs those of the Debian packages that are absent. Uses sudo only after a yes.
system_packages() {
  has apt-get || fail "install these with your system's package manager, then try again: $*"
  local package answer=n missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *" installed" ]] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  local command="apt-get update -qq && apt-get install -qq --no-install-recommends ${missing[*]}"
  say "about to install system packages: ${missing[*]}"
  if [ "$(id -u)" != 0 ]; then
    [ ! -t 0 ] || read -rp "setup: run \"$command\" with sudo? [y/N] " answer
    [[ $answer == [yYsS]* ]] || fail "run this as root, then try again: $command"
    as_root=(sudo)
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive sh -c "$command" >&2
}

build_wasm_library() {
  say "about to build Rust's standard library for wasm into $CACHE/sysroot (a minute or two)"
  local crate library=$CACHE/sysroot/lib/rustlib/$WASM/lib
  crate=$(mktemp -d)
  mkdir "$crate/src"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$crate/Cargo.toml"
  (cd "$crate" && PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release -Zbuild-std=std,panic_abort --target $WASM --target-dir target)
  rm -rf "$library" "$crate/target/$WASM/release/deps"/libempty*
  mkdir -p "$library"
  cp "$crate/target/$WASM/release/deps"/*.{rlib,rmeta} "$library"
  rm -rf "$crate"
}

# Debian's Rust comes with its sources, from which the wasm library can be built without rustup.
debian_rust() {
  has apt-get || fail "install Rust from https://rustup.rs, run 'rustup target add $WASM', then try again"
  system_packages build-essential rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web
  system_packages "lld-$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"
  compiles_wasm /usr/bin/rustc --sysroot "$CACHE/sysroot" || build_wasm_library
  mkdir -p "$CACHE/debian-rust"
  ln -sf /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustc,rustdoc,rustfmt} "$CACHE/debian-rust"
  . scripts/env.sh
}

rust() {
  has cc || system_packages build-essential
  if [ -d "$CACHE/sysroot" ]; then
    debian_rust
  elif ! compiles_wasm rustc; then
    if has rustup; then
      say "about to add Rust's $WASM target with rustup"
      rustup target add $WASM && compiles_wasm rustc && return
      say "rustup could not provide it; trying Debian's Rust instead"
    fi
    debian_rust
  fi
}

# cargo_tool PROGRAM CRATE VERSION [OPTION]...
cargo_tool() {
  local program=$1 crate=$2 version=$3
  shift 3
  [[ $("$program" --version 2>/dev/null) != "$program $version"* ]] || return 0
  say "about to build $crate $version into $CACHE/tools (several minutes, once)"
  env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false \
    cargo install --quiet --force "$crate@$version" --bin "$program" --root "$CACHE/tools" "$@"
}

# One copy for each lock file is kept in the cache, and node_modules links to it.
node_packages() {
  { has node && has npm; } || system_packages nodejs npm
  node -e 'process.exit(parseInt(process.versions.node) >= 18 ? 0 : 1)' || fail "Node.js 18 or later is needed"
  local folder
  folder=$CACHE/npm/$(cksum <package-lock.json | cut -d' ' -f1)
  if [ ! -e "$folder/complete" ]; then
    say "about to install the npm packages of package.json into $folder"
    mkdir -p "$folder"
    cp package.json package-lock.json "$folder"
    (cd "$folder" && npm ci --ignore-scripts --no-audit --no-fund --loglevel error >&2 && touch complete)
  fi
  [ -L node_modules ] || rm -rf node_modules
  ln -sfn "$folder/node_modules" node_modules
}

# python_packages NAME REQUIREMENTS keeps the virtual environment $CACHE/NAME up to date.
python_packages() {
  local folder=$CACHE/$1
  ! cmp -s "$2" "$folder/requirements.txt" || return 0
  python3 -c 'import ensurepip' 2>/dev/null || system_packages python3 python3-venv
  say "about to install the Python packages of $2 into $folder"
  [ -x "$folder/bin/pip" ] || python3 -m venv "$folder"
  "$folder/bin/pip" install --quiet --requirement "$2"
  cp "$2" "$folder/requirements.txt"
}

has_browser() { node tests/browser/support/executable.mjs "$1" >/dev/null 2>&1; }

need_build() {
  rust
  node_packages
  has xz || system_packages xz-utils
  # The program's version must be that of the crate.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo_tool wasm-bindgen wasm-bindgen-cli \
    "$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"/\1/p;}' Cargo.lock)"
  cargo_tool trunk trunk $TRUNK_VERSION --debug --locked --no-default-features
  cargo fetch --quiet
  # Copies of the project share the build folder, and cargo, which goes by dates, would take one's build for another's.
  mkdir -p "$CARGO_TARGET_DIR"
  if [ "$(cat "$CARGO_TARGET_DIR/built-from" 2>/dev/null || pwd)" != "$PWD" ]; then touch src/lib.rs; fi
  pwd >"$CARGO_TARGET_DIR/built-from"
}

need_browser() {
  node_packages
  has_browser chromium || system_packages chromium
  has pdftotext || system_packages poppler-utils
}

need_readers() {
  has soffice || system_packages libreoffice-writer libreoffice-calc
  python_packages readers tests/browser/readers/requirements.txt
}

need_firefox() {
  node_packages
  has_browser firefox || system_packages firefox-esr
}

need_peers() { python_packages peers bench/requirements.txt; }

need_lint() {
  rust
  if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
    say "about to add clippy and rustfmt with rustup"
    rustup component add clippy rustfmt
  fi
  node_packages
  has shellcheck || system_packages shellcheck
  python_packages linters scripts/requirements.txt
}

# Two runs at once would install over each other.
if has flock; then exec 9>"$CACHE/lock" && flock 9; fi
for need; do "need_$need"; done
