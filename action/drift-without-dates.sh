#!/usr/bin/env bash
# Runs when the dates could not be kept. A grace that began in this run would begin again in every run, so the lists
# that were just read are judged once more, without --update. Only a type with an earlier date then goes on waiting.
source "$(dirname "$0")/step.sh"
source "$here/judge.sh"

[[ -s $WORK/dates.json ]] || exit 0

note warning "Dates not kept" "They could not be fetched or pushed, so no grace starts tonight. The token needs contents: write."
judge drift "--baseline=$WORK/committed.json" "--dates=$WORK/fetched.json" ${GRACE:+"--grace=$GRACE"} "--upstream=$BASELINE" >/dev/null
echo "$code" >"$WORK/exit-code"
