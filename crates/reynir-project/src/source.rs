//! Reading one input, within its language's size limit.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use reynir_core::text::MARK;

use crate::{Encoding, ReadError};

/// How much more of an oversize stream is read, to say how large it is.
const MAX_COUNTED: u64 = 64 << 20;

/// What reading a file gave.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Source {
    /// Its text, and how to write it back.
    Text(String, Encoding),
    /// Its size in bytes, which is past the limit.
    TooLarge(u64),
}

/// Reads and decodes a file whose text may be `limit` bytes of UTF-8.
///
/// # Errors
///
/// The file cannot be read, or is not text. Nothing is decoded lossily.
pub fn read(path: &Path, limit: usize) -> Result<Source, ReadError> {
    let file = File::open(path)?;
    let size = file.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
    read_sized(file, size, limit)
}

/// Does what [`read`] does, but refuses what is not a regular file, as opening a pipe would block.
pub(crate) fn read_regular(path: &Path, limit: usize) -> Result<Source, ReadError> {
    if path.metadata()?.is_file() { read(path, limit) } else { Err(ReadError::NotAFile) }
}

/// Does what [`read`] does, for a stream such as standard input.
///
/// # Errors
///
/// As for [`read`].
pub fn read_stream(reader: impl Read, limit: usize) -> Result<Source, ReadError> {
    read_sized(reader, None, limit)
}

/// `text` as an editor holds it, without its byte-order mark. Of two marks both stay, or the second
/// would pass for the first.
pub fn without_mark(mut text: String) -> String {
    if text.strip_prefix(MARK).is_some_and(|rest| !rest.starts_with(MARK)) {
        text.remove(0);
    }
    text
}

fn read_sized(mut reader: impl Read, size: Option<u64>, limit: usize) -> Result<Source, ReadError> {
    let mut bytes = Vec::with_capacity(size.unwrap_or(0).min(limit as u64) as usize + 1);
    let mut read_up_to = |total: u64, bytes: &mut Vec<u8>| {
        reader.by_ref().take(total - bytes.len() as u64).read_to_end(bytes)
    };
    read_up_to(Encoding::SAMPLE as u64, &mut bytes)?;
    let encoding = Encoding::detect(&bytes).map_err(ReadError::Undecodable)?;
    let longest = encoding.longest(limit);
    if let Some(size) = size.filter(|&size| size > longest) {
        return Ok(Source::TooLarge(size));
    }
    if bytes.len() == Encoding::SAMPLE {
        read_up_to(longest.max(Encoding::SAMPLE as u64).saturating_add(1), &mut bytes)?;
    }
    let length = bytes.len() as u64;
    if length > longest {
        let rest = io::copy(&mut reader.take(MAX_COUNTED), &mut io::sink())?;
        return Ok(Source::TooLarge(length + rest));
    }
    let text = encoding.decode(bytes).map_err(ReadError::Undecodable)?;
    let length = text.len();
    Ok(if length > limit { Source::TooLarge(length as u64) } else { Source::Text(text, encoding) })
}
