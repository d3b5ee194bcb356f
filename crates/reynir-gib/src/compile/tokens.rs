//! The definition of a token or a keyword, with its methods.

use regex_syntax::hir::{Hir, HirKind};
use reynir_core::{
    Diagnostic, TextRange,
    engine::excerpt,
    syntax::{Node, RawKind},
};

use super::{lower::Source, patterns};
use crate::{
    SyntaxKind::{self, *},
    codes,
};

pub(crate) const BUILTINS: [&str; 2] = ["indent", "dedent"];
#[cfg(feature = "tools")]
pub(crate) const METHODS: [&str; 2] = ["contextual", "until"];
const METHODS_HELP: &str = r#"A token's methods are contextual() and until("closer")."#;
const INDENTATION: &str = "Define one token as `indent()` and one as `dedent()`, without methods.";

/// A token or a keyword, as the scanner needs it.
pub(crate) struct Pattern {
    pub(crate) kind: RawKind,
    pub(crate) regex: Hir,
    pub(crate) is_keyword: bool,
    /// Whether it is looked for only where a parser asks for it.
    pub(crate) is_contextual: bool,
    /// The text up to which the token goes on after its match.
    pub(crate) closer: Option<String>,
    pub(crate) fixed_text: Option<String>,
}

fn misuse(range: TextRange, message: String, help: &'static str) -> Diagnostic {
    Diagnostic::new(codes::MISUSE, range, message).with_help(help)
}

pub(super) fn define(
    source: &mut Source,
    definition: Node<'_, SyntaxKind>,
    kind: RawKind,
    name: &str,
) {
    if let Some(builtin) = definition.node(BUILTIN).and_then(|it| it.token(IDENTIFIER)) {
        let index = BUILTINS.iter().position(|it| *it == builtin.text);
        match index
            .filter(|&it| source.indentation[it].is_none() && definition.node(CALL).is_none())
        {
            Some(index) => source.indentation[index] = Some((kind, builtin.range())),
            None => {
                let message = format!("`{}()` cannot define this token", excerpt(builtin.text));
                source.diagnostics.push(misuse(builtin.range(), message, INDENTATION));
            }
        }
        return;
    }
    let regex = match definition.token(STRING).map(patterns::token) {
        None => patterns::keyword(name),
        Some(Ok(regex)) => regex,
        Some(Err(error)) => return source.diagnostics.push(*error),
    };
    let is_keyword = definition.kind() == KEYWORD_DEF;
    let fixed_text = if is_keyword { Some(name.to_owned()) } else { literal(&regex) };
    let mut pattern =
        Pattern { kind, regex, is_keyword, is_contextual: false, closer: None, fixed_text };
    for call in definition.nodes().filter(|it| it.kind() == CALL) {
        let Some(method) = call.token(IDENTIFIER) else { continue };
        let arguments: Vec<_> = call.nodes().map(|it| it.token(STRING)).collect();
        let problem = match (method.text, &arguments[..]) {
            ("contextual", []) => {
                pattern.is_contextual = true;
                continue;
            }
            ("until", [Some(closer)]) if !is_keyword && closer.text.len() > 2 => {
                (pattern.closer, pattern.fixed_text) =
                    (Some(patterns::unescape(closer.text)), None);
                continue;
            }
            ("contextual", _) => "takes no arguments",
            ("until", _) => "takes the text that closes a token, in quotes",
            _ => "is not a method of tokens",
        };
        let message = format!("`{}` {problem}", excerpt(method.text));
        source.diagnostics.push(misuse(method.range(), message, METHODS_HELP));
    }
    source.patterns.push(pattern);
}

/// The tokens for the start and the end of an indented block, if the grammar has them.
pub(super) fn indentation(source: &mut Source) -> Option<[RawKind; 2]> {
    match source.indentation {
        [Some((indent, _)), Some((dedent, _))] => return Some([indent, dedent]),
        [Some((_, range)), None] | [None, Some((_, range))] => {
            let message = "`indent()` and `dedent()` go together".to_owned();
            source.diagnostics.push(misuse(range, message, INDENTATION));
        }
        [None, None] => {}
    }
    None
}

fn literal(regex: &Hir) -> Option<String> {
    let HirKind::Literal(literal) = regex.kind() else { return None };
    String::from_utf8(literal.0.to_vec()).ok()
}
