//! A seeded generator of sound stories in many files: chapters around one cast.

use std::{fs, path::Path};

use anyhow::Result;
use fastrand::Rng;

use crate::story::sentence;

#[derive(Clone, Copy)]
pub(super) struct Saga {
    pub(super) chapters: usize,
    pub(super) entities: usize,
    /// In each chapter.
    pub(super) places: usize,
    /// In each place.
    pub(super) choices: usize,
    /// Whether one entry imports every chapter. If not, each chapter is an entry.
    pub(super) is_one_story: bool,
}

const IMPORT_CAST: &str = "---\nimport: ./cast.urd.md\n";

impl Saga {
    /// Each file's name and text.
    pub(super) fn files(self) -> Vec<(String, String)> {
        let mut random = Rng::with_seed(1);
        let mut files = vec![("cast.urd.md".to_owned(), self.cast(&mut random))];
        files.extend(self.is_one_story.then(|| ("main.urd.md".to_owned(), self.entry())));
        let chapter = |at| (format!("chapter-{at}.urd.md"), self.chapter(at, &mut random));
        files.extend((0..self.chapters).map(chapter));
        files
    }

    pub(super) fn write(self, folder: &Path) -> Result<()> {
        Ok(self
            .files()
            .into_iter()
            .try_for_each(|(name, text)| fs::write(folder.join(name), text))?)
    }

    fn cast(self, random: &mut Rng) -> String {
        let (mut text, types) = (String::from("---\ntypes:\n"), self.entities.div_ceil(20));
        for kind in 0..types {
            text += &format!("  Kind{kind} [interactable, portable]:\n");
            text += "    trust: int(0, 100) = 10\n    ~mood: enum(calm, wary, angry) = calm\n";
        }
        text += "entities:\n";
        for at in 0..self.entities {
            let (kind, trust) = (at % types, random.u8(10..100));
            text += &format!("  @actor_{at}: Kind{kind} {{ trust: {trust} }}\n");
        }
        text + "---\n"
    }

    fn entry(self) -> String {
        let each = |line: fn(usize) -> String| (0..self.chapters).map(line).collect::<String>();
        let imports = each(|at| format!("import: ./chapter-{at}.urd.md\n"));
        let exits = each(|at| format!("-> road_{at}: Place {at} 0\n"));
        format!("{IMPORT_CAST}{imports}world:\n  name: saga\n  start: hub\n---\n\n# Hub\n\n{exits}")
    }

    fn chapter(self, chapter: usize, random: &mut Rng) -> String {
        let mut text = IMPORT_CAST.to_owned();
        if !self.is_one_story {
            text += &format!("world:\n  name: tale-{chapter}\n  start: place-{chapter}-0\n");
        }
        text += "---\n";
        for place in 0..self.places {
            text += &format!("\n# Place {chapter} {place}\n\n{}\n\n", sentence(random, 30));
            // Every entity stands in exactly one place.
            let residents =
                (chapter * self.places + place..self.entities).step_by(self.chapters * self.places);
            text.extend(residents.map(|at| format!("[@actor_{at}]\n")));
            let (next, guard) = ((place + 1) % self.places, random.usize(..self.entities));
            text += &format!("\n-> onward: Place {chapter} {next}\n");
            text += &format!("  ? @actor_{guard}.mood != angry\n  ! {}\n", sentence(random, 8));
            text += &format!("\n== talk_{place}\n");
            text.extend((0..self.choices).map(|at| self.choice(place, at, random)));
        }
        text
    }

    fn choice(self, place: usize, at: usize, random: &mut Rng) -> String {
        let (actor, number) =
            (format!("@actor_{}", random.usize(..self.entities)), random.u8(..10));
        let (condition, effect) = match at % 3 {
            0 => (format!("{actor}.trust >= {number}"), format!("{actor}.trust + {number}")),
            1 => (format!("{actor}.mood == calm"), format!("{actor}.mood = wary")),
            _ => (format!("{actor} not in player"), format!("move {actor} -> player")),
        };
        let (sigil, speech) = (if at.is_multiple_of(2) { '+' } else { '*' }, sentence(random, 12));
        format!(
            "\n{sigil} Ask {at}\n  ? {condition}\n  {actor}: {speech}\n  > {effect}\n  -> talk_{place}\n"
        )
    }
}

#[test]
fn generated_sagas_have_no_findings() {
    for is_one_story in [true, false] {
        let saga = Saga { chapters: 3, entities: 30, places: 2, choices: 4, is_one_story };
        assert_eq!(super::texts::lint(&saga.files()), []);
    }
}
