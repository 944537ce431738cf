//! The spacing of the floats that keeps the motors within their starts.

use super::analysis::{Hour, Piece, busiest_hour};
use super::fields::TRIAL_HEIGHT;
use super::figures::{BALANCE, Figures, PAPER, measured, step};
use super::record::{DAY_S, HOUR_S};
use crate::hydraulics::cycle::cycle_s;
use crate::numerics::stats;
use crate::station::Fluid;
use crate::text;
use crate::text::units;
use crate::working::{Known, Step, Var};

/// Floats are set to the nearest five centimetres.
const NOTCHES_PER_M: f64 = 20.0;
/// The widest spacing that is ever tried.
const WIDEST_M: f64 = 6.0;

/// What the measured inflow would have done in a well of another useful volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Replay {
    pub starts_a_day: f64,
    /// Of one motor.
    pub busiest_hour: usize,
}

/// Pours `pieces` into a well of `volume`, from which `pumps` draw in turn. All are in the units of the analysis.
pub fn replay(pieces: &[Piece], volume: f64, pumps: &[f64]) -> Option<Replay> {
    // A well far too small for its inflow would make more starts than are worth counting.
    let inflow: f64 = pieces.iter().map(|piece| piece.inflow.rate * piece.span.seconds()).sum();
    (!pumps.is_empty() && volume > 0.0 && inflow / volume < 2e6).then_some(())?;
    let mut starts = vec![Vec::new(); pumps.len()];
    let (mut held, mut runs, mut turn, mut seconds) = (0.0, false, 0, 0.0);
    for piece in pieces {
        let mut time = piece.span.from;
        loop {
            let net = piece.inflow.rate - if runs { pumps[turn] } else { 0.0 };
            let until_float = (if runs { 0.0 } else { volume } - held) / net;
            if (net < 0.0) != runs || net == 0.0 || time + until_float > piece.span.to {
                // Above the start float, the next pump would come in to help.
                held = (held + net * (piece.span.to - time)).min(1.3 * volume);
                break;
            }
            (time, runs) = (time + until_float, !runs);
            held = if runs { volume } else { 0.0 };
            if runs {
                turn = (turn + 1) % pumps.len();
                starts[turn].push(time);
            }
        }
        seconds += piece.span.seconds();
    }
    let count: usize = starts.iter().map(Vec::len).sum();
    let busiest_hour = starts.iter().map(|starts| busiest_hour(starts)).max()?;
    (seconds > 0.0).then(|| Replay { starts_a_day: count as f64 * DAY_S / seconds, busiest_hour })
}

/// A position of the floats.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    /// Above the floor, where the well was surveyed.
    pub stop_m: Option<f64>,
    pub height_m: f64,
    pub volume_m3: f64,
    pub replay: Replay,
}

/// What stops the floats from being moved further apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Inlet,
    Detention,
    /// The end of the table of volumes, or of any sensible spacing.
    Size,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Advice {
    /// The present spacing meets the limit.
    Keep,
    Widen(Setting),
    /// The limit cannot be met. This is the widest spacing allowed, if it is wider than the present.
    Blocked(Bound, Option<Setting>),
}

