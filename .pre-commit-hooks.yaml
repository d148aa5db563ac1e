# Both always run, since a type may be declared in any file.
- id: disco-check-strict
  name: disco coverage --check-strict
  description: Fail if a declared type matches no key of the cloud's registry.
  entry: disco coverage --check-strict --summary
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0

- id: disco-diff
  name: disco diff
  description: Fail if the commit loses a covered key, or adds a name that has no key.
  entry: disco diff
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, manual]
  minimum_pre_commit_version: 3.2.0
