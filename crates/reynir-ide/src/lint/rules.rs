//! Which findings a user wants, and how seriously.

use std::collections::BTreeMap;

use reynir_core::{Code, Diagnostic, Language, Severity};

use super::{UnknownCode, codes::find_among};
use crate::languages;

/// The word that stands for every warning.
const WARNINGS: &str = "warnings";

/// What becomes of a code's findings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// They are left out.
    Allow,
    /// They are warnings.
    Warn,
    /// They are errors.
    Deny,
}

/// A user's choice of [`Level`]s. A code that is not set keeps its own severity, or is left out if
/// it is [optional](Code::optional). No choice changes a syntax error.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Rules {
    levels: BTreeMap<&'static str, Level>,
    warnings: Option<Level>,
}

impl Rules {
    /// The rules of a user who has chosen nothing.
    pub fn new() -> Rules {
        Rules::default()
    }

    /// Sets the level of a built-in language's code, in any letter case, or of `warnings`.
    ///
    /// Denying `warnings` makes an error of every warning. Allowing it leaves out those whose codes
    /// are not set.
    ///
    /// # Errors
    ///
    /// `word` is neither.
    pub fn set(&mut self, word: &str, level: Level) -> Result<(), UnknownCode> {
        self.set_among(word, level, &[])
    }

    /// Does what [`Rules::set`] does, and also knows the codes of `others`.
    ///
    /// # Errors
    ///
    /// `word` is not `warnings`, and is a code of none of the languages.
    pub fn set_among(
        &mut self,
        word: &str,
        level: Level,
        others: &[&dyn Language],
    ) -> Result<(), UnknownCode> {
        if word.eq_ignore_ascii_case(WARNINGS) {
            self.warnings = Some(level);
            return Ok(());
        }
        let codes = languages::codes().chain(others.iter().flat_map(|it| it.codes()).copied());
        let code = find_among(word, &Vec::from_iter(codes)).map_err(|mut unknown| {
            if word.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("warn")) {
                unknown.hint = Some(format!("`{WARNINGS}`"));
            }
            unknown
        })?;
        self.levels.insert(code.id(), level);
        Ok(())
    }

    /// Takes every choice that `other` makes, in place of its own.
    pub fn override_with(&mut self, other: &Rules) {
        self.levels.extend(&other.levels);
        self.warnings = other.warnings.or(self.warnings);
    }

    pub(super) fn is_off(&self, code: Code) -> bool {
        self.level(code.id(), code.severity(), code.is_optional()) == Level::Allow
    }

    pub(super) fn apply(&self, found: Diagnostic, language: &dyn Language) -> Option<Diagnostic> {
        let is_optional = language.codes().iter().any(|&it| it.is_optional() && found.is(it));
        match self.level(found.code(), found.severity(), is_optional) {
            Level::Allow => None,
            Level::Warn => Some(found.with_severity(Severity::Warning)),
            Level::Deny => Some(found.with_severity(Severity::Error)),
        }
    }

    fn level(&self, code: &str, severity: Severity, is_optional: bool) -> Level {
        match self.levels.get(code) {
            Some(Level::Warn) if self.warnings == Some(Level::Deny) => Level::Deny,
            Some(&level) => level,
            None if is_optional => Level::Allow,
            None if severity == Severity::Error => Level::Deny,
            None => self.warnings.unwrap_or(Level::Warn),
        }
    }
}
