//! A grammar file's definitions to a flat list of ops, with every name resolved.

use std::collections::HashMap;

use reynir_core::{
    Code, Diagnostic, TextRange,
    syntax::{Class, RawKind},
    wording::excerpt,
};

use super::{Checked, tokens, words};
use crate::{
    SyntaxKind, codes,
    program::{Kind, Kinds, Op, RuleId, kind_of, scanner::Pattern},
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

/// The intermediate representation, which the later passes and the lints read.
#[derive(Default)]
pub(crate) struct Ir {
    pub(crate) kinds: Kinds,
    pub(crate) patterns: Vec<Pattern>,
    /// Each becomes the rule of the same index.
    pub(crate) ops: Vec<Op>,
    /// Where each definition's name is.
    pub(crate) name_ranges: Vec<TextRange>,
    /// Each `+` and `|`, with where its operands are.
    pub(crate) operands: Vec<(RuleId, Vec<TextRange>)>,
    /// The tokens of the outermost skips of `root`.
    pub(crate) root_skips: Vec<RawKind>,
}

impl Ir {
    pub(super) fn contextual_tokens(&self) -> impl Iterator<Item = RawKind> {
        self.patterns.iter().filter(|it| it.is_contextual).map(|it| it.kind)
    }
}

#[derive(Default)]
struct Lowering<'a> {
    ir: Ir,
    names: HashMap<&'a str, RuleId>,
    errors: Vec<Diagnostic>,
}

pub(super) fn check_size(file: SourceFile<'_>) -> Checked<()> {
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
    for (name, class) in FIXED_KINDS {
        lowering.add_kind(name, class, None);
    }
    for &definition in &definitions {
        lowering.declare(definition);
    }
    for (id, definition) in definitions.iter().enumerate() {
        if let Definition::ParserDef(parser) = definition {
            lowering.ir.ops[id] = lowering.parser(id, parser.body());
        }
    }
    lowering.ir.kinds.indentation = tokens::indentation(&definitions, &mut lowering.errors);
    lowering.find_root();
    (lowering.ir, lowering.errors)
}

impl<'a> Lowering<'a> {
    /// A parser is `Broken` until every name is known.
    fn declare(&mut self, definition: Definition<'a>) {
        let Some(name) = definition.name() else { return };
        let id = self.ir.ops.len();
        let earlier = *self.names.entry(name.text).or_insert(id);
        if earlier != id {
            let mut ranges = [self.ir.name_ranges[earlier], name.range()];
            ranges.sort_by_key(|it| it.start());
            let message = format!("`{}` is defined twice", excerpt(name.text));
            let error = Diagnostic::new(codes::DUPLICATE, ranges[1], message)
                .with_help("Tokens, keywords and parsers share one set of names.");
            self.errors.push(error.with_related(ranges[0], "first defined here"));
        }
        let pattern = tokens::pattern(definition, kind_of(id), &mut self.errors);
        let fixed_text = pattern.as_ref().and_then(|it| it.fixed_text.clone());
        let class = match definition {
            Definition::KeywordDef(_) => Class::Keyword,
            Definition::TokenDef(it) if it.builtin().is_some() => Class::Punctuation,
            Definition::TokenDef(_) if fixed_text.is_some() => Class::Punctuation,
            Definition::TokenDef(_) => Class::Token,
            Definition::ParserDef(_) => Class::Node,
        };
        let kind = self.add_kind(name.text, class, fixed_text);
        self.add(if class == Class::Node { Op::Broken } else { Op::Token(kind) });
        self.ir.patterns.extend(pattern);
        self.ir.name_ranges.push(name.range());
    }

    fn parser(&mut self, id: RuleId, body: Option<Expr<'a>>) -> Op {
        match body {
            _ if self.ir.kinds.name(kind_of(id)).starts_with('_') => {
                Op::Alias(self.expression(body))
            }
            Some(Expr::FoldExpr(fold)) => {
                let first = self.expression(fold.first());
                Op::Fold { group: Some(kind_of(id)), first, rest: self.expression(fold.rest()) }
            }
            _ => Op::Group(kind_of(id), self.expression(body)),
        }
    }

