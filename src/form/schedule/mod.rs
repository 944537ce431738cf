//! The inputs of the schedule, as the water flows back: demand, reservoir, pumps, then the tariff.

mod tariff;

pub use tariff::price_group;

use super::table::Series;
use super::{Action, Context, Edit, Field, Grid, Group, Item, Kind, logs, plant};
use crate::examples::schedule::sample_log;
use crate::report::Note;
use crate::schedule::day::DAY_MINUTES;
use crate::schedule::no_plan::clock;
use crate::schedule::{combinations, demand, fields, reservoir};
use crate::station::Fluid;
use crate::station::plant::{pump, well};
use crate::station::schedule::{
    Control, Demand, DemandRow, DemandSource, LoggedDay, Modality, PumpSource, Reservoir, Shape, StepLength,
};
use crate::text;
use crate::text::{Phrase, Text};

pub fn form(cx: &Context) -> Vec<Item> {
    let schedule = &cx.station.schedule;
    let groups = [
        demand_group(cx),
        reservoir_group(&schedule.reservoir),
        pumps_group(cx),
        tariff::tariff_group(cx),
        invoice_group(cx),
    ];
    groups.map(Item::from).into()
}

fn demand_group(cx: &Context) -> Group {
    let stored = &cx.station.schedule.demand;
    let at = |key: &str| format!("{}.{key}", demand::PATH);
    let sources = [
        (DemandSource::Typical, Phrase::new("Curva típica", "A typical curve")),
        (DemandSource::Typed, Phrase::new("Digitada ou colada", "Typed or pasted")),
        (DemandSource::Log, Phrase::new("Registro do reservatório", "The reservoir's log")),
    ];
    let source = Field::choice(at("source"), text!("Curva de consumo", "Demand curve"), sources).help(
        "O melhor é um registro de nível e de vazão de entrada (ou do estado das bombas), de uma semana ou mais.",
        "Best is a log of level and inflow (or the pumps' states), a week long or more.",
    );
    let mut items = vec![source.into()];
    if cx.station.fluid == Fluid::Sewage {
        let note = text!(
            "Este estudo é para bombas que enchem um reservatório. Ele não se aplica a um poço de esgoto, que as bombas esvaziam.",
            "This study is for pumps that fill a reservoir. It does not apply to a sewage well, which the pumps empty."
        );
        items.insert(0, Note::info(note).into());
    }
    match stored.source {
        DemandSource::Typical => items.push(Item::number(at("daily_m3"), fields::DAILY_VOLUME)),
        DemandSource::Typed => items.extend(curve_items(stored, cx.station.example.is_some())),
        DemandSource::Log => {
            items.extend(logs::zone(
                &at("log"),
                &stored.log,
                text!("Registro de nível e de entrada", "Log of level and inflow"),
                sample_log,
            ));
            let days = [
                (LoggedDay::Greatest, Phrase::new("O dia de maior consumo", "The day of greatest consumption")),
                (LoggedDay::Mean, Phrase::new("O dia médio", "The mean day")),
            ];
            let day = Field::choice(at("logged_day"), text!("Planejar para", "Plan for"), days).help(
                "O dia de maior consumo dá o volume necessário; o dia médio estima melhor o custo anual.",
                "The greatest day gives the volume needed; the mean day estimates the yearly cost better.",
            );
            items.push(day.into());
        }
    }
    let steps = [(StepLength::QuarterHour, "15 min"), (StepLength::HalfHour, "30 min"), (StepLength::Hour, "60 min")];
    let step = Field::choice(
        at("step"),
        text!("Passo do plano", "Plan step"),
        steps.map(|(step, name)| (step, Phrase::same(name))),
    )
    .help(
        "As bombas só mudam no início de um passo. Use 30 min ou menos se a ponta começa na meia hora.",
        "Pumps change only at the start of a step. Use 30 min or less if the peak starts on the half hour.",
    );
    items.push(step.wide(false).into());
    let more =
        vec![Item::number(at("weekend_ratio"), fields::WEEKEND_RATIO), Item::number(at("stress"), fields::STRESS)];
    items.push(
        Group::new("demand-more", text!("Fim de semana e teste", "Weekends and stress test"), more).folded().into(),
    );
    Group::new("demand", text!("Consumo", "Demand"), items)
}

