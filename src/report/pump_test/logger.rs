//! The step between a logger's record and the sheet: which channel is which, and a button that fills it in.

use crate::form::{Field, Item};
use crate::pump_test::Test;
use crate::pump_test::import::logger::{self, COLUMNS};
use crate::report::{Action, Block, Context, Edit, Note, Place, Section, logs};
use crate::station::pump_test::Sheet;
use crate::text;
use crate::text::Text;
use crate::working::Verdict;

pub fn section(cx: &Context, sheet: &Sheet, test: &Test) -> Option<Section> {
    let (stored, title) = (&cx.station.pump_test, text!("Leituras do registrador", "Readings from the logger"));
    if !stored.logger.log.confirmed {
        return None;
    }
    if cx.is_quick() {
        return Some(Section::pending("logger", title).only(Place::Screen));
    }
    let blocks = logs::load(cx, &stored.logger.log).map(|log| {
        let guessed = logger::channels(&log, &Default::default());
        let choice = |((key, label), guess): (&(&str, _), Option<&crate::logs::Channel>)| -> Item {
            let none = || text!("Nenhum", "None");
            let automatic =
                text!("Automático: {0}", "Automatic: {0}", guess.map_or_else(none, |channel| Text::of(&channel.name)));
            let named = log.channels.iter().map(|channel| (Some(channel.name.as_str()), Text::of(&channel.name)));
            let options = [(None, automatic), (Some(""), none())].into_iter().chain(named);
            let field = Field::choice(format!("pump_test.logger.{key}"), Text::from(*label), options).wide(false);
            field.help("O canal que preenche esta coluna.", "The channel that fills this column.").into()
        };
        let mut blocks = vec![Block::Inputs(COLUMNS.iter().zip(guessed).map(choice).collect())];
        blocks.extend(log.warnings.iter().map(|warning| Note::new(Verdict::Warn, warning.message.clone()).into()));
        blocks.push(match logger::fill(&log, &stored.logger, (sheet, &test.rig.place), &stored.limits) {
            Err(problem) => Block::Missing(problem),
            Ok(filled) if filled == *sheet => Note::new(
                Verdict::Pass,
                text!("Os pontos têm as leituras do registrador.", "The points have the logger's readings."),
            )
            .into(),
            Ok(filled) => {
                let label = text!(
                    "Preencher os pontos, no lugar do que há nessas colunas",
                    "Fill the points, in place of what those columns hold"
                );
                Block::Actions(vec![
                    Action::new("fill-from-logger", label, vec![Edit::set(&test.rig.place.stored, filled)]).primary(),
                ])
            }
        });
        blocks
    });
    Some(
        Section::new("logger", title, blocks.unwrap_or_else(|problem| vec![Block::Missing(problem)]))
            .only(Place::Screen),
    )
}
