//! A seeded simulator of a wet well with floats, pumps and faults, and of the logger on its panel.
//!
//! It shares no code with the analysis, so the two can be held against each other.

use crate::logs::{Channel, Log, Role};
use crate::text::{Lang, Moment};
use fastrand::Rng;
use std::fmt::Write;

const HOUR_S: f64 = 3600.0;
/// The inflow is held constant for this long.
const TICK_S: f64 = 20.0;
/// A residential catchment's inflow at each hour from midnight, over its mean.
const DAY_SHAPE: [f64; 24] = [
    0.62, 0.52, 0.46, 0.43, 0.43, 0.50, 0.68, 0.90, 1.12, 1.28, 1.42, 1.53, 1.58, 1.47, 1.30, 1.18, 1.13, 1.16, 1.24,
    1.27, 1.18, 1.04, 0.86, 0.70,
];
/// The level at which a pump draws air and can lower it no further, below the stop float.
const DRY_DROP_M: f64 = 0.3;

/// Something that goes wrong, or that is not ordinary sewage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// Extra inflow that rises fast to this multiple of the mean, then recedes.
    Rain {
        peak: f64,
    },
    PowerCut,
    /// The logger writes nothing.
    Gap,
    /// The pump loses this share of its flow.
    Clog {
        pump: usize,
        loss: f64,
    },
    /// Water comes back through the valve of one pump while it rests, or with `None` through the main's.
    Leak {
        flow_l_s: f64,
        pump: Option<usize>,
    },
    /// The stop float does not trip.
    StuckFloat,
    /// The contactor drops out for an instant, again and again.
    Chatter,
    LostAlternation,
}

/// A fault and its time, in seconds from the start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spell {
    pub fault: Fault,
    pub from_s: f64,
    pub to_s: f64,
}

/// Another station that discharges into this one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Upstream {
    /// The share of the inflow that comes through it.
    pub share: f64,
    pub flow_l_s: f64,
    pub useful_l: f64,
}

/// A station and its catchment. Levels are heights above the floor.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub seed: u64,
    /// The logger's clock at the start, which should be a midnight.
    pub start_ms: i64,
    pub area_m2: f64,
    pub stop_m: f64,
    pub start_m: f64,
    /// Each further pump starts this much higher than the one before.
    pub lag_m: f64,
    pub overflow_m: f64,
    /// Each pump alone, with the level midway between the floats.
    pub pumps_l_s: Vec<f64>,
    /// Without it the first pump always leads.
    pub alternate: bool,
    pub mean_inflow_l_s: f64,
    /// The inflow has no daily shape.
    pub steady: bool,
    /// The share by which the inflow wanders about its daily shape.
    pub noise: f64,
    /// How much later the day runs on Saturday and Sunday.
    pub weekend_delay_h: f64,
    pub upstream: Option<Upstream>,
    pub faults: Vec<Spell>,
}

impl Default for Setup {
    /// Varjão as Azevedo, Rodrigues and Mota found it: a 3 m well, floats 36 cm apart, 800 m³ a day and 43 L/s.
    fn default() -> Self {
        Self {
            seed: 1,
            // Monday, 10 March 2025.
            start_ms: 1_741_564_800_000,
            area_m2: std::f64::consts::PI * 1.5 * 1.5,
            stop_m: 0.6,
            start_m: 0.96,
            lag_m: 0.3,
            overflow_m: 3.2,
            pumps_l_s: vec![43.0],
            alternate: true,
            mean_inflow_l_s: 800.0 / 86.4,
            steady: false,
            noise: 0.04,
            weekend_delay_h: 1.0,
            upstream: None,
            faults: Vec::new(),
        }
    }
}

/// The station as time passes.
#[derive(Clone, Debug)]
pub struct Well {
    /// It may be changed between steps.
    pub setup: Setup,
    pub time_s: f64,
    pub level_m: f64,
    pub running: Vec<bool>,
    pub starts: Vec<usize>,
    /// Each pump's cycles, fill and draw-down, in which the station upstream did not run.
    pub calm_cycles: Vec<usize>,
    /// From the catchment and the station upstream, without any leak.
    pub inflow_l_s: f64,
    /// What goes up the main.
    pub outflow_l_s: f64,
    /// Totals since the start.
    pub inflow_l: f64,
    pub overflow_l: f64,
    rng: Rng,
    next_tick_s: f64,
    catchment_l_s: f64,
    /// Of this catchment, and of the one upstream.
    wander: [f64; 2],
    lead: usize,
    upstream_l: f64,
    upstream_runs: bool,
    pulsed_cycle: bool,
}

