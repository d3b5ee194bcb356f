//! A loaded grammar, and the texts that it parses.

use std::{fmt, sync::Arc};

use reynir_core::{
    Builtin, Diagnostic, Language, Tree, dump,
    engine::settle,
    rowan::{self, SyntaxNode},
    syntax::RawKind,
};

use crate::{
    SourceFile, compile,
    program::{self, Program, description::Description},
    runtime::{CachedProgram, Loaded},
    syntax,
};

/// A parser for the language that a `.gib` file describes. It is cheap to clone, `Send` and `Sync`.
///
/// ```
/// use reynir_gib::Grammar;
///
/// let grammar = Grammar::load(
///     r#"token space = " +"; token comma = ","; token digits = "\d+";
///        parser number = digits;
///        parser root = number.sep_by(comma).skip(space);"#,
/// )
/// .unwrap();
/// let document = grammar.parse("1, 2 3");
/// let kinds: Vec<_> = document.syntax().children().map(|it| grammar.name(it.kind())).collect();
/// assert_eq!(kinds, ["number", "number", "MISSING", "number"]);
/// assert_eq!(document.diagnostics()[0].message(), "expected `,`, found `3`");
/// ```
#[derive(Clone)]
pub struct Grammar(Loaded);

impl Grammar {
    /// Compiles the text of a grammar file. The error is what [`SourceFile::check`] gives for it.
    pub fn load(text: &str) -> Result<Grammar, Vec<Diagnostic>> {
        let (program, description) = compile_text(text)?;
        let recompile = |text: &str| compile_text(text).expect("it has compiled before").0;
        Ok(Grammar(Loaded {
            kinds: Arc::new(program.kinds.clone()),
            program: Arc::new(CachedProgram::new(program, text, recompile)),
            description: Arc::new(description),
            name: "grammar",
            endings: &[],
        }))
    }

    /// Parses any text. One of over 16 MiB gets an empty root, and one diagnostic that says so.
    pub fn parse(&self, text: &str) -> Document {
        Document { tree: self.0.parse(text.to_owned()), grammar: self.clone() }
    }

    /// The diagnostics of [`Grammar::parse`], without building a tree.
    pub fn check(&self, text: &str) -> Vec<Diagnostic> {
        self.0.check(text)
    }

    /// The grammar's name for a kind, or `MISSING`, `ERROR`, or `error` for text that no token matches.
    pub fn name(&self, kind: DocumentKind) -> &str {
        self.0.kind(kind.0).name
    }

    /// The names of what a `MISSING` node stands for. Any other kind has none.
    pub fn expected(&self, kind: DocumentKind) -> Vec<&str> {
        self.0.expected(kind.0)
    }

    /// The grammar as the tools see it, with no file ending.
    pub fn as_language(&self) -> &dyn Language {
        &self.0
    }

    /// The grammar as the tools see it, for files with this ending. It is kept until the program ends.
    pub fn leak(self, ending: String) -> &'static dyn Language {
        let name = self.0.name.to_owned();
        self.leak_named(name, vec![ending])
    }

    /// The same for a language that has a name of its own, and any number of endings.
    pub fn leak_named(self, name: String, endings: Vec<String>) -> &'static dyn Language {
        let endings = Vec::from_iter(endings.into_iter().map(|it| &*it.leak())).leak();
        Box::leak(Box::new(Loaded { name: name.leak(), endings, ..self.0 }))
    }

    /// Frees most of the memory that it shares with its clones, [leaked](Grammar::leak) ones too. They
    /// all still work: the next one to parse a text compiles the grammar again.
    pub fn unload(&self) {
        self.0.program.free();
    }
}

fn compile_text(text: &str) -> Result<(Program, Description), Vec<Diagnostic>> {
    let tree = Builtin::<SourceFile>::new().parse_syntax(text.to_owned());
    if !tree.diagnostics().is_empty() {
        return Err(tree.diagnostics().to_vec());
    }
    compile::compile(syntax::file(tree.root())).map_err(|mut errors| {
        settle(&mut errors, text);
        errors
    })
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").finish_non_exhaustive()
    }
}

/// A text as a [`Grammar`] parsed it. It is cheap to clone, `Send` and `Sync`.
#[derive(Clone)]
pub struct Document {
    grammar: Grammar,
    tree: Tree,
}

impl Document {
    /// The text that was parsed.
    pub fn text(&self) -> &str {
        self.tree.text()
    }

    /// The `root` node, whose tokens add up to the text.
    pub fn syntax(&self) -> SyntaxNode<DocumentKind> {
        SyntaxNode::new_root(self.tree.green().clone())
    }

    /// One diagnostic for each mistake, in source order. A mistake may leave several nodes.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.tree.diagnostics()
    }

    /// The tree as indented `kind@start..end` lines, followed by the diagnostics.
    pub fn debug_dump(&self) -> String {
        dump::debug(&self.tree, &self.grammar.0)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.debug_dump())
    }
}

/// The kind of a node or token in a [`Document`]. [`Grammar::name`] gives its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DocumentKind(RawKind);

impl DocumentKind {
    /// Whether this is a token that was skipped.
    pub fn is_trivia(self) -> bool {
        program::is_skipped(self.0)
    }
}

impl rowan::Language for DocumentKind {
    type Kind = DocumentKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> DocumentKind {
        DocumentKind(raw.into())
    }

    fn kind_to_raw(kind: DocumentKind) -> rowan::SyntaxKind {
        kind.0.into()
    }
}

#[test]
fn an_unloaded_grammar_frees_its_program_and_parses_as_before() {
    let grammar = Grammar::load(include_str!("../../../examples/lua.gib")).unwrap();
    let language = grammar.clone().leak(".lua".to_owned());
    let parse = || dump::debug(&language.parse("if f(1 2, then x = {a = } for".into()), language);
    let before = parse();
    let program = Arc::downgrade(&grammar.0.program.get());
    grammar.unload();
    assert_eq!(program.strong_count(), 0);
    assert_eq!(parse(), before);
}
