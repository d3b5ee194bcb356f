//! What the lines around a jump or an exit say of it: the choice that it is in, and its guards.

use foldhash::HashMap;
use reynir_core::{
    TextRange, TextSize,
    graph::{EdgeKind, Guards},
    names::File,
    rowan::NodeOrToken,
};

use crate::{
    SyntaxKind::{self, *},
    lines::has_blank_line,
    views::{Choice, ConditionExpr, Content, Exit, Node, Token},
};

#[derive(Clone)]
pub(super) struct Way<'a> {
    pub(super) kind: EdgeKind,
    pub(super) name: &'a str,
    pub(super) guards: Guards,
    pub(super) line: TextRange,
}

/// The ways of a file, by where the name after their arrow starts.
pub(super) fn in_file(file: File<'_>) -> HashMap<TextSize, Way<'_>> {
    let mut walk = Walk { text: file.text(), ways: HashMap::default() };
    file.parts().for_each(|it| walk.group(Node::new(it.node::<SyntaxKind>().green(), it.start())));
    walk.ways
}

struct Walk<'a> {
    text: &'a str,
    ways: HashMap<TextSize, Way<'a>>,
}

impl<'a> Walk<'a> {
    /// Outside a choice, a run of conditions guards the paragraph after it.
    fn group(&mut self, group: Node<'a>) {
        let (mut guards, mut in_paragraph) = (Guards::default(), false);
        for child in group.children() {
            let line = match child {
                NodeOrToken::Node(line) => Content::cast(line),
                NodeOrToken::Token(gap) => {
                    if in_paragraph && gap.kind == LINE_BREAK && has_blank_line(gap.text) {
                        guards = Guards::default();
                    }
                    None
                }
            };
            let Some(line) = line.filter(|it| !matches!(it, Content::CommentLine(_))) else {
                continue;
            };
            let is_guard = matches!(line, Content::Condition(_) | Content::AnyBlock(_));
            if is_guard && in_paragraph {
                guards = Guards::default();
            }
            in_paragraph = !is_guard;
            match line {
                Content::Jump(jump) => {
                    let guards = std::mem::take(&mut guards);
                    self.note(
                        jump.target(),
                        Way { kind: EdgeKind::Jump, name: "", guards, line: line.range() },
                    );
                }
                Content::Choice(_) | Content::Exit(_) => {
                    guards = Guards::default();
                    self.block(line, &guards);
                }
                _ => self.guard(line, &mut guards),
            }
        }
    }

    fn note(&mut self, name: Option<Token<'a>>, way: Way<'a>) {
        self.ways.extend(name.map(|name| (name.start, way)));
    }

    fn block(&mut self, line: Content<'a>, outer: &Guards) {
        _ = match line {
            Content::Choice(choice) => self.choice(choice, outer),
            Content::Exit(exit) => self.exit(exit),
            _ => None,
        };
    }

    /// An exit is its location's wherever it stands, so only its own conditions guard it.
    fn exit(&mut self, exit: Exit<'a>) -> Option<()> {
        let line = TextRange::new(exit.range().start(), exit.destination()?.range().end());
        let mut guards = Guards::default();
        exit.content().for_each(|it| self.guard(it, &mut guards));
        self.note(
            exit.direction(),
            Way { kind: EdgeKind::Exit, name: exit.direction()?.text, guards, line },
        );
        Some(())
    }

    /// A choice has a branch for each jump, which ends there unless it is the last. The conditions
    /// of a branch guard all of it, and those of the first guard the choice's target.
    fn choice(&mut self, choice: Choice<'a>, outer: &Guards) -> Option<()> {
        let label = choice.label()?;
        let line = TextRange::new(choice.range().start(), label.range().end());
        let way = Way { kind: EdgeKind::Choice, name: label.text, guards: outer.clone(), line };
        let mut target = choice.target().and_then(|it| it.name());
        let lines: Vec<_> = choice.content().collect();
        let is_jump = |line: &Content<'_>| matches!(line, Content::Jump(_));
        let last_jump = lines.iter().rfind(|it| is_jump(it)).map(|it| it.range());
        for branch in lines.split_inclusive(|it| is_jump(it) && Some(it.range()) != last_jump) {
            let mut way = way.clone();
            branch.iter().for_each(|&line| self.guard(line, &mut way.guards));
            self.note(target.take(), way.clone());
            for &line in branch {
                match line {
                    Content::Jump(jump) => self.note(jump.target(), way.clone()),
                    _ => self.block(line, &way.guards),
                }
            }
        }
        self.note(target, way);
        Some(())
    }

    fn guard(&self, line: Content<'a>, guards: &mut Guards) {
        let text = |test: ConditionExpr<'a>| self.text[test.range()].trim();
        let tests: Vec<_> = match line {
            Content::Condition(it) => it.expr().map(text).into_iter().collect(),
            Content::AnyBlock(block) => {
                block.alternatives().filter_map(|it| it.expr()).map(text).collect()
            }
            _ => return,
        };
        match tests[..] {
            [] => {}
            [only] => guards.add(only),
            _ => guards.add(&format!("({})", tests.join(" or "))),
        }
    }
}
