//! What the user is told outside any document.

use serde_json::json;

use crate::transport::notify;

/// The protocol's `MessageType`.
#[derive(Clone, Copy)]
pub(crate) enum Level {
    Error = 1,
    Warning = 2,
}

pub(crate) fn show(level: Level, message: &str) {
    // VS Code makes a link, which can run a command, of `[text](target)`.
    let message = message.replace(char::is_control, " ").replace("](", "] (");
    notify("window/showMessage", json!({"type": level as u8, "message": message}));
}

pub(crate) fn log_error(message: &str) {
    notify("window/logMessage", json!({"type": Level::Error as u8, "message": message}));
}
