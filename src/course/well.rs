//! The wet well that a student drives. The diagnosis's simulator moves it and writes its log.

use super::{Knob, Settings};
use crate::diagnosis::record::{DAY_S, HOUR_S};
use crate::diagnosis::simulate::{Fault, Setup, Signal, Spell, Well};
use crate::hydraulics::{circle_area_m2, cycle};
use crate::project::Files;
use crate::report::{At, Axis, Block, Chart, Note, Series, Style, Tone};
use crate::station::Station;
use crate::station::log::{LogRef, StoredFile};
use crate::text;
use crate::text::{Locale, Phrase, Text, units};
use crate::working::{Step, Var, Verdict, sources};

pub const DIAMETER_M: f64 = 2.0;
/// Heights are above the floor.
pub const OVERFLOW_M: f64 = 2.8;
const PUMP_TOP_M: f64 = 0.4;
const INLET_M: f64 = 2.5;
const LEAST_GAP_M: f64 = 0.2;

pub const INFLOW: Knob =
    Knob::even("well-inflow", Phrase::new("Vazão afluente", "Inflow"), units::FLOW.decimals(1), [1.0, 30.0, 0.5], 6.0);
pub const PUMP: Knob = Knob::even(
    "well-pump",
    Phrase::new("Vazão de cada bomba", "Flow of each pump"),
    units::FLOW.decimals(1),
    [10.0, 40.0, 1.0],
    20.0,
);
pub const START: Knob =
    Knob::even("well-start", Phrase::new("Boia de partida", "Start float"), units::METRE, [0.7, 2.2, 0.05], 1.3);
pub const STOP: Knob =
    Knob::even("well-stop", Phrase::new("Boia de parada", "Stop float"), units::METRE, [0.5, 2.0, 0.05], 0.6);
pub const KNOBS: [Knob; 4] = [INFLOW, PUMP, START, STOP];

/// Moves a knob. A float that comes near the other pushes it along.
pub fn turn(settings: &mut Settings, knob: &Knob, value: f64) {
    settings.set(knob, value);
    let (start_m, stop_m) = (settings.get(&START), settings.get(&STOP));
    if knob.id == START.id {
        settings.set(&STOP, stop_m.min(start_m - LEAST_GAP_M));
    } else if knob.id == STOP.id {
        settings.set(&START, start_m.max(stop_m + LEAST_GAP_M));
    }
}

/// A fault that can be switched on.
pub struct Trouble {
    pub id: &'static str,
    pub name: Phrase,
    /// What to look for, here and in the log.
    pub sign: Phrase,
    /// Given a pump's flow in L/s.
    fault: fn(f64) -> Fault,
    /// How long it lasts in the log, where it begins at 14:00 on the fourth day.
    hours: f64,
}

pub static TROUBLES: [Trouble; 4] = [
    Trouble {
        id: "clog",
        name: Phrase::new("Bomba 2 obstruída", "Pump 2 clogged"),
        sign: Phrase::new(
            "A bomba 2 perde 30% da vazão e demora mais que a outra para esvaziar o poço. No registro, da tarde do quarto dia em diante.",
            "Pump 2 loses 30% of its flow, and takes longer than the other to empty the well. In the log, from the fourth afternoon on.",
        ),
        fault: |_| Fault::Clog { pump: 1, loss: 0.3 },
        hours: 100.0,
    },
    Trouble {
        id: "leak",
        name: Phrase::new("Válvula de retenção vazando", "Leaking check valve"),
        sign: Phrase::new(
            "Com as bombas paradas, o recalque devolve 12% da vazão de uma delas, e o poço enche mais depressa. No registro, da tarde do quarto dia em diante.",
            "With the pumps off, the main gives back 12% of one pump's flow, and the well fills faster. In the log, from the fourth afternoon on.",
        ),
        fault: |pump_l_s| Fault::Leak { flow_l_s: 0.12 * pump_l_s, pump: None },
        hours: 100.0,
    },
    Trouble {
        id: "stuck",
        name: Phrase::new("Boia de parada presa", "Stop float stuck"),
        sign: Phrase::new(
            "A bomba não desliga e trabalha aspirando ar. No registro, por duas horas, na tarde do quarto dia.",
            "The pump does not stop, and runs drawing air. In the log, for two hours on the fourth afternoon.",
        ),
        fault: |_| Fault::StuckFloat,
        hours: 2.0,
    },
    Trouble {
        id: "cut",
        name: Phrase::new("Falta de energia", "Power cut"),
        sign: Phrase::new(
            "O poço enche até extravasar; na volta da energia, as duas bombas partem juntas. No registro, por duas horas, na tarde do quarto dia.",
            "The well fills until it overflows; when the power returns, both pumps start together. In the log, for two hours on the fourth afternoon.",
        ),
        fault: |_| Fault::PowerCut,
        hours: 2.0,
    },
];

