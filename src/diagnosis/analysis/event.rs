//! What happened in a record, and the evidence for it.

use crate::diagnosis::record::{HOUR_S, Record, Span};
use crate::station::event_kind::Kind;
use crate::text;
use crate::text::units::{COUNT, CUBIC_METRE, FLOW, FRACTION, HOUR, MINUTE, NUMBER, SECOND};
use crate::text::{Phrase, Quantity, Text};

/// A long run of many hours, for which a stuck float is only one of the causes.
pub const NEVER_STOPS: Phrase = Phrase::new("Bomba que não para", "Pump that never stops");

/// Flows are in useful volumes a second, and volumes in useful volumes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    Rain { extra: f64, peak: f64, usual: f64 },
    Outage { rest_s: f64, expected_s: f64, run_s: f64, pumps: u32 },
    Gap,
    FlowLoss { sound: f64, now: f64 },
    Backflow { leak: f64, inflow_rise: f64 },
    LongRun { expected_s: f64, inflow: f64 },
    PulsedInflow { roughness: f64 },
    PulsesInStep { swing: f64 },
    Chatter { blinks: usize, blink_s: f64 },
    LostAlternation { runs: usize },
    // No cycles are missed in a record in which nothing ever runs.
    NoPumping { rest_s: f64, missed: Option<f64> },
    NeverStops { run_s: f64 },
    IdlePump { cycles: usize },
    Marked(Kind),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Event {
    pub span: Span,
    pub pump: Option<usize>,
    pub evidence: Evidence,
    /// The user says that it did not happen: it is listed, and changes no figure.
    pub dismissed: bool,
}

impl Event {
    pub fn new(span: Span, pump: Option<usize>, evidence: Evidence) -> Self {
        Self { span, pump, evidence, dismissed: false }
    }

    pub fn kind(&self) -> Kind {
        match self.evidence {
            Evidence::Rain { .. } => Kind::Rain,
            Evidence::Outage { .. } => Kind::Outage,
            Evidence::Gap => Kind::Gap,
            Evidence::FlowLoss { .. } => Kind::FlowLoss,
            Evidence::Backflow { .. } => Kind::Backflow,
            Evidence::LongRun { .. } | Evidence::NeverStops { .. } => Kind::LongRun,
            Evidence::NoPumping { .. } => Kind::NoPumping,
            Evidence::IdlePump { .. } => Kind::IdlePump,
            Evidence::PulsedInflow { .. } | Evidence::PulsesInStep { .. } => Kind::PulsedInflow,
            Evidence::Chatter { .. } => Kind::Chatter,
            Evidence::LostAlternation { .. } => Kind::LostAlternation,
            Evidence::Marked(kind) => kind,
        }
    }

    pub fn never_stops(&self) -> bool {
        matches!(self.evidence, Evidence::NeverStops { .. })
    }

    /// The gravest faults: nothing pumps, the pumping never stops, or a pump never runs.
    pub fn is_stoppage(&self) -> bool {
        self.never_stops() || matches!(self.kind(), Kind::NoPumping | Kind::IdlePump)
    }

    pub fn label(&self) -> Phrase {
        if self.never_stops() { NEVER_STOPS } else { self.kind().label() }
    }

