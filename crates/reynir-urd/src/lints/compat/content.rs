//! Lines of a story that the compiler cuts in the wrong place, or passes over.

use reynir_core::{Diagnostic, TextEdit, TextRange, TextSize};

use super::{
    comments::{Ending, Perch},
    differs, first_line, indentation, lines, misread, rejected, respace,
};
use crate::{
    SyntaxKind::{self, *},
    lines::level_at,
    names::{Node, Token, is_group},
};

pub(super) fn check(group: Node<'_>, found: &mut Vec<Diagnostic>) {
    Checker { ending: &Ending::of(group), found }.body(group);
}

struct Checker<'a> {
    ending: &'a Ending<'a>,
    found: &'a mut Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    /// The lines of a group or of a choice.
    fn body(&mut self, parent: Node<'a>) {
        let (mut exit_level, mut previous) = (None, None);
        for (gap, node) in lines(parent) {
            let (kind, indentation) = (node.kind(), indentation(gap));
            if is_group(kind) || kind == CHOICE_TARGET {
                continue;
            }
            let level = level_at(indentation, indentation.len());
            if kind == ANY_BLOCK && exit_level.is_some_and(|exit| level > exit) {
                let help = "An exit takes only plain `?` conditions. This block does not guard it.";
                self.found
                    .push(rejected(header(node), "rejects `? any:` under an exit").with_help(help));
            }
            exit_level = (kind == EXIT).then_some(level);
            if matches!(previous.replace(kind), Some(CHOICE | EXIT)) && is_odd_blank(node) {
                let how = "takes this line of odd spaces for a blank one, and reads on past it";
                self.report(node.range(), how, "Remove the spaces.");
            }
            if let Some(noun) = lost_in_a_choice(kind).filter(|_| parent.kind() == CHOICE) {
                let how = format!("loses {noun} that is indented under a choice");
                self.report(header(node), &how, "Indent it no further than the outermost choice.");
            }
            let perch = Perch { node, indentation, ending: self.ending };
            self.line(node, perch);
            match kind {
                CHOICE => self.body(node),
                EXIT | ANY_BLOCK | RULE => self.block(perch),
                _ => {}
            }
        }
    }

    /// The lines under a header. A comment among them could part them, so it moves above all.
    fn block(&mut self, block: Perch<'a>) {
        for (gap, node) in lines(block.node) {
            match node.kind() {
                // The compiler skips what it cannot read in a block, and so most comments.
                COMMENT_LINE if block.node.kind() == ANY_BLOCK => {
                    if first_line(node).any(|it| it.text.ends_with(".exhausted")) {
                        let help = "Move it above `? any:`, or end it with a full stop.";
                        self.report(node.range(), "takes this comment for a condition", help);
                    }
                }
                COMMENT_LINE => {}
                ACTOR_CLAUSE if node.token(ACTOR_KW).is_none() => {
                    self.short_actor(node, indentation(gap));
                }
                _ => self.line(node, block),
            }
        }
    }

    fn line(&mut self, node: Node<'a>, perch: Perch<'a>) {
        let kind = node.kind();
        if matches!(kind, SPEECH | STAGE_DIRECTION | BLOCKED_MESSAGE | BAD_LINE) {
            return;
        }
        if let Some(comment) = first_line(node).find(|it| it.kind == COMMENT)
            && let Some(how) = comment_reading(node, comment)
        {
            self.found.push(perch.misread(comment, how));
        }
        let found = match kind {
            COMMENT_LINE => tight_comment(node),
            PHASE_HEADING => tight_auto(node),
            CHOICE => arrow_in_label(node),
            EXIT => exit_named_exit(node),
            JUMP if node.token(EXIT_KW).is_some() => wide_gap(node, ARROW),
            ANY_BLOCK => wide_gap(node, QUESTION),
            MOVE_EFFECT => wide_gap(node, MOVE_KW),
            PRESENCE | RULE => trailing_space(node),
            SELECT_CLAUSE => variable_named_from(node),
            CONDITION | ALTERNATIVE | WHERE_CLAUSE => node.nodes().next().and_then(condition),
            _ => None,
        };
        self.found.extend(found);
    }

    /// `@edda selects ...`, without `actor:`.
    fn short_actor(&mut self, clause: Node<'_>, indentation: &str) {
        let Some(actor) = clause.node(ENTITY_REF) else { return };
        let mut long = format!("actor: {}", String::from_iter(actor.leaves().map(|it| it.text)));
        let mut range = actor.range();
        if let Some(keyword) = clause.node(SELECT_CLAUSE).and_then(|it| it.token(SELECTS_KW)) {
            long.extend([self.ending.get(), indentation]);
            range = range.cover_offset(keyword.start);
        }
        let found = differs(actor.range(), "passes over this line of the rule")
            .with_help("Start it with `actor:`, and give any `selects` a line of its own.");
        self.found.push(found.with_safe_fix("Write `actor:`", TextEdit::replace(range, long)));
    }

    fn report(&mut self, range: TextRange, how: &str, help: &'static str) {
        self.found.push(differs(range, how).with_help(help));
    }
}

