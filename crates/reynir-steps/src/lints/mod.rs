//! What is wrong between the files of a project. Where the answer is in doubt, nothing is said.

mod program;

use reynir_core::{
    Diagnostic,
    engine::settle,
    lints::Lints,
    names::{File, Signature, Trouble},
    paths,
    wording::excerpt,
};

use self::program::{Callees, Program};
use crate::{
    codes::*,
    diagnostics::error,
    names::{STEPS, built_ins, is_building, project, routine::Routine},
    views::{Any, CallStmt, Token},
};

pub(crate) struct Checks;

impl Lints for Checks {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        calls(file, found);
        if program::is_in_project(file) {
            missing_files(file, found);
            found.extend(unlisted(file));
        }
        settle(found, file.text());
    }
}

/// Whether `file` lies in a project that does not load it.
pub(crate) fn is_left_out(file: File<'_>) -> bool {
    program::is_in_project(file) && Program::of(file).is_none()
}

fn calls(file: File<'_>, found: &mut Vec<Diagnostic>) {
    let root = file.tree().root();
    let program = Program::of(file);
    let mut risers = Callees::default();
    let mut calls = Vec::new();
    for node in root.descendants() {
        match Any::of(node) {
            Any::Riser(_) if let Some(riser) = Routine::cast(node) => risers.add(riser, file),
            Any::CallStmt(call) => calls.push(call),
            _ => {}
        }
    }
    // A broken line may be meant as a riser's first.
    let is_sound = file.tree().diagnostics().is_empty();
    let knows_risers = is_sound || is_building(root);
    for call in calls {
        let Some(name) = call.step().filter(|_| is_sound || is_whole(call)) else { continue };
        let signature = match (risers.0.get(name.text), program) {
            (Some(riser), _) => riser.clone(),
            _ if built_ins::is_native(name.text) => built_ins::signature(name.text),
            (_, Some(program)) => match program.steps.0.get(name.text) {
                Some(step) => step.clone(),
                None if program.may_have_more || !knows_risers => None,
                None => built_ins::signature(name.text).or_else(|| {
                    found.push(unknown_step(file, name));
                    None
                }),
            },
            _ => None,
        };
        found.extend(signature.and_then(|it| argument_count(call, name, &it)));
    }
}

fn is_whole(call: CallStmt<'_>) -> bool {
    !call.syntax().descendants().any(|it| matches!(Any::of(it), Any::Error(_) | Any::Missing))
}

fn unknown_step(file: File<'_>, name: Token<'_>) -> Diagnostic {
    let shown = excerpt(name.text);
    let (message, help) = match file.find(STEPS, name.text) {
        Some(step) => (
            format!("The step '{shown}' is not loaded, because no floor lists it."),
            format!(
                "It is in {}. A floor's file must be named after its folder, and list each step file beside it.",
                paths::relative(file.path(), step.file().path())
            ),
        ),
        None => (
            format!("There is no step called '{shown}'."),
            format!(
                "Check the spelling, capitals included. Or write '{shown}.step', and list it in its floor."
            ),
        ),
    };
    error(UNKNOWN_STEP, name.range(), &message).with_help(help)
}

fn argument_count(call: CallStmt<'_>, name: Token<'_>, callee: &Signature) -> Option<Diagnostic> {
    let (wanted, given) = (callee.parameters.len(), call.arguments().count());
    let values = |count| match count {
        0 => "no values".to_owned(),
        1 => "1 value".to_owned(),
        _ => format!("{count} values"),
    };
    (wanted != given).then(|| {
        let (shown, wanted, given) = (excerpt(name.text), values(wanted), values(given));
        let message = format!("'{shown}' expects {wanted}, but this call gives it {given}.");
        error(ARGUMENT_COUNT, name.range(), &message)
            .with_help(format!("Write it like this: {}", excerpt(&callee.label)))
    })
}

fn missing_files(floor: File<'_>, found: &mut Vec<Diagnostic>) {
    for import in floor.imports().iter().filter(|it| floor.imported(it).is_none()) {
        let name = excerpt(&import.path);
        let help = match import.candidates.first().and_then(|&it| floor.files().trouble(it)) {
            None => format!("Create '{name}.step' in this floor's folder, or remove this line."),
            Some(Trouble::NearMiss(path)) => {
                format!("Spell it just as its file does: {}", &path[paths::folder(path).len()..])
            }
            Some(_) => continue,
        };
        let message = format!("This floor lists '{name}', but there is no file '{name}.step'.");
        found.push(error(MISSING_FILE, import.range, &message).with_help(help));
    }
}

fn unlisted(file: File<'_>) -> Option<Diagnostic> {
    let stem = project::stem(file.path(), ".step")?;
    let path = project::folder_file(file.path(), ".floor");
    let floor = program::at(file.files(), &path).filter(|it| it.tree().diagnostics().is_empty());
    let step = floor.and(file.declarations(STEPS).next()).filter(|_| is_left_out(file))?;
    let message = format!("This step's floor does not list '{stem}', so it cannot be called.");
    let help = format!("Add a line to {}: step: {stem}", &path[paths::folder(&path).len()..]);
    Some(error(UNLISTED_STEP, step.range(), &message).with_help(help))
}
