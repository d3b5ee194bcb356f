//! The graph of a story, and its pictures.

use expect_test::{Expect, expect};
use proptest::{prelude::*, test_runner::RngSeed};
use reynir_ide::{
    Level, Rules, Workspace,
    graph::{self, Graph},
};

/// The graph of the first file.
fn graph_of(files: &[(&str, &str)]) -> Graph {
    let mut workspace = Workspace::new();
    let ids: Vec<_> = files
        .iter()
        .map(|(name, text)| workspace.set_file(&format!("/{name}.urd.md"), *text))
        .collect();
    workspace.graph(ids[0].unwrap()).unwrap()
}

fn listing(graph: &Graph) -> String {
    let id = |node: usize| &graph.nodes()[node].id;
    let nodes = graph.nodes().iter().map(|node| {
        let parent = node.parent.map(|it| format!(" in {}", id(it))).unwrap_or_default();
        let start = if node.is_start { " START" } else { "" };
        format!("{}{parent}{start}{}", node.id, if node.is_unreachable { " LOST" } else { "" })
    });
    let edges = graph
        .edges()
        .iter()
        .map(|it| format!("{} -{:?}-> {} {}", id(it.from), it.kind, id(it.to), it.label()));
    nodes.chain(edges).map(|line| line.trim_end().to_owned() + "\n").collect()
}

fn check(story: &str, expected: Expect) {
    expected.assert_eq(&listing(&graph_of(&[("a", story)])));
}

