//! The statements that describe tools, checked against the grammar.

use foldhash::HashMap;
use reynir_core::{
    Diagnostic, Highlight, SymbolKind, TextRange, syntax::RawKind, wording::excerpt,
};

use super::{children, skipped};
use crate::{
    codes,
    compile::{
        Checked,
        words::{self, ARRANGEMENTS, COLOURS, POSITIONS, SYMBOLS, Table},
    },
    program::{
        Kinds, Program, Set,
        description::{Arrangement, Description, Naming, Path, Position, Step, Visibility},
        kind_of,
    },
    views::{self, SourceFile, Token, ToolDef},
};

const MAX_STEPS: usize = 8;
/// Every token of a text is held against the paths.
const MAX_PATHS: usize = 1000;
const MAX_SUGGESTIONS: usize = 20;
const MAX_WIDTH: usize = 16;

/// What a statement says of each of its paths.
#[derive(Clone, Copy)]
enum Meaning {
    Highlight(Option<Highlight>),
    Outline(SymbolKind),
    Scope,
    /// A declaration of this sort of name, or else a use.
    Naming(Option<SymbolKind>),
    Layout(Arrangement),
}

/// Its methods return `None` once they have reported an error, which ends the statement.
struct Reader<'a> {
    program: &'a Program,
    kinds: &'a Kinds,
    names: HashMap<&'a str, RawKind>,
    children: HashMap<RawKind, Vec<RawKind>>,
    skipped: Set,
    namespaces: Vec<&'a str>,
    out: Description,
    errors: Vec<Diagnostic>,
}

pub(crate) fn read(file: SourceFile<'_>, program: &Program) -> Checked<Description> {
    if let Some(path) = file.tools().flat_map(ToolDef::paths).nth(MAX_PATHS) {
        let message = format!("a grammar has at most {MAX_PATHS} paths");
        return Err(vec![Diagnostic::new(codes::TOO_LARGE, path.range(), message)]);
    }
    let kinds = (0..file.definitions().count()).map(kind_of);
    let mut reader = Reader {
        program,
        kinds: &program.kinds,
        names: kinds.map(|kind| (program.kinds.name(kind), kind)).collect(),
        children: HashMap::default(),
        skipped: skipped(program),
        namespaces: vec![""],
        out: Description::default(),
        errors: Vec::new(),
    };
    for statement in file.tools() {
        reader.statement(statement);
    }
    if reader.errors.is_empty() { Ok(reader.out) } else { Err(reader.errors) }
}

impl<'a> Reader<'a> {
    fn statement(&mut self, statement: ToolDef<'a>) -> Option<()> {
        let tool = statement.tool()?.text;
        let role = statement.role().and_then(|it| it.name());
        let is_width = tool == "layout" && role?.text == "width";
        if is_width || statement.number().is_some() {
            let width = statement.number().and_then(|it| it.text.parse().ok());
            self.out.width = width.filter(|it| is_width && (1..=MAX_WIDTH).contains(it));
            let message = format!("only `layout width` takes a number, one from 1 to {MAX_WIDTH}");
            return self.require(self.out.width.is_some(), statement.range(), message);
        }
        for word in statement.clauses().filter_map(|it| it.word()) {
            let is_allowed = tool == "declare" || (tool, word.text) == ("use", "among");
            self.require(is_allowed, word.range(), format!("`{tool}` takes no `{}`", word.text))?;
        }
        let meaning = match tool {
            "highlight" => Meaning::Highlight(self.word(role?, "a colour", &COLOURS)?),
            "layout" => Meaning::Layout(self.word(role?, "a layout rule", &ARRANGEMENTS)??),
            "outline" => Meaning::Outline(self.word(role?, "a sort of name", &SYMBOLS)?),
            "declare" => Meaning::Naming(Some(self.word(role?, "a sort of name", &SYMBOLS)?)),
            "scope" => Meaning::Scope,
            _ => Meaning::Naming(None),
        };
        for written in statement.paths() {
            let path = self.path(written)?;
            self.check_fit(&path, meaning, written.range())?;
            match meaning {
                Meaning::Highlight(colour) => self.out.highlights.push((path, colour)),
                Meaning::Outline(symbol) => self.out.outline.push((path, symbol)),
                Meaning::Scope => self.out.scopes.push(path),
                Meaning::Layout(arrangement) => self.out.layout.push((path, arrangement)),
                Meaning::Naming(declares) => {
                    let naming = Naming { declares, ..self.clauses(statement, &path)? };
                    self.out.namings.push((path, naming));
                }
            }
        }
        Some(())
    }

    /// Checks that a path leads to something that can have this meaning.
    fn check_fit(&mut self, path: &Path, meaning: Meaning, range: TextRange) -> Option<()> {
        use Arrangement::{Body, Close, List, Middle, Open, Verbatim};
        let is_plain = |step: &Step| step.position == Position::Anywhere;
        let starts_with_parser = self.kinds.is_node(path.steps.first()?.kind);
        let ends_with_parser = self.kinds.is_node(path.steps.last()?.kind);
        let is_bracket = matches!(meaning, Meaning::Layout(Open | Body | Middle | Close));
        let needs_token =
            is_bracket || matches!(meaning, Meaning::Highlight(_) | Meaning::Naming(_));
        let problem = match meaning {
            Meaning::Scope | Meaning::Layout(List | Verbatim) if !ends_with_parser => {
                "this path must end with a parser"
            }
            Meaning::Outline(_) if !(starts_with_parser && is_plain(&path.steps[0])) => {
                "this path must start with a plain parser"
            }
            _ if needs_token && ends_with_parser => "this path must end with a token",
            _ if is_bracket && !(path.steps.len() <= 2 && path.steps.iter().all(is_plain)) => {
                "a bracket is a token or `parent > token`, without methods"
            }
            _ => return Some(()),
        };
        self.require(false, range, problem)
    }

