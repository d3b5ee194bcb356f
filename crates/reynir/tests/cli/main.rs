//! Tests that run the built binary.

mod check;
mod completions;
mod corpus;
mod declared;
mod encodings;
mod examples;
mod explain;
mod files;
mod fix;
mod fmt;
mod grammar;
mod graph;
mod help;
#[cfg(unix)]
mod hooks;
mod lint;
mod lsp;
mod parse;
mod query;
mod saved_forms;
mod settings;

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

/// A scratch folder to run `reynir` in.
struct Project(tempfile::TempDir);

#[derive(Debug, PartialEq)]
struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Project {
    fn new(files: &[(&str, &str)]) -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The exit code, and the place, severity and code of each finding.
    fn findings(&self, arguments: &str) -> (i32, Vec<String>) {
        let run = self.run(&format!("{arguments} --format concise"));
        let row = |line: &str| line[..=line.find(']').unwrap()].to_owned();
        (run.code, run.stdout.lines().map(row).collect())
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_reynir"));
        command.args(arguments.split(' ')).current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    fn pipe(&self, arguments: &str, stdin: &str) -> Run {
        let mut child = self.command(arguments).spawn().unwrap();
        // A command that refuses its arguments does not read its input.
        _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { code: output.status.code().unwrap(), stdout, stderr }
    }
}

impl Run {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}