    /// The evidence in plain words. Without the useful volume, flows show as dashes.
    pub fn describe(&self, record: &Record, useful_l: Option<f64>) -> Text {
        let litres = useful_l.unwrap_or(f64::NAN);
        let flow = |rate: f64| FLOW.decimals(1).of(rate * litres);
        let pump = self.pump.and_then(|pump| record.pumps.get(pump)).map_or("", |pump| pump.name.as_str());
        let length = duration(self.span.seconds());
        match self.evidence {
            Evidence::Rain { extra, peak, usual } => text!(
                "A afluência ficou {0} acima da faixa dos dias secos e chegou a {1}, {2} vezes o usual do horário. Volume extra: {3}.",
                "The inflow stayed above the dry days' band for {0} and reached {1}, {2} times the usual for that hour. Extra volume: {3}.",
                length,
                flow(peak),
                NUMBER.decimals(1).of(peak / usual),
                CUBIC_METRE.decimals(0).of(extra * litres / 1000.0)
            ),
            Evidence::Outage { rest_s, expected_s, run_s, pumps } => text!(
                "Nenhuma bomba partiu por {0}, quando o poço vinha enchendo em {1}. Depois foram precisos {2} para esvaziá-lo; bombas em marcha: {3}.",
                "No pump started for {0}, when the well had been filling in {1}. It then took {2} to empty it; pumps running: {3}.",
                duration(rest_s),
                duration(expected_s),
                duration(run_s),
                pumps
            ),
            Evidence::Gap => text!("Não há leituras por {0}.", "There are no readings for {0}.", length),
            Evidence::FlowLoss { sound, now } => text!(
                "{0} caiu de {1} para {2}, {3} a menos, sem mudança na afluência. Procure obstrução, ar ou desgaste.",
                "{0} fell from {1} to {2}, {3} less, with no change in the inflow. Look for a blockage, air or wear.",
                pump,
                flow(sound),
                flow(now),
                FRACTION.decimals(0).of(1.0 - now / sound)
            ),
            Evidence::Backflow { leak, inflow_rise } => {
                let whose = match self.pump {
                    Some(_) => text!("só de {0}", "of {0} alone", pump),
                    None => text!("do bombeamento", "of the pumping"),
                };
                text!(
                    "A afluência aparente ficou {0} maior, e a vazão aparente {1}, {2} maior: é água que volta do recalque. O retorno foi descontado das vazões.",
                    "The apparent inflow was {0} higher, and the apparent flow {1} {2} higher: water is coming back from the main. The leak was taken out of the flows.",
                    flow(inflow_rise),
                    whose,
                    flow(leak)
                )
            }
            Evidence::LongRun { expected_s, inflow } => text!(
                "{0} funcionou por {1}, quando {2} bastariam para a afluência de {3}. A bomba pode ter trabalhado a seco.",
                "{0} ran for {1}, when {2} would do for the inflow of {3}. The pump may have run dry.",
                pump,
                length,
                duration(expected_s),
                flow(inflow)
            ),
            Evidence::PulsedInflow { roughness } => text!(
                "Um em cada quatro enchimentos difere dos vizinhos em mais de {0}, como abaixo de outra elevatória. A vazão das bombas vem dos esvaziamentos entre pulsos.",
                "One fill in four differs from its neighbours by more than {0}, as below another station. The pumps' flow comes from the draw-downs between pulses.",
                FRACTION.decimals(0).of(roughness)
            ),
            Evidence::PulsesInStep { swing } => text!(
                "A vazão aparente das bombas oscila {0} ou mais, dia após dia. É o sinal de pulsos de outra elevatória em compasso com os ciclos desta, ou de um recalque de pressão variável.",
                "The pumps' apparent flow swings by {0} or more, day after day. It is the sign of another station's pulses in step with this one's cycles, or of a main whose pressure varies.",
                FRACTION.decimals(0).of(swing)
            ),
            Evidence::Chatter { blinks, blink_s } => text!(
                "{0} ligou ou desligou {1} vezes por {2} ou menos. Verifique a boia, o contator e seus contatos.",
                "{0} switched on or off {1} times for {2} or less. Check the float, the contactor and their contacts.",
                pump,
                blinks,
                duration(blink_s)
            ),
            Evidence::LostAlternation { runs } => text!(
                "{0} fez {1} ciclos seguidos, e no resto do registro as bombas se revezam. Verifique o relé de revezamento e a outra bomba.",
                "{0} took {1} cycles in a row, while elsewhere in the log the pumps take turns. Check the alternating relay and the other pump.",
                pump,
                runs
            ),
            Evidence::NoPumping { rest_s, missed: Some(missed) } => text!(
                "Nenhuma bomba partiu por {0}, tempo em que a estação costuma fazer uns {1} ciclos. O poço pode ter extravasado, a menos que nada tenha chegado a ele ou que o sinal tenha se perdido.",
                "No pump started for {0}, in which the station usually makes some {1} cycles. The well may have spilled, unless nothing came in or the signal was lost.",
                duration(rest_s),
                COUNT.of(missed)
            ),
            Evidence::NoPumping { rest_s, missed: None } => text!(
                "Nenhuma bomba funcionou em {0} de registro. Se a estação estava operando, confira os canais na leitura do arquivo.",
                "No pump ran in {0} of log. If the station was working, check the channels in the reading of the file.",
                duration(rest_s)
            ),
            Evidence::NeverStops { run_s } => text!(
                "{0} funcionou por {1} sem parar. Ou a boia está presa e a bomba trabalha a seco, ou ela não vence a afluência e o poço pode ter extravasado.",
                "{0} ran for {1} without a stop. Either the float is stuck and the pump runs dry, or it cannot keep up and the well may have spilled.",
                pump,
                duration(run_s)
            ),
            Evidence::IdlePump { cycles } => text!(
                "{0} não funcionou em {1} ciclos seguidos, e a estação pode estar sem reserva. Teste-a; se fica parada de propósito, ou se o canal não é uma bomba, descarte o evento.",
                "{0} did not run in {1} cycles in a row, so the station may have no standby. Try it; if it rests on purpose, or the channel is no pump, dismiss the event.",
                pump,
                cycles
            ),
            Evidence::Marked(_) => text!("Marcado pelo usuário.", "Marked by the user."),
        }
    }
}

/// A length of time in the unit that suits it.
pub fn duration(seconds: f64) -> Quantity {
    match seconds {
        ..90.0 => SECOND.of(seconds),
        ..600.0 => MINUTE.of(seconds / 60.0),
        ..7200.0 => MINUTE.decimals(0).of(seconds / 60.0),
        _ => HOUR.of(seconds / HOUR_S),
    }
}
