//! What the progress line says, and when it is on the screen. The caller owns the clock.

use std::{io::Write, time::Duration};

use crate::output::escape::for_terminal;

/// A run shorter than this shows nothing.
const DELAY: Duration = Duration::from_secs(1);
/// How many characters of a path's end are shown.
const NAME_LENGTH: usize = 48;

const ERASE_LINE: &str = "\r\x1b[K";
// A line that wrapped could not be erased, so the terminal is told to cut it off.
const WRAP_OFF: &str = "\x1b[?7l";
const WRAP_ON: &str = "\x1b[?7h";

pub(super) struct Meter<W> {
    /// `None` once the meter has stopped.
    screen: Option<W>,
    verb: &'static str,
    /// `None` while folders are searched.
    pub(super) total: Option<usize>,
    done: usize,
    /// The files being worked on, oldest first: that one is the likeliest cause of a wait.
    open: Vec<String>,
    is_drawn: bool,
    is_paused: bool,
}

impl<W: Write> Meter<W> {
    pub(super) fn new(screen: W, verb: &'static str) -> Meter<W> {
        let (screen, open) = (Some(screen), Vec::new());
        Meter { screen, verb, total: None, done: 0, open, is_drawn: false, is_paused: false }
    }

    pub(super) fn begin(&mut self, name: &str) {
        self.open.push(name.to_owned());
    }

    pub(super) fn end(&mut self, name: &str) {
        if let Some(index) = self.open.iter().position(|it| it == name) {
            self.open.remove(index);
        }
        self.done += 1;
    }

    pub(super) fn tick(&mut self, elapsed: Duration) {
        if elapsed > DELAY && !self.is_paused {
            self.write(&format!("{ERASE_LINE}{WRAP_OFF}{}{WRAP_ON}", self.line()));
            self.is_drawn = true;
        }
    }

    pub(super) fn pause(&mut self) {
        self.is_paused = true;
        if std::mem::take(&mut self.is_drawn) {
            self.write(ERASE_LINE);
        }
    }

    pub(super) fn resume(&mut self) {
        self.is_paused = false;
    }

    pub(super) fn stop(&mut self) {
        self.pause();
        self.screen = None;
    }

    fn line(&self) -> String {
        let Some(total) = self.total else { return "Looking for files".to_owned() };
        let count = format!("{} {}/{total}", self.verb, self.done);
        let Some(name) = self.open.first() else { return count };
        let start = name.char_indices().nth_back(NAME_LENGTH - 1).map_or(0, |(start, _)| start);
        format!("{count} {}{}", if start > 0 { "…" } else { "" }, for_terminal(&name[start..]))
    }

    fn write(&mut self, text: &str) {
        if let Some(screen) = &mut self.screen {
            // A terminal that has gone away is no reason to end the work.
            _ = screen.write_all(text.as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LATE: Duration = Duration::from_millis(1001);

    /// What `steps` write, with `|` for each erasure.
    fn written(steps: impl FnOnce(&mut Meter<&mut Vec<u8>>)) -> String {
        let mut screen = Vec::new();
        steps(&mut Meter::new(&mut screen, "Checking"));
        let text = String::from_utf8(screen).unwrap();
        text.replace(ERASE_LINE, "|").replace(WRAP_OFF, "<").replace(WRAP_ON, ">")
    }

    #[test]
    fn a_run_of_a_second_writes_nothing() {
        let text = written(|meter| {
            meter.tick(Duration::from_secs(1));
            meter.stop();
        });
        assert_eq!(text, "");
    }

    #[test]
    fn a_longer_run_shows_its_count_and_oldest_open_file() {
        let text = written(|meter| {
            meter.tick(LATE);
            meter.total = Some(3);
            ["a", "b", "c"].into_iter().for_each(|name| meter.begin(name));
            for name in ["b", "a", "c"] {
                meter.end(name);
                meter.tick(LATE);
            }
        });
        assert_eq!(text, "|<Looking for files>|<Checking 1/3 a>|<Checking 2/3 c>|<Checking 3/3>");
    }

    #[test]
    fn the_line_is_erased_and_stays_away_while_paused_or_stopped() {
        let text = written(|meter| {
            meter.total = Some(1);
            meter.tick(LATE);
            meter.pause();
            meter.tick(LATE);
            meter.resume();
            meter.end("a");
            meter.tick(LATE);
            meter.stop();
            meter.resume();
            meter.tick(LATE);
            meter.stop();
        });
        assert_eq!(text, "|<Checking 0/1>||<Checking 1/1>|");
    }

    #[test]
    fn a_name_is_escaped_and_shortened() {
        let text = written(|meter| {
            meter.total = Some(1);
            meter.begin(&format!("{}\x1b\n\u{202e}", "é".repeat(100)));
            meter.tick(LATE);
        });
        assert_eq!(text, format!("|<Checking 0/1 …{}␛␊\u{fffd}>", "é".repeat(45)));
    }
}
