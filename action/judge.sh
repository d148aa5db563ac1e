# shellcheck shell=bash
# For the steps that run disco on the project. $inputs holds the flags that say where its types are.

inputs=()
[[ -z $PROVIDER ]] || inputs+=("--provider=$PROVIDER")
[[ -z $CONFIG ]] || inputs+=("--config=$CONFIG")
while read -r path; do
  [[ -z $path ]] || inputs+=("--types=$path")
done <<<"$TYPES"

# Runs `disco drift` or `disco diff`, saves its reports, and sets $code to 0 or 1. Fails if there is no verdict.
judge() {
  local kind kinds flags=()
  # One input names the changes that fail either command, and each command is given its share.
  IFS=", " read -ra kinds <<<"$FAIL_ON"
  for kind in ${kinds[@]+"${kinds[@]}"}; do
    case $1:$kind in
      drift:lost | drift:missing | diff:broken | diff:added | diff:removed) ;;
      *) flags+=("--fail-on=$kind") ;;
    esac
  done
  # GitHub takes 1 MiB for a summary, and 65,536 characters for a body or a comment. The steps add a few lines to each.
  flags+=("--save-markdown=$WORK/"{report.md,summary.md:1047000,body.md:65000})

  rm -f "$WORK/exit-code" "$WORK/report.md"
  code=0
  logged disco "$@" "${flags[@]}" ${inputs[@]+"${inputs[@]}"} || code=$?
  # Node exits 1 as well when it crashes, but leaves no report.
  ((code <= 1)) && [[ -f $WORK/report.md ]]
}
