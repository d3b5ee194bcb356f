//! What goes between two lines.

use reynir_core::{TextSize, rowan::NodeOrToken, syntax::Node};
use reynir_urd::{
    SyntaxKind::{self, *},
    lines::has_blank_line,
};

/// The line ending that most lines have. LF wins a tie.
pub(crate) fn prevailing_ending(root: Node<'_, SyntaxKind>, text: &str) -> &'static str {
    if !text.contains('\r') {
        return "\n";
    }
    let mut counts = [("\r", 0), ("\r\n", 0), ("\n", 0)];
    count_endings(root, &mut counts);
    counts.into_iter().max_by_key(|&(_, count)| count).map_or("\n", |(ending, _)| ending)
}

/// Endings inside a damaged node are kept as they are, and so get no vote.
fn count_endings(node: Node<'_, SyntaxKind>, [cr, crlf, lf]: &mut [(&str, usize); 3]) {
    let mut open = vec![node];
    while let Some(node) = open.pop() {
        open.extend(node.nodes().filter(|child| child.kind() != BAD_LINE));
        for gap in node.tokens().filter(|token| token.kind == LINE_BREAK) {
            let pairs = gap.text.matches("\r\n").count();
            crlf.1 += pairs;
            cr.1 += gap.text.matches('\r').count() - pairs;
            lf.1 += gap.text.matches('\n').count() - pairs;
        }
    }
}

/// Where the top-level lines start that get a blank line above them: each heading or section label,
/// or the first of the comments directly above it.
pub(crate) fn headed_starts(root: Node<'_, SyntaxKind>) -> Vec<TextSize> {
    fn visit(
        group: Node<'_, SyntaxKind>,
        comments: &mut Option<TextSize>,
        starts: &mut Vec<TextSize>,
    ) {
        for child in group.children() {
            match child {
                NodeOrToken::Token(gap) if has_blank_line(gap.text) => *comments = None,
                NodeOrToken::Token(_) => {}
                NodeOrToken::Node(node) => match node.kind() {
                    COMMENT_LINE => _ = comments.get_or_insert(node.range().start()),
                    LOCATION | SEQUENCE | PHASE | SECTION => {
                        starts.push(comments.take().unwrap_or(node.range().start()));
                        visit(node, comments, starts);
                    }
                    _ => *comments = None,
                },
            }
        }
    }
    let mut starts = Vec::new();
    visit(root, &mut None, &mut starts);
    starts
}
