//! Searching folders, and telling files apart.

use std::path::Path;

use reynir_project::{Depth, Found, Identity, Languages, find};

use crate::Folder;

fn names(folder: &Folder, languages: &Languages, depth: Depth) -> Vec<String> {
    let root = folder.0.path();
    let name = |it: Found| it.path.strip_prefix(root).unwrap().to_str().unwrap().replace('\\', "/");
    find(root, languages, depth).into_iter().map(|it| name(it.unwrap())).collect()
}

#[test]
fn a_search_gives_the_files_of_its_languages_that_are_not_ignored() {
    let files = ["b.ORI", "a/c.aro", "notes.md", ".hidden/d.ori", "out/e.ori", "folder.ori/f.gib"];
    let folder = Folder::new(&files.map(|name| (name, "")));
    folder.write(".gitignore", "out/\n");
    let all = Languages::builtin();
    assert_eq!(names(&folder, &all, Depth::Deep), ["a/c.aro", "b.ORI", "folder.ori/f.gib"]);
    assert_eq!(names(&folder, &all, Depth::Shallow), ["b.ORI"]);
    let aro = Languages::new(&[all.by_name("aro").unwrap()]);
    assert_eq!(names(&folder, &aro, Depth::Deep), ["a/c.aro"]);
}

#[test]
fn a_folder_that_cannot_be_searched_is_an_error_that_names_it() {
    let absent = Folder::new(&[]).path("absent");
    let found = find(Path::new(&absent), &Languages::builtin(), Depth::Deep);
    assert!(matches!(&found[..], [Err(error)] if error.to_string().contains("absent")));
}

#[cfg(unix)]
#[test]
fn a_link_is_found_unless_its_file_is() {
    let folder = Folder::new(&[("real.ori", ""), (".store/kept.txt", "")]);
    folder.link("alias.ori", "real.ori");
    folder.link("broken.ori", "nowhere");
    folder.link("first.ori", ".store/kept.txt");
    folder.link("second.ori", ".store/kept.txt");
    folder.link("loop.ori", ".");
    let found = names(&folder, &Languages::builtin(), Depth::Deep);
    assert_eq!(found, ["broken.ori", "first.ori", "real.ori"]);
}

#[cfg(unix)]
#[test]
fn every_spelling_of_a_file_has_one_identity() {
    let folder = Folder::new(&[("src/a.ori", ""), ("src/b.ori", "")]);
    folder.link("linked", "src");
    folder.link("now.ori", "src/a.ori");
    let of = |name| Identity::of(Path::new(&folder.path(name)));
    for spelling in ["linked/a.ori", "now.ori", "src/../src/./a.ori"] {
        assert_eq!(of(spelling), of("src/a.ori"));
    }
    assert_ne!(of("src/a.ori"), of("src/b.ori"));
    assert_eq!(of("linked/unsaved.ori"), of("src/unsaved.ori"));

    let found = find(Path::new(&folder.path("linked")), &Languages::builtin(), Depth::Deep);
    assert_eq!(found[0].as_ref().unwrap().identity, of("src/a.ori"));
}
