//! The guide quotes this crate.

#[test]
fn every_excerpt_is_in_the_source() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let source = words(concat!(
        include_str!("../src/kinds.rs"),
        include_str!("../src/grammar.rs"),
        include_str!("../src/lib.rs"),
        include_str!("../src/tools.rs"),
        include_str!("../src/main.rs"),
    ));
    let excerpts: Vec<_> =
        include_str!("../../../docs/engine.md").split("```rust").skip(1).collect();
    assert!(!excerpts.is_empty());
    for excerpt in excerpts {
        for part in excerpt.split_once("```").unwrap().0.split("// …") {
            assert!(source.contains(&words(part)), "docs/engine.md is stale:\n{part}");
        }
    }
}
