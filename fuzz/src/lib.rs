//! The two readers and the modules that they use. The rest of the engine would only slow the instrumented build.

#[allow(dead_code, reason = "the import screen is left out")]
#[path = "../../src/logs/mod.rs"]
pub mod logs;
#[path = "../../src/tables/mod.rs"]
pub mod tables;
#[path = "../../src/text/mod.rs"]
pub mod text;
#[path = "../../src/working/mod.rs"]
pub mod working;
