//! A story as a graph. Where a way leads and what is unreachable is as the lints have found it.

mod ways;

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Diagnostic, TextRange, TextSize,
    graph::{Edge, EdgeKind, Graph, Graphs, Node, NodeKind, Source},
    names::{File, FileKey},
};

use self::ways::Way;
use super::{
    flow::Lead,
    group::{Event, Via},
    imports::file_name,
    reading::Reading,
    stories::Stories,
    verdict,
};
use crate::{
    SyntaxKind, codes,
    names::{is_group, slug, space},
};

pub(crate) struct UrdGraphs;

impl Graphs for UrdGraphs {
    fn graph(&self, file: File<'_>) -> Graph {
        let (stories, files) = (Stories::of(file), file.files());
        let Some(story) = stories.with(file).next() else { return Graph::default() };
        let members = story.files.iter().filter_map(|&key| files.get(key));
        let readings: Vec<_> = members.map(|file| (file, stories.reading(file))).collect();
        let start = verdict::start(&readings);
        let has_start = start.and_then(|it| story.home(stories, files, space::LOCATION, it));
        // Without its start, or some of its files, there is no telling what a story reaches.
        let is_whole = has_start.is_some() && readings.iter().all(|(_, it)| !it.is_partial);
        let reached = verdict::reached(&readings).filter(|_| is_whole);

        let mut map = Map { start, reached, ..Map::default() };
        let chapters: Vec<_> = readings.iter().map(|&(file, it)| map.places(file, it)).collect();
        if let Some(source) = map.start.and(map.start_source) {
            map.missing_start(&chapters[source.file].file.text()[source.range], source);
        }
        chapters.iter().for_each(|chapter| map.links(chapter));
        map.graph
    }
}

#[derive(Default)]
struct Map<'a> {
    graph: Graph,
    /// The id of the start, until its location has been met.
    start: Option<&'a str>,
    start_source: Option<Source>,
    reached: Option<HashSet<&'a str>>,
    /// The node of each heading, by where its name starts.
    headings: HashMap<(FileKey, TextSize), usize>,
    /// The ends and the missing places, by the node that they lie in and their key.
    stops: HashMap<(Option<usize>, NodeKind, String), usize>,
}

/// A file whose places are on the map.
struct Chapter<'a> {
    file: File<'a>,
    index: usize,
    reading: &'a Reading,
    /// Each jump and exit: the node that it leaves, and the name after its arrow.
    departures: Vec<(usize, TextRange)>,
    /// Where the title of each exit's destination is, by the start of its direction.
    titles: HashMap<TextSize, TextRange>,
}

/// The nodes that a line stands in.
#[derive(Default)]
struct Position {
    location: Option<usize>,
    sequence: Option<usize>,
    phase: Option<usize>,
    /// The last heading that sections can lie in.
    holder: Option<usize>,
    innermost: Option<usize>,
}

