# Each target installs what it needs first; see scripts/setup.sh.
.PHONY: serve dist wheel test lint test-rust test-python test-browser test-hosts bench
.NOTPARALLEL:

BUILD := scripts/setup.sh build
TEST := scripts/setup.sh test
PYTHON := scripts/setup.sh python
INSTALL_WHEEL := pip install --quiet --force-reinstall --no-deps target/wheels/*.whl

# Trunk's server carries on after a failed build, so a build of its own comes first. It serves from another folder,
# so that its script for reloading is not left in dist/.
serve: dist
	$(BUILD) trunk serve --dist target/served

dist:
	$(BUILD) trunk build

# The Python package, with the figure's script from dist/ inside.
wheel: dist
	rm -rf target/wheels
	$(PYTHON) maturin build --release --out target/wheels

test: lint test-rust test-python test-browser

# The type checker needs the declarations that the build writes.
lint: dist
	$(TEST) cargo fmt --check
	$(TEST) cargo clippy --locked --all-targets --features web -- -D warnings
	$(TEST) cargo clippy --locked --all-targets --no-default-features --features web --target wasm32-unknown-unknown -- -D warnings
	$(PYTHON) cargo clippy --locked --features python -- -D warnings
	$(TEST) cargo fmt --check --manifest-path scripts/no-minify-html/Cargo.toml
	$(TEST) cargo clippy --locked --manifest-path scripts/no-minify-html/Cargo.toml -- -D warnings
	$(TEST) npx eslint .
	$(TEST) npx tsc --checkJs
	$(TEST) npx tsc --checkJs --project scripts
	scripts/setup.sh lint shellcheck scripts/*.sh .ci/run
	scripts/setup.sh lint ruff check --no-cache .
	$(PYTHON) mypy

# Tests that read public MPS files are ignored unless SADDLESCOPE_DATA names their folder.
test-rust:
	$(TEST) cargo test --locked -- $(if $(SADDLESCOPE_DATA),--include-ignored)

test-python: wheel
	$(PYTHON) $(INSTALL_WHEEL)
	$(PYTHON) pytest --quiet

test-browser: dist
	$(TEST) node --test --test-concurrency=1 --test-reporter=spec tests/browser/*.test.js

# The real hosts, Firefox and the packages. Installing from git takes what is committed.
test-hosts: wheel
	scripts/setup.sh hosts $(INSTALL_WHEEL)
	scripts/setup.sh hosts node --test --test-concurrency=1 --test-reporter=spec tests/hosts/*.test.js

bench: wheel
	scripts/setup.sh bench $(INSTALL_WHEEL)
	$(BUILD) cargo build --locked --release
	scripts/setup.sh bench node benches/run.js $(ONLY)
