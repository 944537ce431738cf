//! The people served at the start and the end of the plan.

use super::{PAPER, step, titled};
use crate::numerics::bisect;
use crate::station::design::demand::{self, PEOPLE_UNIT};
use crate::station::design::{Basin, Census, Demand, Growth};
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, NumberField, Problem, Source, Step, Var};

const PROJECTION: Source =
    Source::usual("Métodos de projeção populacional, segundo Qasim", "Methods of population projection, after Qasim");
const CENSUSES: &str = "design.demand.censuses";
const RATE: Unit = Unit::translated("/ano", "/year", 5);

#[derive(Clone, Debug)]
pub struct Population {
    pub basins: Vec<Served>,
    pub projection: Option<Projection>,
    pub start: Step,
    pub end: Step,
    pub sewer_length: Step,
}

/// One basin's share.
#[derive(Clone, Debug)]
pub struct Served {
    pub name: Text,
    pub lots: Option<Var>,
    pub sewer_length: Option<Var>,
    pub start: Step,
    pub end: Step,
}

/// Reads a cell of a list, naming its row in the label and in any problem.
pub(super) fn cell(field: &NumberField, symbol: &str, path: &str, row: &Text, value: Option<f64>) -> Var {
    let var = field.read(symbol, path, value);
    let named = |why: Problem| Problem::invalid(path, text!("{0}. {1}", "{0}. {1}", row, why.message()));
    Var { value: var.get().map_err(named), label: text!("{0} ({1})", "{0} ({1})", field.label, row), ..var }
}

/// A row's own name, or `kind` and its number.
pub(super) fn row_name(name: &str, kind: Phrase, at: usize) -> Text {
    if name.trim().is_empty() { text!("{0} {1}", "{0} {1}", kind, at + 1) } else { Text::of(name) }
}

pub(super) fn within_rows(path: &str, rows: usize) -> Known<()> {
    let message =
        || text!("Use no máximo {0} linhas nesta lista.", "Use at most {0} rows in this list.", demand::MAX_ROWS);
    if rows > demand::MAX_ROWS { Err(Problem::new("too-large", message()).at(path)) } else { Ok(()) }
}

impl Served {
    fn of(demand: &Demand, at: usize, basin: &Basin) -> Self {
        let name = row_name(&basin.name, Phrase::new("Área", "Area"), at);
        let read = |field, symbol, key: &str, value| {
            cell(field, symbol, &format!("design.demand.basins[{at}].{key}"), &name, value)
        };
        let lots = basin.lots.map(|_| read(&demand::LOTS, "N", "lots", basin.lots));
        let people = basin.people.map(|_| read(&demand::PEOPLE, "P_a", "people", basin.people));
        let each = demand::PEOPLE_PER_LOT.read("p", "design.demand.people_per_lot", demand.people_per_lot);
        let title = text!("População de fim de plano ({0})", "Population at the end ({0})", &name);
        let end = titled(&format!("basin{at}.end"), title, "P", PEOPLE_UNIT).source(PAPER);
        let end = match (&lots, &people) {
            (Some(lots), Some(people)) => end.eval("N*p + P_a", &[lots, &each, people]),
            (Some(lots), None) => end.eval("N*p", &[lots, &each]),
            (None, Some(people)) => end.source(Source::USER).eval("P_a", &[people]),
            (None, None) => end.eval("0", &[]),
        };
        let title = text!("População de início de plano ({0})", "Population at the start ({0})", &name);
        let occupancy = read(&demand::OCCUPANCY, "o", "occupancy", basin.occupancy);
        let start = titled(&format!("basin{at}.start"), title, "P_i", PEOPLE_UNIT)
            .source(PAPER)
            .eval("o*P", &[&occupancy, &end]);
        let sewer_length =
            basin.sewer_length_m.map(|_| read(&demand::SEWER_LENGTH, "L", "sewer_length_m", basin.sewer_length_m));
        Self { name, lots, sewer_length, start, end }
    }
}

impl Population {
    pub fn of(demand: &Demand) -> Self {
        let rows =
            demand.basins.iter().enumerate().take(demand::MAX_ROWS).filter(|(_, basin)| **basin != Basin::default());
        let basins: Vec<Served> = rows.map(|(at, basin)| Served::of(demand, at, basin)).collect();
        let projection =
            demand.censuses.iter().any(|row| *row != Census::default()).then(|| Projection::of(demand, demand.growth));
        let is_typed = projection.is_none() && basins.iter().all(|basin| basin.lots.is_none());
        let total = |builder, symbol, terms: Vec<&Var>| {
            let mut total = super::sum(builder, symbol, &terms);
            total.result.value = within_rows("design.demand.basins", demand.basins.len()).and(total.get());
            total
        };
        let start = total(
            step(
                "population.start",
                "População de início de plano",
                "Population at the start of the plan",
                "P_i",
                PEOPLE_UNIT,
            )
            .source(PAPER),
            "P_",
            basins.iter().map(|basin| &*basin.start).chain(projection.iter().map(|more| &*more.start)).collect(),
        );
        let end = total(
            step(
                "population.end",
                "População de fim de plano",
                "Population at the end of the plan",
                "P_f",
                PEOPLE_UNIT,
            )
            .source(if is_typed { Source::USER } else { PAPER }),
            "P_",
            basins.iter().map(|basin| &*basin.end).chain(projection.iter().map(|more| &*more.end)).collect(),
        );
        let sewer_length = total(
            step(
                "population.sewers",
                "Extensão da rede coletora",
                "Length of the sewers",
                "L_r",
                units::METRE.decimals(0),
            )
            .source(Source::USER),
            "L_",
            basins.iter().filter_map(|basin| basin.sewer_length.as_ref()).collect(),
        );
        Self { basins, projection, start, end, sewer_length }
    }
}

