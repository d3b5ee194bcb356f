//! Why a file was not read.

use std::{error::Error, fmt, io};

use reynir_core::names::Trouble;

use crate::Fault;

/// Why a file gave no text. It displays as the cause, to follow the file's name and a colon.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The system would not open or read it.
    Io(io::Error),
    /// Its bytes are not text. The message says where, and what to do.
    Undecodable(String),
    /// It is a folder, a pipe or a device.
    NotAFile,
    /// Its ending is that of none of the languages.
    UnknownLanguage,
    /// It has this many bytes, which is past its language's limit.
    TooLarge(u64),
    /// Its language panicked on its text.
    Fault(Fault),
}

impl ReadError {
    /// What the lints are told of it. A file that is simply not there has no trouble.
    pub(crate) fn trouble(&self) -> Option<Trouble> {
        use io::ErrorKind::{NotADirectory, NotFound, PermissionDenied};
        match self {
            ReadError::Io(error) => match error.kind() {
                NotFound | NotADirectory => None,
                PermissionDenied => Some(Trouble::Denied),
                _ => Some(Trouble::Failed(error.to_string())),
            },
            ReadError::Undecodable(reason) => Some(Trouble::Undecodable(reason.clone())),
            ReadError::NotAFile | ReadError::Fault(_) => Some(Trouble::Failed(self.to_string())),
            ReadError::UnknownLanguage => None,
            ReadError::TooLarge(size) => Some(Trouble::TooLarge(*size)),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ReadError::Io(error) => write!(f, "cannot read it: {error}"),
            ReadError::Undecodable(message) => f.write_str(message),
            ReadError::NotAFile => f.write_str("it is not a regular file"),
            ReadError::UnknownLanguage => f.write_str("its ending names no language"),
            ReadError::TooLarge(size) => write!(f, "{size} bytes is past its language's limit"),
            ReadError::Fault(fault) => fault.fmt(f),
        }
    }
}

impl Error for ReadError {}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> ReadError {
        ReadError::Io(error)
    }
}

#[test]
fn a_refusal_is_told_from_other_failures() {
    let trouble = |kind| ReadError::from(io::Error::new(kind, "why")).trouble();
    assert_eq!(trouble(io::ErrorKind::PermissionDenied), Some(Trouble::Denied));
    assert_eq!(trouble(io::ErrorKind::TimedOut), Some(Trouble::Failed("why".into())));
}
