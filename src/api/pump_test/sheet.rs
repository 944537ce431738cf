//! Turns a script's input into the field sheet that the screen would hold, refusing in the script's own keys.

use super::{PitotInput, PointInput, PumpTestInput, SuctionInput, moved};
use crate::pump_test::fields::pitot::{DEFLECTION, TIP};
use crate::pump_test::fields::sheet::*;
use crate::pump_test::rig::in_unit;
use crate::pump_test::{MAX_READINGS, MAX_SETTINGS, Place, Point, Rig, Test};
use crate::station::plant::{ALTITUDE, Plant, TEMPERATURE};
use crate::station::pump_test::*;
use crate::text;
use crate::text::Phrase;
use crate::text::units::HEAD;
use crate::working::{Known, NumberField, Problem};

const CORRECTION: NumberField =
    NumberField::new(Phrase::new("Correção do manômetro", "Gauge correction"), HEAD, -10.0, 100.0);

pub fn work_out(input: &PumpTestInput) -> Known<(Sheet, Test)> {
    at_most(MAX_SETTINGS, input.points.len(), "points")?;
    let mut plant = Plant::default();
    plant.site.altitude_m = ALTITUDE.optional("altitude_m", input.altitude_m)?;
    let mut sheet = Sheet { settings: Vec::new(), ..Sheet::default() };
    sheet.suction.bore_mm = SUCTION_BORE.optional("suction_bore_mm", input.suction_bore_mm)?;
    sheet.discharge.bore_mm = DISCHARGE_BORE.optional("discharge_bore_mm", input.discharge_bore_mm)?;
    sheet.tap_height_m = TAP_HEIGHT.optional("tap_height_m", input.tap_height_m)?;
    sheet.water_temperature_c = TEMPERATURE.optional("water_temperature_c", input.water_temperature_c)?;
    sheet.motor_plate.efficiency = MOTOR_EFFICIENCY.optional("motor_efficiency", input.motor_efficiency)?;
    sheet.pump_plate.speed_rpm = RATED_SPEED.optional("rated_speed_rpm", input.rated_speed_rpm)?;
    match &input.pitot {
        Some(given) => sheet.pitot = pitot(given)?,
        None => sheet.flow_by = FlowBy::Meter,
    }
    let rig = Rig::new(&sheet, Place::sheet(0), &plant);
    if input.pitot.is_some() {
        let refusal = rig.pitot.steps().into_iter().find_map(|step| step.get().err());
        refusal.map_or(Ok(()), |problem| Err(moved(problem, &rig.place.path(""))))?;
    }
    // A script may move the instruments from point to point, so each point gets a sheet of its own.
    let (mut points, mut settings) = (Vec::new(), Vec::new());
    for (index, given) in input.points.iter().enumerate() {
        let (mut own, path) = (sheet.clone(), format!("points[{index}]"));
        let mut setting = flow(given, &path, &mut own)?;
        head(given, &path, &mut own, &mut setting)?;
        setting.electric_kw = ELECTRIC.optional(&format!("{path}.electric_kw"), given.electric_kw)?;
        setting.speed_rpm = SPEED.optional(&format!("{path}.speed_rpm"), given.speed_rpm)?;
        points.push(Point::new(&own, &Rig::new(&own, Place::sheet(0), &plant), &setting, index));
        settings.push(setting);
    }
    Ok((Sheet { settings, ..sheet }, Test::of(rig, points)))
}

fn at_most(most: usize, count: usize, path: &str) -> Known<()> {
    let message = || text!("{0}: use no máximo {1} itens.", "{0}: use at most {1} items.", path, most);
    if count <= most { Ok(()) } else { Err(Problem::new("too-large", message()).at(path)) }
}

fn one_of(path: &str, keys: &str) -> Problem {
    Problem::invalid(
        path,
        text!("{0}: informe um, e só um, de: {1}.", "{0}: give one, and only one, of: {1}.", path, keys),
    )
}

fn missing(path: &str) -> Problem {
    Problem::invalid(path, text!("Falta a chave {0}.", "The key {0} is missing.", path))
}

fn pitot(given: &PitotInput) -> Known<Pitot> {
    if given.velocity_factor.is_some() == given.traverse.is_some() {
        return Err(one_of("pitot", "velocity_factor, traverse").at("pitot.velocity_factor"));
    }
    let traverse = given.traverse.as_deref().unwrap_or_default();
    at_most(MAX_READINGS, traverse.len(), "pitot.traverse")?;
    let projection = crate::pump_test::fields::pitot::PROJECTION;
    Ok(Pitot {
        nominal_mm: Some(given.nominal_mm),
        bore_mm: Some(given.bore_mm),
        tap_projection_mm: projection.optional("pitot.tap_projection_mm", Some(given.tap_projection_mm))?,
        tip_coefficient: TIP.optional("pitot.tip_coefficient", Some(given.tip_coefficient))?,
        liquid: Liquid::Other,
        liquid_density: Some(given.liquid_density),
        layout: Layout::Free,
        traverse: (traverse.iter())
            .map(|row| TraverseRow {
                position: Some(row.position),
                deflection_mm: Some(row.deflection_mm),
                reversed_mm: None,
            })
            .collect(),
        velocity_factor: given.velocity_factor,
        ..Pitot::default()
    })
}

