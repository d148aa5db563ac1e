#!/usr/bin/env bash
# Compares the pull request with its base. The log gets the report, and an annotation for each name that has no key.
source "$(dirname "$0")/step.sh"
source "$here/judge.sh"

judge diff "$BASE" -o github ${SOURCE:+"--source=$SOURCE"}
echo "$code" >"$WORK/exit-code"
