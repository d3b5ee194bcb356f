//! The round trip that every rename must survive.

use std::collections::{BTreeMap, HashMap, HashSet};

use proptest::{prelude::*, sample::subsequence, strategy::ValueTree, test_runner::TestRunner};
use reynir_core::{
    Language, TextEdit, TextRange, TextSize,
    names::{File, Files, Mention},
};
use reynir_ide::{Reference, Rules, Workspace};

/// What became of the names that were tried.
#[derive(Debug, Default)]
pub struct Counts {
    /// How many were renamed, and renamed back.
    pub renamed: usize,
    /// Each refused name, with the reason.
    pub refused: Vec<(String, String)>,
}

/// Renames each declared name in `files` (path and text), or a seeded `sample` of them, to a fresh
/// one. Unless that is refused, asserts that it adds no error or finding, that the references stay
/// the same, and that renaming back restores every path and byte.
pub fn round_trip(
    language: &'static dyn Language,
    files: &[(impl AsRef<str>, impl AsRef<str>)],
    sample: Option<usize>,
) -> Counts {
    let mut before = Project { language, workspace: Workspace::new(), files: Files::default() };
    files.iter().for_each(|(path, text)| before.set(path.as_ref(), text.as_ref().to_owned()));
    let (findings, use_counts) = (before.findings(), before.use_counts());
    let mut counts = Counts::default();
    for mention in sampled(before.names(), sample) {
        let old = mention.text();
        let place = (mention.file().path().to_owned(), mention.range().start());
        let new = before.fresh(old);
        let (after, new_place) = match before.renamed(&place, &new) {
            Ok(renamed) => renamed,
            Err(reason) => {
                counts.refused.push((old.to_owned(), reason));
                continue;
            }
        };
        let what = format!("renaming `{old}` at {place:?} to `{new}`");
        assert!(after.texts() != before.texts(), "{what} changes nothing");
        for (code, count) in after.findings() {
            assert!(findings.get(code) >= Some(&count), "{what} adds {code}");
        }
        assert_eq!(after.references(&new_place), before.references(&place), "{what}");
        assert!(after.use_counts() == use_counts, "{what} changes what other names mean");
        let (back, _) =
            after.renamed(&new_place, old).unwrap_or_else(|why| panic!("undoing {what}: {why}"));
        for (restored, original) in back.texts().into_iter().zip(before.texts()) {
            assert_eq!(restored, original, "undoing {what}");
        }
        counts.renamed += 1;
    }
    counts
}

fn sampled(names: Vec<Mention<'_>>, sample: Option<usize>) -> Vec<Mention<'_>> {
    let Some(size) = sample.filter(|&it| it < names.len()) else { return names };
    let numbers = subsequence(Vec::from_iter(0..names.len()), size);
    let chosen = numbers.new_tree(&mut TestRunner::deterministic()).unwrap().current();
    chosen.into_iter().map(|at| names[at]).collect()
}

type Place = (String, TextSize);

/// The same files twice: to ask as an editor does, and to list their names.
#[derive(Clone)]
struct Project {
    language: &'static dyn Language,
    workspace: Workspace,
    files: Files,
}

impl Project {
    fn set(&mut self, path: &str, text: String) {
        let (tree, key) = (self.language.parse(text), self.files.intern(path));
        self.workspace.set_tree(path, self.language, tree.clone());
        self.files.set(key, self.language, tree);
    }

    fn texts(&self) -> Vec<(&str, &str)> {
        self.files.all().into_iter().map(|it| (it.path(), it.text())).collect()
    }

    fn mentions(&self) -> impl Iterator<Item = Mention<'_>> {
        self.files.all().into_iter().flat_map(File::mentions)
    }

    /// For each declaration, the first mention that a cursor can pick out.
    fn names(&self) -> Vec<Mention<'_>> {
        let mut seen = HashSet::new();
        let mut names: Vec<_> = self.mentions().filter(|it| !it.text().is_empty()).collect();
        names.retain(|&it| it.file().mention_at(it.range().start()) == Some(it));
        names.retain(|it| it.target().is_some_and(|target| seen.insert(target)));
        names
    }

    /// It starts and ends as `old` does, since a language may go by a capital or a suffix.
    fn fresh(&self, old: &str) -> String {
        let (first, rest) = old.split_at(old.ceil_char_boundary(1));
        let filler = if old.len() > 1 && old == old.to_uppercase() { "ZQ" } else { "zq" };
        let mut names = (1..).map(|count| format!("{first}{}{rest}", filler.repeat(count)));
        names.find(|name| self.texts().iter().all(|(_, text)| !text.contains(name))).unwrap()
    }

    /// How often each code is reported.
    fn findings(&self) -> BTreeMap<&'static str, usize> {
        let mut counts = BTreeMap::new();
        for (path, _) in self.texts() {
            for finding in self.workspace.lint(self.workspace.file(path).unwrap(), &Rules::new()) {
                *counts.entry(finding.code()).or_default() += 1;
            }
        }
        counts
    }

    /// How often each declaration is meant. It is sorted, as a move reorders the files.
    fn use_counts(&self) -> Vec<usize> {
        let mut counts = HashMap::new();
        for target in self.mentions().flat_map(Mention::targets) {
            *counts.entry(target).or_default() += 1;
        }
        let mut counts = Vec::from_iter(counts.into_values());
        counts.sort_unstable();
        counts
    }

    /// The line of each reference, and whether it is a definition.
    fn references(&self, (path, offset): &Place) -> Vec<(usize, bool)> {
        let found = self.workspace.references(self.workspace.file(path).unwrap(), *offset);
        let mut lines = Vec::new();
        for Reference { place, is_definition, .. } in found {
            let before = &self.workspace.text(place.file).unwrap()[..place.range.start().into()];
            lines.push((before.matches('\n').count(), is_definition));
        }
        lines.sort_unstable();
        lines
    }

    /// The project after a rename, and where the name is then.
    fn renamed(&self, (path, offset): &Place, name: &str) -> Result<(Project, Place), String> {
        let home = self.workspace.file(path).unwrap();
        let renaming =
            self.workspace.rename_with_moves(home, *offset, name).map_err(|it| it.to_string())?;
        let (mut after, mut place) = (self.clone(), (path.clone(), *offset));
        for (file, edits) in &renaming.edits {
            let text = TextEdit::apply(edits, self.workspace.text(*file).unwrap()).unwrap();
            if *file == home {
                let mut start = *offset;
                let is_earlier = |at: TextRange| at.start() < *offset && at.end() <= *offset;
                for it in edits.iter().filter(|it| is_earlier(it.range)) {
                    start = start + TextSize::of(it.insert.as_str()) - it.range.len();
                }
                let ahead = text[start.into()..].find(name).expect("the new name is written");
                place.1 = start + TextSize::new(ahead as u32);
            }
            after.set(self.workspace.path(*file), text);
        }
        for (file, path) in &renaming.moves {
            let text = after.workspace.text(*file).unwrap().to_owned();
            after.workspace.remove_file(*file);
            after.files.remove(self.files.key(self.workspace.path(*file)).unwrap());
            after.set(path, text);
            if *file == home {
                place.0.clone_from(path);
            }
        }
        Ok((after, place))
    }
}
