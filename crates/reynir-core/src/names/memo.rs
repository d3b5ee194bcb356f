//! Keeping what a language's lints have worked out, for as long as it stays true.

use std::{any::Any, sync::OnceLock};

use text_size::TextSize;

use super::File;
use crate::{
    engine::Kind,
    syntax::{Node, RawKind},
};

/// One value of each type, made when it is first asked for.
#[derive(Default)]
pub(super) struct Memo(OnceLock<Box<Link<dyn Any + Send + Sync>>>);

struct Link<T: ?Sized> {
    next: Memo,
    value: T,
}

impl Memo {
    /// `make` must not ask the same memo.
    pub(super) fn get<T: Any + Send + Sync>(&self, make: impl FnOnce() -> T) -> &T {
        let (mut memo, mut make) = (self, Some(make));
        loop {
            let link = memo.0.get_or_init(|| match make.take() {
                Some(make) => Box::new(Link { next: Memo::default(), value: make() }),
                None => Box::new(Link { next: Memo::default(), value: () }),
            });
            match link.value.downcast_ref() {
                Some(value) => return value,
                None => memo = &link.next,
            }
        }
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

    /// What `make` gives for its node. The value is kept, by its type, until an edit touches the part.
    #[inline]
    pub fn memo<T: Any + Send + Sync>(self, make: impl FnOnce(Node<'_, RawKind>) -> T) -> &'a T {
        let part = &self.file.content.index.parts[self.index as usize].1;
        part.memo.get(|| make(Node::root(&part.green)))
    }
}
