//! Finding an imported name without asking every import, whose cost is the imports times the uses.
//!
//! For a file with 250 imports and 20,000 uses, parsing and resolving take a quarter of the
//! instructions. With one use for each import, the gain is only 0.3% of a lint.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;

use super::{File, FileKey, Files, Mention, Namespace, Reach};

/// Asking this many imports is cheaper than listing what all files export, by up to 1% of a lint.
const FEW_IMPORTS: usize = 8;

/// The files that export a name, sorted by its hash.
#[derive(Default)]
pub(super) struct Exports {
    files: Vec<(u64, FileKey)>,
    hasher: RandomState,
}

impl Exports {
    pub(super) fn new(files: &Files) -> Exports {
        let mut exports = Exports::default();
        for file in files.all() {
            let spots = file.content.index.by_namespace.iter().flatten();
            let declared = spots.filter_map(|&(_, spot)| file.content.index.declaration(spot));
            for declaration in declared.filter(|it| it.reach == Reach::Importers) {
                let hash = exports.hasher.hash_one(declaration.name());
                let keys = files.aliases(file.key()).iter().copied().chain([file.key()]);
                exports.files.extend(keys.map(|key| (hash, key)));
            }
        }
        exports.files.sort_unstable();
        exports
    }

    fn of(&self, name: (Namespace, &str)) -> &[(u64, FileKey)] {
        let hash = self.hasher.hash_one(name);
        let from = &self.files[self.files.partition_point(|it| it.0 < hash)..];
        &from[..from.partition_point(|it| it.0 == hash)]
    }
}

impl<'a> File<'a> {
    /// The declaration of a name in the first of the files that it imports whole to export one.
    #[inline]
    pub(super) fn find_imported(self, name: (Namespace, &str)) -> Option<Mention<'a>> {
        let exported = |file: File<'a>| Some(file.mention(file.content.index.exported(name)?));
        let count = self.imports().len();
        let exporters = (count > FEW_IMPORTS).then(|| self.files.exports().of(name));
        let Some(exporters) = exporters.filter(|it| it.len() < count) else {
            return self.opened().find_map(exported);
        };
        let ranked = exporters.iter().filter_map(|&(_, key)| {
            let file = self.files.get(key)?;
            Some((self.first_opening(key, file)?, exported(file)?))
        });
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, declaration)| declaration)
    }

    /// The number of its first import that makes the names of `other` visible, by the path `key`.
    fn first_opening(self, key: FileKey, other: File<'a>) -> Option<usize> {
        let openings = &self.content.openings;
        let from = &openings[openings.partition_point(|it| it.0 < key)..];
        let mut numbers = from.iter().take_while(|it| it.0 == key).map(|it| it.1);
        numbers.find(|&at| self.imported(&self.imports()[at]) == Some(other))
    }
}
