#!/usr/bin/env bash
# Builds disco, unless a build that runs is there already.
source "$(dirname "$0")/step.sh"

if disco --version >/dev/null 2>&1; then exit 0; fi

build() (
  cd "$here/.." && rm -rf dist &&
    # The job's own npm settings must not matter. NODE_ENV=production leaves out the dev dependencies, and
    # ignore-scripts leaves out the `prepare` script that would build.
    npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund >&2 &&
    npm run build >&2
)

if ! logged build || ! logged disco --version; then
  # Half a build must not be taken for a whole one by a later step.
  rm -rf "$here/../dist"
  echo "disco could not be built." >>"$WORK/log"
  exit 2
fi
output built true
