use crate::samples::*;
use elevatoria::render::chart::{self, Plot, Ruler};
use elevatoria::render::scene::Element;
use elevatoria::report::*;
use elevatoria::text::{FlowUnit, Locale, units};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn plain(style: Style, points: Vec<(f64, f64)>) -> Chart {
    Chart::new("plain", words("Plain"), Axis::number(words("Q"), units::FLOW), Axis::number(words("H"), units::HEAD))
        .with(Series::new(words("Curve"), style, Tone::Nth(0), points))
}

fn ticks(ruler: &Ruler) -> Vec<&str> {
    ruler.ticks.iter().map(|tick| tick.1.as_str()).collect()
}

/// The series' lines, back in the chart's own units and rounded to hundredths.
fn drawn(plot: &Plot) -> Vec<Vec<(f64, f64)>> {
    let round = |value: f64| (value * 100.0).round() / 100.0;
    let lines = plot.scene.elements.iter().filter_map(|element| match element {
        Element::Line(points, pen) if pen.width == 2.0 => Some(points),
        _ => None,
    });
    lines.map(|line| line.iter().map(|at| (round(plot.x.value(at.0)), round(plot.y.value(at.1)))).collect()).collect()
}

#[test]
fn ticks_are_round_in_the_readers_unit_and_language() {
    let chart = plain(Style::Line, vec![(0.0, 0.0), (1000.0, 2.4)]);
    let plot = Plot::new(&chart, Locale { flow: FlowUnit::CubicMetresPerHour, ..Locale::PT }, 400.0);
    assert_eq!(ticks(&plot.x), ["0", "1.000", "2.000", "3.000", "4.000"]);
    assert_eq!(plot.x.title, "Q (m³/h)");
    assert_eq!(ticks(&plot.y), ["0,0", "0,5", "1,0", "1,5", "2,0", "2,5"]);
    assert_eq!(ticks(&Plot::new(&chart, Locale::EN, 400.0).x).last(), Some(&"1,000"));
}

#[test]
fn time_ticks_fall_on_midnights_and_months() {
    assert_eq!(ticks(&Plot::new(&week_chart(), Locale::PT, 800.0).x)[..3], ["10/03", "11/03", "12/03"]);
    let mut year = week_chart();
    year.x = year.x.min(MONDAY_MS).max(MONDAY_MS + 365.0 * DAY_MS);
    assert_eq!(ticks(&Plot::new(&year, Locale::PT, 400.0).x), ["04/2025", "07/2025", "10/2025", "01/2026"]);
}

#[test]
fn a_line_is_cut_where_it_leaves_the_frame() {
    let mut chart = plain(Style::Line, vec![(0.0, 0.0), (10.0, 100.0), (20.0, 0.0)]);
    chart.y = chart.y.max(20.0);
    assert_eq!(drawn(&Plot::new(&chart, Locale::EN, 600.0)), [[(0.0, 0.0), (2.0, 20.0)], [(18.0, 20.0), (20.0, 0.0)]]);
}

#[test]
fn a_gap_stays_a_gap_and_a_step_holds_up_to_it() {
    let points = vec![(0.0, 1.0), (1.0, 2.0), (2.0, f64::NAN), (3.0, 3.0), (4.0, 3.0)];
    let line = plain(Style::Line, points.clone());
    let plot = Plot::new(&line, Locale::EN, 600.0);
    assert_eq!(drawn(&plot), [[(0.0, 1.0), (1.0, 2.0)], [(3.0, 3.0), (4.0, 3.0)]]);
    assert_eq!(plot.readout(&line, Locale::EN, 0.25).readings[0].value, "1.25 mca");
    assert!(plot.readout(&line, Locale::EN, 2.5).readings.is_empty());

    let steps = plain(Style::Steps, points);
    let plot = Plot::new(&steps, Locale::EN, 600.0);
    assert_eq!(drawn(&plot)[0], [(0.0, 1.0), (1.0, 1.0), (1.0, 2.0), (2.0, 2.0)]);
    assert_eq!(plot.readout(&steps, Locale::PT, 1.9).readings[0].value, "2,00 mca");
}

