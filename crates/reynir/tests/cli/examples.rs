//! The examples that `reynir explain` prints, run as they are shown.

use std::collections::BTreeSet;

use crate::{Project, explain::listed_codes};

/// Codes that take too many files to show, or that depend on more than a file's text.
const WITHOUT_EXAMPLES: [&str; 7] =
    ["REYNIR001", "URD204", "URD205", "URD206", "URD212", "URD213", "URD214"];

struct Example<'a> {
    is_wrong: bool,
    arguments: &'a str,
    files: Vec<(&'a str, String)>,
}

impl Example<'_> {
    fn codes_given(&self) -> BTreeSet<String> {
        let project = Project::new(&[]);
        self.files.iter().for_each(|(name, text)| project.write(name, with_repeats_expanded(text)));
        let run = project.run(&format!("{} --format json", self.arguments));
        assert_ne!(run.code, 2, "{}: {run:?}", self.arguments);
        let reports = run.json();
        reports.as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap().into()).collect()
    }
}

fn examples(explanation: &str) -> Vec<Example<'_>> {
    let (mut found, mut lines, mut name) = (Vec::new(), explanation.lines(), None);
    while let Some(line) = lines.next() {
        if let Some((verdict @ ("Wrong" | "Right"), command)) = line.split_once(": `reynir ") {
            let arguments = command.strip_suffix('`').unwrap();
            name = arguments.rsplit(' ').next();
            found.push(Example { is_wrong: verdict == "Wrong", arguments, files: Vec::new() });
        } else if let Some(companion) = line.strip_prefix("With `") {
            name = companion.strip_suffix("`:");
        } else if line.starts_with("```") {
            let text = lines.by_ref().take_while(|&it| it != "```").flat_map(|it| [it, "\n"]);
            let name = name.take().expect("each block has a file name");
            found.last_mut().unwrap().files.push((name, text.collect()));
        }
    }
    found
}

fn with_repeats_expanded(text: &str) -> String {
    let Some((before, rest)) = text.split_once('«') else { return text.to_owned() };
    let (repeat, after) = rest.split_once('»').unwrap();
    let (count, unit) = repeat.split_once(" × ").unwrap();
    let repeated = unit.replace('⏎', "\n").repeat(count.parse().unwrap());
    [before, &repeated, &with_repeats_expanded(after)].concat()
}

#[test]
fn a_wrong_example_gives_only_its_code_and_a_right_one_gives_none() {
    let mut faults = Vec::new();
    for code in listed_codes() {
        let explanation = Project::new(&[]).run(&format!("explain {code}")).stdout;
        let is_example = |paragraph: &str| paragraph.starts_with("Wrong: ");
        assert!(!explanation.split("\n\n").take(2).any(is_example), "{code} has no explanation");
        let examples = examples(&explanation);
        let verdicts = BTreeSet::from_iter(examples.iter().map(|it| it.is_wrong));
        if WITHOUT_EXAMPLES.contains(&code.as_str()) {
            assert!(examples.is_empty() && explanation.contains("There is no example"), "{code}");
            continue;
        }
        assert_eq!(verdicts.len(), 2, "{code} needs a wrong and a right example");
        for example in examples {
            let expected = BTreeSet::from_iter(example.is_wrong.then(|| code.clone()));
            let given = example.codes_given();
            if given != expected {
                faults.push(format!("{code}: expected {expected:?}, got {given:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
