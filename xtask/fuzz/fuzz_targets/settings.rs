#![no_main]

use std::path::Path;

use reynir_core::{LineIndex, TextSize};
use reynir_project::Settings;

// The data is a `reynir.toml`.
libfuzzer_sys::fuzz_target!(|text: &str| {
    match Settings::parse(Path::new("/tale/reynir.toml"), text) {
        Ok(settings) => _ = settings.excludes(Path::new("/tale/drafts/a.urd.md")),
        Err(error) => {
            let last = LineIndex::new(text).line_of(TextSize::of(text)) + 1;
            assert!(error.line.is_some_and(|line| (1..=last).contains(&line)), "{error}");
        }
    }
});
