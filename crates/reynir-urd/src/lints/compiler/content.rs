//! Lines of a story that the compiler cuts in the wrong place, or passes over.

use reynir_core::{Diagnostic, TextEdit, TextRange, TextSize, engine::Kind};

use super::{
    Difference, comments::misread_comment, differs, first_line, indentation, lines, misread,
    rejected, respace,
};
use crate::{
    SyntaxKind::{self, *},
    lines::level_at,
    story::is_group,
    views::{
        ActorClause, Any, Choice, CommentLine, ConditionExpr, Exit, Node, PhaseHeading,
        SelectClause, Token,
    },
};

/// The lines of a group or of a choice.
pub(super) fn check(parent: Node<'_>, found: &mut Vec<Difference>) {
    let (mut exit_level, mut previous) = (None, None);
    for (gap, node) in lines(parent) {
        let kind = node.kind();
        if is_group(kind) || kind == CHOICE_TARGET {
            continue;
        }
        let level = || level_at(indentation(gap), indentation(gap).len());
        if kind == ANY_BLOCK && exit_level.is_some_and(|exit| level() > exit) {
            let help = "An exit takes only plain `?` conditions. This block does not guard it.";
            let finding = rejected(header(node), "rejects `? any:` under an exit");
            found.push(finding.with_help(help).into());
        }
        exit_level = (kind == EXIT).then(level);
        let is_blank = || kind == PROSE && node.tokens().all(|it| it.text.trim().is_empty());
        if matches!(previous.replace(kind), Some(CHOICE | EXIT)) && is_blank() {
            let how = "takes this line of odd spaces for a blank one, and reads on past it";
            found.push(differs(node.range(), how).with_help("Remove the spaces.").into());
        }
        if let Some(noun) = lost_in_a_choice(kind).filter(|_| parent.kind() == CHOICE) {
            let finding =
                differs(header(node), &format!("loses {noun} that is indented under a choice"));
            found.push(finding.with_help("Indent it no further than the outermost choice.").into());
        }
        line(node, node, found);
        match kind {
            CHOICE => check(node, found),
            EXIT | ANY_BLOCK | RULE => block(node, found),
            _ => {}
        }
    }
}

/// The lines under a header. A comment among them could part them, so it moves above all.
fn block(block: Node<'_>, found: &mut Vec<Difference>) {
    for (gap, node) in lines(block) {
        match Any::of(node) {
            // The compiler skips what it cannot read in a block, and so most comments.
            Any::CommentLine(_) if block.kind() != ANY_BLOCK => {}
            Any::CommentLine(line) => found.extend(like_exhaustion(line).map(Difference::from)),
            Any::ActorClause(clause) if node.token(ACTOR_KW).is_none() => {
                found.extend(short_actor(clause, indentation(gap)).map(Difference::from));
            }
            _ => line(node, block, found),
        }
    }
}

/// A comment at its end would move above `anchor`.
fn line(node: Node<'_>, anchor: Node<'_>, found: &mut Vec<Difference>) {
    let finding = match Any::of(node) {
        Any::Speech(_) | Any::StageDirection(_) => return,
        Any::BlockedMessage(_) | Any::BadLine(_) => return,
        Any::CommentLine(line) => tight_comment(line),
        Any::PhaseHeading(heading) if heading.auto_token().is_none() => tight_auto(heading),
        Any::Choice(choice) => arrow_in_label(choice),
        Any::Exit(exit) => exit_named_exit(exit),
        Any::Jump(jump) if jump.exit_token().is_some() => wide_gap(node, ARROW),
        Any::AnyBlock(_) => wide_gap(node, QUESTION),
        Any::MoveEffect(_) => wide_gap(node, MOVE_KW),
        Any::Presence(_) | Any::Rule(_) => trailing_space(node),
        Any::SelectClause(select) => variable_named_from(select),
        Any::Condition(it) => it.expr().and_then(condition),
        Any::Alternative(it) => it.expr().and_then(condition),
        Any::WhereClause(it) => it.expr().and_then(condition),
        _ => None,
    };
    if let Some(comment) = comment_of(node)
        && let Some(how) = comment_reading(node, comment)
    {
        found.push(misread_comment(comment, anchor, how));
    }
    found.extend(finding.map(Difference::from));
}

