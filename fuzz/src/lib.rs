//! The reader and the two modules that it uses. The rest of the engine would only slow the instrumented build.

#[allow(dead_code, reason = "the import screen is left out")]
#[path = "../../src/logs/mod.rs"]
pub mod logs;
#[path = "../../src/text/mod.rs"]
pub mod text;
#[path = "../../src/working/mod.rs"]
pub mod working;
