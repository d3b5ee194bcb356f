//! Whether the rest of a file confirms a fix that changes what a line is.
//!
//! `→ ferries` may be a jump or a signpost. All such fixes are made in a copy of the file, and each
//! line is judged by what it has become there. Those that fail are taken out, and the rest are
//! judged again without them.

use foldhash::HashSet;
use reynir_core::{
    Diagnostic, LineIndex, Severity, TextEdit, Tree,
    names::{File, Files},
    typing::{Review, stands_for},
};

use super::{advice::Sought, compiler, file::FileFindings};
use crate::{
    SyntaxKind::{self, *},
    story::{frontmatter, is_group},
    views::{Any, Choice, Content, Effect, Node},
};

/// Lines that depend on each other further than this are not confirmed.
const MAX_TRIALS: usize = 8;
/// How many further mistakes of a line are mended, to see what it was meant to be.
const MAX_FURTHER_FIXES: usize = 4;

/// A fix that awaits confirmation. It adds and removes no line.
struct Candidate<'a> {
    finding: usize,
    line: u32,
    /// The line as it was typed.
    typed: &'a str,
    edit: TextEdit,
}

pub(super) fn confirm_fixes(file: File<'_>, found: &mut [Diagnostic]) {
    let awaits = |it: &Diagnostic| it.fix().is_some_and(|fix| fix.needs_confirmation);
    if !found.iter().any(awaits) {
        return;
    }
    let lines = LineIndex::new(file.text());
    let frontmatter = frontmatter(file).map(|it| it.range());
    let mut confirmed = Vec::new();
    let mut candidates = Vec::new();
    for (index, finding) in found.iter().enumerate().filter(|(_, it)| awaits(it)) {
        let edit = finding.fixes()[0].edit.clone();
        let start = edit.range.start();
        if frontmatter.is_none_or(|it| start > it.end()) {
            let line = lines.line_of(start);
            let typed = file.text()[lines.line(line, file.text())].trim_ascii();
            candidates.push(Candidate { finding: index, line, typed, edit });
        } else if finding.severity() == Severity::Error {
            // Frontmatter has no prose, so an error there shows that the line is not as meant.
            confirmed.push(index);
        }
    }
    candidates.sort_by_key(|it| it.line);
    candidates.dedup_by_key(|it| it.line);
    confirmed.extend(survivors(file, candidates).iter().map(|it| it.finding));
    for index in confirmed {
        found[index].fixes_mut()[0].is_safe = true;
    }
}

fn survivors<'a>(file: File<'_>, mut candidates: Vec<Candidate<'a>>) -> Vec<Candidate<'a>> {
    for _ in 0..MAX_TRIALS {
        if candidates.is_empty() {
            break;
        }
        let files = with_fixes(file, &candidates);
        let Some(mended) = files.get(file.key()) else { break };
        let mut failures = Vec::new();
        Trial::new(mended, &candidates).judge_lines_of(mended.tree().root(), &mut failures);
        if failures.is_empty() {
            return candidates;
        }
        // A false heading or choice takes the lines below it out of their place, so it goes first.
        let holds_lines = |kind| is_heading(kind) || kind == CHOICE;
        let blames_structure = failures.iter().any(|&(_, kind)| holds_lines(kind));
        let blamed = failures.iter().filter(|&&(_, kind)| holds_lines(kind) == blames_structure);
        let blamed: HashSet<u32> = blamed.map(|&(line, _)| line).collect();
        candidates.retain(|it| !blamed.contains(&it.line));
    }
    Vec::new()
}

fn is_block(kind: SyntaxKind) -> bool {
    matches!(kind, CHOICE | EXIT | ANY_BLOCK | RULE)
}

fn is_heading(kind: SyntaxKind) -> bool {
    matches!(kind, LOCATION_HEADING | SEQUENCE_HEADING | PHASE_HEADING | SECTION_LABEL)
}

