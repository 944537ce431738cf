//! The station's pumps, and a pump model as the project's library keeps it.

use super::level;
use crate::hydraulics::{CurveFault, CurvePoint, PumpCurve};
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, NumberField, Problem, Var, sources};
use serde::{Deserialize, Serialize};

/// More points of a curve than this are refused.
pub const MAX_POINTS: usize = 200;

pub const DUTY: NumberField = NumberField::new(Phrase::new("Bombas em operação", "Duty pumps"), units::COUNT, 1.0, 4.0)
    .whole()
    .default(1.0, sources::PRACTICE)
    .help(
        "Bombas iguais que funcionam juntas na vazão máxima: de 1 a 4.",
        "Equal pumps that run together at the peak flow: 1 to 4.",
    );
pub const STANDBY: NumberField =
    NumberField::new(Phrase::new("Bombas de reserva", "Standby pumps"), units::COUNT, 0.0, 4.0)
        .whole()
        .default(1.0, sources::PRACTICE)
        .help("Instaladas além das de operação. O usual é uma.", "Installed beyond the duty pumps. One is usual.");
pub const EFFICIENCY: NumberField = NumberField::new(Phrase::new("Rendimento da bomba", "Pump efficiency"), units::FRACTION, 0.05, 1.0).help(
    "Estimativa, usada enquanto a curva não traz rendimentos. Submersíveis pequenas: 35 a 55%; bombas grandes: 70 a 85%.",
    "An estimate, used while the curve gives no efficiencies. Small submersibles: 35 to 55%; large pumps: 70 to 85%.",
);
pub const MOTOR_EFFICIENCY: NumberField =
    NumberField::new(Phrase::new("Rendimento do motor", "Motor efficiency"), units::FRACTION, 0.3, 1.0)
        .default(0.88, sources::PRACTICE)
        .help(
            "Da placa do motor: cerca de 80% em 3 kW e 93% em 50 kW.",
            "From the nameplate: about 80% at 3 kW and 93% at 50 kW.",
        );
pub const SPEED_RATIO: NumberField =
    NumberField::new(Phrase::new("Rotação de trabalho", "Running speed"), units::FRACTION, 0.2, 1.5)
        .default(1.0, sources::ASSUMED)
        .help(
            "Em relação à rotação da curva. Com inversor, em geral de 70 a 100%.",
            "As a share of the curve's speed. With a drive, usually 70 to 100%.",
        );
pub const TRIM_RATIO: NumberField =
    NumberField::new(Phrase::new("Diâmetro do rotor", "Impeller diameter"), units::FRACTION, 0.7, 1.0)
        .default(1.0, sources::ASSUMED)
        .help(
            "Em relação ao rotor da curva. Confiável até 85%; muitos rotores de esgoto não admitem corte.",
            "As a share of the curve's impeller. Reliable down to 85%; many sewage impellers cannot be trimmed.",
        );
pub const AXIS_LEVEL: NumberField = level("Cota do eixo da bomba", "Level of the pump's axis").help(
    "Em poço seco. Abaixo do NA mínimo, a bomba trabalha afogada.",
    "In a dry well. Below the low water level, the suction is flooded.",
);
pub const POINT_FLOW: NumberField = NumberField::new(Phrase::new("Vazão", "Flow"), units::FLOW, 0.0, 100_000.0)
    .help("De uma só bomba, da curva do fabricante.", "Of one pump, from the maker's curve.")
    .usually(0.0, 300.0);
pub const POINT_HEAD: NumberField = NumberField::new(Phrase::new("Altura", "Head"), units::HEAD, 0.0, 2000.0)
    .help("Altura manométrica nessa vazão.", "The total head at that flow.")
    .usually(5.0, 100.0);
pub const POINT_EFFICIENCY: NumberField =
    NumberField::new(Phrase::new("Rendimento", "Efficiency"), units::FRACTION, 0.0, 1.0)
        .help("Da bomba, sem o motor. Opcional.", "Of the pump, without the motor. Optional.")
        .usually(0.4, 0.85);
pub const POINT_NPSH: NumberField = NumberField::new(Phrase::same("NPSHr"), units::METRE, 0.0, 100.0).help(
    "NPSH requerido nessa vazão; em geral de 1 a 8 m. Opcional.",
    "The NPSH required at that flow; usually 1 to 8 m. Optional.",
);
pub const SPEED: NumberField =
    NumberField::new(Phrase::new("Rotação da curva", "Speed of the curve"), units::RPM, 100.0, 10_000.0).help(
        "Da folha de dados. Em 60 Hz: cerca de 3.500, 1.750 ou 1.160 rpm.",
        "From the data sheet. At 60 Hz: about 3,500, 1,750 or 1,160 rpm.",
    );
