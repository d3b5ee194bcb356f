//! Files as other systems save them.

use crate::Project;

const STORY: &str = "---\nworld: fjörður\n---\n# Quay 🌊\n? @a.b = 1\n";

pub(crate) fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_supported_form_reads_as_the_clean_one() {
    let project = Project::new(&[("a.urd.md", STORY)]);
    let clean = project.run("parse a.urd.md --format ast");
    let (marked, crlf) = (format!("\u{feff}{STORY}"), STORY.replace('\n', "\r\n"));
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&crlf, u16::to_le_bytes),
        utf16(STORY, u16::to_be_bytes),
        STORY.replace('\n', "\r").into(),
        marked.into(),
        crlf.into(),
    ] {
        project.write("a.urd.md", bytes);
        assert_eq!(project.run("parse a.urd.md --format ast"), clean);
    }
}

#[test]
fn the_size_limit_is_that_of_the_decoded_text() {
    let project = Project::new(&[]);
    project.write("a.urd.md", utf16(&format!("\u{feff}{}", "a".repeat(1 << 20)), u16::to_le_bytes));
    assert_eq!(project.run("check").code, 0);
}

#[test]
fn undecodable_bytes_are_refused_with_their_line() {
    let project = Project::new(&[]);
    for (bytes, cause) in [
        (&b"one\r\ncaf\xe9\n"[..], "line 2 is not UTF-8 (byte 0xE9)"),
        (b"\xff\xfea\0\n\0\0\xd8", "line 2 is not valid UTF-16 (half of a surrogate pair)"),
        (b"\xff\xfea\0b", "line 1 is not valid UTF-16 (it ends inside a character)"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
    ] {
        project.write("a.urd.md", bytes);
        let run = project.run("check");
        assert!(run.code == 2 && run.stderr.contains(cause), "{run:?}");
    }
}