#[test]
fn a_jump_means_the_end_then_a_section_then_an_exit() {
    check(
        "# Pier\n-> up: Loft\n  ? @rope in here\n-> out: Loft\n== hub\n-> up\n-> out\n-> exit:out\n-> end\n\
         == out\n* Back -> hub\n* Climb -> up\n* Stop -> end\n* Idle\n* Pet -> @cat\n== end\n# Loft\n-> hub\n",
        expect![[r#"
            location:pier
            section:a.urd.md/hub in location:pier
            section:a.urd.md/out in location:pier
            section:a.urd.md/end in location:pier LOST
            location:loft
            end:pier/end in location:pier
            location:pier -Exit-> location:loft up [@rope in here]
            location:pier -Exit-> location:loft out
            section:a.urd.md/hub -Jump-> location:loft [@rope in here]
            section:a.urd.md/hub -Jump-> section:a.urd.md/out
            section:a.urd.md/hub -Jump-> location:loft
            section:a.urd.md/hub -Jump-> end:pier/end
            section:a.urd.md/out -Choice-> section:a.urd.md/hub Back
            section:a.urd.md/out -Choice-> location:loft Climb [@rope in here]
            section:a.urd.md/out -Choice-> end:pier/end Stop
            location:loft -Jump-> section:a.urd.md/hub
        "#]],
    );
}

#[test]
fn a_way_has_the_guards_of_its_branch_and_of_the_choices_around_it() {
    check(
        "== hub\n? @a.open == true\n* Ask\n  ? @a.trust > 1 // enough\n  * Press\n    -> end\n    ? any:\n      \
         @b in here\n      hub.exhausted\n  -> hub\n  ? @a.trust < 2\n  -> end\n\
         ? @a.x == 1\nSo.\n? hub.exhausted\nAnd so.\n-> end\n? @a.x == 2\n\nAside.\n\n-> hub\n",
        expect![[r#"
            section:a.urd.md/hub
            end:end
            section:a.urd.md/hub -Choice-> end:end Press [@a.trust > 1 and (@b in here or hub.exhausted)]
            section:a.urd.md/hub -Choice-> section:a.urd.md/hub Ask [@a.trust > 1]
            section:a.urd.md/hub -Choice-> end:end Ask [@a.trust < 2]
            section:a.urd.md/hub -Jump-> end:end [hub.exhausted]
            section:a.urd.md/hub -Jump-> section:a.urd.md/hub
        "#]],
    );
}

#[test]
fn phases_follow_one_another_and_hold_sections() {
    check(
        "-> talk\n# Pier\n## Trip\n### Out\n== talk\n-> end\n### Home (auto)\n## Rest\n### Nap\n",
        expect![[r#"
            file:a.urd.md
            location:pier
            sequence:trip
            phase:trip/out in sequence:trip
            section:a.urd.md/talk in phase:trip/out
            phase:trip/home in sequence:trip
            sequence:rest
            phase:rest/nap in sequence:rest
            end:trip/out/end in phase:trip/out
            phase:trip/out -Next-> phase:trip/home
            file:a.urd.md -Jump-> section:a.urd.md/talk
            section:a.urd.md/talk -Jump-> end:trip/out/end
        "#]],
    );
}

#[test]
fn a_story_with_errors_is_marked() {
    check(
        "---\nworld:\n  start: pier\n---\n# Pier\n-> up: Lfot\n== hub\n? @a.b =\n-> up\n-> exit:hub\n-> hob\n\
         == hub\n# Loft\n-> down: LFOT\n# Pier\n# Зал\n",
        expect![[r#"
            location:pier START
            section:a.urd.md/hub in location:pier
            section:a.urd.md/hub~2 in location:pier LOST
            location:loft LOST
            location:pier~2
            location:Зал LOST
            missing:lfot
            missing:pier/hub in location:pier
            missing:pier/hob in location:pier
            location:pier -Exit-> missing:lfot up
            section:a.urd.md/hub -Jump-> missing:lfot
            section:a.urd.md/hub -Jump-> missing:pier/hub
            section:a.urd.md/hub -Jump-> missing:pier/hob
            location:loft -Exit-> missing:lfot down
        "#]],
    );
}

#[test]
fn without_its_start_or_an_import_nothing_is_called_unreachable() {
    check(
        "---\nworld:\n  start: pier\n---\n# Loft\n-> down: Pier\n",
        expect![[r#"
        location:loft
        missing:pier START
        location:loft -Exit-> missing:pier down
    "#]],
    );
    check(
        "---\nimport: ./gone.urd.md\nworld:\n  start: pier\n---\n# Pier\n# Loft\n",
        expect![[r#"
            location:pier START
            location:loft
        "#]],
    );
}

#[test]
fn each_file_of_a_cycle_has_the_whole_story() {
    let entry =
        ("a", "---\nimport: ./b.urd.md\nworld:\n  start: pier\n---\n# Pier\n-> up: Loft\n== hub\n");
    let chapter = ("b", "---\nimport: ./a.urd.md\n---\n# Loft\n-> down: Pier\n== hub\n-> hub\n");
    let story = listing(&graph_of(&[chapter, entry, ("other", "# Elsewhere\n")]));
    expect![[r#"
        location:loft
        section:b.urd.md/hub in location:loft
        location:pier START
        section:a.urd.md/hub in location:pier
        location:loft -Exit-> location:pier down
        section:b.urd.md/hub -Jump-> section:b.urd.md/hub
        location:pier -Exit-> location:loft up
    "#]]
    .assert_eq(&story);
    assert_eq!(story, listing(&graph_of(&[entry, chapter])));
}

#[test]
fn what_many_edges_repeat_is_bounded() {
    let (long, many) = ("é".repeat(5000), 300);
    let guards: String = (0..20).map(|it| format!("  ? @a.b == \"{it}{long}\"\n")).collect();
    let story = format!("# {long}\n== hub\n* {long}\n{guards}{}", "  * Go -> end\n".repeat(many));
    let graph = graph_of(&[("a", &story)]);
    assert_eq!((graph.edges().len(), graph.nodes()[0].label.as_str()), (many, long.as_str()));
    assert!(graph.nodes().iter().all(|it| it.id.chars().count() <= 201));
    let guards = graph.edges()[0].guards.all();
    assert_eq!((guards.len(), guards[0].chars().count(), guards[12].as_str()), (13, 201, "…"));
    assert!(graph::mermaid(&graph).contains("and 280 more"));
}

#[test]
fn pictures_have_frames_and_say_their_marks() {
    let graph = graph_of(&[(
        "a",
        "---\nworld:\n  start: pier\n---\n# Pier\n-> up: Loft\n-> out: Sea\n== hub\n* Climb -> up\n\
         + A -> hub\n+ B -> hub\n+ C -> hub\n+ D -> hub\n* Nod -> end\n* Wave -> end\n# Loft\n# Attic\n",
    )]);
    expect![[r#"
        flowchart TD
          subgraph g0 [" "]
            direction TB
            n0["Pier<br>(start)"]:::start
            n1("hub<br>(4 ways back)")
            n5(("end"))
          end
          n2["Loft"]:::place
          n3["Attic<br>(unreachable)"]:::unreachable
          n4{{"Sea<br>(missing)"}}:::missing
          n0 -.- n1
          g0 ===>|"up"| n2
          g0 -.-x|"out"| n4
          g0 -->|"(from hub)<br>Climb"| n2
          n1 -->|"• Nod<br>• Wave"| n5
          class g0 frame
          classDef place font-weight:bold
          classDef frame fill:#8881,stroke:#888
          classDef start fill:#d5f2d5,stroke:#1a7f37,stroke-width:4px,color:#000,font-weight:bold
          classDef unreachable fill:#fff8dc,stroke:#7d6608,stroke-dasharray:6 4,color:#000
          classDef missing fill:#ffe4e1,stroke:#b22222,stroke-dasharray:6 4,color:#000
        digraph story {
          graph [newrank=true, nodesep=0.4, style="rounded,filled", color="gray70", fillcolor="gray97"];
          node [shape=box, style="rounded,filled", fillcolor="white", fontname="Helvetica", fontsize=12];
          edge [color="gray35", fontname="Helvetica", fontsize=10];
          subgraph cluster_0 {
            n0 [label="Pier\n(start)", style=filled, fillcolor="lightsteelblue1", fontname="Helvetica-Bold", fontsize=14, peripheries=2, fillcolor="darkseagreen1"];
            n1 [label="hub\n(4 ways back)"];
            n5 [label="end", shape=circle];
          }
          n2 [label="Loft", style=filled, fillcolor="lightsteelblue1", fontname="Helvetica-Bold", fontsize=14];
          n3 [label="Attic\n(unreachable)", style=filled, fillcolor="lightsteelblue1", fontname="Helvetica-Bold", fontsize=14, style="filled,dashed", fillcolor="cornsilk"];
          n4 [label="Sea\n(missing)", shape=octagon, style="filled,dashed", color="firebrick", fillcolor="mistyrose"];
          n0 -> n1 [style=dotted, arrowhead=none];
          n0 -> n2 [label="up", penwidth=2, minlen=2];
          n0 -> n4 [label="out", style=dashed, arrowhead=tee, color="firebrick"];
          n1 -> n2 [label="Climb"];
          n1 -> n5 [label="• Nod\l• Wave\l"];
        }
    "#]].assert_eq(&(graph::mermaid(&graph) + &graph::dot(&graph)));
}

#[test]
fn names_stay_text_in_pictures() {
    let label = |picture: String| {
        picture.lines().find(|it| it.starts_with("  n0")).unwrap().trim().to_owned()
    };
    let names = [
        r#"a "b" <i> &lt; #35; x|y"#,
        r"\n \N `c` _d_ e_f \",
        "%% $$x$$ fa:fa-car http://a.b",
        "1. direction LR ﬂ°°60¶ß",
        "a\u{1b}[0m\u{202e}b",
    ];
    let both = |name| {
        let graph = graph_of(&[("a", &format!("# {name}\n"))]);
        let dot = label(graph::dot(&graph));
        format!("{}\n{}\n", label(graph::mermaid(&graph)), dot.split(", style").next().unwrap())
    };
    expect![[r##"
        n0["a #34;b#34; #60;i#62; #38;lt#59; #35;35#59; x#124;y"]:::place
        n0 [label="a \"b\" <i> &amp;lt; #35; x|y"
        n0["#92;<wbr>n #92;N #96;c#96; #95;d#95; e_f #92;"]:::place
        n0 [label="\\n \\N `c` _d_ e_f \\"
        n0["#37;#37; #36;#36;x#36;#36; fa#58;fa-car http#58;//a.b"]:::place
        n0 [label="%% $$x$$ fa:fa-car http://a.b"
        n0["1#46; direction#32;LR ﬂ<wbr>°°60¶<wbr>ß"]:::place
        n0 [label="1. direction LR ﬂ°°60¶ß"
        n0["a�[0m�b"]:::place
        n0 [label="a�[0m�b"
    "##]]
    .assert_eq(&names.map(both).concat());
}

/// Each can stand anywhere, and most sequences of the first eight are sound.
const LINES: &[&str] = &[
    "-> up: Pier",
    "-> on: Loft",
    "-> in: Bay",
    "-> end",
    "Prose é.",
    "* Ask",
    "  -> end",
    "",
    "# Loft",
    "# Bay",
    "# É",
    "== hub",
    "== up",
    "== end",
    "## Trip",
    "### Out",
    "-> hub",
    "-> up",
    "  -> exit:up",
    "+ Go -> hub",
    "  * Deep -> up",
    "  ? hub.exhausted",
    "? any:",
    "  # Pier",
    "==",
    "#Bay",
    "-> up: Loft\r",
    "->",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_story_has_a_sound_graph_that_agrees_with_lint(
        parts in prop::array::uniform3(prop::collection::vec(
            prop_oneof![3 => prop::sample::select(&LINES[..8]), 1 => prop::sample::select(LINES)], 0..8)),
    ) {
        let [pier, loft, bay] = parts.map(|it| it.join("\n"));
        let text = format!("---\nworld:\n  start: pier\n---\n# Pier\n{pier}\n# Loft\n{loft}\n# Bay\n{bay}");
        let (mut workspace, mut rules) = (Workspace::new(), Rules::new());
        let file = workspace.set_file("/a.urd.md", text.as_str()).unwrap();
        rules.set("URD915", Level::Warn).unwrap();
        let graph = test_support::lints::sound_graph(&workspace, file).unwrap();
        let found = test_support::lints::sound_findings(&workspace, file, &rules);

        for node in graph.nodes() {
            prop_assert_eq!(&text[node.source.range], node.label.as_str());
        }
        let lost = found.iter().filter(|it| ["URD430", "URD915"].contains(&it.code()));
        let lost: Vec<_> = lost.map(|it| it.range()).collect();
        let marked: Vec<_> =
            graph.nodes().iter().filter(|it| it.is_unreachable).map(|it| it.source.range).collect();
        prop_assert!(lost.iter().all(|it| marked.contains(it)));
        if found.iter().all(|it| it.severity() != reynir_ide::Severity::Error) {
            prop_assert_eq!(marked, lost);
            prop_assert!(graph.edges().iter().all(|it| !graph.is_broken(it)));
        }
        let unknown = found.iter().filter(|it| ["URD309", "URD311", "URD312"].contains(&it.code()));
        let links = unknown.filter(|it| !text[it.range().end().into()..].starts_with('.')).count();
        prop_assert!(graph.edges().iter().filter(|it| graph.is_broken(it)).count() >= links);
    }
}