pub const INERTIA: NumberField =
    NumberField::new(Phrase::new("Momento de inércia", "Moment of inertia"), Unit::new("kg·m²", 4), 0.0, 10_000.0)
        .help(
            "De um conjunto: motor, rotor e volante. É GD²/4. Vazio: estimado pela potência e pela rotação.",
            "Of one set: motor, impeller and flywheel. It is GD²/4. Empty: estimated from power and speed.",
        );
pub const MAX_STARTS: NumberField = NumberField::new(
    Phrase::new("Partidas admitidas pelo motor", "Starts that the motor allows"),
    units::PER_HOUR,
    1.0,
    60.0,
)
.help(
    "Da folha de dados; submersíveis admitem de 10 a 15 por hora.",
    "From the data sheet; submersibles allow 10 to 15 an hour.",
);
pub const PASSAGE: NumberField =
    NumberField::new(Phrase::new("Passagem de sólidos", "Solids passage"), units::MILLIMETRE, 1.0, 500.0)
        .help("Da folha de dados; em esgoto, de 50 a 100 mm.", "From the data sheet; 50 to 100 mm for sewage.");
pub const INLET: NumberField = NumberField::new(
    Phrase::new("Diâmetro da boca de sucção", "Diameter of the inlet bell"),
    units::MILLIMETRE,
    20.0,
    5000.0,
)
.help(
    "Diâmetro externo do sino de entrada. Vazio: o diâmetro do primeiro trecho de tubo.",
    "The outside of the inlet bell. Empty: the bore of the first reach of pipe.",
)
.usually(100.0, 600.0);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Installation {
    #[default]
    Submersible,
    DryWell,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CurveOrigin {
    #[default]
    Maker,
    /// Handed over by the pump test, as points of its fitted curve.
    Tested,
    /// Made up for an example: no maker's pump.
    Illustrative,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PumpPoint {
    pub flow_l_s: Option<f64>,
    pub head_m: Option<f64>,
    pub efficiency: Option<f64>,
    pub npsh_m: Option<f64>,
}

/// A pump's data sheet. A station holds its own copy, so the library cannot alter a finished design.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PumpModel {
    pub name: String,
    pub origin: CurveOrigin,
    pub points: Vec<PumpPoint>,
    pub speed_rpm: Option<f64>,
    pub inertia_kg_m2: Option<f64>,
    pub max_starts_per_hour: Option<f64>,
    pub passage_mm: Option<f64>,
    pub inlet_mm: Option<f64>,
}

/// Equal pumps in parallel.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pumps {
    pub duty: Option<f64>,
    pub standby: Option<f64>,
    pub installation: Installation,
    pub axis_level_m: Option<f64>,
    /// Stands where the curve gives none.
    pub efficiency: Option<f64>,
    pub motor_efficiency: Option<f64>,
    pub speed_ratio: Option<f64>,
    pub trim_ratio: Option<f64>,
    pub model: PumpModel,
}

impl PumpModel {
    /// Its name among other pumps, which says if it is made up.
    pub fn label(&self) -> Text {
        match self.origin {
            CurveOrigin::Illustrative => text!("{0} (curva ilustrativa)", "{0} (illustrative curve)", &self.name),
            _ => Text::of(&self.name),
        }
    }

    /// Its curve as given; `None` while it has no points. `path` is where the model is stored.
    pub fn curve(&self, path: &str) -> Known<Option<PumpCurve>> {
        self.curve_by(PumpCurve::new, path)
    }

