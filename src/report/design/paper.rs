//! The Içara example beside the figures that its paper prints.

use super::Rank;
use crate::design::Designed;
use crate::examples::design::{ICARA, icara_pump};
use crate::report::{Action, Block, Column, Edit, Section, Table};
use crate::station::Station;
use crate::text;
use crate::text::units::KW_PER_CV;
use crate::text::{Phrase, Text};
use crate::working::{Step, sources};

#[expect(clippy::approx_constant, reason = "the well is 3.14 m deep")]
pub(super) fn section(station: &Station, designed: &Designed) -> Option<Section> {
    let Designed { flows, well, duty, .. } = designed;
    let main = duty.reaches.last().filter(|_| station.example.as_deref() == Some(ICARA))?;
    let printed: [(&Step, f64); 12] = [
        (&flows.end.domestic, 2.28),
        (&flows.peak, 5.57),
        (&well.min_useful_volume, 1.35),
        (&well.min_useful_height, 0.76),
        (&well.effective_volume, 1.94),
        (&well.detention, 14.18),
        (&well.depth, 3.14),
        (&main.velocity, 0.77),
        (&duty.friction_loss, 7.82),
        (&duty.local_loss, 0.16),
        (&duty.head, 21.26),
        (&duty.power_with_margin, 5.10 * KW_PER_CV),
    ];
    let row = |(ours, value): (&Step, f64)| {
        let mut ours = ours.clone();
        ours.result.unit = ours.unit.decimals(2);
        vec![ours.label.clone().into(), ours.unit.of(value).into(), ours.into()]
    };
    let columns = vec![
        Column::text(Text::default()),
        Column::text(Phrase::new("No artigo", "In the paper")),
        Column::text(Phrase::new("Aqui", "Here")),
    ];
    let mut blocks = vec![
        Table::new("paper", sources::STATION_DESIGN_PAPER.citation, columns, printed.map(row).to_vec()).into(),
        Block::List(vec![
            text!(
                "O PEAD DE 110 PN 10 da lista de materiais tem 96,8 mm internos. A perda impressa corresponde a 101,3 mm, e a velocidade, a 99,4 mm.",
                "The HDPE OD 110 PN 10 of its parts list has a bore of 96.8 mm. The printed loss implies 101.3 mm, and the velocity 99.4 mm."
            ),
            text!(
                "O artigo calcula as perdas localizadas, mas não as soma à altura.",
                "The paper works out the local losses, but leaves them out of the head."
            ),
            text!(
                "A detenção impressa vem de valores arredondados.",
                "The printed detention comes from rounded values."
            ),
        ]),
    ];
    if station.plant.pumps.model.points.is_empty() {
        let label = text!("Reverificar com a bomba do artigo", "Recheck with the paper's pump");
        blocks.push(Block::Actions(vec![Action::new(
            "paper-pump",
            label,
            vec![Edit::set("plant.pumps.model", icara_pump())],
        )]));
    }
    Some(super::section("paper", "Comparação com o artigo", "Beside the paper", Rank::Paper, blocks))
}
