//! The checks between a formatted text and a writer's file.

use std::{error::Error, fmt};

use reynir_urd::{FileAst, Parse, SourceFile, TextEdit};

/// Why a story is left as it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// Its frontmatter is unclosed (URD101), or it is past the size limit (URD103).
    Unparsed,
    /// Formatted, it would be past the size limit.
    WouldBeTooLarge,
    /// More than whitespace would change. That is a fault in the formatter.
    WouldChangeText,
    /// The FileAST would change. That is a fault in the formatter.
    WouldChangeMeaning,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Refusal::Unparsed => "its frontmatter is unclosed, or it is past the size limit",
            Refusal::WouldBeTooLarge => "formatting would take it past the 1 MB size limit",
            Refusal::WouldChangeText => {
                "formatting would change more than whitespace; please report this"
            }
            Refusal::WouldChangeMeaning => {
                "formatting would change its meaning; please report this"
            }
        })
    }
}

impl Error for Refusal {}

pub(crate) fn verify(before: &Parse<SourceFile>, edits: &[TextEdit]) -> Result<(), Refusal> {
    let is_blank =
        |text: &str| text.bytes().all(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n'));
    let text = TextEdit::apply(edits, before.text()).ok_or(Refusal::WouldChangeText)?;
    if !edits.iter().all(|edit| is_blank(&before.text()[edit.range]) && is_blank(&edit.insert)) {
        return Err(Refusal::WouldChangeText);
    }
    let after = SourceFile::parse(&text);
    if after.diagnostics().iter().any(|diagnostic| diagnostic.code() == "URD103") {
        return Err(Refusal::WouldBeTooLarge);
    }
    match (json(before), json(&after)) {
        (Some(before), Some(after)) if outside_spans(&before).eq(outside_spans(&after)) => Ok(()),
        _ => Err(Refusal::WouldChangeMeaning),
    }
}

fn json(parse: &Parse<SourceFile>) -> Option<String> {
    serde_json::to_string(&FileAst::new(parse, "")?).ok()
}

/// Quotes inside JSON strings are escaped, so no story's text can pass for a span here.
fn outside_spans(json: &str) -> impl Iterator<Item = &str> {
    let mut parts = json.split(r#""span":{"#);
    parts
        .next()
        .into_iter()
        .chain(parts.map(|part| part.split_once('}').map_or(part, |(_, rest)| rest)))
}

#[test]
fn harmful_edits_are_refused() {
    use reynir_core::engine::text_range;

    let story = SourceFile::parse("* Go\n  a  b\n");
    let replacing =
        |start, end, text| verify(&story, &[TextEdit::replace(text_range(start, end), text)]);
    assert_eq!(replacing(1, 2, "   "), Ok(()));
    assert_eq!(replacing(2, 3, ""), Err(Refusal::WouldChangeText));
    assert_eq!(replacing(1, 1, "*"), Err(Refusal::WouldChangeText));
    assert_eq!(replacing(5, 7, ""), Err(Refusal::WouldChangeMeaning));
    assert_eq!(replacing(8, 10, " "), Err(Refusal::WouldChangeMeaning));
}
