//! What to beware of in an analysis.

use super::flows::FEW_DRAWS;
use super::{Analysis, Kind};
use crate::diagnosis::record::{HOUR_S, Record};
use crate::text;
use crate::working::Warning;

impl Analysis {
    pub fn warnings(&self, record: &Record) -> Vec<Warning> {
        let mut warnings: Vec<Warning> =
            self.obstacle.iter().map(|obstacle| Warning::new(obstacle.code(), obstacle.message().clone())).collect();
        if record.lone_starts > 0 {
            let message = text!(
                "Partidas sem parada registrada: {0}. Contam como partidas, e não somam horas de funcionamento.",
                "Starts with no logged stop: {0}. They count as starts, and add no running hours.",
                record.lone_starts
            );
            warnings.push(Warning::new("start-without-stop", message));
        }
        if self.obstacle.is_some() {
            return warnings;
        }
        for (pump, runs) in self.pumps.iter().zip(&record.pumps).filter(|(pump, _)| pump.flow.is_none()) {
            warnings.push(if pump.run_s == 0.0 {
                Warning::new("idle-pump", text!("{0} não funcionou no período.", "{0} never ran.", &runs.name))
            } else {
                let message = text!(
                    "{0} esvaziou o poço sozinha poucas vezes, e sua vazão não foi medida.",
                    "{0} emptied the well alone too few times for its flow to be measured.",
                    &runs.name
                );
                Warning::new("few-cycles", message)
            });
        }
        for (_, runs) in
            self.pumps.iter().zip(&record.pumps).filter(|(pump, _)| pump.flow.is_some_and(|flow| flow.in_step()))
        {
            let message = text!(
                "{0} talvez nunca funcione entre dois pulsos da elevatória de montante. Sua vazão e a afluência podem estar muito abaixo das reais: registre um dia com a de montante em outra regulagem, ou meça a vazão.",
                "{0} may never run between two pulses of the station upstream. Its flow and the inflow may be far too low: log a day with that station set differently, or meter the flow.",
                &runs.name
            );
            warnings.push(Warning::new("in-step", message));
        }
        let pulsed = self.standing().any(|event| event.kind() == Kind::PulsedInflow);
        if pulsed && !self.in_step() {
            let message = text!(
                "A afluência chega em pulsos. Se os ciclos de uma bomba coincidirem com eles, sua vazão sai menor que a real, além da incerteza indicada, e o registro nem sempre o revela. Confirme-a com a estação de montante parada.",
                "The inflow comes in pulses. If a pump's cycles coincide with them, its flow reads low, by more than the stated uncertainty, and the log does not always show it. Confirm it with the station upstream stopped."
            );
            warnings.push(Warning::new("pulsed", message));
        }
        for (pump, runs) in self.pumps.iter().zip(&record.pumps) {
            warnings.extend(pump.flow.filter(|flow| flow.draws < FEW_DRAWS).map(|flow| {
                let message = text!(
                    "A vazão de {0} vem de apenas {1} esvaziamentos. Confirme-a com um registro mais longo.",
                    "The flow of {0} rests on only {1} draw-downs. Confirm it with a longer log.",
                    &runs.name,
                    flow.draws
                );
                Warning::new("few-draws", message)
            }));
        }
        let long_fills = self.cycles.iter().filter(|cycle| cycle.whole_fill && cycle.fill.seconds() > 2.0 * HOUR_S);
        if long_fills.map(|cycle| cycle.fill.seconds()).sum::<f64>() > 0.1 * record.span.seconds() {
            let message = text!(
                "Muitos enchimentos duram mais de duas horas: o hidrograma horário sai suavizado, com picos menores que os reais.",
                "Many fills last over two hours: the hourly hydrograph is smoothed, with peaks lower than the real ones."
            );
            warnings.push(Warning::new("long-fills", message));
        }
        warnings
    }
}
