//! Paths as text with `/` between their parts, so that no file system is asked.

/// `path` without `.` and `..` parts, and with `/` for `\`. In a Unix path from the root, `\` is
/// part of a name, and stays.
pub fn normalize(path: &str) -> String {
    let is_unix = !cfg!(windows) && path.starts_with('/') && !path.starts_with("//");
    let path = if is_unix { path.to_owned() } else { path.replace('\\', "/") };
    let root = &path[..path.len() - path.trim_start_matches('/').len()];
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => _ = parts.pop(),
            ".." if !root.is_empty() => {}
            _ => parts.push(part),
        }
    }
    format!("{root}{}", parts.join("/"))
}

/// The folder of a normal path, with its final `/`.
pub fn folder(path: &str) -> &str {
    &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

/// The first part of a normal path if that names a drive or another store, as `c:` does. No import
/// leads from one origin to another.
pub fn origin(path: &str) -> Option<&str> {
    path.split_once('/').map(|(first, _)| first).filter(|first| first.contains(':'))
}

/// The file that `import` means in the file at `from`.
pub fn resolve(from: &str, import: &str) -> String {
    normalize(&format!("{}{}", folder(from), import.trim().replace('\\', "/")))
}

/// How the file at `from` would import the one at `to`.
pub fn relative(from: &str, to: &str) -> String {
    let (from, to): (Vec<_>, Vec<_>) = (from.split('/').collect(), to.split('/').collect());
    let folders = from.len() - 1;
    let shared =
        from[..folders].iter().zip(&to[..to.len() - 1]).take_while(|(a, b)| a == b).count();
    let up = if shared == folders { "./".to_owned() } else { "../".repeat(folders - shared) };
    up + &to[shared..].join("/")
}

#[test]
fn imports_resolve_and_are_written_back() {
    for (from, import, to) in [
        ("/a/b.md", "./c.md", "/a/c.md"),
        ("/a/b/c.md", "../d/e.md", "/a/d/e.md"),
        ("c:/a/b.md", "./x/y.md", "c:/a/x/y.md"),
        #[cfg(unix)]
        (r"/a\b/c.md", "./d.md", r"/a\b/d.md"),
        ("b.md", "./c.md", "c.md"),
    ] {
        assert_eq!(resolve(from, import), to);
        assert_eq!(relative(from, to), import);
    }
    assert_eq!(resolve("/a/b.md", r"..\..\c.md"), "/c.md");
}
