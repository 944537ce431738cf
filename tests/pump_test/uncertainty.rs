//! The stated uncertainties against a seeded Monte Carlo run of formulas written out here.

use crate::support::*;
use elevatoria::report::Page;
use serde_json::json;
use std::f64::consts::PI;

const TRIALS: usize = 20_000;
/// Sampling leaves about 1% in a half-width; the rest is for what is not linear.
const AGREEMENT: f64 = 0.04;
const RHO_G: f64 = 998.2 * 9.81;

/// Draws normal errors whose 95% interval has a given half-width.
struct Errors(fastrand::Rng);

impl Errors {
    fn of(&mut self, half_width: f64) -> f64 {
        (-2.0 * (1.0 - self.0.f64()).ln()).sqrt() * (2.0 * PI * self.0.f64()).cos() * half_width / 1.96
    }

    fn times(&mut self, share: f64) -> f64 {
        1.0 + self.of(share)
    }
}

/// Holds each step of `ids` to the middle and to the 95% interval of the same result of `trial`.
fn agree<const N: usize>(page: &Page, prefix: &str, ids: [&str; N], trial: fn(&mut Errors) -> [f64; N]) {
    let mut errors = Errors(fastrand::Rng::with_seed(9906));
    let trials: Vec<[f64; N]> = (0..TRIALS).map(|_| trial(&mut errors)).collect();
    for (column, id) in ids.into_iter().enumerate() {
        let mut values: Vec<f64> = trials.iter().map(|trial| trial[column]).collect();
        values.sort_by(f64::total_cmp);
        let half_width = (values[TRIALS * 39 / 40] - values[TRIALS / 40]) / 2.0;
        let stated = step(page, &format!("{prefix}{id}"));
        let ratio = stated.uncertainty.unwrap() / half_width;
        assert!((ratio - 1.0).abs() < AGREEMENT, "{id}: stated {:?}, simulated {half_width}", stated.uncertainty);
        assert!((stated.get().unwrap() - values[TRIALS / 2]).abs() < 0.05 * half_width, "{id} is off centre");
    }
}

fn velocity_head(flow: f64, bore: f64) -> f64 {
    (4.0 * flow / (PI * bore * bore)).powi(2) / 19.62
}

/// The narrow discharge makes the velocity head a fifth of the head, so flow and head err together.
#[test]
fn a_pitot_point() {
    let page = page(&sheet(json!({
        "pitot": {"nominal_mm": 300, "bore_mm": 305, "tap_projection_mm": 10, "liquid_density": 1.58, "velocity_factor": 0.82},
        "suction_by": "mercury", "suction": {"bore_mm": 250, "height_m": 0.4},
        "discharge": {"bore_mm": 125, "height_m": 0.9, "unit": "psi", "full_scale": 60}, "tap_height_m": 0.25,
        "motor_plate": {"efficiency": 0.93}, "pump_plate": {"speed_rpm": 1780},
        "settings": [{"electric_kw": 30, "speed_rpm": 1750, "level_start_m": 3, "readings": [{"deflection_mm": 400, "suction": 120, "discharge": 22}]}],
    })));
    let ids = [
        "flow",
        "head",
        "hydraulic",
        "shaft",
        "set-efficiency",
        "pump-efficiency",
        "npsh",
        "suction-loss",
        "specific-speed",
        "consumption",
        "normalised",
        "rated-flow",
        "rated-head",
        "rated-shaft",
    ];
    agree(&page, "test1-point1-", ids, |error| {
        let area = 0.069467 * (305.0 * error.times(0.005) / 300.0).powi(2) * (1.0 - 0.0254 * 0.01 / 0.069467);
        let centre = 0.869 * error.times(0.023) * (19.62 * (0.4 + error.of(0.002)) * (0.58 + error.of(0.005))).sqrt();
        let flow = area * 0.82 * error.times(0.01) * error.times(0.015) * centre;
        let suction = (0.12 + error.of(0.002)) * 13.07 + 0.4 + error.of(0.02) + velocity_head(flow, 0.25);
        let discharge = (22.0 + error.of(0.3)) * 6894.757 / RHO_G + 0.9 + error.of(0.02) + velocity_head(flow, 0.125);
        let head = discharge - suction + 0.25 + error.of(0.02);
        let (hydraulic, electric, speed) =
            (RHO_G * flow * head / 1000.0, 30.0 * error.times(0.015), 1750.0 * error.times(0.002));
        let (shaft, ratio, specific) =
            (electric * 0.93 * error.times(0.02), 1780.0 / speed, electric / (3600.0 * flow));
        [
            1000.0 * flow,
            head,
            hydraulic,
            shaft,
            hydraulic / electric,
            hydraulic / shaft,
            (101_325.0 - 2339.2) / RHO_G + suction,
            3.0 + error.of(0.02) - suction,
            speed * flow.sqrt() / head.powf(0.75),
            specific,
            100.0 * specific / head,
            1000.0 * flow * ratio,
            head * ratio.powi(2),
            shaft * ratio.powi(3),
        ]
    });
}

/// The same two levels give the flow and the head.
#[test]
fn a_draw_down() {
    let mut desk = example("submersible");
    enter(&mut desk, "settings[0].readings", json!([{"discharge": 14}]));
    agree(&page(&desk), "test1-point1-", ["flow", "head", "set-efficiency"], |error| {
        let (start, end) = (1.9 + error.of(0.02), 0.9 + error.of(0.02));
        let rates = (start - end) / (142.0 + error.of(1.0)) + (0.6 + error.of(0.02)) / (310.0 + error.of(1.0));
        let flow = PI * error.times(0.02) * rates;
        let head = 14.0 + error.of(0.15) + 4.9 + error.of(0.02) + error.of(0.02) - (start + end) / 2.0
            + 3.0 * velocity_head(flow, 0.15);
        [1000.0 * flow, head, RHO_G * flow * head / (3.0_f64.sqrt() * 378.0 * 15.8 * 0.85 * error.times(0.05))]
    });
}

#[test]
fn the_roughness_of_a_main() {
    agree(&page(&example("sao-lourenco-main")), "main-", ["factor", "roughness", "c"], |error| {
        let (flow, bore, loss) =
            (0.091667 * error.times(0.032), 0.3 * error.times(0.005), 0.9 * (14.7 + error.of(0.3)));
        let factor = loss * bore / 1000.0 / velocity_head(flow, bore);
        let reynolds = 4.0 * flow / (PI * bore * 1.0034e-6);
        let roughness = 3.7 * bore * (10_f64.powf(-0.5 / factor.sqrt()) - 2.51 / (reynolds * factor.sqrt()));
        [factor, 1000.0 * roughness, flow * (10_674.0 / (loss * bore.powf(4.871))).powf(0.54)]
    });
}

/// Readings of 98 and 102, eight of each: s = 2.066, and Student's t for 15 degrees is 2.131.
#[test]
fn scatter_takes_students_t() {
    let readings: Vec<_> = (0..16).map(|row| json!({"flow_l_s": 98 + row % 2 * 4, "head_m": 40})).collect();
    let desk = sheet(
        json!({"flow_by": "meter", "suction_by": "total-head", "accuracy": {"meter": 0}, "settings": [{"readings": readings}]}),
    );
    near(step(&page(&desk), "test1-point1-flow").uncertainty.unwrap(), 2.131 * 2.066 / 4.0, 0.002);
}
