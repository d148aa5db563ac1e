# To release, set the version in package.json and push a tag such as v0.3.0.
# npm must list this workflow as the package's trusted publisher, so no token is stored here.
name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  ci:
    uses: ./.github/workflows/ci.yml

  executable:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, target: linux-x64 }
          - { os: ubuntu-24.04-arm, target: linux-arm64 }
          - { os: macos-latest, target: macos-arm64 }
          - { os: windows-latest, target: windows-x64 }
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci
      - run: npm run test:binary
      - name: Check that the tag is the package's version
        run: test "v$(release/disco --version)" = "$GITHUB_REF_NAME"
      - name: Pack the executable with its licences
        env:
          TARGET: ${{ matrix.target }}
        run: cd release && tar -czf "../disco-$TARGET.tar.gz" -- *
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: disco-*.tar.gz
          if-no-files-found: error

  npm:
    needs: [ci, executable]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: read
      id-token: write # to sign in to npm, and for provenance
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - name: Name this repository in the package, as provenance requires
        run: npm pkg set repository.type=git repository.url="git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm run build
      - name: Leave out the bytecode, which fits only this runner's Node
        run: rm -r dist/bytecode-*
      - name: Leave out what only a checkout needs, so that npm warns of no install script
        run: npm pkg delete scripts devDependencies
      - run: npm publish --provenance --ignore-scripts

  github:
    needs: npm
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write # to create the release
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum disco-*.tar.gz >SHA256SUMS
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes disco-*.tar.gz SHA256SUMS
