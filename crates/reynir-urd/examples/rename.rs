//! Prints a story with one entity renamed. Comments, prose and spacing stay as they are.
//!
//! `cargo run -p reynir-urd --example rename -- test_data/urd/stories/ferry-inn.urd.md sunna orla`

use std::{env, error::Error, fs};

use reynir_urd::{
    AstNode, SourceFile, TextEdit,
    ast::{EntityDecl, EntityRef},
};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [path, old, new] = &arguments[..] else {
        return Err("usage: rename STORY.urd.md OLD NEW".into());
    };
    let parse = SourceFile::parse(&fs::read_to_string(path)?);

    let names =
        parse.syntax().descendants().filter_map(|node| match EntityRef::cast(node.clone()) {
            Some(reference) => reference.name(),
            None => EntityDecl::cast(node)?.name(),
        });
    let edits: Vec<TextEdit> = names
        .filter(|name| name.text() == old)
        .map(|name| TextEdit::replace(name.text_range(), new.as_str()))
        .collect();
    if edits.is_empty() {
        return Err(format!("the story has no @{old}").into());
    }
    print!("{}", TextEdit::apply(&edits, parse.text()).ok_or("the edits overlap")?);
    Ok(())
}
