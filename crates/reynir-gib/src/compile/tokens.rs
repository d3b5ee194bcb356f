//! The definition of a token or a keyword, with its methods.

use regex_syntax::hir::{Hir, HirKind};
use reynir_core::{Diagnostic, syntax::RawKind, wording::excerpt};

use super::{patterns, words};
use crate::{
    codes,
    program::{kind_of, scanner::Pattern},
    views::{Call, Definition, Expr, Token},
};

const METHODS_HELP: &str = r#"A token's methods are contextual() and until("closer")."#;
const INDENTATION_HELP: &str =
    "Define one token as `indent()` and one as `dedent()`, without methods.";

/// `None` for a parser, for `indent()` and `dedent()`, and for a pattern with an error.
pub(super) fn pattern(
    definition: Definition<'_>,
    kind: RawKind,
    errors: &mut Vec<Diagnostic>,
) -> Option<Pattern> {
    let (regex, fixed_text, calls): (_, _, Vec<_>) = match definition {
        Definition::KeywordDef(keyword) => {
            let word = keyword.name()?.text;
            (patterns::keyword(word), Some(word.to_owned()), keyword.calls().collect())
        }
        Definition::TokenDef(token) => {
            let regex = patterns::token(token.pattern()?).map_err(|it| errors.push(*it)).ok()?;
            let text = literal(&regex);
            (regex, text, token.calls().collect())
        }
        Definition::ParserDef(_) => return None,
    };
    let is_keyword = matches!(definition, Definition::KeywordDef(_));
    let mut pattern =
        Pattern { kind, regex, is_keyword, is_contextual: false, closer: None, fixed_text };
    errors.extend(calls.into_iter().filter_map(|call| pattern.apply(call)));
    Some(pattern)
}

fn literal(regex: &Hir) -> Option<String> {
    let HirKind::Literal(literal) = regex.kind() else { return None };
    String::from_utf8(literal.0.to_vec()).ok()
}

impl Pattern {
    /// Returns the error, if the call has one.
    fn apply(&mut self, call: Call<'_>) -> Option<Diagnostic> {
        let method = call.name()?;
        let arguments: Vec<_> = call.arguments().collect();
        let text = if let [Expr::Literal(it)] = arguments[..] { it.text() } else { None };
        match (method.text, text.map(|it| patterns::unescape(it.text))) {
            ("contextual", _) if arguments.is_empty() => self.is_contextual = true,
            ("until", Some(closer)) if !self.is_keyword && !closer.is_empty() => {
                self.closer = Some(closer);
                self.fixed_text = None;
            }
            (name, _) => {
                let takes = words::find(&words::TOKEN_METHODS, name);
                let problem = takes.unwrap_or("is not a method of tokens");
                let message = format!("`{}` {problem}", excerpt(name));
                return Some(misuse(method, message, METHODS_HELP));
            }
        }
        None
    }
}

/// The tokens for the start and the end of an indented block, if the grammar has them.
pub(super) fn indentation(
    definitions: &[Definition<'_>],
    errors: &mut Vec<Diagnostic>,
) -> Option<[RawKind; 2]> {
    let mut found = [None; 2];
    for (id, definition) in definitions.iter().enumerate() {
        let Definition::TokenDef(token) = definition else { continue };
        let Some(name) = token.builtin().and_then(|it| it.name()) else { continue };
        match words::BUILTINS.iter().position(|it| *it == name.text) {
            Some(index) if found[index].is_none() && token.calls().next().is_none() => {
                found[index] = Some((kind_of(id), name));
            }
            _ => {
                let message = format!("`{}()` cannot define this token", excerpt(name.text));
                errors.push(misuse(name, message, INDENTATION_HELP));
            }
        }
    }
    if let [Some((_, name)), None] | [None, Some((_, name))] = found {
        errors.push(misuse(name, "`indent()` and `dedent()` go together".into(), INDENTATION_HELP));
    }
    let [Some((indent, _)), Some((dedent, _))] = found else { return None };
    Some([indent, dedent])
}

fn misuse(name: Token<'_>, message: String, help: &'static str) -> Diagnostic {
    Diagnostic::new(codes::MISUSE, name.range(), message).with_help(help)
}
