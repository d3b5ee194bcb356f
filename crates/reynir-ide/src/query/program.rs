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

/// A step with two ways to go takes both. It is `in_round` if it is part of what is repeated.
#[derive(Debug)]
pub(super) enum Op {
    /// Stop at this sibling, or pass it.
    Seek {
        in_round: bool,
    },
    /// The next seek passes nothing that is named.
    Anchor,
    /// Undo an anchor, as what it led to is absent. One that starts the row stays.
    Unanchor,
    Test(Test),
    /// Under a quantifier, a failed predicate must spoil the match rather than shorten it.
    Capture {
        capture: u8,
        is_quantified: bool,
    },
    /// Go down to the children. A token has none, and goes to `if_token` if none are needed.
    Enter {
        if_token: Option<usize>,
    },
    /// Go up to the parent. If an anchor ends the row, nothing that is named may be left.
    Leave {
        is_anchored: bool,
    },
    Advance,
    /// Go on, or go to `other`.
    Fork {
        other: usize,
        in_round: bool,
    },
    Jump(usize),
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
        let context = Context { captures: 1 << WHOLE, is_quantified: false, is_repeated: false };
        program.row(vec![Part::Item(root)], context);
        program
    }

    /// Whether one way to match can capture more than another.
    pub(super) fn has_forks(&self) -> bool {
        self.ops.iter().any(|it| matches!(it, Op::Fork { .. }))
    }

    fn push(&mut self, op: Op) -> usize {
        self.ops.push(op);
        self.ops.len() - 1
    }

    fn fork(&mut self, in_round: bool) -> usize {
        self.push(Op::Fork { other: 0, in_round })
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
            // What is absent takes an anchor along. Of two, one stays to tie its neighbours.
            let is_anchored = parts.next_if(|it| matches!(it, Part::Anchor)).is_some();
            if is_anchored {
                self.push(Op::Anchor);
            }
            match bypass {
                None => {}
                Some(bypass) if is_anchored => self.land(bypass),
                Some(bypass) => {
                    let present = self.push(Op::Jump(0));
                    self.land(bypass);
                    self.push(Op::Unanchor);
                    self.land(present);
                }
            }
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
        self.push(Op::Seek { in_round: outer.is_repeated });
        let round = self.ops.len();
        self.shape(item.shape, context);
        self.push(Op::Progress);
        let exit = self.fork(outer.is_repeated);
        self.ops.extend([Op::Anchor, Op::Seek { in_round: true }, Op::Jump(round)]);
        self.land(exit);
    }

    fn shape(&mut self, shape: Shape, context: Context) {
        match shape {
            Shape::One(test, children) => {
                self.ops.extend([Op::Seek { in_round: context.is_repeated }, Op::Test(test)]);
                for capture in (0..=WHOLE).filter(|bit| context.captures >> bit & 1 == 1) {
                    self.push(Op::Capture { capture, is_quantified: context.is_quantified });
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
        let is_anchored = matches!(parts.last(), Some(Part::Anchor));
        let needs_no_child = parts.iter().all(Part::can_be_empty);
        let enter = self.push(Op::Enter { if_token: None });
        self.row(parts, context);
        self.push(Op::Leave { is_anchored });
        self.ops[enter] = Op::Enter { if_token: needs_no_child.then_some(self.ops.len()) };
    }
}

impl Shape {
    fn can_be_empty(&self) -> bool {
        match self {
            Shape::One(..) => false,
            Shape::Row(parts) => parts.iter().all(Part::can_be_empty),
            Shape::Choice(choices) => choices.iter().any(Item::can_be_empty),
        }
    }
}

impl Part {
    fn can_be_empty(&self) -> bool {
        match self {
            Part::Anchor => true,
            Part::Item(item) => item.can_be_empty(),
        }
    }
}

impl Item {
    fn can_be_empty(&self) -> bool {
        self.is_optional || self.shape.can_be_empty()
    }
}
