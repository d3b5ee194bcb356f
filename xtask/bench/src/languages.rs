//! Each language's speed beside Urd's, and its growth.

use anyhow::{Context, Result};
use reynir_core::{
    Highlight, Language, TextEdit, TextSize,
    syntax::{Node, RawKind, Step},
};
use reynir_ide::languages::{self, URD};

use crate::{
    Input,
    measure::{self, median},
    scaling, story,
};

/// An ending, the path of a typical file, and how many of its lines must not be repeated.
const SAMPLES: &[(&str, &str, usize)] = &[
    (".building", "test_data/steps/ok/sample.building", 1),
    (".aro", "test_data/aro/ok/sample.aro", 0),
    (".ori", "test_data/ori/ok/sample.ori", 2),
];

/// Copies of a sample, each with its own names and strings, so that the tree has little to share.
fn generate(language: &dyn Language, sample: &str, header_lines: usize, size: usize) -> String {
    let header: usize = sample.split_inclusive('\n').take(header_lines).map(str::len).sum();
    let (tree, mut parents, mut places) =
        (language.parse(sample.to_owned()), Vec::new(), Vec::new());
    for step in Node::<RawKind>::root(tree.green()).walk() {
        match step {
            Step::Enter(node) => parents.push(node.kind()),
            Step::Leave(_) => _ = parents.pop(),
            Step::Token(token) => {
                match parents.last().and_then(|&it| language.highlight(token.kind, it)) {
                    Some(Highlight::Variable) if token.text.len() > 5 => {
                        places.push(usize::from(token.range().end()))
                    }
                    Some(Highlight::String | Highlight::Comment) if token.text.len() > 12 => {
                        places.push(usize::from(token.start) + 8)
                    }
                    _ => {}
                }
            }
        }
    }
    let mut text = sample[..header].to_owned();
    for copy in (0..).take_while(|copy| copy * sample.len() < size) {
        let mut copied = header;
        for &place in places.iter().filter(|&&place| place > header) {
            text.extend([&sample[copied..place], &copy.to_string()]);
            copied = place;
        }
        text += &sample[copied..];
    }
    text
}

/// The median seconds to reparse after one character is typed at a random place.
pub(crate) fn one_character_edit(language: &dyn Language, text: &str) -> f64 {
    let (tree, mut random) = (language.parse(text.to_owned()), fastrand::Rng::with_seed(1));
    let mut edit = || {
        let at = TextSize::new(text.floor_char_boundary(random.usize(..=text.len())) as u32);
        let edit =
            TextEdit::insert(at, random.choice(["e", "t", " ", "\n", "@", "."]).unwrap_or("e"));
        measure::once(|| language.reparse(&tree, &edit))
    };
    measure::percentile(&mut (0..1000).map(|_| edit()).collect::<Vec<_>>(), 50)
}

fn edit_row(language: &dyn Language, text: &str) {
    let [fresh, edit] =
        measure::in_turns([&|| median(|| language.parse(text.to_owned())), &|| {
            one_character_edit(language, text)
        }]);
    let work = "  one-character edit, median of 1,000";
    println!("  {work:<44}{:>6.0} µs{:>8.0}x a fresh parse", edit * 1e6, fresh / edit);
}

pub(crate) fn run(inputs: &[Input]) -> Result<()> {
    let story = story::generate(1_000_000, 1);
    let speed = |language: &dyn Language, text: &str| {
        text.len() as f64 / median(|| language.parse(text.to_owned())) / 1e6
    };
    let row = |name: &str, language: &dyn Language, text: &str| {
        let [own, urd] =
            measure::in_turns([&|| 1.0 / speed(language, text), &|| 1.0 / speed(URD, &story)]);
        println!("  {name:<44}{:>6.0} MB/s{:>6.2} of Urd's {:.0}", 1.0 / own, urd / own, 1.0 / urd);
    };
    println!("\nText to tree and diagnostics, beside Urd on its 1 MB story");
    for &(ending, path, header_lines) in SAMPLES {
        let sample = crate::repository_file(path)?;
        let language = languages::by_path(ending).context("no such language")?;
        let text = |size| generate(language, &sample, header_lines, size);
        anyhow::ensure!(
            language.check(&text(10_000)).is_empty(),
            "the generated {ending} file has errors"
        );
        row(&format!("{}, 1 MB generated", language.name()), language, &text(1_000_000));
        edit_row(language, &text(1_000_000));
        scaling::growth("  100 KB against 1 MB", ending, [100_000, 1_000_000].map(text))?;
    }
    println!("  ori, nested 20 against 200 deep");
    for (open, close) in [("(", ")"), ("{", "}"), ("(x) -> ", ""), ("(x: int) -> ", "")] {
        // Many such functions, so that starting up is not what is timed.
        let text = |depth| {
            format!("@f () -> int = {}1{};\n", open.repeat(depth), close.repeat(depth)).repeat(200)
        };
        scaling::growth(&format!("  {open}…{close}"), ".ori", [20, 200].map(text))?;
    }
    for Input { name, text } in inputs {
        if let Some(language) = languages::by_path(name).filter(|&it| it != URD) {
            row(name, language, text);
        }
    }
    Ok(())
}
