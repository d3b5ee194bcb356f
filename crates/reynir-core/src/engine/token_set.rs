//! Sets of token kinds.

use std::{borrow::Borrow, marker::PhantomData};

use crate::{
    engine::Kind,
    syntax::{RawKind, Syntax},
};

/// What the recovery stack needs of a set. A grammar loaded at run time brings its own.
pub trait KindSet<K>: Copy {
    fn has(&self, kind: K) -> bool;
}

const WORDS: usize = 3;

/// A bitset over the token kinds of a built-in language, built with [`token_set!`](crate::token_set).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TokenSet<K> {
    words: [u64; WORDS],
    kind: PhantomData<K>,
}

impl<K: Kind> TokenSet<K> {
    pub const EMPTY: TokenSet<K> = TokenSet { words: [0; WORDS], kind: PhantomData };

    /// Takes the kind's number, as a `const fn` cannot ask a trait for it.
    #[inline]
    pub const fn with_raw(mut self, kind: u16) -> TokenSet<K> {
        self.words[kind as usize / 64] |= 1 << (kind % 64);
        self
    }

    /// The set of one token kind.
    #[inline]
    pub fn of(kind: K) -> TokenSet<K> {
        TokenSet::EMPTY.with_raw(kind.raw().0)
    }

    #[inline]
    pub const fn union(self, other: TokenSet<K>) -> TokenSet<K> {
        let (left, right) = (self.words, other.words);
        let words = [left[0] | right[0], left[1] | right[1], left[2] | right[2]];
        TokenSet { words, kind: PhantomData }
    }

    #[inline]
    pub fn contains(&self, kind: K) -> bool {
        let bit = usize::from(kind.raw().0);
        self.words.get(bit / 64).is_some_and(|word| word & (1 << (bit % 64)) != 0)
    }
}

impl<K: Syntax> TokenSet<K> {
    /// The members as an English list that ends with `last`: "`,`, `)`, or `}`".
    pub fn english_with(&self, last: K) -> String {
        let members = (0..WORDS as u16 * 64)
            .map(RawKind)
            .filter(|&raw| self.words[usize::from(raw.0 / 64)] >> (raw.0 % 64) & 1 == 1);
        let kinds = members.map(K::from_raw).filter(|&kind| kind != last).chain([last]);
        let without_article = |text: &'static str| {
            text.strip_prefix("a ").or(text.strip_prefix("an ")).unwrap_or(text)
        };
        let names: Vec<_> = kinds.map(|kind| without_article(kind.info().description)).collect();
        english_list(&names)
    }
}

/// "a", "a or b", "a, b, or c"
pub fn english_list(names: &[impl Borrow<str>]) -> String {
    match names {
        [first, second] => format!("{} or {}", first.borrow(), second.borrow()),
        [others @ .., last] if !others.is_empty() => {
            format!("{}, or {}", others.join(", "), last.borrow())
        }
        _ => names.concat(),
    }
}

impl<K: Kind> KindSet<K> for TokenSet<K> {
    #[inline]
    fn has(&self, kind: K) -> bool {
        self.contains(kind)
    }
}

/// A constant [`TokenSet`] of the `SyntaxKind` in scope.
#[macro_export]
macro_rules! token_set {
    ($($kind:ident),* $(,)?) => {
        const { $crate::engine::TokenSet::<SyntaxKind>::EMPTY$(.with_raw(SyntaxKind::$kind as u16))* }
    };
}
