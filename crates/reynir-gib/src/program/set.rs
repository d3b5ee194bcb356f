//! A bit set of token kinds.

use reynir_core::syntax::RawKind;

/// A set of token kinds, of any number.
#[derive(Clone, Default)]
pub(crate) struct Set(Vec<u64>);

impl Set {
    #[inline]
    pub(crate) fn contains(&self, kind: RawKind) -> bool {
        self.0.get(usize::from(kind.0 / 64)).is_some_and(|word| word >> (kind.0 % 64) & 1 == 1)
    }

    /// Puts `kind` in or takes it out, and returns whether it was in.
    pub(crate) fn replace(&mut self, kind: RawKind, is_member: bool) -> bool {
        let was_member = self.contains(kind);
        let word = usize::from(kind.0 / 64);
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] ^= u64::from(was_member != is_member) << (kind.0 % 64);
        was_member
    }

    pub(crate) fn add_all(&mut self, other: &Set) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    pub(crate) fn includes(&self, other: &Set) -> bool {
        let own = self.0.iter().chain(std::iter::repeat(&0));
        other.0.iter().zip(own).all(|(other, own)| other & !own == 0)
    }

    pub(crate) fn equals(&self, other: &Set) -> bool {
        self.includes(other) && other.includes(self)
    }

    pub(crate) fn overlaps(&self, other: &Set) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }
}

impl FromIterator<RawKind> for Set {
    fn from_iter<I: IntoIterator<Item = RawKind>>(kinds: I) -> Set {
        let mut set = Set::default();
        for kind in kinds {
            set.replace(kind, true);
        }
        set
    }
}
