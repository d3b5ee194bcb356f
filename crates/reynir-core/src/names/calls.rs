//! The call that a cursor is in, and the signature of what it calls.

use rowan::NodeOrToken;
use text_size::{TextRange, TextSize};

use super::{File, Mention};
use crate::engine::Kind;
use crate::syntax::{Class, Token};

/// How many tokens after the cursor are searched for an argument's label.
const LOOKAHEAD: usize = 16;

/// What [`Names::call_at`](super::Names::call_at) finds.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Call<'a> {
    /// The name that is called.
    pub callee: Mention<'a>,
    /// The argument that the cursor is in.
    pub argument: Argument<'a>,
}

/// How an argument finds its parameter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument<'a> {
    /// By the number of arguments before it.
    Index(usize),
    /// By the parameter's name.
    Label(&'a str),
}

impl<'a> Call<'a> {
    /// A call of `callee`, with the cursor in `argument`.
    pub fn new(callee: Mention<'a>, argument: Argument<'a>) -> Call<'a> {
        Call { callee, argument }
    }
}

/// The tokens of calls like `f(a, b)` and `f(x: a)`.
#[derive(Debug, Clone, Copy)]
pub struct BracketedCalls<K: 'static> {
    brackets: &'static [[K; 2]],
    separator: K,
    label_mark: Option<K>,
    stops: &'static [K],
}

impl<K: Kind> BracketedCalls<K> {
    /// `brackets` are all the language's pairs, the one around arguments first.
    pub const fn new(brackets: &'static [[K; 2]], separator: K) -> BracketedCalls<K> {
        BracketedCalls { brackets, separator, label_mark: None, stops: &[] }
    }

    /// Has `mark` follow the label that an argument starts with.
    pub const fn with_labels(self, mark: K) -> BracketedCalls<K> {
        BracketedCalls { label_mark: Some(mark), ..self }
    }

    /// Has these tokens end a call that was left open, as `;` may.
    pub const fn stopping_at(self, stops: &'static [K]) -> BracketedCalls<K> {
        BracketedCalls { stops, ..self }
    }

    /// The innermost call around `offset`. It goes by tokens alone, so the call need not be closed.
    pub fn at<'a>(&self, file: File<'a>, offset: TextSize) -> Option<Call<'a>> {
        let is_side = |side: usize, kind| self.brackets.iter().any(|pair| pair[side] == kind);
        let mut tokens = file.tokens_before::<K>(offset).peekable();
        let (mut depth, mut index) = (0, 0);
        // The earliest two tokens seen of the cursor's argument, which may start after the cursor.
        let mut ahead = file.tokens_from::<K>(offset);
        let mut head = [ahead.next(), ahead.next()];
        while let Some(token) = tokens.next() {
            if is_side(1, token.kind) {
                depth += 1;
            } else if depth > 0 {
                depth -= usize::from(is_side(0, token.kind));
            } else if self.stops.contains(&token.kind) {
                return None;
            } else if token.kind == self.separator {
                index += 1;
            } else if is_side(0, token.kind) {
                let name = tokens.peek().filter(|_| token.kind == self.brackets[0][0]);
                if let Some(callee) = name.and_then(|it| mention_ending(file, it.range())) {
                    let argument = match head {
                        [Some(label), Some(mark)] if Some(mark.kind) == self.label_mark => {
                            Argument::Label(label.text)
                        }
                        _ => Argument::Index(index),
                    };
                    return (!callee.is_declaration()).then(|| Call::new(callee, argument));
                }
                // A group or a list, whose separators are its own.
                index = 0;
            }
            if index == 0 {
                head = [Some(token), head[0]];
            }
        }
        None
    }
}

fn mention_ending(file: File<'_>, token: TextRange) -> Option<Mention<'_>> {
    file.mention_at(token.end()).filter(|it| it.range().end() == token.end())
}

impl<'a> File<'a> {
    /// The tokens that start before `offset`, nearest first, without white space and comments.
    pub fn tokens_before<K: Kind>(self, offset: TextSize) -> impl Iterator<Item = Token<'a, K>> {
        let mut pending = vec![NodeOrToken::Node(self.tree().root::<K>())];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    NodeOrToken::Node(node) if node.range().start() < offset => {
                        pending.extend(node.children())
                    }
                    NodeOrToken::Token(it) if it.start < offset && self.is_code(&it) => {
                        return Some(it);
                    }
                    _ => {}
                }
            }
        })
    }

    fn tokens_from<K: Kind>(self, offset: TextSize) -> impl Iterator<Item = Token<'a, K>> {
        let root = self.tree().root::<K>();
        let after = move |it: &Token<'a, K>| root.token_at(it.range().end());
        let tokens = std::iter::successors(root.token_at(offset), after).take(LOOKAHEAD);
        tokens.filter(move |it| it.start >= offset && self.is_code(it))
    }

    fn is_code<K: Kind>(self, token: &Token<'_, K>) -> bool {
        self.language().kind(token.kind.raw()).class != Class::Trivia
    }
}

/// What [`Names::signature`](super::Names::signature) says of a declaration.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// One line, such as `area(width: int, height: int) -> int`.
    pub label: String,
    /// Each parameter's name, and its range in the label.
    pub parameters: Vec<(String, TextRange)>,
}

impl Signature {
    /// `before`, the parameters with `separator` between them, and `after`. A parameter is its name
    /// and the text to show. Each run of white space and control characters becomes one space.
    pub fn new<'p>(
        before: &str,
        parameters: impl IntoIterator<Item = (&'p str, &'p str)>,
        separator: &str,
        after: &str,
    ) -> Signature {
        let mut signature = Signature { label: String::new(), parameters: Vec::new() };
        signature.write(before);
        for (index, (name, text)) in parameters.into_iter().enumerate() {
            signature.write(if index == 0 { "" } else { separator });
            let range = signature.write(text.trim());
            signature.parameters.push((name.to_owned(), range));
        }
        signature.write(after);
        signature
    }

    /// The number of the parameter that `argument` is for, if there is one.
    pub fn parameter_for(&self, argument: Argument<'_>) -> Option<usize> {
        match argument {
            Argument::Index(index) => (index < self.parameters.len()).then_some(index),
            Argument::Label(label) => self.parameters.iter().position(|(name, _)| name == label),
        }
    }

    fn write(&mut self, text: &str) -> TextRange {
        let start = TextSize::of(&self.label);
        for letter in text.chars() {
            if !letter.is_whitespace() && !letter.is_control() {
                self.label.push(letter);
            } else if !self.label.ends_with(' ') {
                self.label.push(' ');
            }
        }
        TextRange::new(start, TextSize::of(&self.label))
    }
}
