//! The way from `window.elevatoria` to [`elevatoria::api`].

use super::state::App;
use elevatoria::api::{Error, dispatch};
use elevatoria::project::files;
use elevatoria::text;
use elevatoria::working::{Known, Problem};
use js_sys::{Array, ArrayBuffer, Object, Reflect, Uint8Array};
use leptos::prelude::GetUntracked;
use serde::Serialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

const MAX_DEPTH: usize = 16;
const MAX_VALUES: usize = 1_000_000;

#[wasm_bindgen]
pub fn call(name: &str, args: Array) -> Result<JsValue, JsValue> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    Ok(answer(name, &args).map_err(|error| refusal(&error))?.serialize(&serializer)?)
}

fn answer(name: &str, args: &Array) -> Result<Value, Error> {
    if !matches!(name, "readLog" | "analyseLog" | "runProject") {
        return dispatch::call(name, input(args.get(0))?, &[]);
    }
    let options = if args.get(1).is_undefined() { json!({}) } else { input(args.get(1))? };
    dispatch::call(name, options, &bytes(&args.get(0))?)
}

fn bytes(given: &JsValue) -> Known<Vec<u8>> {
    let whole = || given.dyn_ref::<ArrayBuffer>().map(|buffer| Uint8Array::new(buffer));
    let view = given.dyn_ref::<Uint8Array>().cloned().or_else(whole).ok_or_else(|| {
        Problem::invalid("bytes", text!("bytes: informe um Uint8Array.", "bytes: give a Uint8Array."))
    })?;
    files::check_size(view.length().into())?;
    Ok(view.to_vec())
}

fn input(given: JsValue) -> Known<Value> {
    inspect(&given, "", 0, &mut 0)?;
    serde_wasm_bindgen::from_value(given).map_err(|_| not_json(""))
}

/// Refuses what the conversion would get wrong: it turns `NaN` into a missing key, and follows a
/// cycle until the stack ends.
fn inspect(value: &JsValue, path: &str, depth: usize, seen: &mut usize) -> Known<()> {
    *seen += 1 + value.dyn_ref::<Array>().map_or(0, |list| (list.length() as usize).min(MAX_VALUES));
    if depth > MAX_DEPTH || *seen > MAX_VALUES {
        let message = text!(
            "A entrada pode ter até {0} níveis e {1} valores.",
            "The input can have up to {0} levels and {1} values.",
            MAX_DEPTH,
            MAX_VALUES / 2
        );
        return Err(Problem::new("too-large", message));
    }
    if value.as_f64().is_some_and(|number| !number.is_finite()) {
        return Err(Problem::invalid(
            path,
            text!("{0}: informe um número finito.", "{0}: give a finite number.", path),
        ));
    }
    if value.is_function() || value.is_symbol() || value.is_instance_of::<js_sys::Map>() || ArrayBuffer::is_view(value)
    {
        return Err(not_json(path));
    }
    if !value.is_object() {
        return Ok(());
    }
    Object::keys(value.unchecked_ref::<Object>()).iter().try_for_each(|key| {
        let name = key.as_string().unwrap_or_default();
        let inner = if value.is_array() { format!("{path}[{name}]") } else { format!("{path}.{name}") };
        let child = Reflect::get(value, &key).map_err(|_| not_json(path))?;
        inspect(&child, inner.trim_start_matches('.'), depth + 1, seen)
    })
}

fn not_json(path: &str) -> Problem {
    let message = text!(
        "A entrada só pode ter objetos simples, listas, números, textos e booleanos.",
        "The input can hold only plain objects, arrays, numbers, strings and booleans."
    );
    let problem = Problem::new("invalid-input", message);
    if path.is_empty() { problem } else { problem.at(path) }
}

fn refusal(error: &Error) -> JsValue {
    let thrown = js_sys::Error::new(&error.message(App::get().locale.get_untracked().lang.tag()));
    for (key, value) in [("code", Some(error.code())), ("field", error.field())] {
        if let Some(value) = value {
            let _ = Reflect::set(&thrown, &key.into(), &value.into());
        }
    }
    thrown.into()
}
