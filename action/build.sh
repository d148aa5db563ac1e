#!/usr/bin/env bash
# Builds disco, unless a build that runs is there already.
source "$(dirname "$0")/step.sh"

if disco --version >/dev/null 2>&1; then exit 0; fi

# The bundler needs a later Node than disco does, and without one fails with a cause that tells nobody why.
IFS=. read -r major minor _ <<<"$(node --version | tr -d v)"
if ! ((major == 20 && minor >= 19 || major == 22 && minor >= 12 || major > 22)); then
  echo "Building disco needs Node 20.19, or 22.12 and later, and this is $major.$minor. Put actions/setup-node before this action." | tee -a "$WORK/log"
  exit 2
fi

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
