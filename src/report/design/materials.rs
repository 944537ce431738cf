//! The bill of materials.

use super::drawings::Layout;
use crate::design::Designed;
use crate::design::surge::Protection;
use crate::hydraulics::catalogue::Material;
use crate::hydraulics::fittings::FittingKind;
use crate::report::{Block, Cell, Column, Table};
use crate::station::Station;
use crate::station::plant::{Installation, Role};
use crate::text;
use crate::text::units::{self, CUBIC_METRE, METRE};
use crate::text::{Phrase, Quantity, Text, Unit};
use crate::working::Known;

const PIECES: Unit = Unit::translated("un", "pcs", 0);
const IRON: Phrase = Phrase::new("Ferro dúctil", "Ductile iron");
const STAINLESS: Phrase = Phrase::new("Aço inox", "Stainless steel");
const CONCRETE: Phrase = Phrase::new("Concreto armado", "Reinforced concrete");
const NONE: Phrase = Phrase::same("");

/// (description, material, quantity).
#[derive(Default)]
struct Bill(Vec<(Text, Phrase, Quantity)>);

impl Bill {
    /// Like items are added up, and none of a thing is left out.
    fn add(&mut self, what: Text, material: Phrase, unit: Unit, amount: f64) {
        match self.0.iter_mut().find(|item| item.0 == what && item.1 == material) {
            Some(item) => item.2 = unit.of(item.2.value().unwrap_or(0.0) + amount),
            None if amount > 0.0 => self.0.push((what, material, unit.of(amount))),
            None => {}
        }
    }
}

pub(super) fn blocks(station: &Station, designed: &Designed, vessel: Option<&Protection>) -> Vec<Block> {
    match bill(station, designed, vessel) {
        Ok(bill) => {
            let row = |(at, (what, material, amount)): (usize, (Text, Phrase, Quantity))| -> Vec<Cell> {
                vec![units::COUNT.of((at + 1) as f64).into(), what.into(), material.into(), amount.into()]
            };
            let columns =
                [("Nº", "No."), ("Discriminação", "Description"), ("Material", "Material"), ("Quantidade", "Quantity")];
            let columns = columns.map(|(pt, en)| Column::text(Phrase::new(pt, en))).to_vec();
            let note = text!(
                "Quantidades líquidas, tiradas dos dados e dos desenhos, sem perdas, escavação nem instalações elétricas.",
                "Net quantities, taken from the inputs and the drawings, without waste, excavation or electrical works."
            );
            let title = Phrase::new("Relação dos materiais", "Bill of materials");
            vec![
                Table::new("materials", title, columns, bill.0.into_iter().enumerate().map(row).collect()).into(),
                Block::Paragraph(note),
            ]
        }
        Err(why) => vec![Block::Missing(why)],
    }
}

fn bill(station: &Station, designed: &Designed, vessel: Option<&Protection>) -> Known<Bill> {
    let layout = Layout::of(station, designed)?;
    let (count, mut bill) = (layout.pumps as f64, Bill::default());
    screening(designed, &layout, &mut bill)?;
    pump_sets(station, designed, &layout, &mut bill);
    let probe = METRE.of(layout.top - layout.inlet);
    bill.add(
        text!("Tubo-guia DN 75 da sonda de nível, L = {0}", "Guide tube DN 75 for the level probe, L = {0}", probe),
        Phrase::same("PVC"),
        PIECES,
        1.0,
    );
    pipework(station, count, &mut bill)?;
    if let Ok(line) = &designed.line {
        bill.add(
            text!(
                "Ventosa de tríplice função, com registro e caixa",
                "Combination air valve, with its valve and chamber"
            ),
            IRON,
            PIECES,
            line.air_valves.len() as f64,
        );
        bill.add(
            text!("Descarga de fundo, com registro e caixa", "Washout, with its valve and chamber"),
            IRON,
            PIECES,
            line.drains.len() as f64,
        );
    }
    if let Some(vessel) = vessel {
        bill.add(
            text!("Reservatório hidropneumático de {0}", "Air vessel of {0}", vessel.total.quantity()),
            Phrase::new("Aço", "Steel"),
            PIECES,
            1.0,
        );
    }
    let emergency = station.emergency();
    bill.add(text!("Grupo gerador", "Generator set"), NONE, PIECES, f64::from(u8::from(emergency.generator)));
    bill.add(
        text!("Reservatório de acúmulo, volume útil", "Emergency tank, useful volume"),
        CONCRETE,
        CUBIC_METRE,
        emergency.tank_m3.unwrap_or(0.0),
    );
    for chamber in layout.chambers() {
        let (length, width) = (METRE.of(chamber.cover.0), METRE.of(chamber.cover.1));
        bill.add(text!("Tampão articulado de {0} × {1}", "Hinged cover, {0} × {1}", length, width), IRON, PIECES, 1.0);
    }
    for chamber in layout.chambers() {
        let (walls_m3, slabs_m3) = chamber.concrete_m3(layout.wall, layout.slab);
        bill.add(
            text!("{0}: paredes e lajes", "{0}: walls and slabs", chamber.name),
            CONCRETE,
            CUBIC_METRE,
            walls_m3 + slabs_m3,
        );
    }
    Ok(bill)
}

