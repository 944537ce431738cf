//! The measured figures as steps, each with its working.

use super::analysis::{Flow, Hour, Pumps};
use super::dry::{Day, DryWeather};
use super::fields;
use super::record::{DAY_S, HOUR_S};
use super::study::LogStudy;
use super::well::Surveyed;
use crate::station::Station;
use crate::station::design::limits::Limit;
use crate::text;
use crate::text::{Moment, Phrase, Text, Unit, units};
use crate::working::{Known, Problem, Source, Step, StepBuilder, Var, sources};

pub const PAPER: Source = sources::INDIRECT_FLOW_PAPER;
pub const BALANCE: Source = Source::usual("Balanço de volumes no poço", "Balance of volumes in the well");
/// The days that make the peak day's ratio a K1.
const YEAR_DAYS: f64 = 360.0;

/// A study in the well of its station.
pub struct Figures<'a> {
    pub station: &'a Station,
    pub study: &'a LogStudy,
    pub well: Surveyed<'a>,
    pub volume: Step,
    /// The share of the volume that is uncertain.
    pub survey: Step,
}

/// Begins the step `diagnosis.{id}`.
pub fn step(id: &str, title: impl Into<Text>, symbol: &str, unit: Unit) -> StepBuilder {
    Step::new(&format!("diagnosis.{id}"), title, symbol, unit)
}

/// The number `diagnosis.{id}`, read off the log.
pub fn measured(id: &str, label: impl Into<Text>, symbol: &str, unit: Unit, value: Known) -> Var {
    Var::new(&format!("diagnosis.{id}"), label, symbol, unit, value)
}

impl<'a> Figures<'a> {
    pub fn new(station: &'a Station, study: &'a LogStudy) -> Self {
        let well = Surveyed::of(station, Some(&study.record));
        Self { station, study, volume: well.useful_volume(), survey: well.uncertainty(), well }
    }

    /// The useful volume, by which a rate becomes a flow in L/s.
    pub fn litres(&self) -> Known {
        self.volume.get().map(|volume| 1000.0 * volume)
    }

    pub fn flow_l_s(&self, rate: Known) -> Known {
        Ok(rate? * self.litres()?)
    }

    fn survey_share(&self) -> f64 {
        self.survey.get().unwrap_or(f64::NAN)
    }

    /// Half the 95% interval of an hour's inflow, in L/s.
    pub fn hour_uncertainty(&self, hour: &Hour) -> f64 {
        let rate = hour.inflow.map_or(f64::NAN, |inflow| self.study.hour_uncertainty(inflow, self.survey_share()));
        rate * self.litres().unwrap_or(f64::NAN)
    }

    /// `step` with the uncertainty of a mean over many hours.
    pub fn as_mean(&self, step: Step) -> Step {
        let half_width = step.get().unwrap_or(f64::NAN).abs() * self.study.mean_share(self.survey_share());
        step.uncertain(half_width)
    }

    /// The names of a set of pumps.
    pub fn names(&self, pumps: Pumps) -> String {
        let all = self.study.record.pumps.iter().enumerate();
        all.filter(|(index, _)| pumps >> index & 1 == 1)
            .map(|(_, pump)| pump.name.as_str())
            .collect::<Vec<_>>()
            .join(" + ")
    }

    fn flow_of(&self, pumps: Pumps) -> Known<Flow> {
        let analysis = &self.study.analysis;
        let alone = analysis.pumps.get(pumps.trailing_zeros() as usize).filter(|_| pumps.count_ones() == 1);
        let joint = analysis.together.iter().find(|set| set.0 == pumps).map(|set| set.1);
        alone.and_then(|pump| pump.flow).or(joint).ok_or_else(|| self.too_few_draws())
    }

    pub fn too_few_draws(&self) -> Problem {
        self.study.lacking(text!("Poucos esvaziamentos para medir a vazão.", "Too few draw-downs to measure the flow."))
    }