/// Two pumps that take turns, with `trouble` during `from_s..to_s`.
fn setup(settings: &Settings, trouble: Option<&Trouble>, from_s: f64, to_s: f64) -> Setup {
    let pump_l_s = settings.get(&PUMP);
    Setup {
        area_m2: circle_area_m2(DIAMETER_M),
        stop_m: settings.get(&STOP),
        start_m: start_m(settings),
        overflow_m: OVERFLOW_M,
        pumps_l_s: vec![pump_l_s; 2],
        mean_inflow_l_s: settings.get(&INFLOW),
        faults: trouble.map(|trouble| Spell { fault: (trouble.fault)(pump_l_s), from_s, to_s }).into_iter().collect(),
        ..Setup::default()
    }
}

/// Above the stop float, even where the settings were not made by [`turn`].
fn start_m(settings: &Settings) -> f64 {
    settings.get(&START).max(settings.get(&STOP) + LEAST_GAP_M)
}

/// The well under a steady inflow, with a stopwatch on its cycles.
#[derive(Clone, Debug)]
pub struct Running {
    pub well: Well,
    /// The latest whole rest and run since the last change.
    pub rest_s: Option<f64>,
    pub run_s: Option<f64>,
    switched_s: Option<f64>,
}

impl Running {
    pub fn new(settings: &Settings, trouble: Option<&Trouble>) -> Self {
        let steady = Setup { steady: true, noise: 0.0, ..setup(settings, trouble, 0.0, f64::INFINITY) };
        Self { well: Well::new(steady), rest_s: None, run_s: None, switched_s: None }
    }

    /// Takes new settings from where the water is, and restarts the stopwatch.
    pub fn adjust(&mut self, settings: &Settings, trouble: Option<&Trouble>) {
        self.well.setup = Self::new(settings, trouble).well.setup;
        (self.rest_s, self.run_s, self.switched_s) = (None, None, None);
    }

    pub fn is_pumping(&self) -> bool {
        self.well.running.contains(&true)
    }

    pub fn advance(&mut self, seconds: f64) {
        const GLANCE_S: f64 = 0.25;
        for _ in 0..(seconds / GLANCE_S).ceil() as u32 {
            let was_pumping = self.is_pumping();
            self.well.advance(GLANCE_S);
            if self.is_pumping() != was_pumping {
                let lasted_s = self.switched_s.replace(self.well.time_s).map(|since| self.well.time_s - since);
                *(if was_pumping { &mut self.run_s } else { &mut self.rest_s }) = lasted_s;
            }
        }
    }
}

/// The cycle, and its two parts, against the inflow.
pub(super) fn cycle_chart(volume_m3: f64, pump_l_s: f64) -> Chart {
    let series = |name, style, tone, seconds: fn(f64, f64, f64) -> f64| {
        let inflows = (1..100).map(|percent| pump_l_s * f64::from(percent) / 100.0);
        let points = inflows.map(|inflow| (inflow, seconds(volume_m3, inflow / 1000.0, pump_l_s / 1000.0) / 60.0));
        Series::new(name, style, tone, points.collect())
    };
    // A round top, so that a small change moves the curve rather than the scale.
    let top_min = (2.5 * cycle::shortest_cycle_s(volume_m3, pump_l_s / 1000.0) / 60.0 / 20.0).ceil() * 20.0;
    let x = Axis::number(text!("Vazão afluente", "Inflow"), units::FLOW).min(0.0).max(pump_l_s);
    let y = Axis::number(text!("Tempo", "Time"), units::MINUTE).min(0.0).max(top_min);
    Chart::new("cycle", text!("O ciclo para cada afluência", "The cycle at each inflow"), x, y)
        .with(series(text!("Ciclo", "Cycle"), Style::Line, Tone::Nth(0), cycle::cycle_s))
        .with(series(text!("Encher", "Filling"), Style::Dashed, Tone::Nth(1), |v, inflow, _| cycle::fill_s(v, inflow)))
        .with(series(text!("Esvaziar", "Emptying"), Style::Dotted, Tone::Nth(2), cycle::run_s))
        .mark(text!("Metade da vazão da bomba", "Half the pump's flow"), At::X(pump_l_s / 2.0), Tone::Neutral)
}

