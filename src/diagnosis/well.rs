//! The surveyed well: the volume between any two heights, and how well it is known.

use super::fields::{self, TABLE_HEIGHT, TABLE_VOLUME};
use super::record::Record;
use crate::station::Station;
use crate::station::diagnosis::{LevelVolume, Survey};
use crate::station::plant::Shape;
use crate::station::plant::well::Placed;
use crate::text;
use crate::text::{Phrase, units};
use crate::working::{Known, NumberField, Problem, Step, Var, Warning, sources};

const TABLE: &str = "diagnosis.survey.table";
/// A typed useful height that differs from the logged one by more than this share is worth a warning.
const SWING_TOLERANCE: f64 = 0.05;

/// Heights are above the floor.
pub struct Surveyed<'a> {
    pub well: Placed,
    pub survey: &'a Survey,
    /// The useful height as a level log shows it. It stands while none is typed.
    pub swing_m: Option<f64>,
}

impl<'a> Surveyed<'a> {
    /// The well of `station` as it was during its log.
    pub fn of(station: &'a Station, record: Option<&Record>) -> Self {
        Self::new(station.logged_well(), &station.diagnosis.survey, record)
    }

    pub fn new(well: Placed, survey: &'a Survey, record: Option<&Record>) -> Self {
        Self { well, survey, swing_m: record.and_then(|record| record.swing_m).filter(|swing| *swing > 0.0) }
    }

    fn read(field: &NumberField, symbol: &str, key: &str, value: Option<f64>) -> Var {
        field.read(symbol, &format!("diagnosis.survey.{key}"), value)
    }

    pub fn stop(&self) -> Var {
        Self::read(&fields::STOP, "z_d", "stop_m", self.survey.stop_m)
    }

    pub fn pump_top(&self) -> Var {
        Self::read(&fields::PUMP_TOP, "z_b", "pump_top_m", self.survey.pump_top_m)
    }

    pub fn inlet(&self) -> Var {
        Self::read(&fields::INLET, "z_c", "inlet_m", self.survey.inlet_m)
    }

    pub fn overflow(&self) -> Var {
        Self::read(&fields::OVERFLOW, "z_x", "overflow_m", self.survey.overflow_m)
    }

    pub fn buffer(&self) -> Var {
        Self::read(&fields::BUFFER, "V_p", "buffer_m3", self.survey.buffer_m3)
    }

    fn obstruction(&self) -> Var {
        Self::read(&fields::OBSTRUCTION, "V_o", "obstruction_m3", self.survey.obstruction_m3)
    }

    /// `h_u`.
    pub fn useful_height(&self) -> Var {
        match self.swing_m.filter(|_| self.well.sizes.useful_height_m.is_none()) {
            Some(swing) => {
                let label = Phrase::new("Altura útil, pelo nível registrado", "Useful height, from the logged level");
                Var::new("diagnosis.swing", label, "h_u", units::METRE.decimals(3), Ok(swing))
            }
            None => self.well.useful_height(),
        }
    }

    /// `z_l`, the height of the start float.
    pub fn start(&self) -> Step {
        Step::new("diagnosis.start", Phrase::new("Boia de partida", "Start float"), "z_l", units::METRE)
            .source(sources::HYDRAULICS)
            .eval("z_d + h_u", &[&self.stop(), &self.useful_height()])
    }

    /// `V_u`.
    pub fn useful_volume(&self) -> Step {
        let title = Phrase::new("Volume útil", "Useful volume");
        let step = Step::new("diagnosis.useful_volume", title, "V_u", units::CUBIC_METRE.decimals(3));
        let (step, height) = (step.source(sources::HYDRAULICS), self.useful_height());
        if self.survey.by_table {
            let volume = self.stop().get().and_then(|stop| self.volume_m3(stop, stop + height.get()?));
            let method = text!(
                "Interpolado na tabela de altura e volume, entre as duas boias.",
                "Interpolated in the table of height and volume, between the two floats."
            );
            return step.described(method, &[&self.stop(), &height], volume);
        }
        let mut step = step.eval("A*h_u - V_o", &[&self.well.area(), &height, &self.obstruction()]);
        if step.get().is_ok_and(|volume| volume <= 0.0) {
            let message = text!(
                "Volume ocupado: deve ser menor que o volume do poço entre as boias.",
                "Volume taken up: it must be less than the well's volume between the floats."
            );
            step.result.value = Err(Problem::invalid(self.obstruction().id, message));
        }
        step
    }

