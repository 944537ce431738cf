use crate::assert_near;
use elevatoria::course::Settings;
use elevatoria::course::lessons::{self, site};
use elevatoria::report::Block;
use elevatoria::working::Verdict;

fn settings(moved: &[(&str, f64)]) -> Settings {
    let mut settings = Settings::default();
    for (id, value) in moved {
        settings.set(lessons::all().flat_map(|lesson| lesson.knobs).find(|knob| knob.id == *id).unwrap(), *value);
    }
    settings
}

fn scene(lesson: &str, moved: &[(&str, f64)]) -> Vec<Block> {
    (lessons::find(lesson).unwrap().scene)(&settings(moved))
}

fn figures(lesson: &str, moved: &[(&str, f64)]) -> Vec<f64> {
    let Block::Figures(steps) = &scene(lesson, moved)[0] else { panic!("{lesson} opens without figures") };
    steps.iter().map(|step| step.get().unwrap()).collect()
}

fn verdicts(lesson: &str, moved: &[(&str, f64)]) -> Vec<Verdict> {
    let checks = scene(lesson, moved)
        .into_iter()
        .filter_map(|block| if let Block::Checks(checks) = block { Some(checks) } else { None });
    checks.flatten().map(|check| check.verdict).collect()
}

#[test]
fn every_lesson_has_figures_and_a_chart_that_each_knob_moves_to_both_its_ends() {
    for lesson in lessons::all() {
        assert_eq!(lesson.options.iter().filter(|choice| choice.right).count(), 1, "{}", lesson.id);
        for knob in lesson.knobs {
            let ends = [0, knob.last_position()].map(|position| [(knob.id, knob.value_at(position))]);
            for moved in &ends {
                let blocks = scene(lesson.id, moved);
                assert!(figures(lesson.id, moved).len() >= 2, "{} at {moved:?}", lesson.id);
                assert!(blocks.iter().any(|block| matches!(block, Block::Chart(_))), "{} at {moved:?}", lesson.id);
            }
            let [low, high] = ends.map(|moved| format!("{:?}", scene(lesson.id, &moved)));
            assert!(low != high, "{} does nothing in {}", knob.id, lesson.id);
        }
    }
}

#[test]
fn a_stored_value_is_read_as_one_of_the_knobs_own() {
    assert_eq!(settings(&[("pipe", 1e9)]).get(&site::PIPE), 160.0);
    assert_eq!(settings(&[("height", 0.71)]).get(&site::HEIGHT), 0.7);
}

#[test]
fn the_station_is_carried_from_flows_to_losses() {
    // 0.8·2000·160/86400 = 2.963 L/s; 1.8 times that, plus 4 km at 0.2 L/s, is 6.133.
    assert_near(figures("flows", &[])[2], 6.133, 1e-3);
    assert_near(figures("cycle", &[])[1], 0.006133 * 600.0 / 4.0, 1e-3);
    assert_near(figures("cycle", &[("people", 4000.0)])[1], 0.011467 * 600.0 / 4.0, 1e-3);
    let friction_m = 10.674 * 800.0 * (0.006133_f64 / 130.0).powf(1.852) / 0.0968_f64.powf(4.871);
    assert_near(figures("losses", &[])[1], friction_m, 1e-3);
}

#[test]
fn each_task_can_be_done() {
    use Verdict::{Fail, Pass};
    assert_eq!(verdicts("cycle", &[("height", 0.5)]), [Fail]);
    assert_eq!(verdicts("cycle", &[("height", 0.55)]), [Pass]);
    assert_eq!(verdicts("detention", &[("height", 0.55)]), [Pass, Pass]);
    assert_eq!(verdicts("detention", &[("height", 0.55), ("diameter", 2.0)]), [Fail, Pass]);
    assert_eq!((verdicts("losses", &[]), verdicts("losses", &[("pipe", 160.0)])), (vec![Pass], vec![Fail]));
    assert_eq!(verdicts("curves", &[("height", 0.8)]), [Pass, Pass]);
    assert_eq!(verdicts("curves", &[("height", 0.8), ("speed", 0.85)]), [Fail, Pass]);
    assert_eq!((verdicts("npsh", &[]), verdicts("npsh", &[("axis", 7.0)])), (vec![Pass], vec![Fail]));
}

#[test]
fn the_engine_bears_out_the_right_answers() {
    let ratio = |lesson, figure: usize, knob, from, to| {
        figures(lesson, &[(knob, to)])[figure] / figures(lesson, &[(knob, from)])[figure]
    };
    assert!((1.0..2.0).contains(&ratio("flows", 2, "people", 2000.0, 4000.0)));
    assert!(ratio("detention", 2, "occupancy", 0.4, 1.0) < 1.0);
    assert!(ratio("npsh", 0, "axis", 3.0, 2.0) > 1.0 && ratio("npsh", 1, "speed", 1.0, 1.1) > 1.0);
    assert_near(ratio("logger", 1, "log-diameter", 2.0, 2.1), 1.1025, 1e-6);
    assert_near(ratio("pitot", 2, "deflection", 100.0, 400.0), 2.0, 1e-9);
    let [today, all_off, _] = figures("peak", &[("tank", 3000.0)])[..] else { panic!("a figure is missing") };
    assert!(all_off < today);
}

#[test]
fn the_logger_lesson_finds_its_pump_at_any_inflow() {
    for inflow in [3.0, 6.0, 10.0, 16.0] {
        assert_near(figures("logger", &[("log-inflow", inflow)])[1], 20.0, 0.02);
    }
}
