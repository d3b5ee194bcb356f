//! Definitions to a flat list of shapes, with every name resolved.

use std::collections::{HashMap, hash_map::Entry};

use reynir_core::{
    Diagnostic, TextRange,
    engine::excerpt,
    syntax::{self, Class, RawKind},
};

use super::tokens::{self, Pattern};
use crate::{
    SyntaxKind::{self, *},
    codes,
    program::{FIRST_TOKEN, RuleId},
};

type Node<'a> = syntax::Node<'a, SyntaxKind>;
type Token<'a> = syntax::Token<'a, SyntaxKind>;

// These keep every kind and every list of expected kinds within the bits that a `RawKind` has for it.
const MAX_DEFINITIONS: usize = 4000;
const MAX_NAME_USES: usize = 12_000;

#[cfg(feature = "tools")]
pub(crate) const METHODS: [&str; 8] =
    ["or_not", "repeated", "sep_by", "delim_by", "skip", "unskip", "labelled", "break_at"];

pub(crate) enum Shape {
    /// Stands in for what has been reported as wrong.
    Broken,
    Token(RawKind),
    Alias(RuleId),
    Optional(RuleId),
    Labelled(RawKind, RuleId),
    Group(RawKind, RuleId),
    Sequence(Vec<RuleId>),
    Choice(Vec<RuleId>),
    Repeated(RuleId),
    Separated {
        item: RuleId,
        separator: RuleId,
    },
    Fold {
        group: Option<RawKind>,
        first: RuleId,
        rest: RuleId,
    },
    Skip {
        inner: RuleId,
        token: RawKind,
        is_skipped: bool,
    },
    BreakAt {
        inner: RuleId,
        stop: RuleId,
    },
}

#[derive(Default)]
pub(crate) struct Source {
    pub(crate) kinds: Vec<(String, Class)>,
    pub(crate) patterns: Vec<Pattern>,
    /// The tokens that are defined as `indent()` and `dedent()`, and where.
    pub(crate) indentation: [Option<(RawKind, TextRange)>; 2],
    /// The definitions come first, in the order of their kinds.
    pub(crate) shapes: Vec<Shape>,
    /// Where each definition's name is.
    pub(crate) places: Vec<TextRange>,
    /// Each `+` and `|`, with where its operands are.
    pub(crate) operands: Vec<(RuleId, Vec<TextRange>)>,
    /// The root's kind, its body inside the outermost skips, and those.
    pub(crate) root: Option<(RawKind, RuleId, Vec<RawKind>)>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

struct Lowering<'a> {
    source: Source,
    names: HashMap<&'a str, RuleId>,
}

pub(crate) fn kind_of(definition: RuleId) -> RawKind {
    RawKind(FIRST_TOKEN + definition as u16)
}

pub(crate) fn lower(root: Node<'_>) -> Result<Source, Vec<Diagnostic>> {
    let named = root.nodes().filter_map(|node| Some((node, node.token(IDENTIFIER)?)));
    let mut definitions: Vec<_> = named.take(MAX_DEFINITIONS + 1).collect();
    let excess = definitions.get(MAX_DEFINITIONS).map(|(_, name)| *name);
    let mut uses = root.leaves().filter(|token| token.kind == IDENTIFIER);
    if let Some(name) = excess.or_else(|| uses.nth(MAX_NAME_USES)) {
        let message = format!(
            "a grammar has at most {MAX_DEFINITIONS} definitions and {MAX_NAME_USES} names in all"
        );
        return Err(vec![Diagnostic::new(codes::TOO_LARGE, name.range(), message)]);
    }
    definitions.sort_by_key(|(node, _)| node.kind() == PARSER_DEF);

    let mut lowering = Lowering { source: Source::default(), names: HashMap::new() };
    let fixed = [
        ("EOF", Class::Token),
        ("ERROR", Class::Node),
        ("MISSING", Class::Node),
        ("error", Class::Token),
        ("BYTE_ORDER_MARK", Class::Trivia),
    ];
    lowering.source.kinds.extend(fixed.map(|(name, class)| (name.to_owned(), class)));
    definitions.iter().for_each(|&(node, name)| lowering.declare(node, name));
    for (id, &(node, name)) in definitions.iter().enumerate() {
        if let Some(body) = node.nodes().next().filter(|_| node.kind() == PARSER_DEF) {
            lowering.source.shapes[id] = lowering.parser(kind_of(id), name, body);
        }
    }
    lowering.find_root();
    Ok(lowering.source)
}

