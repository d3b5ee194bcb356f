//! `reynir completions`

use crate::Project;

#[test]
fn each_shell_gets_the_commands_and_options() {
    let project = Project::new(&[]);
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let run = project.run(&format!("completions {shell}"));
        assert_eq!(run.code, 0);
        assert!(run.stdout.contains("explain") && run.stdout.contains("stdin-filename"), "{shell}");
    }
    let run = project.run("completions csh");
    assert!(run.code == 2 && run.stderr.contains("bash"), "{run:?}");
}

#[test]
fn a_closed_pipe_is_quiet() {
    for arguments in ["completions bash", "explain"] {
        // Closed before the start, as the whole output would fit in the pipe.
        let (_, writer) = std::io::pipe().unwrap();
        let output = Project::new(&[]).command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}
