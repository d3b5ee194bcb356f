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
    names::Node,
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
        let is_guard = |line: Node<'_>| matches!(line.kind(), CONDITION | ANY_BLOCK);
        let (mut guards, mut in_paragraph) = (Guards::default(), false);
        for child in group.children() {
            let line = match child {
                NodeOrToken::Node(line) if line.kind() != COMMENT_LINE => line,
                NodeOrToken::Token(gap)
                    if in_paragraph && gap.kind == LINE_BREAK && has_blank_line(gap.text) =>
                {
                    guards = Guards::default();
                    continue;
                }
                _ => continue,
            };
            if std::mem::replace(&mut in_paragraph, !is_guard(line)) && is_guard(line) {
                guards = Guards::default();
            }
            match line.kind() {
                JUMP => {
                    let guards = std::mem::take(&mut guards);
                    let way = Way { kind: EdgeKind::Jump, name: "", guards, line: line.range() };
                    self.note(line, way);
                }
                CHOICE | EXIT => {
                    guards = Guards::default();
                    self.block(line, &guards);
                }
                _ => self.guard(line, &mut guards),
            }
        }
    }

    fn note(&mut self, arrow: Node<'a>, way: Way<'a>) {
        self.ways.extend(arrow.token(IDENTIFIER).map(|name| (name.start, way)));
    }

    fn block(&mut self, block: Node<'a>, outer: &Guards) {
        let Some(text) = block.token(TEXT) else { return };
        let line = TextRange::new(block.range().start(), text.range().end());
        if block.kind() == CHOICE {
            let guards = outer.clone();
            return self
                .choice(block, &Way { kind: EdgeKind::Choice, name: text.text, guards, line });
        }
        // An exit is its location's wherever it stands, and `? any:` does not guard it.
        let mut guards = Guards::default();
        block
            .nodes()
            .filter(|it| it.kind() == CONDITION)
            .for_each(|it| self.guard(it, &mut guards));
        let name = block.token(IDENTIFIER).map_or("", |it| it.text);
        self.note(block, Way { kind: EdgeKind::Exit, name, guards, line });
    }

    /// A choice has a branch for each jump, which ends there unless it is the last. The conditions
    /// of a branch guard all of it.
    fn choice(&mut self, choice: Node<'a>, way: &Way<'a>) {
        let lines: Vec<_> = choice.nodes().collect();
        let last_jump = lines.iter().rfind(|it| it.kind() == JUMP).map(|it| it.range());
        for branch in lines.split_inclusive(|it| it.kind() == JUMP && Some(it.range()) != last_jump)
        {
            let mut way = way.clone();
            branch.iter().for_each(|&line| self.guard(line, &mut way.guards));
            for &line in branch {
                match line.kind() {
                    JUMP | CHOICE_TARGET => self.note(line, way.clone()),
                    CHOICE | EXIT => self.block(line, &way.guards),
                    _ => {}
                }
            }
        }
    }

    fn guard(&self, line: Node<'a>, guards: &mut Guards) {
        let test = |line: Node<'a>| Some(self.text[line.nodes().next()?.range()].trim());
        match line.kind() {
            CONDITION => test(line).into_iter().for_each(|it| guards.add(it)),
            ANY_BLOCK => {
                let alternatives = line.nodes().filter(|it| it.kind() == ALTERNATIVE);
                match alternatives.filter_map(test).collect::<Vec<_>>().as_slice() {
                    [] => {}
                    [only] => guards.add(only),
                    several => guards.add(&format!("({})", several.join(" or "))),
                }
            }
            _ => {}
        }
    }
}
