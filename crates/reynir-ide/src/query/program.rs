//! A pattern as steps over a tree.

use super::syntax::{Item, Shape, Tables, Test, WHOLE};

#[derive(Debug)]
pub(super) struct Program {
    pub(super) ops: Vec<Op>,
    /// For each step, whether it is inside what a `*` or `+` repeats.
    pub(super) is_repeated: Vec<bool>,
    pub(super) tables: Tables,
}

/// A step with two ways to go takes both.
#[derive(Debug)]
pub(super) enum Op {
    /// Stop at this sibling, or pass it.
    Seek,
    /// The next seek passes nothing that is named.
    Anchor,
    /// Undo an anchor, as what it led to is absent. One that starts the row stays.
    Unanchor,
    Test(Test),
    /// Fails if a predicate does not allow the text.
    Capture(u8),
    /// Goes on even then: a failed predicate must spoil the match rather than shorten it.
    QuantifiedCapture(u8),
    /// Go down to the children. A token has none, and fails.
    Enter,
    /// Go to this step if at a token.
    JumpIfToken(usize),
    /// Go up to the parent. After an anchor, nothing that is named may be left in the row.
    Leave,
    /// The same, where the pattern's row ends with an anchor.
    LeaveAnchored,
    Advance,
    /// Go on, or go to this step.
    Fork(usize),
    Jump(usize),
    /// Fails if the round took nothing, so that every loop ends.
    Progress,
}

/// What an item inherits from those around it.
#[derive(Clone, Copy)]
struct Context {
    captures: u64,
    is_quantified: bool,
}

impl Program {
    pub(super) fn new(root: Item, tables: Tables) -> Program {
        let mut program = Program { ops: Vec::new(), is_repeated: Vec::new(), tables };
        program.row(vec![root], Context { captures: 1 << WHOLE, is_quantified: false });
        program
    }

    /// Whether one way to match can capture more than another.
    pub(super) fn has_forks(&self) -> bool {
        self.ops.iter().any(|it| matches!(it, Op::Fork(_)))
    }

    /// `None` for [`WHOLE`].
    pub(super) fn capture_name(&self, capture: u8) -> Option<&str> {
        self.tables.captures.get(usize::from(capture)).map(String::as_str)
    }

    fn push(&mut self, op: Op) -> usize {
        self.ops.push(op);
        self.is_repeated.push(false);
        self.ops.len() - 1
    }

    /// Points a fork or jump at the next step.
    fn land(&mut self, from: usize) {
        let next = self.ops.len();
        if let Op::Fork(to) | Op::Jump(to) | Op::JumpIfToken(to) = &mut self.ops[from] {
            *to = next;
        }
    }

    fn row(&mut self, items: Vec<Item>, context: Context) {
        let mut items = items.into_iter().peekable();
        while let Some(item) = items.next() {
            let is_optional = item.is_optional || item.is_repeated && item.can_be_empty();
            let bypass = is_optional.then(|| self.push(Op::Fork(0)));
            self.item(item, context);
            let Some(bypass) = bypass else { continue };
            // What is absent takes an anchor along. Of two, one stays to tie its neighbours.
            if items.next_if(Item::is_anchor).is_some() {
                self.push(Op::Anchor);
                self.land(bypass);
            } else {
                let present = self.push(Op::Jump(0));
                self.land(bypass);
                self.push(Op::Unanchor);
                self.land(present);
            }
        }
    }

    fn item(&mut self, item: Item, outer: Context) {
        let context = Context {
            captures: outer.captures | item.captures,
            is_quantified: outer.is_quantified || item.is_optional || item.is_repeated,
        };
        if !item.is_repeated {
            return self.shape(item.shape, context);
        }
        let round = self.push(Op::Seek) + 1;
        self.shape(item.shape, context);
        self.push(Op::Progress);
        let exit = self.push(Op::Fork(0));
        self.push(Op::Anchor);
        self.push(Op::Seek);
        self.push(Op::Jump(round));
        self.land(exit);
        // Whether to go on is decided between the rounds.
        self.is_repeated[round..].fill(true);
        self.is_repeated[exit] = false;
    }

    fn shape(&mut self, shape: Shape, context: Context) {
        match shape {
            Shape::Anchor => _ = self.push(Op::Anchor),
            Shape::One(test, children) => {
                self.push(Op::Seek);
                self.push(Op::Test(test));
                let capture =
                    if context.is_quantified { Op::QuantifiedCapture } else { Op::Capture };
                for bit in (0..=WHOLE).filter(|bit| context.captures >> bit & 1 == 1) {
                    self.push(capture(bit));
                }
                self.children(children, Context { captures: 0, ..context });
                self.push(Op::Advance);
            }
            Shape::Row(items) => self.row(items, context),
            Shape::Choice(choices) => self.choice(choices, context),
        }
    }

    fn choice(&mut self, mut choices: Vec<Item>, context: Context) {
        let last = choices.split_off(choices.len() - 1);
        let mut exits = Vec::new();
        for choice in choices {
            let next_choice = self.push(Op::Fork(0));
            self.row(vec![choice], context);
            exits.push(self.push(Op::Jump(0)));
            self.land(next_choice);
        }
        self.row(last, context);
        exits.into_iter().for_each(|jump| self.land(jump));
    }

    fn children(&mut self, items: Vec<Item>, context: Context) {
        let Some(last) = items.last() else { return };
        let leave = if last.is_anchor() { Op::LeaveAnchored } else { Op::Leave };
        let needs_no_child = items.iter().all(Item::can_be_empty);
        let bypass = needs_no_child.then(|| self.push(Op::JumpIfToken(0)));
        self.push(Op::Enter);
        self.row(items, context);
        self.push(leave);
        if let Some(bypass) = bypass {
            self.land(bypass);
        }
    }
}
