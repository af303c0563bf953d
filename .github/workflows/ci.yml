name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      # The tests record rustc's own wording, which changes between versions.
      - run: rustup default 1.95.0
      - run: bash .ci/run
