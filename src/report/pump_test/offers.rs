//! What a test hands on: a curve or a roughness to the plant, and a working point to the study of the main.

use super::worked_out;
use crate::hydraulics::velocity_head_m;
use crate::pump_test::duty;
use crate::pump_test::main_loss::MainLoss;
use crate::report::handed::Offer;
use crate::report::{Action, Block, Context, Edit, View};
use crate::station::handed::{Handed, What};
use crate::station::plant::{CurveOrigin, MEASURED_ROUGHNESS, Reach};
use crate::station::pump_test::Main;
use crate::station::schedule::PumpSource;
use crate::text;
use crate::text::Text;
use crate::text::units::{FLOW, HEAD};
use crate::working::Known;

/// What the source of `handed` gives now.
pub(in crate::report) fn offer(cx: &Context, what: What, handed: &Handed) -> Option<Offer> {
    let stored = &cx.station.pump_test;
    let sheet = || stored.sheets.iter().position(|sheet| sheet.id.is_some() && sheet.id == handed.sheet);
    match what {
        What::Curve => curve(cx, sheet()?),
        What::WorkingPoint => working_point(cx, sheet()?),
        What::Roughness => roughness(cx, &MainLoss::new(&stored.main, &cx.station.plant.site.temperature())),
        What::Flows | What::UsefulHeight => None,
    }
}

/// An offer from the `index`th sheet, which gets an id if it has none.
fn from_sheet(cx: &Context, index: usize, what: What, said: Text) -> Offer {
    let (sheets, handed) = (&cx.station.pump_test.sheets, &cx.station.handed);
    let in_use = sheets.iter().filter_map(|sheet| sheet.id).chain(handed.values().filter_map(|handed| handed.sheet));
    let sheet = &sheets[index];
    let id = sheet.id.unwrap_or_else(|| in_use.max().unwrap_or(0).saturating_add(1));
    let source =
        Handed { name: sheet.pump.trim().to_owned(), date: sheet.date.clone(), sheet: Some(id), ..Handed::default() };
    Offer { along: vec![Edit::set(format!("pump_test.sheets[{index}].id"), id)], ..Offer::new(what, source, said) }
}

/// A result as an input: to four decimal places.
fn rounded(value: Known) -> Option<f64> {
    value.ok().map(|value| (value * 1e4).round() / 1e4)
}

/// The tested curve, in place of the station's. The maker's, if that was it, goes to the library.
pub(super) fn curve(cx: &Context, index: usize) -> Option<Offer> {
    let (sheet, test) = (&cx.station.pump_test.sheets[index], worked_out(cx, cx.station, index));
    let (pumps, curves) = (&cx.station.plant.pumps, test.curves.as_ref().ok().filter(|_| test.rig.pump_count() == 1)?);
    let model = duty::tested_model(sheet, curves, pumps)?;
    let (first, last) = (model.points.first()?, model.points.last()?);
    let said = text!(
        "uma curva que vai de {0} em {1} a {2} em {3}",
        "a curve from {0} at {1} to {2} at {3}",
        HEAD.of(first.head_m?),
        FLOW.of(first.flow_l_s?),
        HEAD.of(last.head_m?),
        FLOW.of(last.flow_l_s?)
    );
    let mut offer = from_sheet(cx, index, What::Curve, said)
        .with("plant.pumps.model.points", &model.points)
        .with("plant.pumps.model.speed_rpm", model.speed_rpm);
    if let Ok(efficiency) = test.rig.motor_efficiency.get() {
        offer = offer.with("plant.pumps.motor_efficiency", efficiency);
    }
    let installed = &pumps.model;
    if installed.origin != CurveOrigin::Tested && !installed.points.is_empty() && !cx.library.pumps.contains(installed)
    {
        offer.along.push(Edit::push("/pumps", installed));
    }
    // The curve is that of the impeller as fitted, which a trim would cut a second time.
    offer.along.extend([Edit::set("plant.pumps.model", model), Edit::set("plant.pumps.trim_ratio", None::<f64>)]);
    Some(offer)
}

/// A plant that has no pipes yet gets the measured one too.
pub(super) fn roughness(cx: &Context, loss: &MainLoss) -> Option<Offer> {
    let roughness_mm = rounded(loss.roughness.get()).filter(|roughness| MEASURED_ROUGHNESS.accepts(*roughness))?;
    let said = Text::of(MEASURED_ROUGHNESS.unit.of(roughness_mm));
    let mut offer =
        Offer::new(What::Roughness, Handed::default(), said).with("plant.measured_roughness_mm", roughness_mm);
    if cx.station.plant.pipes == [Reach::default()] {
        // The local losses that were taken out of the roughness stay in the system, as a ΣK.
        let local_m = loss.total_loss.get().ok()? - loss.friction_loss.get().ok()?;
        let local_k = Some((100.0 * local_m / velocity_head_m(loss.velocity.get().ok()?)).round() / 100.0);
        let Main { material, bore_mm, length_m, .. } = cx.station.pump_test.main;
        offer
            .along
            .push(Edit::set("plant.pipes[0]", Reach { material, bore_mm, length_m, local_k, ..Reach::default() }));
    }
    Some(offer)
}

/// The `index`th sheet's point with the valve open.
pub(crate) fn working_point(cx: &Context, index: usize) -> Option<Offer> {
    let test = worked_out(cx, cx.station, index);
    let point = test.working_point()?;
    let said = text!("{0} com {1}", "{0} at {1}", point.flow.quantity(), point.head.total.quantity());
    let offer = from_sheet(cx, index, What::WorkingPoint, said)
        .with("pump_test.main.flow_l_s", rounded(point.flow.get()))
        .with("pump_test.main.head_m", rounded(point.head.total.get()));
    Some(match point.efficiency(false) {
        Some(efficiency) => offer.with("pump_test.main.set_efficiency", rounded(efficiency.get())),
        None => offer,
    })
}

/// Two buttons that take `offer` and go to the design, or to the schedule, which then works from the
/// plant's curve and main.
pub(super) fn buttons(name: &str, to_design: Text, offer: &Offer) -> Block {
    let from_plant = Edit::set("schedule.pumps.source", PumpSource::Curves);
    let to_schedule = text!("Usar no horário de ponta", "Use it in the schedule");
    Block::Actions(vec![
        Action::new(&format!("{name}-to-design"), to_design, offer.edits(&[Edit::Go(View::Design)])),
        Action::new(&format!("{name}-to-schedule"), to_schedule, offer.edits(&[from_plant, Edit::Go(View::Schedule)])),
    ])
}
