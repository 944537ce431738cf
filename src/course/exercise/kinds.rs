//! Each kind of exercise: its numbers, its statement, and the station through which the engine works it.
//!
//! Links depend on what is drawn and in what order. To change that, add a kind with a new id.

use super::Slip::{self, *};
use super::{Dice, Kind, Posed};
use crate::course::lessons::operation::pitot_test;
use crate::course::lessons::site::hdpe;
use crate::design::{compute, surge};
use crate::hydraulics::catalogue::Series;
use crate::station::Station;
use crate::station::design::{Basin, Stop, demand};
use crate::station::plant::{Reach, pipe};
use crate::text;
use crate::text::units::{self, KW_PER_CV, METRE, NUMBER};
use crate::text::{Phrase, Quantity, Text, Unit};
use crate::working::{Step, Var, sources};

/// A statement keeps its units, whichever the reader prefers.
const HOURLY: Unit = Unit::new("m³/h", 1);
const LITRES: Unit = Unit::new("L/s", 2);

const fn kind(
    id: &'static str,
    title: Phrase,
    lesson: &'static str,
    slips: &'static [Slip],
    pose: fn(&mut Dice, &[Slip]) -> Posed,
) -> Kind {
    Kind { id, title, lesson, slips, pose }
}

pub static KINDS: [Kind; 8] = [
    kind(
        "peak-flow",
        Phrase::new("Vazão máxima", "Peak flow"),
        "flows",
        &[NoK1, NoK2, NoReturn, NoInfiltration, LitresAsHourly],
        peak_flow,
    ),
    kind("volume", Phrase::new("Volume útil", "Useful volume"), "cycle", &[HourlyAsLitres, NoQuarter], volume),
    kind(
        "detention",
        Phrase::new("Tempo de detenção", "Detention time"),
        "detention",
        &[HourlyAsLitres, UsefulForEffective],
        detention,
    ),
    kind(
        "velocity",
        Phrase::new("Velocidade no recalque", "Velocity in the main"),
        "losses",
        &[OutsideDiameter, HourlyAsLitres],
        velocity,
    ),
    kind(
        "head",
        Phrase::new("Altura manométrica", "Total head"),
        "losses",
        &[OutsideDiameter, HourlyAsLitres, NoLocalLosses, NoStaticHead],
        head,
    ),
    kind(
        "power",
        Phrase::new("Potência no eixo", "Shaft power"),
        "curves",
        &[HourlyAsLitres, NoEfficiency, KilowattsAsHorsepower],
        power,
    ),
    kind("surge", Phrase::new("Golpe de aríete", "Surge"), "surge", &[OutsideDiameter, HourlyAsLitres], joukowsky),
    kind(
        "pitot",
        Phrase::new("Vazão pelo Pitot", "Flow by Pitot tube"),
        "pitot",
        &[NoVelocityFactor, WholeDensity, LitresAsHourly],
        pitot,
    ),
];

/// A given number, with every digit that the engine takes.
fn given(unit: Unit, value: f64) -> Quantity {
    unit.of(value).trimmed()
}

fn unless(slips: &[Slip], slip: Slip, right: f64, slipped: f64) -> Option<f64> {
    Some(if slips.contains(&slip) { slipped } else { right })
}

/// `from` in another unit, which `formula` gives; or, for whoever is `forgetful`, the same number.
fn converted(title: Text, formula: &str, from: &Var, unit: Unit, forgetful: bool) -> Step {
    Step::new("converted", title, &format!("{}_c", from.symbol), unit)
        .source(sources::HYDRAULICS)
        .eval(if forgetful { &from.symbol } else { formula }, &[from])
}

fn in_litres(flow_m3_h: f64, slips: &[Slip]) -> Step {
    let flow = Var::new("given", text!("Vazão dada", "The given flow"), "Q", HOURLY, Ok(flow_m3_h));
    converted(text!("Vazão em L/s", "Flow in L/s"), "Q/3.6", &flow, LITRES, slips.contains(&HourlyAsLitres))
}

fn in_hourly(flow: &Var, slips: &[Slip]) -> Step {
    let flow = flow.scaled(1.0, LITRES).named("Q");
    converted(text!("Vazão em m³/h", "Flow in m³/h"), "3.6*Q", &flow, HOURLY, slips.contains(&LitresAsHourly))
}

/// A station that pumps this flow, and the step that converts it.
fn pumping(flow_m3_h: f64, slips: &[Slip]) -> (Station, Step) {
    let (mut station, flow) = (Station::default(), in_litres(flow_m3_h, slips));
    station.design.design_flow_l_s = flow.get().ok();
    (station, flow)
}

