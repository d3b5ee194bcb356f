//! The hooks of `.pre-commit-hooks.yaml`, run in a Git repository as pre-commit runs them.

use std::{
    env, fs,
    os::unix::fs::symlink,
    path::Path,
    process::{Command, Output},
};

use crate::Project;

const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const SCRIPT: &str = "editors/pre-commit/reynir";

const STORY: &str = "---\nimport: ./cast.urd.md\n---\n\n== gate\n\n@oda: Halt.\n";
const CAST: &str = "---\ntypes:\n  Person:\n    trust: int = 1\nentities:\n  @oda: Person\n---\n";
/// It has an error, and a tab that `--fix` mends.
const DRAFT: &str = "== draft\n\n+ Knock\n\t-> nowhere\n";

struct Repository {
    project: Project,
    /// Stands for pre-commit's clone of Reynir, after the build.
    clone: Project,
}

impl Repository {
    /// A repository in which a sound story is staged.
    fn new() -> Repository {
        let clone = Project::new(&[]);
        for (link, original) in [
            (SCRIPT, Path::new(CHECKOUT).join(SCRIPT)),
            ("target/pre-commit/bin/reynir", env!("CARGO_BIN_EXE_reynir").into()),
        ] {
            fs::create_dir_all(clone.path(link).parent().unwrap()).unwrap();
            symlink(original, clone.path(link)).unwrap();
        }
        let project = Project::new(&[("story.urd.md", STORY), ("cast.urd.md", CAST)]);
        let repository = Repository { project, clone };
        repository.git("init");
        repository.git("add .");
        repository
    }

    /// A command that knows nothing of the user's Git, or of a hook that is running these tests.
    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.project.path("")).env_clear();
        command.env("PATH", env::var_os("PATH").unwrap()).env("GIT_CONFIG_NOSYSTEM", "1");
        command
    }

    fn git(&self, arguments: &str) {
        let output = self.command("git").args(arguments.split(' ')).output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }

    fn stage(&self, name: &str, text: &str) {
        self.project.write(name, text);
        self.git(&format!("add -- {name}"));
    }

    fn hook(&self, id: &str) -> Command {
        let hooks = fs::read_to_string(Path::new(CHECKOUT).join(".pre-commit-hooks.yaml")).unwrap();
        let (_, hook) = hooks.split_once(&format!("- id: {id}")).unwrap();
        let entry = hook.lines().find_map(|line| line.strip_prefix("  entry: ")).unwrap();
        let mut words = entry.split(' ');
        let mut command = self.command(self.clone.path(words.next().unwrap()));
        command.args(words);
        command
    }

    fn lint(&self, arguments: &[&str]) -> Output {
        self.hook("reynir-lint").args(arguments).output().unwrap()
    }
}

#[track_caller]
fn assert_passes(output: &Output) {
    assert!(output.status.success(), "{output:?}");
}

#[track_caller]
fn assert_finds(output: &Output, text: &str) {
    assert_eq!(output.status.code(), Some(1), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stdout).contains(text), "{output:?}");
}

#[test]
fn a_draft_is_neither_judged_nor_fixed_until_it_is_added() {
    let repository = Repository::new();
    repository.project.write("drafts/é.urd.md", DRAFT);
    assert_passes(&repository.lint(&["--fix"]));
    assert_eq!(repository.project.read("drafts/é.urd.md"), DRAFT.as_bytes());

    repository.git("add drafts");
    assert_finds(&repository.lint(&["--fix"]), "URD309");
    assert_ne!(repository.project.read("drafts/é.urd.md"), DRAFT.as_bytes());
}

#[test]
fn a_draft_does_not_change_what_a_tracked_file_means() {
    let repository = Repository::new();
    let twin = CAST.replace("Person", "Twin");
    repository.project.write("twin.urd.md", twin);
    let entry = "---\nimport: ./twin.urd.md\nimport: ./story.urd.md\n---\n";
    repository.project.write("entry.urd.md", entry);
    assert_finds(&repository.project.command("lint cast.urd.md").output().unwrap(), "oda");
    assert_passes(&repository.lint(&[]));
}

#[test]
fn the_settings_of_untracked_drafts_are_not_judged() {
    let repository = Repository::new();
    repository.project.write("drafts/reynir.toml", "nonsense");
    repository.project.write("drafts/draft.urd.md", DRAFT);
    repository.project.write("drafts/notes.txt", "");
    assert_passes(&repository.lint(&[]));
}

#[test]
fn a_change_or_deletion_that_breaks_another_file_is_caught() {
    let repository = Repository::new();
    repository.stage("cast.urd.md", &CAST.replace("oda", "gerd"));
    assert_finds(&repository.lint(&[]), "story.urd.md:7");
    repository.git("rm --force cast.urd.md");
    assert_finds(&repository.lint(&[]), "story.urd.md:2");
}

#[test]
fn an_excluded_file_is_skipped_though_tracked() {
    let repository = Repository::new();
    repository.stage("reynir.toml", "exclude = [\"old/\"]\n");
    repository.stage("old/draft.urd.md", DRAFT);
    assert_passes(&repository.lint(&[]));
}

#[test]
fn what_the_compiler_reads_differently_stops_the_commit() {
    let repository = Repository::new();
    repository.stage("door.urd.md", "== door\n+ Walk away -> end\n");
    assert_finds(&repository.lint(&[]), "error[URD910]");
}

/// `git commit FILE` makes such an index.
#[test]
fn the_index_that_git_gives_the_hook_is_the_one_that_counts() {
    let repository = Repository::new();
    let index = repository.project.path(".git/next-index");
    fs::copy(repository.project.path(".git/index"), &index).unwrap();
    repository.stage("draft.urd.md", DRAFT);
    assert_passes(&repository.hook("reynir-lint").env("GIT_INDEX_FILE", index).output().unwrap());
}

#[test]
fn tracked_files_above_the_current_folder_count() {
    let repository = Repository::new();
    repository.stage("draft.urd.md", DRAFT);
    repository.stage("below/notes.txt", "");
    let mut lint = repository.hook("reynir-lint");
    lint.arg("..").current_dir(repository.project.path("below"));
    assert_finds(&lint.output().unwrap(), "URD309");
}

#[test]
fn without_a_repository_nothing_is_called_clean() {
    let repository = Repository::new();
    let mut lint = repository.hook("reynir-lint");
    let output = lint.env("GIT_DIR", repository.project.path("absent")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("not a git repository"), "{output:?}");
}

#[test]
fn a_name_that_starts_with_a_dash_is_a_file_and_an_option_stays_one() {
    let repository = Repository::new();
    let names = ["-old.urd.md", "-a folder/-new.urd.md"];
    names.iter().for_each(|name| repository.project.write(name, "==   gate\n"));
    let check = repository.hook("reynir-fmt").arg("--check").args(names).output().unwrap();
    assert_eq!(check.status.code(), Some(1), "{check:?}");
    assert_passes(&repository.hook("reynir-fmt").args(names).output().unwrap());
    for name in names {
        assert_eq!(repository.project.read(name), b"== gate\n");
    }
}

#[test]
fn the_script_keeps_its_line_ends_where_git_writes_crlf() {
    let repository = Repository::new();
    for name in [".gitattributes", SCRIPT] {
        repository.stage(name, &fs::read_to_string(Path::new(CHECKOUT).join(name)).unwrap());
    }
    repository.git("-c core.autocrlf=true checkout-index --all --prefix=windows/");
    assert!(repository.project.read("windows/story.urd.md").contains(&b'\r'));
    assert!(!repository.project.read(&format!("windows/{SCRIPT}")).contains(&b'\r'));
}
