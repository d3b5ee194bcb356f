//! The client's process, which the server must not outlive.

use serde_json::Value;

pub(crate) struct Process(i32);

impl Process {
    /// One that cannot be seen from the start, as from inside a container, is not watched.
    pub(crate) fn watch(id: &Value) -> Option<Process> {
        let id = i32::try_from(id.as_i64()?).ok().filter(|&id| id > 0)?;
        Some(Process(id)).filter(|it| !it.is_gone())
    }

    pub(crate) fn is_gone(&self) -> bool {
        is_gone(self.0)
    }
}

#[cfg(unix)]
fn is_gone(id: i32) -> bool {
    use rustix::{io::Errno, process};
    process::Pid::from_raw(id).is_some_and(|it| process::test_kill_process(it) == Err(Errno::SRCH))
}

/// Here only the end of the input tells.
#[cfg(not(unix))]
fn is_gone(_id: i32) -> bool {
    false
}
