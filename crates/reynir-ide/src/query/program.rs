//! A pattern as steps over a tree.

use super::{
    kinds::WrittenKind,
    predicate::Predicate,
    syntax::{Item, Part, Pattern, Shape, Test, WHOLE},
};

#[derive(Debug)]
pub(super) struct Program {
    pub(super) ops: Vec<Op>,
    pub(super) kinds: Vec<WrittenKind>,
    pub(super) captures: Vec<String>,
    pub(super) predicates: Vec<Predicate<u64>>,
}

/// A step that is `greedy` takes the first way that leads to a match; any other takes both.
#[derive(Debug)]
pub(super) enum Op {
    /// Stop at this sibling, or pass it.
    Seek {
        greedy: bool,
    },
    /// The next seek passes nothing that is named.
    Anchor,
    Test(Test),
    /// Under a quantifier, a failed predicate must spoil the match rather than shorten it.
    Capture {
        set: u64,
        is_quantified: bool,
    },
    Enter,
    /// Go up to the parent. After an anchor, nothing that is named may be left.
    Leave,
    Advance,
    /// Go on, or go to `other`.
    Fork {
        other: usize,
        greedy: bool,
    },
    Jump(usize),
    /// A round starts of the repetition whose first round starts at the step `repetition`.
    Round {
        repetition: usize,
    },
    /// Fails if the round took nothing, so that every loop ends.
    Progress,
}

/// What an item inherits from those around it.
#[derive(Clone, Copy)]
struct Context {
    captures: u64,
    is_quantified: bool,
    is_repeated: bool,
}

impl Program {
    pub(super) fn new(Pattern { root, kinds, captures, predicates }: Pattern) -> Program {
        let mut program = Program { ops: Vec::new(), kinds, captures, predicates };
        let context = Context { captures: WHOLE, is_quantified: false, is_repeated: false };
        program.row(vec![Part::Item(root)], context);
        program
    }

    fn push(&mut self, op: Op) -> usize {
        self.ops.push(op);
        self.ops.len() - 1
    }

    fn fork(&mut self, greedy: bool) -> usize {
        self.push(Op::Fork { other: 0, greedy })
    }

    /// Points a fork or jump at the next step.
    fn land(&mut self, from: usize) {
        let next = self.ops.len();
        if let Op::Fork { other: target, .. } | Op::Jump(target) = &mut self.ops[from] {
            *target = next;
        }
    }

    fn row(&mut self, parts: Vec<Part>, context: Context) {
        let mut parts = parts.into_iter().peekable();
        while let Some(part) = parts.next() {
            let Part::Item(item) = part else {
                self.push(Op::Anchor);
                continue;
            };
            let is_optional = item.is_optional || item.is_repeated && item.shape.can_be_empty();
            let bypass = is_optional.then(|| self.fork(context.is_repeated));
            self.item(item, context);
            // What is absent takes the anchor after it along.
            if parts.next_if(|it| matches!(it, Part::Anchor)).is_some() {
                self.push(Op::Anchor);
            }
            bypass.into_iter().for_each(|fork| self.land(fork));
        }
    }

    fn item(&mut self, item: Item, outer: Context) {
        let context = Context {
            captures: outer.captures | item.captures,
            is_quantified: outer.is_quantified || item.is_optional || item.is_repeated,
            is_repeated: outer.is_repeated || item.is_repeated,
        };
        if !item.is_repeated {
            return self.shape(item.shape, context);
        }
        self.push(Op::Seek { greedy: outer.is_repeated });
        let repetition = self.ops.len();
        self.push(Op::Round { repetition });
        self.shape(item.shape, context);
        self.push(Op::Progress);
        let exit = self.fork(true);
        self.ops.extend([Op::Anchor, Op::Seek { greedy: true }]);
        self.ops.extend([Op::Round { repetition }, Op::Jump(repetition + 1)]);
        self.land(exit);
    }

    fn shape(&mut self, shape: Shape, context: Context) {
        match shape {
            Shape::One(test, children) => {
                self.ops.extend([Op::Seek { greedy: context.is_repeated }, Op::Test(test)]);
                if context.captures != 0 {
                    let Context { captures: set, is_quantified, .. } = context;
                    self.push(Op::Capture { set, is_quantified });
                }
                if !children.is_empty() {
                    self.children(children, Context { captures: 0, ..context });
                }
                self.push(Op::Advance);
            }
            Shape::Row(parts) => self.row(parts, context),
            Shape::Choice(choices) => {
                let (mut exits, mut choices) = (Vec::new(), choices.into_iter().peekable());
                while let Some(choice) = choices.next() {
                    let next = choices.peek().map(|_| self.fork(context.is_repeated));
                    self.row(vec![Part::Item(choice)], context);
                    exits.push(self.push(Op::Jump(0)));
                    next.into_iter().for_each(|fork| self.land(fork));
                }
                exits.into_iter().for_each(|jump| self.land(jump));
            }
        }
    }

    fn children(&mut self, parts: Vec<Part>, context: Context) {
        self.push(Op::Enter);
        self.row(parts, context);
        self.push(Op::Leave);
    }
}

impl Shape {
    fn can_be_empty(&self) -> bool {
        let is_empty = |item: &Item| item.is_optional || item.shape.can_be_empty();
        match self {
            Shape::One(..) => false,
            Shape::Row(parts) => parts.iter().all(|part| match part {
                Part::Anchor => true,
                Part::Item(item) => is_empty(item),
            }),
            Shape::Choice(choices) => choices.iter().any(is_empty),
        }
    }
}
