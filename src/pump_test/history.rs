//! Tests of one pump over time, as flow lost at a given head, and the project's pumps ranked by it.

use super::fields::PITOMETRY_PAPER;
use super::fields::study::COMPARISON_HEAD;
use super::{Curves, Place, Test, maker};
use crate::numerics::Polynomial;
use crate::station::Station;
use crate::station::pump_test::Sheet;
use crate::text;
use crate::text::units::{FLOW, FRACTION, HEAD};
use crate::text::{Text, Unit, words};
use crate::working::{Known, Problem, Step, Var};
use jiff::{civil::Date, tz::TimeZone};
use std::rc::Rc;

const MS_PER_YEAR: f64 = 365.25 * 86_400_000.0;
const PER_YEAR: Unit = Unit::translated("L/s por ano", "L/s a year", 2);

/// A sheet of a station, worked out.
#[derive(Clone)]
pub struct Tested<'a> {
    pub index: usize,
    pub sheet: &'a Sheet,
    pub test: Rc<Test>,
}

impl Tested<'_> {
    /// Midnight of its date, in milliseconds since 1970.
    pub fn date_ms(&self) -> Option<i64> {
        date_ms(&self.sheet.date)
    }

    pub fn curves(&self) -> Option<&Curves> {
        self.test.curves.as_ref().ok()
    }
}

pub fn date_ms(date: &str) -> Option<i64> {
    let midnight = date.parse::<Date>().ok()?.to_datetime(jiff::civil::Time::midnight());
    TimeZone::UTC.to_timestamp(midnight).ok().map(|instant| instant.as_millisecond())
}

/// Words that say nothing of which pump is meant.
const NOT_OF_THE_NAME: &str = "bomba bombas pump pumps";

/// A pump's name without its case, accents, signs and leading zeros. Pumps joined by `+` are put in order.
pub fn pump_key(name: &str) -> String {
    let of_one = |name: &str| -> String {
        let telling = words::of(name).into_iter().filter(|word| !words::listed(word, NOT_OF_THE_NAME));
        // A number is closed by a mark, so that 1.2 is not 12.
        telling.map(|word| word.parse::<u64>().map_or(word, |number| format!("{number};"))).collect()
    };
    let mut pumps: Vec<String> = name.split('+').map(of_one).collect();
    pumps.sort();
    pumps.join("+")
}

/// Whether two names are those of one pump: "B1", "B-01" and "b 1" are.
pub fn same_pump(one: &str, other: &str) -> bool {
    pump_key(one) == pump_key(other)
}

/// The tests of `pump` that have a place in its history.
fn dated<'a, 'b>(pump: &'b [Tested<'a>]) -> impl Iterator<Item = &'b Tested<'a>> {
    pump.iter().filter(|tested| tested.date_ms().is_some())
}

/// The tests of `pump` that cannot be put in order, for lack of a date. A pump's only test needs none.
pub fn undated<'a, 'b>(pump: &'b [Tested<'a>]) -> impl Iterator<Item = &'b Tested<'a>> {
    pump.iter().filter(|tested| pump.len() > 1 && tested.date_ms().is_none())
}

/// The tests that have a working point, by pump, each pump's from the oldest. Those with no date come first,
/// so that none passes for the latest.
pub fn by_pump<'a>(tests: impl Iterator<Item = Tested<'a>>) -> Vec<Vec<Tested<'a>>> {
    let mut pumps: Vec<Vec<Tested>> = Vec::new();
    for tested in tests.filter(|tested| tested.test.working_point().is_some()) {
        let fits = |pump: &&mut Vec<Tested>| {
            same_pump(&pump[0].sheet.pump, &tested.sheet.pump)
                && pump[0].test.rig.pump_count() == tested.test.rig.pump_count()
        };
        match pumps.iter_mut().find(fits) {
            Some(pump) => {
                pump.insert(pump.partition_point(|earlier| earlier.date_ms() <= tested.date_ms()), tested);
            }
            None => pumps.push(vec![tested]),
        }
    }
    pumps
}

/// One test in a pump's history.
pub struct Entry<'a> {
    pub tested: Tested<'a>,
    pub flow: Step,
    /// Against the test before it.
    pub change: Option<Step>,
    /// Against the best of the tests before it.
    pub lost: Option<Step>,
}

