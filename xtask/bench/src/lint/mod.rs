//! `reynir lint`: how it grows, and how soon an editor has it.

mod saga;
pub(crate) mod texts;

use std::{path::Path, process::Command, time::Instant};

use anyhow::{Result, ensure};

use self::saga::Saga;
use crate::{
    Input,
    measure::{self, median},
    server::{self, Server},
};

const BASE: Saga = Saga { chapters: 1, entities: 100, places: 8, choices: 8, is_one_story: true };

/// Makes a saga at a scale of 1 or 10.
type Shape = fn(usize) -> Saga;

pub(crate) fn run<'a>(stories: impl Iterator<Item = &'a Input>) -> Result<()> {
    let shapes: [(&str, Shape); 4] = [
        ("25 chapters and their cast, one story", around_a_cast),
        ("the same, each chapter an entry", |by| Saga { is_one_story: false, ..around_a_cast(by) }),
        ("2,000 entities", |by| Saga { entities: 2000 * by, ..BASE }),
        ("600 choices in one section", |by| Saga { places: 1, choices: 600 * by, ..BASE }),
    ];
    println!("\nLint of ten times as many, from text to findings");
    for (name, shape) in shapes {
        growth(name, [1, 10].map(shape))?;
    }
    stories.for_each(one_story);
    keystrokes()
}

fn around_a_cast(scale: usize) -> Saga {
    Saga { chapters: 25 * scale, entities: 500 * scale, ..BASE }
}

/// Each run gets a new process, for the reason that [`crate::scaling::growth`] gives.
fn growth(name: &str, sagas: [Saga; 2]) -> Result<()> {
    let folders = [tempfile::tempdir()?, tempfile::tempdir()?];
    let mut bytes = [0.0_f64; 2];
    for (at, saga) in sagas.into_iter().enumerate() {
        // An error would switch some checks off.
        let found = texts::lint(&saga.files());
        ensure!(found.is_empty(), "{name}: the story is not sound: {:?}", found[0]);
        saga.write(folders[at].path())?;
        let mut memory = Command::new(measure::sibling("peak_memory")?);
        bytes[at] = measure::output(memory.arg(folders[at].path()))?.parse()?;
    }
    let in_process = |folder: &Path| {
        let mut alone = Command::new(measure::sibling("lint_once")?);
        Ok(measure::output(alone.arg(folder))?.parse()?)
    };
    let as_command = |folder: &Path| {
        let (start, mut reynir) = (Instant::now(), Command::new(measure::sibling("reynir")?));
        measure::output(reynir.arg("lint").current_dir(folder))?;
        Ok(start.elapsed().as_secs_f64())
    };
    // Ten small runs last as long as a large one, and so meet as much of the machine's noise.
    let compare = |run: &dyn Fn(&Path) -> Result<f64>| {
        let small = || (0..10).map(|_| Ok(run(folders[0].path())? / 10.0)).sum();
        measure::paired(15, small, || run(folders[1].path()))
    };
    let (time, command) = (compare(&in_process)?, compare(&as_command)?);
    println!(
        "  {name:<40}{:>5.1}x the time, {:.1} ms;{:>5.1}x the heap, {:.1} MB; the command {:.1}x, {:.1} ms",
        time.ratio,
        time.seconds[1] * 1e3,
        bytes[1] / bytes[0],
        bytes[1] / 1e6,
        command.ratio,
        command.seconds[1] * 1e3,
    );
    Ok(())
}

fn one_story(Input { name, text }: &Input) {
    let files = [("story.urd.md".to_owned(), text.clone())];
    let lint = || texts::lint(&files);
    println!(
        "\n{name}, {} bytes: {} findings in {:.2} ms",
        text.len(),
        lint().len(),
        median(lint) * 1e3
    );
}

fn keystrokes() -> Result<()> {
    let (saga, folder) = (Saga { chapters: 198, entities: 2000, ..BASE }, tempfile::tempdir()?);
    saga.write(folder.path())?;
    let files = saga.files();
    let root = format!("file://{}", folder.path().display());
    let uri = |at: usize| format!("{root}/{}", files[at].0);
    let mut server = Server::start(Some(&root))?;
    // The cast and the entry stay open, so that every edit has others to refresh.
    for (at, (_, text)) in files.iter().enumerate().take(2) {
        server.open(&uri(at), text)?;
    }

    let (mut random, mut samples) = (fastrand::Rng::with_seed(1), [Vec::new(), Vec::new()]);
    for _ in 0..1000 {
        let at = random.usize(..files.len());
        let (uri, text) = (uri(at), &files[at].1);
        if at >= 2 {
            server.open(&uri, text)?;
        }
        server.settle()?;
        let (line, column) = server::place(text, random.usize(..text.len()));
        let start = Instant::now();
        samples[0].push(server.change(&uri, line, [column, column], "e")?);
        server.settle()?;
        samples[1].push(start.elapsed().as_secs_f64());
        server.change(&uri, line, [column, column + 1], "")?;
        if at >= 2 {
            server.close(&uri)?;
        }
    }
    server.stop()?;
    let size = files.iter().map(|(_, text)| text.len()).sum::<usize>() as f64 / 1e6;
    println!(
        "\nreynir lsp, a story of {} files and {size:.1} MB, 95th percentile of 1,000",
        files.len()
    );
    let rows = ["edit to published diagnostics", "and to those of the other open files"];
    for (work, mut samples) in rows.into_iter().zip(samples) {
        println!("  {work:<44}{:>6.2} ms", measure::percentile(&mut samples, 95) * 1e3);
    }
    Ok(())
}
