//! What a layout can describe, shown on a language that is known only at run time.

use std::{ops::RangeInclusive, sync::LazyLock};

use proptest::prelude::*;
use reynir_core::{
    Code, Diagnostic, Language,
    layout::{Bracket, Gap, Indent, Layout, Role, Spacing},
    rowan::GreenNode,
    syntax::{KindInfo, Node, RawKind},
};
use reynir_fmt::{Refusal, format_tree};
use reynir_gib::Grammar;
use test_support::{seeded, soup};

use crate::formatted;

/// Its line comment takes in the line's ending.
const GRAMMAR: &str = r#"
    keyword def; keyword do; keyword else; keyword end; keyword raw;
    token air = "[ \t\r\n]+"; token aside = "%[^\r\n]*(?:\r\n|\r|\n)?"; token essay = "<[^>]*>";
    token text = "'[^']*'"; token word = "[a-z]+"; token minus = "-"; token into = "!";
    token lp = "\("; token rp = "\)"; token comma = ","; token semi = ";";
    parser group = _value.sep_by(comma).delim_by(lp, rp);
    parser kept = raw + group;
    parser _atom = word | text | group | kept;
    parser _value = _atom + ((minus | into) + _atom).repeated();
    parser line = _value + semi;
    parser body = _item + _item.repeated();
    parser otherwise = else + body;
    parser branch = do + body + otherwise.or_not() + end;
    parser function = def + word + branch;
    parser _item = function | branch | line;
    parser root = _item.repeated().skip(air).skip(aside).skip(essay);
"#;

struct Toy {
    grammar: &'static dyn Language,
    joins_words: bool,
}

static TOY: LazyLock<Toy> = LazyLock::new(|| Toy {
    grammar: Grammar::load(GRAMMAR).unwrap().leak(".toy".to_owned()),
    joins_words: false,
});

impl Layout for Toy {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        match (self.kind(gap.left.kind).name, self.kind(gap.right.kind).name) {
            ("def", _) if self.joins_words => Spacing::Tight,
            ("lp", _) | (_, "rp" | "comma" | "semi") => Spacing::Tight,
            ("minus", _) => Spacing::AsWritten,
            _ => Spacing::Space,
        }
    }

    fn bracket(&self, token: RawKind, _parent: RawKind) -> Option<Bracket> {
        match self.kind(token).name {
            "lp" | "do" => Some(Bracket::Open),
            "else" => Some(Bracket::Middle),
            "rp" | "end" => Some(Bracket::Close),
            _ => None,
        }
    }

    fn role(&self, node: Node<'_, RawKind>, _ancestors: &[Node<'_, RawKind>]) -> Role {
        match self.kind(node.kind()).name {
            "body" => Role::List,
            "kept" => Role::Verbatim,
            _ => Role::Plain,
        }
    }

    fn indent(&self, gap: &Gap<'_>) -> Indent {
        match self.kind(gap.right.kind).name {
            "into" => Indent::Continued(2),
            "essay" => Indent::AsWritten,
            "do" => Indent::Item,
            _ => Indent::Auto,
        }
    }

    fn blank_lines(&self, gap: &Gap<'_>) -> RangeInclusive<usize> {
        match (self.kind(gap.left.kind).name, self.kind(gap.right.kind).name) {
            ("do", _) => 0..=0,
            (_, "def") => 2..=2,
            _ => 0..=1,
        }
    }
}

impl Language for Toy {
    fn name(&self) -> &str {
        self.grammar.name()
    }

    fn endings(&self) -> &[&str] {
        self.grammar.endings()
    }

    fn codes(&self) -> &[Code] {
        self.grammar.codes()
    }

    fn too_large(&self, path: &str, size: u64) -> Diagnostic {
        self.grammar.too_large(path, size)
    }

    fn root_kind(&self) -> RawKind {
        self.grammar.root_kind()
    }

    fn kind(&self, kind: RawKind) -> KindInfo<'_> {
        self.grammar.kind(kind)
    }

    fn build(&self, text: &str) -> (GreenNode, Vec<Diagnostic>) {
        self.grammar.build(text)
    }

    fn layout(&self) -> Option<&dyn Layout> {
        Some(self)
    }
}

#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(formatted(&*TOY, before), after);
}

#[test]
fn brackets_indent_one_level_for_each_line_that_opens_any() {
    check("((\na,\nb\n));", "((\n    a,\n    b\n));\n");
    check("do (a,\nb)-(\nc);end", "do (a,\n    b) -(\n    c); end\n");
    check("do\na;\nb;\nelse\nc;\nd;\n  end", "do\n    a;\n    b;\nelse\n    c;\n    d;\nend\n");
}

#[test]
fn a_continued_line_hangs_from_the_start_of_its_item() {
    check(
        "do\na\n-   b\n!(\nc);\nd;\nend",
        "do\n    a\n        - b\n      ! (\n          c);\n    d;\nend\n",
    );
    check("def f\n    do a; end", "def f\ndo a; end\n");
}

#[test]
fn blank_lines_go_above_the_comments_that_lead_into_an_item() {
    check("a;\n % b \n% c\ndef f do\n\na; end", "a;\n\n\n% b\n% c\ndef f do\n    a; end\n");
    check("a; % b\ndef f do a; end", "a; % b\n\n\ndef f do a; end\n");
    check("% a\ndef f do a; end", "% a\ndef f do a; end\n");
}

#[test]
fn comments_strings_and_verbatim_nodes_stay() {
    check("a;\n   <b \n\n\n c>   'd \n  e' ;", "a;\n   <b \n\n\n c> 'd \n  e';\n");
    check("(  raw  ( a,\r\n  b )  );", "(raw  ( a,\r\n  b ));\n");
}

#[test]
fn a_node_that_lacks_a_part_stays() {
    check("a ;\n do  b ;\n  c ;", "a;\n do  b ;\n  c ;\n");
}

#[test]
fn a_layout_that_changes_the_tokens_is_refused() {
    let faulty = Toy { joins_words: true, ..*TOY };
    let tree = faulty.parse("def f do a; end\n".to_owned());
    assert_eq!(format_tree(&faulty, &tree), Err(Refusal::WouldChangeMeaning));
}

#[test]
fn a_language_without_a_layout_gets_no_edits() {
    assert_eq!(format_tree(TOY.grammar, &TOY.parse(" a ;".to_owned())), Ok(vec![]));
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "\n", "\n", "\n\n\n", "\r\n", "\r", " ", "\t", "a;", "a;", " def f do a; end ", " do ", " else ", " end ",
    " raw (a );", "(", ")", ",", "-", "!", "'b\n '", "% c", "\n% c\n", "<d\n>", "?",
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_keeps_the_guarantees(text in soup(PIECES, 16)) {
        formatted(&*TOY, &text);
    }
}
