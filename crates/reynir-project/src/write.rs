//! Replacing a file so that it is at every moment whole, old or new.

use std::{
    fs::{self, OpenOptions},
    io::{self, Write},
    path::Path,
};

/// Gives the file at `path` new content. Links to it stay links, and it keeps its permissions and,
/// where the system allows, its owner.
///
/// # Errors
///
/// It is not a regular file that can be written. It is then as it was.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a link would cut it, and renaming over a read-only file would succeed.
    let target = fs::canonicalize(path)?;
    let metadata = OpenOptions::new().write(true).open(&target)?.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let folder = target.parent().unwrap_or(&target);
    let mut file = tempfile::Builder::new().prefix(".reynir-").tempfile_in(folder)?;
    file.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but a member may keep its group.
        _ = fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(file.as_file(), None, Some(metadata.gid())));
    }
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