    fn clauses(&mut self, statement: ToolDef<'a>, path: &Path) -> Option<Naming> {
        let mut visibility = None;
        let mut namespace = 0;
        let mut is_implicit = false;
        for clause in statement.clauses() {
            let stated = match clause.word()?.text {
                "implicitly" => {
                    is_implicit = true;
                    continue;
                }
                "among" => {
                    namespace = self.namespace(clause.name()?, statement)?;
                    continue;
                }
                "globally" => Visibility::Global,
                word => self.region(word, clause.name()?, path)?,
            };
            let message = "only one of `after`, `in` and `globally` can be said";
            self.require(visibility.replace(stated).is_none(), clause.range(), message)?;
        }
        let visibility = visibility.unwrap_or(Visibility::Scope);
        Some(Naming { namespace, declares: None, visibility, is_implicit })
    }

    /// A `declare` statement makes a namespace, and a `use` below it may name it.
    fn namespace(&mut self, name: Token<'a>, statement: ToolDef<'a>) -> Option<u8> {
        let known = self.namespaces.iter().position(|it| *it == name.text);
        if known.is_none() && statement.role().is_none() {
            let names = self.namespaces[1..].to_vec();
            return self.unknown(name, "is not named by a `declare` above", &names, false);
        }
        let index = known.unwrap_or(self.namespaces.len());
        self.require(index <= u8::MAX.into(), name.range(), "there are too many sets of names")?;
        self.namespaces.extend(known.is_none().then_some(name.text));
        Some(index as u8)
    }

    fn region(&mut self, word: &str, name: Token<'a>, path: &Path) -> Option<Visibility> {
        let kind = self.kind(name)?;
        match (word, path.steps.iter().position(|it| it.kind == kind)) {
            ("after", Some(step)) => Some(Visibility::After(step)),
            (_, Some(step)) => Some(Visibility::InStep(step)),
            ("in", None) => {
                self.child(path.steps[0].kind, kind, name).map(|()| Visibility::InChild(kind))
            }
            _ => {
                let steps: Vec<_> = path.steps.iter().map(|it| self.kinds.name(it.kind)).collect();
                self.unknown(name, "is not a step of the path", &steps, true)
            }
        }
    }

    fn path(&mut self, written: views::Path<'a>) -> Option<Path> {
        let mut steps = Vec::<Step>::new();
        for step in written.steps() {
            let message = format!("a path has at most {MAX_STEPS} steps");
            self.require(steps.len() < MAX_STEPS, step.range(), message)?;
            let kind = self.kind(step.name()?)?;
            if let Some(parent) = steps.last() {
                self.child(parent.kind, kind, step.name()?)?;
            }
            let mut position = Position::Anywhere;
            for call in step.calls() {
                let is_plain = position == Position::Anywhere && call.arguments().next().is_none();
                self.require(is_plain, call.range(), "a step takes one method, without arguments")?;
                position = self.word(call.name()?, "a method of steps", &POSITIONS)?;
            }
            steps.push(Step { kind, position });
        }
        Some(Path { steps })
    }

    fn kind(&mut self, name: Token<'a>) -> Option<RawKind> {
        let Some(&kind) = self.names.get(name.text) else {
            let mut names: Vec<_> = self.names.keys().copied().collect();
            names.sort_unstable();
            return self.unknown(name, "is not defined", &names, false);
        };
        let message = format!("`{}` makes no node; name what it holds", excerpt(name.text));
        let is_inline = self.kinds.is_node(kind) && name.text.starts_with('_');
        self.require(!is_inline, name.range(), message)?;
        Some(kind)
    }

    fn child(&mut self, parent: RawKind, kind: RawKind, name: Token<'a>) -> Option<()> {
        let program = self.program;
        let children = self.children.entry(parent).or_insert_with(|| children(program, parent));
        if children.contains(&kind) || program.kinds.is_node(parent) && self.skipped.contains(kind)
        {
            return Some(());
        }
        let names: Vec<_> = children.iter().map(|&it| program.kinds.name(it)).collect();
        let problem = format!("is never a child of `{}`", excerpt(program.kinds.name(parent)));
        self.unknown(name, &problem, &names, true)
    }

    fn word<T: Copy>(&mut self, word: Token<'a>, what: &str, table: &Table<T>) -> Option<T> {
        let found = words::find(table, word.text);
        found.or_else(|| self.unknown(word, &format!("is not {what}"), &words::names(table), true))
    }

    /// Reports a name, with the nearest of `known`, or else with all of them if it `lists` them.
    fn unknown<T>(&mut self, name: Token<'a>, why: &str, known: &[&str], lists: bool) -> Option<T> {
        let message = format!("`{}` {why}", excerpt(name.text));
        let error = Diagnostic::new(codes::UNKNOWN_NAME, name.range(), message);
        let known = if self.errors.len() < MAX_SUGGESTIONS { known } else { &[] };
        self.errors.push(match words::nearest(name.text, known) {
            Some(near) => error.with_help(format!("Did you mean `{near}`?")),
            None if lists && (1..=MAX_SUGGESTIONS).contains(&known.len()) => {
                error.with_help(format!("Write one of `{}`.", known.join("`, `")))
            }
            None => error,
        });
        None
    }

    fn require(&mut self, holds: bool, range: TextRange, message: impl Into<String>) -> Option<()> {
        if !holds {
            self.errors.push(Diagnostic::new(codes::MISUSE, range, message.into()));
        }
        holds.then_some(())
    }
}
