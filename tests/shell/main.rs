//! What every job stands on: numbers and words, the working, forms, pages and the stored project.

mod comparing;
mod every_job;
mod floors;
mod formats;
mod forms;
mod hidden;
mod keeping;
mod numbers;
mod numerics;
mod random;
mod scripts;
mod sizes;
mod snapshots;
mod tabs;
mod verdicts;
mod working;
