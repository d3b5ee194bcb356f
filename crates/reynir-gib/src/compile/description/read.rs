//! The statements that describe tools, checked against the grammar.

use foldhash::HashMap;
use reynir_core::{
    Diagnostic, TextRange,
    engine::excerpt,
    syntax::{self, Class, RawKind},
};

use super::{shape, words};
use crate::{
    SyntaxKind::{self, *},
    codes,
    compile::nearest::nearest,
    program::{
        FIRST_TOKEN, Program, Set,
        description::{Arrangement, Description, Mention, Path, Place, Visibility},
    },
};

type Node<'a> = syntax::Node<'a, SyntaxKind>;
type Token<'a> = syntax::Token<'a, SyntaxKind>;

const MOST_STEPS: usize = 8;
/// Every token of a text is held against the paths.
const MOST_PATHS: usize = 1000;
const MOST_SUGGESTIONS: usize = 20;
const WIDEST: usize = 16;

struct Reader<'a> {
    program: &'a Program,
    kinds: HashMap<&'a str, RawKind>,
    children: HashMap<RawKind, Vec<RawKind>>,
    skipped: Set,
    namespaces: Vec<&'a str>,
    out: Description,
    errors: Vec<Diagnostic>,
}

pub(super) fn read(root: Node<'_>, program: &Program) -> Result<Description, Vec<Diagnostic>> {
    let statements = || all(root, TOOL_DEF);
    if let Some(path) = statements().flat_map(|it| all(it, PATH)).nth(MOST_PATHS) {
        let message = format!("a grammar has at most {MOST_PATHS} paths");
        return Err(vec![Diagnostic::new(codes::TOO_LARGE, path.range(), message)]);
    }
    let count = root.nodes().filter(|it| it.kind() != TOOL_DEF).count();
    let kinds = (FIRST_TOKEN..).take(count).map(RawKind);
    let mut reader = Reader {
        program,
        kinds: kinds.map(|kind| (program.name(kind), kind)).collect(),
        children: HashMap::default(),
        skipped: shape::skipped(program),
        namespaces: vec![""],
        out: Description::default(),
        errors: Vec::new(),
    };
    statements().for_each(|it| _ = reader.statement(it));
    if reader.errors.is_empty() { Ok(reader.out) } else { Err(reader.errors) }
}

