//! Refusals and warnings as other programs see them.

use crate::text::{Lang, Locale, Text};
use crate::working::{self, Problem};
use serde::ser::{Serialize, SerializeStruct, Serializer};
use std::fmt;

fn worded(message: &Text, language: &str) -> String {
    message.show(Locale { lang: Lang::from_tag(language), ..Locale::default() })
}

/// Why a function gave no result. It displays in English.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Problem);

impl Error {
    /// `invalid-input`, `unreadable`, `too-large`, `infeasible`, or one added later.
    pub fn code(&self) -> &str {
        self.0.code()
    }

    /// The input at fault, such as `pipes[1].bore_mm`, where there is one.
    pub fn field(&self) -> Option<&str> {
        self.0.field()
    }

    /// What is wrong and what to do: in Portuguese for a `language` tag such as `pt-BR`, else in English.
    pub fn message(&self, language: &str) -> String {
        worded(self.0.message(), language)
    }
}

#[doc(hidden)]
impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(problem)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message("en"))
    }
}

impl std::error::Error for Error {}

/// Something to know about a result that was given all the same.
///
/// In JSON it is `{code, message, message_pt}`.
#[derive(Clone, Debug, PartialEq)]
pub struct Warning(working::Warning);

impl Warning {
    /// A stable name, such as `few-points`.
    pub fn code(&self) -> &str {
        &self.0.code
    }

    /// In Portuguese for a `language` tag such as `pt-BR`, else in English.
    pub fn message(&self, language: &str) -> String {
        worded(&self.0.message, language)
    }
}

#[doc(hidden)]
impl From<working::Warning> for Warning {
    fn from(warning: working::Warning) -> Self {
        Self(warning)
    }
}

impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut warning = serializer.serialize_struct("Warning", 3)?;
        warning.serialize_field("code", self.code())?;
        warning.serialize_field("message", &self.message("en"))?;
        warning.serialize_field("message_pt", &self.message("pt"))?;
        warning.end()
    }
}
