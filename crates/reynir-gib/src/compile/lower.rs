//! A grammar file's definitions to shapes.

use std::collections::HashMap;

use reynir_core::{
    Code, Diagnostic, TextRange,
    syntax::{Class, RawKind},
    wording::excerpt,
};

use super::{
    ir::{Ir, Shape},
    tokens, words,
};
use crate::{
    SyntaxKind, codes,
    program::{RuleId, kind_of},
    views::{Call, Definition, Expr, SourceFile, Token},
};

// These keep every kind and every list of expected kinds within the bits that a `RawKind` has for it.
const MAX_DEFINITIONS: usize = 4000;
const MAX_NAME_USES: usize = 12_000;

/// The kinds below `FIRST_TOKEN`.
const FIXED_KINDS: [(&str, Class); 5] = [
    ("EOF", Class::Token),
    ("ERROR", Class::Node),
    ("MISSING", Class::Node),
    ("error", Class::Token),
    ("BYTE_ORDER_MARK", Class::Trivia),
];

#[derive(Default)]
struct Lowering<'a> {
    ir: Ir,
    names: HashMap<&'a str, RuleId>,
    errors: Vec<Diagnostic>,
}

pub(super) fn check_size(file: SourceFile<'_>) -> Result<(), Vec<Diagnostic>> {
    let mut uses = file.syntax().leaves().filter(|token| token.kind == SyntaxKind::IDENTIFIER);
    let excess = file.definitions().nth(MAX_DEFINITIONS).and_then(Definition::name);
    let Some(name) = excess.or_else(|| uses.nth(MAX_NAME_USES)) else { return Ok(()) };
    let message = format!(
        "a grammar has at most {MAX_DEFINITIONS} definitions and {MAX_NAME_USES} names in all"
    );
    Err(vec![Diagnostic::new(codes::TOO_LARGE, name.range(), message)])
}

pub(super) fn lower(file: SourceFile<'_>) -> (Ir, Vec<Diagnostic>) {
    let mut definitions: Vec<_> = file.definitions().collect();
    definitions.sort_by_key(|it| matches!(it, Definition::ParserDef(_)));

    let mut lowering = Lowering::default();
    lowering.ir.kinds.extend(FIXED_KINDS.map(|(name, class)| (name.to_owned(), class)));
    for &definition in &definitions {
        lowering.declare(definition);
    }
    for (id, definition) in definitions.iter().enumerate() {
        if let Definition::ParserDef(parser) = definition {
            lowering.ir.shapes[id] = lowering.parser(id, parser.body());
        }
    }
    lowering.ir.indentation = tokens::indentation(&definitions, &mut lowering.errors);
    lowering.find_root();
    (lowering.ir, lowering.errors)
}

impl<'a> Lowering<'a> {
    /// A parser is `Broken` until every name is known.
    fn declare(&mut self, definition: Definition<'a>) {
        let Some(name) = definition.name() else { return };
        let id = self.ir.shapes.len();
        let earlier = *self.names.entry(name.text).or_insert(id);
        if earlier != id {
            let mut ranges = [self.ir.name_ranges[earlier], name.range()];
            ranges.sort_by_key(|it| it.start());
            let message = format!("`{}` is defined twice", excerpt(name.text));
            let error = Diagnostic::new(codes::DUPLICATE, ranges[1], message)
                .with_help("Tokens, keywords and parsers share one set of names.");
            self.errors.push(error.with_related(ranges[0], "first defined here"));
        }
        let (class, shape) = match definition {
            Definition::KeywordDef(_) => (Class::Keyword, Shape::Token(kind_of(id))),
            Definition::TokenDef(_) => (Class::Token, Shape::Token(kind_of(id))),
            Definition::ParserDef(_) => (Class::Node, Shape::Broken),
        };
        self.add(shape);
        self.ir.patterns.extend(tokens::pattern(definition, kind_of(id), &mut self.errors));
        self.ir.kinds.push((name.text.to_owned(), class));
        self.ir.name_ranges.push(name.range());
    }

    fn parser(&mut self, id: RuleId, body: Option<Expr<'a>>) -> Shape {
        match body {
            _ if self.ir.name(id).starts_with('_') => Shape::Alias(self.expression(body)),
            Some(Expr::FoldExpr(fold)) => {
                let first = self.expression(fold.first());
                Shape::Fold { group: Some(kind_of(id)), first, rest: self.expression(fold.rest()) }
            }
            _ => Shape::Group(kind_of(id), self.expression(body)),
        }
    }