fn all(node: Node<'_>, kind: SyntaxKind) -> impl Iterator<Item = Node<'_>> {
    node.nodes().filter(move |it| it.kind() == kind)
}

impl<'a> Reader<'a> {
    fn statement(&mut self, node: Node<'a>) -> Option<()> {
        let tool = node.token(TOOL_WORD)?.text;
        let role = node.node(ROLE).and_then(|it| it.token(IDENTIFIER));
        let is_width = tool == "layout" && role?.text == "width";
        let width = node.token(NUMBER).filter(|_| is_width).and_then(|it| it.text.parse().ok());
        self.out.width = width.or(self.out.width);
        if is_width || node.token(NUMBER).is_some() {
            let message = format!("only `layout width` takes a number, one from 1 to {WIDEST}");
            self.require(
                width.is_some_and(|it| (1..=WIDEST).contains(&it)),
                node.range(),
                message,
            )?;
        }
        for word in all(node, CLAUSE).filter_map(|it| it.token(CLAUSE_WORD)) {
            let is_allowed = tool == "declare" || (tool, word.text) == ("use", "among");
            self.require(is_allowed, word.range(), format!("`{tool}` takes no `{}`", word.text))?;
        }
        let (mut colour, mut symbol, mut arrangement) = (None, None, None);
        match tool {
            "highlight" => colour = self.word(role?, "a colour", &words::COLOURS)?,
            "layout" => arrangement = self.word(role?, "a layout rule", &words::ARRANGEMENTS)?,
            "outline" | "declare" => {
                symbol = Some(self.word(role?, "a sort of name", &words::SYMBOLS)?)
            }
            _ => {}
        }
        for written in all(node, PATH) {
            let (path, range) = (self.path(written)?, written.range());
            let ends_in_node = self.is_node(path.0.last()?.0);
            let (wants_node, wants_token) = match arrangement {
                Some(Arrangement::List | Arrangement::Verbatim) => (true, false),
                Some(Arrangement::Tight(_) | Arrangement::Space(_) | Arrangement::Aligned) => {
                    (false, false)
                }
                _ => (tool == "scope", !matches!(tool, "scope" | "outline")),
            };
            self.require(ends_in_node || !wants_node, range, "this path must end with a parser")?;
            self.require(!ends_in_node || !wants_token, range, "this path must end with a token")?;
            match (tool, arrangement) {
                ("highlight", _) => self.out.highlights.push((path, colour)),
                ("scope", _) => self.out.scopes.push(path),
                ("outline", _) => {
                    let is_sound = self.is_node(path.0[0].0) && path.0[0].1 == Place::Anywhere;
                    self.require(is_sound, range, "this path must start with a plain parser")?;
                    self.out.outline.push((path, symbol?));
                }
                (_, Some(arrangement)) => {
                    let is_short =
                        path.0.len() <= 2 && path.0.iter().all(|it| it.1 == Place::Anywhere);
                    let message = "a bracket is a token or `parent > token`, without methods";
                    self.require(is_short || !wants_token, range, message)?;
                    self.out.layout.push((path, arrangement));
                }
                _ => {
                    let mention = Mention { declares: symbol, ..self.clauses(node, &path)? };
                    self.out.mentions.push((path, mention));
                }
            }
        }
        Some(())
    }

    fn clauses(&mut self, statement: Node<'a>, path: &Path) -> Option<Mention> {
        let (mut visibility, mut namespace, mut is_implicit) = (None, 0, false);
        for clause in all(statement, CLAUSE) {
            let (word, name) = (clause.token(CLAUSE_WORD)?.text, clause.token(IDENTIFIER));
            let said = match word {
                "implicitly" => {
                    is_implicit = true;
                    continue;
                }
                "among" => {
                    namespace = self.namespace(name?, statement)?;
                    continue;
                }
                "globally" => Visibility::Global,
                _ => self.region(word, name?, path)?,
            };
            let message = "only one of `after`, `in` and `globally` can be said";
            self.require(visibility.replace(said).is_none(), clause.range(), message)?;
        }
        let visibility = visibility.unwrap_or(Visibility::Scope);
        Some(Mention { namespace, declares: None, visibility, is_implicit })
    }

    /// A `declare` statement makes a namespace, and a `use` below it may name it.
    fn namespace(&mut self, name: Token<'a>, statement: Node<'a>) -> Option<u8> {
        let known = self.namespaces.iter().position(|it| *it == name.text);
        if known.is_none() && statement.node(ROLE).is_none() {
            let names = self.namespaces[1..].to_vec();
            return self.unknown(name, "is not named by a `declare` above", &names, false);
        }
        let index = known.unwrap_or(self.namespaces.len());
        self.require(index <= u8::MAX.into(), name.range(), "there are too many sets of names")?;
        self.namespaces.extend(known.is_none().then_some(name.text));
        Some(index as u8)
    }

    fn region(&mut self, word: &str, name: Token<'a>, path: &Path) -> Option<Visibility> {
        let (kind, head) = (self.kind(name)?, path.0[0].0);
        match (word, path.0.iter().position(|it| it.0 == kind)) {
            ("after", Some(step)) => Some(Visibility::After(step)),
            (_, Some(step)) => Some(Visibility::InStep(step)),
            ("in", None) => self.child(head, kind, name).map(|()| Visibility::InChild(kind)),
            _ => {
                let steps: Vec<_> = path.0.iter().map(|it| self.program.name(it.0)).collect();
                self.unknown(name, "is not a step of the path", &steps, true)
            }
        }
    }

    fn path(&mut self, node: Node<'a>) -> Option<Path> {
        let mut steps = Vec::<(RawKind, Place)>::new();
        for step in all(node, PATH_STEP) {
            let message = format!("a path has at most {MOST_STEPS} steps");
            self.require(steps.len() < MOST_STEPS, step.range(), message)?;
            let name = step.token(IDENTIFIER)?;
            let (kind, mut place) = (self.kind(name)?, Place::Anywhere);
            if let Some(&(parent, _)) = steps.last() {
                self.child(parent, kind, name)?;
            }
            for call in all(step, CALL) {
                let is_plain = place == Place::Anywhere && call.node(LITERAL).is_none();
                self.require(is_plain, call.range(), "a step takes one method, without arguments")?;
                place = self.word(call.token(IDENTIFIER)?, "a method of steps", &words::PLACES)?;
            }
            steps.push((kind, place));
        }
        Some(Path(steps))
    }

    fn kind(&mut self, name: Token<'a>) -> Option<RawKind> {
        let Some(&kind) = self.kinds.get(name.text) else {
            let mut names: Vec<_> = self.kinds.keys().copied().collect();
            names.sort_unstable();
            return self.unknown(name, "is not defined", &names, false);
        };
        let message = format!("`{}` makes no node; name what it holds", excerpt(name.text));
        self.require(!(self.is_node(kind) && name.text.starts_with('_')), name.range(), message)?;
        Some(kind)
    }

    fn child(&mut self, parent: RawKind, kind: RawKind, name: Token<'a>) -> Option<()> {
        let (program, is_node) = (self.program, self.is_node(parent));
        let children =
            self.children.entry(parent).or_insert_with(|| shape::children(program, parent));
        if children.contains(&kind) || is_node && self.skipped.contains(kind) {
            return Some(());
        }
        let names: Vec<_> = children.iter().map(|&it| program.name(it)).collect();
        let problem = format!("is never a child of `{}`", excerpt(program.name(parent)));
        self.unknown(name, &problem, &names, true)
    }

    fn is_node(&self, kind: RawKind) -> bool {
        self.program.kinds[usize::from(kind.0)].1 == Class::Node
    }

    fn word<T: Copy>(
        &mut self,
        word: Token<'a>,
        what: &str,
        table: &[(&'static str, T)],
    ) -> Option<T> {
        let found = table.iter().find(|it| it.0 == word.text).map(|it| it.1);
        found.or_else(|| self.unknown(word, &format!("is not {what}"), &words::names(table), true))
    }

    /// Reports a name, with the nearest of `known`, or else with all of them if it `lists` them.
    fn unknown<T>(
        &mut self,
        name: Token<'a>,
        problem: &str,
        known: &[&str],
        lists: bool,
    ) -> Option<T> {
        let message = format!("`{}` {problem}", excerpt(name.text));
        let error = Diagnostic::new(codes::UNKNOWN_NAME, name.range(), message);
        let known = if self.errors.len() < MOST_SUGGESTIONS { known } else { &[] };
        self.errors.push(match nearest(name.text, known) {
            Some(near) => error.with_help(format!("Did you mean `{near}`?")),
            None if lists && (1..=MOST_SUGGESTIONS).contains(&known.len()) => {
                error.with_help(format!("Write one of `{}`.", known.join("`, `")))
            }
            None => error,
        });
        None
    }

    fn require(&mut self, holds: bool, range: TextRange, message: impl Into<String>) -> Option<()> {
        self.errors.extend((!holds).then(|| Diagnostic::new(codes::MISUSE, range, message.into())));
        holds.then_some(())
    }
}
