//! Which files are read, what writing keeps, and how a file is named to GitHub.

use crate::Project;

const BROKEN: &str = "@let x = ((\n";

impl Project {
    /// The files that `check` reads, if all are broken.
    fn checked(&self, folder: &str) -> Vec<String> {
        let (code, rows) = self.findings(&format!("check {folder}"));
        assert_eq!(code, i32::from(!rows.is_empty()));
        let mut names =
            Vec::from_iter(rows.iter().map(|it| it[..it.find(':').unwrap()].to_owned()));
        names.dedup();
        names
    }
}

#[test]
fn a_gitignore_above_a_repository_does_not_count_in_it() {
    for marker in ["repo/.git/HEAD", "repo/.git"] {
        let project = Project::new(&[
            (".gitignore", "*.ori\n"),
            (marker, ""),
            ("repo/.gitignore", "/sub/b.ori\n"),
            ("repo/sub/a.ori", BROKEN),
            ("repo/sub/b.ori", BROKEN),
        ]);
        for folder in [".", "repo", "repo/sub"] {
            assert_eq!(project.checked(folder), ["repo/sub/a.ori"]);
        }
    }
}

#[test]
fn outside_a_repository_a_gitignore_counts_from_where_the_path_starts() {
    let project = Project::new(&[(".gitignore", "*\n"), ("sub/a.ori", BROKEN)]);
    assert!(project.checked("sub").is_empty());
    assert_eq!(project.checked(project.path("sub").to_str().unwrap()).len(), 1);
}

#[test]
fn every_ignore_file_counts_and_a_bad_pattern_harms_no_other() {
    for source in [".gitignore", ".ignore", "sub/.gitignore", "store/info/exclude", "git/ignore"] {
        let project = Project::new(&[
            (".git", "gitdir: store/worktrees/one\n"),
            ("store/worktrees/one/commondir", "../..\n"),
            ("sub/a.ori", BROKEN),
            ("sub/b.ori", BROKEN),
        ]);
        project.write(source, b"[z-a]\n{{tmp\n# caf\xe9\nb.ori\r\n");
        let mut command = project.command("check sub --format concise");
        let home = project.path("");
        let run = command.env("HOME", &home).env("XDG_CONFIG_HOME", &home).output().unwrap();
        let summary = String::from_utf8(run.stderr).unwrap();
        assert!(run.status.code() == Some(1) && summary.starts_with("Checked 1 file:"), "{source}");
    }
}

#[test]
fn braces_are_plain_characters_to_git() {
    let files = [(".gitignore", "{a,b}.ori\n{{c.ori"), ("a.ori", BROKEN), ("{{c.ori", BROKEN)];
    assert_eq!(Project::new(&files).checked("."), ["a.ori"]);
}

#[test]
fn a_run_that_finds_no_file_warns() {
    let project = Project::new(&[("notes.txt", "")]);
    for command in ["check", "lint", "fmt", "check --format json", "lint --fix"] {
        let run = project.run(command);
        assert!(run.stderr.starts_with("warning: found no file that ends in .urd.md"), "{run:?}");
        assert!(run.code == 0 && !run.stdout.contains("errors"), "{run:?}");
    }
}

#[test]
fn an_unknown_language_is_not_summed_up_as_unreadable() {
    let run = Project::new(&[("notes.txt", "")]).run("check notes.txt absent.ori");
    assert_eq!(run.stdout, "Checked 0 files: 1 could not be read, 1 of no known language.\n");
}

#[test]
fn github_is_given_paths_from_the_root_and_columns_in_characters() {
    let project = Project::new(&[(".git/HEAD", ""), ("sub/inner/.git", "")]);
    let annotation = |name: &str, text: &str| {
        project.write(&format!("sub/{name}"), text);
        let mut command = project.command(&format!("check --format github {name}"));
        String::from_utf8(command.current_dir(project.path("sub")).output().unwrap().stdout)
            .unwrap()
    };
    for (name, path) in
        [("b.ori", "sub/b.ori"), ("../c.ori", "c.ori"), ("inner/d.ori", "sub/inner/d.ori")]
    {
        let ascii = annotation(name, "let $a = \"eee\" );\n");
        assert!(ascii.starts_with(&format!("::error file={path},line=1,")), "{ascii}");
        assert_eq!(annotation(name, "let $a = \"é語🌊\" );\n"), ascii);
        assert_eq!(annotation(name, "\u{feff}let $a = \"é語🌊\" );\n"), ascii);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn writing_keeps_acls_and_attributes_and_inherits_none() {
    use std::os::unix::fs::MetadataExt;
    const ACL: &str = "system.posix_acl_access";
    // The owner and user 4242 may write; the group may only read.
    let entries = [(1, 6, !0), (2, 6, 4242), (4, 4, !0), (16, 6, !0), (32, 0, !0)];
    let words =
        entries.into_iter().flat_map(|(tag, rights, id): (u32, u32, u32)| [tag | rights << 16, id]);
    let acl: Vec<_> = [2].into_iter().chain(words).flat_map(u32::to_le_bytes).collect();
    let untidy = "# Quay\n== gate\n+ Go\n  ->gate  \n\n\n\n# Gate\n";
    for command in ["fmt", "lint --fix"] {
        let project = Project::new(&[("a.urd.md", untidy), ("b.urd.md", untidy)]);
        let [a, b] = ["a.urd.md", "b.urd.md"].map(|name| project.path(name));
        if let Err(error) = xattr::set(&a, ACL, &acl).and(xattr::set(&a, "user.tag", b"draft")) {
            return assert_eq!(error.kind(), std::io::ErrorKind::Unsupported);
        }
        xattr::set(project.path(""), "system.posix_acl_default", &acl).unwrap();
        let access = |path: &std::path::PathBuf| {
            let attributes = [ACL, "user.tag"].map(|name| xattr::get(path, name).unwrap());
            (attributes, path.metadata().map(|it| (it.mode(), it.uid(), it.gid())).unwrap())
        };
        let before = [&a, &b].map(access);
        project.run(command);
        assert_ne!(project.read("a.urd.md"), untidy.as_bytes(), "{command}");
        assert_eq!([&a, &b].map(access), before, "{command}");
    }
}