fn on_line<'a>(candidates: &'a [Candidate<'a>], line: u32) -> Option<&'a Candidate<'a>> {
    candidates.get(candidates.binary_search_by_key(&line, |it| it.line).ok()?)
}

/// A copy of the files, in which the lines of `candidates` are mended as far as they can be.
fn with_fixes(file: File<'_>, candidates: &[Candidate<'_>]) -> Files {
    let apply = |tree: &Tree, edits: &[TextEdit]| {
        let text = TextEdit::apply(edits, tree.text()).unwrap_or_default();
        file.language().reparse(tree, &TextEdit::between(tree.text(), &text))
    };
    let edits: Vec<_> = candidates.iter().map(|it| it.edit.clone()).collect();
    let mut tree = apply(file.tree(), &edits);
    for _ in 0..MAX_FURTHER_FIXES {
        let lines = LineIndex::new(tree.text());
        let line = |it: &Diagnostic| lines.line_of(it.range().start());
        let mut errors = tree.diagnostics().to_vec();
        errors.retain(|it| on_line(candidates, line(it)).is_some());
        if errors.is_empty() {
            break;
        }
        let review = Review::new(file.language(), file.path(), tree.text(), errors);
        let mut errors: Vec<_> = review.syntax().collect();
        errors.dedup_by_key(|it| line(it));
        let fixes = errors.into_iter().filter_map(Diagnostic::fix);
        let sure = fixes.filter(|it| it.is_safe || it.needs_confirmation);
        let edits: Vec<_> = sure.map(|it| it.edit.clone()).collect();
        if edits.is_empty() {
            break;
        }
        tree = apply(&tree, &edits);
    }
    let mut files = file.files().clone();
    files.set(file.key(), file.language(), tree);
    files
}

/// A file after its candidate fixes.
struct Trial<'a> {
    mended: File<'a>,
    mended_lines: LineIndex,
    candidates: &'a [Candidate<'a>],
    /// The mended lines that have an error or an unknown name, or that the compiler would get wrong.
    faulty: HashSet<u32>,
    /// The mended lines that declare a name which the file or an importer uses.
    named: HashSet<u32>,
}

/// What stands around a line.
#[derive(Clone, Copy)]
struct Surroundings {
    parent: SyntaxKind,
    /// How many jumps the parent has, if it is a choice.
    jumps: usize,
    follows_choice: bool,
    /// Whether the parent is a location whose choices are in no section, and so are lost.
    strands_choices: bool,
}

