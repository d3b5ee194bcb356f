//! The JSON of the nodes whose form does not follow from their fields alone.

use std::fmt;

use serde::{Serialize, Serializer, ser::SerializeMap};

use super::{Annotation, Effect, EffectType, FileAst, Scalar};
use crate::Span;

pub(super) fn debug(node: &impl Serialize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let json = if f.alternate() {
        serde_json::to_string_pretty(node)
    } else {
        serde_json::to_string(node)
    };
    f.write_str(&json.map_err(|_| fmt::Error)?)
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

impl Serialize for Scalar<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Scalar::String(text) => text.serialize(serializer),
            Scalar::Integer(number) => number.serialize(serializer),
            Scalar::Number(number) => number.serialize(serializer),
            Scalar::Boolean(truth) => truth.serialize(serializer),
            Scalar::List(items) => items.serialize(serializer),
            Scalar::EntityRef(name) => serializer.collect_map([("entity_ref", name)]),
        }
    }
}
