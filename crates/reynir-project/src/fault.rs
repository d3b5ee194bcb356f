//! Turning a panic into a value, so that it costs one file or one answer and no more.

use std::{
    error::Error,
    fmt,
    panic::{AssertUnwindSafe, catch_unwind},
};

/// A panic in Reynir or in a language. It displays as a cause, with the panic's message.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault(String);

impl Fault {
    /// Runs `work`. The caller must see to what a panic leaves half done.
    ///
    /// # Errors
    ///
    /// It panicked.
    pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
        catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            let message = formatted.or(payload.downcast_ref::<&str>().copied());
            Fault(message.unwrap_or("no message").replace(char::is_control, " "))
        })
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a fault in Reynir ({})", self.0)
    }
}

impl Error for Fault {}
