//! The working, step by step, in the sections of a memorial de cálculo.

use super::{Rank, section, steps};
use crate::design::Designed;
use crate::design::duty::ReachLoss;
use crate::design::flows::Stage;
use crate::design::population::{METHODS, Projection, Served, growth_name};
use crate::design::pumping::{Level, pumps_name};
use crate::numerics::spaced;
use crate::report::{Axis, Block, Cell, Chart, Column, Section, Series, Style, Table, Tone};
use crate::station::design::demand::PEOPLE_UNIT;
use crate::station::design::{Demand, Rotation};
use crate::station::plant::Age;
use crate::station::plant::pipe::Placed;
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::units::{self, FLOW, HEAD, METRE};
use crate::text::{Phrase, Text};
use crate::working::{Step, Var};

pub(super) fn sections(station: &Station, designed: &Designed) -> Vec<Section> {
    let Designed { service, inlet, .. } = designed;
    let mut sections = vec![population(station, designed), flows(designed)];
    sections.extend(inlet.as_ref().map(|inlet| {
        section("inlet", "Sistema de entrada", "Inlet works", Rank::Inlet, vec![Block::Steps(inlet.steps.clone())])
    }));
    sections.extend([pipes(station, designed), pumps(designed), well(station, designed)]);
    if station.fluid == Fluid::Sewage {
        let blocks =
            vec![steps(&[&service.storage_volume, &service.storage_time, &service.main_volume, &service.retention])];
        sections.push(section(
            "emergency",
            "Emergência e retenção",
            "Emergency and retention",
            Rank::Emergency,
            blocks,
        ));
    }
    let blocks = vec![steps(&[&service.specific_energy, &service.daily_hours, &service.yearly_energy])];
    sections.push(section("energy", "Energia", "Energy", Rank::Energy, blocks));
    sections
}

fn optional(var: Option<&Var>) -> Cell {
    var.map(Var::quantity).into()
}

fn population(station: &Station, designed: &Designed) -> Section {
    let people = &designed.flows.population;
    let mut blocks = Vec::new();
    if !people.basins.is_empty() {
        let has_sewers = designed.flows.infiltration.is_some();
        let mut columns =
            vec![Column::text(Phrase::new("Área", "Area")), Column::number(Phrase::new("Lotes", "Lots"), units::COUNT)];
        columns.extend(has_sewers.then(|| Column::number(Phrase::new("Rede", "Sewers"), METRE.decimals(0))));
        columns.extend([
            Column::number(Phrase::new("Início de plano", "Start of plan"), PEOPLE_UNIT),
            Column::number(Phrase::new("Fim de plano", "End of plan"), PEOPLE_UNIT),
        ]);
        let row = |basin: &Served| {
            let mut cells = vec![basin.name.clone().into(), optional(basin.lots.as_ref())];
            cells.extend(has_sewers.then(|| optional(basin.sewer_length.as_ref())));
            cells.extend([&basin.start, &basin.end].map(Into::into));
            cells
        };
        blocks.push(
            Table::new(
                "basins",
                Phrase::new("Áreas atendidas", "Areas served"),
                columns,
                people.basins.iter().map(row).collect(),
            )
            .into(),
        );
    }
    if let Some(projection) = &people.projection {
        blocks.extend(projections(&station.design.demand, projection).map(Block::from));
        blocks.push(Block::Steps(
            projection.coefficients.iter().chain([&projection.start, &projection.end]).cloned().collect(),
        ));
    }
    if !blocks.is_empty() {
        let sewers = designed.flows.infiltration.as_ref().map(|_| &people.sewer_length);
        blocks.push(Block::Steps([&people.start, &people.end].into_iter().chain(sewers).cloned().collect()));
    }
    section("population", "Estudo populacional", "Population", Rank::Population, blocks)
}

/// Every method that the censuses allow, the chosen one in a full line.
fn projections(demand: &Demand, chosen: &Projection) -> Option<Chart> {
    let censuses = chosen.censuses.clone().ok()?;
    chosen.end.get().ok()?;
    let (first, last) = (censuses[0].0, demand.end_year?.max(censuses[censuses.len() - 1].0));
    let (x, y) = (
        Axis::number(Phrase::new("Ano", "Year"), units::CALENDAR_YEAR),
        Axis::number(Phrase::new("População", "Population"), PEOPLE_UNIT),
    );
    let mut chart =
        Chart::new("projection", Phrase::new("Projeção populacional", "Population projection"), x, y.min(0.0));
    for (tone, growth) in (0..).zip(METHODS) {
        let projection = Projection::of(demand, growth);
        let years = spaced(first, last, 12);
        if let Some(points) = years.map(|year| Some((year, projection.at(year).ok()?.max(0.0)))).collect() {
            chart = chart.with(Series::new(
                growth_name(growth),
                if growth == demand.growth { Style::Line } else { Style::Dashed },
                Tone::Nth(tone),
                points,
            ));
        }
    }
    Some(chart.with(Series::new(Phrase::new("Censos", "Censuses"), Style::Points, Tone::Neutral, censuses)))
}

