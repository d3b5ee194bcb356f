//! Find-references in a project of 1 MB, just after an edit.

use anyhow::{Context, Result, ensure};
use reynir_core::{TextEdit, TextSize};
use reynir_ide::{Workspace, languages};

use crate::measure;

const SIZE: usize = 1_000_000;

/// A project of many like files, in which `§` stands for the number of each.
struct Sample {
    /// The path and text of the files that there is one of.
    fixed: &'static [(&'static str, &'static str)],
    repeated: (&'static str, &'static str),
    /// The path of a file that lists the repeated ones, and its line for each.
    list: Option<(&'static str, &'static str)>,
    /// Each kind of name, and the text that starts with one in a repeated file.
    names: &'static [(&'static str, &'static str)],
}

const STEPS: Sample = Sample {
    fixed: &[
        ("mill.building", "building: mill\n    set rate to 3\n    call grind_0 with 1\n"),
        ("work/work.floor", "floor: work\n    step: weigh\n"),
        (
            "work/weigh.step",
            "step: weigh\n    belongs to: work\n    expects: load\n    do:\n        return load\n",
        ),
    ],
    repeated: (
        "work/grind_§.step",
        "step: grind_§
    belongs to: work
    expects: sacks
    returns: total
    do:
        set total to sacks * rate
        repeat for each sack in [1, 2, §]
            call weigh with sack storing result in weight
            set total to total + weight * rate
        call weigh with total storing result in weight
        return total
",
    ),
    list: Some(("work/work.floor", "    step: grind_§\n")),
    names: &[
        ("a local", "total to"),
        ("a building's variable", "rate"),
        ("a step", "weigh with"),
        ("a floor", "work"),
    ],
};

const ARO: Sample = Sample {
    fixed: &[(
        "main.aro",
        "(Application-Start: Mill) {\n    Create the <base> with 3.\n    Publish as <rate> <base>.\n}
(Weigh: Action) {}\n(Note: Ground Handler) {}\n",
    )],
    repeated: (
        "work/grind_§.aro",
        "(Grind Lot§: Mill) {
    Retrieve the <sacks> from the <sack-repository> where <lot> is §.
    for each <sack> in <sacks> {
        Application.Weigh the <weight> from <sack>.
        Compute the <total> from <weight> * <rate>.
        Log \"${total} at ${rate}\" to the <console>.
        Emit a <Ground: event> with { total: <total> }.
    }
}
",
    ),
    list: None,
    names: &[
        ("a local", "total"),
        ("a published name", "rate"),
        ("an action", "Weigh"),
        ("an event", "Ground"),
        ("a repository", "sack-repository"),
    ],
};

const ORI: Sample = Sample {
    fixed: &[(
        "scale.ori",
        "pub type Sack = { mass: int }\n\npub @weigh (load: int) -> int = load * 2;\n",
    )],
    repeated: (
        "work/grind_§.ori",
        "use \"../scale\" { weigh, Sack };

pub @grind_§ (sack: Sack, count: int) -> int = {
    let total = weigh(load: sack.mass) * count;
    let spare = Sack { mass: total + § };
    total + weigh(load: spare.mass)
}
",
    ),
    list: None,
    names: &[
        ("a local", "total"),
        ("a function", "weigh("),
        ("a parameter", "load"),
        ("a type", "Sack,"),
    ],
};

impl Sample {
    fn files(&self) -> Vec<(String, String)> {
        let mut files: Vec<_> =
            self.fixed.iter().map(|&(path, text)| (path.to_owned(), text.to_owned())).collect();
        for number in 0..SIZE.div_ceil(self.repeated.1.len()) {
            let numbered = |text: &str| text.replace('§', &number.to_string());
            files.push((numbered(self.repeated.0), numbered(self.repeated.1)));
            if let Some((path, line)) = self.list
                && let Some((_, list)) = files.iter_mut().find(|it| it.0 == path)
            {
                *list += &numbered(line);
            }
        }
        files
    }
}

pub(crate) fn run() -> Result<()> {
    println!("\nAn edit and then find-references, in a project of 1 MB (target: 50 ms)");
    [STEPS, ARO, ORI].iter().try_for_each(measure_sample)
}

fn measure_sample(sample: &Sample) -> Result<()> {
    let language = languages::by_path(sample.repeated.0).context("no such language")?;
    if language.names().is_none() {
        println!("  {}: skipped, as it describes no names", language.name());
        return Ok(());
    }
    let (mut workspace, files, mut last) = (Workspace::new(), sample.files(), None);
    for (path, text) in &files {
        ensure!(language.check(text).is_empty(), "the generated {path} has errors");
        last = workspace.set_file(&format!("/mill/{path}"), text).zip(Some(text));
    }
    let (file, text) = last.context("no files")?;
    let mut slowest = 0f64;
    for (kind, start) in sample.names {
        let offset = TextSize::try_from(text.find(start).context("no such name")?)?;
        let count = workspace.references(file, offset).len();
        ensure!(count > 1, "{}: {kind} has no references", language.name());
        let seconds = measure::median(|| {
            workspace.edit(file, &TextEdit::insert(TextSize::of(text), "\n"));
            workspace.references(file, offset)
        });
        let work = format!("{}, {kind}", language.name());
        println!("  {work:<44}{:>6.1} ms{count:>8} references", seconds * 1e3);
        slowest = slowest.max(seconds);
    }
    let work = format!("{}, the slowest, in {} files", language.name(), files.len());
    println!("  {work:<44}{:>6.1} ms", slowest * 1e3);
    Ok(())
}