    /// `Q_b` of one pump alone or of several together, before any fault.
    pub fn pump_flow(&self, pumps: Pumps) -> Step {
        let flow = self.flow_of(pumps);
        let of = |part: fn(&Flow) -> f64| flow.as_ref().map(part).map_err(Clone::clone);
        let id = |name: &str| format!("pumps_{pumps}.{name}");
        let label = text!("Tempo médio de esvaziamento", "Mean time of a draw-down");
        let run = measured(&id("run"), label, "T_o", units::SECOND.decimals(1), of(|flow| flow.run_s));
        let label = text!("Afluência média nos esvaziamentos", "Mean inflow during the draw-downs");
        let inflow =
            measured(&id("inflow"), label, "Q_a", units::FLOW, self.flow_l_s(of(|flow| flow.rate - 1.0 / flow.run_s)));
        let title = text!("Vazão ({0})", "Flow ({0})", self.names(pumps));
        let builder = step(&id("flow"), title, "Q_b", units::FLOW.decimals(1)).source(PAPER);
        let step = if pumps.count_ones() == 1 {
            builder.eval("1000*V_u/T_o + Q_a", &[&self.volume, &run, &inflow])
        } else {
            let method = text!(
                "O volume acumulado no poço mais a afluência, menos o que as bombas recalcaram sozinhas, sobre o tempo em que funcionaram juntas.",
                "The volume held in the well plus the inflow, less what the pumps lifted alone, over the time that they ran together."
            );
            builder.source(BALANCE).described(method, &[&self.volume], self.flow_l_s(of(|flow| flow.rate)))
        };
        let Ok(flow) = flow else { return step };
        let share = |share: f64| units::FRACTION.of(share);
        let in_step = text!(
            "Pode estar muito abaixo da real: o registro mostra poucos esvaziamentos seguramente livres dos pulsos de montante, e Qa não inclui os pulsos. A incerteza de {0} é uma margem adotada, e não uma medida.",
            "It may be far too low: the log shows too few draw-downs that are surely free of pulses from upstream, and Qa leaves the pulses out. The uncertainty of {0} is an allowance, not a measurement.",
            units::FRACTION.decimals(0).of(flow.from_scatter)
        );
        let note = text!(
            "Média ponderada de {0} esvaziamentos sem falhas, com a afluência tirada dos enchimentos vizinhos. Incerteza de 95%: {1} do cadastro do poço, {2} do intervalo de registro e {3} da dispersão, somadas em quadratura.",
            "A weighted mean of {0} draw-downs without faults, with the inflow taken from the fills next to them. Uncertainty at 95%: {1} from the well's survey, {2} from the sampling step and {3} from the scatter, added in quadrature.",
            flow.draws,
            share(self.survey_share()),
            share(flow.from_step),
            share(flow.from_scatter)
        );
        step.noted(if flow.in_step() { in_step } else { note })
            .uncertain(flow.uncertainty(self.survey_share()) * self.litres().unwrap_or(f64::NAN))
    }

    pub fn paper_flow(&self, pump: usize) -> Step {
        let found = self.study.analysis.pumps[pump].by_paper;
        let none = || self.study.lacking(text!("Nenhum ciclo passa na regra dos 2%.", "No cycle passes the 2% rule."));
        let method = text!(
            "Média de Vu/To + Qa nos {0} ciclos cuja afluência difere menos de 2% da do ciclo seguinte.",
            "The mean of Vu/To + Qa over the {0} cycles whose inflow differs by less than 2% from the next one's.",
            found.map_or(0, |found| found.1)
        );
        let title = text!("Vazão pela regra dos 2% ({0})", "Flow by the 2% rule ({0})", self.names(1 << pump));
        let flow = self.flow_l_s(found.map(|found| found.0).ok_or_else(none));
        let builder = step(&format!("paper_{pump}"), title, "Q_r", units::FLOW.decimals(1)).source(PAPER);
        let step = builder.described(method, &[&self.volume], flow);
        let Some((by_rule, ours)) = step.get().ok().zip(self.study.analysis.pumps[pump].flow) else { return step };
        let note = text!(
            "A regra não define incerteza. A indicada é a relativa da vazão medida, e não inclui o viés da regra.",
            "The rule defines no uncertainty. The one given is the measured flow's, in proportion, and leaves out the rule's bias."
        );
        step.noted(note).uncertain(by_rule * ours.uncertainty(self.survey_share()) / ours.rate)
    }

    fn days(&self) -> Var {
        let days = self.study.record.logged_days();
        let short = || Problem::new("no-evidence", text!("O registro é curto demais.", "The log is too short."));
        let days = Some(days).filter(|days| *days > 0.0).ok_or_else(short);
        measured("days", text!("Dias com registro", "Days logged"), "t", Unit::new("d", 3), days)
    }

