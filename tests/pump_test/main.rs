//! Pump tests, through the scripting API and through the pages that the screen shows.

mod importing;
mod pages;
mod past;
mod published;
mod rules;
mod scripting;
mod studies;
mod support;
mod uncertainty;
mod verdicts;
