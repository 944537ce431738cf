//! Examples.

use super::Example;

pub const ALL: &[Example] = &[];