impl<'a> Lowering<'a> {
    fn declare(&mut self, node: Node<'a>, name: Token<'a>) {
        let source = &mut self.source;
        let id = source.shapes.len();
        match self.names.entry(name.text) {
            Entry::Vacant(entry) => _ = entry.insert(id),
            Entry::Occupied(entry) => {
                let mut places = [source.places[*entry.get()], name.range()];
                places.sort_by_key(|it| it.start());
                let message = format!("`{}` is defined twice", excerpt(name.text));
                let error = Diagnostic::new(codes::DUPLICATE, places[1], message)
                    .with_help("Tokens, keywords and parsers share one set of names.");
                source.diagnostics.push(error.with_related(places[0], "first defined here"));
            }
        }
        let class = match node.kind() {
            KEYWORD_DEF => Class::Keyword,
            TOKEN_DEF => Class::Token,
            _ => Class::Node,
        };
        if class == Class::Node {
            source.shapes.push(Shape::Broken);
        } else {
            source.shapes.push(Shape::Token(kind_of(id)));
            tokens::define(source, node, kind_of(id), name.text);
        }
        source.kinds.push((name.text.to_owned(), class));
        source.places.push(name.range());
    }

    fn parser(&mut self, kind: RawKind, name: Token<'a>, body: Node<'a>) -> Shape {
        match body.kind() {
            _ if name.text.starts_with('_') => Shape::Alias(self.expression(body)),
            FOLD_EXPR => match self.operands(body)[..] {
                [first, rest] => Shape::Fold { group: Some(kind), first, rest },
                _ => Shape::Broken,
            },
            _ => Shape::Group(kind, self.expression(body)),
        }
    }

    fn operands(&mut self, node: Node<'a>) -> Vec<RuleId> {
        node.nodes().map(|it| self.expression(it)).collect()
    }

    fn expression(&mut self, node: Node<'a>) -> RuleId {
        let shape = match (node.kind(), node.token(IDENTIFIER), node.nodes().next()) {
            (NAME_REF, Some(name), _) => return self.resolve(name),
            (PAREN_EXPR, _, Some(inner)) => return self.expression(inner),
            (CHAIN_EXPR, _, Some(receiver)) => {
                let receiver = self.expression(receiver);
                return node
                    .nodes()
                    .skip(1)
                    .fold(receiver, |receiver, call| self.call(receiver, call));
            }
            (LITERAL, ..) => self.reject(
                codes::MISUSE,
                node.range(),
                "a parser holds only names".into(),
                "Define a `token` for this text.",
            ),
            (SEQUENCE_EXPR, ..) => Shape::Sequence(self.operands(node)),
            (CHOICE_EXPR, ..) => Shape::Choice(self.operands(node)),
            _ => self.reject(
                codes::MISUSE,
                node.token(FOLD_KW).map_or(node.range(), |it| it.range()),
                "`fold` must be the whole body of a parser whose name has no leading `_`".into(),
                "Make it a parser of its own. The group that it makes takes that name.",
            ),
        };
        let id = self.add(shape);
        self.source.operands.push((id, node.nodes().map(Node::range).collect()));
        id
    }

    fn resolve(&mut self, name: Token<'a>) -> RuleId {
        let (problem, help) = match self.names.get(name.text) {
            Some(&id)
                if self.token_of(id).is_none() || self.source.places[id].start() < name.start =>
            {
                return id;
            }
            Some(_) => (
                "is used before its definition",
                "Define tokens and keywords above the parsers that use them.",
            ),
            None => ("is not defined", "Define it with `token`, `keyword` or `parser`."),
        };
        let message = format!("`{}` {problem}", excerpt(name.text));
        let shape = self.reject(codes::UNKNOWN_NAME, name.range(), message, help);
        self.add(shape)
    }

