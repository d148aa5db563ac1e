#!/usr/bin/env bash
# Makes the folder that the steps share, chooses the command, and names the cache of the build if there is no build yet.
source "$(dirname "$0")/step.sh"

WORK=$(mktemp -d "${RUNNER_TEMP:-/tmp}/disco.XXXXXX")
output work "$WORK"
if [[ $IS_DIFF == true ]]; then output command diff; else output command drift; fi

if [[ ! $(node --version) =~ ^v([0-9]+) ]] || ((BASH_REMATCH[1] < 20)); then
  echo "disco needs Node 20 or later. Put actions/setup-node before this action." | tee -a "$WORK/log"
  exit 2
fi

[[ -f $here/../dist/disco.cjs ]] || logged node "$here/cache-key.mjs" >>"$GITHUB_OUTPUT"