fn lift(station: &mut Station, static_m: f64) {
    let plant = &mut station.plant;
    (plant.well.high_level_m, plant.well.useful_height_m) = (Some(101.0), Some(1.0));
    plant.outlet_level_m = Some(100.0 + static_m);
}

/// A station with an HDPE main, at a velocity within `velocities_m_s`.
struct Main {
    station: Station,
    /// The conversion of the flow, and the bore.
    working: Vec<Step>,
    words: Text,
}

impl Main {
    fn draw(dice: &mut Dice, slips: &[Slip], (slowest, fastest): (f64, f64), length_m: f64) -> Self {
        let outside_mm = dice.among(&[90.0, 110.0, 125.0, 160.0, 200.0]);
        let listed = hdpe(outside_mm, length_m, 130.0, 0.0);
        let size = Series::find(&listed.series).and_then(|series| series.size(outside_mm as u16));
        let wall_mm = size.map_or(f64::NAN, |size| size.wall_mm);
        let millimetres = |label: Phrase, symbol, value| Var::new(symbol, label, symbol, units::MILLIMETRE, Ok(value));
        let outside = millimetres(Phrase::new("Diâmetro externo", "Outside diameter"), "D_e", outside_mm);
        let bore = Step::new("bore", pipe::BORE.label, "D", units::MILLIMETRE)
            .source(sources::HYDRAULICS)
            .eval("D_e - 2*e", &[&outside, &millimetres(pipe::WALL.label, "e", wall_mm)]);
        let bore_mm = bore.get().unwrap_or(f64::NAN);
        let area_m2 = crate::hydraulics::circle_area_m2(bore_mm / 1000.0);
        let flow_m3_h = (3600.0 * area_m2 * dice.between(slowest, fastest, 0.01)).round();
        let (mut station, flow) = pumping(flow_m3_h, slips);
        let bore_mm = unless(slips, OutsideDiameter, bore_mm, outside_mm);
        station.plant.pipes = vec![Reach { series: String::new(), bore_mm, wall_mm: Some(wall_mm), ..listed }];
        let words = text!(
            "Uma bomba recalca {0} por um tubo de PEAD DE {1}, com parede de {2}.",
            "A pump sends {0} through an HDPE pipe of OD {1}, with a wall of {2}.",
            given(HOURLY, flow_m3_h),
            given(units::MILLIMETRE, outside_mm),
            given(units::MILLIMETRE, wall_mm)
        );
        Self { station, working: vec![flow, bore], words }
    }
}

fn peak_flow(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let (people, per_capita) = (dice.between(800.0, 6000.0, 50.0), dice.between(120.0, 220.0, 10.0));
    let (back, k1, k2) = (0.8, dice.among(&[1.2, 1.25]), dice.among(&[1.5, 1.6]));
    let (sewer_km, rate) = (dice.between(2.0, 12.0, 0.5), dice.between(0.1, 0.5, 0.05));
    let mut station = Station::default();
    let stored = &mut station.design.demand;
    stored.basins = vec![Basin { people: Some(people), sewer_length_m: Some(1000.0 * sewer_km), ..Basin::default() }];
    stored.per_capita_l_day = Some(per_capita);
    stored.return_coefficient = unless(slips, NoReturn, back, 1.0);
    (stored.k1, stored.k2) = (unless(slips, NoK1, k1, 1.0), unless(slips, NoK2, k2, 1.0));
    stored.infiltration_l_s_km = unless(slips, NoInfiltration, rate, 0.0);
    let flows = compute(&station, &[]).flows;
    let answer = in_hourly(&flows.end.peak, slips);
    let statement = text!(
        "Um bairro terá {0} habitantes, que consomem {1}. O coeficiente de retorno é {2}, K1 = {3} e K2 = {4}. Nos {5} de rede infiltram-se {6}. Qual é a vazão máxima que chega à elevatória, em m³/h?",
        "A district will have {0} people, who use {1}. The return coefficient is {2}, K1 = {3} and K2 = {4}. Its {5} of sewers take in {6} of groundwater. What is the peak flow that reaches the station, in m³/h?",
        given(NUMBER, people),
        given(demand::PER_CAPITA.unit, per_capita),
        given(NUMBER, back),
        given(NUMBER, k1),
        given(NUMBER, k2),
        given(Unit::new("km", 1), sewer_km),
        given(demand::INFILTRATION.unit, rate)
    );
    let steps = [flows.end.domestic, flows.end.domestic_peak].into_iter().chain(flows.infiltration);
    Posed { statement, working: steps.chain([flows.end.peak, answer]).collect() }
}

