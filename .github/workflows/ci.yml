name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4

      - name: Install Rust
        # The version is `rust-version` in Cargo.toml. A newer Clippy may have new warnings.
        run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal --component clippy,rustfmt
          rustup default "$version"

      - name: Install xmllint
        run: |
          sudo apt-get update
          sudo apt-get install -y libxml2-utils

      - name: Get the W3C suite
        run: |
          git clone --filter=blob:none --no-checkout https://github.com/w3c/xsdtests "$RUNNER_TEMP/xsdtests"
          git -C "$RUNNER_TEMP/xsdtests" checkout cbd5cad

      # Real schemas and records belong to others, so their tests are left out here. The script says so.
      - name: Run the checks
        run: .ci/run
        env:
          LOM_XSDTESTS: ${{ runner.temp }}/xsdtests
