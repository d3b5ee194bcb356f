//! The names of a text, as its grammar describes them.

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Language, SymbolKind, TextEdit, TextRange, TextSize,
    names::{Collector, Mention, Names, Namespace, Offers, Reach},
    syntax::{Class, RawKind, Step},
    wording::excerpt,
};
use smol_str::SmolStr;

use super::{Element, Loaded, Node, Token, machine, paths::code_range};
use crate::program::{
    Set,
    description::{Naming, Path, Visibility},
};

/// A declaration, and where it is visible.
struct Declared<'a> {
    name: Token<'a>,
    kind: SymbolKind,
    naming: Naming,
    source: TextRange,
    reach: Option<TextRange>,
}

impl Declared<'_> {
    fn key(&self) -> (u8, &str) {
        (self.naming.namespace, self.name.text)
    }
}

/// The nodes around a token, and the scopes among them.
#[derive(Default)]
struct Around<'a> {
    nodes: Vec<Node<'a>>,
    /// Each with its index in `nodes`.
    scopes: Vec<(usize, TextRange)>,
    children: HashMap<(TextRange, [RawKind; 2]), Option<TextRange>>,
    /// The significant range of each node that declares, as one may declare many names.
    sources: HashMap<TextRange, Option<TextRange>>,
}

impl Around<'_> {
    /// Where `name` is visible, if its path starts at `nodes[head]`. `None` is the whole file.
    fn reach(&mut self, name: TextRange, head: usize, visibility: Visibility) -> Option<TextRange> {
        let step = |index: usize| self.nodes.get(head + index).map_or(name, |&it| code_range(it));
        let scope = self.scopes.iter().rfind(|it| (1..head).contains(&it.0)).map(|it| it.1);
        match visibility {
            Visibility::Global => None,
            Visibility::Scope => scope,
            Visibility::After(index) => {
                let end = scope.unwrap_or(self.nodes[0].range()).end();
                Some(TextRange::new(step(index).end(), end))
            }
            Visibility::InStep(index) => Some(step(index)),
            Visibility::InChild(kind) => {
                let node = *self.nodes.get(head)?;
                let child = self.children.entry((node.range(), [node.kind(), kind]));
                Some(child.or_insert_with(|| node.node(kind).map(Node::range)).unwrap_or(name))
            }
        }
    }
}

impl Loaded {
    /// Whether `name` would be a use in the place of `typed`, where the tokens in `next` can stand.
    fn can_be_used(&self, name: Mention<'_>, typed: TextRange, next: &Set) -> bool {
        let tree = self.reparse(name.file().tree(), &TextEdit::replace(typed, name.text()));
        let root = tree.root::<RawKind>();
        let around: Vec<_> = root.path_to(typed.start()).collect();
        let is_stray = around.last().is_some_and(|it| it.kind() == RawKind::ERROR);
        let word = root.token_at(typed.start()).filter(|_| !is_stray);
        self.description.namings.iter().any(|(path, naming)| {
            naming.declares.is_none()
                && Namespace(naming.namespace) == name.namespace()
                && path.steps.last().is_some_and(|it| next.contains(it.kind))
                && word.is_none_or(|it| path.fits(Element::Token(it), &around))
        })
    }

    /// A scope that no token of its own closes goes on to the next token, as more may be typed there.
    fn extent(&self, scope: Node<'_>, starts: &[TextSize]) -> TextRange {
        let range = scope.range();
        let is_closed = scope.children().last().is_some_and(|it| it.as_token().is_some());
        let next = starts.get(starts.partition_point(|&it| it < range.end()));
        next.filter(|_| !is_closed).map_or(range, |&next| range.cover_offset(next))
    }
}