fn volume(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let (flow_m3_h, starts) = (dice.between(20.0, 200.0, 1.0), dice.among(&[4.0, 5.0, 6.0, 10.0]));
    let (mut station, flow) = pumping(flow_m3_h, slips);
    let cycle_min = 60.0 / starts;
    station.design.limits.min_cycle_min = unless(slips, NoQuarter, cycle_min, 4.0 * cycle_min);
    let statement = text!(
        "Uma única bomba recalca {0}, e entre duas partidas devem passar ao menos {1}. Qual é o menor volume útil do poço, em m³, que garante isso para qualquer afluência?",
        "A single pump delivers {0}, and at least {1} must pass between two starts. What is the least useful volume of the well, in m³, that ensures it at any inflow?",
        given(HOURLY, flow_m3_h),
        given(units::MINUTE, cycle_min)
    );
    Posed { statement, working: vec![flow, compute(&station, &[]).well.min_useful_volume] }
}

fn detention(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let (diameter_m, height_m) = (dice.among(&[1.5, 2.0, 2.5, 3.0]), dice.between(0.5, 1.2, 0.1));
    let (submergence_m, clearance_m) = (dice.between(0.4, 0.8, 0.1), 0.2);
    let flow_m3_h = (diameter_m * diameter_m * dice.between(1.5, 5.0, 0.1)).round();
    let (mut station, flow) = (Station::default(), in_litres(flow_m3_h, slips));
    let measured = &mut station.design.measured;
    (measured.least_l_s, measured.mean_l_s, measured.peak_l_s) = (flow.get().ok(), flow.get().ok(), flow.get().ok());
    let well = &mut station.plant.well;
    (well.diameter_m, well.useful_height_m) = (Some(diameter_m), Some(height_m));
    // With half the useful height below the low level, the effective volume equals the useful one.
    well.submergence_m = unless(slips, UsefulForEffective, submergence_m, height_m / 2.0);
    well.floor_clearance_m = unless(slips, UsefulForEffective, clearance_m, 0.0);
    let well = compute(&station, &[]).well;
    let statement = text!(
        "Um poço circular de {0} de diâmetro tem {1} de altura útil. No nível mínimo a entrada da bomba fica submersa {2}, a {3} do fundo. A vazão média no início de plano é de {4}. Qual é o tempo de detenção, em minutos?",
        "A round well {0} across has a useful height of {1}. At the low level the pump's inlet is {2} under water, and {3} above the floor. The mean flow at the start of the plan is {4}. What is the detention time, in minutes?",
        METRE.of(diameter_m),
        METRE.of(height_m),
        METRE.of(submergence_m),
        METRE.of(clearance_m),
        given(HOURLY, flow_m3_h)
    );
    Posed { statement, working: vec![flow, well.area, well.effective_volume, well.detention] }
}

fn velocity(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let Main { station, mut working, words } = Main::draw(dice, slips, (0.7, 2.0), 100.0);
    working.push(compute(&station, &[]).duty.reaches.remove(0).velocity);
    let statement = text!("{0} Qual é a velocidade média, em m/s?", "{0} What is the mean velocity, in m/s?", words);
    Posed { statement, working }
}

fn head(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let (length_m, static_m) = (dice.between(150.0, 600.0, 10.0), dice.between(4.0, 15.0, 0.5));
    let (c, local_k) = (dice.among(&[120.0, 130.0, 140.0]), dice.between(8.0, 18.0, 0.5));
    let Main { mut station, mut working, words } = Main::draw(dice, slips, (1.2, 2.0), length_m);
    let main = &mut station.plant.pipes[0];
    (main.hazen_williams_c, main.local_k) = (Some(c), unless(slips, NoLocalLosses, local_k, 0.0));
    lift(&mut station, if slips.contains(&NoStaticHead) { 0.0 } else { static_m });
    let mut duty = compute(&station, &[]).duty;
    let reach = duty.reaches.remove(0);
    working.extend([duty.static_head, reach.velocity, reach.friction, reach.local, duty.head]);
    let statement = text!(
        "{0} A linha tem {1}, C de Hazen-Williams igual a {2} e peças que somam ΣK = {3}. O nível mínimo do poço está na cota {4} e a descarga, na cota {5}. Qual é a altura manométrica, em mca?",
        "{0} The main is {1} long, with a Hazen-Williams C of {2} and fittings that add up to ΣK = {3}. The well's low level is at {4} and the outlet at {5}. What is the total head, in metres of water (mca)?",
        words,
        given(METRE, length_m),
        given(NUMBER, c),
        given(NUMBER, local_k),
        METRE.of(100.0),
        METRE.of(100.0 + static_m)
    );
    Posed { statement, working }
}