fn station(settings: &Settings) -> Station {
    let mut station = Station::default();
    let useful_height_m = ((start_m(settings) - settings.get(&STOP)) * 100.0).round() / 100.0;
    (station.plant.well.diameter_m, station.plant.well.useful_height_m) = (Some(DIAMETER_M), Some(useful_height_m));
    station
}

/// What theory says of a sound well at these settings.
pub fn theory(settings: &Settings) -> Vec<Block> {
    let volume = station(settings).plant.well.useful_volume();
    let (inflow_l_s, pump_l_s) = (settings.get(&INFLOW), settings.get(&PUMP));
    let chart = volume.get().map(|volume_m3| cycle_chart(volume_m3, pump_l_s));
    if inflow_l_s >= pump_l_s {
        let message = text!(
            "A afluência alcançou a vazão de uma bomba: sozinha, ela não esvazia o poço, e a curva deixa de valer.",
            "The inflow has reached one pump's flow: alone, it cannot empty the well, and the curve no longer holds."
        );
        return vec![Note::new(Verdict::Warn, message).into(), Block::known(chart)];
    }
    let flow = |knob: &Knob, symbol| {
        Var::new(knob.id, knob.label, symbol, units::CUBIC_METRE_PER_SECOND, Ok(settings.get(knob) / 1000.0))
    };
    let time = Step::new("cycle", text!("Tempo de ciclo", "Cycle time"), "T_c", units::MINUTE)
        .source(sources::INDIRECT_FLOW_PAPER)
        .calc("(V_u/Q_a + V_u/(Q_b - Q_a))/60", [&volume, &flow(&INFLOW, "Q_a"), &flow(&PUMP, "Q_b")], |[v, a, b]| {
            cycle::cycle_s(v, a, b) / 60.0
        });
    let starts = Step::new("starts", text!("Partidas, das duas", "Starts, of both"), "z", units::PER_HOUR)
        .source(sources::HYDRAULICS)
        .eval("60/T_c", &[&time]);
    let marked = chart.and_then(|chart| {
        let top_min = chart.y.max.unwrap_or(0.0).max(1.15 * time.get()?);
        let chart = Chart { y: chart.y.clone().max(top_min), ..chart };
        Ok(chart.mark(Text::of(time.quantity()), At::Point(inflow_l_s, time.get()?), Tone::Nth(0)))
    });
    vec![Block::Figures(vec![volume, time, starts]), Block::known(marked)]
}

/// A station with a week's log of this well, in which the inflow follows a town's day about its mean.
pub fn logged(settings: &Settings, trouble: Option<&Trouble>, files: &mut Files, locale: Locale) -> Station {
    let from_s = 3.0 * DAY_S + 14.0 * HOUR_S;
    let to_s = from_s + trouble.map_or(0.0, |trouble| trouble.hours) * HOUR_S;
    let csv = setup(settings, trouble, from_s, to_s).log(7.0, 5, &[Signal::States]).to_csv();
    let file = StoredFile { name: locale.lang.pick("poco.csv", "well.csv").to_owned(), id: files.keep(csv.as_bytes()) };
    let mut station = station(settings);
    let state = trouble.map_or(Phrase::new("sem falha", "no fault"), |trouble| trouble.name);
    station.name = text!("Poço simulado ({0})", "Simulated well ({0})", state).show(locale);
    station.diagnosis.log = LogRef { files: vec![file], confirmed: true, ..LogRef::default() };
    let survey = &mut station.diagnosis.survey;
    [survey.pump_top_m, survey.stop_m, survey.inlet_m, survey.overflow_m] =
        [PUMP_TOP_M, settings.get(&STOP), INLET_M, OVERFLOW_M].map(Some);
    station
}
