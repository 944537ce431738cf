//! The functions by the names that scripts use, from JSON to JSON.

use super::Error;
use crate::text;
use crate::working::Problem;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Calls the function `name` on `input`. Those that read a file take it as `bytes`, and their
/// options as `input`.
pub fn call(name: &str, input: Value, bytes: &[u8]) -> Result<Value, Error> {
    match name {
        "design" => result(super::design(&parse(input)?)),
        "pumpTest" => result(super::pump_test(&parse(input)?)),
        "fitSystemCurve" => result(super::fit_system_curve(&parse(input)?)),
        "mainRoughness" => result(super::main_roughness(&parse(input)?)),
        "analyseLog" => result(super::analyse_log(bytes, &parse(input)?)),
        "readLog" => result(super::read_log(bytes, &parse(input)?)),
        "readTable" => result(super::read_table(&parse(input)?)),
        "runProject" => result(super::run_project(bytes)),
        "schedule" => result(super::schedule(&parse(input)?)),
        _ => {
            Err(Problem::new("invalid-input", text!("Não há a função {0}.", "There is no function {0}.", name)).into())
        }
    }
}

pub fn result(result: Result<impl Serialize, Error>) -> Result<Value, Error> {
    result.map(|result| crate::project::to_value(&result))
}

/// A function's input from JSON. A refusal names the key.
pub fn parse<T: DeserializeOwned>(input: Value) -> Result<T, Error> {
    serde_path_to_error::deserialize(input)
        .map_err(|error| misfit(&error.path().to_string(), &error.inner().to_string()))
}

/// Rewords serde's `reason` for refusing the value at `path`.
fn misfit(path: &str, reason: &str) -> Error {
    let quoted: Vec<&str> = reason.split('`').skip(1).step_by(2).collect();
    let others = quoted.get(1..).unwrap_or_default().join(", ");
    let path = path.trim_matches('.');
    let field = match quoted.first().filter(|_| reason.starts_with("missing field")) {
        Some(key) => format!("{path}.{key}").trim_matches('.').to_owned(),
        None => path.to_owned(),
    };
    let message = if field.is_empty() {
        text!("A entrada deve ser um objeto.", "The input must be an object.")
    } else if reason.starts_with("missing field") {
        text!("Falta a chave {0}.", "The key {0} is missing.", &field)
    } else if reason.starts_with("unknown field") {
        text!("A chave {0} não existe. Use uma destas: {1}.", "There is no key {0}. Use one of: {1}.", &field, others)
    } else if reason.starts_with("unknown variant") {
        text!("{0}: use um destes valores: {1}.", "{0}: use one of these values: {1}.", &field, others)
    } else {
        let expected = match reason.rsplit_once("expected ").map_or("", |(_, expected)| expected) {
            "f64" => text!("um número finito", "a finite number"),
            "a string" => text!("um texto", "a string"),
            "a boolean" => text!("true ou false", "true or false"),
            "a sequence" => text!("uma lista", "an array"),
            whole if whole.starts_with(['u', 'i']) => {
                text!("um número inteiro, não negativo", "a whole number, not negative")
            }
            object if object.starts_with("struct") => text!("um objeto", "an object"),
            _ => text!("um valor na forma documentada", "a value of the documented form"),
        };
        text!("{0}: informe {1}.", "{0}: give {1}.", &field, expected)
    };
    let problem = Problem::new("invalid-input", message);
    if field.is_empty() { problem } else { problem.at(field) }.into()
}
