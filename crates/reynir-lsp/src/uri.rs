//! `file:` URIs and the paths that the workspace knows files by.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use reynir_ide::paths;

const RESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// One path for all the ways in which editors spell a file's URI. Other schemes have none.
pub(crate) fn to_path(uri: &str) -> Option<String> {
    let rest =
        uri.get(..5).filter(|scheme| scheme.eq_ignore_ascii_case("file:")).map(|_| &uri[5..])?;
    let decoded = percent_decode_str(rest).decode_utf8_lossy();
    let local = ["//localhost/", "///"].iter().find_map(|start| decoded.strip_prefix(start));
    let path = local.map_or_else(|| decoded.to_string(), |local| format!("/{local}"));
    let after_slashes = path.trim_start_matches('/');
    Some(paths::normalize(&if has_drive(after_slashes) {
        after_slashes[..1].to_ascii_lowercase() + &after_slashes[1..]
    } else {
        path
    }))
}

pub(crate) fn from_path(path: &str) -> String {
    let start = match path {
        _ if path.starts_with("//") => "file:",
        _ if path.starts_with('/') => "file://",
        _ => "file:///",
    };
    format!("{start}{}", utf8_percent_encode(path, RESERVED))
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':'] | [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic())
}

#[test]
fn spellings_of_one_file_meet() {
    for (spellings, path) in [
        (
            &[
                "file:///my%20tales/%C3%A1.md",
                "file://localhost/my tales/á.md",
                "FILE:/my%20tales/x/../á.md",
            ][..],
            "/my tales/á.md",
        ),
        (&["file:///c%3A/a/b.md", "file:///C:/a/b.md", "file://C:\\a\\b.md"], "c:/a/b.md"),
        (&["file://server/share/a%23.md"], "//server/share/a#.md"),
    ] {
        for spelling in spellings {
            assert_eq!(to_path(spelling).unwrap(), path);
        }
        assert_eq!(from_path(path), spellings[0]);
    }
    assert_eq!(to_path("untitled:Untitled-1"), None);
}