pub struct History<'a> {
    pub head: Var,
    /// The tests that have a date and a curve.
    pub entries: Vec<Entry<'a>>,
    /// The slope of the flow against time; it takes tests of two dates.
    pub trend: Option<(Step, Polynomial)>,
}

impl<'a> History<'a> {
    /// `pump` holds one pump's tests from the oldest. `None` unless two of them have a date and a curve.
    pub fn new(pump: &[Tested<'a>], head_m: Option<f64>) -> Option<Self> {
        let fitted: Vec<(&Tested, &Curves)> =
            dated(pump).filter_map(|tested| Some((tested, tested.curves()?))).collect();
        if fitted.len() < 2 {
            return None;
        }
        let reached = fitted.iter().map(|(_, curves)| curves.head.at(curves.greatest_l_s)).fold(0.0, f64::max);
        let head =
            COMPARISON_HEAD.read("H", "pump_test.comparison_head_m", head_m.or(Some((reached * 10.0).ceil() / 10.0)));
        let mut entries: Vec<Entry> = Vec::new();
        for (tested, curves) in fitted {
            let place = &tested.test.rig.place;
            let method =
                text!("Lida na curva ajustada, à rotação nominal.", "Read on the fitted curve, at the rated speed.");
            let step = |name, title, symbol, unit| place.step(name, title, symbol, unit).source(PITOMETRY_PAPER);
            let flow =
                step("compared-flow", text!("Vazão na altura de comparação", "Flow at the head compared"), "Q", FLOW);
            let flow = flow.described(method, &[&head], flow_at(curves, &head));
            let change = entries.last().map(|before| {
                step("change", text!("Variação desde o ensaio anterior", "Change since the test before"), "δ", FRACTION)
                    .eval("Q/Q_a-1", &[&flow, &before.flow.named("Q_a")])
            });
            let known = entries.iter().filter_map(|entry| Some((entry.flow.get().ok()?, &entry.flow)));
            let lost = known.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, best)| {
                step(
                    "lost",
                    text!("Vazão perdida desde o melhor ensaio", "Flow lost since the best test"),
                    "p",
                    FRACTION,
                )
                .eval("1-Q/Q_m", &[&flow, &best.named("Q_m")])
            });
            entries.push(Entry { tested: tested.clone(), flow, change, lost });
        }
        Some(Self { trend: trend(&entries), head, entries })
    }

    /// The trend's flow at a date.
    pub fn trend_l_s(&self, date_ms: i64) -> Option<f64> {
        let first = self.entries.iter().find_map(|entry| entry.tested.date_ms())?;
        self.trend.as_ref().map(|(_, line)| line.at((date_ms - first) as f64 / MS_PER_YEAR))
    }
}

fn flow_at(curves: &Curves, head: &Var) -> Known {
    let head_m = head.get()?;
    // A pump that was seen not to reach the head delivers nothing against it.
    let falls_short = curves.covers(0.0) && curves.head.at(0.0) < head_m;
    curves.flow_at(head_m).or(falls_short.then_some(0.0)).ok_or_else(|| {
        let message = text!(
            "Um dos ensaios não mediu perto de {0}. Escolha uma altura que todos tenham alcançado.",
            "One of the tests measured nothing near {0}. Choose a head that all of them reached.",
            HEAD.of(head_m)
        );
        Problem::invalid(&head.id, message)
    })
}

fn trend(entries: &[Entry]) -> Option<(Step, Polynomial)> {
    let first = entries.iter().find_map(|entry| entry.tested.date_ms())?;
    let years = |entry: &Entry| Some((entry.tested.date_ms()? - first) as f64 / MS_PER_YEAR);
    let points: Vec<(f64, f64)> =
        entries.iter().filter_map(|entry| Some((years(entry)?, entry.flow.get().ok()?))).collect();
    let line = Polynomial::fit(&points, &[0, 1])?;
    let method = text!(
        "Inclinação da reta de mínimos quadrados por {0} ensaios datados. Um reparo entre eles quebra a tendência.",
        "The slope of the least-squares line through {0} dated tests. A repair between them breaks the trend.",
        points.len()
    );
    let step = Place::sheet(entries[0].tested.index).step("trend", text!("Tendência", "Trend"), "T", PER_YEAR);
    Some((step.source(super::fields::HYDRAULICS).described(method, &[], Ok(line.0[1])), line))
}

