//! A reach of pipe: from a catalogue or the user's own, with its fittings and its roughness.

use super::MEASURED_ROUGHNESS;
use crate::hydraulics::catalogue::{MATERIAL_SOURCE, Material, Series, Size};
use crate::hydraulics::fittings::{FITTINGS_SOURCE, FittingKind};
use crate::hydraulics::{Friction, Pipe};
use crate::station::Fluid;
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, NumberField, Problem, Source, Step, Var, sources};
use serde::{Deserialize, Serialize};

const ROUGHNESS_MM: Unit = Unit::new("mm", 3);

pub const LENGTH: NumberField = NumberField::new(Phrase::new("Comprimento", "Length"), units::METRE, 0.01, 200_000.0)
    .help("Comprimento real do trecho, medido ao longo do tubo.", "The true length of the reach, along the pipe.")
    .usually(2.0, 5000.0);
pub const BORE: NumberField =
    NumberField::new(Phrase::new("Diâmetro interno", "Bore"), units::MILLIMETRE, 10.0, 5000.0).help(
        "O diâmetro interno real, não o nominal: um PEAD DE 110 PN 10 tem 96,8 mm.",
        "The real bore, not the nominal size: HDPE OD 110 PN 10 has 96.8 mm.",
    );
pub const WALL: NumberField =
    NumberField::new(Phrase::new("Espessura da parede", "Wall thickness"), units::MILLIMETRE, 0.5, 200.0).help(
        "Do catálogo do fabricante; em geral de 3 a 30 mm. Define a celeridade.",
        "From the maker's catalogue; usually 3 to 30 mm. It sets the wave speed.",
    );
pub const PRESSURE_CLASS: NumberField =
    NumberField::new(Phrase::new("Pressão admissível", "Allowed pressure"), units::HEAD.decimals(1), 5.0, 2000.0).help(
        "A menor entre tubo, juntas e flanges. PN 10 equivale a 102 mca. Em PEAD e PVC, reduza acima de 25 °C.",
        "The least among pipe, joints and flanges. PN 10 is 102 m of water. Lower it for HDPE and PVC above 25 °C.",
    );
pub const MODULUS: NumberField =
    NumberField::new(Phrase::new("Módulo de elasticidade", "Elastic modulus"), Unit::new("GPa", 2), 0.1, 300.0).help(
        "De curto prazo: PEAD 1, PVC 3, ferro dúctil 170, aço 210 GPa.",
        "Short-term: HDPE 1, PVC 3, ductile iron 170, steel 210 GPa.",
    );
pub const WAVE_SPEED: NumberField =
    NumberField::new(Phrase::new("Celeridade conhecida", "Known wave speed"), Unit::new("m/s", 0), 50.0, 1600.0).help(
        "Deixe vazio para calcular pelo módulo. PEAD: 200 a 400 m/s; ferro: 1.000 a 1.300 m/s.",
        "Leave empty to compute it from the modulus. HDPE: 200 to 400 m/s; iron: 1,000 to 1,300 m/s.",
    );
pub const HAZEN_WILLIAMS_C: NumberField =
    NumberField::new(Phrase::new("C de projeto", "Design C"), units::COUNT, 30.0, 170.0).help(
        "Coeficiente de Hazen-Williams do tubo envelhecido, que decide a capacidade. Em geral de 100 a 135.",
        "The Hazen-Williams coefficient of the aged pipe, which decides capacity. Usually 100 to 135.",
    );
pub const NEW_HAZEN_WILLIAMS_C: NumberField =
    NumberField::new(Phrase::new("C do tubo novo", "C when new"), units::COUNT, 30.0, 170.0).help(
        "O tubo novo dá a maior vazão e decide potência, NPSH e partidas. Em geral de 130 a 150.",
        "The new pipe gives the most flow, and decides power, NPSH and starts. Usually 130 to 150.",
    );
pub const ROUGHNESS: NumberField =
    NumberField::new(Phrase::new("Rugosidade de projeto", "Design roughness"), ROUGHNESS_MM, 0.0, 50.0).help(
        "Rugosidade absoluta do tubo envelhecido. Com esgoto, o limo dá de 0,15 a 1,5 mm.",
        "The absolute roughness of the aged pipe. With sewage, slime gives 0.15 to 1.5 mm.",
    );
