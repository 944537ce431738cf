use crate::samples::*;
use elevatoria::export::dxf::dxf;
use elevatoria::render::drawing::{self, Sheet};
use elevatoria::report::{Drawing, Layer, Shape};
use elevatoria::text::Locale;

#[test]
fn crowded_levels_stay_legible_at_every_width() {
    for width in (320..=900).step_by(20) {
        let scene = Sheet::new(&well(), Locale::PT, None, width.into()).scene();
        assert_eq!(scene.width, f64::from(width));
        assert_eq!(lettering(&scene).len(), 7);
        assert_legible(&scene);
    }
}

#[test]
fn only_the_field_being_edited_is_picked_out() {
    let svg = |field| drawing::svg(&well(), Locale::PT, field, 400.0);
    assert_ne!(svg(Some("plant.well.diameter_m")), svg(None));
    assert_eq!(svg(Some("plant.outlet_level_m")), svg(None));
}

#[test]
fn shapes_that_are_not_finite_are_left_out() {
    let mut faulty = well();
    faulty.add(Layer::Pipes, Shape::Line(vec![(0.0, 0.0), (f64::NAN, f64::INFINITY)]));
    assert_eq!(drawing::svg(&faulty, Locale::EN, None, 400.0), drawing::svg(&well(), Locale::EN, None, 400.0));
    assert!(drawing::svg(&Drawing::default(), Locale::EN, None, 400.0).trim_end().ends_with("</svg>"));
}

#[test]
fn a_dxf_is_in_metres_and_on_layers() {
    let file = String::from_utf8_lossy(&dxf(&well(), Locale::EN).unwrap()).into_owned();
    let lines: Vec<&str> = file.lines().map(str::trim).collect();
    let circle: Vec<&[&str]> = lines.chunks(2).skip_while(|pair| *pair != ["0", "CIRCLE"]).collect();
    let value = |code: &str| circle.iter().find(|pair| pair[0] == code).unwrap()[1];
    assert_eq!(value("8"), "EQUIPMENT");
    for (code, metres) in [("10", 1.0), ("20", 0.3), ("40", 0.2)] {
        assert!((value(code).parse::<f64>().unwrap() - metres).abs() < 1e-9);
    }
}
