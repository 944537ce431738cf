//! Why there is no result, and what to beware of in one.

use crate::text::Text;
use serde::{Deserialize, Serialize};

/// A result, or the reason why it cannot be given.
pub type Known<T = f64> = Result<T, Problem>;

/// Told the share of some long work that is done, from 0 to 1.
pub type Progress<'a> = &'a dyn Fn(f64);

/// A refusal: its kind, the input at fault, and a message that says what to do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem(Box<Details>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Details {
    code: String,
    field: Option<String>,
    message: Text,
}

impl Problem {
    /// `code` is one of the scripting API's: `invalid-input`, `unreadable`, `too-large`, `infeasible`, …
    pub fn new(code: &str, message: impl Into<Text>) -> Self {
        Self(Box::new(Details { code: code.to_owned(), field: None, message: message.into() }))
    }

    /// An `invalid-input` problem with the input at `field`, such as `pipes[1].bore_mm`.
    pub fn invalid(field: impl Into<String>, message: impl Into<Text>) -> Self {
        Self::new("invalid-input", message).at(field)
    }

    /// The same problem, blamed on the input at `field`.
    pub fn at(mut self, field: impl Into<String>) -> Self {
        self.0.field = Some(field.into());
        self
    }

    pub fn code(&self) -> &str {
        &self.0.code
    }

    pub fn field(&self) -> Option<&str> {
        self.0.field.as_deref()
    }

    pub fn message(&self) -> &Text {
        &self.0.message
    }
}

/// Something to know about a result that was given all the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Warning {
    pub code: String,
    /// The input that it is about, which the form then marks.
    pub field: Option<String>,
    pub message: Text,
    /// It casts no doubt on the result. Any other warning keeps the verdict from green.
    pub is_remark: bool,
}

impl Warning {
    pub fn new(code: &str, message: impl Into<Text>) -> Self {
        Self { code: code.to_owned(), field: None, message: message.into(), is_remark: false }
    }

    pub fn remark(self) -> Self {
        Self { is_remark: true, ..self }
    }

    pub fn at(self, field: impl Into<String>) -> Self {
        Self { field: Some(field.into()), ..self }
    }
}