pub const NEW_ROUGHNESS: NumberField =
    NumberField::new(Phrase::new("Rugosidade do tubo novo", "Roughness when new"), ROUGHNESS_MM, 0.0, 50.0)
        .help("Plásticos 0,01 mm; ferro com argamassa 0,10 mm.", "Plastics 0.01 mm; mortar-lined iron 0.10 mm.");
pub const LOCAL_K: NumberField =
    NumberField::new(Phrase::new("K de outras peças", "K of other fittings"), units::NUMBER, 0.0, 10_000.0)
        .default(0.0, sources::ASSUMED)
        .help(
            "Soma dos coeficientes K das peças que não estão na lista; em geral de 0 a 10.",
            "The sum of K for fittings that are not in the list; usually 0 to 10.",
        );
pub const FITTING_COUNT: NumberField = NumberField::new(Phrase::new("Quantidade", "Count"), units::COUNT, 0.0, 1000.0)
    .whole()
    .default(1.0, sources::ASSUMED)
    .help("Peças iguais no caminho da água, neste trecho.", "Like fittings in the water's path, in this reach.");
pub const FITTING_K: NumberField = NumberField::new(Phrase::same("K"), units::NUMBER, 0.0, 1000.0).help(
    "A perda de cada peça é K·v²/2g. Vazio: o valor da tabela.",
    "Each fitting loses K·v²/2g. Empty: the table's value.",
);

/// Where a reach is, and so what flow it carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// One pump's own, before it.
    Suction,
    /// One pump's own, after it.
    Branch,
    /// Shared by the pumps.
    #[default]
    Main,
}

