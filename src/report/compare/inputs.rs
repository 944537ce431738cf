//! The inputs of one station: those of its forms, and what is entered elsewhere, such as logs and plans.

use super::pairing::{Key, gather, is_empty};
use super::{Line, Side, joined};
use crate::form::{self, DropZone, Field, Grid, Item, Kind, NOT_A_NUMBER};
use crate::project::{from_value, path, to_value};
use crate::pump_test::import::logger::COLUMNS;
use crate::report::pump_test::sheet_name;
use crate::report::{Cell, Context, Effort, View};
use crate::schedule::combinations::Combinations;
use crate::schedule::day::DAY_MINUTES;
use crate::schedule::no_plan::clock;
use crate::schedule::operation::Order;
use crate::schedule::own;
use crate::station::diagnosis::Noted;
use crate::station::log::LogRef;
use crate::text;
use crate::text::Text;
use std::collections::BTreeSet;

/// A field that only says which sheet is on show.
const OPEN_SHEET: &str = "pump_test.open";

pub(super) fn of(side: &Side, view: &View) -> Vec<Line> {
    let mut inputs = Inputs { side, lines: Vec::new() };
    inputs.items(&form::identity::station(), &Text::default());
    side.each_screen(view, |cx, _| {
        inputs.items(&form::form(view, &Context { effort: Effort::Quick, ..*cx }), &Text::default());
    });
    match view {
        View::Diagnosis => inputs.events(),
        View::PumpTest => inputs.channels(),
        View::Schedule => inputs.plans(),
        _ => {}
    }
    inputs.lines
}

struct Inputs<'a> {
    side: &'a Side<'a>,
    lines: Vec<Line>,
}

