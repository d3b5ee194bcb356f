//! A grammar flows one way through the crate, so each layer imports only those that it reads.

use std::{fs, path::Path};

/// What the crate's root offers of a grammar file's tree.
const TREE: &[&str] = &["SyntaxKind", "views"];

#[test]
fn a_layer_imports_only_what_it_may() {
    let layers = [
        ("syntax", [TREE, &["codes"]].concat()),
        ("program", vec![]),
        ("compile", [TREE, &["codes", "program"]].concat()),
        ("runtime", vec!["codes", "program"]),
    ];
    for (layer, mut allowed) in layers {
        allowed.push(layer);
        check_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer), 1, &allowed);
    }
}

#[test]
fn imports_are_found_however_they_are_written() {
    let source = "use crate::{a::{x, y}, b}; use super::z; use super::super::c; crate::d::f(x, y);";
    assert_eq!(imports(source, 2), ["a", "b", "d", "c"]);
}

/// `depth` is how far the folder's module lies below the crate's root.
fn check_folder(folder: &Path, depth: usize, allowed: &[&str]) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            check_folder(&path, depth + 1, allowed);
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        for name in imports(&source, if path.ends_with("mod.rs") { depth } else { depth + 1 }) {
            assert!(allowed.contains(&name), "{} may not import `{name}`", path.display());
        }
    }
}

/// The names that a module at this depth takes from the crate's root.
fn imports(source: &str, depth: usize) -> Vec<&str> {
    let mut names = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(depth)] {
        for path in source.split(&root).skip(1) {
            let Some(list) = path.strip_prefix('{') else {
                names.push(first_name(path));
                continue;
            };
            names.push(first_name(list));
            let mut open_braces = 1;
            for (at, sign) in list.char_indices() {
                match sign {
                    '{' => open_braces += 1,
                    '}' if open_braces == 1 => break,
                    '}' => open_braces -= 1,
                    ',' if open_braces == 1 => names.push(first_name(&list[at + 1..])),
                    _ => {}
                }
            }
        }
    }
    // A trailing comma has no name after it.
    names.retain(|name| !name.is_empty());
    names
}

fn first_name(path: &str) -> &str {
    let is_in_name = |sign: char| sign.is_alphanumeric() || sign == '_' || sign == '*';
    path.trim_start().split(|sign| !is_in_name(sign)).next().unwrap()
}
