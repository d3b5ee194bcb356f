//! Typed views over the syntax tree. An accessor gives `None` for a part that the text lacks.

pub use crate::generated::nodes::*;

reynir_core::entry_points! {
    /// The first line says whether the file is a building, a floor or a step.
    ///
    /// ```
    /// use reynir_steps::{SourceFile, ast::Definition};
    ///
    /// let parse = SourceFile::parse("building: bakery\n    display 2 + 3\n");
    /// let Some(Definition::Building(building)) = parse.tree().definition() else { panic!() };
    /// assert_eq!(building.name().unwrap().text(), "bakery");
    /// assert_eq!(building.body().unwrap().statements().count(), 1);
    /// assert_eq!(SourceFile::check("building: bakery\n")[0].code(), "STP005");
    /// ```
    SourceFile
}
