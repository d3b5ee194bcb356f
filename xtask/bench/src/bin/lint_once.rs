//! Prints the seconds that linting a folder's texts takes, with the allocator of `reynir` itself.

#[path = "../lint/folder.rs"]
mod folder;
#[path = "../lint/texts.rs"]
mod texts;

use std::{hint::black_box, time::Instant};

use anyhow::{Context, Result};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<()> {
    let files = folder::read(std::env::args_os().nth(1).context("name a folder")?.as_ref())?;
    let start = Instant::now();
    drop(black_box(texts::lint(&files)));
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