fn screening(designed: &Designed, layout: &Layout, bill: &mut Bill) -> Known<()> {
    let Some(inlet) = &designed.inlet else { return Ok(()) };
    let (sewer, gap, width) = (units::COUNT.of(inlet.sewer.get()?), inlet.gap.quantity(), inlet.width.quantity());
    bill.add(
        text!("Tubo de esgoto DN {0}, entre a grade e o poço", "Sewer pipe DN {0}, from the screen to the well", sewer),
        Phrase::same("PVC"),
        METRE,
        layout.link_m(),
    );
    bill.add(
        text!("Registro ou comporta de isolamento DN {0}", "Isolating valve or gate DN {0}", sewer),
        IRON,
        PIECES,
        1.0,
    );
    let screen = match &inlet.basket {
        Some(volume) => text!(
            "Cesto de {0}, malha de {1}, com guias",
            "Basket of {0}, mesh of {1}, with guides",
            volume.quantity(),
            gap
        ),
        None => {
            text!("Grade de barras, largura de {0}, abertura de {1}", "Bar screen, {0} wide, gaps of {1}", width, gap)
        }
    };
    bill.add(screen, STAINLESS, PIECES, 1.0);
    Ok(())
}

fn pump_sets(station: &Station, designed: &Designed, layout: &Layout, bill: &mut Bill) {
    let (pumps, count) = (&station.plant.pumps, layout.pumps as f64);
    let point = designed.pumping.capacity();
    let kind = match pumps.installation {
        Installation::Submersible => {
            text!("Conjunto motobomba submersível, com pedestal", "Submersible pump set, with its duckfoot")
        }
        Installation::DryWell => {
            text!("Conjunto motobomba para poço seco, com base", "Dry-well pump set, with its base")
        }
    };
    let model =
        if pumps.model.name.trim().is_empty() { Text::default() } else { text!(" ({0})", " ({0})", &pumps.model.name) };
    let (flow, head, motor) =
        (point.flow_per_pump.quantity(), point.head.quantity(), designed.pumping.motor.quantity());
    bill.add(
        text!("{0}{1}: {2} a {3}, motor de {4}", "{0}{1}: {2} at {3}, motor of {4}", kind, model, flow, head, motor),
        NONE,
        PIECES,
        count,
    );
    let depth = METRE.of(layout.top - layout.floor);
    if pumps.installation == Installation::Submersible {
        bill.add(
            text!("Tubo-guia da bomba, L = {0}", "Pump guide tube, L = {0}", depth),
            STAINLESS,
            PIECES,
            2.0 * count,
        );
        bill.add(text!("Corrente de içamento, L = {0}", "Lifting chain, L = {0}", depth), STAINLESS, PIECES, count);
    }
}

fn pipework(station: &Station, pumps: f64, bill: &mut Bill) -> Known<()> {
    use FittingKind::{Entrance, Exit, ProjectingEntrance, TeeBoth, TeeRun, TeeSide, Wye};
    let mut flanged_before = false;
    for placed in station.plant.reaches(station.fluid) {
        let (reach, own) = (placed.reach, placed.reach.role != Role::Main);
        let (copies, material) = (if own { pumps } else { 1.0 }, reach.made_of().properties().name);
        let size = match reach.catalogue().zip(reach.nominal_mm) {
            Some((series, nominal_mm)) => series.size_name(nominal_mm),
            None => text!("DI {0}", "bore {0}", placed.bore().quantity()),
        };
        if flanged_before && reach.made_of() == Material::Hdpe {
            bill.add(
                text!("Colarinho com flange solto, {0}", "Stub end with a loose flange, {0}", &size),
                material,
                PIECES,
                1.0,
            );
        }
        bill.add(
            text!("Tubo: {0}", "Pipe: {0}", reach.description()),
            material,
            METRE,
            copies * placed.length().get()?,
        );
        let mut joints = copies;
        for (kind, count, _) in
            placed.fittings().into_iter().filter(|(kind, ..)| ![Entrance, ProjectingEntrance, Exit].contains(kind))
        {
            // The pumps' pipes join the main in one junction fewer than there are pumps.
            let joins = own && [TeeSide, TeeRun, TeeBoth, Wye].contains(&kind);
            let pieces = count.get()? * if joins { pumps - 1.0 } else { copies };
            let is_valve =
                [FittingKind::CheckValve, FittingKind::GateValve, FittingKind::ButterflyValve].contains(&kind);
            bill.add(
                text!("{0}, {1}", "{0}, {1}", kind.name(), &size),
                if is_valve { IRON } else { material },
                PIECES,
                pieces,
            );
            joints += pieces;
        }
        flanged_before = own && !matches!(reach.made_of(), Material::Hdpe | Material::Pvc);
        if flanged_before {
            bill.add(
                text!(
                    "Junta de flange, com arruela de borracha e parafusos, {0}",
                    "Flange set, with gasket and bolts, {0}",
                    &size
                ),
                STAINLESS,
                PIECES,
                joints,
            );
        }
    }
    Ok(())
}
