//! Diagnostic codes.

use crate::Severity;

/// One kind of finding: its stable id, its severity and the page that explains it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Code {
    id: &'static str,
    severity: Severity,
    is_optional: bool,
    page: &'static str,
}

impl Code {
    /// The codes that the engine reports, in any language.
    pub const SHARED: &[Code] = &[UNPARSED, CONFLICT];

    /// A code for text that is not valid.
    pub const fn error(id: &'static str) -> Code {
        Code { id, severity: Severity::Error, is_optional: false, page: "" }
    }

    /// A code for text that is valid, but probably not what its author meant.
    pub const fn warning(id: &'static str) -> Code {
        Code { id, severity: Severity::Warning, is_optional: false, page: "" }
    }

    /// A warning that is off unless a user asks for it, since sound texts have many.
    pub const fn optional(id: &'static str) -> Code {
        Code { is_optional: true, ..Code::warning(id) }
    }

    /// Sets the page: Markdown whose first line is `# Title`.
    pub const fn explained(self, page: &'static str) -> Code {
        Code { page, ..self }
    }

    /// The id, such as `URD112`.
    pub const fn id(self) -> &'static str {
        self.id
    }

    /// The severity that its findings have unless a user chooses another.
    pub const fn severity(self) -> Severity {
        self.severity
    }

    /// Whether it is off unless a user asks for it.
    pub const fn is_optional(self) -> bool {
        self.is_optional
    }

    /// The heading of its page.
    pub fn title(self) -> &'static str {
        self.page.lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    /// Its page, below the heading.
    pub fn explanation(self) -> &'static str {
        self.page.split_once('\n').map_or("", |(_, body)| body.trim())
    }
}

pub(crate) const UNPARSED: Code =
    Code::error("REYNIR001").explained(include_str!("../explain/REYNIR001.md"));
pub(crate) const CONFLICT: Code =
    Code::error("REYNIR002").explained(include_str!("../explain/REYNIR002.md"));

/// Declares a crate's [`Code`]s as constants, and `ALL` as the list of them.
///
/// Each line reads `NAME = error "ID";`, or the same with `warning` or `optional`. The page of a code
/// is the file `explain/ID.md` beside the crate's `Cargo.toml`, so a code without one does not compile.
#[macro_export]
macro_rules! codes {
    ($($name:ident = $severity:ident $id:literal;)*) => {
        $(pub(crate) const $name: $crate::Code = $crate::Code::$severity($id).explained(
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/explain/", $id, ".md")),
        );)*

        pub(crate) const ALL: &[$crate::Code] = &[$($name),*];
    };
}
