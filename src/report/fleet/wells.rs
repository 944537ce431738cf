//! What was understood of each station, so that the spreadsheet's reading can be checked.

use crate::diagnosis::fleet::Placed;
use crate::form::fleet::EDITED;
use crate::report::{Action, Cell, Column, Edit, Table};
use crate::station::diagnosis::Fleet;
use crate::text;
use crate::text::{Text, Unit, units};

pub(super) fn table(fleet: &Fleet) -> Table {
    let (whole_m, whole_mm) = (units::METRE.decimals(0), units::MILLIMETRE.decimals(0));
    let columns = vec![
        Column::text(text!("Estação", "Station")),
        Column::number(text!("Altura útil", "Useful height"), units::METRE),
        Column::number(text!("Volume útil", "Useful volume"), units::CUBIC_METRE),
        Column::number(text!("Desnível", "Static head"), units::METRE),
        Column::number(text!("Recalque", "Main"), whole_m),
        Column::number(text!("Diâmetro", "Bore"), whole_mm),
        Column::text(text!("Arquivo", "File")),
        Column::number(text!("Dias", "Days"), units::NUMBER.decimals(1)),
        Column::text(Text::default()),
    ];
    let row = |placed: Placed| {
        let (member, log) = (placed.member, placed.log().ok());
        let number = |unit: Unit, value: Option<f64>| {
            Cell::from(value.filter(|value| *value >= 0.0).map(|value| unit.of(value)))
        };
        let edit = vec![Edit::set(EDITED, placed.index)];
        vec![
            Text::of(&member.name).into(),
            number(units::METRE, member.useful_height_m),
            number(units::CUBIC_METRE, placed.useful_m3().ok()),
            number(units::METRE, member.static_head_m),
            number(whole_m, member.main_length_m),
            number(whole_mm, member.main_bore_mm),
            log.map_or(Cell::Empty, |log| Text::of(&log.file_name).into()),
            number(units::NUMBER.decimals(1), log.map(|log| log.days)),
            Action::new(&format!("edit-member-{}", placed.index), text!("Editar", "Edit"), edit).into(),
        ]
    };
    Table::new("wells", Text::default(), columns, fleet.placed().map(row).collect()).sortable()
}
