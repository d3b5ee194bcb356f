//! The names that every module has.

use std::{collections::HashMap, sync::LazyLock};

use reynir_core::SymbolKind;

pub(super) const VARIANTS: [&str; 7] = ["Some", "None", "Ok", "Err", "Less", "Equal", "Greater"];

const TYPES: &str = "int float bool str char byte Duration Size Option Result Error Range Set \
    Ordering TraceEntry PanicInfo FormatSpec Alignment Sign FormatType CancellationError \
    CancellationReason";

const TRAITS: &str = "Eq Comparable Hashable Printable Formattable Debug Clone Default Drop Len \
    IsEmpty Iterator DoubleEndedIterator Iterable Collect Into Traceable Index Sendable Add Sub Mul \
    Div FloorDiv Rem Pow MatMul Neg Not BitNot BitAnd BitOr BitXor Shl Shr As TryAs";

const FUNCTIONS: &str = "print panic todo unreachable dbg assert assert_eq assert_ne assert_some \
    assert_none assert_ok assert_err assert_panics assert_panics_with len is_empty is_some is_none \
    is_ok is_err compare min max hash_combine repeat is_cancelled drop_early compile_error embed \
    has_embed";

pub(super) fn all() -> impl Iterator<Item = (&'static str, SymbolKind)> {
    let lists = [
        (TYPES, SymbolKind::Type),
        (TRAITS, SymbolKind::Interface),
        (FUNCTIONS, SymbolKind::Function),
    ];
    let listed =
        lists.into_iter().flat_map(|(names, kind)| names.split(' ').map(move |it| (it, kind)));
    VARIANTS.into_iter().map(|it| (it, SymbolKind::EnumMember)).chain(listed)
}

pub(super) fn describe(name: &str) -> Option<&'static str> {
    static KINDS: LazyLock<HashMap<&str, SymbolKind>> = LazyLock::new(|| all().collect());
    Some(match KINDS.get(name)? {
        SymbolKind::Type => "A type of Ori's prelude.",
        SymbolKind::Interface => "A trait of Ori's prelude.",
        SymbolKind::Function => "A function of Ori's prelude.",
        _ => "A variant of Ori's prelude.",
    })
}
