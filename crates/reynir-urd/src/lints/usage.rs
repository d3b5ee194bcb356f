//! How a story reads and writes each property of each type.

use foldhash::{HashMap, HashSet};
use reynir_core::{Code, Diagnostic, TextRange, TextSize, names::File, wording::excerpt};

use super::{advice::related, file::FileFindings, whole_story::StoryFindings};
use crate::{
    SyntaxKind::{self, *},
    codes,
    story::{FileRange, values::Known},
};

pub(super) struct Access {
    /// `None` where the owner's type is not known, so that it may be any property of this name.
    pub(super) property: Option<FileRange>,
    pub(super) range: TextRange,
    pub(super) operation: Operation,
    /// Whether it is behind a condition on the same property that is false when the story starts.
    pub(super) is_guarded: bool,
}

#[derive(Clone)]
pub(super) enum Operation {
    Test {
        operator: SyntaxKind,
        value: Option<Known>,
        is_false_at_start: bool,
    },
    Set {
        value: Known,
        is_enum: bool,
    },
    /// To a value that cannot be told.
    Change,
}

/// An access, with its file and the start of its group.
#[derive(Clone, Copy)]
struct Site<'a> {
    /// The file's place in the story.
    order: usize,
    file: File<'a>,
    start: TextSize,
    access: &'a Access,
}

#[derive(Default)]
struct Usage<'a> {
    first_read: Option<Site<'a>>,
    first_write: Option<Site<'a>>,
    has_free_write: bool,
    may_be_anything: bool,
    /// The least and the greatest number that it is set to.
    extremes: Option<(f64, f64)>,
    tested: HashSet<&'a str>,
    may_test_anything: bool,
}

pub(super) fn check(members: &[File<'_>], found: &mut StoryFindings) {
    let mut usages = HashMap::<FileRange, Usage<'_>>::default();
    let mut untyped = HashMap::<&str, Usage<'_>>::default();
    let mut suspects = Vec::new();
    for (order, &file) in members.iter().enumerate() {
        for (group, found) in FileFindings::of(file).groups.of(file) {
            for access in &found.accesses {
                let site = Site { order, file, start: group.start(), access };
                suspects.extend(site.is_suspect().then_some(site));
                match access.property {
                    Some(property) => usages.entry(property).or_default().add(site),
                    None => untyped.entry(site.name()).or_default().add(site),
                }
            }
        }
    }
    let nothing = Usage::default();
    let firsts = usages.values().flat_map(|it| [it.first_read, it.first_write]).flatten();
    for site in firsts.filter(|it| !it.is_suspect()).chain(suspects) {
        let Some(property) = site.access.property else { continue };
        // Reading the name is a cache miss, and few stories have an untyped access.
        let unsure = if untyped.is_empty() { None } else { untyped.get(site.name()) };
        let unsure = unsure.unwrap_or(&nothing);
        usages[&property].check(site, unsure, |code, problem, help| {
            let message = format!("`{}` {problem}.", excerpt(site.name()));
            let warning = Diagnostic::new(code, site.access.range + site.start, message);
            let warning = related(warning, site.file, property, "the property is declared here");
            found.report(site.file, warning.with_help(help));
        });
    }
}

impl<'a> Site<'a> {
    fn name(self) -> &'a str {
        &self.file.text()[self.access.range + self.start]
    }

    /// Whether it can have a problem even if it is not the first read or write.
    fn is_suspect(self) -> bool {
        matches!(
            self.access.operation,
            Operation::Test { is_false_at_start: true, .. } | Operation::Set { is_enum: true, .. }
        )
    }

    fn rank(self) -> (usize, TextSize) {
        (self.order, self.start + self.access.range.start())
    }
}

impl<'a> Usage<'a> {
    fn add(&mut self, site: Site<'a>) {
        let is_read = matches!(site.access.operation, Operation::Test { .. });
        let first = if is_read { &mut self.first_read } else { &mut self.first_write };
        if first.is_none_or(|it| site.rank() < it.rank()) {
            *first = Some(site);
        }
        self.has_free_write |= !is_read && !site.access.is_guarded;
        match &site.access.operation {
            Operation::Test { operator: EQ2, value: Some(Known::Text(word)), .. } => {
                _ = self.tested.insert(word)
            }
            Operation::Test { value: None, .. } => self.may_test_anything = true,
            Operation::Set { value: Known::Number(number), .. } => {
                let (least, most) = self.extremes.unwrap_or((*number, *number));
                self.extremes = Some((least.min(*number), most.max(*number)));
            }
            Operation::Change => self.may_be_anything = true,
            Operation::Test { .. } | Operation::Set { .. } => {}
        }
    }

    /// `unsure` is the usage of this name where the owner's type is not known.
    fn check(&self, site: Site<'_>, unsure: &Self, mut warn: impl FnMut(Code, &str, &'static str)) {
        let is = |first: Option<Site<'_>>| first.is_some_and(|it| it.rank() == site.rank());
        let is_read = self.first_read.or(unsure.first_read).is_some();
        let knows_writes = unsure.first_write.is_none();
        if is(self.first_read) && self.first_write.is_none() && knows_writes {
            let help = "Add an effect that sets it, unless it is meant to keep its starting value.";
            warn(codes::NEVER_WRITTEN, "is tested, but no effect ever changes it", help);
        }
        if knows_writes && self.never_satisfies(&site.access.operation) {
            let help = "It is false of the starting value and of each value that an effect sets, and no effect adds or subtracts.";
            warn(codes::OUT_OF_REACH, "never has a value that makes this true", help);
        }
        if is(self.first_write) && !is_read {
            let help = "Add a condition on it, unless only the game around the story reads it.";
            warn(codes::NEVER_READ, "is changed, but no condition ever tests it", help);
        }
        if let Operation::Set { value: Known::Text(word), is_enum: true } = &site.access.operation
            && is_read
            && [self, unsure].iter().all(|it| !it.may_test_anything && !it.tested.contains(&**word))
        {
            let help =
                "Add a condition on this value, unless it is meant to make the others false.";
            warn(codes::UNTESTED_VALUE, "is set to a value that no `==` tests for", help);
        }
        if is(self.first_write) && !self.has_free_write && knows_writes {
            let help = "Each effect on it is behind a condition on it that is false when the story starts.";
            warn(codes::STUCK, "can never change", help);
        }
    }

    /// Whether `test` is a `<` or the like that is false of every value that the property gets.
    fn never_satisfies(&self, test: &Operation) -> bool {
        let Operation::Test { operator, value: Some(value), is_false_at_start: true } = test else {
            return false;
        };
        let fails = |number| Known::Number(number).satisfies(*operator, value) == Some(false);
        !matches!(operator, EQ2 | BANG_EQ)
            && !self.may_be_anything
            && self.extremes.is_none_or(|(least, most)| fails(least) && fails(most))
    }
}