impl Well {
    pub fn new(setup: Setup) -> Self {
        let (mut rng, pumps) = (Rng::with_seed(setup.seed), setup.pumps_l_s.len());
        Self {
            time_s: 0.0,
            level_m: setup.stop_m + (0.1 + 0.8 * rng.f64()) * (setup.start_m - setup.stop_m),
            running: vec![false; pumps],
            starts: vec![0; pumps],
            calm_cycles: vec![0; pumps],
            inflow_l_s: 0.0,
            outflow_l_s: 0.0,
            inflow_l: 0.0,
            overflow_l: 0.0,
            next_tick_s: 0.0,
            catchment_l_s: 0.0,
            wander: [0.0; 2],
            lead: 0,
            upstream_l: 0.0,
            upstream_runs: false,
            pulsed_cycle: false,
            rng,
            setup,
        }
    }

    /// Lets `seconds` pass. Floats trip at their exact time, whatever the step.
    pub fn advance(&mut self, seconds: f64) {
        let end = self.time_s + seconds;
        while self.time_s < end {
            if self.time_s >= self.next_tick_s {
                self.tick();
            }
            self.switch();
            let (upstream_net, upstream_s) = self.mix_inflow();
            let rise_m_s = (self.inflow_l_s + self.leak_l_s() - self.pump()) / 1000.0 / self.setup.area_m2;
            let float = if rise_m_s > 0.0 { self.next_start_m() } else { self.setup.stop_m };
            let float_s = Some((float - self.level_m) / rise_m_s).filter(|seconds| *seconds > 0.0);
            // Never less than a millisecond, so that time passes whatever the setup.
            let step = float_s.unwrap_or(f64::INFINITY).min(upstream_s).max(1e-3);
            let next = (self.time_s + step).min(end).min(self.next_tick_s);
            let step = next - self.time_s;
            let level = self.level_m + rise_m_s * step;
            self.overflow_l += (level - self.setup.overflow_m).max(0.0) * self.setup.area_m2 * 1000.0;
            self.level_m = level.min(self.setup.overflow_m).max(self.setup.stop_m - DRY_DROP_M).max(0.0);
            self.inflow_l += self.inflow_l_s * step;
            self.upstream_l += upstream_net * step;
            self.time_s = next;
        }
    }

    /// Whether `fault` is under way.
    pub fn suffers(&self, fault: Fault) -> bool {
        self.spells().any(|spell| spell.fault == fault)
    }

    fn spells(&self) -> impl Iterator<Item = &Spell> {
        self.setup.faults.iter().filter(|spell| spell.from_s <= self.time_s && self.time_s < spell.to_s)
    }

    fn tick(&mut self) {
        self.next_tick_s = self.time_s + TICK_S;
        let memory = (-TICK_S / 1800.0).exp();
        self.wander =
            self.wander.map(|wander| memory * wander + (1.0 - memory * memory).sqrt() * normal(&mut self.rng));
        let hours = (self.setup.start_ms as f64 / 1000.0 + self.time_s) / HOUR_S;
        // The delay comes and goes in the small hours, when the shape is flat.
        let weekend = matches!((((hours - 4.0) / 24.0).floor() as i64).rem_euclid(7), 2 | 3);
        let hour = (hours - if weekend { self.setup.weekend_delay_h } else { 0.0 }).rem_euclid(24.0);
        let (before, after) = (DAY_SHAPE[hour as usize % 24], DAY_SHAPE[(hour as usize + 1) % 24]);
        let rain = |spell: &Spell| {
            let Fault::Rain { peak } = spell.fault else { return 0.0 };
            let age = (self.time_s - spell.from_s) / (spell.to_s - spell.from_s);
            peak * (age / 0.2).min((1.0 - age) / 0.8)
        };
        let shape = if self.setup.steady { 1.0 } else { before + (after - before) * hour.fract() };
        let shape = shape * (self.setup.noise * self.wander[0]).exp();
        self.catchment_l_s = self.setup.mean_inflow_l_s * (shape + self.spells().map(rain).sum::<f64>());
    }

