//! One module for each subcommand.

pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod explain;
pub(crate) mod fmt;
pub(crate) mod graph;
pub(crate) mod lint;
pub(crate) mod lsp;
pub(crate) mod parse;
pub(crate) mod query;
mod report;
mod rewrite;
pub(crate) mod test;

use rayon::prelude::*;

use crate::{Failure, Status, inputs::Input, output, progress::Progress};

/// Runs `work` on every input in parallel, and hands the results to `print` in order.
/// An input that fails is reported, and the rest go on. `progress` ends with the last input.
fn for_each_input<T: Send>(
    inputs: Vec<Result<Input, Failure>>,
    progress: &Progress,
    work: impl Fn(&Input) -> Result<T, Failure> + Sync,
    mut print: impl FnMut(T) -> Result<Status, Failure>,
) -> Result<Status, Failure> {
    // Bounds how much output waits in memory.
    const BATCH: usize = 512;
    progress.set_total(inputs.iter().flatten().count());
    let work = |input: Input| progress.counting(&input.name, || work(&input));
    let (mut status, mut inputs) = (Status::Clean, inputs.into_iter().peekable());
    while inputs.peek().is_some() {
        let batch: Vec<_> = inputs.by_ref().take(BATCH).collect();
        let results: Vec<_> = batch.into_par_iter().map(|input| work(input?)).collect();
        for result in results {
            status = status.max(progress.hidden(|| match result {
                Ok(result) => print(result),
                Err(failure) => Ok(output::fail(&failure)),
            })?);
        }
    }
    progress.stop();
    Ok(status)
}
