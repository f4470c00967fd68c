# Each target installs what it needs first; see scripts/setup.sh.
.PHONY: serve dist test lint test-rust test-browser test-hosts bench
.NOTPARALLEL:

BUILD := scripts/setup.sh build
TEST := scripts/setup.sh test

# Trunk's server carries on after a failed build, so a build of its own comes first. It serves from another folder,
# so that its script for reloading is not left in dist/.
serve: dist
	$(BUILD) trunk serve --dist target/served

dist:
	$(BUILD) trunk build

test: lint test-rust test-browser

# The type checker needs the declarations that the build writes.
lint: dist
	$(TEST) cargo fmt --check
	$(TEST) cargo clippy --locked --all-targets --features web -- -D warnings
	$(TEST) cargo clippy --locked --all-targets --no-default-features --features web --target wasm32-unknown-unknown -- -D warnings
	$(TEST) cargo fmt --check --manifest-path scripts/no-minify-html/Cargo.toml
	$(TEST) cargo clippy --locked --manifest-path scripts/no-minify-html/Cargo.toml -- -D warnings
	$(TEST) npx eslint .
	$(TEST) npx tsc --checkJs
	$(TEST) npx tsc --checkJs --project scripts
	scripts/setup.sh lint shellcheck scripts/*.sh .ci/run
	scripts/setup.sh lint ruff check --no-cache benches

# Tests that read public MPS files are ignored unless SADDLESCOPE_DATA names their folder.
test-rust:
	$(TEST) cargo test --locked -- $(if $(SADDLESCOPE_DATA),--include-ignored)

test-browser: dist
	$(TEST) node --test --test-concurrency=1 --test-reporter=spec tests/browser/*.test.js

# The real hosts, Firefox and the packages. Installing from git takes what is committed.
test-hosts: dist
	scripts/setup.sh hosts node --test --test-concurrency=1 --test-reporter=spec tests/hosts/*.test.js

bench: dist
	$(BUILD) cargo build --locked --release
	scripts/setup.sh bench node benches/run.js $(ONLY)
