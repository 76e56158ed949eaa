name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
        with:
          components: clippy, rustfmt
      - uses: Swatinem/rust-cache@v2
      - run: .ci/run

  # Keeps the wheels and programs as artifacts of the run. It publishes nothing.
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: dtolnay/rust-toolchain@stable
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Build the program and draw with it
        run: |
          cargo install --locked --path crates/fm3-cli --root program
          cp LICENSE-APACHE LICENSE-MIT crates/fm3-python/LICENSE-DEJAVU program/bin
          program/bin/fm3 generate grid:20 | program/bin/fm3 layout - -o grid.png
          tar -czf fm3-${{ matrix.os }}.tar.gz -C program/bin .
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist
          manylinux: auto
      - name: Test the wheel
        run: |
          python -m pip install dist/*.whl pytest igraph networkx rustworkx scipy
          python -m pytest
      - uses: actions/upload-artifact@v4
        with:
          name: fm3-${{ matrix.os }}
          path: |
            dist/*.whl
            fm3-*.tar.gz

  sdist:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out dist
      - uses: actions/upload-artifact@v4
        with:
          name: fm3-sdist
          path: dist/*.tar.gz