pub fn growth_name(growth: Growth) -> Phrase {
    match growth {
        Growth::Arithmetic => Phrase::new("Aritmético", "Arithmetic"),
        Growth::Geometric => Phrase::new("Geométrico", "Geometric"),
        Growth::DecliningRate => Phrase::new("Taxa decrescente", "Declining rate"),
        Growth::Logistic => Phrase::new("Logístico", "Logistic"),
    }
}

pub const METHODS: [Growth; 4] = [Growth::Arithmetic, Growth::Geometric, Growth::DecliningRate, Growth::Logistic];

/// A population carried forward from censuses.
#[derive(Clone, Debug)]
pub struct Projection {
    /// (year, people), oldest first.
    pub censuses: Known<Vec<(f64, f64)>>,
    pub coefficients: Vec<Step>,
    pub start: Step,
    pub end: Step,
    formula: &'static str,
    constants: Vec<Var>,
}

impl Projection {
    /// The first two methods take the first and last census; the others take the last three.
    pub fn of(demand: &Demand, growth: Growth) -> Self {
        let needed = if matches!(growth, Growth::Arithmetic | Growth::Geometric) { 2 } else { 3 };
        let rows = census_rows(demand, needed);
        let pick = |number: usize| -> [Var; 2] {
            let row = rows
                .as_ref()
                .map_err(Clone::clone)
                .map(|rows| &rows[if needed == 2 && number == 0 { 0 } else { rows.len() + number - 3 }]);
            [("t", 0), ("P", 1)].map(|(symbol, column)| match &row {
                Ok(row) => row[column].named(&format!("{symbol}_{number}")),
                Err(why) => Var::new(CENSUSES, Text::default(), symbol, units::COUNT, Err(why.clone())),
            })
        };
        let ([t0, p0], [t2, p2]) = (pick(0), pick(2));
        let rate = |symbol, unit| {
            step(&format!("projection.{symbol}"), "Taxa de crescimento", "Rate of growth", symbol, unit)
                .source(PROJECTION)
        };
        let (coefficients, formula) = match growth {
            Growth::Arithmetic => {
                let rate = rate("K_a", Unit::translated("hab/ano", "people/year", 1));
                (vec![rate.eval("(P_2 - P_0)/(t_2 - t_0)", &[&p2, &p0, &t2, &t0])], "P_0 + K_a*(t - t_0)")
            }
            Growth::Geometric => (
                vec![rate("K_g", RATE).eval("ln(P_2/P_0)/(t_2 - t_0)", &[&p2, &p0, &t2, &t0])],
                "P_0*exp(K_g*(t - t_0))",
            ),
            Growth::DecliningRate => {
                let [t1, p1] = pick(1);
                let ps = saturation([&t0, &p0, &t1, &p1, &t2, &p2]);
                let rate =
                    rate("K_d", RATE).eval("-ln((P_s - P_2)/(P_s - P_0))/(t_2 - t_0)", &[&ps, &p2, &p0, &t2, &t0]);
                (vec![ps, rate], "P_0 + (P_s - P_0)*(1 - exp(-K_d*(t - t_0)))")
            }
            Growth::Logistic => {
                let [t1, p1] = pick(1);
                let ps = saturation([&t0, &p0, &t1, &p1, &t2, &p2]);
                let c = step(
                    "projection.c",
                    "Constante da curva logística",
                    "Constant of the logistic curve",
                    "c",
                    units::NUMBER.decimals(4),
                )
                .source(PROJECTION)
                .eval("(P_s - P_0)/P_0", &[&ps, &p0]);
                let rate = rate("K_l", RATE)
                    .eval("ln(P_0*(P_s - P_1)/(P_1*(P_s - P_0)))/(t_1 - t_0)", &[&p0, &ps, &p1, &t1, &t0]);
                (vec![ps, c, rate], "P_s/(1 + c*exp(K_l*(t - t_0)))")
            }
        };
        let mut constants: Vec<Var> = coefficients.iter().map(|each| each.result.clone()).chain([t0]).collect();
        constants.extend((growth != Growth::Logistic).then_some(p0));
        let first = demand::START_YEAR.read("t", "design.demand.start_year", demand.start_year);
        let mut last = demand::END_YEAR.read("t", "design.demand.end_year", demand.end_year);
        if matches!((first.get(), last.get()), (Ok(first), Ok(last)) if last < first) {
            let message = text!(
                "O plano termina antes de começar: corrija o ano final.",
                "The plan ends before it starts: correct its last year."
            );
            last.value = Err(Problem::invalid(&last.id, message));
        }
        let project = |id, pt, en, year: &Var| {
            let inputs: Vec<&Var> = constants.iter().chain([year]).collect();
            let mut people = step(id, pt, en, "P", PEOPLE_UNIT).source(PROJECTION).eval(formula, &inputs);
            if people.get().is_ok_and(|people| !demand::PEOPLE.accepts(people)) {
                let message = text!(
                    "A projeção dá {0} nesse ano. Use outro método ou um plano mais curto.",
                    "The projection gives {0} in that year. Use another method or a shorter plan.",
                    people.quantity()
                );
                people.result.value = Err(Problem::invalid(&year.id, message));
            }
            people
        };
        let start = project(
            "projection.start",
            "População projetada, início de plano",
            "Projected population at the start",
            &first,
        );
        let end =
            project("projection.end", "População projetada, fim de plano", "Projected population at the end", &last);
        let censuses =
            rows.and_then(|rows| rows.iter().map(|[year, people]| Ok((year.get()?, people.get()?))).collect());
        Self { censuses, coefficients, start, end, formula, constants }
    }