fn flows(designed: &Designed) -> Section {
    let flows = &designed.flows;
    let columns = vec![
        Column::text(Phrase::new("Etapa", "Stage")),
        Column::number(Phrase::new("Mínima", "Least"), FLOW),
        Column::number(Phrase::new("Média", "Mean"), FLOW),
        Column::number(Phrase::new("Máxima", "Peak"), FLOW),
    ];
    let row = |pt, en, stage: &Stage| {
        vec![Phrase::new(pt, en).into(), (&stage.least).into(), (&stage.mean).into(), (&stage.peak).into()]
    };
    let rows =
        vec![row("Início de plano", "Start of plan", &flows.start), row("Fim de plano", "End of plan", &flows.end)];
    let mut working: Vec<&Step> = flows.infiltration.iter().collect();
    for stage in [&flows.start, &flows.end] {
        working.extend([&stage.domestic, &stage.domestic_peak].into_iter().chain(&stage.others).chain([
            &stage.least,
            &stage.mean,
            &stage.peak,
        ]));
    }
    working.extend([&flows.peak, &flows.design]);
    let table = Table::new("flows", Phrase::new("Vazões afluentes", "Inflows"), columns, rows);
    section("flows", "Vazões", "Flows", Rank::Flows, vec![table.into(), steps(&working)])
}

fn pipes(station: &Station, designed: &Designed) -> Section {
    let duty = &designed.duty;
    let columns = vec![
        Column::text(Phrase::new("Trecho", "Reach")),
        Column::number(Phrase::new("DI", "Bore"), units::MILLIMETRE),
        Column::number(Phrase::same("L"), METRE),
        Column::text(Phrase::new("C ou ε, velho / novo", "C or ε, aged / new")),
        Column::number(Phrase::same("v"), units::METRE_PER_SECOND),
        Column::number(Phrase::new("Distribuída", "Friction"), HEAD.decimals(3)),
        Column::number(Phrase::new("Localizada", "Local"), HEAD.decimals(3)),
    ];
    let row = |(placed, loss): (Placed, &ReachLoss)| {
        let name = text!(
            "{0}. {1}: {2}",
            "{0}. {1}: {2}",
            placed.index + 1,
            placed.reach.role.name(),
            placed.reach.description()
        );
        let roughness = text!(
            "{0} / {1}",
            "{0} / {1}",
            placed.coefficient(Age::Aged).quantity(),
            placed.coefficient(Age::New).quantity()
        );
        let (bore, length) = (placed.bore().quantity(), placed.length().quantity());
        vec![
            name.into(),
            bore.into(),
            length.into(),
            roughness.into(),
            (&loss.velocity).into(),
            (&loss.friction).into(),
            (&loss.local).into(),
        ]
    };
    let rows = station.plant.reaches(station.fluid).zip(&duty.reaches).map(row).collect();
    let table =
        Table::new("pipes", Phrase::new("Perdas na vazão de projeto", "Losses at the design flow"), columns, rows);
    let mut working = vec![duty.flow_per_pump.clone()];
    working.extend(duty.reaches.iter().flat_map(ReachLoss::steps));
    let totals = [&duty.friction_loss, &duty.local_loss, &duty.static_head]
        .into_iter()
        .chain(duty.crest.iter().map(|crest| &crest.1));
    working.extend(totals.chain([&duty.head]).cloned());
    working.extend(designed.line.iter().flat_map(|line| &line.pressures).map(|(pressure, _)| pressure.clone()));
    let mut blocks = vec![table.into()];
    blocks.extend((designed.pumping.points.len() > 1).then(|| velocities(station, designed).into()));
    blocks.push(Block::Steps(working));
    section("losses", "Tubulações e perdas de carga", "Pipes and losses", Rank::Pipes, blocks)
}