    fn expression(&mut self, expression: impl Into<Option<Expr<'a>>>) -> RuleId {
        match expression.into() {
            Some(Expr::NameRef(it)) => self.resolve(it.name()),
            Some(Expr::ParenExpr(it)) => self.expression(it.inner()),
            Some(Expr::SequenceExpr(it)) => self.operator(Op::Sequence, it.parts().collect()),
            Some(Expr::ChoiceExpr(it)) => self.operator(Op::Choice, it.alternatives().collect()),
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
            Some(Expr::Literal(_)) | None => self.add(Op::Broken),
        }
    }

    fn operator(&mut self, op: fn(Vec<RuleId>) -> Op, operands: Vec<Expr<'a>>) -> RuleId {
        let parts = operands.iter().map(|&it| self.expression(it)).collect();
        let id = self.add(op(parts));
        self.ir.operands.push((id, operands.into_iter().map(Expr::range).collect()));
        id
    }

    fn resolve(&mut self, name: Option<Token<'a>>) -> RuleId {
        let Some(name) = name else { return self.add(Op::Broken) };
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
        !matches!(self.ir.ops[definition], Op::Token(_))
    }

    fn call(&mut self, inner: RuleId, call: Call<'a>) -> RuleId {
        const HELP: &str = "The methods are or_not(), repeated(), sep_by(p), delim_by(p, q), \
            skip(token), unskip(token), labelled(name) and break_at(p).";
        let Some(method) = call.name() else { return inner };
        let arguments: Vec<_> = call.arguments().collect();
        let only_name = if let [Expr::NameRef(it)] = arguments[..] { it.name() } else { None };
        let is_parser = |name| self.names.get(name).is_some_and(|&id| self.is_parser(id));
        let op = match (method.text, &arguments[..], only_name) {
            ("or_not", [], _) => Op::Optional(inner),
            ("repeated", [], _) => Op::Repeated(inner),
            ("sep_by", &[separator], _) => {
                Op::Separated { item: inner, separator: self.expression(separator) }
            }
            ("delim_by", &[open, close], _) => {
                Op::Sequence(vec![self.expression(open), inner, self.expression(close)])
            }
            ("break_at", &[stop], _) => Op::BreakAt { inner, stop: self.expression(stop) },
            ("labelled", _, Some(label)) => {
                Op::Labelled(self.add_kind(label.text, Class::Node, None), inner)
            }
            ("skip" | "unskip", _, Some(name)) if !is_parser(name.text) => {
                let id = self.resolve(only_name);
                let Op::Token(token) = self.ir.ops[id] else { return inner };
                Op::Skip { inner, token, is_skipped: method.text == "skip" }
            }
            (name, ..) => {
                let problem =
                    words::find(&words::PARSER_METHODS, name).unwrap_or("is not a method");
                let message = format!("`{}` {problem}", excerpt(name));
                return self.reject(codes::MISUSE, method.range(), &message, HELP);
            }
        };
        self.add(op)
    }

    fn find_root(&mut self) {
        let root = self.names.get("root").copied();
        let mut body = match root.map(|id| &self.ir.ops[id]) {
            Some(&Op::Group(_, body)) => body,
            Some(&Op::Fold { first, rest, .. }) => self.add(Op::Fold { group: None, first, rest }),
            _ => self.reject(
                codes::NO_ROOT,
                root.map_or(TextRange::default(), |id| self.ir.name_ranges[id]),
                "the grammar has no parser named `root`",
                "Parsing starts there. Add `parser root = …;`.",
            ),
        };
        while let Op::Skip { inner, token, is_skipped: true } = self.ir.ops[body] {
            self.ir.root_skips.push(token);
            body = inner;
        }
        self.ir.kinds.root = root.unwrap_or(body);
        self.add(Op::Top(body));
    }

    fn add_kind(&mut self, name: &str, class: Class, fixed_text: Option<String>) -> RawKind {
        self.ir.kinds.all.push(Kind { name: name.to_owned(), class, fixed_text });
        RawKind(self.ir.kinds.all.len() as u16 - 1)
    }

    fn add(&mut self, op: Op) -> RuleId {
        self.ir.ops.push(op);
        self.ir.ops.len() - 1
    }

    fn reject(
        &mut self,
        code: Code,
        range: TextRange,
        message: &str,
        help: &'static str,
    ) -> RuleId {
        self.errors.push(Diagnostic::new(code, range, message).with_help(help));
        self.add(Op::Broken)
    }
}
