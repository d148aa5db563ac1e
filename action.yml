name: disco coverage check
description: On a pull request, report what it does to your coverage of AWS, Azure and GCP. On a schedule, report what the clouds changed.
branding:
  icon: cloud
  color: green

inputs:
  baseline:
    description: The snapshot to compare with. It is made on the first night.
    default: disco.baseline.json
  source:
    description: Where a pull request and the first night read from. By default, the config's source and public. Later nights follow the baseline.
    default: ""
  provider:
    description: The providers to check, such as aws,gcp. By default, those of your types.
    default: ""
  types:
    description: Lists or manifests of your types, one path a line. By default, those of the config.
    default: ""
  config:
    description: A config file, in place of the nearest disco.config.yaml.
    default: ""
  docs:
    description: A markdown file whose coverage report is to be kept current.
    default: ""
  fail-on:
    description: The changes that fail the job. Any of broken, added and removed for drift, any of lost and missing for a pull request, or none.
    default: broken,lost,missing
  grace:
    description: How long a broken type may wait before it fails, such as 14d. By default, the config's. Needs pull-request.
    default: ""
  pull-request:
    description: Whether to carry the new baseline and docs in a pull request. If false, the action only checks for drift, on every event.
    default: "true"
  branch:
    description: The pull request's branch. It is overwritten each night.
    default: disco/nightly
  comment:
    description: Whether to keep a pull request's report in a comment.
    default: "true"
  token:
    description: A token that may push, open pull requests and comment on them.
    default: ${{ github.token }}

outputs:
  exit-code:
    description: 0 if all is well, 1 for a change that fail-on names, 2 if nothing could be judged.
    value: ${{ steps.verdict.outputs.exit-code }}
  report:
    description: The path of the whole markdown report.
    value: ${{ steps.verdict.outputs.report }}

# The token goes only to the steps that run git and gh: never to npm, or to disco, which loads the project's plugins.
runs:
  using: composite
  steps:
    - name: Look for a build
      id: prepare
      shell: bash
      env:
        IS_DIFF: ${{ github.event_name == 'pull_request' && inputs.pull-request == 'true' }}
      run: bash "$GITHUB_ACTION_PATH/action/prepare.sh"

    # Restored and saved in two steps, since actions/cache alone saves nothing in a job that fails, as drift does.
    - name: Restore the build
      if: steps.prepare.outputs.cache-key != ''
      continue-on-error: true
      uses: actions/cache/restore@v6
      with:
        path: ${{ steps.prepare.outputs.dist }}
        key: ${{ steps.prepare.outputs.cache-key }}

    - name: Build disco
      id: build
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
      run: bash "$GITHUB_ACTION_PATH/action/build.sh"

    - name: Save the build
      if: steps.build.outputs.built == 'true' && steps.prepare.outputs.cache-key != ''
      continue-on-error: true
      uses: actions/cache/save@v6
      with:
        path: ${{ steps.prepare.outputs.dist }}
        key: ${{ steps.prepare.outputs.cache-key }}

    - name: Fetch the pull request's base
      id: base
      if: steps.prepare.outputs.command == 'diff'
      continue-on-error: true
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        BASE_SHA: ${{ github.event.pull_request.base.sha }}
        HEAD_SHA: ${{ github.event.pull_request.head.sha }}
        GH_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/action/fetch-base.sh"

    - name: Compare the pull request with its base
      if: steps.base.outcome == 'success'
      continue-on-error: true
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        BASE: ${{ steps.base.outputs.commit }}
        SOURCE: ${{ inputs.source }}
        PROVIDER: ${{ inputs.provider }}
        TYPES: ${{ inputs.types }}
        CONFIG: ${{ inputs.config }}
        FAIL_ON: ${{ inputs.fail-on }}
      run: bash "$GITHUB_ACTION_PATH/action/diff.sh"

    - name: Comment on the pull request
      id: comment
      if: steps.prepare.outputs.command == 'diff' && inputs.comment == 'true'
      continue-on-error: true
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        NUMBER: ${{ github.event.pull_request.number }}
        PROVIDER: ${{ inputs.provider }}
        TYPES: ${{ inputs.types }}
        CONFIG: ${{ inputs.config }}
        GH_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/action/comment.sh"

    - name: Fetch last night's dates
      id: fetch
      if: steps.prepare.outputs.command == 'drift' && inputs.pull-request == 'true'
      continue-on-error: true
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        BASELINE: ${{ inputs.baseline }}
        PROVIDER: ${{ inputs.provider }}
        TYPES: ${{ inputs.types }}
        CONFIG: ${{ inputs.config }}
        BRANCH: ${{ inputs.branch }}
        GH_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/action/fetch-dates.sh"

    - name: Compare the clouds with the baseline
      if: steps.prepare.outputs.command == 'drift'
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        BASELINE: ${{ inputs.baseline }}
        SOURCE: ${{ inputs.source }}
        PROVIDER: ${{ inputs.provider }}
        TYPES: ${{ inputs.types }}
        CONFIG: ${{ inputs.config }}
        DOCS: ${{ inputs.docs }}
        FAIL_ON: ${{ inputs.fail-on }}
        GRACE: ${{ inputs.grace }}
        FETCH: ${{ steps.fetch.outcome }}
      run: bash "$GITHUB_ACTION_PATH/action/drift.sh"

    - name: Keep tonight's dates
      id: keep
      if: steps.fetch.outcome == 'success'
      continue-on-error: true
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        DATES_REF: ${{ steps.fetch.outputs.ref }}
        GH_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/action/keep-dates.sh"

    - name: Compare again, if the dates were not kept
      if: steps.fetch.outcome != 'skipped' && steps.keep.outcome != 'success'
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        BASELINE: ${{ inputs.baseline }}
        PROVIDER: ${{ inputs.provider }}
        TYPES: ${{ inputs.types }}
        CONFIG: ${{ inputs.config }}
        FAIL_ON: ${{ inputs.fail-on }}
        GRACE: ${{ inputs.grace }}
      run: bash "$GITHUB_ACTION_PATH/action/drift-without-dates.sh"

    - name: Open, update or close the pull request
      id: pull-request
      if: steps.prepare.outputs.command == 'drift' && inputs.pull-request == 'true'
      continue-on-error: true
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        BASELINE: ${{ inputs.baseline }}
        DOCS: ${{ inputs.docs }}
        BRANCH: ${{ inputs.branch }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
        GH_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/action/pull-request.sh"

    - name: Give the verdict
      id: verdict
      if: always()
      shell: bash
      env:
        WORK: ${{ steps.prepare.outputs.work }}
        COMMAND: ${{ steps.prepare.outputs.command }}
        COMMENT: ${{ steps.comment.outcome }}
        PULL_REQUEST: ${{ steps.pull-request.outcome }}
      run: bash "$GITHUB_ACTION_PATH/action/verdict.sh"
