//! Writes the JavaScript and TypeScript for a WebAssembly file, as the command `wasm-bindgen` would.
//!
//! That command must have the very version of the crate, which the lock file sees to here. This is a
//! package of its own, so that other tasks do not build it.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, input, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("usage: bindgen-task FILE.wasm FOLDER");
    };
    Bindgen::new()
        .input_path(input)
        .out_name("reynir")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(folder)
}
