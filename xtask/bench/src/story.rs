//! A seeded generator of valid Urd stories, in which no two sentences are alike.

use fastrand::Rng;

const SYLLABLES: [&str; 24] = [
    "ar", "bel", "cor", "dun", "el", "fen", "gar", "hol", "is", "jor", "kel", "lun", "mar", "nor",
    "os", "pel", "quin", "ros", "sul", "tor", "ul", "ven", "wyn", "yar",
];

struct Writer {
    random: Rng,
    text: String,
    entities: Vec<String>,
}

/// A story of at least `size` bytes. About a twelfth of it is frontmatter.
pub(crate) fn generate(size: usize, seed: u64) -> String {
    let mut writer =
        Writer { random: Rng::with_seed(seed), text: String::new(), entities: Vec::new() };
    writer.frontmatter(size / 1000 + 2);
    for number in 0.. {
        if writer.text.len() >= size {
            break;
        }
        writer.location(number);
    }
    writer.text
}

fn word(random: &mut Rng) -> String {
    (0..random.usize(1..4)).map(|_| SYLLABLES[random.usize(..SYLLABLES.len())]).collect()
}

pub(crate) fn sentence(random: &mut Rng, most_words: usize) -> String {
    let words: Vec<_> = (0..random.usize(2..most_words)).map(|_| word(random)).collect();
    let ending = [".", ".", "?", "!", " — já."][random.usize(..5)];
    format!("The {}{ending}", words.join(" "))
}

impl Writer {
    fn line(&mut self, level: usize, line: &str) {
        self.text.extend(["  ".repeat(level).as_str(), line, "\n"]);
    }

    fn entity(&mut self) -> String {
        self.entities[self.random.usize(..self.entities.len())].clone()
    }

    fn frontmatter(&mut self, entities: usize) {
        self.text += "---\nworld:\n  name: generated\n  start: place-0\n\ntypes:\n";
        let types = entities / 20 + 1;
        for number in 0..types {
            self.line(1, &format!("Kind{number} [interactable, portable]:"));
            self.line(2, "name: string");
            self.line(2, "trust: int(0, 100) = 10  # grows with kindness");
            self.line(2, "~mood: enum(calm, wary, angry) = calm");
        }
        self.text += "\nentities:\n";
        for number in 0..entities {
            let (id, name) =
                (format!("@{}_{number}", word(&mut self.random)), sentence(&mut self.random, 4));
            let (kind, trust) = (number % types, self.random.u8(..100));
            self.line(1, &format!("{id}: Kind{kind} {{ name: \"{name}\", trust: {trust} }}"));
            self.entities.push(id);
        }
        self.text += "---\n";
    }

    fn location(&mut self, number: usize) {
        let (prose, first, second) = (sentence(&mut self.random, 30), self.entity(), self.entity());
        let (back, blocked) = (number.saturating_sub(1), sentence(&mut self.random, 8));
        self.text += &format!("\n# Place {number}\n\n{prose}\n\n[{first}, {second}]\n\n");
        self.text += &format!("-> back: Place {back}\n  ? {first}.mood != angry\n  ! {blocked}\n");
        for part in 0..self.random.usize(1..4) {
            let section = format!("{}_{number}_{part}", word(&mut self.random));
            self.text += &format!("\n== {section}\n\n");
            self.beat(0);
            for _ in 0..self.random.usize(2..6) {
                self.choice(0, &section);
            }
        }
    }

    fn choice(&mut self, level: usize, section: &str) {
        let (sigil, label) =
            (if self.random.bool() { '*' } else { '+' }, sentence(&mut self.random, 6));
        self.text.push('\n');
        self.line(level, &format!("{sigil} {label}"));
        for _ in 0..self.random.usize(2..6) {
            self.beat(level + 1);
        }
        self.line(level + 1, &format!("-> {section}"));
        if level == 0 && self.random.u8(..4) == 0 {
            self.choice(1, section);
        }
    }

    fn beat(&mut self, level: usize) {
        let (entity, number) = (self.entity(), self.random.u8(..100));
        let line = match self.random.u8(..12) {
            0..3 => format!("{entity}: {}", sentence(&mut self.random, 16)),
            3..5 => sentence(&mut self.random, 20),
            5 => {
                format!("{entity} {} // {}", sentence(&mut self.random, 8), word(&mut self.random))
            }
            6 => format!("? {entity}.trust >= {number}"),
            7 => format!("? {entity} not in player"),
            8 => format!("> {entity}.trust + {number}"),
            9 => format!("> {entity}.mood = wary"),
            10 => format!("> move {entity} -> here"),
            _ => format!("// {}", sentence(&mut self.random, 8)),
        };
        self.line(level, &line);
    }
}

#[test]
fn generated_stories_are_valid() {
    assert_eq!(reynir_urd::SourceFile::check(&generate(50_000, 1)), []);
}
