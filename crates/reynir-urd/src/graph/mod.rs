//! A story as a graph: its places, and the ways between them.

mod ways;

use foldhash::{HashMap, HashSet};
use reynir_core::{
    TextRange,
    graph::{Edge, EdgeKind, Graph, Graphs, Node, NodeKind, Source},
    names::File,
};

use crate::{
    SyntaxKind::*,
    story::{Chapter, FileRange, Heading, Landmark, Lead, Stories, file_name, slug, space},
};

pub(crate) struct UrdGraphs;

impl Graphs for UrdGraphs {
    fn graph(&self, file: File<'_>) -> Graph {
        let (stories, files) = (Stories::of(file), file.files());
        let Some(story) = stories.with(file).next() else { return Graph::default() };
        let start = story.start(files);
        let has_start =
            start.is_some_and(|it| story.home(stories, files, space::LOCATION, it).is_some());
        // Without its start, or some of its files, there is no telling what a story reaches.
        let is_whole = has_start && story.members(files).all(|it| !Chapter::of(it).is_partial);
        let reached = story.reached(files).filter(|_| is_whole);

        let mut map = Map { start, reached, ..Map::default() };
        let sheets: Vec<_> = story.members(files).map(|file| map.places(file)).collect();
        if let Some(Source { file, range, .. }) = map.start.and(map.start_source) {
            map.missing_location(&sheets[file], range);
        }
        sheets.iter().for_each(|sheet| map.links(sheet));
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
    /// The node of each heading, by its title.
    headings: HashMap<FileRange, usize>,
    stops: HashMap<Stop, usize>,
}

/// An end or a missing place: the node that it lies in, which of the two it is, and its key.
type Stop = (Option<usize>, NodeKind, String);

/// A file whose places are on the map.
struct Sheet<'a> {
    file: File<'a>,
    index: usize,
    /// Each jump and exit: the node that it leaves, and the name after its arrow.
    departures: Vec<(usize, TextRange)>,
    /// The direction of each exit, and the title of its destination.
    exits: Vec<(TextRange, TextRange)>,
}

/// The nodes that a line stands in.
#[derive(Default)]
struct Open {
    location: Option<usize>,
    sequence: Option<usize>,
    phase: Option<usize>,
    /// The last heading that sections can lie in.
    holder: Option<usize>,
    innermost: Option<usize>,
}

