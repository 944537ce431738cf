//! How the flow is measured: above all, the Pitot station and its traverse.

use super::{columns, fold, names, numbers, words};
use crate::form::{Action, Context, Edit, Field, Grid, Group, Item, plant};
use crate::pump_test::fields::pitot::*;
use crate::pump_test::fields::sheet::EXPECTED_FLOW;
use crate::pump_test::fields::{FACTOR, limit};
use crate::pump_test::pitot::LIQUIDS;
use crate::pump_test::{Rig, rules, traverse};
use crate::report::Note;
use crate::report::pump_test::profile_verdict;
use crate::station::past::{self, Reads};
use crate::station::pump_test::{FlowBy, Layout, Liquid, Pitot, Sheet};
use crate::text;
use crate::text::units::{FLOW, MILLIMETRE};
use crate::text::{Phrase, Text};

/// How many other Pitot stations are offered.
const MOST_OFFERED: usize = 6;

pub fn flow(cx: &Context, sheet: &Sheet, rig: &Rig) -> Group {
    let by = Field::choice(rig.place.path("flow_by"), text!("Vazão medida por", "Flow measured by"), names::FLOW).help(
        "O esvaziamento serve a poços que enchem e esvaziam, sem medidor.",
        "A draw-down suits a well that fills and empties, with no meter.",
    );
    let mut items = vec![by.into()];
    match sheet.flow_by {
        FlowBy::Pitot => items.extend(station(cx, sheet, rig)),
        FlowBy::DrawDown => {
            let (own, path) = (sheet.well.as_ref(), rig.place.path("well"));
            items.extend(plant::well_plan(&past::well_of(own, &path, &cx.station.plant.well)));
            items.extend(plant::well_tie(cx, own, &path, Reads::Plan));
        }
        FlowBy::Meter => {}
    }
    Group::new("flow", text!("Medição de vazão", "Measuring the flow"), items)
}

fn station(cx: &Context, sheet: &Sheet, rig: &Rig) -> Vec<Item> {
    let (path, section) = (rig.place.path("pitot"), &rig.pitot);
    let sizes =
        [("nominal_mm", NOMINAL), ("bore_mm", BORE), ("tap_projection_mm", PROJECTION), ("tip_coefficient", TIP)];
    let mut items = numbers(&path, &sizes);
    let liquids = LIQUIDS
        .map(|(liquid, name, _)| (liquid, name))
        .into_iter()
        .chain([(Liquid::Other, Phrase::new("Outro", "Another"))]);
    let liquid = Field::choice(format!("{path}.liquid"), text!("Líquido manométrico", "Manometric liquid"), liquids)
        .help(
            "Com a densidade nominal. Quanto mais leve, maior a deflexão.",
            "With its nominal density. The lighter it is, the greater the deflection.",
        );
    items.push(liquid.into());
    items.extend(numbers(&path, &[("liquid_density", LIQUID_DENSITY)]));
    items.push(Item::number(rig.place.path("expected_flow_l_s"), EXPECTED_FLOW));
    items.extend(liquid_advice(cx, sheet, rig));
    let traverse = Group::new(
        "traverse",
        text!("Traverse (curva de velocidades)", "Traverse (velocity profile)"),
        traverse_items(cx, sheet, rig),
    );
    let summary = Some(text!("Fv = {0}", "Fv = {0}", section.velocity_factor.quantity()));
    items.push(Group { summary, ..traverse.folded() }.into());

    let overrides = [
        ("area_m2", AREA, &section.area),
        ("diameter_correction", DIAMETER_CORRECTION, &section.diameter_correction),
        ("projection_correction", PROJECTION_CORRECTION, &section.projection_correction),
        ("density_correction", DENSITY_CORRECTION, &section.density_correction),
    ];
    let mut terms: Vec<Item> = (overrides.into_iter())
        .map(|(key, field, step)| {
            Field::number(format!("{path}.{key}"), field).placeholder(Text::of(step.quantity())).into()
        })
        .collect();
    let name = words(format!("{path}.name"), text!("Nome da estação pitométrica", "Name of the Pitot station"));
    terms.push(name.help("Para achá-la em outro ensaio.", "To find it again for another test.").into());
    terms.extend(numbers(&path, &[("straight_before_m", STRAIGHT_BEFORE), ("straight_after_m", STRAIGHT_AFTER)]));
    items.push(fold(
        "pitot-terms",
        text!("Termos da vazão e local do tap", "Terms of the flow, and the tap's siting"),
        terms,
    ));
    items.extend(kept_stations(cx, sheet, &path));
    items
}

fn liquid_advice(cx: &Context, sheet: &Sheet, rig: &Rig) -> Option<Item> {
    let flow_l_s = EXPECTED_FLOW.value("", sheet.expected_flow_l_s.or(sheet.pump_plate.flow_l_s)).ok()?;
    let (_, name, deflection_mm) = rules::suggested_liquid(rig, flow_l_s).ok()?;
    let least_mm = limit::DEFLECTION.value("", cx.station.pump_test.limits.deflection_mm).ok()?;
    let advice = text!(
        "Líquido sugerido: {0}. Dá cerca de {1} em {2}, e a deflexão mínima em {3}.",
        "Suggested liquid: {0}. It gives about {1} at {2}, and the least deflection at {3}.",
        name,
        MILLIMETRE.decimals(0).of(deflection_mm),
        FLOW.decimals(1).of(flow_l_s),
        FLOW.decimals(1).of(flow_l_s * (least_mm / deflection_mm).sqrt())
    );
    Some(Note::info(advice).into())
}

