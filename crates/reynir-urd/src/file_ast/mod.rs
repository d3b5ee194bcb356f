//! The FileAST of the Urd compiler's PARSE phase, as a view over the syntax tree.
//!
//! Nodes are `Copy` handles that borrow their [`FileAst`], and read a field when asked for it.
//! Every node serialises to the JSON of `reynir parse --format ast`.

mod annotation;
mod blocks;
mod content;
mod expressions;
mod frontmatter;
mod json;
mod properties;
mod scalar;
mod view;

use std::{collections::HashMap, fmt};

use reynir_core::{
    DiagnosticCollector, Grammar, LineIndex, Parse, SmolStr, Span, TextRange, TextSize,
    syntax::Node,
};

#[cfg(feature = "tools")]
pub(crate) use self::scalar::unquote;
use self::view::View;
pub use self::{
    annotation::{Annotation, Container, Slot},
    blocks::*,
    content::*,
    expressions::*,
    frontmatter::*,
    properties::*,
    scalar::Scalar,
};
use crate::{Diagnostic, SourceFile, SyntaxKind, codes, diagnostics};

/// The PARSE phase: the FileAST of `source`, with its errors added to `diagnostics`.
///
/// It is `None` only for a file past 1 MB (URD103) or with unclosed frontmatter (URD101).
///
/// ```
/// let mut diagnostics = reynir_urd::DiagnosticCollector::new();
/// let ast = reynir_urd::parse("# Quay\n? @a.b = 1\n", "quay.urd.md", &mut diagnostics).unwrap();
///
/// assert_eq!(ast.content().count(), 2);
/// assert_eq!(diagnostics.all()[0].code(), "URD112");
/// assert_eq!(diagnostics.all()[0].span().start_col, 8);
/// ```
pub fn parse(
    source: &str,
    file_path: &str,
    diagnostics: &mut DiagnosticCollector,
) -> Option<FileAst> {
    if source.len() > SourceFile::SIZE_LIMIT {
        diagnostics.add(file_path, "", [diagnostics::too_large(file_path, source.len() as u64)]);
        return None;
    }
    let parse = SourceFile::parse(source);
    diagnostics.add(file_path, source, parse.diagnostics().iter().cloned());
    FileAst::new(&parse, file_path)
}

/// One parsed file. It is `Send` and `Sync`.
#[derive(Clone)]
pub struct FileAst {
    parse: Parse<SourceFile>,
    path: SmolStr,
    lines: LineIndex,
    annotations: HashMap<Slot, Annotation>,
}

impl FileAst {
    /// The view over a tree that is parsed already, or `None` as for [`parse`].
    pub fn new(parse: &Parse<SourceFile>, file_path: &str) -> Option<FileAst> {
        let is_fatal =
            |it: &Diagnostic| it.is(codes::UNCLOSED_FRONTMATTER) || it.is(codes::TOO_LARGE);
        (!parse.diagnostics().first().is_some_and(is_fatal)).then(|| FileAst {
            parse: parse.clone(),
            path: file_path.into(),
            lines: LineIndex::new(parse.text()),
            annotations: HashMap::new(),
        })
    }

    /// The path that the caller gave.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The tree that this is a view of.
    pub fn syntax(&self) -> &Parse<SourceFile> {
        &self.parse
    }

    /// The frontmatter, if the file starts with `---`.
    pub fn frontmatter(&self) -> Option<Frontmatter<'_>> {
        let first = self.root().nodes().next()?;
        (first.kind() == SyntaxKind::FRONTMATTER).then_some(Frontmatter(first))
    }

    /// The `import:` lines, which the IMPORT phase follows.
    pub fn imports(&self) -> impl Iterator<Item = ImportDecl<'_>> {
        self.frontmatter().into_iter().flat_map(|it| it.0.all(SyntaxKind::IMPORT)).map(ImportDecl)
    }

    /// The top-level nodes, in source order. Headings do not enclose what follows them.
    pub fn content(&self) -> impl Iterator<Item = ContentNode<'_>> {
        content::flattened(self.root())
    }

    /// The whole file.
    pub fn span(&self) -> Span<'_> {
        self.lines.span(&self.path, TextRange::up_to(TextSize::of(self.parse.text())))
    }

    /// Fills an annotation slot, as LINK does, and returns what was in it.
    ///
    /// Nodes borrow the file, so collect the slots first and then fill them:
    ///
    /// ```
    /// use reynir_urd::{DiagnosticCollector, file_ast::{Annotation, ContentNode}};
    ///
    /// let mut ast = reynir_urd::parse("@mara: Hi.", "a.urd.md", &mut DiagnosticCollector::new()).unwrap();
    /// let Some(ContentNode::EntitySpeech(speech)) = ast.content().next() else { panic!() };
    /// assert!(speech.annotation().is_none());
    ///
    /// let mut resolved = Annotation::default();
    /// resolved.resolved_entity = Some(speech.entity_ref());
    /// let slot = speech.slot();
    /// ast.annotate(slot, resolved.clone());
    ///
    /// let Some(ContentNode::EntitySpeech(speech)) = ast.content().next() else { panic!() };
    /// assert_eq!(speech.annotation(), Some(&resolved));
    /// ```
    pub fn annotate(&mut self, slot: Slot, annotation: Annotation) -> Option<Annotation> {
        self.annotations.insert(slot, annotation)
    }

    fn root(&self) -> View<'_> {
        View { file: self, node: Node::root(self.parse.untyped().green()) }
    }
}

impl fmt::Debug for FileAst {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        json::debug(self, f)
    }
}