/// The least and greatest velocity in each reach, for each number of pumps.
fn velocities(station: &Station, designed: &Designed) -> Table {
    let pumping = &designed.pumping;
    let mut counts: Vec<usize> = pumping.points.iter().map(|point| point.pumps).collect();
    counts.dedup();
    let row = |placed: Placed| {
        let range = |pumps: &usize| -> Cell {
            let [least, most] = [(Level::Low, Age::Aged), (Level::High, Age::New)]
                .map(|(level, age)| pumping.point(*pumps, level, age).velocity(placed).quantity());
            if least == most { least.into() } else { text!("{0} a {1}", "{0} to {1}", least, most).into() }
        };
        [placed.name().into()].into_iter().chain(counts.iter().map(range)).collect()
    };
    let heads = counts.iter().map(|pumps| Column::text(pumps_name(*pumps)));
    let columns = [Column::text(Phrase::new("Trecho", "Reach"))].into_iter().chain(heads).collect();
    Table::new(
        "velocities",
        Phrase::new("Velocidades em operação", "Velocities in operation"),
        columns,
        station.plant.reaches(station.fluid).map(row).collect(),
    )
}

fn pumps(designed: &Designed) -> Section {
    let (duty, pumping) = (&designed.duty, &designed.pumping);
    let mut working = vec![&duty.shaft_power, &duty.power_with_margin];
    let mut blocks = Vec::new();
    if pumping.is_chosen() {
        blocks.extend([
            Block::Heading(text!("Na vazão de projeto", "At the design flow")),
            steps(&std::mem::take(&mut working)),
        ]);
        blocks.push(Block::Heading(text!("Nos pontos de operação", "At the operating points")));
        let (capacity, fastest) = (pumping.capacity(), pumping.fastest());
        let hungriest = pumping.greatest(&|point| point.shaft_power.get());
        working.extend([
            &capacity.flow,
            &capacity.head,
            &fastest.flow_per_pump,
            &hungriest.shaft_power,
            &pumping.power_with_margin,
        ]);
    }
    working.extend([&pumping.motor, &pumping.greatest(&|point| Ok(-point.npsh_available.get()?)).npsh_available]);
    blocks.push(steps(&working));
    section("pump-sets", "Conjuntos motobomba", "Pump sets", Rank::Pumps, blocks)
}

fn well(station: &Station, designed: &Designed) -> Section {
    let (well, service) = (&designed.well, &designed.service);
    let mut working = vec![
        &well.area,
        &well.min_useful_volume,
        &well.min_useful_height,
        &well.useful_volume,
        &well.shortest_cycle,
        &well.starts_per_hour,
    ];
    working.extend(designed.pumping.is_chosen().then_some(&well.needed_height));
    working.extend(service.daily_starts.iter().flat_map(|starts| [&service.mean_pump_flow, starts]));
    working.extend([&well.vortex_submergence, &well.effective_volume]);
    if station.fluid == Fluid::Sewage {
        working.extend([&designed.flows.start.dry_mean, &well.detention]);
    }
    working.extend([&well.low_level, &well.floor_level, &well.depth, &well.alarm_level]);

    let row = |name: Text, level: &Var| vec![name.into(), METRE.of(level.get().unwrap_or(f64::NAN)).into()];
    let mut rows = vec![row(text!("Terreno", "Ground"), &station.plant.site.ground_level())];
    rows.extend(
        station
            .design
            .emergency
            .overflow_level_m
            .map(|_| row(text!("Extravasamento", "Overflow"), &well.overflow_level)),
    );
    rows.push(row(text!("Alarme de nível alto", "High-level alarm"), &well.alarm_level));
    let numbered = || well.set_points.iter().enumerate().rev();
    rows.extend(
        numbered().map(|(at, (start, _))| row(text!("Partida da bomba {0}", "Start of pump {0}", at + 1), start)),
    );
    rows.extend(numbered().map(|(at, (_, stop))| row(text!("Parada da bomba {0}", "Stop of pump {0}", at + 1), stop)));
    rows.push(row(text!("Fundo", "Floor"), &well.floor_level));
    let columns =
        vec![Column::text(Phrase::new("Nível", "Level")), Column::number(Phrase::new("Cota", "Elevation"), METRE)];
    let control = match station.design.control.rotation {
        Rotation::Sequence => text!(
            "As bombas partem em sequência, cada uma com os seus níveis.",
            "The pumps start in sequence, each at its own levels."
        ),
        Rotation::Alternating => text!(
            "As bombas trabalham em rodízio: parte a que está parada há mais tempo, e para a que está ligada há mais tempo.",
            "The pumps take turns: the one that has rested longest starts, and the one that has run longest stops."
        ),
    };
    let table = Table::new("levels", Phrase::new("Níveis de operação", "Operating levels"), columns, rows);
    section(
        "wet-well",
        "Poço de sucção",
        "Wet well",
        Rank::Well,
        vec![Block::Paragraph(control), table.into(), steps(&working)],
    )
}