fn curve_items(stored: &Demand, folded: bool) -> Vec<Item> {
    let path = format!("{}.curve", demand::PATH);
    let count = demand::typed_rows(&stored.curve).len();
    let whole = demand::ROW_COUNTS.contains(&count);
    // A curve that is still being typed is labelled by the hour.
    let minutes = DAY_MINUTES
        / if whole { count } else { [24, 48, 96].into_iter().find(|rows| *rows >= count).unwrap_or(288) } as u32;
    let grid = Series::Demand
        .grid(&path, Text::default())
        .computed(
            text!("Início", "From"),
            (0..stored.curve.len().min(288)).map(|row| Text::of(clock(minutes, row))).collect(),
        )
        .help(
            "Cole 24, 48 ou 96 vazões médias, a partir da meia-noite. A coluna de fim de semana é opcional.",
            "Paste 24, 48 or 96 mean flows, from midnight. The weekend column is optional.",
        );
    let mut items = vec![grid.into()];
    if let Some(daily_m3) = stored.daily_m3.filter(|daily_m3| count == 0 && fields::DAILY_VOLUME.accepts(*daily_m3)) {
        let row = |flow: f64| DemandRow { working_l_s: Some((flow * 1000.0).round() / 1000.0), weekend_l_s: None };
        let rows: Vec<DemandRow> = demand::typical_l_s(daily_m3).into_iter().map(row).collect();
        items.push(
            Action::new(
                "typical-curve",
                text!("Partir da curva típica", "Start from the typical curve"),
                vec![Edit::set(path, rows)],
            )
            .into(),
        );
    }
    let group = Group::new("demand-curve", text!("Vazões ao longo do dia", "Flows through the day"), items);
    vec![Group { folded, ..group }.into()]
}

fn reservoir_group(stored: &Reservoir) -> Group {
    let number = |key: &str, field| Item::number(format!("{}.{key}", reservoir::PATH), field);
    let shapes = [
        (Shape::Volume, Phrase::new("Pelo volume", "By its volume")),
        (Shape::Circular, Phrase::new("Circular, pelos níveis", "Circular, by its levels")),
        (Shape::Rectangular, Phrase::new("Retangular, pelos níveis", "Rectangular, by its levels")),
    ];
    let shape = Field::choice(format!("{}.shape", reservoir::PATH), text!("Forma", "Shape"), shapes).help(
        "O reservatório que as bombas enchem. Com o nível máximo, o quadro do operador sai em metros.",
        "The reservoir that the pumps fill. With its highest level, the operator's timetable is in metres.",
    );
    let mut items = vec![shape.into()];
    items.extend(match stored.shape {
        Shape::Volume => vec![number("volume_m3", fields::CAPACITY)],
        Shape::Circular => vec![number("diameter_m", fields::DIAMETER)],
        Shape::Rectangular => vec![number("length_m", fields::LENGTH), number("width_m", fields::WIDTH)],
    });
    items.push(number("max_level_m", fields::MAX_LEVEL));
    if stored.shape != Shape::Volume {
        items.push(number("min_level_m", fields::MIN_LEVEL));
    }
    let midnight = Field::number(format!("{}.midnight_share", reservoir::PATH), fields::MIDNIGHT)
        .placeholder(text!("livre", "free"));
    items.extend([
        number("reserve_m3", fields::RESERVE),
        midnight.into(),
        number("enlarging_per_m3", fields::ENLARGING),
    ]);
    Group::new("reservoir", text!("Reservatório", "Reservoir"), items)
}

fn pumps_group(cx: &Context) -> Group {
    let at = |key: &str| format!("{}.{key}", combinations::PATH);
    let name = || {
        Field::new("name", text!("Nome", "Name"), Kind::Text)
            .help("Como aparece na programação: B1, B1 + B2…", "As it appears in the timetable: P1, P1 + P2…")
    };
    let sources = [
        (PumpSource::Typed, Phrase::new("Digitadas", "Typed")),
        (PumpSource::Curves, Phrase::new("Calculadas pela curva e pela adutora", "From the curve and the main")),
    ];
    let source = Field::choice(at("source"), text!("Combinações de bombas", "Pump combinations"), sources).help(
        "Digite as que foram medidas, ou use a bomba e a tubulação da estação.",
        "Type those that were measured, or use the station's pump and pipes.",
    );
    let mut items = vec![source.into()];
    if cx.station.schedule.pumps.source == PumpSource::Typed {
        let columns = vec![
            Field::number("pumps", fields::MODE_PUMPS),
            Field::number("flow_l_s", fields::MODE_FLOW),
            Field::number("power_kw", fields::MODE_POWER),
            name(),
        ];
        let grid = Grid::new(at("combinations"), Text::default(), columns).help(
            "Uma linha para cada modo de operar, com a vazão e a potência elétrica totais: 1 bomba, 2 bombas, cada rotação ou abertura de válvula.",
            "A row for each way of running, with its total flow and electric power: 1 pump, 2 pumps, each speed or valve setting.",
        );
        items.push(grid.into());
    } else {
        items.extend(curve_inputs(cx));
    }
    items.extend([
        Field::number(at("max_starts"), fields::MAX_STARTS).placeholder(text!("sem limite", "no limit")).into(),
        Field::number(at("running_today"), fields::RUNNING_TODAY).placeholder(text!("automático", "automatic")).into(),
    ]);
    let columns = vec![
        name(),
        Field::number("flow_l_s", fields::MODE_FLOW)
            .help("Em um ponto de trabalho medido.", "At a measured working point."),
        Field::number("power_kw", fields::MODE_POWER),
    ];
    let upstream = Grid::new(at("upstream"), Text::default(), columns).help(
        "Estações que acompanham esta, como a captação. A sua potência, proporcional à vazão, entra na mesma fatura.",
        "Stations that follow this one, such as the intake. Their power, in proportion to the flow, goes on the same bill.",
    );
    items.push(
        Group::new("upstream", text!("Estações a montante", "Stations upstream"), vec![upstream.into()])
            .folded()
            .into(),
    );
    Group::new("pumps", text!("Bombas", "Pumps"), items)
}

