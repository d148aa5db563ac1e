name: disco drift check
description: Report what AWS, Azure and GCP added or removed, and keep the baseline current in one pull request.
branding:
  icon: cloud
  color: green

inputs:
  baseline:
    description: The snapshot to compare with. It is made on the first night.
    default: disco.baseline.json
  source:
    description: Where the first night reads from. After that, the baseline decides.
    default: public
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
    description: The changes that fail the job. Any of broken, added and removed, or none.
    default: broken
  grace:
    description: How long a broken type may wait before it fails, such as 14d. By default, the config's. Needs pull-request.
    default: ""
  pull-request:
    description: Whether to carry the new baseline and docs in a pull request.
    default: "true"
  branch:
    description: The pull request's branch. It is overwritten each night.
    default: disco/nightly
  token:
    description: A token that may push and open pull requests.
    default: ${{ github.token }}

outputs:
  exit-code:
    description: 0 if all is well, 1 for drift, 2 if the clouds could not be judged.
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
      run: bash "$GITHUB_ACTION_PATH/action/prepare.sh"

    # Restored and saved in two steps, since actions/cache alone saves nothing in a job that fails, as drift does.
    - name: Restore the build
      if: steps.prepare.outputs.cache-key != ''
      continue-on-error: true
      uses: actions/cache/restore@v4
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
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.prepare.outputs.dist }}
        key: ${{ steps.prepare.outputs.cache-key }}

    - name: Fetch last night's dates
      id: fetch
      if: inputs.pull-request == 'true'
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
      id: check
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
      run: bash "$GITHUB_ACTION_PATH/action/check.sh"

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

    - name: Open, update or close the pull request
      id: pull-request
      if: inputs.pull-request == 'true'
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
        EXIT_CODE: ${{ steps.check.outputs.exit-code }}
        FETCH: ${{ steps.fetch.outcome }}
        KEEP: ${{ steps.keep.outcome }}
        PULL_REQUEST: ${{ steps.pull-request.outcome }}
      run: bash "$GITHUB_ACTION_PATH/action/verdict.sh"
