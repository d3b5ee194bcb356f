//! Declaring the kinds of a language.

/// Defines the enum `SyntaxKind` of a language's tokens and nodes, and the aliases `SyntaxNode` and
/// `SyntaxToken`. The [crate's page](crate) has an example.
///
/// - `root:` is the kind of every tree's root, and `skipped:` lists the tokens that rules never see.
/// - Each kind reads `NAME: Class "description"`, with a [`Class`](crate::syntax::Class) and the
///   words for it in "expected …". The kinds `EOF`, `ERROR` and `MISSING` are added in front.
/// - Attributes before `root:` go on the enum, and those before a kind on its variant. So the enum
///   can derive `Logos`, and be its own lexer.
///
/// List tokens before nodes: one past [`TokenSet::CAPACITY`](crate::engine::TokenSet::CAPACITY)
/// does not compile.
///
/// `counts_looks: VALUE,` may follow `root`, and sets [`Kind::COUNTS_LOOKS`](crate::engine::Kind::COUNTS_LOOKS).
/// Then `labels: [KIND, …],` may set [`Syntax::LABELS`](crate::syntax::Syntax::LABELS).
#[macro_export]
macro_rules! syntax_kinds {
    (
        $(#[$($attribute:tt)*])*
        root: $root:ident,
        $(counts_looks: $counts_looks:expr,)?
        $(labels: [$($label:ident),* $(,)?],)?
        skipped: [$($skipped:ident),* $(,)?],
        $($(#[$($pattern:tt)*])* $kind:ident: $class:ident $text:literal),* $(,)?
    ) => {
        /// The kind of a node or token. The number behind each may change between releases.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[repr(u16)]
        #[non_exhaustive]
        $(#[$($attribute)*])*
        pub enum SyntaxKind {
            /// the end of the file
            EOF,
            /// tokens that do not belong here
            ERROR,
            /// something that should be here
            MISSING,
            $(#[doc = $text] $(#[$($pattern)*])* $kind,)*
        }

        const _: () = {
            $(assert!(
                matches!($crate::syntax::Class::$class, $crate::syntax::Class::Node)
                    || (SyntaxKind::$kind as usize) < $crate::engine::TokenSet::<SyntaxKind>::CAPACITY,
                concat!(stringify!($kind), " is past `TokenSet::CAPACITY`: list tokens before nodes"),
            );)*
        };

        impl $crate::engine::Kind for SyntaxKind {
            $(const COUNTS_LOOKS: bool = $counts_looks;)?
            const EOF: SyntaxKind = SyntaxKind::EOF;

            #[inline]
            fn raw(self) -> $crate::syntax::RawKind {
                $crate::syntax::RawKind(self as u16)
            }

            #[inline]
            fn from_raw(raw: $crate::syntax::RawKind) -> SyntaxKind {
                const ALL: &[SyntaxKind] =
                    &[SyntaxKind::EOF, SyntaxKind::ERROR, SyntaxKind::MISSING, $(SyntaxKind::$kind),*];
                ALL.get(usize::from(raw.0)).copied().unwrap_or(SyntaxKind::MISSING)
            }

            #[inline]
            fn is_skipped(self) -> bool {
                match self {
                    $(SyntaxKind::$skipped => true,)*
                    _ => false,
                }
            }
        }

        impl $crate::syntax::Syntax for SyntaxKind {
            const ROOT: SyntaxKind = SyntaxKind::$root;
            $(const LABELS: &'static [SyntaxKind] = &[$(SyntaxKind::$label),*];)?

            fn info(self) -> $crate::syntax::KindInfo<'static> {
                use $crate::syntax::{Class, KindInfo};
                const ALL: &[KindInfo<'static>] = &[
                    KindInfo::new("EOF", "the end of the file", Class::Token),
                    KindInfo::new("ERROR", "tokens that do not belong here", Class::Node),
                    KindInfo::new("MISSING", "something that should be here", Class::Node),
                    $(KindInfo::new(stringify!($kind), $text, Class::$class)),*
                ];
                ALL[self as usize]
            }
        }

        impl $crate::rowan::Language for SyntaxKind {
            type Kind = SyntaxKind;

            fn kind_from_raw(raw: $crate::rowan::SyntaxKind) -> SyntaxKind {
                $crate::engine::Kind::from_raw(raw.into())
            }

            fn kind_to_raw(kind: SyntaxKind) -> $crate::rowan::SyntaxKind {
                $crate::rowan::SyntaxKind(kind as u16)
            }
        }

        /// An untyped node of this language.
        pub type SyntaxNode = $crate::rowan::SyntaxNode<SyntaxKind>;
        /// A token of this language.
        pub type SyntaxToken = $crate::rowan::SyntaxToken<SyntaxKind>;
    };
}
