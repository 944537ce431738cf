//! Below another station: what the log can tell, and what it cannot.

use crate::support::{desk, drop_on, figure, near, page, prose, set, step};
use elevatoria::diagnosis::analysis::{Analysis, Kind, Review};
use elevatoria::diagnosis::record::{DAY_S, Record};
use elevatoria::diagnosis::simulate::{Fault, Setup, Signal, Spell, Trace, Upstream};
use elevatoria::report::{Block, Desk, View};
use elevatoria::text::Lang;
use elevatoria::working::Verdict;

/// A well of 1 m³ with 4 L/s of its own and a second pump of 20 L/s. A pulse of 12 L/s brings `pulse_l` every 562.5 s.
///
/// The second pump's cycle takes 250 s + 62.5 s. In the first's, 400 L of the pulse cut the fill to
/// 150 s, and the run takes 100 s if the rest of the pulse is 100 s × `first_l_s` − 1400 L.
fn in_step(first_l_s: f64, pulse_l: f64) -> Trace {
    let upstream_l_s = pulse_l / 562.5;
    let mean_inflow_l_s = 4.0 + upstream_l_s;
    let useful_l = pulse_l * (1.0 - upstream_l_s / 12.0);
    let setup = Setup {
        area_m2: 2.0,
        start_m: 1.1,
        pumps_l_s: vec![first_l_s, 20.0],
        mean_inflow_l_s,
        steady: true,
        noise: 0.0,
        upstream: Some(Upstream { share: upstream_l_s / mean_inflow_l_s, flow_l_s: 12.0, useful_l }),
        ..Setup::default()
    };
    setup.log(1.1, 5, &[Signal::States])
}

fn analyse(trace: &Trace) -> Analysis {
    Analysis::of(&Record::of(&trace.to_log(Lang::En)).unwrap(), &Review::default())
}

#[test]
fn a_weaker_pump_under_a_smaller_pulse_leaves_the_same_log() {
    for (first_l_s, pulse_l) in [(20.0, 1000.0), (16.0, 600.0)] {
        let analysis = analyse(&in_step(first_l_s, pulse_l));
        for cycle in &analysis.cycles[40..analysis.cycles.len() - 1] {
            let (fill_s, draw_s) = if cycle.main() == 2 { (250.0, 62.5) } else { (150.0, 100.0) };
            let (fill, draw) = (cycle.fill.seconds(), cycle.draw.seconds());
            assert!((fill - fill_s).abs() <= 5.0 && (draw - draw_s).abs() <= 5.0, "{first_l_s}: {cycle:?}");
        }
        let [first, second] = [0, 1].map(|pump| analysis.pumps[pump].flow.unwrap());
        near(1000.0 * second.rate, 20.0, 0.01);
        assert!(first.in_step() && !second.in_step());
        assert!((first.rate - first_l_s / 1000.0).abs() <= first.uncertainty(0.0));
    }
}

#[test]
fn flows_in_step_pass_no_check_and_go_to_no_design() {
    let csv = in_step(20.0, 1000.0).to_csv();
    let mut station = desk(&csv);
    set(&mut station, "plant.pumps.model.max_starts_per_hour", 10);
    let results = page(&station, View::Diagnosis);
    near(figure(&results, "diagnosis.pumps_2.flow"), 20.0, 0.01);
    assert!(step(&results, "diagnosis.pumps_1.flow").uncertainty > Some(6.0));
    assert_eq!(results.checks().iter().find(|check| check.id == "capacity").unwrap().verdict, Verdict::Waiting);
    let hands_over =
        |block: &Block| matches!(block, Block::Actions(all) if all.iter().any(|one| one.id == "to-design"));
    assert!(!results.blocks().any(hands_over) && prose(&results).contains("not fit for a design"));

    let mut fleet = Desk::default();
    drop_on(&mut fleet, "/fleet.logs", "below.csv", csv).unwrap();
    assert!(page(&fleet, View::Fleet).warnings.iter().any(|warning| warning.code == "in-step"));
}

/// Varjão with two pumps, a `share` of its inflow from upstream, and a pulse in about every `cycles`.
fn below(share: f64, cycles: f64, faults: Vec<Spell>) -> Analysis {
    let upstream = Some(Upstream { share, flow_l_s: 28.0, useful_l: 2545.0 * share * cycles });
    analyse(&Setup { pumps_l_s: vec![43.0, 40.0], upstream, faults, ..Setup::default() }.log(5.0, 5, &[Signal::States]))
}

fn kinds(analysis: &Analysis) -> Vec<Kind> {
    analysis.events.iter().map(|event| event.kind()).collect()
}

#[test]
fn a_loss_of_flow_shows_between_pulses() {
    let clog = Spell { fault: Fault::Clog { pump: 1, loss: 0.25 }, from_s: 2.5 * DAY_S, to_s: 5.0 * DAY_S };
    let analysis = below(0.33, 3.3, vec![clog]);
    assert_eq!(kinds(&analysis), [Kind::PulsedInflow, Kind::FlowLoss]);
    near(2545.0 * analysis.pumps[1].flow.unwrap().rate, 40.0, 0.03);
    near(2545.0 * analysis.pumps[1].latest.unwrap(), 30.0, 0.03);
}

#[test]
fn a_long_pulse_is_not_a_stuck_float() {
    assert_eq!(kinds(&below(0.55, 6.0, Vec::new())), [Kind::PulsedInflow]);
}
