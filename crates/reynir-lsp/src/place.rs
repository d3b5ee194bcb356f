//! Where in the workspace a document belongs, going by its URI.

use percent_encoding::percent_decode_str;

use crate::uri;

/// The schemes by which editors show a file's past. Most such URIs also have a query.
const VIEWS: &[&str] = &[
    "git",
    "gitlens",
    "gitfs",
    "git-graph",
    "hg",
    "svn",
    "jj",
    "perforce",
    "pr",
    "review",
    "diffview",
    "fugitive",
    "gitsigns",
    "vscode-local-history",
    "conflictresolution",
];

#[derive(Debug, PartialEq)]
pub(crate) enum Place {
    Disk(String),
    /// In a tree that only the client can read. The path starts with its scheme and authority.
    Remote(String),
    /// A read-only view, alone in a folder of its own, so that it neither imports nor is imported.
    View(String),
    /// A buffer with no file.
    Nowhere,
}

impl Place {
    pub(crate) fn of(uri: &str) -> Place {
        if let Some(path) = uri::to_path(uri) {
            return Place::Disk(path);
        }
        let (scheme, rest) = uri.split_once(':').unwrap_or(("untitled", uri));
        let (scheme, bare) =
            (scheme.to_ascii_lowercase(), rest.split(['?', '#']).next().unwrap_or(rest));
        let (authority, path) = match bare.strip_prefix("//") {
            Some(both) => both.split_at(both.find('/').unwrap_or(both.len())),
            None => ("", bare),
        };
        let path = percent_decode_str(path).decode_utf8_lossy();
        if VIEWS.contains(&scheme.as_str()) || rest.contains('?') {
            Place::View(format!("{}/{}", as_name(uri), path.rsplit('/').next().unwrap_or_default()))
        } else if scheme == "untitled" || bare != rest || !path.starts_with('/') {
            Place::Nowhere
        } else {
            Place::Remote(format!("{scheme}:{authority}{path}"))
        }
    }

    pub(crate) fn path(&self) -> Option<&str> {
        match self {
            Place::Disk(path) | Place::Remote(path) | Place::View(path) => Some(path),
            Place::Nowhere => None,
        }
    }
}

pub(crate) fn is_view(uri: &str) -> bool {
    matches!(Place::of(uri), Place::View(_))
}

/// A URI as one part of a path.
pub(crate) fn as_name(uri: &str) -> String {
    uri.replace(['/', '\\'], "%2F")
}