impl<'a> Map<'a> {
    fn places(&mut self, file: File<'a>, reading: &'a Reading) -> Chapter<'a> {
        let index = self.graph.add_file(file.path());
        let (departures, titles) = Default::default();
        let mut chapter = Chapter { file, index, reading, departures, titles };
        let lost = reading.findings.iter().filter(|it| it.is(codes::LOST_SECTION));
        let lost: HashSet<_> = lost.map(Diagnostic::range).collect();
        let mut at = Position::default();
        for (part, (start, checked)) in file.parts().zip(&reading.groups) {
            let group = part.node::<SyntaxKind>();
            let mut extent = is_group(group.kind()).then(|| group.green().text_len());
            for (range, event) in &checked.events {
                let source = Source::new(index, range + start);
                let extent = extent.take().map_or(source.range, |it| TextRange::at(*start, it));
                if let Some(mut node) = self.heading(file, event, source, &at) {
                    node.extent = extent;
                    node.is_unreachable |= lost.contains(&source.range);
                    self.enter(file, node, &mut at);
                }
                let from = match event {
                    Event::Exit { title, .. } => {
                        chapter.titles.insert(source.range.start(), title + start);
                        at.location.or(at.innermost)
                    }
                    Event::Jump(_, Via::Arrow | Via::Exit | Via::Choice { .. }) => at.innermost,
                    Event::Start(_) => {
                        self.start_source = Some(source);
                        continue;
                    }
                    _ => continue,
                };
                let from = from.unwrap_or_else(|| *at.innermost.insert(self.top(file, index)));
                chapter.departures.push((from, source.range));
            }
        }
        chapter
    }

    fn heading(
        &mut self,
        file: File<'_>,
        event: &Event,
        source: Source,
        at: &Position,
    ) -> Option<Node> {
        let label = &file.text()[source.range];
        let (kind, parent, id) = match event {
            Event::Location(_) => (NodeKind::Location, None, format!("location:{}", key(label))),
            Event::Sequence => (NodeKind::Sequence, None, format!("sequence:{}", key(label))),
            Event::Phase(_) => {
                (NodeKind::Phase, at.sequence, self.id_within("phase", at.sequence, &key(label)))
            }
            Event::Section(name) => {
                (NodeKind::Section, at.holder, format!("section:{}/{name}", name_of(file)))
            }
            _ => return None,
        };
        let mut node = Node::new(&id, kind, label, source);
        node.parent = parent;
        if let Event::Location(id) = event {
            node.is_start = self.start.take_if(|start| start == id).is_some();
            node.is_unreachable = self.reached.as_ref().is_some_and(|it| !it.contains(id.as_str()));
        }
        Some(node)
    }

    fn enter(&mut self, file: File<'_>, node: Node, at: &mut Position) {
        let (kind, source) = (node.kind, node.source);
        let index = self.graph.add_node(node);
        self.headings.insert((file.key(), source.range.start()), index);
        at.innermost = Some(index);
        match kind {
            NodeKind::Location => at.location = Some(index),
            NodeKind::Sequence => (at.sequence, at.phase) = (Some(index), None),
            NodeKind::Phase => {
                if let Some(last) = at.phase.replace(index).filter(|_| at.sequence.is_some()) {
                    self.graph.add_edge(Edge::new([last, index], EdgeKind::Next, "", source));
                }
            }
            _ => return,
        }
        at.holder = Some(index);
    }

    /// A node for the lines before the first heading.
    fn top(&mut self, file: File<'_>, index: usize) -> usize {
        let (name, source) = (name_of(file), Source::new(index, TextRange::default()));
        self.graph.add_node(Node::new(&format!("file:{name}"), NodeKind::File, name, source))
    }

    fn missing_start(&mut self, title: &str, source: Source) {
        let mut node =
            Node::new(&format!("missing:{}", key(title)), NodeKind::Missing, title, source);
        node.is_start = true;
        self.stops.insert((None, NodeKind::Missing, key(title)), self.graph.add_node(node));
    }

    fn id_within(&self, prefix: &str, parent: Option<usize>, key: &str) -> String {
        match parent.and_then(|it| self.graph.nodes()[it].id.split_once(':')) {
            Some((_, parent)) => format!("{prefix}:{parent}/{key}"),
            None => format!("{prefix}:{key}"),
        }
    }

    fn links(&mut self, chapter: &Chapter<'_>) {
        let (file, ways) = (chapter.file, ways::in_file(chapter.file));
        let leads: HashMap<_, _> = chapter.reading.leads.iter().copied().collect();
        let mut exits = HashMap::default();
        for (_, direction) in &chapter.departures {
            let title = chapter.titles.get(&direction.start());
            exits.extend(title.map(|&it| (direction.start(), self.destination(chapter, it))));
        }
        for &(from, name) in &chapter.departures {
            let Some(Way { kind, name: words, guards, line }) = ways.get(&name.start()) else {
                continue;
            };
            let (mut guards, lead) = (guards.clone(), leads.get(&name.start()));
            let known = match lead {
                Some(Lead::Section(label)) => self.headings.get(&(file.key(), *label)),
                Some(Lead::Exit(direction)) => {
                    let of_exit = ways.get(direction).map_or(&[][..], |it| it.guards.all());
                    of_exit.iter().for_each(|guard| guards.add(guard));
                    exits.get(direction)
                }
                Some(Lead::End) | None => exits.get(&name.start()),
            };
            let to = known.copied().unwrap_or_else(|| {
                // One end for a whole story would draw a line from every part of the map.
                let kind = if lead == Some(&Lead::End) { NodeKind::End } else { NodeKind::Missing };
                let parent = self.graph.nodes()[from].parent;
                self.stop(chapter, parent, kind, file.text()[name].to_owned(), name)
            });
            let mut edge = Edge::new([from, to], *kind, words, Source::new(chapter.index, *line));
            edge.guards = guards;
            self.graph.add_edge(edge);
        }
    }

    fn destination(&mut self, chapter: &Chapter<'_>, title: TextRange) -> usize {
        let text = &chapter.file.text()[title];
        let location = chapter.file.find(space::LOCATION, &slug(text));
        let known =
            location.and_then(|it| self.headings.get(&(it.file().key(), it.range().start())));
        known
            .copied()
            .unwrap_or_else(|| self.stop(chapter, None, NodeKind::Missing, key(text), title))
    }

    /// The node of an end or a missing place, which stands where it is first named.
    fn stop(
        &mut self,
        chapter: &Chapter<'_>,
        parent: Option<usize>,
        kind: NodeKind,
        key: String,
        name: TextRange,
    ) -> usize {
        let prefix = if kind == NodeKind::End { "end" } else { "missing" };
        let id = self.id_within(prefix, parent, &key);
        *self.stops.entry((parent, kind, key)).or_insert_with(|| {
            let (label, source) = (&chapter.file.text()[name], Source::new(chapter.index, name));
            let mut node = Node::new(&id, kind, label, source);
            node.parent = parent;
            self.graph.add_node(node)
        })
    }
}

/// The id of a title, or the title itself if it has none.
fn key(title: &str) -> String {
    let id = slug(title);
    if id.is_empty() { title.to_owned() } else { id.into() }
}

/// A host may tell two texts of one path apart by a control character.
fn name_of(file: File<'_>) -> &str {
    file_name(file.path()).trim_end_matches(char::is_control)
}
