//! The shared statistics, roots and interpolation, against tables and hand calculations.

use elevatoria::numerics::stats::{rough_student_t, student_t};
use elevatoria::numerics::{along, between, bisect, fit_line, interpolate, last_root, spaced};

#[test]
fn both_forms_of_students_t_keep_to_the_table() {
    for (freedom, tabled) in [(2, 4.303), (3, 3.182), (4, 2.776), (5, 2.571), (10, 2.228), (30, 2.042), (120, 1.980)] {
        assert!((student_t(freedom) - tabled).abs() < 0.005, "{freedom}");
        assert!((1.0..1.03).contains(&(rough_student_t(freedom as f64) / tabled)), "{freedom}");
    }
}

#[test]
fn straight_lines_stop_at_their_ends_or_go_on() {
    let points = [(0.0, 10.0), (2.0, 14.0), (6.0, 12.0)];
    let xs = [-1.0, 1.0, 2.0, 6.0, 8.0];
    assert_eq!(xs.map(|x| interpolate(&points, x)), [None, Some(12.0), Some(14.0), Some(12.0), None]);
    assert_eq!(xs.map(|x| along(&points, x)), [8.0, 12.0, 14.0, 12.0, 11.0]);
    assert_eq!(between((1.0, 5.0), (1.0, 7.0), 1.0), 5.0);
    assert_eq!(spaced(1.0, 2.0, 4).collect::<Vec<_>>(), [1.0, 1.25, 1.5, 1.75, 2.0]);
}

#[test]
fn a_fitted_line_needs_two_places() {
    assert_eq!(fit_line(&[(10.0, 1.0), (11.0, 5.0), (12.0, 3.0)], 10.0), Some((2.0, 1.0)));
    assert_eq!(fit_line(&[(10.0, 1.0), (10.0, 5.0)], 0.0), None);
}

#[test]
fn roots_are_found_rising_and_falling() {
    for sign in [1.0, -1.0] {
        assert!((bisect(0.0, 2.0, &|x| sign * (x * x - 2.0)) - 2_f64.sqrt()).abs() < 1e-12);
    }
    assert!((last_root(0.0, 13.0, &f64::sin).unwrap() - 3.0 * std::f64::consts::PI).abs() < 1e-12);
    assert_eq!(last_root(0.0, 1.0, &|x| x - 0.5), None);
}
