//! The ways to hand over a changed text: in its file, on standard output, or as a diff.

use std::{
    io::{self, Read, Write},
    path::Path,
};

use reynir_core::text::lines_with_breaks;
use reynir_project::{ReadError, Source};
use similar::TextDiff;

use crate::{
    Failure,
    inputs::Input,
    output::{self, escape::for_terminal},
};

pub(super) fn write(name: &str, path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let failed = |error| Failure::about(name, format!("left as it was; cannot write it: {error}"));
    reynir_project::replace(path, bytes).map_err(failed)
}

/// Standard input to standard output, through `change`. What that gives no new bytes for passes
/// through, since an editor will replace its buffer with whatever comes out.
pub(super) fn filter<T>(
    input: &Input,
    change: impl FnOnce(Source) -> Result<(T, Option<Vec<u8>>), Failure>,
) -> Result<T, Failure> {
    let failed = |problem: ReadError| Failure::about(&input.name, problem);
    let (mut stdin, mut out) = (io::stdin().lock(), output::plain_stdout());
    let limit = input.language.size_limit();
    let mut head = Vec::new();
    // No encoding makes a text within the limit this long.
    stdin.by_ref().take(3 * limit as u64).read_to_end(&mut head).map_err(|it| failed(it.into()))?;
    let outcome = match reynir_project::read_stream(&head[..], limit) {
        Ok(Source::TooLarge(_)) => {
            let size = io::copy(&mut head.chain(stdin), &mut out)?;
            out.flush()?;
            return Ok(change(Source::TooLarge(size))?.0);
        }
        source => source.map_err(failed).and_then(change),
    };
    match &outcome {
        Ok((_, Some(bytes))) => out.write_all(bytes)?,
        Ok(_) => out.write_all(&head)?,
        Err(_) => _ = io::copy(&mut head.chain(stdin), &mut out)?,
    }
    out.flush()?;
    Ok(outcome?.0)
}

pub(super) fn diff(names: [&str; 2], before: &str, after: &str) -> String {
    // Past this, a coarser diff is better than a longer wait.
    const PATIENCE: std::time::Duration = std::time::Duration::from_secs(2);
    let [old, new] = names.map(for_terminal);
    let changes = TextDiff::configure().timeout(PATIENCE).diff_lines(before, after);
    let diff = changes.unified_diff().header(&old, &new).to_string();
    // Line endings pass as they are, so that the diff applies as a patch.
    lines_with_breaks(&diff)
        .map(|(line, ending)| for_terminal(line).into_owned() + ending)
        .collect()
}
