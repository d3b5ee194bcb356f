//! Reparsing only what an edit can have changed.
//!
//! An unindented line closes every choice, exit, rule and `? any:`, so the lexer and the grammar
//! reach it in the same state whatever came before. A run of sibling nodes can therefore be parsed
//! alone if it starts with such a line that the edit leaves alone, and another follows it. The new
//! run must also fit the groups around it. Where it does not, the run widens to the parent.

use reynir_core::{
    Diagnostic, TextEdit, TextRange, TextSize, Tree,
    engine::{Parser, Tokens},
    rowan::{GreenNode, NodeOrToken},
    syntax::{Element, Node},
};

use crate::{
    SyntaxKind::{self, *},
    codes::UNCLOSED_FRONTMATTER,
    grammar::{self, rank},
    lexer,
    lines::{is_break, is_space},
};

type Reparsed = (GreenNode, Vec<Diagnostic>);

pub(crate) fn reparse(old: &Tree, edit: &TextEdit, text: &str) -> Option<Reparsed> {
    if old.diagnostics().first().is_some_and(|first| first.is(UNCLOSED_FRONTMATTER)) {
        return None;
    }
    let (change, root) = (Change { old, edit, text }, Node::root(old.green()));
    change.in_frontmatter(root).or_else(|| change.in_group(root))
}

struct Change<'a> {
    old: &'a Tree,
    edit: &'a TextEdit,
    /// The text after the edit.
    text: &'a str,
}

/// The children `first..=last` of a group, which cover `range` in the old text.
struct Run {
    first: usize,
    last: usize,
    range: TextRange,
    /// The rank of the group that follows the run in its parent, or `None` if a plain line does.
    /// The end of the parent closes any group, as the lowest rank does.
    next_rank: Option<usize>,
}

impl Change<'_> {
    fn in_frontmatter(&self, root: Node<'_, SyntaxKind>) -> Option<Reparsed> {
        let (index, old) = root.children().take(2).enumerate().find_map(|(index, child)| {
            Some((index, child.into_node().filter(|node| node.kind() == FRONTMATTER)?))
        })?;
        let range = old.range();
        if !range.contains_range(self.edit.range) {
            return None;
        }
        let (parsed, diagnostics) = self.parse(range, lexer::lex);
        // An edit that moves either delimiter leaves more than closed frontmatter here.
        let is_closed = diagnostics.iter().all(|it| !it.is(UNCLOSED_FRONTMATTER));
        let new = Node::<SyntaxKind>::root(&parsed).node(FRONTMATTER)?;
        let is_whole = is_closed && new.range().len() == parsed.text_len();
        is_whole.then(|| {
            let green = root.green().replace_child(index, new.green().to_owned().into());
            (green, self.merge(range, diagnostics))
        })
    }

    fn in_group(&self, group: Node<'_, SyntaxKind>) -> Option<Reparsed> {
        let mut children = group.children().enumerate();
        let reached = children.find(|(_, child)| range(child).end() >= self.edit.range.end());
        if let Some((index, NodeOrToken::Node(inner))) = reached
            && rank(inner.kind()).is_some()
            && let Some((green, diagnostics)) = self.in_group(inner)
        {
            return Some((group.green().replace_child(index, green.into()), diagnostics));
        }

        let run = self.run_in(group)?;
        let (parsed, diagnostics) = self.parse(run.range, lexer::lex_content);
        let new = Node::<SyntaxKind>::root(&parsed);
        let stays_inside = new
            .nodes()
            .all(|node| rank(node.kind()).is_none_or(|new| Some(new) > rank(group.kind())));
        let ends_cleanly = match new.children().last()? {
            NodeOrToken::Node(last) => match (rank(last.kind()), run.next_rank) {
                (Some(last), next) => next.is_some_and(|next| next <= last),
                (None, _) => true,
            },
            // Blank lines would merge with the gap that follows, unless the file ends here.
            NodeOrToken::Token(_) => {
                group.kind() == SOURCE_FILE && run.range.end() == group.range().end()
            }
        };
        (stays_inside && ends_cleanly).then(|| {
            let children = parsed.children().map(|child| child.to_owned());
            let green = group.green().splice_children(run.first..=run.last, children);
            (green, self.merge(run.range, diagnostics))
        })
    }

    /// The shortest run of `group`'s children around the edit whose edges are safe.
    fn run_in(&self, group: Node<'_, SyntaxKind>) -> Option<Run> {
        let (old, edited) = (self.old.text().as_bytes(), self.edit.range);
        let is_unindented = |at: usize| at == 0 || !is_space(old[at - 1]);
        let mut start = None;
        let mut previous: Option<(usize, TextSize)> = None;
        for (index, child) in group.children().enumerate() {
            let NodeOrToken::Node(node) = child else { continue };
            let at = node.range().start();
            if is_unindented(at.into()) && node.kind() != FRONTMATTER {
                if at < edited.start() {
                    start = self.is_line_before_edit(at).then_some((index, at)).or(start);
                } else if let Some((last, end)) = previous.filter(|&(_, end)| end > edited.end()) {
                    let (first, start) = start?;
                    let range = TextRange::new(start, end);
                    return Some(Run { first, last, range, next_rank: rank(node.kind()) });
                }
            }
            previous = Some((index, node.range().end()));
        }
        let ((first, start), end) = (start?, group.range().end());
        let next_line =
            old[end.into()..].iter().position(|&byte| !is_space(byte) && !is_break(byte));
        let is_closed = next_line.is_none_or(|gap| is_unindented(usize::from(end) + gap));
        (is_closed && end >= edited.end()).then(|| Run {
            first,
            last: group.green().children().len() - 1,
            range: TextRange::new(start, end),
            next_rank: Some(0),
        })
    }

    /// Whether the line that starts at `at` ends before the edit does anything to it.
    fn is_line_before_edit(&self, at: TextSize) -> bool {
        let before = &self.old.text().as_bytes()[at.into()..self.edit.range.start().into()];
        memchr::memchr2(b'\n', b'\r', before).is_some()
    }

    /// Parses what `old_range` has become. The diagnostics count from its start.
    fn parse(&self, old_range: TextRange, lex: fn(&str) -> Tokens<SyntaxKind>) -> Reparsed {
        let text = &self.text[TextRange::new(old_range.start(), self.moved(old_range.end()))];
        let mut parser = Parser::new(text, lex(text));
        grammar::source_file(&mut parser);
        parser.into_tree(SOURCE_FILE)
    }

    /// Where an offset at or after the edit's end now is.
    fn moved(&self, offset: TextSize) -> TextSize {
        offset + TextSize::of(self.edit.insert.as_str()) - self.edit.range.len()
    }

    /// The old diagnostics outside `range`, and the `new` ones for what is inside.
    fn merge(&self, range: TextRange, new: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let old = self.old.diagnostics().iter();
        let before = old.clone().take_while(|it| it.range().start() < range.start()).cloned();
        let inside = new.into_iter().map(|it| it.moved(0.into(), range.start()));
        let after = old.skip_while(|it| it.range().start() <= range.end());
        let after = after.map(|it| it.clone().moved(range.end(), self.moved(range.end())));
        before.chain(inside).chain(after).collect()
    }
}

fn range(element: &Element<'_, SyntaxKind>) -> TextRange {
    match element {
        NodeOrToken::Node(node) => node.range(),
        NodeOrToken::Token(token) => token.range(),
    }
}