    /// Like [`Self::curve`], with `make` to judge the points.
    pub fn curve_by(
        &self,
        make: fn(&[CurvePoint]) -> Result<PumpCurve, CurveFault>,
        path: &str,
    ) -> Known<Option<PumpCurve>> {
        if self.points.len() > MAX_POINTS {
            let message =
                text!("Curva da bomba: use no máximo {0} pontos.", "Pump curve: use at most {0} points.", MAX_POINTS);
            return Err(Problem::new("too-large", message).at(format!("{path}.points")));
        }
        let fault = |row: usize, key: &str, message| {
            let message = text!("Curva da bomba, linha {0}: {1}", "Pump curve, row {0}: {1}", row + 1, message);
            Problem::invalid(format!("{path}.points[{row}].{key}"), message)
        };
        let (mut rows, mut points) = (Vec::new(), Vec::new());
        for (row, point) in self.points.iter().enumerate().filter(|(_, point)| **point != PumpPoint::default()) {
            let read = |field: &NumberField, key, value| {
                field.value("", value).map_err(|why| fault(row, key, why.message().clone()))
            };
            let optional = |field, key, value: Option<f64>| value.map(|_| read(field, key, value)).transpose();
            rows.push(row);
            points.push(CurvePoint {
                flow_m3_s: read(&POINT_FLOW, "flow_l_s", point.flow_l_s)? / 1000.0,
                head_m: read(&POINT_HEAD, "head_m", point.head_m)?,
                efficiency: optional(&POINT_EFFICIENCY, "efficiency", point.efficiency)?,
                npsh_m: optional(&POINT_NPSH, "npsh_m", point.npsh_m)?,
            });
        }
        if points.is_empty() {
            return Ok(None);
        }
        if let Some((at, efficiency)) = absurd_efficiency(&points) {
            let message = text!(
                "nenhuma bomba tem {0} de rendimento nessa vazão. Você quis dizer {1}?",
                "no pump is {0} efficient at that flow. Did you mean {1}?",
                units::FRACTION.decimals(2).of(efficiency),
                units::FRACTION.of(efficiency * 100.0)
            );
            let range = text!("{0}: {1}", "{0}: {1}", EFFICIENCY.label, EFFICIENCY.fix(None));
            return Err(fault(rows[at], "efficiency", if efficiency < 0.01 { message } else { range }));
        }
        make(&points).map(Some).map_err(|why| match why {
            CurveFault::Empty => fault(rows[0], "flow_l_s", text!(
                "informe ao menos um ponto com vazão e altura maiores que zero.",
                "give at least one point with flow and head above zero."
            )),
            CurveFault::RepeatedFlow(at) => fault(rows[at], "flow_l_s", text!(
                "essa vazão já está em outra linha. Apague uma das duas.",
                "that flow is in another row too. Delete one of them."
            )),
            CurveFault::Rises(at) => fault(rows[at], "head_m", text!(
                "a altura sobe com a vazão, e assim não há um ponto de operação único. Confira se as colunas não estão trocadas; se a curva é instável, apague os pontos à esquerda da altura máxima.",
                "the head rises with the flow, so there is no single operating point. Check that the columns are not swapped; if the curve has a hump, delete the points to the left of its top."
            )),
            CurveFault::Flat => fault(rows[rows.len() - 1], "head_m", text!(
                "a altura é a mesma em todos os pontos. Acrescente um ponto de vazão maior e altura menor.",
                "the head is the same at every point. Add a point with more flow and less head."
            )),
        })
    }
}

/// A point's place and efficiency, where that is next to nothing though the point is away from both
/// ends of the curve: a fraction typed as a percentage.
fn absurd_efficiency(points: &[CurvePoint]) -> Option<(usize, f64)> {
    /// Within this share of the greatest flow or head, efficiency does fall to nothing.
    const END: f64 = 0.2;
    let most = |of: fn(&CurvePoint) -> f64| points.iter().map(of).fold(0.0, f64::max);
    let (flow_m3_s, head_m) = (most(|point| point.flow_m3_s), most(|point| point.head_m));
    let within =
        points.iter().enumerate().filter(|(_, point)| point.flow_m3_s > END * flow_m3_s && point.head_m > END * head_m);
    let mut given = within.filter_map(|(at, point)| Some((at, point.efficiency?)));
    given.find(|(_, efficiency)| *efficiency > 0.0 && *efficiency < EFFICIENCY.min)
}

impl Pumps {
    /// `n`.
    pub fn duty(&self) -> Var {
        DUTY.read("n", "plant.pumps.duty", self.duty)
    }

    pub fn standby(&self) -> Var {
        STANDBY.read("n_r", "plant.pumps.standby", self.standby)
    }

    /// `η`, as estimated by the user.
    pub fn efficiency(&self) -> Var {
        EFFICIENCY.read("η", "plant.pumps.efficiency", self.efficiency)
    }

    /// `η_m`.
    pub fn motor_efficiency(&self) -> Var {
        MOTOR_EFFICIENCY.read("η_m", "plant.pumps.motor_efficiency", self.motor_efficiency)
    }

    pub fn speed_ratio(&self) -> Var {
        SPEED_RATIO.read("r", "plant.pumps.speed_ratio", self.speed_ratio)
    }

    pub fn trim_ratio(&self) -> Var {
        TRIM_RATIO.read("d", "plant.pumps.trim_ratio", self.trim_ratio)
    }

    /// One pump's curve at its running speed and trim; `None` while no pump is chosen.
    pub fn curve(&self) -> Known<Option<PumpCurve>> {
        let (speed, trim) = (self.speed_ratio().get(), self.trim_ratio().get());
        self.model.curve("plant.pumps.model")?.map(|curve| Ok(curve.scaled(speed?, trim?))).transpose()
    }
}
