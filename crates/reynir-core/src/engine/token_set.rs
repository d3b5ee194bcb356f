//! Sets of token kinds.

use std::marker::PhantomData;

use super::Kind;
use crate::syntax::{RawKind, Syntax};
use crate::wording::english_list;

const WORDS: usize = 3;

/// A set of token kinds, built with [`token_set!`](crate::token_set). It is a few words of bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TokenSet<K> {
    words: [u64; WORDS],
    kind: PhantomData<K>,
}

impl<K: Kind> TokenSet<K> {
    /// The set without members.
    pub const EMPTY: TokenSet<K> = TokenSet { words: [0; WORDS], kind: PhantomData };

    /// How many kinds, counted from the first, can be in a set.
    pub const CAPACITY: usize = WORDS * 64;

    /// What [`token_set!`](crate::token_set) expands to. Each kind comes with its number, as a
    /// `const fn` cannot ask a trait for it.
    ///
    /// # Panics
    ///
    /// If a number is past the capacity. In the macro, that is an error at compile time.
    pub const fn from_numbered(mut kinds: &[(K, u16)]) -> TokenSet<K> {
        let mut set = TokenSet::EMPTY;
        while let [(_, number), rest @ ..] = kinds {
            assert!((*number as usize) < Self::CAPACITY, "this kind is past `TokenSet::CAPACITY`");
            set.words[*number as usize / 64] |= 1 << (*number % 64);
            kinds = rest;
        }
        set
    }

    /// The set of one kind. A kind past the capacity, which no token has, gives the empty set.
    pub fn of(kind: K) -> TokenSet<K> {
        let (mut set, bit) = (TokenSet::EMPTY, usize::from(kind.raw().0));
        if let Some(word) = set.words.get_mut(bit / 64) {
            *word = 1 << (bit % 64);
        }
        set
    }

    /// The members of both sets.
    pub const fn union(self, other: TokenSet<K>) -> TokenSet<K> {
        let (left, right) = (self.words, other.words);
        let words = [left[0] | right[0], left[1] | right[1], left[2] | right[2]];
        TokenSet { words, kind: PhantomData }
    }

    /// Whether `kind` is a member.
    pub fn contains(&self, kind: K) -> bool {
        let bit = usize::from(kind.raw().0);
        self.words.get(bit / 64).is_some_and(|word| word & (1 << (bit % 64)) != 0)
    }
}

impl<K: Syntax> TokenSet<K> {
    /// The members as an English list that ends with `last`: "`,`, `)`, or `}`".
    pub fn english_with(&self, last: K) -> String {
        let members = (0..Self::CAPACITY as u16)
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

/// A constant [`TokenSet`] of these variants of an enum: `token_set![SyntaxKind::COMMA, R_PAREN]`.
#[macro_export]
macro_rules! token_set {
    ($($kind:path),* $(,)?) => {
        const { $crate::engine::TokenSet::from_numbered(&[$(($kind, $kind as u16)),*]) }
    };
}

/// A set of kinds that a [`Parser`](super::Parser) can take in place of a [`TokenSet`].
#[deprecated(note = "use `TokenSet`, and leave the last parameter of `Parser` at its default")]
pub trait KindSet<K>: Copy {
    /// Whether `kind` is a member.
    fn has(&self, kind: K) -> bool;
}

#[expect(deprecated)]
impl<K: Kind> KindSet<K> for TokenSet<K> {
    fn has(&self, kind: K) -> bool {
        self.contains(kind)
    }
}