impl Role {
    pub fn name(self) -> Phrase {
        match self {
            Self::Suction => Phrase::new("Sucção", "Suction"),
            Self::Branch => Phrase::new("Barrilete", "Pump's pipework"),
            Self::Main => Phrase::new("Recalque", "Rising main"),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FrictionLaw {
    #[default]
    HazenWilliams,
    Darcy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Age {
    New,
    /// The design value, or the measured one.
    Aged,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Fitting {
    pub kind: FittingKind,
    pub count: Option<f64>,
    pub k: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reach {
    pub role: Role,
    /// The id of a catalogue's series; empty for a pipe given by `material`, `bore_mm` and `wall_mm`.
    pub series: String,
    pub nominal_mm: Option<u16>,
    pub material: Material,
    pub bore_mm: Option<f64>,
    pub wall_mm: Option<f64>,
    pub length_m: Option<f64>,
    pub law: FrictionLaw,
    pub hazen_williams_c: Option<f64>,
    pub new_hazen_williams_c: Option<f64>,
    pub roughness_mm: Option<f64>,
    pub new_roughness_mm: Option<f64>,
    pub fittings: Vec<Fitting>,
    pub local_k: Option<f64>,
    pub pressure_class_m: Option<f64>,
    pub modulus_gpa: Option<f64>,
    pub wave_speed_m_s: Option<f64>,
}

impl Reach {
    pub fn catalogue(&self) -> Option<&'static Series> {
        Series::find(&self.series)
    }

    pub fn made_of(&self) -> Material {
        self.catalogue().map_or(self.material, |series| series.material)
    }

    /// Material, class and size, as in a parts list.
    pub fn description(&self) -> Text {
        match (self.catalogue(), self.nominal_mm) {
            (Some(series), Some(size)) => text!("{0} {1}", "{0} {1}", series.name, series.size_name(size)),
            (Some(series), None) => series.name.into(),
            (None, _) => {
                let bore = units::MILLIMETRE.of(self.bore_mm.unwrap_or(f64::NAN));
                text!("{0}, DI {1}", "{0}, bore {1}", self.material.properties().name, bore)
            }
        }
    }
}

/// A reach at its place in a station. Get one from [`Plant::reaches`](super::Plant::reaches).
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub reach: &'a Reach,
    /// Among the reaches in use.
    pub index: usize,
    /// Among those stored.
    pub row: usize,
    pub(super) fluid: Fluid,
    pub(super) measured_roughness_mm: Option<f64>,
}

impl Placed<'_> {
    /// The path of one of its keys.
    pub fn path(&self, key: &str) -> String {
        format!("plant.pipes[{}].{key}", self.row)
    }

    /// Such as "2. Rising main".
    pub fn name(&self) -> Text {
        text!("Trecho {0} ({1})", "Reach {0} ({1})", self.index + 1, self.reach.role.name())
    }

    /// A label followed by the reach's number.
    pub fn label(&self, label: impl Into<Text>) -> Text {
        text!("{0}, trecho {1}", "{0}, reach {1}", label.into(), self.index + 1)
    }

    fn read(&self, field: &NumberField, symbol: &str, key: &str, value: Option<f64>) -> Var {
        let (var, label) = (field.read(symbol, &self.path(key), value), self.label(field.label));
        let named = |_| Problem::invalid(self.path(key), text!("{0}: {1}", "{0}: {1}", &label, field.fix(value)));
        Var { value: var.get().map_err(named), label, ..var }
    }

    /// The catalogue's entry, or `None` for the user's own pipe.
    fn size(&self) -> Option<Known<(Size, Source)>> {
        let size =
            self.reach.catalogue().and_then(|series| Some((series.size(self.reach.nominal_mm?)?, series.source)));
        let message = || {
            text!(
                "{0}: escolha um tubo e um diâmetro da lista.",
                "{0}: choose a pipe and a size from the list.",
                self.name()
            )
        };
        (!self.reach.series.is_empty())
            .then(|| size.ok_or_else(|| Problem::invalid(self.path("nominal_mm"), message())))
    }

    fn dimension(
        &self,
        field: &NumberField,
        symbol: &str,
        key: &str,
        typed: Option<f64>,
        listed: fn(Size) -> f64,
    ) -> Var {
        let var = self.read(field, symbol, key, typed);
        match self.size() {
            Some(size) => {
                Var { source: size.as_ref().ok().map(|size| size.1), value: size.map(|size| listed(size.0)), ..var }
            }
            None => var,
        }
    }

    /// `L`.
    pub fn length(&self) -> Var {
        self.read(&LENGTH, "L", "length_m", self.reach.length_m)
    }

    /// `D`, in mm.
    pub fn bore(&self) -> Var {
        self.dimension(&BORE, "D", "bore_mm", self.reach.bore_mm, |size| size.bore_mm)
    }

    /// `e`, in mm.
    pub fn wall(&self) -> Var {
        self.dimension(&WALL, "e", "wall_mm", self.reach.wall_mm, |size| size.wall_mm)
    }

    pub fn modulus_field(&self) -> NumberField {
        MODULUS.default(self.reach.made_of().properties().modulus_gpa, MATERIAL_SOURCE)
    }

    /// `E`, in GPa.
    pub fn modulus(&self) -> Var {
        self.read(&self.modulus_field(), "E", "modulus_gpa", self.reach.modulus_gpa)
    }

    pub fn pressure_class_field(&self) -> NumberField {
        let listed = self.reach.catalogue().and_then(|series| Some((series.pressure_class_m()?, series.source)));
        let flanges = Source::usual("Flanges e válvulas PN 10", "PN 10 flanges and valves");
        let iron = (self.reach.catalogue().is_some()).then_some((102.0, flanges));
        NumberField { default: listed.or(iron), ..PRESSURE_CLASS }
    }

    /// `PN`, in metres of water.
    pub fn pressure_class(&self) -> Var {
        self.read(&self.pressure_class_field(), "PN", "pressure_class_m", self.reach.pressure_class_m)
    }

    fn measured(&self, age: Age) -> Option<f64> {
        self.measured_roughness_mm.filter(|_| age == Age::Aged && self.reach.role == Role::Main)
    }

    /// The reach's own law, unless a measured roughness stands in.
    pub fn law(&self, age: Age) -> FrictionLaw {
        if self.measured(age).is_some() { FrictionLaw::Darcy } else { self.reach.law }
    }

    /// The field, key and stored value of its own C or ε. The default is the material's, with an
    /// allowance for slime in aged sewage pipes; a new pipe's is never rougher than the aged one.
    pub fn coefficient_field(&self, age: Age) -> (NumberField, &'static str, Option<f64>) {
        let (reach, table) = (self.reach, self.reach.made_of().properties());
        let (slime_c, slime_mm) = if self.fluid == Fluid::Sewage { (15.0, 0.1) } else { (0.0, 0.0) };
        let (field, key, value, default) = match (reach.law, age) {
            (FrictionLaw::HazenWilliams, Age::Aged) => {
                (HAZEN_WILLIAMS_C, "hazen_williams_c", reach.hazen_williams_c, table.hazen_williams_c.1 - slime_c)
            }
            (FrictionLaw::HazenWilliams, Age::New) => {
                let aged = reach.hazen_williams_c.filter(|c| HAZEN_WILLIAMS_C.accepts(*c)).unwrap_or(0.0);
                (
                    NEW_HAZEN_WILLIAMS_C,
                    "new_hazen_williams_c",
                    reach.new_hazen_williams_c,
                    table.hazen_williams_c.0.max(aged),
                )
            }
            (FrictionLaw::Darcy, Age::Aged) => {
                (ROUGHNESS, "roughness_mm", reach.roughness_mm, table.roughness_mm.1 + slime_mm)
            }
            (FrictionLaw::Darcy, Age::New) => {
                let aged = reach.roughness_mm.filter(|mm| ROUGHNESS.accepts(*mm)).unwrap_or(f64::MAX);
                (NEW_ROUGHNESS, "new_roughness_mm", reach.new_roughness_mm, table.roughness_mm.0.min(aged))
            }
        };
        (field.default(default, MATERIAL_SOURCE), key, value)
    }

    /// `C`, or `ε` in mm, as [`Self::law`] says.
    pub fn coefficient(&self, age: Age) -> Var {
        if let Some(measured) = self.measured(age) {
            return MEASURED_ROUGHNESS.read("ε", "plant.measured_roughness_mm", Some(measured));
        }
        let (field, key, value) = self.coefficient_field(age);
        self.read(&field, if self.reach.law == FrictionLaw::Darcy { "ε" } else { "C" }, key, value)
    }

    /// The count and the K of each fitting.
    pub fn fittings(&self) -> Vec<(FittingKind, Var, Var)> {
        let read = |(at, fitting): (usize, &Fitting)| {
            let (number, name) = (at + 1, fitting.kind.name());
            let count =
                self.read(&FITTING_COUNT, &format!("n_{number}"), &format!("fittings[{at}].count"), fitting.count);
            let field = FITTING_K.default(fitting.kind.k(), FITTINGS_SOURCE);
            let k = self.read(&field, &format!("K_{number}"), &format!("fittings[{at}].k"), fitting.k);
            let count = Var { label: self.label(text!("{0}: quantidade", "{0}: count", name)), source: None, ..count };
            (fitting.kind, count, Var { label: self.label(text!("{0}: K", "{0}: K", name)), ..k })
        };
        self.reach.fittings.iter().enumerate().map(read).collect()
    }

    /// The sum of its loss coefficients, `K`.
    pub fn local_k(&self) -> Step {
        let fittings = self.fittings();
        let other = self.read(&LOCAL_K, "K_0", "local_k", self.reach.local_k);
        let mut terms: Vec<String> = fittings.iter().map(|(_, n, k)| format!("{}*{}", n.symbol, k.symbol)).collect();
        let mut inputs: Vec<&Var> = fittings.iter().flat_map(|(_, n, k)| [n, k]).collect();
        if terms.is_empty() || self.reach.local_k.is_some() {
            terms.push(other.symbol.clone());
            inputs.push(&other);
        }
        let title = self.label(Phrase::new("Soma dos coeficientes K", "Sum of the coefficients K"));
        let step = Step::new(&format!("pipe{}.k", self.index), title, "K", units::NUMBER).source(sources::HYDRAULICS);
        if fittings.len() > 100 {
            let message =
                text!("{0}: use no máximo 100 linhas de peças.", "{0}: use at most 100 rows of fittings.", self.name());
            return step.described(Text::default(), &[], Err(Problem::invalid(self.path("fittings"), message)));
        }
        step.eval(&terms.join(" + "), &inputs)
    }

    /// The reach as `hydraulics` takes it.
    pub fn pipe(&self, age: Age) -> Known<Pipe> {
        let (length_m, bore_mm, coefficient) = (self.length().get()?, self.bore().get()?, self.coefficient(age));
        let friction = match self.law(age) {
            FrictionLaw::HazenWilliams => Friction::HazenWilliams { c: coefficient.get()? },
            FrictionLaw::Darcy if coefficient.get()? > 0.2 * bore_mm => {
                let message = text!(
                    "{0}: passa de um quinto do diâmetro; digite a rugosidade em mm.",
                    "{0}: it is over a fifth of the bore; enter the roughness in mm.",
                    &coefficient.label
                );
                return Err(Problem::invalid(coefficient.id, message));
            }
            FrictionLaw::Darcy => Friction::Darcy { roughness_m: coefficient.get()? / 1000.0 },
        };
        Ok(Pipe { length_m, bore_m: bore_mm / 1000.0, friction, local_k: self.local_k().get()? })
    }
}
