# pre-commit's own `language: rust` cannot install from a workspace, so a script builds the command.
- id: reynir-lint
  name: reynir lint
  description: Check every story and program, across its files.
  entry: editors/pre-commit/reynir lint
  language: script
  # Changing or deleting one file can break another.
  pass_filenames: false
  always_run: true
- id: reynir-fmt
  name: reynir fmt
  description: Format the stories that are being committed.
  entry: editors/pre-commit/reynir fmt
  language: script
  files: (?i)\.urd\.md$
  # It is parallel itself, and the first run builds.
  require_serial: true
