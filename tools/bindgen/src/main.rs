//! Writes a wasm module's JavaScript bindings. It stands in for the `wasm-bindgen` command, so that
//! one `Cargo.lock` keeps the generator and the crate at the same version.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { bail!("usage: bindgen-tool <module.wasm> <folder>") };
    Bindgen::new()
        .input_path(module)
        .out_name("engine")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .generate(folder)
}
