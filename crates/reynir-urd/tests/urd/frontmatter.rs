//! What frontmatter becomes in the FileAST.

use reynir_urd::{FileAst, SourceFile};
use serde_json::{Value, json};

use crate::{URD, reports};

#[track_caller]
fn check(body: &str, expected_reports: &[&str], expected: Value) {
    let text = format!("---\n{body}\n---\n");
    assert_eq!(reports(&text), expected_reports);
    test_support::assert_json_includes(
        &test_support::ast(URD, &text)["frontmatter"]["entries"],
        &expected,
    );
}

#[test]
fn scalars() {
    for (written, value) in [
        ("true", json!(true)),
        ("-7", json!(-7)),
        ("0.25", json!(0.25)),
        ("99999999999999999999", json!(1e20)),
        ("inf", json!("inf")),
        ("2.0.1 # version", json!("2.0.1")),
        ("C# isn't &this", json!("C# isn't &this")),
        (r##""a \"#\" \\ \n""##, json!(r##"a "#" \ \n"##)),
        ("'it''s'", json!("it's")),
        ("@pick", json!({"entity_ref": "pick"})),
        ("@pick up", json!("@pick up")),
        ("[a b, [1], \"],\"]", json!(["a b", [1], "],"])),
    ] {
        check(
            &format!("k: {written}"),
            &[],
            json!([{"key": "k", "value": {"kind": "Scalar", "value": value}}]),
        );
    }
}

#[test]
fn maps_objects_and_the_world() {
    check(
        "a:\n  b: { c: 1 }\nworld: cove",
        &[],
        json!([
            {"value": {"kind": "Map", "entries": [{"value": {"kind": "InlineObject", "entries": [{"key": "c"}]}}]}},
            {"value": {"kind": "WorldBlock", "fields": [{"key": "name", "value": "cove"}]}},
        ]),
    );
}

#[test]
fn property_types() {
    let body = "types:\n  Net [portable]:\n    ~size: num(0.5, 2) = 1\n    fish: list(ref(Fish))\n    tags: list(enum(a, b))\n    note: str\n    odd: colour";
    let properties = json!([
        {"name": "size", "visibility": "hidden", "property_type": "number", "min": 0.5, "max": 2.0, "default": 1},
        {"property_type": "list", "element_type": "ref", "element_ref_type": "Fish", "ref_type": null},
        {"element_type": "enum", "element_values": ["a", "b"], "values": null},
        {"property_type": "string", "default": null, "visibility": null},
        {"property_type": "colour"},
    ]);
    let net =
        json!({"kind": "TypeDef", "name": "Net", "traits": ["portable"], "properties": properties});
    check(body, &[], json!([{"value": {"entries": [{"key": "Net", "value": net}]}}]));
}

#[test]
fn a_list_keeps_the_bounds_of_its_elements() {
    let body = "types:\n  Net:\n    holes: list(int(-1, 3)) = [2]\n    size: num(0, 1)";
    let properties = json!([
        {"element_type": "integer", "element_min": -1.0, "element_max": 3.0, "min": null, "max": null},
        {"element_min": null, "element_max": null, "min": 0.0, "max": 1.0},
    ]);
    check(body, &[], json!([{"value": {"entries": [{"value": {"properties": properties}}]}}]));
}

#[test]
fn a_bad_line_is_left_out_with_the_lines_under_it() {
    check("oops\n  a: &b\n  worse\nc: 1", &["URD111:2"], json!([{"key": "c"}]));
}

#[test]
fn only_a_first_line_of_three_hyphens_opens_frontmatter() {
    for text in ["\n---\na: 1\n---\n", "----\na: 1\n----\n", " ---\na: 1\n---\n"] {
        assert_eq!(test_support::ast(URD, text)["frontmatter"], Value::Null);
    }
}

#[test]
fn imports_are_listed_with_their_lines() {
    let parse =
        SourceFile::parse("---\nimport: ./a.urd.md\nworld: w\nimport: '../b c.urd.md'\n---\n");
    let ast = FileAst::new(&parse, "main.urd.md").unwrap();
    let imports: Vec<_> = ast.imports().map(|it| (it.path(), it.span().start_line)).collect();
    assert_eq!(imports, [("./a.urd.md".into(), 2), ("../b c.urd.md".into(), 4)]);
}
