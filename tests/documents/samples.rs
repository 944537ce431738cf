//! A page with one of everything, independent of any job.

use elevatoria::form::{Group, Item};
use elevatoria::render::scene::{Element, Frame, Scene, Words};
use elevatoria::report::*;
use elevatoria::station::{Heading, Station};
use elevatoria::text::{Moment, Phrase, Text, units};
use elevatoria::working::{Check, NumberField, Step, Var, Verdict, sources};
use std::sync::Arc;

pub const DAY_MS: f64 = 86_400_000.0;
/// 2025-03-10T00:00.
pub const MONDAY_MS: f64 = 1_741_564_800_000.0;

pub fn words(text: &str) -> Text {
    Text::of(text)
}

pub fn curve(to: f64, height: impl Fn(f64) -> f64) -> Vec<(f64, f64)> {
    (0..=40).map(|step| to * f64::from(step) / 40.0).map(|x| (x, height(x))).collect()
}

pub fn duty_chart() -> Chart {
    let (x, y) = (Axis::number(words("Vazão"), units::FLOW), Axis::number(words("Altura manométrica"), units::HEAD));
    let tested = vec![(4.0, 21.4), (8.0, 19.0), (12.0, 16.3)];
    Chart::new("duty", words("Curvas do sistema e da bomba"), x, y.min(0.0).max(30.0))
        .right_axis(Axis::number(words("Rendimento"), units::FRACTION))
        .with(Series::new(words("Sistema"), Style::Line, Tone::Nth(0), curve(20.0, |q| 8.0 + 0.08 * q * q)))
        .with(Series::new(words("Bomba"), Style::Dashed, Tone::Nth(1), curve(20.0, |q| 22.0 - 0.04 * q * q)))
        .with(
            Series::new(words("Rendimento"), Style::Dotted, Tone::Nth(2), curve(20.0, |q| q * (24.0 - q) / 200.0))
                .on_right(),
        )
        .with(Series::new(words("Ensaio"), Style::Points, Tone::Nth(3), tested).spread(vec![
            (20.4, 22.4),
            (18.0, 20.0),
            (15.0, 17.6),
        ]))
        .mark(words("10,80 L/s; 17,33 mca"), At::Point(10.8, 17.33), Tone::Nth(0))
        .mark(words("Projeto: 10,50 L/s; 16,82 mca"), At::Point(10.5, 16.82), Tone::Neutral)
        .mark(words("Desnível geométrico"), At::Y(8.0), Tone::Neutral)
        .mark(words("Vazão máxima do fabricante"), At::X(20.0), Tone::Warn)
}

pub fn week_chart() -> Chart {
    let level = |day: f64| if (3.0..3.6).contains(&day) { f64::NAN } else { 1200.0 + 500.0 * (day * 6.3).sin() };
    let points = (0..=700).map(|step| f64::from(step) / 100.0).map(|day| (MONDAY_MS + day * DAY_MS, level(day)));
    Chart::new(
        "week",
        words("Vazão afluente"),
        Axis::new(Text::default(), Scale::Time),
        Axis::number(words("Vazão"), units::FLOW),
    )
    .with(Series::new(words("Afluente"), Style::FilledSteps, Tone::Nth(0), points.collect()))
    .band(words("Chuva"), MONDAY_MS + 5.0 * DAY_MS, MONDAY_MS + 6.0 * DAY_MS, Tone::Warn)
}

pub fn bar_chart() -> Chart {
    let names = ["Como hoje", "Uma bomba desligada na ponta", "Todas desligadas na ponta"].map(words).to_vec();
    let costs = vec![(0.0, 812_000.0), (1.0, 655_000.0), (2.0, 498_000.0)];
    Chart::new(
        "cost",
        words("Custo anual"),
        Axis::new(Text::default(), Scale::Names(names)),
        Axis::number(words("Custo"), units::REAIS),
    )
    .with(Series::new(Text::default(), Style::Bars(0.6), Tone::Nth(0), costs))
}

pub fn well() -> Drawing {
    let mut drawing = Drawing::new("well", words("Corte do poço"));
    drawing.add(Layer::Structure, Shape::rectangle((-0.15, -0.2), (0.0, 3.5)));
    drawing.add(Layer::Structure, Shape::rectangle((2.0, -0.2), (2.15, 3.5)));
    drawing.add(Layer::Structure, Shape::rectangle((0.0, -0.2), (2.0, 0.0)));
    drawing.add(Layer::Water, Shape::rectangle((0.0, 0.0), (2.0, 1.1)));
    drawing.add(Layer::Pipes, Shape::Line(vec![(1.2, 0.3), (1.6, 0.3), (1.6, 3.0), (2.8, 3.0)]));
    drawing.add(Layer::Equipment, Shape::Circle { centre: (1.0, 0.3), radius: 0.2 });
    for (y, name) in [(1.1, "Liga 1,10 m"), (1.15, "Alarme 1,15 m"), (1.2, "Chegada 1,20 m"), (0.5, "Desliga 0,50 m")] {
        drawing.add(Layer::Guides, Shape::Line(vec![(0.0, y), (2.4, y)]));
        drawing.add(Layer::Dimensions, Shape::Level { at: (2.4, y), align: Align::Start, text: words(name) });
    }
    let across = Shape::Dimension { from: (0.0, 3.5), to: (2.0, 3.5), offset: 0.3, text: words("Ø 2,00 m") };
    drawing.add_for("plant.well.diameter_m", Layer::Dimensions, across);
    drawing.add(
        Layer::Dimensions,
        Shape::Dimension { from: (0.0, 0.0), to: (0.0, 3.5), offset: 0.5, text: words("3,50 m") },
    );
    drawing.add(Layer::Notes, Shape::Label { at: (1.0, 2.0), align: Align::Middle, text: words("Poço") });
    drawing
}

