//! Reading one input, within its language's size limit.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use reynir_ide::languages::{self, URD};

use crate::encoding::Encoding;

/// How much more of an oversize stream is read, to say how large it is.
const MAX_COUNTED: u64 = 64 << 20;

pub(crate) enum Source {
    Text(String, Encoding),
    /// The size in bytes.
    TooLarge(u64),
}

/// Reads a file, or standard input for `None`. The error names the cause.
pub(crate) fn read(path: Option<&Path>, limit: usize) -> Result<Source, String> {
    let Some(path) = path else { return read_from(io::stdin().lock(), None, limit) };
    let file = File::open(path).map_err(cannot_read)?;
    let size = file.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
    read_from(file, size, limit)
}

/// The text of an Urd file that another refers to. Nothing else is opened, as a pipe would block.
pub(crate) fn read_story(path: &Path) -> Option<String> {
    let is_story = path.is_file() && languages::has_ending(URD, &path.to_string_lossy());
    match is_story.then(|| read(Some(path), URD.size_limit()))? {
        Ok(Source::Text(text, _)) => Some(text),
        _ => None,
    }
}

pub(crate) fn read_from(
    mut reader: impl Read,
    size: Option<u64>,
    limit: usize,
) -> Result<Source, String> {
    let mut bytes = Vec::with_capacity(size.unwrap_or(0).min(limit as u64) as usize + 1);
    let mut read_up_to = |total: u64, bytes: &mut Vec<u8>| {
        reader.by_ref().take(total - bytes.len() as u64).read_to_end(bytes).map_err(cannot_read)
    };
    read_up_to(Encoding::SAMPLE as u64, &mut bytes)?;
    let encoding = Encoding::detect(&bytes)?;
    let longest = encoding.longest(limit);
    if let Some(size) = size.filter(|&size| size > longest) {
        return Ok(Source::TooLarge(size));
    }
    if bytes.len() == Encoding::SAMPLE {
        read_up_to(longest + 1, &mut bytes)?;
    }
    let length = bytes.len() as u64;
    if length > longest {
        let rest = io::copy(&mut reader.take(MAX_COUNTED), &mut io::sink()).map_err(cannot_read)?;
        return Ok(Source::TooLarge(length + rest));
    }
    let text = encoding.decode(bytes)?;
    Ok(if text.len() > limit {
        Source::TooLarge(text.len() as u64)
    } else {
        Source::Text(text, encoding)
    })
}

pub(crate) fn cannot_read(error: io::Error) -> String {
    format!("cannot read it: {error}")
}