/// A node's first line, without its comment.
fn header(node: Node<'_>) -> TextRange {
    let last = first_line(node).filter(|it| !matches!(it.kind, WHITESPACE | COMMENT)).last();
    TextRange::new(node.range().start(), last.map_or(node.range(), |it| it.range()).end())
}

fn is_odd_blank(line: Node<'_>) -> bool {
    line.kind() == PROSE && line.tokens().all(|it| it.text.trim().is_empty())
}

fn lost_in_a_choice(kind: SyntaxKind) -> Option<&'static str> {
    match kind {
        LOCATION_HEADING | SEQUENCE_HEADING | PHASE_HEADING => Some("a heading"),
        SECTION_LABEL => Some("a section label"),
        EXIT => Some("an exit"),
        RULE => Some("a rule"),
        _ => None,
    }
}

/// What the compiler makes of the comment that ends this line, unless that is a comment.
fn comment_reading(line: Node<'_>, comment: Token<'_>) -> Option<&'static str> {
    let opens_rule =
        || first_line(line).next().is_some_and(|it| it.text.split(' ').next() == Some("rule"));
    match line.kind() {
        LOCATION_HEADING | SEQUENCE_HEADING | PHASE_HEADING | ANY_BLOCK => None,
        PROSE => (comment.text.ends_with(':') && opens_rule())
            .then_some("takes this line for a rule, since its comment ends with a colon"),
        CHOICE if line.node(CHOICE_TARGET).is_none() => {
            let has_arrow = comment.text.contains(" -> ") || comment.text.ends_with(" ->");
            has_arrow.then_some("takes the arrow in this comment for the choice's target")
        }
        RULE => Some("does not see a rule whose first line has a comment"),
        SECTION_LABEL | JUMP | EXIT | CHOICE | PRESENCE => {
            Some("takes this comment for part of the name before it")
        }
        _ => Some("takes this comment for part of the name or value before it"),
    }
}

fn tight_comment(line: Node<'_>) -> Option<Diagnostic> {
    let comment = line.token(LINE_COMMENT)?;
    let opener = TextRange::at(comment.start, TextSize::of("//"));
    let is_tight = comment.text != "//" && !comment.text.starts_with("// ");
    is_tight.then(|| {
        misread(opener, "takes this comment for prose, which the player will read")
            .with_help("Put a space after `//`.")
            .with_safe_fix("Add a space", TextEdit::insert(opener.end(), " "))
    })
}

fn tight_auto(heading: Node<'_>) -> Option<Diagnostic> {
    let name = heading.token(TEXT).filter(|_| heading.token(AUTO_MARKER).is_none())?;
    name.text.trim_end().ends_with("(auto)").then(|| {
        differs(name.range(), "does not take `(auto)` for part of a phase's name")
            .with_help("Write the name, a space, and then `(auto)`.")
    })
}

fn arrow_in_label(choice: Node<'_>) -> Option<Diagnostic> {
    let label = first_line(choice).find(|it| it.kind == TEXT)?;
    (label.text.contains("->") && label.text.split(' ').any(|word| word == "->")).then(|| {
        differs(label.range(), "ends a choice's label at its first ` -> `, not at its last")
            .with_help("Reword the label without the arrow.")
    })
}

fn exit_named_exit(exit: Node<'_>) -> Option<Diagnostic> {
    let direction = exit.token(IDENTIFIER).filter(|it| it.text == "exit")?;
    let found = differs(direction.range(), "takes an exit named `exit` for a jump");
    Some(found.with_help("Give the exit another name. In a jump, `exit:` has no space after it."))
}

fn variable_named_from(select: Node<'_>) -> Option<Diagnostic> {
    let variable = select.token(IDENTIFIER).filter(|it| it.text == "from")?;
    let found = differs(variable.range(), "fails on a variable named `from`");
    Some(found.with_help("Give the variable another name."))
}

/// More than one space after the token of this kind.
fn wide_gap(node: Node<'_>, after: SyntaxKind) -> Option<Diagnostic> {
    let gap = node.leaves().skip_while(|it| it.kind != after).nth(1)?;
    (gap.kind == WHITESPACE && gap.text != " ")
        .then(|| respace(gap.range(), "understands this line only with one space here", " "))
}

fn trailing_space(node: Node<'_>) -> Option<Diagnostic> {
    let has_comment = first_line(node).any(|it| it.kind == COMMENT);
    let space = first_line(node).last().filter(|it| it.kind == WHITESPACE && !has_comment)?;
    Some(respace(space.range(), "does not understand this line with a space at its end", ""))
}

fn condition(test: Node<'_>) -> Option<Diagnostic> {
    if test.kind() == CONTAINMENT {
        return test.token(NOT_KW).and_then(|_| wide_gap(test, NOT_KW));
    }
    let text =
        test.token(STRING).filter(|it| it.text.contains("==") && test.token(EQ2).is_none())?;
    let found = differs(text.range(), "takes the `==` in this text for the comparison's own");
    Some(found.with_help("Use a text without `==`."))
}
