//! Keeping what a language has worked out, for as long as it stays true.
//!
//! A set of [`Files`] holds one value of each type, made on first use. A change empties that memo,
//! but each file's values stay as predecessors, so that new ones can take over what still holds.

use std::{
    any::Any,
    iter,
    sync::{Arc, OnceLock},
};

use text_size::TextSize;

use super::{File, Files, Mention, index::Spot};
use crate::{
    engine::Kind,
    syntax::{Node, RawKind},
};

pub(super) type Value = Arc<dyn Any + Send + Sync>;

/// One value of each type, in a list that grows without a lock.
#[derive(Default)]
pub(super) struct Memo(OnceLock<(Value, Box<Memo>)>);

impl Memo {
    /// `make` must not ask the same memo.
    fn get<T: Any + Send + Sync>(&self, make: impl Fn() -> T) -> &T {
        let mut memo = self;
        loop {
            let (value, next) = memo.0.get_or_init(|| (Arc::new(make()), Box::default()));
            match value.downcast_ref() {
                Some(value) => return value,
                None => memo = next,
            }
        }
    }

    /// `make` may ask the same memo for another type.
    fn get_once<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.get(OnceLock::new).get_or_init(make)
    }

    /// Puts its values in the place of their `predecessors`.
    pub(super) fn retire(&self, predecessors: &mut Vec<Value>) {
        for (value, _) in iter::successors(self.0.get(), |(_, next)| next.0.get()) {
            predecessors.retain(|old| (**old).type_id() != (**value).type_id());
            predecessors.push(value.clone());
        }
    }
}

/// A slot for each file, by its key.
struct PerFile<T>(Vec<Slot<T>>);

struct Slot<T> {
    current: OnceLock<Arc<Derived<T>>>,
    predecessor: Option<Arc<Derived<T>>>,
}

struct Derived<T> {
    value: T,
    /// Of the files that it was made from.
    revisions: Vec<u64>,
}

impl Files {
    /// What `make` gives. The value is kept, by its type, until anything here changes.
    pub fn memo<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        self.memo.get_once(make)
    }

    fn slots<T: Any + Send + Sync>(&self) -> &[Slot<T>] {
        let make = || {
            let old = self.predecessors.iter().find_map(|it| it.downcast_ref::<PerFile<T>>());
            let slot = |index: usize| {
                let old = old.and_then(|it| it.0.get(index)).filter(|_| self.has_text(index));
                let predecessor = old.and_then(|it| it.current.get().or(it.predecessor.as_ref()));
                Slot { current: OnceLock::new(), predecessor: predecessor.cloned() }
            };
            PerFile((0..self.len()).map(slot).collect())
        };
        &self.per_file.get(make).0
    }
}

impl<'a> File<'a> {
    /// What `make` gives for this file. The value is kept, by its type, until the file or one of the
    /// `others` that it depends on changes. `make` is given the value that it replaces.
    pub fn memo<T: Any + Send + Sync>(
        self,
        others: impl IntoIterator<Item = File<'a>>,
        make: impl FnOnce(Option<&T>) -> T,
    ) -> &'a T {
        let slot = &self.files.slots::<T>()[self.key.index()];
        let derived = slot.current.get_or_init(|| {
            let revisions = iter::once(self).chain(others).map(File::revision).collect();
            match &slot.predecessor {
                Some(old) if old.revisions == revisions => old.clone(),
                old => {
                    Arc::new(Derived { value: make(old.as_ref().map(|it| &it.value)), revisions })
                }
            }
        });
        &derived.value
    }
}

/// The root of a file, or one of its [parts](super::Names::is_part).
#[derive(Clone, Copy)]
pub struct FilePart<'a> {
    file: File<'a>,
    index: u32,
}

impl<'a> File<'a> {
    /// Its root, and then its parts in source order.
    pub fn parts(self) -> impl Iterator<Item = FilePart<'a>> {
        (0..self.content.index.parts.len() as u32).map(move |index| FilePart { file: self, index })
    }
}

impl<'a> FilePart<'a> {
    /// Where it starts in its file.
    #[inline]
    pub fn start(self) -> TextSize {
        self.file.content.index.parts[self.index as usize].0
    }

    /// Its node, whose ranges count from its own start.
    #[inline]
    pub fn node<K: Kind>(self) -> Node<'a, K> {
        Node::root(&self.file.content.index.parts[self.index as usize].1.green)
    }

    /// The mention that starts at `offset` of its [node](FilePart::node).
    #[inline]
    pub fn mention(self, offset: TextSize) -> Option<Mention<'a>> {
        let record = self.file.content.index.parts[self.index as usize].1.record_at(offset)?;
        Some(self.file.mention(Spot { part: self.index, record }))
    }

    /// What `make` gives for its node. The value is kept, by its type, until an edit touches the part.
    #[deprecated(note = "use `File::memo`")]
    pub fn memo<T: Any + Send + Sync>(self, make: impl FnOnce(Node<'_, RawKind>) -> T) -> &'a T {
        let part = &self.file.content.index.parts[self.index as usize].1;
        part.memo.get_once(|| make(Node::root(&part.green)))
    }
}
