//! Lists who speaks in a story, and where, from its FileAST.
//!
//! `cargo run -p reynir-urd --example speakers -- test_data/urd/stories/ferry-inn.urd.md`

use std::{collections::BTreeMap, env, error::Error, fs};

use reynir_urd::{DiagnosticCollector, SmolStr, Span, file_ast::ContentNode};

type Speakers<'a> = BTreeMap<SmolStr, Vec<Span<'a>>>;

fn collect<'a>(node: ContentNode<'a>, speakers: &mut Speakers<'a>) {
    match node {
        ContentNode::EntitySpeech(speech) => {
            speakers.entry(speech.entity_ref()).or_default().push(speech.span());
        }
        ContentNode::Choice(choice) => choice.content().for_each(|it| collect(it, speakers)),
        _ => {}
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("usage: speakers STORY.urd.md")?;
    let mut diagnostics = DiagnosticCollector::new();
    let ast = reynir_urd::parse(&fs::read_to_string(&path)?, &path, &mut diagnostics)
        .ok_or("the story cannot be parsed; `reynir check` says why")?;

    let mut speakers = Speakers::new();
    ast.content().for_each(|node| collect(node, &mut speakers));
    for (name, spans) in speakers {
        println!("@{name}");
        for Span { start_line, start_col, end_line, end_col, .. } in spans {
            println!("  {start_line}:{start_col}-{end_line}:{end_col}");
        }
    }
    Ok(())
}