fn power(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let (flow_m3_h, head_m) = (dice.between(30.0, 300.0, 5.0), dice.between(10.0, 45.0, 0.5));
    let efficiency = dice.between(0.45, 0.8, 0.01);
    let flow = in_litres(flow_m3_h, slips);
    let head = Var::new("head", text!("Altura manométrica", "Total head"), "H", units::HEAD, Ok(head_m));
    let mut station = Station::default();
    station.plant.pumps.efficiency = unless(slips, NoEfficiency, efficiency, 1.0);
    let shaft = Step::new("shaft", text!("Potência no eixo", "Shaft power"), "P", units::KILOWATT.decimals(2));
    let shaft = shaft.source(sources::HYDRAULICS);
    let shaft = crate::design::duty::shaft_power(shaft, &station, &flow, &head, &station.plant.pumps.efficiency());
    let (title, forgetful) = (text!("Potência em cv", "Power in cv"), slips.contains(&KilowattsAsHorsepower));
    let answer = converted(title, &format!("P/{KW_PER_CV}"), &shaft, Unit::new("cv", 2), forgetful);
    let statement = text!(
        "No ponto de operação, uma bomba recalca {0} contra {1}, com rendimento de {2}. Que potência ela exige no eixo, em cv, sem folga?",
        "At its operating point a pump delivers {0} against {1}, at an efficiency of {2}. What power does it take at the shaft, in metric horsepower (cv), with no margin?",
        given(HOURLY, flow_m3_h),
        given(units::HEAD, head_m),
        given(units::FRACTION, efficiency)
    );
    Posed { statement, working: vec![flow, shaft, answer] }
}

fn joukowsky(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let wave_m_s = dice.between(240.0, 320.0, 5.0);
    let Main { mut station, mut working, words } = Main::draw(dice, slips, (0.7, 1.8), 1000.0);
    station.plant.pipes[0].wave_speed_m_s = Some(wave_m_s);
    (station.design.surge.stop, station.design.surge.from_design_flow) = (Stop::Prescribed, true);
    let mut designed = compute(&station, &[]);
    let change = surge::by_hand(&station, &designed).joukowsky;
    working.extend([designed.duty.reaches.remove(0).velocity, change]);
    let statement = text!(
        "{0} A celeridade é de {1}. De quanto varia a pressão junto à bomba, em mca, se a vazão cessar de súbito?",
        "{0} The wave speed is {1}. By how much does the pressure at the pump change, in metres of water (mca), if the flow stops at once?",
        words,
        given(units::METRE_PER_SECOND, wave_m_s)
    );
    Posed { statement, working }
}

fn pitot(dice: &mut Dice, slips: &[Slip]) -> Posed {
    let (bore_mm, density) = (dice.among(&[200.0, 250.0, 300.0, 400.0, 500.0]), dice.among(&[1.25, 1.6, 2.9]));
    let (factor, deflection_mm) = (dice.between(0.78, 0.9, 0.01), dice.between(80.0, 400.0, 5.0));
    let taken_density = if slips.contains(&WholeDensity) { density + 1.0 } else { density };
    let taken_factor = if slips.contains(&NoVelocityFactor) { 1.0 } else { factor };
    let mut test = pitot_test(bore_mm, taken_density, taken_factor, deflection_mm);
    let (section, point) = (test.rig.pitot, test.points.remove(0));
    let statement = text!(
        "Em uma adutora de {0}, um tubo de Pitot de coeficiente {1} marca no centro uma deflexão de {2}, com líquido de densidade {3}. A área, descontada a haste, é de {4}, e o fator de velocidade, {5}; as demais correções valem 1. Qual é a vazão, em m³/h?",
        "In a {0} main, a Pitot tube of coefficient {1} shows at the centre a deflection of {2}, with a liquid of relative density {3}. The area, less the rod, is {4}, and the velocity factor {5}; the other corrections are 1. What is the flow, in m³/h?",
        given(units::MILLIMETRE, bore_mm),
        section.tip.quantity().trimmed(),
        given(units::MILLIMETRE, deflection_mm),
        given(NUMBER, density),
        section.area.quantity(),
        given(NUMBER, factor)
    );
    let answer = in_hourly(&point.flow, slips);
    let centre = point.steps.into_iter().filter(|step| step.symbol == "V_c");
    Posed { statement, working: centre.chain([point.flow, answer]).collect() }
}