    /// Sets the inflow. Returns the net flow into the upstream well, and the time until its float trips.
    fn mix_inflow(&mut self) -> (f64, f64) {
        self.inflow_l_s = self.catchment_l_s;
        let Some(upstream) = self.setup.upstream else { return (0.0, f64::INFINITY) };
        self.upstream_runs = self.upstream_l > if self.upstream_runs { 1e-6 } else { upstream.useful_l - 1e-6 };
        self.pulsed_cycle |= self.upstream_runs;
        let arriving = upstream.share * self.catchment_l_s * (self.setup.noise * self.wander[1]).exp();
        let pumped = if self.upstream_runs { upstream.flow_l_s } else { 0.0 };
        self.inflow_l_s += pumped - upstream.share * self.catchment_l_s;
        let net = arriving - pumped;
        let seconds = (if self.upstream_runs { 0.0 } else { upstream.useful_l } - self.upstream_l) / net;
        (net, if seconds > 0.0 { seconds } else { f64::INFINITY })
    }

    fn next_start_m(&self) -> f64 {
        self.setup.start_m + self.setup.lag_m * self.running.iter().filter(|runs| **runs).count() as f64
    }

    fn switch(&mut self) {
        let cut = self.suffers(Fault::PowerCut);
        let emptied = self.level_m <= self.setup.stop_m + 1e-9 && !self.suffers(Fault::StuckFloat);
        if (cut || emptied) && self.running.contains(&true) {
            self.running.fill(false);
            let calm = !std::mem::take(&mut self.pulsed_cycle);
            if let Some(cycles) = self.calm_cycles.get_mut(self.lead) {
                *cycles += usize::from(calm);
            }
            if self.setup.alternate && !self.suffers(Fault::LostAlternation) {
                self.lead = (self.lead + 1) % self.running.len();
            }
        }
        while !cut && self.level_m >= self.next_start_m() - 1e-9 {
            let mut order = (0..self.running.len()).map(|turn| (self.lead + turn) % self.running.len());
            let Some(pump) = order.find(|pump| !self.running[*pump]) else { break };
            self.running[pump] = true;
            self.starts[pump] += 1;
        }
    }

    /// Sets and returns the outflow. A higher level lowers the head, and pumps together raise it.
    fn pump(&mut self) -> f64 {
        let (mut alone, mut count) = (0.0, 0.0);
        for (index, flow) in
            self.setup.pumps_l_s.iter().enumerate().filter(|(index, _)| self.running.get(*index) == Some(&true))
        {
            let left = |spell: &Spell| match spell.fault {
                Fault::Clog { pump, loss } if pump == index => 1.0 - loss,
                _ => 1.0,
            };
            alone += flow * self.spells().map(left).product::<f64>();
            count += 1.0;
        }
        let lift = 1.0 + 0.04 * (self.level_m - self.setup.start_m.midpoint(self.setup.stop_m));
        self.outflow_l_s = alone * lift / (0.8 + 0.2 * count);
        self.outflow_l_s
    }

    fn leak_l_s(&self) -> f64 {
        let leak = |spell: &Spell| match spell.fault {
            Fault::Leak { flow_l_s, pump: None } if !self.running.contains(&true) => flow_l_s,
            Fault::Leak { flow_l_s, pump: Some(pump) } if self.running.get(pump) == Some(&false) => flow_l_s,
            _ => 0.0,
        };
        self.spells().map(leak).sum()
    }
}

/// About normal, with mean 0 and deviation 1.
fn normal(rng: &mut Rng) -> f64 {
    2.0 * (rng.f64() + rng.f64() + rng.f64() - 1.5)
}

/// What the logger is wired to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// Each pump's contactor.
    States,
    /// Each motor's current, with noise and inrush.
    Currents,
    /// The level, with 5 mm of noise.
    Level,
    /// A flow meter on the main.
    Outflow,
}

/// What a logger wrote, and what really happened.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    times_ms: Vec<i64>,
    columns: Vec<Column>,
    /// The true mean inflow of each whole hour.
    pub hourly_l_s: Vec<f64>,
    /// The true starts of each pump, outside any gap.
    pub starts: Vec<usize>,
    /// As [`Well::calm_cycles`].
    pub calm_cycles: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Column {
    signal: Signal,
    pump: usize,
    values: Vec<f64>,
}

