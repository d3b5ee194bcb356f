//! What the lines around a jump or an exit say of it: the choice that it is in, and its guards.

use foldhash::HashMap;
use reynir_core::{
    TextRange, TextSize,
    graph::{EdgeKind, Guards},
    names::File,
};

use crate::{
    SyntaxKind::{self, *},
    lines::has_blank_line,
    views::{Choice, Content, Exit, Node, Token},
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
            let is_blank = |gap: &Token<'_>| gap.kind == LINE_BREAK && has_blank_line(gap.text);
            if in_paragraph && child.as_token().is_some_and(is_blank) {
                guards = Guards::default();
            }
            let line = child.into_node().filter(|it| it.kind() != COMMENT_LINE);
            let Some(line) = line.and_then(Content::cast) else { continue };
            let is_guard = matches!(line, Content::Condition(_) | Content::AnyBlock(_));
            if is_guard && in_paragraph {
                guards = Guards::default();
            }
            in_paragraph = !is_guard;
            match line {
                Content::Jump(jump) => {
                    let guards = std::mem::take(&mut guards);
                    let way = Way { kind: EdgeKind::Jump, name: "", guards, line: line.range() };
                    self.note(jump.target(), way);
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

    fn block(&mut self, line: Content<'a>, outer: &Guards) -> Option<()> {
        match line {
            Content::Choice(choice) => self.choice(choice, outer),
            Content::Exit(exit) => self.exit(exit),
            _ => None,
        }
    }

    /// An exit is its location's wherever it stands, so only its own conditions guard it.
    fn exit(&mut self, exit: Exit<'a>) -> Option<()> {
        let line = TextRange::new(exit.range().start(), exit.destination()?.range().end());
        let mut guards = Guards::default();
        exit.content().for_each(|it| self.guard(it, &mut guards));
        let name = exit.direction()?;
        self.note(Some(name), Way { kind: EdgeKind::Exit, name: name.text, guards, line });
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
                    _ => _ = self.block(line, &way.guards),
                }
            }
        }
        self.note(target, way);
        Some(())
    }

    fn guard(&self, line: Content<'a>, guards: &mut Guards) {
        let tests = match line {
            Content::Condition(it) => Vec::from_iter(it.expr()),
            Content::AnyBlock(block) => block.alternatives().filter_map(|it| it.expr()).collect(),
            _ => return,
        };
        let tests: Vec<_> = tests.into_iter().map(|it| self.text[it.range()].trim()).collect();
        match tests[..] {
            [] => {}
            [only] => guards.add(only),
            _ => guards.add(&format!("({})", tests.join(" or "))),
        }
    }
}
