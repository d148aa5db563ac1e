#!/usr/bin/env bash
# Stands in for `gh pr`. Under $FAKE_GH, pulls/NUMBER/ has a file for each field, and `refuses` the verbs that fail.
set -euo pipefail
shopt -s nullglob
verb=$2
shift 2
cd "$FAKE_GH"

refuse() {
  echo "$1" >&2
  exit 1
}

[[ $GH_TOKEN == "$(<token)" ]] || refuse "HTTP 401: Bad credentials"
[[ $(<refuses) != *$verb* ]] || refuse "HTTP 403: $verb is not permitted"

number="" base="" head="" body="" comment=""
while (($#)); do
  case $1 in
    [0-9]*) number=$1 ;;
    --base=*) base=${1#*=} ;;
    --head=*) head=${1#*=} ;;
    --body-file) body=$2 && shift ;;
    --comment) comment=$2 && shift ;;
    --title | --json | --jq) shift ;;
    --state=open) ;;
    *) refuse "unknown flag: $1" ;;
  esac
  shift
done
[[ -z $body ]] || (($(wc -c <"$body") <= 65536)) || refuse "Body is too long"

pulls=(pulls/*)
open=""
for pull in ${pulls[@]+"${pulls[@]}"}; do
  [[ $verb != list || -z $base || $(<"$pull/base") == "$base" ]] || continue
  [[ $(<"$pull/state") != open || $(<"$pull/head") != "$head" ]] || open=${pull#*/}
done

set_field() {
  printf %s "$2" >"pulls/$number/$1"
}

case $verb in
  list) echo "$open" ;;
  create)
    [[ -z $open ]] || refuse "a pull request for this branch already exists"
    number=$((${#pulls[@]} + 1))
    mkdir "pulls/$number"
    set_field state open && set_field head "$head" && set_field base "$base" && cp "$body" "pulls/$number/body"
    ;;
  edit) set_field base "$base" && cp "$body" "pulls/$number/body" ;;
  close) set_field state closed && set_field comment "$comment" ;;
  *) refuse "unknown command: $verb" ;;
esac
