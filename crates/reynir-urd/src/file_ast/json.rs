//! The JSON of the nodes whose form does not follow from their fields alone.

use std::fmt;

use serde::{Serialize, Serializer, ser::SerializeMap};

use super::{Annotation, Effect, EffectType, FileAst};
use crate::Span;

pub(super) fn debug(node: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let write = if f.alternate() { serde_json::to_string_pretty } else { serde_json::to_string };
    f.write_str(&write(node).map_err(|_| fmt::Error)?)
}

impl Serialize for FileAst {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("kind", "FileAST")?;
        object.serialize_entry("path", self.path())?;
        object.serialize_entry("frontmatter", &self.frontmatter())?;
        object.serialize_entry("content", &self.content().collect::<Vec<_>>())?;
        object.serialize_entry("span", &self.span())?;
        object.end()
    }
}

impl Serialize for Effect<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        #[serde(tag = "kind")]
        struct Effect<'a> {
            #[serde(flatten)]
            effect_type: EffectType<'a>,
            indent_level: usize,
            span: Span<'a>,
            annotation: Option<&'a Annotation>,
        }
        Effect {
            effect_type: self.effect_type(),
            indent_level: self.indent_level(),
            span: self.span(),
            annotation: self.annotation(),
        }
        .serialize(serializer)
    }
}

pub(super) fn entity_ref<S: Serializer>(name: &str, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map([("entity_ref", name)])
}
