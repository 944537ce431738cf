//! The diagnosis, against simulated stations and hand calculations.

mod simulated;
