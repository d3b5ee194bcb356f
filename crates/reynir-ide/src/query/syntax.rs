//! Reading patterns.

use std::mem;

use reynir_core::TextRange;

use super::{
    PatternError,
    kinds::WrittenKind,
    predicate::{Mention, Predicate},
    scanner::Scanner,
};

const MAX_LENGTH: usize = 64 << 10;
/// Reading and compiling recurse once for each level.
const MAX_DEPTH: usize = 64;
/// A set of captures is a `u64`, and one bit is [`WHOLE`].
const MAX_CAPTURES: usize = 63;

/// The capture that the outermost level of every pattern makes.
pub(super) const WHOLE: u8 = MAX_CAPTURES as u8;

pub(super) struct Pattern {
    pub(super) root: Item,
    pub(super) kinds: Vec<WrittenKind>,
    /// The name for each bit of a set of captures.
    pub(super) captures: Vec<String>,
    pub(super) predicates: Vec<Predicate<u64>>,
}

pub(super) struct Item {
    pub(super) shape: Shape,
    pub(super) is_optional: bool,
    pub(super) is_repeated: bool,
    pub(super) captures: u64,
}

pub(super) enum Shape {
    One(Test, Vec<Part>),
    Row(Vec<Part>),
    Choice(Vec<Item>),
}

pub(super) enum Part {
    Anchor,
    Item(Item),
}

/// What one node or token must be. A number is an index into [`Pattern::kinds`].
#[derive(Debug)]
pub(super) enum Test {
    Any,
    Named,
    Kind(usize),
    Text(String),
    Missing(Option<usize>),
}

pub(super) fn parse(source: &str) -> Result<Vec<Pattern>, PatternError> {
    if source.len() > MAX_LENGTH {
        let message = format!("the pattern is longer than {MAX_LENGTH} bytes");
        return Err(PatternError::new(TextRange::default(), message));
    }
    let s = Scanner::new(source);
    let mut parser = Parser { s, kinds: Vec::new(), captures: Vec::new(), predicates: Vec::new() };
    let mut patterns = vec![parser.pattern()?];
    while parser.s.peek().is_some() {
        patterns.push(parser.pattern()?);
    }
    Ok(patterns)
}

/// Its lists are those of the pattern that it is in.
struct Parser<'a> {
    s: Scanner<'a>,
    kinds: Vec<WrittenKind>,
    captures: Vec<String>,
    predicates: Vec<Predicate<Mention<'a>>>,
}

impl Parser<'_> {
    fn pattern(&mut self) -> Result<Pattern, PatternError> {
        let root = self.item(0)?;
        while self.predicate()? {}
        let captures = mem::take(&mut self.captures);
        let bit_of = |(name, range): Mention<'_>| match captures.iter().position(|it| it == name) {
            Some(index) => Ok(1 << index),
            None => {
                Err(PatternError::unknown(range, "capture", name, captures.iter().map(|it| &**it)))
            }
        };
        let predicates = self.predicates.drain(..).map(|it| it.resolve(bit_of));
        let predicates = predicates.collect::<Result<_, _>>()?;
        Ok(Pattern { root, kinds: mem::take(&mut self.kinds), captures, predicates })
    }

    /// Reads a predicate, if one is next.
    fn predicate(&mut self) -> Result<bool, PatternError> {
        let (mut ahead, opener) = (self.s.clone(), self.s.here());
        if !ahead.eat('(') || ahead.peek() != Some('#') {
            return Ok(false);
        }
        self.predicates.push(Predicate::parse(&mut ahead, opener)?);
        self.s = ahead;
        Ok(true)
    }

    fn item(&mut self, depth: usize) -> Result<Item, PatternError> {
        if depth > MAX_DEPTH {
            let message = format!("the pattern is nested more than {MAX_DEPTH} levels deep");
            return Err(PatternError::new(self.s.here(), message));
        }
        let shape = self.shape(depth)?;
        let mut item = Item { shape, is_optional: false, is_repeated: false, captures: 0 };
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

    fn declare(&mut self, (name, range): Mention<'_>) -> Result<u64, PatternError> {
        let index = self.captures.iter().position(|it| it == name).unwrap_or_else(|| {
            self.captures.push(name.to_owned());
            self.captures.len() - 1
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
                Test::Kind(self.kind(WrittenKind {
                    word,
                    is_quoted: false,
                    is_absent: false,
                    range,
                }))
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
        self.kinds.push(kind);
        self.kinds.len() - 1
    }

    fn parts(&mut self, opener: TextRange, depth: usize) -> Result<Vec<Part>, PatternError> {
        let mut parts = Vec::new();
        while !self.s.closes(opener, ')')? {
            if self.s.eat('.') {
                parts.push(Part::Anchor);
            } else if !self.predicate()? {
                parts.push(Part::Item(self.item(depth)?));
            }
        }
        if !parts.is_empty() && parts.iter().all(|it| matches!(it, Part::Anchor)) {
            return Err(PatternError::new(self.s.since(opener), "`.` needs a pattern beside it"));
        }
        Ok(parts)
    }
}

fn no_fields(range: TextRange) -> PatternError {
    PatternError::new(range, "fields are not supported")
        .with_help("Children have no field names. Pick one by its kind, or by its place with `.`.")
}
