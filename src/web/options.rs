//! A JavaScript object as `Options`.

use js_sys::{Array, ArrayBuffer, Object};
use wasm_bindgen::prelude::*;

use crate::Error;
use crate::options::{Options, Value};

/// Bounds the work on an array that is huge, or holds itself.
const MAX_ITEMS: u32 = 1000;
const MAX_DEPTH: u32 = 2;

#[wasm_bindgen]
extern "C" {
    /// A function of a view into our memory. www/engine/objective.ts wraps the user's in one.
    type Objective;
    #[wasm_bindgen(method, catch)]
    fn call(objective: &Objective, this: Option<f64>, point: &[f64]) -> Result<f64, JsValue>;
}

pub fn read(object: &Object) -> Result<Options, Error> {
    let mut options = Options::new();
    for pair in Object::entries(object).iter().map(JsValue::unchecked_into::<Array>) {
        let (name, given) = (pair.get(0).as_string().unwrap_or_default(), pair.get(1));
        let name = Options::known_name(&name)?;
        if name == "objective" && given.is_function() {
            let objective: Objective = given.unchecked_into();
            options.set_objective(move |point| {
                objective.call(None, point).map_err(|_| Error::new("The objective failed"))
            });
        } else if !given.is_null_or_undefined() {
            let refusal = |cause| Error::new(format!("{name} cannot take {cause}")).in_field(name);
            options.set(name, value(&given, 0).map_err(refusal)?)?;
        }
    }
    Ok(options)
}

/// Fails with a description of what is not a number, a text or a list of them.
fn value(given: &JsValue, depth: u32) -> Result<Value, String> {
    if let Some(number) = given.as_f64() {
        Ok(Value::Number(number))
    } else if let Some(text) = given.as_string() {
        Ok(Value::Text(text))
    } else if Array::is_array(given) || ArrayBuffer::is_view(given) {
        let list: &Array = given.unchecked_ref();
        if depth == MAX_DEPTH {
            return Err(format!("lists nested deeper than {MAX_DEPTH}"));
        }
        if list.length() > MAX_ITEMS {
            return Err(format!("a list that long: the limit is {MAX_ITEMS} items"));
        }
        list.iter().map(|item| value(&item, depth + 1)).collect::<Result<_, _>>().map(Value::List)
    } else if given.is_function() {
        Err("a function; a callback goes in the option \"objective\"".into())
    } else if given.is_null() {
        Err("null".into())
    } else {
        Err(format!("a value of type {}", given.js_typeof().as_string().unwrap_or_default()))
    }
}