impl Inputs<'_> {
    fn items(&mut self, items: &[Item], owner: &Text) {
        for item in items {
            match item {
                Item::Group(group) => self.items(&group.items, &joined(owner, &group.title)),
                Item::Field(field) => self.field(field, owner),
                Item::Grid(grid) => self.grid(grid, &joined(owner, &grid.title)),
                Item::Drop(zone) => self.log(zone),
                _ => {}
            }
        }
    }

    fn field(&mut self, field: &Field, owner: &Text) {
        if field.path.starts_with(['~', '/']) || field.path == OPEN_SHEET {
            return;
        }
        let stored = path::get(self.side.stored, &field.path);
        let Some((key, words)) = self.side.rows.key(&field.path).zip(field.describe(stored)) else { return };
        let value = match (&field.kind, stored.as_f64()) {
            (Kind::Number(spec), number) if number != Some(NOT_A_NUMBER) => {
                number.or(spec.default.map(|default| default.0)).map(|number| spec.unit.of(number).trimmed()).into()
            }
            _ => Cell::Text(words),
        };
        let sheet = path::row_in("pump_test.sheets", &field.path)
            .and_then(|index| Some(sheet_name(self.side.cx.station.pump_test.sheets.get(index)?, index)));
        let owner = joined(&sheet.unwrap_or_default(), owner);
        self.lines.push(Line { is_default: is_empty(stored), ..Line::new(key, owner, field.label.clone(), value) });
    }

    fn grid(&mut self, grid: &Grid, owner: &Text) {
        let rows = path::get(self.side.stored, &grid.path).as_array().map_or(&[][..], Vec::as_slice);
        let naming = grid.columns.first().filter(|column| matches!(column.kind, Kind::Text | Kind::Choice(_)));
        for (index, row) in rows.iter().enumerate() {
            let name = (grid.row_names.get(index).cloned())
                .or_else(|| naming.and_then(|column| column.describe(path::get(row, &column.path))))
                .unwrap_or_else(|| text!("linha {0}", "row {0}", index + 1));
            let owner = text!("{0} [{1}]", "{0} [{1}]", owner, name);
            grid.columns.iter().for_each(|column| self.field(&grid.cell(index, column), &owner));
        }
    }

    /// Adds what is stored at `at` and has no field. `content` is compared in place of the words.
    fn other(&mut self, at: &str, label: Text, words: Text, content: Option<String>) {
        let line = Line::new(Key::Shared(at.to_owned()), Text::default(), label, words.into());
        self.lines.push(Line { content: content.unwrap_or_else(|| line.content.clone()), ..line });
    }

    /// The record of `zone`, if it holds one: its files, by content, and the corrections to their reading.
    fn log(&mut self, zone: &DropZone) {
        let log: LogRef = from_value(path::get(self.side.stored, &zone.id).clone()).unwrap_or_default();
        if log.is_empty() {
            return;
        }
        let names = Text::of(log.files.iter().map(|file| Text::of(&file.name)).collect::<Vec<_>>());
        let names = if log.confirmed { names } else { text!("{0} (a confirmar)", "{0} (not confirmed)", names) };
        let ids: BTreeSet<&String> = log.files.iter().map(|file| &file.id).collect();
        self.other(&zone.id, zone.label.clone(), names, Some(format!("{ids:?} {}", log.confirmed)));
        let mut corrections = BTreeSet::new();
        gather("", &to_value(&log.corrections), &mut corrections);
        if !corrections.is_empty() {
            let label = joined(&zone.label, &text!("correções da leitura", "corrections to its reading"));
            let at = format!("{}.corrections", zone.id);
            self.other(&at, label, Text::of(corrections.len()), Some(format!("{corrections:?}")));
        }
    }

    fn events(&mut self) {
        let stored = &self.side.cx.station.diagnosis;
        if let Some(id) = stored.runs.as_ref().filter(|_| stored.log.is_empty()) {
            let label = text!("Partidas e paradas", "Starts and stops");
            self.other("diagnosis.runs", label, text!("vindas do parque", "from the fleet"), Some(id.clone()));
        }
        let lists = [
            ("dismissed", text!("Ocorrência descartada", "Event dismissed"), &stored.dismissed),
            ("marked", text!("Ocorrência marcada", "Event marked"), &stored.marked),
        ];
        for (list, label, events) in lists {
            for Noted { kind, from, to } in events {
                let times = [from, to].into_iter().filter(|time| !time.is_empty());
                let when = times.map(|time| time.replace('T', " ")).collect::<Vec<_>>().join(" – ");
                let words = joined(&kind.label().into(), &Text::of(&when));
                self.other(&format!("diagnosis.{list} {} {from}", kind.code()), label.clone(), words, None);
            }
        }
    }

    /// The logger's channels that the user chose.
    fn channels(&mut self) {
        for (key, column) in COLUMNS {
            let at = format!("pump_test.logger.{key}");
            let Some(name) = path::get(self.side.stored, &at).as_str() else { continue };
            let words = if name.is_empty() { text!("Nenhum", "None") } else { Text::of(name) };
            self.other(&at, text!("Canal do registrador: {0}", "Logger's channel: {0}", column), words, None);
        }
    }

    fn plans(&mut self) {
        let station = self.side.cx.station;
        let schedule = &station.schedule;
        self.other("schedule.chosen", text!("Plano escolhido", "Plan chosen"), schedule.chosen.name().into(), None);
        let combinations = Combinations::read(station).ok();
        let now = combinations.as_ref().map(Combinations::planned).unwrap_or_default();
        let name = |number: u16| match &combinations {
            Some(known) => match own::plan(&[number], &schedule.own_combinations, &now, 1) {
                Ok(step) => Order::Run(step[0]).text(known),
                Err(_) => text!("combinação que não existe mais", "a combination that no longer exists"),
            },
            None => Text::of(usize::from(number)),
        };
        let plans = [
            ("schedule.own_plan", text!("Meu plano, dia útil", "My plan, working day"), &schedule.own_plan),
            (
                "schedule.own_weekend_plan",
                text!("Meu plano, fim de semana", "My plan, weekend"),
                &schedule.own_weekend_plan,
            ),
        ];
        for (at, label, plan) in plans.into_iter().filter(|(.., plan)| !plan.is_empty()) {
            let minutes = DAY_MINUTES / plan.len() as u32;
            let changes = (0..plan.len()).filter(|step| *step == 0 || plan[step - 1] != plan[*step]);
            let words = changes.map(|step| text!("{0} {1}", "{0} {1}", clock(minutes, step), name(plan[step])));
            self.other(at, label, Text::of(words.collect::<Vec<_>>()), None);
        }
    }
}