    /// The free volume between two heights. What stands between the floats is taken to go on above and below them.
    pub fn volume_m3(&self, from_m: f64, to_m: f64) -> Known {
        if !self.survey.by_table {
            return Ok(self.useful_volume().get()? / self.useful_height().get()? * (to_m - from_m));
        }
        let rows = self.table()?;
        let at = |height: f64| {
            let pair = rows.windows(2).find(|pair| (pair[0].0 - 1e-9..=pair[1].0 + 1e-9).contains(&height));
            let pair = pair.ok_or_else(|| {
                let message = text!(
                    "Tabela de altura e volume: acrescente linhas até cobrir a altura de {0}.",
                    "Table of height and volume: add rows until it covers the height of {0}.",
                    units::METRE.of(height)
                );
                Problem::invalid(TABLE, message)
            })?;
            Ok(crate::numerics::between(pair[0], pair[1], height))
        };
        Ok(at(to_m)? - at(from_m)?)
    }

    /// The table's rows, from the floor up.
    fn table(&self) -> Known<Vec<(f64, f64)>> {
        let mut rows = vec![(0.0, 0.0)];
        for (index, row) in self.survey.table.iter().enumerate().filter(|(_, row)| **row != LevelVolume::default()) {
            let height = TABLE_HEIGHT.value(&format!("{TABLE}[{index}].height_m"), row.height_m)?;
            let volume = TABLE_VOLUME.value(&format!("{TABLE}[{index}].volume_m3"), row.volume_m3)?;
            let (below, held) = rows[rows.len() - 1];
            if rows.len() == 1 && height == 0.0 {
                rows[0].1 = volume;
            } else if height > below && volume > held {
                rows.push((height, volume));
            } else {
                let message = text!(
                    "Tabela de altura e volume, linha {0}: a altura e o volume devem ser maiores que os da linha anterior.",
                    "Table of height and volume, row {0}: the height and the volume must be greater than in the row before.",
                    index + 1
                );
                let key = if height > below { "volume_m3" } else { "height_m" };
                return Err(Problem::invalid(format!("{TABLE}[{index}].{key}"), message));
            }
        }
        Ok(rows)
    }

    /// `u_V`, the share of the useful volume, and so of every flow, that the survey leaves uncertain at 95%.
    pub fn uncertainty(&self) -> Step {
        let title = Phrase::new("Incerteza do volume útil", "Uncertainty of the useful volume");
        let step = Step::new("diagnosis.volume_uncertainty", title, "u_V", units::FRACTION).source(sources::HYDRAULICS);
        let size = Self::read(&fields::SIZE_ERROR, "e_p", "size_error_m", self.survey.size_error_m);
        let rise = Self::read(&fields::HEIGHT_ERROR, "e_h", "height_error_m", self.survey.height_error_m);
        let share = Self::read(&fields::TABLE_ERROR, "e_A", "table_error", self.survey.table_error);
        let (well, height) = (&self.well, self.useful_height());
        match well.sizes.shape {
            Shape::Round if !self.survey.by_table => {
                step.eval("sqrt((2*e_p/D_p)^2 + (e_h/h_u)^2)", &[&size, &well.diameter(), &rise, &height])
            }
            Shape::Rectangular if !self.survey.by_table => step.eval(
                "sqrt((e_p/L_p)^2 + (e_p/B_p)^2 + (e_h/h_u)^2)",
                &[&size, &well.length(), &well.width(), &rise, &height],
            ),
            _ => step.eval("sqrt(e_A^2 + (e_h/h_u)^2)", &[&share, &rise, &height]),
        }
    }

    /// Heights that contradict each other.
    pub fn misfits(&self) -> Vec<Warning> {
        let above = |high: &Var, low: &Var| high.get().and_then(|high| Ok(high > low.get()? + 1e-9)).unwrap_or(false);
        let dry = above(&self.pump_top(), &self.stop()).then(|| {
            let message = text!(
                "A boia de parada está abaixo do topo das bombas: o motor fica descoberto a cada ciclo.",
                "The stop float is below the top of the pumps: the motor is uncovered at every cycle."
            );
            Warning::new("pumps-uncovered", message).at(self.stop().id)
        });
        let drowned = above(&self.start(), &self.inlet()).then(|| {
            let message = text!(
                "A boia de partida está acima da chegada do coletor. O coletor também enche, e as vazões reais são maiores que as calculadas.",
                "The start float is above the inlet. The sewer fills too, so the real flows are greater than those computed."
            );
            Warning::new("inlet-drowned", message).at(self.inlet().id)
        });
        dry.into_iter().chain(drowned).collect()
    }

    /// Where the logged level contradicts the typed useful height.
    pub fn swing_warning(&self) -> Option<Warning> {
        let (swing, typed) = (self.swing_m?, self.well.useful_height().get().ok()?);
        let message = text!(
            "O nível registrado varia {0} a cada ciclo, e a altura útil informada é {1}. As vazões usam a informada; apague-a para usar a registrada.",
            "The logged level swings {0} each cycle, and the useful height given is {1}. The flows use the given one; clear it to use the logged one.",
            units::METRE.of(swing),
            units::METRE.of(typed)
        );
        let differs = (swing / typed - 1.0).abs() > SWING_TOLERANCE;
        differs.then(|| Warning::new("height-differs", message).at(self.well.useful_height().id))
    }
}