/// A setting with the flow's readings, of which there is at least one.
fn flow(given: &PointInput, path: &str, sheet: &mut Sheet) -> Known<Setting> {
    let mut readings = Vec::new();
    match (given.flow_l_s, &given.deflections_mm) {
        (Some(_), None) => {
            sheet.flow_by = FlowBy::Meter;
            let flow_l_s = METERED_FLOW.optional(&format!("{path}.flow_l_s"), given.flow_l_s)?;
            readings.push(Reading { flow_l_s, ..Reading::default() });
        }
        (None, Some(_)) if sheet.flow_by != FlowBy::Pitot => return Err(missing("pitot")),
        (None, Some(deflections)) => {
            let path = format!("{path}.deflections_mm");
            at_most(MAX_READINGS, deflections.len(), &path)?;
            if deflections.is_empty() {
                return Err(Problem::invalid(
                    &path,
                    text!("{0}: informe ao menos uma leitura.", "{0}: give at least one reading.", &path),
                ));
            }
            for (row, deflection) in deflections.iter().enumerate() {
                let deflection_mm = DEFLECTION.optional(&format!("{path}[{row}]"), Some(*deflection))?;
                readings.push(Reading { deflection_mm, ..Reading::default() });
            }
        }
        _ => return Err(one_of(path, "flow_l_s, deflections_mm")),
    }
    Ok(Setting { readings, ..Setting::default() })
}

fn head(given: &PointInput, path: &str, sheet: &mut Sheet, setting: &mut Setting) -> Known<()> {
    let read = |field: NumberField, key: &str, value| field.optional(&format!("{path}.{key}"), value);
    match (given.head_m, &given.suction, &given.discharge) {
        (head_m, None, None) => {
            sheet.suction_by = SuctionBy::TotalHead;
            setting.readings[0].head_m = read(TOTAL_HEAD, "head_m", head_m)?;
        }
        (None, Some(inlet), Some(outlet)) => {
            suction(inlet, &format!("{path}.suction"), sheet, setting)?;
            let gauge = in_unit(DISCHARGE_GAUGE, PressureUnit::Mca);
            setting.readings[0].discharge = read(gauge, "discharge.gauge_m", Some(outlet.gauge_m))?;
            sheet.discharge.height_m = read(DISCHARGE_HEIGHT, "discharge.height_m", Some(outlet.height_m))?;
            if let actual @ Some(_) = read(CORRECTION, "discharge.correction_m", outlet.correction_m)? {
                sheet.discharge.calibration = vec![Calibration { shown: Some(0.0), actual }];
            }
        }
        (None, None, Some(_)) => return Err(missing(&format!("{path}.suction"))),
        (None, Some(_), None) => return Err(missing(&format!("{path}.discharge"))),
        (Some(_), ..) => return Err(one_of(path, "head_m, suction + discharge")),
    }
    Ok(())
}

fn suction(given: &SuctionInput, path: &str, sheet: &mut Sheet, setting: &mut Setting) -> Known<()> {
    let kinds = [
        (SuctionBy::Gauge, in_unit(SUCTION_GAUGE, PressureUnit::Mca), "gauge_m", given.gauge_m),
        (SuctionBy::Mercury, MERCURY, "mercury_mm", given.mercury_mm),
        (SuctionBy::MercuryVacuum, VACUUM, "vacuum_mercury_mm", given.vacuum_mercury_mm),
        (SuctionBy::WellLevel, LEVEL_START, "well_level_m", given.well_level_m),
    ];
    let mut present = kinds.iter().filter(|(.., value)| value.is_some());
    let (Some((kind, field, key, value)), None) = (present.next(), present.next()) else {
        return Err(one_of(path, &kinds.map(|(_, _, key, _)| key).join(", ")));
    };
    let cell =
        if *kind == SuctionBy::WellLevel { &mut setting.level_start_m } else { &mut setting.readings[0].suction };
    *cell = field.optional(&format!("{path}.{key}"), *value)?;
    sheet.suction_by = *kind;
    let height = format!("{path}.height_m");
    sheet.suction.height_m = SUCTION_HEIGHT.optional(&height, given.height_m)?;
    let needs_height = matches!(kind, SuctionBy::Gauge | SuctionBy::Mercury);
    if needs_height && given.height_m.is_none() { Err(missing(&height)) } else { Ok(()) }
}
