//! `reynir-ide` for JavaScript. Every offset is in UTF-16 units, as a JavaScript string has them.

mod answers;
mod offsets;
mod tree;

use reynir_core::{Language, LineIndex, TextEdit, TextSize};
use reynir_gib::Grammar;
use reynir_ide::{FileId, Rules, Workspace, graph, languages, query::Query};
use serde::Serialize;
use wasm_bindgen::prelude::*;

pub use self::tree::Role;
use self::{
    answers::{Completion, Completions, Diagnostic, Edit, Highlights, Hover, Match, Place},
    offsets::Offsets,
    tree::Tree,
};

/// A plain object, or what is thrown.
type Answer = Result<JsValue, JsError>;

/// One text in one language. It is alone in its project, so its imports lead nowhere.
#[wasm_bindgen]
pub struct Document {
    workspace: Workspace,
    file: FileId,
    language: &'static dyn Language,
    offsets: Offsets,
    /// What `language` was made of, unless that is built in.
    grammar: Option<Grammar>,
}

impl Drop for Document {
    fn drop(&mut self) {
        if let Some(grammar) = &self.grammar {
            grammar.unload();
        }
    }
}

#[wasm_bindgen]
impl Document {
    /// An empty document in `urd`, `steps`, `aro`, `ori` or `gib`. Throws for any other name.
    #[wasm_bindgen(constructor)]
    pub fn new(language: &str) -> Result<Document, JsError> {
        let unknown = || JsError::new(&format!("There is no language {language:?}."));
        Ok(Document::empty(languages::by_name(language).ok_or_else(unknown)?, None))
    }

    /// An empty document in the language that the text of `grammar` defines. Throws the first error
    /// in that text. A small part of the compiled grammar is never freed.
    #[wasm_bindgen(js_name = ofGrammar)]
    pub fn of_grammar(grammar: &Document) -> Result<Document, JsError> {
        let loaded = Grammar::load(grammar.text()).map_err(|errors| {
            let lines = LineIndex::new(grammar.text());
            let first = errors.first().map(|error| {
                let line = lines.line_of(error.range().start()) + 1;
                format!(" in line {line}: {}", error.message())
            });
            JsError::new(&format!("The grammar has an error{}", first.unwrap_or_default()))
        })?;
        let language = loaded.clone().leak_named("text".to_owned(), Vec::new());
        Ok(Document::empty(language, Some(loaded)))
    }

    /// Replaces the text, and reparses what differs. Past the language's size limit it throws, and
    /// keeps the old text.
    pub fn update(&mut self, text: &str) -> Result<(), JsError> {
        if text.len() > self.language.size_limit() {
            let error = self.language.too_large(self.path(), text.len() as u64);
            return Err(JsError::new(error.message()));
        }
        self.workspace.edit(self.file, &TextEdit::between(self.text(), text));
        self.offsets = Offsets::new(text);
        Ok(())
    }

    /// What `reynir lint` finds, in source order.
    #[wasm_bindgen(unchecked_return_type = "Diagnostic[]")]
    pub fn diagnostics(&self) -> Answer {
        let found = self.workspace.lint(self.file, &Rules::new());
        answer(Vec::from_iter(found.iter().map(|it| Diagnostic::new(it, &self.offsets))))
    }

    /// The colours of its tokens.
    #[wasm_bindgen(unchecked_return_type = "Highlights")]
    pub fn highlights(&self) -> Answer {
        answer(Highlights::new(&self.workspace.highlighting(self.file), &self.offsets))
    }

    /// The lossless tree.
    #[wasm_bindgen(unchecked_return_type = "Tree")]
    pub fn tree(&self) -> Answer {
        answer(Tree::new(self.parsed().root(), self.language, &self.offsets))
    }

    /// The `ast` of `reynir parse --format ast`, as JSON text. Its spans count as they do there.
    pub fn ast(&self) -> Result<String, JsError> {
        let mut json = Vec::new();
        self.language.write_ast(self.parsed(), self.path(), &mut json)?;
        Ok(String::from_utf8(json)?)
    }

