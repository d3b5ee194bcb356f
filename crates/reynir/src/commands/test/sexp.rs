//! Trees as S-expressions: a list of brackets and names.

use reynir_core::{
    Language, Tree,
    rowan::NodeOrToken,
    syntax::{Class, RawKind},
};

/// Deeper nodes are indented no further, so that a text's size stays linear in its tree's.
const MAX_INDENT: usize = 40;

/// `None` unless `text` is a row of balanced lists, each of which starts with a name.
pub(super) fn words(text: &str) -> Option<Vec<&str>> {
    let (mut words, mut depth, mut rest) = (Vec::new(), 0_usize, text.trim_start());
    while let Some(first) = rest.chars().next() {
        match first {
            '(' | ')' if words.last() == Some(&"(") => return None,
            '(' => depth += 1,
            _ if depth == 0 => return None,
            ')' => depth -= 1,
            _ => {}
        }
        let is_end = |it: char| it.is_whitespace() || matches!(it, '(' | ')');
        let (word, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()).max(1));
        words.push(word);
        rest = after.trim_start();
    }
    (depth == 0).then_some(words)
}

/// Every node and every token but trivia. An error that left no node is an `(ERROR)` after the root.
pub(super) fn of_tree<'a>(tree: &Tree, language: &'a dyn Language) -> Vec<&'a str> {
    let mut words = vec!["(", language.kind(tree.green().kind().into()).name];
    let (mut open, mut shows_error) = (vec![tree.green().children()], false);
    while let Some(children) = open.last_mut() {
        match children.next() {
            Some(NodeOrToken::Node(node)) => {
                let kind = RawKind::from(node.kind());
                let name = language.kind(kind).name;
                shows_error |= matches!(name, "ERROR" | "MISSING");
                words.extend(["(", name].into_iter().chain(language.expected(kind)));
                open.push(node.children());
            }
            Some(NodeOrToken::Token(token)) => {
                let kind = language.kind(token.kind().into());
                words.extend((kind.class != Class::Trivia).then_some(kind.name));
            }
            None => {
                words.push(")");
                open.pop();
            }
        }
    }
    if !shows_error && !tree.diagnostics().is_empty() {
        words.extend(["(", "ERROR", ")"]);
    }
    words
}

/// Each node starts a line, and so do the tokens after one.
pub(super) fn layout(words: &[&str], line_break: &str) -> String {
    let (mut text, mut depth, mut previous) = (String::new(), 0, "(");
    for &word in words {
        match (previous, word) {
            ("(", _) | (_, ")") => {}
            (")", _) | (_, "(") => text.extend([line_break, &"  ".repeat(depth.min(MAX_INDENT))]),
            _ => text.push(' '),
        }
        depth = depth + usize::from(word == "(") - usize::from(word == ")");
        text.push_str(word);
        previous = word;
    }
    text
}