impl Setup {
    /// Logs `signals` for `days`, every `step_s` seconds; the step should divide an hour.
    pub fn log(&self, days: f64, step_s: u32, signals: &[Signal]) -> Trace {
        let mut trace = Trace::default();
        for &signal in signals {
            let count = if matches!(signal, Signal::States | Signal::Currents) { self.pumps_l_s.len() } else { 1 };
            trace.columns.extend((0..count).map(|pump| Column { signal, pump, values: Vec::new() }));
        }
        let (mut well, mut rng) = (Well::new(self.clone()), Rng::with_seed(!self.seed));
        let (step_s, mut counted_l) = (step_s.max(1), 0.0);
        let mut unlogged = vec![0; self.pumps_l_s.len()];
        for second in (0..(days * 24.0 * HOUR_S) as u32).step_by(step_s as usize) {
            if !well.suffers(Fault::Gap) {
                trace.times_ms.push(self.start_ms + i64::from(second) * 1000);
                trace.columns.iter_mut().for_each(|column| column.read(&well, &mut rng));
            }
            let before = well.suffers(Fault::Gap).then(|| well.starts.clone());
            well.advance(step_s.into());
            for (pump, before) in before.into_iter().flatten().enumerate() {
                unlogged[pump] += well.starts[pump] - before;
            }
            if (second + step_s) % 3600 == 0 {
                trace.hourly_l_s.push((well.inflow_l - counted_l) / HOUR_S);
                counted_l = well.inflow_l;
            }
        }
        let starts = well.starts.iter().zip(unlogged).map(|(all, unlogged)| all - unlogged).collect();
        Trace { starts, calm_cycles: well.calm_cycles, ..trace }
    }
}

impl Column {
    fn read(&mut self, well: &Well, rng: &mut Rng) {
        let mut runs = || well.running[self.pump] && !(well.suffers(Fault::Chatter) && rng.f64() < 0.15);
        self.values.push(match self.signal {
            Signal::States => f64::from(u8::from(runs())),
            Signal::Currents if runs() => {
                let starting = self.values.last().is_some_and(|amperes| *amperes < 1.0) && rng.bool();
                (3.0 + 0.4 * well.setup.pumps_l_s[self.pump]) * if starting { 5.0 } else { 1.0 + 0.03 * normal(rng) }
            }
            Signal::Currents => 0.3 + 0.05 * normal(rng),
            Signal::Level => well.level_m + 0.005 * normal(rng),
            Signal::Outflow => well.outflow_l_s * (1.0 + 0.01 * normal(rng)),
        });
    }

    fn heading(&self, lang: Lang) -> Heading {
        let numbered = |pt, en| format!("{}{}", lang.pick(pt, en), self.pump + 1);
        let heading = |name, unit, role, decimals| Heading { name, unit, role, decimals };
        match self.signal {
            Signal::States => heading(numbered("Bomba ", "Pump "), None, Role::State, 0),
            Signal::Currents => heading(numbered("Corrente B", "Current P"), Some("A"), Role::Current, 1),
            Signal::Level => heading(lang.pick("Nível", "Level").to_owned(), Some("m"), Role::Level, 3),
            Signal::Outflow => heading(lang.pick("Vazão", "Flow").to_owned(), Some("L/s"), Role::Flow, 1),
        }
    }
}

struct Heading {
    name: String,
    unit: Option<&'static str>,
    role: Role,
    decimals: usize,
}

impl Trace {
    /// The readings as the reader would give them.
    pub fn to_log(&self, lang: Lang) -> Log {
        let channel = |column: &Column| {
            let Heading { name, unit, role, .. } = column.heading(lang);
            Channel::new(&name, unit, role, self.times_ms.iter().copied().zip(column.values.iter().copied()).collect())
        };
        Log::new(self.columns.iter().map(channel).collect())
    }

    /// The readings as a Brazilian field logger writes them: `Data;Hora;…`, with decimal commas.
    pub fn to_csv(&self) -> String {
        let mut csv = String::from("Data;Hora");
        let mut places = Vec::new();
        for Heading { name, unit, decimals, .. } in self.columns.iter().map(|column| column.heading(Lang::Pt)) {
            csv += &unit.map_or_else(|| format!(";{name}"), |unit| format!(";{name} ({unit})"));
            places.push(decimals);
        }
        let mut date = (i64::MIN, String::new());
        for (row, &time) in self.times_ms.iter().enumerate() {
            let (day, second) = (time.div_euclid(86_400_000), time.rem_euclid(86_400_000) / 1000);
            if day != date.0 {
                date = (day, Moment::Date(time).show(Lang::Pt));
            }
            // Writing to a `String` cannot fail.
            let _ = write!(csv, "\r\n{};{:02}:{:02}:{:02}", date.1, second / 3600, second / 60 % 60, second % 60);
            for (column, &places) in self.columns.iter().zip(&places) {
                csv.push(';');
                match column.values[row] {
                    value if places == 0 => csv.push(if value > 0.5 { '1' } else { '0' }),
                    value => csv += &format!("{value:.places$}").replace('.', ","),
                }
            }
        }
        csv + "\r\n"
    }
}
