# Each target installs what it needs first; see scripts/setup.sh.
.PHONY: serve dist wheel check test lint lint-rust test-rust test-python test-browser test-hosts bench
.NOTPARALLEL:

RUST := scripts/setup.sh rust
BUILD := scripts/setup.sh build
TEST := scripts/setup.sh test
PYTHON := scripts/setup.sh python
INSTALL_WHEEL := pip install --quiet --force-reinstall --no-deps target/wheels/*.whl

# Trunk's server keeps running after a failed build, so `dist` is built first to make a failure stop `make`. The server
# uses another folder, so that the script that reloads the page does not end up in dist/.
serve: dist
	$(BUILD) trunk serve --dist target/served

dist:
	$(BUILD) trunk build

# The Python package, with the figure's script from dist/ inside.
wheel: dist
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
	scripts/setup.sh lint shellcheck scripts/*.sh .ci/run
	scripts/setup.sh lint ruff check --no-cache .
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
	scripts/setup.sh hosts $(INSTALL_WHEEL)
	scripts/setup.sh hosts node --test --test-concurrency=1 --test-reporter=spec tests/hosts/$(or $(ONLY),*).test.js

bench: wheel
	scripts/setup.sh bench $(INSTALL_WHEEL)
	$(BUILD) cargo build --locked --release
	scripts/setup.sh bench node benches/run.js $(ONLY)
