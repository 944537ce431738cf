# shellcheck shell=bash
# Source this from the project's root to use the tools that scripts/setup.sh installed.

export ELEVATORIA_CACHE=${ELEVATORIA_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/elevatoria}
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$ELEVATORIA_CACHE/target}
export PATH=$ELEVATORIA_CACHE/tools/bin:$PWD/node_modules/.bin:$PATH

# Whether the compiler, given with any flags, has a standard library for wasm.
compiles_wasm() {
  local folder status=0
  folder=$(mktemp -d)
  "$@" --target wasm32-unknown-unknown --crate-type lib --emit metadata --out-dir "$folder" - </dev/null 2>/dev/null || status=1
  rm -rf "$folder"
  return $status
}

# Where rustup cannot download that library, setup.sh builds it for Debian's Rust, which then goes first.
if [ -d "$ELEVATORIA_CACHE/debian-rust" ] && compiles_wasm /usr/bin/rustc --sysroot "$ELEVATORIA_CACHE/sysroot"; then
  export PATH=$ELEVATORIA_CACHE/debian-rust:$PATH
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$ELEVATORIA_CACHE/sysroot
fi
