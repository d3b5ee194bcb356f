//! Reading patterns.

use reynir_core::TextRange;

use super::{
    PatternError,
    kinds::WrittenKind,
    predicate::{Condition, Predicate},
    scanner::{Mention, Scanner},
};

const MAX_LENGTH: usize = 64 << 10;
/// Reading and compiling recurse once for each level.
const MAX_DEPTH: usize = 64;
/// A set of captures is a `u64`, and one bit is [`WHOLE`].
const MAX_CAPTURES: usize = 63;

/// The capture that the outermost level of every pattern makes.
pub(super) const WHOLE: u8 = MAX_CAPTURES as u8;

/// What the items of one pattern refer to by number.
#[derive(Debug, Default)]
pub(super) struct Tables {
    pub(super) kinds: Vec<WrittenKind>,
    /// The name for each bit of a set of captures.
    pub(super) captures: Vec<String>,
    pub(super) predicates: Vec<Predicate>,
}

pub(super) struct Item {
    pub(super) shape: Shape,
    pub(super) is_optional: bool,
    pub(super) is_repeated: bool,
    pub(super) captures: u64,
}

pub(super) enum Shape {
    Anchor,
    One(Test, Vec<Item>),
    Row(Vec<Item>),
    Choice(Vec<Item>),
}

impl Item {
    fn new(shape: Shape) -> Item {
        Item { shape, is_optional: false, is_repeated: false, captures: 0 }
    }

    pub(super) fn is_anchor(&self) -> bool {
        matches!(self.shape, Shape::Anchor)
    }

    pub(super) fn can_be_empty(&self) -> bool {
        match &self.shape {
            _ if self.is_optional => true,
            Shape::Anchor => true,
            Shape::One(..) => false,
            Shape::Row(items) => items.iter().all(Item::can_be_empty),
            Shape::Choice(items) => items.iter().any(Item::can_be_empty),
        }
    }
}

/// What one node or token must be. A number is an index into [`Tables::kinds`].
#[derive(Debug)]
pub(super) enum Test {
    Any,
    Named,
    Kind(usize),
    Text(String),
    Missing(Option<usize>),
}

pub(super) fn parse(source: &str) -> Result<Vec<(Item, Tables)>, PatternError> {
    if source.len() > MAX_LENGTH {
        let message = format!("the pattern is longer than {MAX_LENGTH} bytes");
        return Err(PatternError::new(TextRange::default(), message));
    }
    let mut parser = Parser { s: Scanner::new(source), tables: Tables::default() };
    let mut patterns = vec![parser.pattern()?];
    while parser.s.peek().is_some() {
        patterns.push(parser.pattern()?);
    }
    Ok(patterns)
}

struct Parser<'a> {
    s: Scanner<'a>,
    /// Those of the pattern that it is in.
    tables: Tables,
}

