//! A line on standard error that shows how far a long run has come.

mod meter;

use std::{
    env,
    ffi::OsStr,
    io::{self, IsTerminal, Stderr},
    path::PathBuf,
    sync::{Arc, Mutex},
    thread,
    time::{Duration, Instant},
};

use anstream::AutoStream;

use self::meter::Meter;

const TICK: Duration = Duration::from_millis(100);

/// Holds no meter where progress is not shown. Dropping it erases the line.
pub(crate) struct Progress(Option<Arc<Mutex<Meter<AutoStream<Stderr>>>>>);

impl Progress {
    pub(crate) fn start(verb: &'static str, paths: &[PathBuf]) -> Progress {
        if !is_wanted(io::stderr().is_terminal(), env::var_os("TERM").as_deref(), paths) {
            return Progress(None);
        }
        // Turning colour off must not strip the codes that erase the line.
        let meter = Arc::new(Mutex::new(Meter::new(AutoStream::always(io::stderr()), verb)));
        let (watched, start) = (Arc::downgrade(&meter), Instant::now());
        // The line has a thread of its own, as one slow file can hold up all the others.
        let ticker = thread::Builder::new().spawn(move || {
            while let Some(meter) = watched.upgrade() {
                if let Ok(mut meter) = meter.lock() {
                    meter.tick(start.elapsed());
                }
                thread::sleep(TICK);
            }
        });
        Progress(ticker.is_ok().then_some(meter))
    }

    pub(crate) fn set_total(&self, files: usize) {
        self.update(|meter| meter.total = Some(files));
    }

    /// Counts `work` as one file.
    pub(crate) fn counting<T>(&self, name: &str, work: impl FnOnce() -> T) -> T {
        self.update(|meter| meter.begin(name));
        let result = work();
        self.update(|meter| meter.end(name));
        result
    }

    /// Keeps the line off the screen while `print` runs, which must end the lines that it starts.
    pub(crate) fn hidden<T>(&self, print: impl FnOnce() -> T) -> T {
        self.update(Meter::pause);
        let result = print();
        self.update(Meter::resume);
        result
    }

    /// Erases the line for good.
    pub(crate) fn stop(&self) {
        self.update(Meter::stop);
    }

    fn update(&self, change: impl FnOnce(&mut Meter<AutoStream<Stderr>>)) {
        if let Some(Ok(mut meter)) = self.0.as_ref().map(|meter| meter.lock()) {
            change(&mut meter);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.stop();
    }
}

fn is_wanted(is_terminal: bool, terminal_type: Option<&OsStr>, paths: &[PathBuf]) -> bool {
    // Standard input may be someone typing on the very line that would be erased.
    is_terminal && terminal_type.is_none_or(|it| it != "dumb") && paths.iter().all(|it| it != "-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_needs_a_terminal_that_can_erase_and_is_not_typed_on() {
        let (xterm, dumb) = (Some(OsStr::new("xterm")), Some(OsStr::new("dumb")));
        let paths = [".".into(), "-".into()];
        assert!(is_wanted(true, xterm, &paths[..1]));
        assert!(is_wanted(true, None, &paths[..1]));
        assert!(!is_wanted(false, xterm, &paths[..1]));
        assert!(!is_wanted(true, dumb, &paths[..1]));
        assert!(!is_wanted(true, xterm, &paths));
    }
}
