//! The featured examples, and settings that read well.

use wasm_bindgen::prelude::*;

use crate::catalog::featured::FEATURED;
use crate::options;
use crate::web::to_js;

#[wasm_bindgen(
    js_name = featuredExamples,
    unchecked_return_type = "{ id: string; name: string; blurb: string; problem: [string, string][] }[]"
)]
pub fn featured_examples() -> JsValue {
    to_js(&FEATURED[..])
}

/// The settings to add to the options with these names and values.
#[wasm_bindgen(js_name = presetFor, unchecked_return_type = "[string, string][]")]
pub fn preset_for(names: Vec<String>, values: Vec<String>) -> JsValue {
    let given: Vec<_> =
        names.iter().zip(&values).map(|(name, value)| (name.as_str(), value.as_str())).collect();
    to_js(&options::preset(&given))
}
