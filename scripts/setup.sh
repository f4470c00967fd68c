#!/usr/bin/env bash
# Installs what a task needs and is not there yet, then runs a command with it.
#
#   scripts/setup.sh node|rust|build|test|python|lint|hosts|bench COMMAND...
#
# Tools and build caches go to $SADDLESCOPE_CACHE (default ~/.cache/saddlescope), so a fresh clone reuses
# them. System packages come from apt; without apt, this says what to install.
set -euo pipefail
cd "$(dirname "$0")/.."

task=$1
shift
cache=${SADDLESCOPE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/saddlescope}
wasm=wasm32-unknown-unknown
trunk_version=0.21.14
bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
mkdir -p "$cache"
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$cache/target}
export PATH=$cache/tools/bin:$cache/node/node_modules/.bin:$PWD/node_modules/.bin:$PATH

say() { echo "setup: $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# apt_install WHAT PACKAGE...: installs the packages. On a machine without apt, asks the user to install WHAT.
apt_install() {
  has apt-get || fail "please install $1, then try again"
  shift
  say "installing system packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

has_wasm_std() { has rustc && ls "$(rustc --print sysroot)/lib/rustlib/$wasm/lib"/libstd-*.rlib >/dev/null 2>&1; }

# For machines where rustup cannot fetch the wasm target: uses Debian's Rust, and builds the standard library from source.
use_debian_rust() {
  [ -d /usr/lib/rustlib/src/rust ] && has wasm-ld-22 && [ -x /usr/bin/rustfmt ] && [ -x /usr/bin/cargo-clippy ] ||
    apt_install "Rust with rustup (rustup.rs)" rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  mkdir -p "$cache/debian-rust"
  ln -sf /usr/bin/{cargo,cargo-clippy,cargo-fmt,clippy-driver,rustc,rustdoc,rustfmt} "$cache/debian-rust"
  export PATH=$cache/debian-rust:$PATH CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  has_wasm_std && return
  say "building the standard library for $wasm (about a minute)"
  local crate library
  crate=$(mktemp -d)
  library=$(rustc --print sysroot)/lib/rustlib/$wasm/lib
  printf '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n[profile.release]\npanic = "abort"\n' >"$crate/Cargo.toml"
  touch "$crate/lib.rs"
  (cd "$crate" && CARGO_TARGET_DIR=target RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release --target $wasm -Zbuild-std=std,panic_abort)
  rm "$crate/target/$wasm/release/deps"/libempty-*
  as_root mkdir -p "$library"
  as_root cp "$crate/target/$wasm/release/deps"/*.{rlib,rmeta} "$library"
  rm -r "$crate"
}

install_rust() {
  if [ -z "${SADDLESCOPE_DEBIAN_RUST:-}" ]; then
    has_wasm_std && return
    if has rustup; then
      say "adding the $wasm target with rustup"
      rustup target add $wasm && has_wasm_std && return
      say "rustup could not add it"
    fi
  fi
  use_debian_rust
}

check_rust_version() {
  local needed found
  needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  found=$(rustc --version | cut -d' ' -f2)
  printf '%s\n' "$needed" "$found" | sort -C -t. -k1,1n -k2,2n || fail "Rust $needed or later is needed, not $found; try: rustup update"
}

# ESLint needs Node 20.19, 22.13, or 24 and later.
has_recent_node() {
  has node && node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(minor >= ({ 20: 19, 22: 13 }[major] ?? (major >= 24 ? 0 : Infinity)) ? 0 : 1)'
}

install_node() {
  has npm || apt_install "Node with npm" nodejs npm
  if ! has_recent_node; then
    say "installing Node 22 from the npm package node, since $(node --version) will not do"
    rm -rf "$cache/node"
    npm install --loglevel=error --no-save --global=false --ignore-scripts=false --prefix "$cache/node" node@22 >&2
    hash -r
    has_recent_node || fail "that Node does not run here; please install Node 22 or later, then try again"
  fi
  if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
    say "installing the npm packages"
    # When npm runs this script as the package's `prepare` step, it passes its own flags down. These flags override them.
    npm ci --loglevel=error --ignore-scripts --include=dev --global=false --dry-run=false >&2
  fi
}

# Tools are compiled without optimisation, debug checks or unwinding. That compiles fastest, and they run fast enough.
cargo_install() {
  CARGO_TARGET_DIR=$cache/tool-builds/$1 CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_PANIC=abort \
    CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
    cargo install --quiet --debug --force --no-default-features --root "$cache/tools" "$@" || return
  rm -rf "$cache/tool-builds/$1"
  say "installed $1"
}

has_trunk() { [[ $(trunk --version 2>/dev/null) == "trunk 0.2"[1-9]* ]]; }
has_bindgen() { [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $bindgen_version"* ]]; }

# The defines leave out the AVX-512 code of libdeflate 1.23, which GCC 16 rejects (trunk-rs/trunk#1080).
install_trunk() {
  has_trunk && return
  say "compiling Trunk (a few minutes, once)"
  CFLAGS="${CFLAGS:-} -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ" \
    cargo_install trunk --version $trunk_version --locked --config 'patch.crates-io.minify-html.path="scripts/no-minify-html"'
}

install_bindgen() {
  has_bindgen && return
  say "compiling wasm-bindgen (once)"
  cargo_install wasm-bindgen-cli --version "$bindgen_version" --bin wasm-bindgen
}

# Compiles the crate as Trunk will (see www/index.html), while Trunk itself is compiling. Trunk reports any error later.
compile_ahead() {
  cargo build --quiet --locked --target $wasm --profile web --bin saddlescope-web --no-default-features \
    --features web 2>/dev/null || true
}

# Cargo detects changes by files' modification times, which mean nothing when two checkouts share one cache. So this
# discards the crate's build if the cache was last used by another checkout.
forget_other_checkout() {
  if [ "$(cat "$CARGO_TARGET_DIR/checkout" 2>/dev/null)" != "$PWD" ]; then
    mkdir -p "$CARGO_TARGET_DIR"
    find "$CARGO_TARGET_DIR" -maxdepth 4 -path '*/.fingerprint/saddlescope-*' -prune -exec rm -r {} +
    echo "$PWD" >"$CARGO_TARGET_DIR/checkout"
  fi
}

install_compiler() {
  has cc || apt_install "a C compiler" build-essential
  install_rust
  check_rust_version
  forget_other_checkout
}

install_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "adding clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
}

install_build_tools() {
  install_node
  install_compiler
  has_trunk && has_bindgen && return
  # A pipeline runs the three at once and, unlike background jobs, stops at Ctrl-C.
  install_trunk | install_bindgen | compile_ahead || fail "a tool could not be compiled; Cargo's reason is above"
}

install_browser_tools() {
  [ -n "${CHROMIUM:-}" ] || has chromium-headless-shell || has chromium || has chromium-browser || has google-chrome ||
    apt_install "Chromium, or set CHROMIUM to the path of Chrome" chromium-headless-shell fonts-dejavu-core
  has pdftoppm || apt_install "Poppler's pdftoppm and pdftotext" poppler-utils
}

# Whether the environment in this folder was made by the present version of Python, and still runs. An environment only
# links to its interpreter, so it breaks when that is upgraded or removed.
is_current_environment() {
  grep -qsxF "version = $(python3 -c 'import sys; print(*sys.version_info[:3], sep=".")')" "$1/pyvenv.cfg" &&
    "$1/bin/pip" --version >/dev/null 2>&1
}

# Makes a Python environment with what a requirements file lists, and puts it on PATH.
use_python() {
  local home=$cache/python-$1
  if ! cmp -s "$2" "$home/requirements.txt" || ! is_current_environment "$home"; then
    say "installing the Python packages in $2"
    python3 -c 'import ensurepip' 2>/dev/null || apt_install "Python 3 with venv" python3-venv
    python3 -m venv --clear "$home"
    "$home/bin/pip" install --quiet -r "$2"
    cp "$2" "$home/requirements.txt"
  fi
  export PATH=$home/bin:$PATH
}

install_other_browsers() {
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || apt_install "Firefox, or set FIREFOX to its path" firefox-esr
  [ -n "${WEBKIT_DRIVER:-}" ] || has WebKitWebDriver || apt_install "WebKitGTK's WebKitWebDriver" webkit2gtk-driver
  { has xvfb-run && has xauth; } || apt_install "xvfb-run" xvfb xauth
}

case $task in
  node) install_node ;;
  rust) install_compiler; install_rust_linters ;;
  build) install_build_tools ;;
  test) install_build_tools; install_browser_tools ;;
  python) install_build_tools; use_python package tests/python/requirements.txt ;;
  lint) use_python lint scripts/lint-requirements.txt ;;
  hosts) install_build_tools; install_browser_tools; install_other_browsers; use_python hosts tests/hosts/requirements.txt ;;
  bench) install_build_tools; install_browser_tools; use_python bench benches/requirements.txt ;;
  *) fail "unknown task $task" ;;
esac
exec "$@"