impl Names for Loaded {
    fn collect(&self, root: Node<'_>, out: &mut Collector) {
        let description = &self.description;
        if description.namings.is_empty() {
            return;
        }
        let code = root.leaves().filter(|it| self.kind(it.kind).class != Class::Trivia);
        let starts: Vec<_> = code.map(|it| it.start).chain([root.range().end()]).collect();
        let mut around = Around::default();
        let mut declared = Vec::new();
        for step in root.walk() {
            match step {
                Step::Enter(node) => {
                    let fits = |path: &Path| path.fits(Element::Node(node), &around.nodes);
                    if description.scopes.iter().any(fits) {
                        around.scopes.push((around.nodes.len(), self.extent(node, &starts)));
                    }
                    around.nodes.push(node);
                }
                Step::Leave(_) => {
                    around.nodes.pop();
                    around.scopes.pop_if(|it| it.0 == around.nodes.len());
                }
                Step::Token(name) => {
                    let all = description.namings.iter();
                    let fitting = all.filter(|it| it.0.fits(Element::Token(name), &around.nodes));
                    let best = fitting.max_by_key(|it| it.1.declares.is_some());
                    let Some(&(ref path, naming)) = best else { continue };
                    let Some(kind) = naming.declares else {
                        out.refer(Namespace(naming.namespace), name);
                        continue;
                    };
                    let head = around.nodes.len() + 1 - path.steps.len();
                    let reach = around.reach(name.range(), head, naming.visibility);
                    let source = around.nodes.get(head).and_then(|head| {
                        let known = around.sources.entry(head.range());
                        *known.or_insert_with(|| head.significant_range(self))
                    });
                    let source = source.unwrap_or(name.range());
                    declared.push(Declared { name, kind, naming, source, reach });
                }
            }
        }
        declare(&declared, out);
    }

    fn comment_opener(&self) -> &str {
        self.description.comment_opener.as_deref().unwrap_or("//")
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        if !offers.is_in_code() {
            return;
        }
        let before = &offers.file().text()[..offers.typed().start().into()];
        let program = self.program.get();
        let next = Set::from_iter(machine::continuations(&program, before));
        let mut examples = offers.file().visible(offers.typed().start(), |_| true);
        examples.sort_by_key(|it| it.namespace());
        examples.dedup_by_key(|it| it.namespace());
        examples.retain(|&it| self.can_be_used(it, offers.typed(), &next));
        let wanted: Vec<_> = examples.iter().map(|it| it.namespace()).collect();
        offers.add_visible(|it| wanted.contains(&it));
        let tokens = program.kinds.tokens().filter(|&it| next.contains(it));
        let texts = tokens.filter_map(|it| self.kinds.fixed_text(it));
        let words: Vec<_> = texts.filter(|it| it.starts_with(char::is_alphabetic)).collect();
        offers.add_keywords(&words);
    }

    fn is_private(&self, _declaration: Mention<'_>) -> bool {
        true
    }

    fn accept_name(&self, declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
        let root = declaration.file().tree().root::<RawKind>();
        let reaches = |range| match declaration.reach() {
            Some(Reach::Within(reach)) => reach.contains_range(range),
            _ => true,
        };
        let would_capture = |it: Mention<'_>| {
            let is_namesake = it.namespace() == declaration.namespace() && it.key() == wanted;
            is_namesake && reaches(it.range()) && it.target().is_none()
        };
        match root.token_at(declaration.range().start()) {
            Some(old) if self.token_length(old.kind, wanted) != Some(wanted.len()) => {
                let kind = self.kind(old.kind).name;
                Err(format!("The grammar does not read `{}` as one `{kind}`.", excerpt(wanted)))
            }
            // A name that nothing declares may be built in, or come from another file.
            _ if declaration.file().mentions().any(would_capture) => {
                Err(format!("`{}` is used here already, for something else.", excerpt(wanted)))
            }
            _ => Ok(wanted.into()),
        }
    }
}

/// A global is declared by the first of its mentions that no scoped name reaches.
fn declare(declared: &[Declared<'_>], out: &mut Collector) {
    let mut reaches = HashMap::<_, Vec<TextRange>>::default();
    for declaration in declared {
        reaches.entry(declaration.key()).or_default().extend(declaration.reach);
    }
    // Merge the ranges of each name, so that a binary search finds the one around a mention.
    for ranges in reaches.values_mut() {
        ranges.sort_by_key(|it| it.start());
        ranges.dedup_by(|next, kept| {
            let touches = next.start() <= kept.end();
            if touches {
                *kept = kept.cover(*next);
            }
            touches
        });
    }
    let mut globals = HashSet::default();
    for declaration @ &Declared { name, kind, naming, source, reach } in declared {
        let namespace = Namespace(naming.namespace);
        let ranges = &reaches[&declaration.key()];
        let next = ranges.get(ranges.partition_point(|range| range.end() <= name.start));
        let is_scoped = next.is_some_and(|range| range.contains(name.start));
        let is_global = matches!(naming.visibility, Visibility::Global);
        if is_global && (is_scoped || !globals.insert(declaration.key())) {
            out.refer(namespace, name);
            continue;
        }
        let reach = reach.map_or(Reach::File, Reach::Within);
        let declaring = out.declare(namespace, name, kind).source(source).reach(reach);
        if naming.is_implicit {
            declaring.unless_visible();
        }
    }
}