pub const BORE: NumberField = NumberField::new(Phrase::new("Diâmetro", "Diameter"), units::METRE, 0.01, 30.0);

/// 40 L/s in a pipe of this bore: its velocity, friction factor and a power.
pub fn steps(bore_m: Option<f64>) -> Vec<Step> {
    let flow = Var::new("flow", words("Vazão"), "Q_max", units::FLOW, Ok(40.0)).sourced(sources::PRACTICE);
    let bore = BORE.read("D", "plant.well.diameter_m", bore_m);
    let viscosity =
        Var::new("viscosity", words("Viscosidade"), "ν", elevatoria::text::Unit::new("m²/s", 8), Ok(1.004e-6));
    let si_flow = flow.scaled(1e-3, units::CUBIC_METRE_PER_SECOND);
    let velocity = Step::new("velocity", words("Velocidade"), "v", units::METRE_PER_SECOND)
        .source(sources::HYDRAULICS)
        .eval("4*Q_max/(π*D^2)", &[&si_flow, &bore]);
    let friction = Step::new("friction", words("Fator de atrito"), "f", units::NUMBER.decimals(4))
        .source(sources::STATION_DESIGN_PAPER)
        .eval("0.25/log10(0.0001/(3.7*D) + 5.74/(v*D/ν)^0.9)^2", &[&bore, &velocity, &viscosity]);
    let power = Step::new("power", words("Potência"), "P", units::POWER)
        .eval("max(ceil(sqrt(Q_max/v)), 2)*(1 + f) - -v^2", &[&flow, &velocity, &friction])
        .uncertain(0.3);
    vec![velocity, friction, power]
}

pub fn table(name: &str) -> Table {
    let columns = vec![
        Column::text(words("Estação")),
        Column::number(words("Vazão"), units::FLOW),
        Column::text(words("Início")),
    ];
    let row =
        vec![words(name).into(), units::FLOW.of(-1234.5).into(), Moment::Minute(MONDAY_MS as i64 + 21_600_000).into()];
    Table::new("stations", words("Estações"), columns, vec![row])
}

/// A station, its project's heading and everything on its page, all named `name`.
pub fn job(name: &str) -> (Desk, Vec<Item>, Page) {
    let mut desk = Desk::of(Station { name: name.to_owned(), ..Station::default() });
    let [works, client, engineer, crea, art, revision, logo] = [name; 7].map(str::to_owned);
    Arc::make_mut(&mut desk.project.library).heading = Heading { works, client, engineer, crea, art, revision, logo };
    desk.apply(&[Edit::set("plant.well.diameter_m", 0.2)]).unwrap();
    let form = vec![Group::new("well", words("Poço"), vec![Item::number("plant.well.diameter_m", BORE)]).into()];
    let steps = steps(Some(0.2));
    let limit = Var::new("limit", words("Limite"), "v", units::METRE_PER_SECOND, Ok(1.0)).sourced(sources::PRACTICE);
    let check = Check::at_most("velocity", words("Velocidade"), &steps[0], &limit).remedy(words("Aumente o diâmetro."));
    let hours = (0..24).map(|hour| Column::number(words(&format!("{hour} h")), units::CUBIC_METRE));
    let columns = [Column::text(words("Dia"))].into_iter().chain(hours).collect();
    let row = [words("Útil").into()].into_iter().chain((0..24).map(|hour| units::CUBIC_METRE.of(hour.into()).into()));
    let hourly = Table::new("hourly", words("Consumo"), columns, vec![row.collect()]);
    let chart = duty_chart().mark(words(name), At::X(2.0), Tone::Neutral);
    let mut page = Page::new(words("Memorial de cálculo"));
    page.verdict = Some(Note::new(Verdict::Fail, words(name)));
    page.figures = steps.clone();
    page.sections = vec![
        Section::new("pictures", words("Curvas"), vec![chart.into(), well().into(), table(name).into(), hourly.into()]),
        Section::new("checks", words("Verificações"), vec![Block::Checks(vec![check])]),
        Section::new("working", words("Cálculo"), vec![Block::Steps(steps)]).rank(-1),
        Section::new("hint", words("Só na tela"), vec![Block::Paragraph(words("Clique"))]).only(Place::Screen),
    ];
    (desk, form, page)
}

/// Text that a browser, a spreadsheet or a CAD program could take for code.
pub const AWKWARD_NAMES: [&str; 3] = ["=1+1", "</script><b>", "\"</style>\n[END]"];

/// The lettering of a scene.
pub fn lettering(scene: &Scene) -> Vec<&Words> {
    scene
        .elements
        .iter()
        .filter_map(|element| if let Element::Words(words) = element { Some(words) } else { None })
        .collect()
}

/// Panics if any words of `scene` leave it, or lie on each other.
pub fn assert_legible(scene: &Scene) {
    let (all, paper) = (lettering(scene), Frame { left: 0.0, top: 0.0, right: scene.width, bottom: scene.height });
    for (index, words) in all.iter().enumerate() {
        assert!(words.frame().corners().into_iter().all(|corner| paper.holds(corner)), "{words:?} leaves {paper:?}");
        for other in &all[..index] {
            assert!(!words.frame().overlaps(other.frame()), "{words:?} lies on {other:?}");
        }
    }
}

/// `markup` without its tags.
pub fn untagged(markup: &str) -> String {
    markup.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
}
