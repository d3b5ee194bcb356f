//! `reynir/graph`: the map of the story that a document is part of.

use gen_lsp_types as lsp;
use reynir_ide::graph;
use serde::Serialize;
use serde_json::Value;

use crate::{files::Files, requests::OfDocument};

#[derive(Serialize)]
struct Place {
    location: lsp::Location,
    #[serde(skip_serializing_if = "Option::is_none")]
    extent: Option<lsp::Range>,
}

pub(crate) fn story(files: &mut Files, params: OfDocument) -> Option<Value> {
    let file = files.requested(&params.text_document.uri)?;
    files.workspace().language(file)?.graphs()?;
    files.project.load_related(file);
    let map = files.workspace().graph(file)?;
    let members = map.paths().iter().map(|path| files.workspace().file(path));
    let members: Vec<_> = members
        .map(|it| it.map(|it| (files.uri(it), files.positions(it))))
        .collect::<Option<_>>()?;
    let data = graph::with_places(&map, |source, extent| {
        let (uri, positions) = &members[source.file];
        let location = lsp::Location { uri: uri.clone(), range: positions.range(source.range) };
        Place { location, extent: extent.map(|it| positions.range(it)) }
    });
    serde_json::to_value(data).ok()
}