/// The comment on a node's first line. Looking only at the end of a node of one line spares lint 2%.
fn comment_of(node: Node<'_>) -> Option<Token<'_>> {
    let has_body = matches!(node.kind(), CHOICE | EXIT | ANY_BLOCK | RULE);
    let mut last_two = node.green().children().rev().take(2);
    if !has_body && last_two.all(|it| SyntaxKind::from_raw(it.kind().into()) != COMMENT) {
        return None;
    }
    first_line(node).find(|it| it.kind == COMMENT)
}

/// `@edda selects ...`, without `actor:`.
fn short_actor(clause: ActorClause<'_>, indentation: &str) -> Option<Diagnostic> {
    let actor = clause.entity()?;
    let mut long = format!("actor: @{}", actor.name()?.text);
    let mut range = actor.range();
    if let Some(select) = clause.select() {
        long.extend(["\n", indentation]);
        range = range.cover_offset(select.range().start());
    }
    let found = differs(actor.range(), "passes over this line of the rule")
        .with_help("Start it with `actor:`, and give any `selects` a line of its own.");
    Some(found.with_safe_fix("Write `actor:`", TextEdit::replace(range, long)))
}

/// A node's first line, without its comment.
fn header(node: Node<'_>) -> TextRange {
    let last = first_line(node).filter(|it| !matches!(it.kind, WHITESPACE | COMMENT)).last();
    TextRange::new(node.range().start(), last.map_or(node.range(), |it| it.range()).end())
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
        CHOICE if Choice::cast(line)?.target().is_none() => {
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

fn like_exhaustion(line: CommentLine<'_>) -> Option<Diagnostic> {
    line.token().filter(|it| it.text.ends_with(".exhausted"))?;
    let found = differs(line.range(), "takes this comment for a condition");
    Some(found.with_help("Move it above `? any:`, or end it with a full stop."))
}

fn tight_comment(line: CommentLine<'_>) -> Option<Diagnostic> {
    let comment = line.token()?;
    let opener = TextRange::at(comment.start, TextSize::of("//"));
    let is_tight = comment.text != "//" && !comment.text.starts_with("// ");
    is_tight.then(|| {
        misread(opener, "takes this comment for prose, which the player will read")
            .with_help("Put a space after `//`.")
            .with_safe_fix("Add a space", TextEdit::insert(opener.end(), " "))
    })
}

fn tight_auto(heading: PhaseHeading<'_>) -> Option<Diagnostic> {
    let name = heading.name().filter(|it| it.text.trim_end().ends_with("(auto)"))?;
    let found = differs(name.range(), "does not take `(auto)` for part of a phase's name");
    Some(found.with_help("Write the name, a space, and then `(auto)`."))
}

fn arrow_in_label(choice: Choice<'_>) -> Option<Diagnostic> {
    let label = choice.label().filter(|it| it.text.contains('>'))?;
    label.text.split(' ').find(|&word| word == "->")?;
    let found =
        differs(label.range(), "ends a choice's label at its first ` -> `, not at its last");
    Some(found.with_help("Reword the label without the arrow."))
}

fn exit_named_exit(exit: Exit<'_>) -> Option<Diagnostic> {
    let direction = exit.direction().filter(|it| it.text == "exit")?;
    let found = differs(direction.range(), "takes an exit named `exit` for a jump");
    Some(found.with_help("Give the exit another name. In a jump, `exit:` has no space after it."))
}

fn variable_named_from(select: SelectClause<'_>) -> Option<Diagnostic> {
    let variable = select.variable().filter(|it| it.text == "from")?;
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

fn condition(test: ConditionExpr<'_>) -> Option<Diagnostic> {
    let text = match test {
        ConditionExpr::Containment(it) => {
            return it.not_token().and_then(|_| wide_gap(it.syntax(), NOT_KW));
        }
        ConditionExpr::Comparison(it) => it.literal().filter(|text| {
            text.text.contains("==") && it.operator().is_some_and(|it| it.kind != EQ2)
        })?,
        ConditionExpr::Exhaustion(_) => return None,
    };
    let found = differs(text.range(), "takes the `==` in this text for the comparison's own");
    Some(found.with_help("Use a text without `==`."))
}