/// What the last of `pump`'s tests lost against the best earlier curve, at its own working point: the
/// earlier flow, and the share lost. It serves a test that has no curve.
pub fn lost_at_working_point(pump: &[Tested]) -> Option<[Step; 2]> {
    let (latest, earlier) = pump.split_last()?;
    let ([flow, head], place) = (latest.test.working_point()?.on_curve(), &latest.test.rig.place);
    let best = dated(earlier).filter_map(|tested| tested.curves()?.flow_at(head.get().ok()?)).reduce(f64::max)?;
    let step = |name, title, symbol, unit| place.step(name, title, symbol, unit).source(PITOMETRY_PAPER);
    let method = text!("Lida na melhor das curvas anteriores.", "Read on the best of the earlier curves.");
    let before = step("earlier-flow", text!("Vazão anterior nessa altura", "Earlier flow at that head"), "Q_m", FLOW);
    let before = before.described(method, &[head], Ok(best));
    let lost = step(
        "lost-at-work",
        text!("Vazão perdida na altura de trabalho", "Flow lost at the working head"),
        "p",
        FRACTION,
    );
    let lost = lost.eval("1-Q/Q_m", &[&flow.named("Q"), &before]);
    Some([before, lost])
}

/// A pump's latest test, in the figures by which pumps are ranked for maintenance.
#[derive(Clone, Debug)]
pub struct Condition {
    pub station_id: u32,
    pub station: Text,
    pub pump: String,
    pub sheet: Option<usize>,
    pub date_ms: Option<i64>,
    /// Against its best earlier test or, with none, against the maker's curve.
    pub flow_lost: Option<f64>,
    /// As a share of the catalogue's efficiency.
    pub efficiency_lost: Option<f64>,
    pub normalised: Option<f64>,
    /// Its field sheet fails some check, which [`Self::of`] does not look into.
    pub fails: bool,
    /// One of its tests has no date, and might be later than this one.
    pub lacks_date: bool,
}

impl Condition {
    /// `pump` holds one pump's tests from the oldest. `None` for pumps tested together.
    pub fn of(station: &Station, pump: &[Tested]) -> Option<Self> {
        let latest = pump.last().filter(|latest| latest.test.rig.pump_count() == 1)?;
        let working = latest.test.working_point()?;
        let [flow_l_s, head_m] = working.on_curve().map(|step| step.get().unwrap_or_default());
        let maker = maker::curve(latest.sheet, &latest.test.rig.place).ok().flatten();
        let history = History::new(pump, station.pump_test.comparison_head_m);
        let by_history = history.and_then(|history| {
            history.entries.last().filter(|entry| entry.tested.index == latest.index)?.lost.as_ref()?.get().ok()
        });
        // Without two curves, the working point is held against an earlier curve or the maker's, at its own head.
        let by_point = lost_at_working_point(pump).and_then(|[_, lost]| lost.get().ok());
        let promised = maker.as_ref().and_then(|maker| {
            crate::numerics::last_root(0.0, maker.range_m3_s().1, &|flow| maker.head_m(flow) - head_m)
                .map(|flow| 1000.0 * flow)
        });
        let energy = working.energy.as_ref();
        Some(Self {
            station_id: station.id,
            station: station.label(),
            pump: latest.sheet.pump.clone(),
            sheet: Some(latest.index),
            date_ms: latest.date_ms(),
            flow_lost: by_history.or(by_point).or(promised.map(|before| 1.0 - flow_l_s / before)),
            efficiency_lost: super::sets::catalogue_efficiency(latest)
                .and_then(|catalogue| Some(1.0 - working.efficiency(true)?.get().ok()? / catalogue)),
            normalised: energy.and_then(|energy| energy.consumption.as_ref()?[1].get().ok()),
            fails: false,
            lacks_date: undated(pump).next().is_some(),
        })
    }

    /// The greater of its two losses; `None` where there is nothing to compare it with.
    pub fn worst_loss(&self) -> Option<f64> {
        self.flow_lost.into_iter().chain(self.efficiency_lost).reduce(f64::max)
    }
}

/// Orders `pumps` by their worst loss. Those that have none follow, by their normalised consumption.
pub fn rank(pumps: &mut [Condition]) {
    let key = |pump: &Condition| [pump.worst_loss(), pump.normalised].map(|value| value.unwrap_or(f64::NEG_INFINITY));
    pumps.sort_by(|a, b| key(b)[0].total_cmp(&key(a)[0]).then(key(b)[1].total_cmp(&key(a)[1])));
}
