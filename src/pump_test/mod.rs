//! pump_test.