impl<'a> Map<'a> {
    fn places(&mut self, file: File<'a>) -> Sheet<'a> {
        let chapter = Chapter::of(file);
        let index = self.graph.add_file(file.path());
        let mut sheet = Sheet { file, index, departures: Vec::new(), exits: Vec::new() };
        let lost: HashSet<_> = chapter.lost_sections.iter().collect();
        let mut at = Open::default();
        for (range, landmark, group_start) in chapter.landmarks(file) {
            let source = Source::new(index, range);
            let from = match landmark {
                Landmark::Heading(heading) => {
                    let mut node = self.heading(file, heading, source, &at);
                    node.extent = heading.extent + group_start;
                    node.is_unreachable |= lost.contains(&range);
                    self.enter(file, node, &mut at);
                    continue;
                }
                Landmark::Exit { title } => {
                    sheet.exits.push((range, title + group_start));
                    at.location.or(at.innermost)
                }
                Landmark::Jump(..) if chapter.lead(range) != Lead::Entity => at.innermost,
                Landmark::Start => {
                    self.start_source = Some(source);
                    continue;
                }
                _ => continue,
            };
            let from = from.unwrap_or_else(|| *at.innermost.insert(self.top(file, index)));
            sheet.departures.push((from, range));
        }
        sheet
    }

    fn heading(&mut self, file: File<'_>, heading: &Heading, source: Source, at: &Open) -> Node {
        let label = &file.text()[source.range];
        let key = key(label);
        let name = file_name(file.path());
        let (kind, parent, id) = match heading.kind {
            LOCATION => (NodeKind::Location, None, format!("location:{key}")),
            SEQUENCE => (NodeKind::Sequence, None, format!("sequence:{key}")),
            PHASE => (NodeKind::Phase, at.sequence, self.id_within("phase", at.sequence, &key)),
            _ => (NodeKind::Section, at.holder, format!("section:{name}/{}", heading.id)),
        };
        let mut node = Node::new(&id, kind, label, source);
        node.parent = parent;
        if heading.kind == LOCATION {
            node.is_start = self.start.take_if(|start| *start == heading.id).is_some();
            node.is_unreachable =
                self.reached.as_ref().is_some_and(|it| !it.contains(&*heading.id));
        }
        node
    }

    fn enter(&mut self, file: File<'_>, node: Node, at: &mut Open) {
        let (kind, source) = (node.kind, node.source);
        let index = self.graph.add_node(node);
        self.headings.insert(FileRange { file: file.key(), range: source.range }, index);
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
        let name = file_name(file.path());
        let source = Source::new(index, TextRange::default());
        self.graph.add_node(Node::new(&format!("file:{name}"), NodeKind::File, name, source))
    }

    fn id_within(&self, prefix: &str, parent: Option<usize>, key: &str) -> String {
        match parent.and_then(|it| self.graph.nodes()[it].id.split_once(':')) {
            Some((_, parent)) => format!("{prefix}:{parent}/{key}"),
            None => format!("{prefix}:{key}"),
        }
    }

    fn links(&mut self, sheet: &Sheet<'_>) {
        let file = sheet.file;
        let chapter = Chapter::of(file);
        let ways = ways::in_file(file);
        let mut exits = HashMap::default();
        for &(direction, title) in &sheet.exits {
            let known = match chapter.lead(direction) {
                Lead::Location(heading) => self.headings.get(&heading).copied(),
                _ => None,
            };
            exits.insert(direction, known.unwrap_or_else(|| self.missing_location(sheet, title)));
        }
        for &(from, name) in &sheet.departures {
            let Some(way) = ways.get(&name.start()) else { continue };
            let mut guards = way.guards.clone();
            let lead = chapter.lead(name);
            let known = match lead {
                Lead::Section(range, _) => {
                    self.headings.get(&FileRange { file: file.key(), range })
                }
                Lead::Exit(direction) => {
                    let of_exit = ways.get(&direction.start()).into_iter();
                    of_exit.flat_map(|it| it.guards.all()).for_each(|guard| guards.add(guard));
                    exits.get(&direction)
                }
                _ => exits.get(&name),
            };
            let to = known.copied().unwrap_or_else(|| {
                // One end for a whole story would draw a line from every part of the map.
                let kind = if lead == Lead::End { NodeKind::End } else { NodeKind::Missing };
                let parent = self.graph.nodes()[from].parent;
                self.stop(sheet, (parent, kind, file.text()[name].to_owned()), name)
            });
            let source = Source::new(sheet.index, way.line);
            let mut edge = Edge::new([from, to], way.kind, way.name, source);
            edge.guards = guards;
            self.graph.add_edge(edge);
        }
    }

    fn missing_location(&mut self, sheet: &Sheet<'_>, title: TextRange) -> usize {
        self.stop(sheet, (None, NodeKind::Missing, key(&sheet.file.text()[title])), title)
    }

    /// The node of `stop`, which stands where it is first named.
    fn stop(&mut self, sheet: &Sheet<'_>, stop: Stop, name: TextRange) -> usize {
        let (parent, kind, ref key) = stop;
        let id = self.id_within(if kind == NodeKind::End { "end" } else { "missing" }, parent, key);
        *self.stops.entry(stop).or_insert_with(|| {
            let source = Source::new(sheet.index, name);
            let mut node = Node::new(&id, kind, &sheet.file.text()[name], source);
            node.parent = parent;
            node.is_start = self.start_source == Some(source);
            self.graph.add_node(node)
        })
    }
}

/// The id of a title, or the title itself if it has none.
fn key(title: &str) -> String {
    let id = slug(title);
    if id.is_empty() { title.to_owned() } else { id.into() }
}
