//! What each diagnostic code means, read from the Markdown pages under `explain/`.
//!
//! A page has a `# Language` heading, then a `## CODE: Title` section for each code. A section has
//! an explanation, a wrong example and a right one. An example is:
//!
//! - a line ``Wrong: `reynir ARGUMENTS` `` or ``Right: `reynir ARGUMENTS` ``;
//! - a fenced block, which is the file that the last argument names;
//! - for each other file that it needs, a line ``With `NAME`:`` and a fenced block.

const PAGES: &[&str] = &[
    include_str!("../explain/urd.md"),
    include_str!("../explain/steps.md"),
    include_str!("../explain/aro.md"),
    include_str!("../explain/ori.md"),
    include_str!("../explain/gib.md"),
];

const REPEAT_NOTATION: &str =
    "In an example, `«3 × text»` stands for that text 3 times over, and `⏎` for a line break.";

pub(crate) struct Explanation {
    pub(crate) code: &'static str,
    pub(crate) title: &'static str,
    body: String,
}

impl Explanation {
    /// As Markdown that can be read on its own.
    pub(crate) fn text(&self) -> String {
        let text = format!("{}: {}\n\n{}\n", self.code, self.title, self.body.trim());
        if text.contains('«') { format!("{text}\n{REPEAT_NOTATION}\n") } else { text }
    }
}

/// Each line of a page, and whether it is a heading. Examples have lines that only look like one.
fn lines(page: &str) -> impl Iterator<Item = (&str, bool)> {
    let mut in_example = false;
    page.lines().map(move |line| {
        in_example ^= line.starts_with("```");
        (line, !in_example && line.starts_with('#'))
    })
}

fn on_page(page: &'static str) -> Vec<Explanation> {
    let mut found: Vec<Explanation> = Vec::new();
    for (line, is_heading) in lines(page) {
        let heading = line.strip_prefix("## ").filter(|_| is_heading);
        if let Some((code, title)) = heading.and_then(|it| it.split_once(": ")) {
            found.push(Explanation { code, title, body: String::new() });
        } else if let Some(current) = found.last_mut() {
            current.body.extend([line, "\n"]);
        }
    }
    found
}

pub(crate) fn all() -> Vec<Explanation> {
    PAGES.iter().copied().flat_map(on_page).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const INTRODUCTION: &str = "\
# Diagnostics

<!-- Generated from crates/reynir/explain/ by `UPDATE_EXPECT=1 cargo test -p reynir`. -->

Every code that Reynir gives, with a wrong and a right example. `reynir explain CODE` prints the
same text. An example shows a command, and under it the file that the command names last.
";

    fn index_row(Explanation { code, title, .. }: &Explanation) -> String {
        let mut anchor = format!("{code} {title}").to_lowercase().replace(' ', "-");
        anchor.retain(|it| it.is_alphanumeric() || it == '-');
        format!("| [{code}](#{anchor}) | {title} |\n")
    }

    #[test]
    fn the_docs_page_is_current() {
        let index: String = all().iter().map(index_row).collect();
        let mut docs =
            format!("{INTRODUCTION}\n{REPEAT_NOTATION}\n\n| Code | Meaning |\n|---|---|\n{index}");
        for page in PAGES {
            docs.push('\n');
            for (line, is_heading) in lines(page) {
                docs.extend([if is_heading { "#" } else { "" }, line, "\n"]);
            }
        }
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/diagnostics.md");
        expect_test::expect_file![path].assert_eq(&docs);
    }

    #[test]
    fn a_heading_in_an_example_starts_no_section() {
        let found = on_page("# Urd\n## A: One\n```\n## Act: Two\n```\n## B: Three\n");
        let texts: Vec<_> = found.iter().map(Explanation::text).collect();
        assert_eq!(texts, ["A: One\n\n```\n## Act: Two\n```\n", "B: Three\n\n\n"]);
    }
}