    /// Of one pump, or with `None` of them all.
    pub fn starts_a_day(&self, pump: Option<usize>) -> Step {
        let (id, title, starts) = match pump {
            Some(pump) => {
                let title = text!("Partidas por dia de {0}", "Starts a day of {0}", self.names(1 << pump));
                (format!("starts_{pump}"), title, self.study.analysis.pumps[pump].starts)
            }
            None => ("starts".to_owned(), text!("Partidas por dia", "Starts a day"), self.study.starts()),
        };
        let count = measured(&format!("{id}.count"), text!("Partidas", "Starts"), "N", units::COUNT, Ok(starts as f64));
        step(&id, title, "N_d", units::COUNT).source(PAPER).eval("N/t", &[&count, &self.days()])
    }

    pub fn hours_a_day(&self, pump: usize) -> Step {
        let hours = self.study.analysis.pumps[pump].run_s / HOUR_S;
        let label = text!("Horas de funcionamento", "Hours run");
        let hours = measured(&format!("hours_{pump}.total"), label, "T", units::HOUR.decimals(2), Ok(hours));
        let title = text!("Horas por dia de {0}", "Hours a day of {0}", self.names(1 << pump));
        step(&format!("hours_{pump}"), title, "T_d", units::HOUR).source(PAPER).eval("T/t", &[&hours, &self.days()])
    }

    pub fn busiest_hour(&self) -> Step {
        let method = text!(
            "O maior número de partidas de um mesmo motor em 60 minutos quaisquer do registro.",
            "The most starts of one motor in any 60 minutes of the log."
        );
        let title = text!("Partidas na pior hora", "Starts in the worst hour");
        step("busiest", title, "N_h", units::PER_HOUR.decimals(0)).source(sources::PRACTICE).described(
            method,
            &[],
            Ok(self.study.busiest_hour() as f64),
        )
    }

    pub fn start_limit(&self) -> Var {
        let typed = self.station.plant.pumps.model.max_starts_per_hour;
        fields::MAX_STARTS.read("N_max", "plant.pumps.model.max_starts_per_hour", typed)
    }

    fn dry_rate(&self, rate: impl Fn(&DryWeather) -> f64) -> Known {
        self.study.dry().map(rate)
    }

    /// `Q_m`, in dry weather.
    pub fn mean_inflow(&self) -> Step {
        let method = text!(
            "Média das 24 horas do dia típico, tirado de {0} horas sem chuva nem falhas. A afluência é Vu/Tp em cada enchimento e, com a bomba ligada, vem dos enchimentos vizinhos e do balanço de volumes.",
            "The mean of the 24 hours of the typical day, taken from {0} hours without rain or faults. The inflow is Vu/Tp in each fill and, while a pump runs, comes from the fills on both sides and the balance of volumes.",
            self.study.dry().map_or(0, |dry| dry.hours)
        );
        let builder = step("mean", text!("Afluência média", "Mean inflow"), "Q_m", units::FLOW).source(BALANCE);
        self.as_mean(builder.described(method, &[&self.volume], self.flow_l_s(self.dry_rate(|dry| dry.mean))))
    }

    pub fn least_inflow(&self) -> Step {
        self.extreme(step("least", text!("Afluência mínima", "Least inflow"), "Q_min", units::FLOW), |dry| dry.least)
    }

    pub fn peak_inflow(&self) -> Step {
        self.extreme(step("peak", text!("Afluência máxima", "Peak inflow"), "Q_max", units::FLOW), |dry| dry.peak)
    }

    fn extreme(&self, builder: StepBuilder, pick: fn(&DryWeather) -> Hour) -> Step {
        let builder = builder.source(BALANCE);
        let hour = match self.study.dry() {
            Ok(dry) => pick(dry),
            Err(problem) => {
                return builder.described(
                    text!("Da hora seca extrema.", "Of the extreme dry hour."),
                    &[],
                    Err(problem),
                );
            }
        };
        let method = text!(
            "Média da hora extrema em tempo seco, a que começa em {0}.",
            "The mean of the extreme hour in dry weather, the one that begins at {0}.",
            Moment::Minute(hour.clock_ms)
        );
        let flow = self.flow_l_s(Ok(hour.rate().unwrap_or(f64::NAN)));
        builder.described(method, &[&self.volume], flow).uncertain(self.hour_uncertainty(&hour))
    }

    /// The whole dry day with the most of `measure`.
    fn day(&self, measure: fn(&Day) -> f64) -> Known<Day> {
        self.study.dry()?.day_with_most(measure).ok_or_else(|| {
            self.study.lacking(text!("O registro não tem um dia seco inteiro.", "The log has no whole dry day."))
        })
    }

