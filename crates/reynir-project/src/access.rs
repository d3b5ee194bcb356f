//! Giving a new file the owner, group, ACL and extended attributes of the one that it replaces.

use std::{
    ffi::{OsStr, OsString},
    fs::File,
    io,
    os::unix::fs::{MetadataExt, fchown},
};

use xattr::FileExt;

/// Where Linux keeps a file's ACL.
const ACL: &str = "system.posix_acl_access";

/// Fails rather than let `new` be open to others than `old` is. The mode is to be set afterwards.
pub(crate) fn copy(old: &File, new: &File) -> io::Result<()> {
    let (metadata, mut names) = (old.metadata()?, attributes(old)?);
    let has_acl = names.iter().any(|name| name == ACL);
    // Only root may give a file away, but a member may keep its group.
    let owned = fchown(new, Some(metadata.uid()), Some(metadata.gid()))
        .or_else(|_| fchown(new, None, Some(metadata.gid())));
    let group_matters = has_acl || (metadata.mode() >> 3) & 0o7 != metadata.mode() & 0o7;
    if group_matters && new.metadata()?.gid() != metadata.gid() {
        owned.map_err(|error| not_kept("group", &error))?;
    }

    // A new file inherits its folder's default ACL.
    if !has_acl && attributes(new)?.iter().any(|name| name == ACL) {
        new.remove_xattr(ACL).map_err(|error| not_kept("permissions", &error))?;
    }
    // The ACL goes last, as it may take away the right to set the others.
    names.sort_by_key(|name| name == ACL);
    for name in names.iter().filter(|name| !vouches_for_content(name)) {
        copy_attribute(old, new, name)
            .map_err(|error| not_kept(&format!("attribute {}", name.display()), &error))?;
    }
    Ok(())
}

fn copy_attribute(old: &File, new: &File, name: &OsStr) -> io::Result<()> {
    match old.get_xattr(name)? {
        // A security label that is already right may not be ours to set.
        Some(value) if new.get_xattr(name)?.as_ref() != Some(&value) => new.set_xattr(name, &value),
        _ => Ok(()),
    }
}

/// The system itself drops or renews these when a file is written.
fn vouches_for_content(name: &OsStr) -> bool {
    matches!(name.to_str(), Some("security.capability" | "security.ima" | "security.evm"))
}

fn attributes(file: &File) -> io::Result<Vec<OsString>> {
    match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        names => Ok(names?.collect()),
    }
}

fn not_kept(what: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("its {what} cannot be kept: {error}"))
}
