//! What every project can call: each name, followed by its parameters.

use std::{collections::HashMap, sync::LazyLock};

use reynir_core::names::Signature;

use super::routine;

/// A riser can replace these, but a step cannot.
#[rustfmt::skip]
const NATIVES: [&str; 45] = [
    "random_int min_val max_val", "random_choice lst",
    "read_file path", "write_file path content", "append_file path content", "file_exists path",
    "read_csv path", "write_csv path data",
    "slice text start end", "lowercase text", "uppercase text", "trim text", "index_of text search",
    "replace text old new", "characters text",
    "box content width", "line width style", "banner title width", "center_text text width",
    "pad_text text width align", "progress_bar current total width",
    "create_list size value", "list_min lst", "list_max lst", "list_sum lst",
    "sqr n", "sqrt n", "pow base exp", "pi", "sin n", "cos n", "tan n", "asin n", "acos n", "atan n",
    "atan2 y x", "degrees n", "radians n", "log n", "log10 n", "log2 n", "exp n",
    "time", "date", "date_diff date1 date2",
];

/// A step can replace these.
#[rustfmt::skip]
const LIBRARY: [&str; 9] = [
    "abs n", "max a b", "min a b", "round n", "reverse s", "repeat_text s count",
    "menu options", "table_display rows columns", "divider label width",
];

struct BuiltIn {
    is_native: bool,
    signature: Signature,
    description: String,
}

static ALL: LazyLock<HashMap<&str, BuiltIn>> = LazyLock::new(|| {
    let built_in = |entry: &'static str| {
        let name = name(entry);
        let is_native = NATIVES.contains(&entry);
        let signature = routine::signature(name, entry.split(' ').skip(1).map(|it| (it, it)));
        let origin = if is_native { "Built in" } else { "From the standard library" };
        let description = format!("{origin}: `{}`", signature.label);
        (name, BuiltIn { is_native, signature, description })
    };
    NATIVES.into_iter().chain(LIBRARY).map(built_in).collect()
});

fn name(entry: &str) -> &str {
    entry.split_once(' ').map_or(entry, |(name, _)| name)
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    NATIVES.into_iter().chain(LIBRARY).map(name)
}

pub(crate) fn is_native(name: &str) -> bool {
    ALL.get(name).is_some_and(|it| it.is_native)
}

pub(crate) fn signature(name: &str) -> Option<Signature> {
    ALL.get(name).map(|it| it.signature.clone())
}

pub(super) fn description(name: &str) -> Option<&'static str> {
    ALL.get(name).map(|it| it.description.as_str())
}
