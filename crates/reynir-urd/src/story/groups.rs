//! Results for each group of lines, so that an edit costs only the group that it touches.

use std::{ptr, sync::Arc};

use reynir_core::{
    names::{File, FilePart},
    rowan::GreenNode,
};

use crate::{
    SyntaxKind::{self, *},
    lines::level_at,
    views::Node,
};

pub(crate) fn is_group(kind: SyntaxKind) -> bool {
    matches!(kind, FRONTMATTER | LOCATION | SEQUENCE | PHASE | SECTION)
}

/// The lines of a group or of the root, without the groups inside it.
pub(crate) fn own_lines(group: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    group.nodes().filter(|it| !is_group(it.kind()))
}

/// A value for the root of a file and for each group. Its ranges count from the group's start.
pub(crate) struct PerGroup<T>(Vec<Arc<Entry<T>>>);

struct Entry<T> {
    green: GreenNode,
    /// The indentation of a group's first line lies outside its node.
    level: usize,
    value: T,
}

impl<T> PerGroup<T> {
    /// Takes over the values of `previous` for the groups that are unchanged.
    pub(crate) fn new<'a>(
        file: File<'a>,
        previous: Option<&PerGroup<T>>,
        mut make: impl FnMut(FilePart<'a>) -> T,
    ) -> PerGroup<T> {
        let old = previous.map_or(&[][..], |it| &it.0);
        let count = file.parts().count();
        let mut entries = Vec::with_capacity(count);
        for (index, part) in file.parts().enumerate() {
            let green = part.node::<SyntaxKind>().green();
            let level = level_at(file.text(), part.start().into());
            // Groups before an edit keep their place from the start, and those after it from the end.
            let places = [index, (index + old.len()).wrapping_sub(count)];
            let mut candidates = places.into_iter().filter_map(|it| old.get(it));
            entries.push(
                match candidates.find(|it| ptr::eq(&*it.green, green) && it.level == level) {
                    Some(unchanged) => unchanged.clone(),
                    None => Arc::new(Entry { green: green.to_owned(), level, value: make(part) }),
                },
            );
        }
        PerGroup(entries)
    }

    /// Each group of `file`, for which this was made, with its value.
    pub(crate) fn of<'a>(&self, file: File<'a>) -> impl Iterator<Item = (FilePart<'a>, &T)> {
        file.parts().zip(self.0.iter().map(|it| &it.value))
    }
}
