//! `reynir parse`

use std::io::Write;

use reynir_core::{Diagnostic, DiagnosticCollector, dump};
use reynir_project::Source;

use crate::{
    Failure, Status,
    args::{Parse, ParseFormat},
    inputs::Selector,
    output::{self, diagnostics, escape::JsonWriter},
};

pub(crate) fn run(arguments: &Parse) -> Result<Status, Failure> {
    let input = Selector::new(&arguments.input)?.named(&arguments.file)?;
    let (language, name, format) = (input.language, &input.name, arguments.format);
    let (found, tree) = match input.read()? {
        Source::Text(text, _) => {
            let tree = language.parse(text);
            (language.check_name(name, tree.text(), tree.diagnostics().to_vec()), Some(tree))
        }
        Source::TooLarge(size) => (vec![language.too_large(name, size)], None),
    };
    let text = tree.as_ref().map_or("", |tree| tree.text());
    let status = if found.is_empty() { Status::Clean } else { Status::Findings };
    let mut out = output::plain_stdout();

    if let ParseFormat::Tree | ParseFormat::Tokens = format {
        let write = if format == ParseFormat::Tree { dump::write_tree } else { dump::write_tokens };
        tree.iter().try_for_each(|tree| write(tree, language, &mut out))?;
        out.flush()?;
        if let Some(code) = found.first().map(Diagnostic::code) {
            output::to_stderr(&diagnostics::render(name, text, found));
            output::note(&diagnostics::pointer_to_explain(code));
        }
        return Ok(status);
    }

    let mut out = JsonWriter(out);
    write!(out, r#"{{"{}":"#, if format == ParseFormat::Cst { "tree" } else { "ast" })?;
    match &tree {
        Some(tree) if format == ParseFormat::Cst => dump::write_cst(tree, language, &mut out)?,
        Some(tree) => language.write_ast(tree, name, &mut out)?,
        None => write!(out, "null")?,
    }
    let mut reports = DiagnosticCollector::new();
    reports.add(name, text, found);
    write!(out, r#","diagnostics":"#)?;
    serde_json::to_writer(&mut out, &reports).map_err(std::io::Error::from)?;
    writeln!(out, "}}")?;
    out.flush()?;
    Ok(status)
}
