//! The white space of a text, as its grammar describes it.

use reynir_core::{
    layout::{Bracket, Gap, Indent, Layout, Role, Spacing},
    syntax::RawKind,
};

use super::{Element, Loaded, Node, Token, paths::code_range};
use crate::program::{
    base_kind,
    description::{Arrangement, Path, Side},
};

const DEFAULT_WIDTH: usize = 4;

impl Loaded {
    /// What the last statement says that is about a token as a bracket.
    fn bracketing(&self, token: RawKind, parent: RawKind) -> Option<Arrangement> {
        use Arrangement::{Body, Close, Middle, Open};
        let rules = self.description.layout.iter();
        let mut rules = rules.filter(|it| matches!(it.1, Open | Body | Middle | Close));
        let stated = rules.rfind(|it| it.0.fits_kinds(token, parent)).map(|it| it.1);
        stated.or_else(|| match self.kinds.fixed_text(token)? {
            "(" | "[" | "{" => Some(Open),
            ")" | "]" | "}" => Some(Close),
            _ => None,
        })
    }

    fn usual_spacing(&self, gap: &Gap<'_>) -> Spacing {
        match [gap.left, gap.right].map(|it| self.kinds.fixed_text(it.kind).unwrap_or("")) {
            ["(" | "[" | ".", _] | [_, ")" | "]" | "." | "," | ";"] | ["{", "}"] => Spacing::Tight,
            _ => Spacing::Space,
        }
    }
}

impl Layout for Loaded {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        let stated = self.description.layout.iter().rev().find_map(|(path, arrangement)| {
            let (spacing, side) = match *arrangement {
                Arrangement::Tight(sides) => (Spacing::Tight, sides),
                Arrangement::Space(sides) => (Spacing::Space, sides),
                Arrangement::Aligned => (Spacing::Aligned, Side::Before),
                _ => return None,
            };
            let fits = side != Side::After
                && borders(path, gap.right, gap.opened.iter().rev(), gap)
                || side != Side::Before && borders(path, gap.left, gap.closed.iter(), gap);
            fits.then_some(spacing)
        });
        let would_merge = || {
            let joined = [gap.left.text, gap.right.text].concat();
            self.token_length(gap.left.kind, &joined) != Some(gap.left.text.len())
        };
        match stated.unwrap_or_else(|| self.usual_spacing(gap)) {
            Spacing::Tight if !gap.text.is_empty() && would_merge() => Spacing::Space,
            Spacing::Aligned if gap.text.is_empty() => Spacing::Space,
            spacing => spacing,
        }
    }

    fn bracket(&self, token: RawKind, parent: RawKind) -> Option<Bracket> {
        self.bracketing(token, parent).map(|it| match it {
            Arrangement::Middle => Bracket::Middle,
            Arrangement::Close => Bracket::Close,
            _ => Bracket::Open,
        })
    }

    fn opens_body(&self, gap: &Gap<'_>) -> bool {
        self.bracketing(gap.right.kind, gap.parents().1) == Some(Arrangement::Body)
    }

    fn role(&self, node: Node<'_>, ancestors: &[Node<'_>]) -> Role {
        let stated = self.description.layout.iter().rev().find_map(|(path, arrangement)| {
            let role = match arrangement {
                Arrangement::List => Role::List,
                Arrangement::Verbatim => Role::Verbatim,
                _ => return None,
            };
            path.fits(Element::Node(node), ancestors).then_some(role)
        });
        stated.unwrap_or(Role::Plain)
    }

    fn indent_width(&self) -> usize {
        self.description.width.unwrap_or(DEFAULT_WIDTH)
    }

    fn indent(&self, gap: &Gap<'_>) -> Indent {
        // A node takes in the comments after it, which are about the next item all the same.
        let is_past = |it: &Node<'_>| code_range(*it).end() <= gap.right.start;
        match self.kinds.indentation {
            Some(_) => Indent::AsWritten,
            None if gap.enclosing.last().is_some_and(is_past) => Indent::Item,
            None => Indent::Auto,
        }
    }

    fn is_white_space(&self, token: RawKind) -> bool {
        self.description.breaks.contains(base_kind(token))
    }
}

/// Whether `path` ends with a token beside `gap`, or with one of the `nodes` that start or end with it.
fn borders<'a, I>(path: &Path, token: Token<'a>, mut nodes: I, gap: &Gap<'a>) -> bool
where
    I: Iterator<Item = &'a Node<'a>> + Clone,
{
    let mut last = Element::Token(token);
    while !path.fits_in(last, nodes.clone().chain(gap.enclosing.iter().rev()).copied()) {
        let Some(&node) = nodes.next() else { return false };
        last = Element::Node(node);
    }
    true
}