    fn expression(&mut self, expression: impl Into<Option<Expr<'a>>>) -> RuleId {
        match expression.into() {
            Some(Expr::NameRef(it)) => self.resolve(it.name()),
            Some(Expr::ParenExpr(it)) => self.expression(it.inner()),
            Some(Expr::SequenceExpr(it)) => self.operator(Shape::Sequence, it.parts().collect()),
            Some(Expr::ChoiceExpr(it)) => self.operator(Shape::Choice, it.alternatives().collect()),
            Some(Expr::ChainExpr(chain)) => {
                let receiver = self.expression(chain.receiver());
                chain.calls().fold(receiver, |receiver, call| self.call(receiver, call))
            }
            Some(Expr::FoldExpr(fold)) => self.reject(
                codes::MISUSE,
                fold.syntax().token(SyntaxKind::FOLD_KW).map_or(fold.range(), |it| it.range()),
                "`fold` must be the whole body of a parser whose name has no leading `_`",
                "Make it a parser of its own. The group that it makes takes that name.",
            ),
            // Either is a syntax error.
            Some(Expr::Literal(_)) | None => self.add(Shape::Broken),
        }
    }

    fn operator(&mut self, shape: fn(Vec<RuleId>) -> Shape, operands: Vec<Expr<'a>>) -> RuleId {
        let parts = operands.iter().map(|&it| self.expression(it)).collect();
        let id = self.add(shape(parts));
        self.ir.operands.push((id, operands.into_iter().map(Expr::range).collect()));
        id
    }

    fn resolve(&mut self, name: Option<Token<'a>>) -> RuleId {
        let Some(name) = name else { return self.add(Shape::Broken) };
        let (problem, help) = match self.names.get(name.text) {
            Some(&id) if self.is_parser(id) || self.ir.name_ranges[id].start() < name.start => {
                return id;
            }
            Some(_) => (
                "is used before its definition",
                "Define tokens and keywords above the parsers that use them.",
            ),
            None => ("is not defined", "Define it with `token`, `keyword` or `parser`."),
        };
        let message = format!("`{}` {problem}", excerpt(name.text));
        self.reject(codes::UNKNOWN_NAME, name.range(), &message, help)
    }

    fn is_parser(&self, definition: RuleId) -> bool {
        !matches!(self.ir.shapes[definition], Shape::Token(_))
    }

    fn call(&mut self, inner: RuleId, call: Call<'a>) -> RuleId {
        const HELP: &str = "The methods are or_not(), repeated(), sep_by(p), delim_by(p, q), \
            skip(token), unskip(token), labelled(name) and break_at(p).";
        let Some(method) = call.name() else { return inner };
        let arguments: Vec<_> = call.arguments().collect();
        let only_name = if let [Expr::NameRef(it)] = arguments[..] { it.name() } else { None };
        let is_parser = |name| self.names.get(name).is_some_and(|&id| self.is_parser(id));
        let shape = match (method.text, &arguments[..], only_name) {
            ("or_not", [], _) => Shape::Optional(inner),
            ("repeated", [], _) => Shape::Repeated(inner),
            ("sep_by", &[separator], _) => {
                Shape::Separated { item: inner, separator: self.expression(separator) }
            }
            ("delim_by", &[open, close], _) => {
                Shape::Sequence(vec![self.expression(open), inner, self.expression(close)])
            }
            ("break_at", &[stop], _) => Shape::BreakAt { inner, stop: self.expression(stop) },
            ("labelled", _, Some(label)) => {
                self.ir.kinds.push((label.text.to_owned(), Class::Node));
                Shape::Labelled(RawKind(self.ir.kinds.len() as u16 - 1), inner)
            }
            ("skip" | "unskip", _, Some(name)) if !is_parser(name.text) => {
                let id = self.resolve(only_name);
                let Shape::Token(token) = self.ir.shapes[id] else { return inner };
                Shape::Skip { inner, token, is_skipped: method.text == "skip" }
            }
            (name, ..) => {
                let problem =
                    words::find(&words::PARSER_METHODS, name).unwrap_or("is not a method");
                let message = format!("`{}` {problem}", excerpt(name));
                return self.reject(codes::MISUSE, method.range(), &message, HELP);
            }
        };
        self.add(shape)
    }

    fn find_root(&mut self) {
        let root = self.names.get("root").copied();
        let mut body = match root.map(|id| &self.ir.shapes[id]) {
            Some(&Shape::Group(_, body)) => body,
            Some(&Shape::Fold { first, rest, .. }) => {
                self.add(Shape::Fold { group: None, first, rest })
            }
            _ => self.reject(
                codes::NO_ROOT,
                root.map_or(TextRange::default(), |id| self.ir.name_ranges[id]),
                "the grammar has no parser named `root`",
                "Parsing starts there. Add `parser root = …;`.",
            ),
        };
        while let Shape::Skip { inner, token, is_skipped: true } = self.ir.shapes[body] {
            self.ir.root_skips.push(token);
            body = inner;
        }
        self.ir.root = root.unwrap_or(body);
        self.ir.root_body = body;
    }

    fn add(&mut self, shape: Shape) -> RuleId {
        self.ir.shapes.push(shape);
        self.ir.shapes.len() - 1
    }

    fn reject(&mut self, code: Code, range: TextRange, message: &str, help: &str) -> RuleId {
        self.errors
            .push(Diagnostic::new(code, range, message.to_owned()).with_help(help.to_owned()));
        self.add(Shape::Broken)
    }
}