fn traverse_items(cx: &Context, sheet: &Sheet, rig: &Rig) -> Vec<Item> {
    let (path, layout) = (rig.place.path("pitot"), sheet.pitot.layout);
    let layouts = [
        (Layout::Rings, Phrase::new("Cinco anéis de igual área", "Five rings of equal area")),
        (Layout::Tenths, Phrase::new("Décimos do diâmetro", "Tenths of the bore")),
        (Layout::LogLinear, Phrase::new("Log-linear", "Log-linear")),
        (Layout::Free, Phrase::new("Outras, digitadas", "Others, as typed")),
    ];
    let choice = Field::choice(format!("{path}.layout"), text!("Posições da haste", "Rod positions"), layouts).help(
        "Os anéis dispensam interpolação. Nos décimos, leia as pontas com o tip encostado na parede.",
        "Rings need no interpolation. With tenths, read the ends with the tip against the wall.",
    );
    let read = [("position", POSITION), ("deflection_mm", DEFLECTION), ("reversed_mm", REVERSED)];
    let fixed = traverse::positions(layout);
    let grid = Grid::new(
        format!("{path}.traverse"),
        text!("Leituras do traverse", "Traverse readings"),
        columns(&read[usize::from(!fixed.is_empty())..]),
    );
    let from_wall =
        |position: f64| rig.pitot.bore.get().ok().map(|bore| Text::of(MILLIMETRE.decimals(0).of(position * bore)));
    let grid = if fixed.is_empty() {
        let typed = sheet
            .pitot
            .traverse
            .iter()
            .map(|row| POSITION.value("", row.position).ok().and_then(from_wall).unwrap_or_default());
        grid.computed(text!("Da parede", "From the wall"), typed.collect())
    } else {
        grid.named_rows(
            fixed.iter().map(|position| from_wall(*position).unwrap_or(Text::of(FACTOR.of(*position)))).collect(),
        )
    };
    let grid = grid.help(
        "As distâncias vão da parede oposta ao tap até o tip. Mantenha a vazão constante.",
        "Distances run from the wall opposite the tap to the tip. Keep the flow steady.",
    );
    let factor = Field::number(format!("{path}.velocity_factor"), VELOCITY_FACTOR)
        .placeholder(Text::of(rig.pitot.velocity_factor.quantity()));
    let mut items = vec![choice.into()];
    items.extend(set_aside(&sheet.pitot, &path));
    items.extend([grid.into(), Item::number(format!("{path}.centre_after_mm"), CENTRE_AFTER), factor.into()]);
    items.extend(profile_verdict(sheet, rig, &cx.station.pump_test.limits).map(Item::from));
    items
}

/// Tells of the readings that a change of the rod's positions left out.
fn set_aside(pitot: &Pitot, path: &str) -> Vec<Item> {
    if pitot.set_aside.is_empty() {
        return Vec::new();
    }
    let note = text!(
        "Leituras feitas em outras posições da haste, guardadas e fora do cálculo: {0}. Elas voltam com as posições de antes.",
        "Readings taken at other rod positions, kept and not used: {0}. They come back with the earlier positions.",
        pitot.set_aside.len()
    );
    let clear = Edit::set(format!("{path}.set_aside"), [0; 0]);
    let moved = traverse::in_order(pitot).map(|rows| {
        let edits = vec![Edit::set(format!("{path}.traverse"), rows), clear.clone()];
        Action::new("move-readings", text!("Foram lidas nestas posições", "They were read at these positions"), edits)
    });
    let discard = Action::new("discard-readings", text!("Descartá-las", "Discard them"), vec![clear]);
    vec![Note::info(note).into(), Item::Actions(moved.into_iter().chain([discard]).collect())]
}

/// Buttons that bring in the other Pitot stations of this pumping station's tests, the latest first.
fn kept_stations(cx: &Context, sheet: &Sheet, path: &str) -> Option<Item> {
    let mut seen = vec![(&sheet.pitot.name, sheet.pitot.bore_mm)];
    let mut actions = Vec::new();
    for (index, other) in cx.station.pump_test.sheets.iter().enumerate().rev() {
        let (pitot, key) = (&other.pitot, (&other.pitot.name, other.pitot.bore_mm));
        let Some(bore_mm) =
            pitot.bore_mm.filter(|bore| BORE.accepts(*bore) && !seen.contains(&key) && actions.len() < MOST_OFFERED)
        else {
            continue;
        };
        seen.push(key);
        let label =
            text!("Usar a estação {0} de {1}", "Use the station {0} of {1}", &pitot.name, MILLIMETRE.of(bore_mm));
        let kept = Pitot { liquid_density: None, density_correction: None, ..pitot.clone() };
        actions.push(Action::new(&format!("use-pitot-{index}"), label, vec![Edit::set(path, kept)]));
    }
    (!actions.is_empty()).then_some(Item::Actions(actions))
}