    /// The ratio of one hour of `day` to that day's mean.
    fn hour_ratio(&self, id: &str, title: Text, symbol: &str, day: Known<Day>, hour: fn(&Day) -> f64) -> Step {
        let flow = |rate: fn(&Day) -> f64| self.flow_l_s(day.as_ref().map(rate).map_err(Clone::clone));
        let hour = measured(
            &format!("{id}.hour"),
            text!("Afluência nessa hora", "Inflow in that hour"),
            "Q_h",
            units::FLOW,
            flow(hour),
        );
        let label = text!("Média do mesmo dia", "Mean of the same day");
        let mean = measured(&format!("{id}.day"), label, "Q_d", units::FLOW, flow(|day| day.mean));
        let step = step(id, title, symbol, units::NUMBER).source(sources::PRACTICE).eval("Q_h/Q_d", &[&hour, &mean]);
        let Ok(day) = day else { return step };
        step.noted(text!(
            "Em {0}, entre os dias secos inteiros.",
            "On {0}, among the whole dry days.",
            Moment::Date(day.clock_ms)
        ))
    }

    pub fn k2(&self) -> Step {
        self.hour_ratio("k2", text!("K2 medido", "Measured K2"), "K_2", self.day(|day| day.peak), |day| day.peak)
    }

    pub fn k3(&self) -> Step {
        self.hour_ratio("k3", text!("K3 medido", "Measured K3"), "K_3", self.day(|day| -day.least), |day| day.least)
    }

    /// The peak dry day over the mean, which is K1 only over a year.
    pub fn peak_day(&self) -> Step {
        let several = self.study.dry().and_then(|dry| match dry.days.len() {
            0 | 1 => Err(self
                .study
                .lacking(text!("São precisos dois dias secos inteiros.", "Two whole dry days are needed."))),
            _ => self.day(|day| day.mean),
        });
        let label = text!("Média do dia seco de maior volume", "Mean of the dry day of most volume");
        let day = measured("peak_day.day", label, "Q_d", units::FLOW, self.flow_l_s(several.map(|day| day.mean)));
        let (title, symbol, note) = if self.study.record.logged_days() >= YEAR_DAYS {
            (text!("K1 medido", "Measured K1"), "K_1", text!("O registro cobre um ano.", "The log covers a year."))
        } else {
            let note = text!(
                "Não é o K1: este só se mede com um ano de registro, e costuma ser maior.",
                "This is not K1, which takes a year of log to measure and is usually higher."
            );
            (text!("Dia de pico / média (não é K1)", "Peak day / mean (not K1)"), "r_d", note)
        };
        let builder = step("peak_day", title, symbol, units::NUMBER).source(sources::PRACTICE);
        builder.eval("Q_d/Q_m", &[&day, &self.mean_inflow()]).noted(note)
    }

    pub fn night_flow(&self) -> Step {
        let none = || self.study.lacking(text!("O registro não tem uma madrugada seca.", "The log has no dry night."));
        let night = self.flow_l_s(self.study.dry().and_then(|dry| dry.night.ok_or_else(none)));
        let method = text!(
            "A menor hora do dia seco típico entre 0 h e 6 h. Nela ainda há algum esgoto, de modo que a infiltração não passa disso.",
            "The lowest hour of the typical dry day from midnight to 6 h. Some sewage still flows then, so infiltration is no more than this."
        );
        let title = match self.station.fluid {
            crate::station::Fluid::Sewage => {
                text!("Vazão noturna (teto da infiltração)", "Night flow (bound on infiltration)")
            }
            crate::station::Fluid::Water => text!("Vazão noturna", "Night flow"),
        };
        self.as_mean(step("night", title, "Q_n", units::FLOW).source(sources::PRACTICE).described(
            method,
            &[&self.volume],
            night,
        ))
    }

    /// `V_d`, in dry weather.
    pub fn day_volume(&self) -> Step {
        let builder =
            step("day_volume", text!("Volume por dia", "Volume a day"), "V_d", units::CUBIC_METRE.decimals(0));
        let whole = self.study.dry().and_then(|dry| {
            let reason =
                text!("O registro não cobre as 24 horas do dia.", "The log does not cover all 24 hours of the day.");
            if dry.round_the_clock { Ok(()) } else { Err(self.study.lacking(reason)) }
        });
        let mut mean = self.mean_inflow().result;
        mean.value = whole.and(mean.value);
        self.as_mean(builder.source(BALANCE).calc("86.4*Q_m", [&mean], |[mean]| mean * DAY_S / 1000.0))
    }

