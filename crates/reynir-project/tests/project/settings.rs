//! `reynir.toml`

use std::path::Path;

use reynir_project::{Grammars, Settings, SettingsCache, project_root};

use crate::Folder;

#[test]
fn a_mistake_names_its_line_and_what_to_write() {
    for (text, line, said) in [
        ("[lint]\n\nalow = []", 3, "Did you mean `allow`?"),
        ("[lints]", 1, "Did you mean `lint`?"),
        ("[lint]\nwarn = [\n\"URD905\",\n\"URD9055\"]", 4, "The nearest is URD905"),
        ("[lint]\ndeny = [\"warning\"]", 2, "The nearest is `warnings`"),
        ("[lint]\ndeny = \"URD905\"", 2, "must be a list of strings"),
        ("[lint]\nwarn = [\"URD905\"]\ndeny = [\"urd905\"]", 3, "both `warn` and `deny`"),
        ("[lint]\nexclude = []", 2, "belongs at the top"),
        ("[fmt]\nlanguages = [\n\"aro\",\n\"step\"]", 4, "language `step`. Did you mean `steps`?"),
        ("[fmt]\nlanguage = []", 2, "Did you mean `languages`?"),
        ("[fmt]\nlanguages = \"aro\"", 2, "must be a list of strings"),
        ("fmt = true", 1, "write `[fmt]`"),
        ("languages = []", 1, "belongs under `[fmt]`"),
        ("deny = []", 1, "belongs under `[lint]`"),
        ("novelty = 1\nversion = 2", 2, "update Reynir"),
        ("version = \"1\"", 1, "must be the number 1"),
        ("exclude = [\"[z-a]\"]", 1, "[z-a]"),
        ("\n[lint", 2, "not TOML"),
        (&format!("exclude = {}", "[".repeat(100_000)), 1, "not TOML"),
    ] {
        let error = Settings::parse(Path::new("/tale/reynir.toml"), text).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(said), "{error}");
    }
}

#[test]
fn patterns_are_relative_to_the_file() {
    let text = "\u{feff}exclude = [\"./old\", \"drafts/\", \"*.ori\", \"!kept.ori\"]";
    let settings = Settings::parse(Path::new("/tale/reynir.toml"), text).unwrap();
    let excludes = |path| settings.excludes(Path::new(path));
    assert_eq!(
        ["/tale/old/a", "/tale/a/drafts/b", "/tale/a/../old/b.ori"].map(excludes),
        [true; 3]
    );
    assert_eq!(["/tale/a/old/b", "/tale/kept.ori", "/drafts/a.ori"].map(excludes), [false; 3]);
}

#[test]
fn the_settings_of_an_excluded_folder_are_not_read() {
    let folder = Folder::new(&[("reynir.toml", "exclude = [\"old\"]"), ("old/reynir.toml", "?")]);
    let (root, file, mut cache) = (folder.path(""), folder.path("old/a"), SettingsCache::default());
    assert_eq!(cache.skips(root.as_ref(), file.as_ref()), Ok(true));
    assert!(Settings::find(file.as_ref()).is_err());
}

#[test]
fn a_project_is_marked_or_current_or_the_files_own_folder() {
    let folder = Folder::new(&[("a/.git/HEAD", ""), ("a/b/reynir.toml", "")]);
    for (file, current, root) in
        [("a/b/c/x", "", "a/b"), ("a/c/x", "a/c", "a"), ("d/e/x", "d", "d"), ("d/e/x", "a", "d/e")]
    {
        let found = project_root(folder.path(file).as_ref(), Some(folder.path(current).as_ref()));
        assert_eq!(found, Path::new(&folder.path(root)));
    }
}

#[test]
fn a_grammar_that_returns_to_an_earlier_text_has_its_earlier_language() {
    let (folder, grammars) = (Folder::new(&[]), Grammars::default());
    let [yes, no, again] = ["yes", "no", "yes"].map(|word| {
        folder.write("w.gib", format!("keyword {word}; parser root = {word};"));
        grammars.load(folder.path("w.gib").as_ref()).unwrap()
    });
    assert!(yes == again && yes != no);
    assert_eq!([yes, no].map(|it| it.check("yes").is_empty()), [true, false]);
    assert!(grammars.source(no).unwrap().text.starts_with("keyword no;"));
}
