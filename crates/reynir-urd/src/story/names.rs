//! The sorts of names, and the ids that titles have.

use reynir_core::{SmolStr, names::Namespace};

/// The namespaces.
pub(crate) mod space {
    use super::Namespace;

    pub(crate) const TYPE: Namespace = Namespace(0);
    pub(crate) const ENTITY: Namespace = Namespace(1);
    /// Keyed by id.
    pub(crate) const LOCATION: Namespace = Namespace(2);
    /// Keyed by id.
    pub(crate) const SEQUENCE: Namespace = Namespace(3);
    pub(crate) const RULE: Namespace = Namespace(4);
    /// Private to its file.
    pub(crate) const SECTION: Namespace = Namespace(5);
    /// A member of a type.
    pub(crate) const PROPERTY: Namespace = Namespace(6);
    /// A member of a property.
    pub(crate) const VALUE: Namespace = Namespace(7);
    /// A member of a location.
    pub(crate) const EXIT: Namespace = Namespace(8);
    /// Visible in its rule.
    pub(crate) const VARIABLE: Namespace = Namespace(9);
    /// Nothing is declared here: `end` is built in, whatever else has that name.
    pub(crate) const END: Namespace = Namespace(10);

    /// Those in which a name is unique across a story.
    pub(crate) const STORY_WIDE: [Namespace; 5] = [TYPE, ENTITY, LOCATION, SEQUENCE, RULE];
}

pub(crate) fn noun(namespace: Namespace) -> &'static str {
    match namespace {
        space::TYPE => "type",
        space::ENTITY => "entity",
        space::LOCATION => "location",
        space::SEQUENCE => "sequence",
        space::RULE => "rule",
        space::PROPERTY => "property",
        space::VALUE => "value",
        space::EXIT => "exit",
        space::VARIABLE => "variable",
        _ => "section",
    }
}

/// The id of a heading or a choice, as the compiler derives it: `Old Mill` is `old-mill`.
pub(crate) fn slug(title: &str) -> SmolStr {
    // An id is no longer than its title, and most titles fit on the stack.
    let (mut short, mut long) = ([0; 64], Vec::new());
    let id = if title.len() <= short.len() {
        &mut short[..]
    } else {
        long.resize(title.len(), 0);
        &mut long[..]
    };
    let mut length = 0;
    for byte in title.bytes() {
        let is_word = byte.is_ascii_alphanumeric();
        if is_word || matches!(byte, b' ' | b'\t' | b'-') && length > 0 && id[length - 1] != b'-' {
            id[length] = if is_word { byte.to_ascii_lowercase() } else { b'-' };
            length += 1;
        }
    }
    str::from_utf8(&id[..length]).unwrap_or_default().trim_end_matches('-').into()
}
