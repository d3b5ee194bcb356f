//! Standard output and standard error.

pub(crate) mod diagnostics;
pub(crate) mod escape;
mod github;
pub(crate) mod matches;
mod snippet;

use std::io::{self, BufWriter, Write};

use crate::{Failure, Status};

/// Standard output, with colour only on a terminal that wants it.
pub(crate) fn stdout() -> impl Write {
    BufWriter::with_capacity(1 << 16, QuietPipe(anstream::stdout()))
}

/// Standard output for data, which passes byte for byte.
pub(crate) fn plain_stdout() -> impl Write {
    BufWriter::with_capacity(1 << 16, QuietPipe(io::stdout()))
}

/// Writes data to standard output, and flushes it.
pub(crate) fn print(data: impl AsRef<[u8]>) -> io::Result<()> {
    let mut out = plain_stdout();
    out.write_all(data.as_ref())?;
    out.flush()
}

pub(crate) fn to_stderr(text: &str) {
    // There is nowhere left to report that standard error is closed.
    _ = anstream::stderr().write_all(text.as_bytes());
}

pub(crate) fn note(line: &str) {
    to_stderr(&format!("{}\n", escape::for_terminal(line)));
}

pub(crate) fn fail(failure: &Failure) -> Status {
    let (Failure::UnknownLanguage(message) | Failure::Other(message)) = failure;
    note(&format!("error: {message}"));
    Status::Failed
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Drops what a reader that has left would have got, so the run ends with its true exit code.
struct QuietPipe<W>(W);

fn unless_closed<T>(result: io::Result<T>, instead: T) -> io::Result<T> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(instead),
        result => result,
    }
}

impl<W: Write> Write for QuietPipe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write_all(bytes), ()).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}