    pub fn month_volume(&self) -> Step {
        let title = text!("Volume em 30 dias", "Volume in 30 days");
        let builder = step("month_volume", title, "V_m", units::CUBIC_METRE.decimals(0)).source(BALANCE);
        self.as_mean(builder.eval("30*V_d", &[&self.day_volume()]))
    }

    /// The minutes for which the mean inflow stays in the well, with the floats at other heights.
    pub fn detention_at(&self, stop_m: f64, height_m: f64) -> Known {
        Ok(self.well.volume_m3(0.0, stop_m + height_m / 2.0)? * 1000.0 / self.mean_inflow().get()? / 60.0)
    }

    pub fn detention(&self) -> Step {
        let (stop, height) = (self.well.stop(), self.well.useful_height());
        let volume = stop.get().and_then(|stop| self.well.volume_m3(0.0, stop + height.get()? / 2.0));
        let label = Phrase::new(
            "Volume efetivo, do fundo ao nível médio",
            "Effective volume, from the floor to the mean level",
        );
        let volume = measured("effective_volume", label, "V_e", units::CUBIC_METRE, volume);
        let builder =
            step("detention", text!("Tempo de detenção", "Detention time"), "t_d", units::MINUTE).source(PAPER);
        builder.eval("1000*V_e/(60*Q_m)", &[&volume, &self.mean_inflow()])
    }

    pub fn detention_limit(&self) -> Var {
        self.station.design.limits.read(Limit::MaxDetention, "t_max")
    }

    /// `Q_f`: what the weakest duty pumps gave at the end of the log.
    pub fn capacity(&self) -> Step {
        let duty = self.station.plant.pumps.duty().get();
        let found = duty.and_then(|duty| self.study.capacity(duty as u32).ok_or_else(|| self.too_few_draws()));
        let method = match found {
            Ok((_, count)) if count > 1 => text!(
                "A menor vazão medida de {0} bombas juntas.",
                "The least measured flow of {0} pumps together.",
                count
            ),
            _ => text!(
                "A vazão da bomba mais fraca, sozinha, no fim do registro.",
                "The flow of the weakest pump, alone, at the end of the log."
            ),
        };
        let builder = step("capacity", text!("Capacidade firme", "Firm capacity"), "Q_f", units::FLOW.decimals(1));
        let flow = found.map(|found| found.0);
        let half_width = self.flow_l_s(flow.clone().map(|flow| flow.uncertainty(self.survey_share())));
        let builder = builder.source(sources::PRACTICE);
        builder
            .described(method, &[&self.volume], self.flow_l_s(flow.map(|flow| flow.rate)))
            .uncertain(half_width.unwrap_or(f64::NAN))
    }

    pub fn spare_capacity(&self) -> Step {
        let builder = step("spare", text!("Folga de capacidade", "Spare capacity"), "f", units::FRACTION.decimals(0));
        builder.source(sources::PRACTICE).eval("1 - Q_max/Q_f", &[&self.peak_inflow(), &self.capacity()])
    }

    /// The time to overflow in a power cut that begins with the level at the start float: at the peak
    /// inflow, and at the mean.
    pub fn times_to_overflow(&self) -> [Step; 2] {
        let overflow = self.well.overflow();
        let volume = overflow.get().and_then(|top| {
            let start = self.well.start().get()?;
            let message = text!(
                "Extravasor: deve ficar acima da boia de partida.",
                "Overflow: it must be above the start float."
            );
            if top > start { self.well.volume_m3(start, top) } else { Err(Problem::invalid(&overflow.id, message)) }
        });
        let label = text!("Volume da boia de partida ao extravasor", "Volume from the start float to the overflow");
        let (volume, buffer) = (measured("freeboard", label, "V_x", units::CUBIC_METRE, volume), self.well.buffer());
        let time = |id: &str, title: Text, inflow: Step| {
            let builder = step(id, title, "t_x", units::MINUTE.decimals(0)).source(BALANCE);
            builder.eval("1000*(V_x + V_p)/(60*Q)", &[&volume, &buffer, &inflow.named("Q")])
        };
        [
            time(
                "overflow_peak",
                text!("Tempo até extravasar, no pico", "Time to overflow, at the peak"),
                self.peak_inflow(),
            ),
            time(
                "overflow_mean",
                text!("Tempo até extravasar, na média", "Time to overflow, at the mean"),
                self.mean_inflow(),
            ),
        ]
    }
}
