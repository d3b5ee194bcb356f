//! The binary, as an editor talks to it.

use std::{
    io::BufReader,
    process::{Command, Stdio},
};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "untitled:sums.calc";

/// Opens `text` in a server of its own, and gives the answer to one request.
fn ask(text: &str, method: &str, params: Value) -> Value {
    ask_as(json!({}), text, method, params)
}

fn ask_as(capabilities: Value, text: &str, method: &str, mut params: Value) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_calc"));
    let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = server.stdin.take().unwrap();
    let mut output = BufReader::new(server.stdout.take().unwrap());
    let mut send = |method: &str, params: Value, id: Option<i32>| {
        let message: Message = match id {
            Some(id) => Request::new(id.into(), method.into(), params).into(),
            None => Notification::new(method.into(), params).into(),
        };
        message.write(&mut input).unwrap();
        id?;
        loop {
            if let Message::Response(response) = Message::read(&mut output).unwrap().unwrap() {
                return Some(serde_json::to_value(response).unwrap()["result"].take());
            }
        }
    };
    send("initialize", json!({"capabilities": capabilities}), Some(1));
    send("initialized", json!({}), None);
    let document = json!({"uri": URI, "languageId": "calc", "version": 1, "text": text});
    send("textDocument/didOpen", json!({"textDocument": document}), None);
    params["textDocument"] = json!({"uri": URI});
    let answer = send(method, params, Some(2)).unwrap();
    send("shutdown", Value::Null, Some(3));
    send("exit", Value::Null, None);
    assert!(server.wait().unwrap().success());
    answer
}

/// `text`, which is ASCII, after the protocol's `edits`.
fn apply(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let [line, column] =
            ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    };
    let mut edits = edits.as_array().expect("a list of edits").clone();
    edits.sort_by_key(|edit| offset(&edit["range"]["start"]));
    let mut result = text.to_owned();
    for edit in edits.iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        result.replace_range(range, edit["newText"].as_str().unwrap());
    }
    result
}

#[test]
fn rename_follows_scopes() {
    let text = "let a = 1;\n{ let a = a + 1; print a; }\nprint a;\n";
    let params = json!({"position": {"line": 2, "character": 6}, "newName": "outer"});
    let answer = ask(text, "textDocument/rename", params);
    assert_eq!(
        apply(text, &answer["changes"][URI]),
        "let outer = 1;\n{ let a = outer + 1; print a; }\nprint outer;\n"
    );
}

#[test]
fn formatting_leaves_a_broken_line_alone() {
    let text = "let a=( 1+2 )*3 ;\n{\nprint  a; // nine\n}\nlet  =  1;\n";
    let params = json!({"options": {"tabSize": 4, "insertSpaces": true}});
    assert_eq!(
        apply(text, &ask(text, "textDocument/formatting", params)),
        "let a = (1 + 2) * 3;\n{\n    print a; // nine\n}\nlet  =  1;\n"
    );
}

/// Signature help at the `¦` of `line`, which follows two functions.
fn signature_help(information: Value, line: &str) -> Value {
    let functions = "// Of a ```box```.\nfn area(w, h) = w * h;\nfn twice(n) = 2 * n;\n";
    let capabilities =
        json!({"textDocument": {"signatureHelp": {"signatureInformation": information}}});
    let params = json!({"position": {"line": 3, "character": line.find('¦').unwrap()}});
    let text = format!("{functions}{}", line.replace('¦', ""));
    ask_as(capabilities, &text, "textDocument/signatureHelp", params)
}

#[test]
fn signature_help_follows_the_cursor_through_broken_calls() {
    let (area, twice) = ("area(w, h)", "twice(n)");
    for (line, expected) in [
        ("print area(¦", Some((area, 0))),
        ("print area(1, ¦\nprint 2;", Some((area, 1))),
        ("print area(1¦, 2);", Some((area, 0))),
        ("print area(1, twice(¦", Some((twice, 0))),
        ("print area(area(1, 2)¦", Some((area, 0))),
        ("print area(1, (2 + ¦", Some((area, 1))),
        ("print area(h: (2 + ¦", Some((area, 1))),
        ("print area(¦h: 1, w: 2);", Some((area, 1))),
        ("print area(h: 1, w¦: 2);", Some((area, 0))),
        ("print area(depth: ¦", Some((area, 2))),
        ("print area(1, 2, 3, ¦", Some((area, 2))),
        ("print area(1, 2)¦;", None),
        ("print area¦(1, 2);", None),
        ("print area(1; print ¦", None),
        ("print unknown(¦", None),
        ("fn half(¦n) = n / 2;", None),
    ] {
        let help = signature_help(json!({}), line);
        let found = help["signatures"][0]["label"].as_str().zip(help["activeParameter"].as_u64());
        assert_eq!(found, expected, "{line}");
    }
}

#[test]
fn a_signature_is_in_the_form_that_the_client_reads() {
    let signature =
        |information| signature_help(information, "print area(¦")["signatures"][0].take();
    let plain = signature(json!({}));
    assert_eq!(plain["parameters"], json!([{"label": "w"}, {"label": "h"}]));
    assert_eq!(plain["documentation"], "// Of a ```box```.");
    let rich = signature(
        json!({"documentationFormat": ["markdown"], "parameterInformation": {"labelOffsetSupport": true}}),
    );
    assert_eq!(rich["parameters"], json!([{"label": [5, 6]}, {"label": [8, 9]}]));
    assert_eq!(
        rich["documentation"],
        json!({"kind": "markdown", "value": "````calc\n// Of a ```box```.\n````"})
    );
}
