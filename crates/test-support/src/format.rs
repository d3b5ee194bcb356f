//! The formatter's guarantees.

use reynir_core::{Language, TextEdit};
use reynir_fmt::{Refusal, format_tree};
use serde_json::{Deserializer, Value};

/// Formats `text`, and asserts that only white space changed, for good and with no new error.
pub fn formatted(language: &dyn Language, text: &str) -> String {
    let format = |text: &str| format_tree(language, &language.parse(text.to_owned()));
    let edits = match format(text) {
        Err(Refusal::Unparsed | Refusal::StrayFrontmatter | Refusal::Conflict) => {
            return text.to_owned();
        }
        edits => edits.unwrap_or_else(|refusal| panic!("{refusal}: {text:?}")),
    };
    let result = TextEdit::apply(&edits, text).unwrap();
    let ink = |text: &str| text.replace([' ', '\t', '\r', '\n'], "");
    assert_eq!(ink(&result), ink(text));
    assert_eq!(format(&result), Ok(vec![]), "unstable: {text:?}");
    let errors = |text| {
        let codes = language.check(text).into_iter().map(|it| it.code());
        codes.filter(|&it| it != "URD102").collect::<Vec<_>>()
    };
    assert_eq!(errors(&result), errors(text), "{text:?}");
    result
}

/// [`formatted`], for a language whose AST holds no white space.
pub fn with_same_ast(language: &dyn Language, text: &str) -> String {
    let result = formatted(language, text);
    assert_eq!(ast_text(language, &result), ast_text(language, text), "{text:?}");
    result
}

/// The AST's JSON without the values of its spans. It stays text, as it may be too deep to be read.
fn ast_text(language: &dyn Language, text: &str) -> String {
    let json = crate::ast_json(language, text);
    let (mut kept, mut rest) = (String::new(), json.as_str());
    while let Some((before, after)) = rest.split_once("\"span\":") {
        let mut values = Deserializer::from_str(after).into_iter::<Value>();
        values.next().unwrap().unwrap();
        kept.push_str(before);
        rest = &after[values.byte_offset()..];
    }
    kept + rest
}
