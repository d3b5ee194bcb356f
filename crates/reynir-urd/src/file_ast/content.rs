//! The nodes of narrative content.

use std::{borrow::Cow, iter};

use reynir_core::{SmolStr, Span};

use super::{
    Annotation, ConditionExpr, Effect, OrConditionBlock, RuleBlock, Slot,
    view::{View, node_enum, nodes},
};
use crate::SyntaxKind::*;

node_enum! {
    /// A node of narrative content.
    ContentNode {
        LocationHeading, SequenceHeading, PhaseHeading, SectionLabel, EntityPresence, EntitySpeech,
        StageDirection, Prose, Choice, Condition, OrConditionBlock, Effect, Jump, ExitDeclaration,
        BlockedMessage, RuleBlock, Comment, ErrorNode,
    }
}

#[inline]
fn cast(view: View<'_>) -> Option<ContentNode<'_>> {
    use ContentNode as Node;
    Some(match view.kind() {
        LOCATION_HEADING => Node::LocationHeading(LocationHeading(view)),
        SEQUENCE_HEADING => Node::SequenceHeading(SequenceHeading(view)),
        PHASE_HEADING => Node::PhaseHeading(PhaseHeading(view)),
        SECTION_LABEL => Node::SectionLabel(SectionLabel(view)),
        PRESENCE => Node::EntityPresence(EntityPresence(view)),
        SPEECH => Node::EntitySpeech(EntitySpeech(view)),
        STAGE_DIRECTION => Node::StageDirection(StageDirection(view)),
        PROSE => Node::Prose(Prose(view)),
        CHOICE => Node::Choice(Choice(view)),
        CONDITION => Node::Condition(Condition(view)),
        ANY_BLOCK => Node::OrConditionBlock(OrConditionBlock(view)),
        SET_EFFECT | MOVE_EFFECT | REVEAL_EFFECT | DESTROY_EFFECT => Node::Effect(Effect(view)),
        JUMP => Node::Jump(Jump(view)),
        EXIT => Node::ExitDeclaration(ExitDeclaration(view)),
        BLOCKED_MESSAGE => Node::BlockedMessage(BlockedMessage(view)),
        RULE => Node::RuleBlock(RuleBlock(view)),
        COMMENT_LINE => Node::Comment(Comment(view)),
        BAD_LINE => Node::ErrorNode(ErrorNode(view)),
        _ => return None,
    })
}

/// The content of the root, with the groups that headings make opened up.
pub(super) fn flattened(root: View<'_>) -> impl Iterator<Item = ContentNode<'_>> {
    let mut open = vec![root.nodes()];
    iter::from_fn(move || {
        loop {
            match open.last_mut()?.next() {
                None => _ = open.pop(),
                Some(group) if matches!(group.kind(), LOCATION | SEQUENCE | PHASE | SECTION) => {
                    open.push(group.nodes());
                }
                Some(view) if view.kind() != FRONTMATTER => return cast(view),
                Some(_) => {}
            }
        }
    })
}

nodes! {
    /// `# The Quay`
    LocationHeading(view) {
        /// The heading's text.
        display_name: Cow<'a, str> = view.text();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `## The Voyage`
    SequenceHeading(view) {
        /// The heading's text.
        display_name: Cow<'a, str> = view.text();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `### Landfall (auto)`
    PhaseHeading(view) {
        /// The heading's text, without `(auto)`.
        display_name: Cow<'a, str> = view.text();
        /// Whether it ends with `(auto)`.
        auto: bool = view.has(AUTO_MARKER);
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `== topics`
    SectionLabel(view) {
        /// The section's name.
        name: SmolStr = view.word(1).into();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `[@mara, @crate]`
    EntityPresence(view) {
        /// The entities, without `@`.
        entity_refs as list: impl Iterator<Item = SmolStr> = view.entity_refs();
        /// What a later phase has recorded for each entity.
        annotations as list: impl Iterator<Item = Option<&'a Annotation>> =
            view.nodes().map(View::annotation);
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `@mara: Hello.`
    EntitySpeech(view) @annotated {
        /// The speaker, without `@`.
        entity_ref: SmolStr = view.subject(0);
        /// What is said.
        text: Cow<'a, str> = view.text();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `@mara waves.`
    StageDirection(view) @annotated {
        /// Who acts, without `@`.
        entity_ref: SmolStr = view.subject(0);
        /// What is done.
        text: Cow<'a, str> = view.text();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// A line of narration.
    Prose(view) {
        /// The text, trimmed and without its comment.
        text: Cow<'a, str> = view.text();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `* Label -> target`, with its body.
    Choice(view) @annotated {
        /// Whether it starts with `+` rather than `*`.
        sticky: bool = view.word(0) == "+";
        /// What the player is offered.
        label: Cow<'a, str> = view.text();
        /// The section, exit or entity after `->`, without `@`.
        target: Option<SmolStr> =
            choice_target(view).and_then(|it| it.child(ENTITY_REF).unwrap_or(it).name(IDENTIFIER));
        /// The type after `-> any`.
        target_type: Option<SmolStr> = choice_target(view).and_then(|it| it.name(TYPE_NAME));
        /// Its leading spaces, halved.
        indent_level: usize = view.indent_level();
        /// Its own line, without the body.
        span: Span<'a> = view.line_span();
        /// The lines indented under it.
        content as list: impl Iterator<Item = ContentNode<'a>> = view.nodes().filter_map(cast);
    }

    /// `? expression`
    Condition(view) {
        /// What is tested.
        expr: ConditionExpr<'a> = ConditionExpr::on_line(view);
        /// Its leading spaces, halved.
        indent_level: usize = view.indent_level();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `-> topics` or `-> exit:north`
    Jump(view) @annotated {
        /// The section or exit.
        target: SmolStr = view.name(IDENTIFIER).unwrap_or_default();
        /// Whether it is written with `exit:`.
        is_exit_qualified: bool = view.has(EXIT_KW);
        /// Its leading spaces, halved.
        indent_level: usize = view.indent_level();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `-> north: The Quay`
    ExitDeclaration(view) @annotated {
        /// The exit's name.
        direction: SmolStr = view.word(1).into();
        /// The location's name, as written.
        destination: Cow<'a, str> = view.text();
        /// Its own line, without the children.
        span: Span<'a> = view.line_span();
        /// The conditions and blocked messages under it, sound or not.
        children as list: impl Iterator<Item = ContentNode<'a>> = view.nodes().filter_map(cast);
    }

    /// `! The door is locked.`
    BlockedMessage(view) {
        /// What the player is told.
        text: Cow<'a, str> = view.text();
        /// Its leading spaces, halved.
        indent_level: usize = view.indent_level();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// A `//` comment on a line of its own.
    Comment(view) {
        /// The comment without `//` and one space after it.
        text: Cow<'a, str> = {
            let text = view.word(0).strip_prefix("//").unwrap_or_default();
            view.file.without_tabs(text.strip_prefix([' ', '\t']).unwrap_or(text))
        };
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// A line that does not match its rule, or the lines past the nesting limit.
    ErrorNode(view) {
        /// The whole of its lines, indentation included.
        raw_text: &'a str = {
            let (file, range) = (view.file, view.node.range());
            let line = file.lines.line(file.lines.line_of(range.start()), file.parse.text());
            &file.parse.text()[line.cover(range)]
        };
        /// `"ConditionExpr"` if a condition was being read.
        attempted_rule: Option<&'static str> = view
            .nodes()
            .any(|it| matches!(it.kind(), CONDITION | ANY_BLOCK | ALTERNATIVE | WHERE_CLAUSE))
            .then_some("ConditionExpr");
        /// Its lines.
        span: Span<'a> = view.block_span();
    }
}

impl EntityPresence<'_> {
    /// The keys under which [`FileAst::annotate`](super::FileAst::annotate) fills `annotations`.
    pub fn slots(self) -> impl Iterator<Item = Slot> {
        self.0.nodes().map(View::slot)
    }
}

#[inline]
fn choice_target(choice: View<'_>) -> Option<View<'_>> {
    choice.nodes().next().filter(|first| first.kind() == CHOICE_TARGET)
}
