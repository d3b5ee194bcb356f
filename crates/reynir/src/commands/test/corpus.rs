//! The format of a file of tests. A later version may add to it, but never changes what it means.

use std::ops::Range;

use reynir_core::text::{BREAKS, without_mark};

use super::sexp;

pub(super) const ENDING: &str = ".corpus";

const SUFFIX_HINT: &str = "if the input holds such a line, put one suffix on the test's three lines, as in `===|` and `---|`";

pub(super) struct Case<'a> {
    pub(super) title: &'a str,
    pub(super) line: usize,
    pub(super) input: &'a str,
    pub(super) expected: Vec<&'a str>,
    /// From the end of the dashes to the end of the tree.
    pub(super) tree_range: Range<usize>,
    pub(super) line_break: &'static str,
}

/// A line's number, and what is wrong there.
type Mistake = (usize, String);

struct Line<'a> {
    number: usize,
    range: Range<usize>,
    /// Without its line break.
    text: &'a str,
}

impl<'a> Line<'a> {
    /// What follows three or more of `mark`.
    fn suffix(&self, mark: char) -> Option<&'a str> {
        let rest = self.text.trim_start_matches(mark);
        (self.text.len() - rest.len() >= 3).then_some(rest.trim_end())
    }
}

pub(super) fn parse(text: &str) -> Result<Vec<Case<'_>>, Mistake> {
    let mut end = text.len() - without_mark(text).len();
    // A lone CR ends no line here, so that a test's input can hold one anywhere.
    let lines = text[end..].split_inclusive('\n').zip(1..).map(|(line, number)| {
        end += line.len();
        Line { number, range: end - line.len()..end, text: line.trim_end_matches(BREAKS) }
    });
    let (mut lines, mut cases) = (lines.peekable(), Vec::new());
    while let Some(opener) = lines.next() {
        if opener.text.trim().is_empty() || opener.text.starts_with(';') {
            continue;
        }
        let wrong = |message: &str| (opener.number, message.to_owned());
        let suffix =
            opener.suffix('=').ok_or_else(|| wrong("a test starts with a line of `===`"))?;
        let is_fence = |line: &Line<'_>| line.suffix('=') == Some(suffix);
        let title = lines.next_if(|it| !is_fence(it) && !it.text.trim().is_empty());
        let (title, closer) = title.zip(lines.next_if(is_fence)).ok_or_else(|| {
            wrong("a test's title is one line between two lines of `===` with the same suffix")
        })?;
        let divider = lines.find(|it| is_fence(it) || it.suffix('-') == Some(suffix));
        let divider =
            divider.ok_or_else(|| wrong("this test has no line of `---` after its input"))?;
        if is_fence(&divider) {
            let message = format!("the test above has no `---` before this `===`; {SUFFIX_HINT}");
            return Err((divider.number, message));
        }
        let line_break = if text[opener.range.clone()].ends_with("\r\n") { "\r\n" } else { "\n" };
        let input = &text[closer.range.end..divider.range.start];
        let input = input.strip_suffix(line_break).or(input.strip_suffix('\n')).unwrap_or(input);

        let start = divider.range.start + divider.text.len();
        let mut tree_range = start..start;
        while let Some(line) =
            lines.next_if(|it| it.suffix('=').is_none() && !it.text.starts_with(';'))
        {
            if !line.text.trim().is_empty() {
                tree_range.end = line.range.start + line.text.len();
            }
        }
        let expected = sexp::words(&text[tree_range.clone()]).ok_or_else(|| {
            let message = format!("what follows this `---` is not an S-expression; {SUFFIX_HINT}");
            (divider.number, message)
        })?;
        let (line, title) = (title.number, title.text.trim());
        cases.push(Case { title, line, input, expected, tree_range, line_break });
    }
    Ok(cases)
}

#[test]
fn an_input_is_kept_to_the_byte() {
    for (text, input) in [
        ("===\nt\n===\n---", ""),
        ("===\nt\n===\na\n---\n(r)", "a"),
        ("===\nt\n===\n\na\n\n---\n", "\na\n"),
        ("===\nt\n===\na\r\n---\n", "a\r"),
        ("\u{feff}===\r\nt\r\n===\r\na\r\n\r\n---\r\n", "a\r\n"),
        ("; note\n===|\nt\n=====|\n---\n===\n---|\n", "---\n==="),
    ] {
        assert_eq!(Vec::from_iter(parse(text).unwrap().iter().map(|it| it.input)), [input]);
    }
}

#[test]
fn a_mistake_has_its_line() {
    for (text, line) in [
        ("\nstray", 2),
        ("===\n===\n", 1),
        ("===\nt\n===\na", 1),
        ("===\nt\n===\na\n===\nu\n===\n---", 5),
        ("===\nt\n===\n---\nb\n---\n(r)", 4),
        ("===\nt\n===\n---\n(r (s)", 4),
    ] {
        assert_eq!(parse(text).err().map(|it| it.0), Some(line), "{text}");
    }
}
