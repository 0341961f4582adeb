//! Reading a decimal number.

/// The double nearest to a text such as `-1.5e-3` or `Infinity`, if it is one.
pub fn parse_decimal(text: &str) -> Option<f64> {
    // JavaScript rounds as Rust does, and Rust's tables would be a twentieth of the script.
    #[cfg(target_arch = "wasm32")]
    let parse = || Some(js_sys::JsString::from(text).unchecked_into_f64()).filter(|x| !x.is_nan());
    #[cfg(not(target_arch = "wasm32"))]
    let parse = || text.parse().ok();
    let is_plain = !text.is_empty() && text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
    (is_plain || text.trim_start_matches(['+', '-']) == "Infinity").then(parse).flatten()
}