impl Figures<'_> {
    /// The rates of the pumps that take turns; where none do, of the one that starts most.
    fn rota(&self) -> Vec<f64> {
        let mut pumps: Vec<_> = self.study.analysis.pumps.iter().collect();
        pumps.sort_by_key(|pump| std::cmp::Reverse(pump.starts));
        let rota: Vec<f64> = pumps.iter().take(self.study.turns()).filter_map(|pump| pump.latest).collect();
        if rota.is_empty() { self.study.working_rates().into_iter().take(1).collect() } else { rota }
    }

    /// The floats `height_m` apart, with the lower at `stop_m`.
    pub fn setting(&self, stop_m: Option<f64>, height_m: f64) -> Known<Setting> {
        let stop = stop_m.unwrap_or(0.0);
        let volume_m3 = self.well.volume_m3(stop, stop + height_m)?;
        let replay = replay(&self.study.analysis.pieces, volume_m3 / self.volume.get()?, &self.rota());
        Ok(Setting { stop_m, height_m, volume_m3, replay: replay.ok_or_else(|| self.too_few_draws())? })
    }

    pub fn present_setting(&self) -> Known<Setting> {
        self.setting(self.well.stop().get().ok(), self.well.useful_height().get()?)
    }

    /// The spacing that the user wants to try, if any.
    pub fn trial_setting(&self) -> Known<Option<Setting>> {
        let height = TRIAL_HEIGHT.optional("diagnosis.trial_height_m", self.station.diagnosis.trial_height_m)?;
        height.map(|height| self.setting(self.stop_for(height), height)).transpose()
    }

    /// Where the stop float goes for a spacing: it grows downwards as far as the top of the pumps, and
    /// only then upwards. If that breaks a limit, both floats go as low as they can.
    fn stop_for(&self, height_m: f64) -> Option<f64> {
        let (stop, start) = (self.well.stop().get().ok()?, self.well.start().get().ok()?);
        let lowest = self.well.pump_top().get().map_or(stop, |top| top.min(stop));
        let nearest = (start - height_m).max(lowest).min(stop);
        Some(if self.bound(Some(nearest), height_m).is_some() { lowest } else { nearest })
    }

    /// What forbids a spacing, of the limits that are known.
    pub fn bound(&self, stop_m: Option<f64>, height_m: f64) -> Option<Bound> {
        let stop = stop_m?;
        let too_slow = || Some(self.detention_at(stop, height_m).ok()? > self.detention_limit().get().ok()?);
        if self.well.inlet().get().is_ok_and(|inlet| stop + height_m > inlet + 1e-9) {
            Some(Bound::Inlet)
        } else {
            (self.station.fluid == Fluid::Sewage && too_slow()?).then_some(Bound::Detention)
        }
    }

    /// The narrowest spacing at which no motor exceeds its limit, either in the replayed record or at
    /// any steady inflow up to that of the highest hour.
    pub fn float_advice(&self) -> Known<Advice> {
        let (limit, present) = (self.start_limit().get()?, self.present_setting()?);
        let meets = |setting: &Setting| setting.replay.busiest_hour as f64 <= limit;
        // Chatter and lost alternation make starts that the spacing does not.
        if self.study.busiest_hour() as f64 <= limit
            || (meets(&present) && self.study.kinds().iter().any(|kind| kind.is_fault()))
        {
            return Ok(Advice::Keep);
        }
        let peak =
            self.flow_l_s(Ok(stats::greatest(self.study.analysis.hours.iter().filter_map(Hour::rate)).unwrap_or(0.0)))?;
        let (pump, turns) = (self.working_flow().get()?, self.study.turns() as f64);
        let steady =
            |setting: &Setting| worst_starts_per_hour(setting.volume_m3, peak / 1000.0, pump / 1000.0, turns) <= limit;
        let mut widest = None;
        for notch in (present.height_m * NOTCHES_PER_M + 0.01).ceil() as u32..=(WIDEST_M * NOTCHES_PER_M) as u32 {
            let height_m = f64::from(notch) / NOTCHES_PER_M;
            let stop_m = self.stop_for(height_m);
            if let Some(bound) = self.bound(stop_m, height_m) {
                return Ok(Advice::Blocked(bound, widest));
            }
            match self.setting(stop_m, height_m) {
                Ok(setting) if meets(&setting) && steady(&setting) => return Ok(Advice::Widen(setting)),
                Ok(setting) => widest = Some(setting),
                Err(_) => break,
            }
        }
        Ok(Advice::Blocked(Bound::Size, widest))
    }

    /// `Q_b`: the mean of the pumps that take turns.
    pub fn working_flow(&self) -> Var {
        let rate = stats::mean(self.rota()).ok_or_else(|| self.too_few_draws());
        measured(
            "working_flow",
            text!("Vazão da bomba em serviço", "Flow of the working pump"),
            "Q_b",
            units::FLOW,
            self.flow_l_s(rate),
        )
    }

    /// The starts a day that `setting` would make if the inflow were always its mean.
    pub fn steady_starts(&self, id: &str, setting: &Setting) -> Step {
        let label = text!("Volume útil", "Useful volume");
        let volume =
            measured(&format!("{id}.volume"), label, "V_u", units::CUBIC_METRE.decimals(3), Ok(setting.volume_m3));
        let title = text!(
            "Partidas por dia com afluência constante, boias a {0}",
            "Starts a day at constant inflow, floats {0} apart",
            units::METRE.of(setting.height_m)
        );
        let (inflow, pump) = (self.mean_inflow(), self.working_flow());
        step(&format!("{id}.steady"), title, "N_d", units::COUNT).source(PAPER).calc(
            "86.4/(V_u/Q_m + V_u/(Q_b - Q_m))",
            [&volume, &inflow, &pump],
            |[volume, inflow, pump]| {
                if pump > inflow { DAY_S / cycle_s(1000.0 * volume, inflow, pump) } else { f64::NAN }
            },
        )
    }

    pub fn replayed_starts(&self, id: &str, setting: &Setting) -> Step {
        let title = text!(
            "Partidas por dia com a afluência medida, boias a {0}",
            "Starts a day with the measured inflow, floats {0} apart",
            units::METRE.of(setting.height_m)
        );
        let method = text!(
            "A afluência medida em cada enchimento e esvaziamento, com as chuvas, é repetida em um poço de {0} úteis.",
            "The inflow measured in each fill and draw-down, rain included, is replayed in a well of {0} useful volume.",
            units::CUBIC_METRE.of(setting.volume_m3)
        );
        let builder = step(&format!("{id}.replayed"), title, "N_d", units::COUNT).source(BALANCE);
        builder.described(method, &[&self.working_flow()], Ok(setting.replay.starts_a_day))
    }
}

/// The most starts an hour of each of `turns` pumps, at any inflow up to `peak`.
pub fn worst_starts_per_hour(volume_m3: f64, peak_m3_s: f64, pump_m3_s: f64, turns: f64) -> f64 {
    HOUR_S / cycle_s(volume_m3, peak_m3_s.min(pump_m3_s / 2.0), pump_m3_s) / turns
}