    pub fn at(&self, year: f64) -> Known {
        let year = Var::new("year", Text::default(), "t", units::CALENDAR_YEAR, Ok(year));
        let inputs: Vec<&Var> = self.constants.iter().chain([&year]).collect();
        titled("projection", Text::default(), "P", PEOPLE_UNIT).eval(self.formula, &inputs).get()
    }
}

fn census_rows(demand: &Demand, needed: usize) -> Known<Vec<[Var; 2]>> {
    within_rows(CENSUSES, demand.censuses.len())?;
    let mut rows: Vec<[Var; 2]> = Vec::new();
    for (at, census) in demand.censuses.iter().enumerate().filter(|(_, row)| **row != Census::default()) {
        let name = row_name("", Phrase::new("Censo", "Census"), at);
        let year = cell(&demand::CENSUS_YEAR, "t", &format!("{CENSUSES}[{at}].year"), &name, census.year);
        let people = cell(&demand::CENSUS_PEOPLE, "P", &format!("{CENSUSES}[{at}].people"), &name, census.people);
        if year.get()? <= rows.last().map_or(Ok(0.0), |before| before[0].get())? {
            let message = text!(
                "{0}: digite os censos do mais antigo ao mais recente.",
                "{0}: enter the censuses from the oldest to the latest.",
                name
            );
            return Err(Problem::invalid(year.id, message));
        }
        people.get()?;
        rows.push([year, people]);
    }
    if rows.len() < needed {
        return Err(Problem::invalid(
            CENSUSES,
            text!("Este método pede ao menos {0} censos.", "This method needs at least {0} censuses.", needed),
        ));
    }
    Ok(rows)
}

/// The ceiling of the logistic curve through three censuses.
fn saturation(inputs: [&Var; 6]) -> Step {
    let builder = step("projection.saturation", "População de saturação", "Saturation population", "P_s", PEOPLE_UNIT)
        .source(PROJECTION);
    let values: Known<Vec<f64>> = inputs.iter().map(|var| var.get()).collect();
    let solve = |values: &[f64]| {
        let [t0, p0, t1, p1, t2, p2] = std::array::from_fn(|at| values[at]);
        // On a logistic curve ln(1/P − 1/Ps) is straight in time.
        let bend = |inverse: f64| {
            let log = |people: f64| (1.0 / people - inverse).ln();
            log(p0) + (log(p1) - log(p0)) * (t2 - t0) / (t1 - t0) - log(p2)
        };
        let message = text!(
            "Os três últimos censos não mostram um crescimento que desacelera, e por isso não há saturação. Use o método aritmético ou o geométrico.",
            "The last three censuses show no growth that slows down, so there is no saturation. Use the arithmetic or the geometric method."
        );
        let slows = p0 < p1 && p1 < p2 && bend(0.0) < -1e-9;
        slows
            .then(|| 1.0 / bisect(0.0, 1.0 / p2, &bend))
            .ok_or_else(|| Problem::invalid("design.demand.growth", message))
    };
    let value = values.clone().and_then(|values| solve(&values));
    if value.is_ok() && values.is_ok_and(|values| values[2] - values[0] == values[4] - values[2]) {
        return builder
            .eval("(2*P_0*P_1*P_2 - P_1^2*(P_0 + P_2))/(P_0*P_2 - P_1^2)", &[inputs[1], inputs[3], inputs[5]]);
    }
    let method = text!(
        "Limite da curva logística que passa pelos três últimos censos, achado por iteração porque os intervalos são desiguais.",
        "The ceiling of the logistic curve through the last three censuses, found by iteration since their intervals differ."
    );
    builder.described(method, &inputs, value)
}
