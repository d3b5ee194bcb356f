//! Hover and signature help, in the format that the client reads.

use reynir_ide::TextRange;
use serde_json::{Value, json};

use crate::{
    client::Client,
    files::Files,
    requests::{AtCursor, cursor},
};

pub(crate) fn hover(files: &mut Files, params: AtCursor) -> Option<Value> {
    let (file, offset) = cursor(files, &params)?;
    let hover = files.workspace().hover(file, offset)?;
    let contents = match files.client.prefers_markdown("/textDocument/hover/contentFormat") {
        true => json!({"kind": "markdown", "value": hover.markdown}),
        false => json!({"kind": "plaintext", "value": hover.text}),
    };
    Some(json!({"contents": contents, "range": files.positions(file).range(hover.range)}))
}

pub(crate) fn signature(files: &mut Files, params: AtCursor) -> Option<Value> {
    let (file, offset) = cursor(files, &params)?;
    let (help, client) = (files.workspace().signature_help(file, offset)?, &files.client);
    let label = &help.signature.label;
    let parameters = parameters(client, label, help.signature.parameters.iter().map(|it| it.1));
    // The protocol has no word for "none", but clients mark nothing for a number past the last.
    let active = help.active_parameter.unwrap_or(parameters.len());
    let mut signature = json!({"label": label, "parameters": parameters});
    if !help.comment.is_empty() {
        let formats = "/textDocument/signatureHelp/signatureInformation/documentationFormat";
        signature["documentation"] = match client.prefers_markdown(formats) {
            true => json!({"kind": "markdown", "value": help.markdown}),
            false => json!(help.comment),
        };
    }
    Some(json!({"signatures": [signature], "activeSignature": 0, "activeParameter": active}))
}

/// Offsets in a label count UTF-16 units, whatever positions count.
fn parameters(client: &Client, label: &str, ranges: impl Iterator<Item = TextRange>) -> Vec<Value> {
    let reads_offsets = client.has(
        "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
    );
    let (mut bytes, mut units) = (0, 0);
    let mut count_to = |end: usize| {
        units += label[bytes..end].encode_utf16().count();
        bytes = end;
        units
    };
    let parameter = |range: TextRange| match reads_offsets {
        true => json!({"label": [count_to(range.start().into()), count_to(range.end().into())]}),
        false => json!({"label": label[range]}),
    };
    ranges.map(parameter).collect()
}

#[test]
fn a_label_is_one_line_and_its_offsets_count_utf16_units() {
    let support = json!({"parameterInformation": {"labelOffsetSupport": true}});
    let client = Client::new(&json!({"capabilities": {
        "general": {"positionEncodings": ["utf-8"]},
        "textDocument": {"signatureHelp": {"signatureInformation": support}},
    }}));
    let written = [("é", "é:\r\n\t🛑"), ("b", " b ")];
    let signature = reynir_core::names::Signature::new("f(", written, ", ", ")");
    assert_eq!(signature.label, "f(é: 🛑, b)");
    assert_eq!(
        parameters(&client, &signature.label, signature.parameters.iter().map(|it| it.1)),
        [json!({"label": [2, 7]}), json!({"label": [9, 10]})]
    );
}
