# Each target installs what it needs first; see scripts/setup.sh.
.PHONY: serve dist widget wheel check test lint lint-rust test-rust test-python test-browser test-hosts bench
.NOTPARALLEL:

# Bash is named because a copy of the source that came from an archive may have lost its permissions.
SETUP := bash scripts/setup.sh
RUST := $(SETUP) rust
BUILD := $(SETUP) build
TEST := $(SETUP) test
PYTHON := $(SETUP) python
INSTALL_WHEEL := pip install --quiet --force-reinstall --no-deps target/wheels/*.whl

# Trunk's server keeps running after a failed build, so `dist` is built first to make a failure stop `make`. The server
# uses another folder, so that the script that reloads the page does not end up in dist/.
serve: dist
	$(BUILD) trunk serve --dist target/served

dist:
	$(BUILD) trunk build

# Puts the figure's script among the Python package's files. pip runs this too, through scripts/python_backend.py.
widget: dist
	cp dist/saddlescope-widget.js python/saddlescope/widget.js

wheel: widget
	rm -rf target/wheels
	$(PYTHON) maturin build --release --out target/wheels

# The quick loop for Rust code. It builds no wasm, and needs no Node, Python or browser.
check: lint-rust test-rust

test: check lint test-python test-browser

lint-rust:
	$(RUST) cargo fmt --check
	$(RUST) cargo clippy --locked --all-targets --features web -- -D warnings

# TypeScript's checker needs the declarations that `dist` writes.
lint: lint-rust dist
	$(RUST) cargo clippy --locked --all-targets --no-default-features --features web --target wasm32-unknown-unknown -- -D warnings
	$(PYTHON) cargo clippy --locked --features python -- -D warnings
	$(RUST) cargo fmt --check --manifest-path scripts/no-minify-html/Cargo.toml
	$(RUST) cargo clippy --locked --manifest-path scripts/no-minify-html/Cargo.toml -- -D warnings
	$(BUILD) npx eslint .
	$(BUILD) npx tsc --checkJs
	$(BUILD) npx tsc --checkJs --project scripts
	$(SETUP) lint shellcheck scripts/*.sh .ci/run
	$(SETUP) lint ruff check --no-cache .
	$(PYTHON) mypy

# Tests that read public MPS files are ignored unless SADDLESCOPE_DATA names their folder.
test-rust:
	$(RUST) cargo test --locked -- $(if $(SADDLESCOPE_DATA),--include-ignored)

test-python: wheel
	$(PYTHON) $(INSTALL_WHEEL)
	$(PYTHON) pytest --quiet

# `make test-browser ONLY=share` runs one file. Three files run at once, since each spends some of its time waiting.
test-browser: dist
	$(TEST) node --test --test-concurrency=3 --test-reporter=spec tests/browser/$(or $(ONLY),*).test.js

# Tests against real hosts, Firefox, WebKit and the installed packages. The packages are installed from git, so commit first.
test-hosts: wheel
	$(SETUP) hosts $(INSTALL_WHEEL)
	$(SETUP) hosts node --test --test-concurrency=1 --test-reporter=spec tests/hosts/$(or $(ONLY),*).test.js

bench: wheel
	$(SETUP) bench $(INSTALL_WHEEL)
	$(BUILD) cargo build --locked --release
	$(SETUP) bench node benches/run.js $(ONLY)