impl<'a> Trial<'a> {
    fn new(mended: File<'a>, candidates: &'a [Candidate<'a>]) -> Trial<'a> {
        let mended_lines = LineIndex::new(mended.text());
        let own = FileFindings::of(mended);
        let is_fault = |it: &&Diagnostic| {
            it.severity() == Severity::Error
                || it.consequence().is_some() && !it.fixes().iter().any(|fix| fix.is_safe)
        };
        let differences: Vec<_> = compiler::in_lines(mended).collect();
        let found = [mended.tree().diagnostics(), &own.findings, &differences];
        let faults = found.into_iter().flatten().filter(is_fault);
        let unknown =
            own.unknown.iter().chain(&own.muted).filter(|it| it.sought != Sought::Referent);
        let faulty = faults.map(Diagnostic::range).chain(unknown.map(|it| it.range));
        let faulty = faulty.map(|it| mended_lines.line_of(it.start())).collect();

        let imports =
            |user: File<'a>| user.imports().iter().any(|it| user.imported(it) == Some(mended));
        let mut users = mended.peers();
        users.retain(|&user| user == mended || imports(user));
        let uses = users.into_iter().flat_map(File::mentions).filter(|it| !it.is_declaration());
        let targets = uses.filter_map(|it| it.target()).filter(|it| it.file() == mended);
        let named = targets.map(|it| mended_lines.line_of(it.range().start())).collect();
        Trial { mended, mended_lines, candidates, faulty, named }
    }

    /// Adds the candidates' lines that are not confirmed, each with what it has become.
    fn judge_lines_of(&self, parent: Node<'_>, failures: &mut Vec<(u32, SyntaxKind)>) {
        let jumps = Choice::cast(parent).map_or(0, jumps_of);
        let strands_choices = parent.kind() == LOCATION && parent.node(CHOICE).is_some();
        let mut around =
            Surroundings { parent: parent.kind(), jumps, follows_choice: false, strands_choices };
        for node in parent.nodes().filter(|it| !matches!(it.kind(), FRONTMATTER | CHOICE_TARGET)) {
            let line = self.mended_lines.line_of(node.range().start());
            let candidate = on_line(self.candidates, line).filter(|_| !is_group(node.kind()));
            if candidate.is_some_and(|it| !self.confirms(node, it, around)) {
                failures.push((line, node.kind()));
            }
            if is_group(node.kind()) || is_block(node.kind()) {
                self.judge_lines_of(node, failures);
            }
            around.follows_choice |= node.kind() == CHOICE;
        }
    }

    fn confirms(&self, node: Node<'_>, candidate: &Candidate<'_>, around: Surroundings) -> bool {
        let Candidate { line, typed, .. } = *candidate;
        let mended = &self.mended.text()[self.mended_lines.line(line, self.mended.text())];
        // Indented, but under no construct: what it hangs from is prose, and so may it be.
        let hangs_from_prose = mended.starts_with(' ') && !is_block(around.parent);
        let mended = mended.trim();
        let keeps_first_word = typed.split(' ').next() == mended.split(' ').next();
        let is_faulty = node.kind() == BAD_LINE || self.faulty.contains(&line);
        let is_misplaced = hangs_from_prose || around.strands_choices && is_heading(node.kind());
        if is_faulty || is_misplaced && !keeps_first_word {
            return false;
        }
        match Any::of(node) {
            Any::Jump(_) => around.jumps <= 1,
            Any::Choice(choice) => {
                let has_body = choice.content().any(|it| !matches!(it, Content::CommentLine(_)));
                let is_full_width = typed.trim_start().starts_with(is_full_width);
                let has_jump = node.node(JUMP).is_some();
                let has_two_ways = has_jump && choice.target().is_some();
                (keeps_first_word || is_full_width || has_body) && !has_two_ways
            }
            _ if keeps_first_word => true,
            _ if is_heading(node.kind()) => {
                self.named.contains(&line) || differ_in_width(typed, mended)
            }
            Any::CommentLine(_) => differ_in_width(typed, mended),
            Any::Condition(_) | Any::AnyBlock(_) => match around.parent {
                CHOICE | EXIT => true,
                parent => parent == SECTION && !around.follows_choice,
            },
            Any::BlockedMessage(_) => around.parent == EXIT,
            _ => Effect::cast(node).is_none() || matches!(around.parent, CHOICE | RULE),
        }
    }
}

/// The jumps under a choice, and its target unless that is an entity or a type.
fn jumps_of(choice: Choice<'_>) -> usize {
    let target = choice.target().and_then(|it| it.name());
    choice.syntax().nodes().filter(|it| it.kind() == JUMP).count() + usize::from(target.is_some())
}

fn is_full_width(c: char) -> bool {
    matches!(c, '\u{ff01}'..='\u{ff5e}')
}

/// Whether nothing but full-width signs, odd spaces and invisible characters set two lines apart.
fn differ_in_width(typed: &str, mended: &str) -> bool {
    let narrow = |line: &str| {
        let mut plain = String::new();
        for c in line.chars() {
            match stands_for(c) {
                Some(ascii) if is_full_width(c) || ascii.trim().is_empty() => plain += &ascii,
                _ => plain.push(c),
            }
        }
        plain
    };
    narrow(typed).split_whitespace().eq(narrow(mended).split_whitespace())
}
