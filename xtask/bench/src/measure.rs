//! Timing.

use std::{
    hint::black_box,
    path::PathBuf,
    process::Command,
    time::{Duration, Instant},
};

use anyhow::{Result, ensure};

/// The seconds that one call takes, the drop of its result included.
pub(crate) fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(work()));
    start.elapsed().as_secs_f64()
}

/// The median of as many calls as fit in 0.12 s, and of at least five.
pub(crate) fn median<T>(mut work: impl FnMut() -> T) -> f64 {
    let (start, mut samples) = (Instant::now(), Vec::new());
    while samples.len() < 5 || start.elapsed() < Duration::from_millis(120) {
        samples.push(once(&mut work));
    }
    percentile(&mut samples, 50)
}

/// Takes each measurement in turn, eight times over, and keeps the best of each.
///
/// A shared machine slows down for seconds at a time. Taking turns keeps that out of the ratios.
pub(crate) fn in_turns<const N: usize>(measurements: [&dyn Fn() -> f64; N]) -> [f64; N] {
    (0..8).fold([f64::INFINITY; N], |best, _| {
        std::array::from_fn(|at| best[at].min(measurements[at]()))
    })
}

/// The median seconds of two measurements, and the median of the second's ratio to the first.
pub(crate) struct Paired {
    pub(crate) seconds: [f64; 2],
    pub(crate) ratio: f64,
}

/// Takes two measurements in turn. Neighbours in time meet the same machine, so each pair gives a ratio.
pub(crate) fn paired(
    rounds: usize,
    mut first: impl FnMut() -> Result<f64>,
    mut second: impl FnMut() -> Result<f64>,
) -> Result<Paired> {
    let pairs: Vec<_> = (0..rounds).map(|_| Ok([first()?, second()?])).collect::<Result<_>>()?;
    let middle =
        |of: fn(&[f64; 2]) -> f64| percentile(&mut Vec::from_iter(pairs.iter().map(of)), 50);
    let seconds = [middle(|it| it[0]), middle(|it| it[1])];
    Ok(Paired { seconds, ratio: middle(|it| it[1] / it[0]) })
}

pub(crate) fn percentile(samples: &mut [f64], percent: usize) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) * percent / 100]
}

pub(crate) fn megabytes_a_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / seconds / 1e6
}

/// Another binary of this build.
pub(crate) fn sibling(name: &str) -> Result<PathBuf> {
    Ok(std::env::current_exe()?.with_file_name(name))
}

/// What a command that must succeed prints.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?.trim_end().to_owned())
}
