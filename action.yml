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
  pull-request:
    description: Whether to carry the new baseline and docs in a pull request.
    default: "true"
  branch:
    description: The pull request's branch. It is overwritten each night.
    default: disco/nightly
  token:
    description: A token that may open pull requests.
    default: ${{ github.token }}

outputs:
  exit-code:
    description: 0 if all is well, 1 for drift, 2 if the clouds could not be judged.
    value: ${{ steps.check.outputs.exit-code }}
  report:
    description: The path of the whole markdown report.
    value: ${{ steps.check.outputs.report }}

runs:
  using: composite
  steps:
    - name: Build disco
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        [[ -f dist/disco.cjs ]] || npm ci

    - name: Compare the clouds with the baseline
      id: check
      shell: bash
      env:
        BASELINE: ${{ inputs.baseline }}
        SOURCE: ${{ inputs.source }}
        PROVIDER: ${{ inputs.provider }}
        TYPES: ${{ inputs.types }}
        CONFIG: ${{ inputs.config }}
        DOCS: ${{ inputs.docs }}
        FAIL_ON: ${{ inputs.fail-on }}
      run: bash "$GITHUB_ACTION_PATH/action/check.sh"

    - name: Open or update the pull request
      if: inputs.pull-request == 'true' && steps.check.outputs.exit-code != '2'
      shell: bash
      env:
        BASELINE: ${{ inputs.baseline }}
        DOCS: ${{ inputs.docs }}
        BRANCH: ${{ inputs.branch }}
        REPORT: ${{ steps.check.outputs.report }}
        GH_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/action/pull-request.sh"

    - name: Give the verdict
      shell: bash
      env:
        EXIT_CODE: ${{ steps.check.outputs.exit-code }}
      run: |
        case $EXIT_CODE in
          0) ;;
          1) echo "::error title=Cloud drift::The clouds have changed in a way that needs you. See the job summary." ;;
          *) echo "::error title=Could not judge::This is no drift: a registry or an input could not be read. See the job summary." ;;
        esac
        exit "${EXIT_CODE:-2}"
