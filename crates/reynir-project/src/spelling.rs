//! Finding the file that a path means, but for letter case or Unicode normal form.

use std::{collections::HashMap, fs};

use reynir_core::paths;
use unicode_normalization::UnicodeNormalization;

/// How many spellings of a folder are followed. Links could make their number exponential.
const MAX_SPELLINGS: usize = 8;

/// The names in each folder that has been asked about, by their folded form.
#[derive(Default)]
pub(crate) struct Spellings(HashMap<String, HashMap<String, Vec<String>>>);

impl Spellings {
    /// How the disk spells `path`, if it differs in the part that the file at `importer` must write.
    pub(crate) fn other(&mut self, importer: &str, path: &str) -> Option<String> {
        let own = paths::folder(importer);
        let mut upwards = own.rmatch_indices('/').map(|(at, _)| &own[..=at]);
        let shared = upwards.find(|&folder| path.starts_with(folder)).unwrap_or("");
        let mut found = vec![shared.to_owned()];
        for part in path[shared.len()..].split_inclusive('/') {
            found = found.iter().flat_map(|folder| self.namesakes(folder, part)).collect();
            found.truncate(MAX_SPELLINGS);
        }
        found.into_iter().next().filter(|first| first != path)
    }

    /// The paths in `folder` that `part` may mean, with an exact match first.
    fn namesakes(&mut self, folder: &str, part: &str) -> Vec<String> {
        let name = part.trim_end_matches('/');
        let listing = self.0.entry(folder.to_owned()).or_insert_with(|| list(folder));
        let mut names: Vec<_> = listing.get(&fold(name)).into_iter().flatten().collect();
        names.sort_by_key(|&it| (it != name, it));
        names.into_iter().map(|it| [folder, it, &part[name.len()..]].concat()).collect()
    }
}

fn list(folder: &str) -> HashMap<String, Vec<String>> {
    let entries = fs::read_dir(if folder.is_empty() { "." } else { folder });
    let names =
        entries.into_iter().flatten().filter_map(|it| it.ok()?.file_name().into_string().ok());
    let mut listing = HashMap::<_, Vec<_>>::new();
    names.for_each(|name| listing.entry(fold(&name)).or_default().push(name));
    listing
}

fn fold(name: &str) -> String {
    name.nfd().flat_map(char::to_lowercase).collect()
}