/// What the combinations are worked out from: the station's own pump and main, and their control.
fn curve_inputs(cx: &Context) -> Vec<Item> {
    let at = |key: &str| format!("{}.{key}", combinations::PATH);
    let controls = [
        (Control::OnOff, Phrase::new("Liga e desliga", "On and off")),
        (Control::VariableSpeed, Phrase::new("Inversor de frequência", "Variable speed")),
        (Control::Throttling, Phrase::new("Válvula estrangulada", "Throttling")),
    ];
    let control = Field::choice(at("control"), text!("Controle de vazão", "Flow control"), controls).help(
        "Com inversor ou válvula, cada número de bombas ganha três ajustes abaixo do pleno.",
        "With a drive or a valve, each number of pumps gains three settings below the full one.",
    );
    let mut items = vec![control.into()];
    match cx.station.schedule.pumps.control {
        Control::OnOff => {}
        Control::Throttling => items.push(Item::number(at("lowest_share"), fields::LOWEST_FLOW)),
        Control::VariableSpeed => items.extend([
            Item::number(at("lowest_share"), fields::LOWEST_SPEED),
            Item::number(at("drive_efficiency"), fields::DRIVE_EFFICIENCY),
        ]),
    }
    let mut model = vec![
        Item::number("plant.pumps.duty", pump::DUTY),
        Item::number("plant.pumps.efficiency", pump::EFFICIENCY),
        Item::number("plant.pumps.motor_efficiency", pump::MOTOR_EFFICIENCY),
    ];
    model.extend(plant::pump_model(cx));
    let mut main = plant::levels();
    main.push(Item::number("plant.well.useful_height_m", well::USEFUL_HEIGHT));
    main.extend(plant::pipes(cx));
    items.push(Group::new("schedule-pump", text!("Bomba da estação", "The station's pump"), model).folded().into());
    items.push(Group::new("schedule-main", text!("Cotas e tubulação", "Levels and pipes"), main).folded().into());
    items
}

fn invoice_group(cx: &Context) -> Group {
    let modality = cx.station.schedule.tariff.modality;
    let number = |key: &str, field, pt, en| {
        Item::from(Field::number(format!("schedule.invoice.{key}"), field).label(Phrase::new(pt, en)))
    };
    let note = text!(
        "Digite as leituras de uma fatura para conferir a tarifa.",
        "Type a bill's readings to check the tariff against it."
    );
    let mut items = vec![Note::info(note).into()];
    if modality == Modality::Conventional {
        items.push(number("off_peak_kwh", fields::BILLED_ENERGY, "Consumo", "Energy"));
    } else {
        items.push(number("peak_kwh", fields::BILLED_ENERGY, "Consumo na ponta", "Energy at peak"));
        items.push(number("off_peak_kwh", fields::BILLED_ENERGY, "Consumo fora de ponta", "Energy off peak"));
    }
    if modality == Modality::Branca {
        items.push(number("intermediate_kwh", fields::BILLED_ENERGY, "Consumo intermediário", "Intermediate energy"));
    }
    if modality.has_demand() {
        items.push(number("peak_kw", fields::BILLED_DEMAND, "Demanda na ponta", "Demand at peak"));
        items.push(number("off_peak_kw", fields::BILLED_DEMAND, "Demanda fora de ponta", "Demand off peak"));
    }
    items.push(Item::number("schedule.invoice.total", fields::BILLED_TOTAL));
    if modality.has_demand() {
        let columns = vec![
            Field::number("off_peak_kw", fields::BILLED_DEMAND).label(text!("Fora de ponta", "Off peak")),
            Field::number("peak_kw", fields::BILLED_DEMAND).label(text!("Ponta", "Peak")),
        ];
        let history = Grid::new(
            "schedule.invoice.history",
            text!("Demanda medida nos últimos meses", "Demand measured in past months"),
            columns,
        );
        let help = (
            "Uma linha por mês, em geral 12. Dá o contrato que teria custado menos.",
            "A row a month, usually 12. It gives the contract that would have cost least.",
        );
        items.push(history.help(help.0, help.1).into());
    }
    Group::new("invoice", text!("Conferir uma fatura", "Check a bill"), items).folded()
}
