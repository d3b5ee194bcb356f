//! Trees as text and as JSON. Nothing here recurses, so depth costs no stack.

use std::io::{self, Write};

use crate::syntax::{Class, Node, RawKind, Step, Token};
use crate::{Language, Tree};

/// Writes a `KIND@start..end` line for each node and token, indented by depth.
pub fn write_tree(tree: &Tree, language: &dyn Language, out: &mut dyn Write) -> io::Result<()> {
    let mut indent = String::new();
    for step in Node::<RawKind>::root(tree.green()).walk() {
        match step {
            Step::Enter(node) => {
                write!(out, "{indent}{}@{:?}", language.kind(node.kind()).name, node.range())?;
                for name in language.expected(node.kind()) {
                    write!(out, " {name}")?;
                }
                writeln!(out)?;
                indent.push_str("  ");
            }
            Step::Token(token) => {
                out.write_all(indent.as_bytes())?;
                write_token(token, language.kind(token.kind).name, out)?;
            }
            Step::Leave(_) => indent.truncate(indent.len() - 2),
        }
    }
    Ok(())
}

/// Writes a `KIND@start..end "text"` line for each token.
pub fn write_tokens(tree: &Tree, language: &dyn Language, out: &mut dyn Write) -> io::Result<()> {
    tree.root().leaves().try_for_each(|it| write_token(it, language.kind(it.kind).name, out))
}

fn write_token(token: Token<'_, RawKind>, name: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{name}@{:?} {:?}", token.range(), token.text)
}

/// Writes the root as JSON.
///
/// A node is `{"kind", "range", "children"}`, and a `MISSING` one adds `"expected"`. A token is
/// `{"kind", "range", "text"}`, and trivia adds `"trivia": true`.
pub fn write_cst(
    tree: &Tree,
    language: &(impl Language + ?Sized),
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut separator = "";
    for step in Node::<RawKind>::root(tree.green()).walk() {
        let (kind, range) = match step {
            Step::Enter(node) => (node.kind(), node.range()),
            Step::Token(token) => (token.kind, token.range()),
            Step::Leave(_) => {
                out.write_all(b"]}")?;
                separator = ",";
                continue;
            }
        };
        let info = language.kind(kind);
        write!(out, r#"{separator}{{"kind":"#)?;
        serde_json::to_writer(&mut *out, info.name)?;
        write!(out, r#","range":[{:?},{:?}],"#, range.start(), range.end())?;
        if let Step::Token(token) = step {
            out.write_all(br#""text":"#)?;
            serde_json::to_writer(&mut *out, token.text)?;
            out.write_all(if info.class == Class::Trivia { br#","trivia":true}"# } else { b"}" })?;
            separator = ",";
            continue;
        }
        if kind.expected().is_some() {
            out.write_all(br#""expected":"#)?;
            serde_json::to_writer(&mut *out, &language.expected(kind))?;
            out.write_all(b",")?;
        }
        out.write_all(br#""children":["#)?;
        separator = "";
    }
    Ok(())
}

/// The tree and then its diagnostics, as goldens hold them.
pub fn debug(tree: &Tree, language: &dyn Language) -> String {
    let mut out = Vec::new();
    write_tree(tree, language, &mut out)
        .and_then(|()| write_diagnostics(tree, &mut out))
        .expect("writing to memory cannot fail");
    String::from_utf8(out).expect("only strings were written")
}

fn write_diagnostics(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    for found in tree.diagnostics() {
        writeln!(out, "{}@{:?}: {}", found.code(), found.range(), found.message())?;
        for (range, label) in found.related() {
            writeln!(out, "  see@{range:?}: {label}")?;
        }
        for help in found.help() {
            writeln!(out, "  help: {help}")?;
        }
        if let Some(fix) = found.fix() {
            writeln!(out, "  fix@{:?}: {:?}", fix.edit.range, fix.edit.insert)?;
        }
    }
    Ok(())
}