#[test]
fn a_chart_of_nothing_says_so() {
    assert!(chart::svg(&plain(Style::Line, vec![(1.0, f64::NAN)]), Locale::PT, 400.0).contains("Sem dados"));
}

#[test]
fn words_stay_apart_and_inside_at_every_width() {
    for chart in [duty_chart(), week_chart(), bar_chart()] {
        for width in (340..=900).step_by(40) {
            let scene = chart::scene(&chart, Locale::PT, width.into());
            assert_legible(&scene);
            let written = lettering(&scene).iter().map(|words| words.text.as_str()).collect::<Vec<_>>().join(" ");
            for mark in &chart.marks {
                assert!(written.contains(&mark.label.show(Locale::PT)), "{mark:?} is missing at {width} px");
            }
        }
    }
}

#[test]
fn the_pointer_snaps_to_a_marker_and_finds_a_click() {
    let mut chart = duty_chart();
    chart.clicks.push((2.0, 3.0, Action::new("pick", words("Pick"), Vec::new())));
    let plot = Plot::new(&chart, Locale::EN, 800.0);
    let x = plot.aim(&chart, (plot.x.pixel(4.0) + 5.0, plot.y.pixel(21.4)));
    let readout = plot.readout(&chart, Locale::EN, x);
    assert_eq!(readout.head, "4.00 L/s");
    assert_eq!(readout.readings[3].value, "21.40 mca (20.40 mca – 22.40 mca)");
    assert_eq!((plot.click_at(&chart, 2.5), plot.click_at(&chart, 4.0)), (Some(0), None));
    assert_eq!(plot.stops(&chart), [2.5]);
}

#[test]
fn the_table_holds_every_point() {
    let table = chart::table(&bar_chart());
    assert_eq!(table.rows[2][0].show(&table.columns[0], Locale::PT), "Todas desligadas na ponta");
    assert_eq!(table.rows[2][1].quantity(), Some(units::REAIS.of(498_000.0)));
    let table = chart::table(&duty_chart());
    assert_eq!(table.rows.len(), 3 * 41 + 3);
    let last: Vec<String> =
        table.rows[125].iter().zip(&table.columns).map(|(cell, column)| cell.show(column, Locale::EN)).collect();
    assert_eq!(last, ["Ensaio", "12.00", "16.30", "15.00", "17.60", ""]);
}

fn any_number() -> impl Strategy<Value = f64> {
    prop_oneof![4 => -50.0..50.0, 1 => any::<f64>(), 1 => prop::sample::select(&[0.0, 1e17, 1e-14, f64::NAN, f64::INFINITY][..])]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_data_is_drawn_inside_the_picture(
        points in prop::collection::vec((any_number(), any_number()), 0..8),
        limits in prop::array::uniform4(prop::option::of(any_number())),
        style in prop::sample::select(&[Style::Dashed, Style::FilledSteps, Style::Bars(1.0), Style::Points, Style::Area][..]),
        scale in prop::sample::select(vec![Scale::Number(units::FLOW), Scale::Time, Scale::Clock, Scale::Names(Vec::new())]),
    ) {
        let mut chart = plain(style, points.clone());
        chart.series[0].spread = points.clone();
        for &(x, y) in points.iter().take(2) {
            chart = chart.mark(words("Mark"), At::Point(x, y), Tone::Fail).band(words("Band"), x, y, Tone::Warn);
        }
        [chart.x.min, chart.x.max, chart.y.min, chart.y.max] = limits;
        chart.x.scale = scale;
        let plot = Plot::new(&chart, Locale::PT, 500.0);
        prop_assert!(plot.x.min < plot.x.max && plot.y.min < plot.y.max);
        for frame in plot.scene.elements.iter().filter_map(Element::frame) {
            prop_assert!(frame.left > -2.0 && frame.right < 502.0 && frame.top > -2.0 && frame.bottom < plot.scene.height + 2.0, "{frame:?}");
        }
        let x = plot.aim(&chart, (250.0, 100.0));
        let said = plot.scene.svg("") + &plot.readout(&chart, Locale::PT, x).head;
        prop_assert!(!said.contains("NaN") && !said.contains("inf"));
    }
}
