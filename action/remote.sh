# shellcheck shell=bash
# Signs git and gh in with $GH_TOKEN. It is all in the environment, so the token is in no file and on no command line.

server=${GITHUB_SERVER_URL:-https://github.com}

configure_git() {
  local count=${GIT_CONFIG_COUNT:-0}
  export "GIT_CONFIG_KEY_$count=$1" "GIT_CONFIG_VALUE_$count=$2" GIT_CONFIG_COUNT=$((count + 1))
}

if [[ -n $GH_TOKEN ]]; then
  # The empty value drops the header that actions/checkout may have left, since GitHub refuses a request with two.
  configure_git "http.$server/.extraheader" ""
  configure_git "http.$server/.extraheader" \
    "AUTHORIZATION: basic $(printf 'x-access-token:%s' "$GH_TOKEN" | base64 | tr -d '\r\n')"
fi
# The project's hooks would see the token.
configure_git core.hooksPath /dev/null
export GIT_TERMINAL_PROMPT=0

# gh reads GH_TOKEN only for GitHub's own hosts.
export GH_HOST=${server#*://} GH_ENTERPRISE_TOKEN=$GH_TOKEN

# The branch that is checked out, or nothing.
current_branch() {
  git branch --show-current
}

# Commits a tree, and moves neither HEAD nor a branch.
commit_tree() {
  local name="github-actions[bot]" email="41898282+github-actions[bot]@users.noreply.github.com"
  git -c "user.name=$name" -c "user.email=$email" commit-tree "$@"
}
