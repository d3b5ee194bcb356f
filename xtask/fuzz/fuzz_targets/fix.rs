#![no_main]

use reynir_core::Language;
use reynir_ide::{FileId, Level, Rules, Workspace};
use test_support::lints::{fix_for_good, sound_findings, sound_graph};

// The data is a language's number, the file `a` with its edits, and after a 0xFE byte the file `b`
// with its own. Each may import the other.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (language, data) = fuzz::any_language(data);
    let (texts, edits): (Vec<_>, Vec<_>) =
        data.splitn(2, |&byte| byte == 0xfe).map(fuzz::text_and_edits).unzip();
    let mut rules = Rules::new();
    for &code in language.codes().iter().filter(|it| it.is_optional()) {
        rules.set_among(code.id(), Level::Warn, &[language]).unwrap();
    }
    let findings = |workspace: &Workspace, files: &[FileId]| -> Vec<_> {
        files.iter().map(|&file| sound_findings(workspace, file, &rules)).collect()
    };

    let (mut workspace, files) = open(language, texts.iter().map(AsRef::as_ref));
    findings(&workspace, &files);
    for (&file, edits) in files.iter().zip(edits) {
        for edit in edits {
            workspace.edit(file, &edit.on(workspace.text(file).unwrap()));
            let texts = files.iter().map(|&file| workspace.text(file).unwrap());
            let (fresh, fresh_files) = open(language, texts);
            assert_eq!(findings(&workspace, &files), findings(&fresh, &fresh_files));
        }
    }
    for &file in &files {
        sound_graph(&workspace, file);
    }
    fix_for_good(&mut workspace, &files, &rules);
});

fn open<'a>(
    language: &'static dyn Language,
    texts: impl Iterator<Item = &'a str>,
) -> (Workspace, Vec<FileId>) {
    let (mut workspace, ending) = (Workspace::new(), language.endings()[0]);
    let set = |(text, name): (&str, _)| {
        workspace.set_file_as(&format!("/tale/{name}{ending}"), language, text.to_owned())
    };
    let files = texts.zip(["a", "b"]).map(set).collect();
    (workspace, files)
}
