//! Replacing a file so that it is at every moment whole, old or new.

use std::{
    fs::{self, OpenOptions},
    io::{self, Write},
    path::Path,
};

/// Gives the file at `path` new content. Links to it stay links, and it keeps its permissions,
/// its extended attributes and, where the system allows, its owner.
///
/// # Errors
///
/// It is not a regular file that can be written, or its attributes or its group's rights cannot be
/// kept. It is then as it was.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a link would cut it, and renaming over a read-only file would succeed.
    let target = fs::canonicalize(path)?;
    let old = OpenOptions::new().write(true).open(&target)?;
    let metadata = old.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let folder = target.parent().unwrap_or(&target);
    let mut file = tempfile::Builder::new().prefix(".reynir-").tempfile_in(folder)?;
    file.write_all(bytes)?;
    #[cfg(unix)]
    crate::access::copy(&old, file.as_file())?;
    // Windows will not replace a file that is open.
    drop(old);
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    file.persist(target)?;
    Ok(())
}

/// Makes a write past the file-size limit fail like any other, instead of ending the process.
pub fn survive_size_limits() {
    #[cfg(unix)]
    drop(signal_hook::flag::register(
        signal_hook::consts::SIGXFSZ,
        std::sync::Arc::<std::sync::atomic::AtomicBool>::default(),
    ));
}
