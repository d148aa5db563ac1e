name: Nightly drift

on:
  schedule:
    - cron: "23 4 * * *"
  workflow_dispatch:

permissions: {}

concurrency: nightly-drift

jobs:
  drift:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      contents: write # to push the pull request's branch, and the dates of missed keys
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - uses: ./
        with:
          source: public
          grace: 14d
          # docs/coverage.md is made from the bundled data, and CI holds it to that.
          docs: docs/coverage-nightly.md
