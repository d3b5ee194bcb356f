//! The plain objects that JavaScript gets. Their TypeScript declarations are derived from these.

use js_sys::Uint32Array;
use reynir_core::{Highlight, Severity, SymbolKind, TextEdit, TextRange};
use serde::{Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::offsets::Offsets;

/// A stretch of the text, in UTF-16 units.
#[derive(Serialize, Tsify)]
pub(crate) struct Span {
    pub(crate) from: u32,
    pub(crate) to: u32,
}

/// A replacement. Those of one list are in order, and all count from the text before any.
#[derive(Serialize, Tsify)]
pub(crate) struct Edit {
    #[serde(flatten)]
    span: Span,
    insert: String,
}

impl Edit {
    pub(crate) fn new(edit: &TextEdit, offsets: &Offsets) -> Edit {
        Edit { span: offsets.span(edit.range), insert: edit.insert.to_string() }
    }
}

/// A finding of `reynir lint`.
#[derive(Serialize, Tsify)]
pub(crate) struct Diagnostic<'a> {
    #[serde(flatten)]
    span: Span,
    code: &'a str,
    #[tsify(type = r#""error" | "warning""#)]
    severity: Severity,
    message: &'a str,
    help: Vec<&'a str>,
    fixes: Vec<Fix<'a>>,
}

/// A way to mend a finding.
#[derive(Serialize, Tsify)]
struct Fix<'a> {
    label: &'a str,
    /// Whether it cannot change what the author meant.
    safe: bool,
    edits: Vec<Edit>,
}

impl<'a> Diagnostic<'a> {
    pub(crate) fn new(found: &'a reynir_core::Diagnostic, offsets: &Offsets) -> Diagnostic<'a> {
        let fixes = found.fixes().iter().map(|fix| Fix {
            label: &fix.label,
            safe: fix.is_safe,
            edits: vec![Edit::new(&fix.edit, offsets)],
        });
        Diagnostic {
            span: offsets.span(found.range()),
            code: found.code(),
            severity: found.severity(),
            message: found.message(),
            help: found.help().collect(),
            fixes: fixes.collect(),
        }
    }
}

/// The tokens that have a colour.
#[derive(Serialize, Tsify)]
pub(crate) struct Highlights {
    /// Such as `comment`, `keyword` and `enumMember`.
    #[tsify(type = "string[]")]
    names: Vec<Highlight>,
    /// Three numbers for each token: from, to, and an index in `names`.
    #[serde(serialize_with = "typed_array")]
    #[tsify(type = "Uint32Array")]
    spans: Vec<u32>,
}

impl Highlights {
    pub(crate) fn new(tokens: &[(TextRange, Highlight)], offsets: &Offsets) -> Highlights {
        let (mut names, mut spans) = (Vec::new(), Vec::with_capacity(tokens.len() * 3));
        for &(range, highlight) in tokens {
            let index = names.iter().position(|&it| it == highlight).unwrap_or_else(|| {
                names.push(highlight);
                names.len() - 1
            });
            spans.extend([offsets.units(range.start()), offsets.units(range.end()), index as u32]);
        }
        Highlights { names, spans }
    }
}

/// What a name is.
#[derive(Serialize, Tsify)]
pub(crate) struct Hover {
    #[serde(flatten)]
    pub(crate) span: Span,
    /// Plain text, to be shown with its line breaks.
    pub(crate) text: String,
}

/// What could be typed, and the text that it would replace.
#[derive(Serialize, Tsify)]
pub(crate) struct Completions {
    #[serde(flatten)]
    pub(crate) span: Span,
    pub(crate) items: Vec<Completion>,
}

/// One thing that could be typed.
#[derive(Serialize, Tsify)]
pub(crate) struct Completion {
    pub(crate) label: String,
    /// Such as `variable`, `property` and `keyword`.
    #[tsify(type = "string")]
    pub(crate) kind: SymbolKind,
    pub(crate) detail: String,
}

/// A place where a pattern fits, or a part of it that the pattern captures.
#[derive(Serialize, Tsify)]
pub(crate) struct Match<'a> {
    #[serde(flatten)]
    pub(crate) span: Span,
    /// Without the `@`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) capture: Option<&'a str>,
}

/// Where a node or an edge of a graph is written.
#[derive(Serialize)]
pub(crate) struct Place {
    pub(crate) span: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) extent: Option<Span>,
}

// `reynir-ide` gives a graph its shape.
#[wasm_bindgen(typescript_custom_section)]
const GRAPH: &str = "
/** What `reynir graph --format json` prints, with offsets for spans. */
export interface Graph {
    nodes: {
        id: string; kind: string; label: string; parent: string | null;
        start: boolean; unreachable: boolean; span: Span; extent: Span;
    }[];
    edges: {
        from: string; to: string; kind: string; label: string; name: string;
        guards: string[]; broken: boolean; span: Span;
    }[];
}";

/// One array that a worker can hand over costs far less than thousands of objects.
pub(crate) fn typed_array<S: Serializer>(numbers: &[u32], out: S) -> Result<S::Ok, S::Error> {
    serde_wasm_bindgen::preserve::serialize(&Uint32Array::from(numbers), out)
}
