//! hydraulics.