    fn token_of(&self, id: RuleId) -> Option<RawKind> {
        if let Shape::Token(kind) = self.source.shapes[id] { Some(kind) } else { None }
    }

    fn call(&mut self, inner: RuleId, call: Node<'a>) -> RuleId {
        const HELP: &str = "The methods are or_not(), repeated(), sep_by(p), delim_by(p, q), \
            skip(token), unskip(token), labelled(name) and break_at(p).";
        let Some(method) = call.token(IDENTIFIER) else { return inner };
        let arguments: Vec<_> = call.nodes().collect();
        let name = arguments
            .first()
            .filter(|it| it.kind() == NAME_REF)
            .and_then(|it| it.token(IDENTIFIER));
        let is_parser = |name: Token<'_>| {
            self.names.get(name.text).is_some_and(|&id| self.token_of(id).is_none())
        };
        let shape = match (method.text, &arguments[..], name) {
            ("or_not", [], _) => Shape::Optional(inner),
            ("repeated", [], _) => Shape::Repeated(inner),
            ("sep_by", &[separator], _) => {
                Shape::Separated { item: inner, separator: self.expression(separator) }
            }
            ("delim_by", &[open, close], _) => {
                Shape::Sequence(vec![self.expression(open), inner, self.expression(close)])
            }
            ("break_at", &[stop], _) => Shape::BreakAt { inner, stop: self.expression(stop) },
            ("labelled", [_], Some(label)) => {
                self.source.kinds.push((label.text.to_owned(), Class::Node));
                Shape::Labelled(RawKind(self.source.kinds.len() as u16 - 1), inner)
            }
            ("skip" | "unskip", [_], Some(name)) if !is_parser(name) => {
                let (id, is_skipped) = (self.resolve(name), method.text == "skip");
                self.token_of(id).map_or(Shape::Alias(inner), |token| Shape::Skip {
                    inner,
                    token,
                    is_skipped,
                })
            }
            (other, ..) => {
                let takes = match other {
                    "or_not" | "repeated" => "takes no arguments",
                    "sep_by" | "break_at" => "takes one parser",
                    "delim_by" => "takes two parsers",
                    "labelled" => "takes one name",
                    "skip" | "unskip" => "takes the name of one token",
                    _ => "is not a method",
                };
                self.reject(
                    codes::MISUSE,
                    method.range(),
                    format!("`{}` {takes}", excerpt(other)),
                    HELP,
                )
            }
        };
        self.add(shape)
    }

    fn find_root(&mut self) {
        let id = self.names.get("root").copied();
        let mut body = match id.map(|id| &self.source.shapes[id]) {
            Some(&Shape::Group(_, body)) => body,
            Some(&Shape::Fold { first, rest, .. }) => {
                self.add(Shape::Fold { group: None, first, rest })
            }
            _ => {
                let range = id.map_or(TextRange::default(), |id| self.source.places[id]);
                let help = "Parsing starts there. Add `parser root = …;`.";
                self.reject(
                    codes::NO_ROOT,
                    range,
                    "the grammar has no parser named `root`".into(),
                    help,
                );
                return;
            }
        };
        let mut skips = Vec::new();
        while let Shape::Skip { inner, token, is_skipped: true } = self.source.shapes[body] {
            skips.push(token);
            body = inner;
        }
        self.source.root = id.map(|id| (kind_of(id), body, skips));
    }

    fn add(&mut self, shape: Shape) -> RuleId {
        self.source.shapes.push(shape);
        self.source.shapes.len() - 1
    }

    fn reject(
        &mut self,
        code: reynir_core::Code,
        range: TextRange,
        message: String,
        help: &'static str,
    ) -> Shape {
        self.source.diagnostics.push(Diagnostic::new(code, range, message).with_help(help));
        Shape::Broken
    }
}