impl Parser<'_> {
    fn pattern(&mut self) -> Result<(Item, Tables), PatternError> {
        let root = self.item(0)?;
        while self.predicate()? {}
        for predicate in &self.tables.predicates {
            self.check_declared(&predicate.capture)?;
            if let Condition::SameAs(other) = &predicate.condition {
                self.check_declared(other)?;
            }
        }
        Ok((root, std::mem::take(&mut self.tables)))
    }

    fn check_declared(&self, Mention { name, range }: &Mention) -> Result<(), PatternError> {
        let declared = &self.tables.captures;
        if declared.contains(name) {
            return Ok(());
        }
        Err(PatternError::unknown(*range, "capture", name, declared.iter().map(String::as_str)))
    }

    /// Reads a predicate, if one is next.
    fn predicate(&mut self) -> Result<bool, PatternError> {
        let (mut ahead, opener) = (self.s.clone(), self.s.here());
        if !ahead.eat('(') || ahead.peek() != Some('#') {
            return Ok(false);
        }
        self.tables.predicates.push(Predicate::parse(&mut ahead, opener)?);
        self.s = ahead;
        Ok(true)
    }

    fn item(&mut self, depth: usize) -> Result<Item, PatternError> {
        if depth > MAX_DEPTH {
            let message = format!("the pattern is nested more than {MAX_DEPTH} levels deep");
            return Err(PatternError::new(self.s.here(), message));
        }
        let mut item = Item::new(self.shape(depth)?);
        loop {
            if let Some(mark) = ['?', '*', '+'].into_iter().find(|&mark| self.s.eat(mark)) {
                item.is_optional |= mark != '+';
                item.is_repeated |= mark != '?';
            } else if let Some(mention) = self.s.capture()? {
                item.captures |= self.declare(mention)?;
            } else {
                return Ok(item);
            }
        }
    }

    fn declare(&mut self, Mention { name, range }: Mention) -> Result<u64, PatternError> {
        let declared = &mut self.tables.captures;
        let index = declared.iter().position(|it| *it == name).unwrap_or_else(|| {
            declared.push(name);
            declared.len() - 1
        });
        if index == MAX_CAPTURES {
            let message = format!("a pattern can have at most {MAX_CAPTURES} captures");
            return Err(PatternError::new(range, message));
        }
        Ok(1 << index)
    }

    fn shape(&mut self, depth: usize) -> Result<Shape, PatternError> {
        let start = self.s.here();
        if self.s.eat('(') {
            return self.parenthesised(start, depth + 1);
        }
        if self.s.eat('[') {
            let mut choices = Vec::new();
            while !self.s.closes(start, ']')? {
                if !self.predicate()? {
                    choices.push(self.item(depth + 1)?);
                }
            }
            if choices.is_empty() {
                return Err(PatternError::new(self.s.since(start), "there is nothing to choose"));
            }
            return Ok(Shape::Choice(choices));
        }
        if let Some(text) = self.s.string()? {
            if text.is_empty() {
                return Err(PatternError::new(self.s.since(start), "no token is empty"));
            }
            return Ok(Shape::One(Test::Text(text), Vec::new()));
        }
        let word = self.s.word("!");
        let range = self.s.since(start);
        match word {
            "_" => Ok(Shape::One(Test::Any, Vec::new())),
            "" => Err(self.s.expected("a pattern such as `(kind)`")),
            _ if word.starts_with('!') || self.s.eat(':') => Err(no_fields(range)),
            _ => Err(PatternError::new(range, format!("`{word}` needs parentheses or quotes"))
                .with_help(format!("Write `({word})` for a kind, or `\"{word}\"` for a token."))),
        }
    }

    fn parenthesised(&mut self, opener: TextRange, depth: usize) -> Result<Shape, PatternError> {
        let (start, word) = (self.s.here(), self.s.word(""));
        let range = self.s.since(start);
        let test = match word {
            "" if self.s.peek() == Some('#') => {
                return Err(PatternError::new(start, "a predicate must follow a pattern"));
            }
            "" => {
                let parts = self.parts(opener, depth)?;
                if parts.is_empty() {
                    return Err(PatternError::new(self.s.since(opener), "this group is empty"));
                }
                return Ok(Shape::Row(parts));
            }
            _ if self.s.eat(':') => return Err(no_fields(range)),
            _ if self.s.peek() == Some('/') => {
                let error = PatternError::new(self.s.here(), "supertypes are not supported");
                return Err(error.with_help("Write only the kind after the `/`."));
            }
            "_" => Test::Named,
            "MISSING" => Test::Missing(self.absent_kind()?),
            _ => {
                let word = word.to_owned();
                let kind = WrittenKind { word, is_quoted: false, is_absent: false, range };
                Test::Kind(self.kind(kind))
            }
        };
        Ok(Shape::One(test, self.parts(opener, depth)?))
    }

    fn absent_kind(&mut self) -> Result<Option<usize>, PatternError> {
        let (start, quoted) = (self.s.here(), self.s.string()?);
        let is_quoted = quoted.is_some();
        let word = quoted.unwrap_or_else(|| self.s.word("").to_owned());
        if word.is_empty() && !is_quoted {
            return Ok(None);
        }
        let range = self.s.since(start);
        Ok(Some(self.kind(WrittenKind { word, is_quoted, is_absent: true, range })))
    }

    fn kind(&mut self, kind: WrittenKind) -> usize {
        self.tables.kinds.push(kind);
        self.tables.kinds.len() - 1
    }

    fn parts(&mut self, opener: TextRange, depth: usize) -> Result<Vec<Item>, PatternError> {
        let mut parts = Vec::new();
        while !self.s.closes(opener, ')')? {
            if self.s.eat('.') {
                parts.push(Item::new(Shape::Anchor));
            } else if !self.predicate()? {
                parts.push(self.item(depth)?);
            }
        }
        if !parts.is_empty() && parts.iter().all(Item::is_anchor) {
            return Err(PatternError::new(self.s.since(opener), "`.` needs a pattern beside it"));
        }
        Ok(parts)
    }
}

fn no_fields(range: TextRange) -> PatternError {
    PatternError::new(range, "fields are not supported")
        .with_help("Children have no field names. Pick one by its kind, or by its place with `.`.")
}