    /// The story's places and the ways between them, if its language has such.
    #[wasm_bindgen(unchecked_return_type = "Graph | undefined")]
    pub fn graph(&self) -> Answer {
        let Some(graph) = self.workspace.graph(self.file) else { return Ok(JsValue::UNDEFINED) };
        answer(graph::with_places(&graph, |source, extent| Place {
            span: self.offsets.span(source.range),
            extent: extent.map(|it| self.offsets.span(it)),
        }))
    }

    /// What the name at an offset is.
    #[wasm_bindgen(unchecked_return_type = "Hover | undefined")]
    pub fn hover(&self, at: u32) -> Answer {
        self.workspace.hover(self.file, self.byte(at)).map_or(Ok(JsValue::UNDEFINED), |hover| {
            answer(Hover { span: self.offsets.span(hover.range), text: hover.text })
        })
    }

    /// What could be typed at an offset.
    #[wasm_bindgen(unchecked_return_type = "Completions | undefined")]
    pub fn completions(&self, at: u32) -> Answer {
        let Some(offer) = self.workspace.completions(self.file, self.byte(at)) else {
            return Ok(JsValue::UNDEFINED);
        };
        let items = offer.items.into_iter();
        let items =
            items.map(|it| Completion { label: it.label, kind: it.kind, detail: it.detail });
        answer(Completions { span: self.offsets.span(offer.range), items: items.collect() })
    }

    /// The edits that would format it. Throws the reason if it cannot be formatted.
    #[wasm_bindgen(unchecked_return_type = "Edit[]")]
    pub fn format(&self) -> Answer {
        self.edits(&self.workspace.format(self.file)?)
    }

    /// The edits that `reynir lint --fix` would make.
    #[wasm_bindgen(js_name = fixAll, unchecked_return_type = "Edit[]")]
    pub fn fix_all(&self) -> Answer {
        let mut fixed = self.workspace.clone();
        fixed.fix(&[(self.file, &Rules::new())]);
        let changed = fixed.text(self.file).filter(|&it| it != self.text());
        self.edits(changed.map(|it| TextEdit::between(self.text(), it)).as_slice())
    }

    /// Each place where a pattern of `reynir query` fits, followed by its captures. Throws what is
    /// wrong with the pattern.
    #[wasm_bindgen(unchecked_return_type = "Match[]")]
    pub fn query(&self, pattern: &str) -> Answer {
        let query = Query::new(pattern, &[self.language]).map_err(|error| {
            let help = error.help.map(|it| format!("\n{it}")).unwrap_or_default();
            JsError::new(&(error.message + &help))
        })?;
        let mut matches = Vec::new();
        for found in query.matches(self.parsed(), self.language)? {
            matches.push(Match { span: self.offsets.span(found.range), capture: None });
            for it in found.captures {
                matches.push(Match { span: self.offsets.span(it.range), capture: Some(it.name) });
            }
        }
        answer(matches)
    }
}

impl Document {
    fn empty(language: &'static dyn Language, grammar: Option<Grammar>) -> Document {
        // Where there are several endings, each would demand its own kind of content.
        let ending = if let [only] = language.endings() { only } else { "" };
        let mut workspace = Workspace::new();
        let file = workspace.set_file_as(&format!("main{ending}"), language, String::new());
        Document { workspace, file, language, offsets: Offsets::default(), grammar }
    }

    fn parsed(&self) -> &reynir_core::Tree {
        self.workspace.tree(self.file).expect("its one file is never removed")
    }

    fn text(&self) -> &str {
        self.parsed().text()
    }

    fn path(&self) -> &str {
        self.workspace.path(self.file)
    }

    fn byte(&self, at: u32) -> TextSize {
        self.offsets.bytes(at, self.text())
    }

    fn edits(&self, edits: &[TextEdit]) -> Answer {
        answer(Vec::from_iter(edits.iter().map(|it| Edit::new(it, &self.offsets))))
    }
}

fn answer(value: impl Serialize) -> Answer {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
