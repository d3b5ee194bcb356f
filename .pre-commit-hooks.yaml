# pre-commit's own `language: rust` cannot install from a workspace, so a script builds the command.
- id: reynir-lint
  name: reynir lint
  description: Check every story and program that Git tracks, across its files.
  # The flags are not in `args`, which a user's `args: [--fix]` would replace.
  entry: editors/pre-commit/reynir lint --tracked --deny URD910
  language: script
  # Changing or deleting one file can break another.
  pass_filenames: false
  always_run: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  # The first to know the stages by these names.
  minimum_pre_commit_version: 3.2.0
- id: reynir-fmt
  name: reynir fmt
  description: Format the stories that are being committed.
  entry: editors/pre-commit/reynir fmt
  language: script
  files: (?i)\.urd\.md$
  # It is parallel itself, and the first run builds.
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0
