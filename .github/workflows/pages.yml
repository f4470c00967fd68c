# Tests the site, then publishes dist/ on GitHub Pages. In the repository's settings, Pages must have "GitHub Actions"
# as its source.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # A fixed version, so that a new lint cannot keep unchanged code from being published.
      - run: rustup default 1.95
      - uses: actions/cache@v6
        with:
          path: ~/.cache/saddlescope
          key: saddlescope-${{ hashFiles('Cargo.lock', 'scripts/setup.sh') }}
          restore-keys: saddlescope-
      # This builds dist/ too, so what is published is what was tested.
      - run: make test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
