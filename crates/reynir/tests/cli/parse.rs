//! `reynir parse`

use expect_test::expect;

use crate::Project;

#[test]
fn each_format() {
    let project = Project::new(&[("a.urd.md", "== // x")]);
    let printed = |format| project.run(&format!("parse a.urd.md --format {format}")).stdout;
    expect![[r#"
        SOURCE_FILE@0..7
          SECTION@0..7
            BAD_LINE@0..7
              SECTION_LABEL@0..2
                EQ2@0..2 "=="
                MISSING@2..2 IDENTIFIER
              WHITESPACE@2..3 " "
              COMMENT@3..7 "// x"

        EQ2@0..2 "=="
        WHITESPACE@2..3 " "
        COMMENT@3..7 "// x"

        {"tree":{"kind":"SOURCE_FILE","range":[0,7],"children":[{"kind":"SECTION","range":[0,7],"children":[{"kind":"BAD_LINE","range":[0,7],"children":[{"kind":"SECTION_LABEL","range":[0,2],"children":[{"kind":"EQ2","range":[0,2],"text":"=="},{"kind":"MISSING","range":[2,2],"expected":["IDENTIFIER"],"children":[]}]},{"kind":"WHITESPACE","range":[2,3],"text":" ","trivia":true},{"kind":"COMMENT","range":[3,7],"text":"// x","trivia":true}]}]}]},"diagnostics":[{"code":"URD112","severity":"error","message":"Unrecognised syntax at line 1: '== // x'.","span":{"file":"a.urd.md","start_line":1,"start_col":3,"end_line":1,"end_col":3},"help":["A section needs a name: `== topics`."]}]}

        {"ast":{"kind":"FileAST","path":"a.urd.md","frontmatter":null,"content":[{"kind":"ErrorNode","raw_text":"== // x","attempted_rule":null,"span":{"file":"a.urd.md","start_line":1,"start_col":1,"end_line":1,"end_col":8}}],"span":{"file":"a.urd.md","start_line":1,"start_col":1,"end_line":1,"end_col":8}},"diagnostics":[{"code":"URD112","severity":"error","message":"Unrecognised syntax at line 1: '== // x'.","span":{"file":"a.urd.md","start_line":1,"start_col":3,"end_line":1,"end_col":3},"help":["A section needs a name: `== topics`."]}]}
    "#]].assert_eq(&["tree", "tokens", "cst", "ast"].map(printed).join("\n"));
    let run = project.run("parse a.urd.md");
    assert!(run.code == 1 && run.stderr.contains("URD112"));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let project = Project::new(&[("a.urd.md", &"Rain.\n".repeat(50_000))]);
    let mut child = project.command("parse a.urd.md").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
