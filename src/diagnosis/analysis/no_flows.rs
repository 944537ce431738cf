//! The reasons for which a record gives no flows.

use super::cycles::Cycle;
use super::event::duration;
use super::flows::LEAST_DRAWS;
use crate::diagnosis::record::{Hindrance, Record};
use crate::numerics::stats;
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::Problem;

/// The fewest readings that time a fill or a run.
const LEAST_STEPS: f64 = 2.5;
/// From this step on, readings are means of a period and cannot time a wet well's cycles.
const COARSE_STEP_S: f64 = 900.0;
/// One start or stop without its partner in this many starts is the most that can be borne.
const LOST_ONE_IN: usize = 5;
/// Pumps that run for this share of the log leave no fills to time.
const NEVER_RESTS: f64 = 0.95;

/// Why the fill-and-draw method does not apply, if it does not.
pub fn find(record: &Record, cycles: &[Cycle]) -> Option<Problem> {
    let whole = cycles.iter().filter(|cycle| cycle.whole_fill && cycle.whole_draw).count();
    let fills = stats::median(cycles.iter().filter(|cycle| cycle.whole_fill).map(|cycle| cycle.fill.seconds()));
    let draws = stats::median(cycles.iter().filter(|cycle| cycle.whole_draw).map(|cycle| cycle.draw.seconds()));
    let shortest = stats::least(fills.into_iter().chain(draws));
    let running_s: f64 = cycles.iter().map(|cycle| cycle.draw.seconds()).sum();
    let starts: usize = record.pumps.iter().map(|pump| pump.runs.len()).sum();

    let (code, message) = if record.hindrance == Some(Hindrance::SpeedControlled) {
        let message = text!(
            "A rotação das bombas varia: a estação é controlada por inversor e não enche e esvazia entre duas boias. O método não dá suas vazões; só um medidor dá.",
            "The pumps' speed varies: the station is speed-controlled, and does not fill and empty between two floats. The method cannot give its flows; only a meter can."
        );
        ("speed-controlled", message)
    } else if record.pumps.is_empty() {
        let message = text!(
            "O registro só tem vazão medida. Para contar ciclos, registre também o estado das bombas, a corrente ou o nível.",
            "The log has only a metered flow. To count cycles, log the pumps' state, the current or the level too."
        );
        ("no-pumps", message)
    } else if record.hindrance == Some(Hindrance::PumpsApart) {
        let message = text!(
            "As colunas de bomba ({0}) nunca têm leituras todas ao mesmo tempo, como quando mudam de nome de um arquivo para outro. Dê a cada bomba o mesmo nome em todos os arquivos e carregue-os de novo, ou analise um por vez.",
            "The pump columns ({0}) never all have readings at the same time, as when their names change from one file to the next. Give each pump the same name in every file and load them again, or analyse one at a time.",
            record.pumps.iter().map(|pump| Text::of(&pump.name)).collect::<Vec<_>>()
        );
        ("pumps-apart", message)
    } else if record.step_s >= COARSE_STEP_S || shortest.is_some_and(|seconds| seconds < LEAST_STEPS * record.step_s) {
        let message = text!(
            "Há uma leitura a cada {0}, pouco para cronometrar enchimentos e esvaziamentos, e ciclos inteiros podem ter passado entre duas leituras. Registre a cada 5 s.",
            "There is one reading every {0}, too few to time fills and draw-downs, and whole cycles may have passed between two readings. Log every 5 s.",
            duration(record.step_s)
        );
        ("coarse-step", message)
    } else if LOST_ONE_IN * (record.lone_starts + record.lone_stops) > starts.max(LEAST_DRAWS) {
        let message = text!(
            "O registrador perdeu muitas mudanças: há {0} partidas sem parada e {1} paradas sem partida. Os tempos de enchimento não são confiáveis.",
            "The logger lost many changes: {0} starts have no stop and {1} stops have no start. The fill times cannot be trusted.",
            record.lone_starts,
            record.lone_stops
        );
        ("lost-changes", message)
    } else if record.hindrance == Some(Hindrance::NoFixedLevels) {
        let message = text!(
            "O nível não sobe e desce entre duas alturas fixas, de modo que os ciclos não têm um volume conhecido.",
            "The level does not rise and fall between two fixed heights, so the cycles have no known volume."
        );
        ("no-fixed-levels", message)
    } else if whole >= LEAST_DRAWS {
        return None;
    } else if running_s > 0.0 && running_s > NEVER_RESTS * record.logged_s(record.span) {
        let message = text!(
            "O bombeamento praticamente não para, e sem enchimentos não há como medir vazões. Confira se o estado não está invertido; se não está, a bomba não vence a afluência, a boia está presa ou há um inversor.",
            "The pumping hardly ever stops, and without fills no flow can be measured. Check that the state is not inverted; if it is not, the pump cannot keep up, the float is stuck, or there is a speed drive."
        );
        ("never-stops", message)
    } else {
        let message = text!(
            "Ciclos completos no registro: {0}. São precisos ao menos {1} para medir uma vazão; registre por mais tempo, de preferência uma semana.",
            "Whole cycles in the log: {0}. At least {1} are needed to measure a flow; log for longer, a week if possible.",
            whole,
            LEAST_DRAWS
        );
        ("few-cycles", message)
    };
    Some(Problem::new(code, message))
}

/// The obstacle of that code in a few words.
pub fn brief(code: &str) -> Phrase {
    let (pt, en) = match code {
        "speed-controlled" => ("Sem vazões: controle por inversor", "No flows: speed-controlled"),
        "no-pumps" => ("Sem ciclos: só há vazão medida", "No cycles: only a metered flow"),
        "pumps-apart" => ("Sem vazões: as colunas de bomba mudam", "No flows: the pump columns change"),
        "coarse-step" => ("Sem vazões: leituras muito espaçadas", "No flows: readings too far apart"),
        "lost-changes" => ("Sem vazões: o registrador perdeu mudanças", "No flows: the logger lost changes"),
        "no-fixed-levels" => ("Sem vazões: o nível não segue boias", "No flows: the level follows no floats"),
        "never-stops" => ("Sem vazões: a bomba não para", "No flows: the pump never stops"),
        _ => ("Sem vazões: poucos ciclos", "No flows: too few cycles"),
    };
    Phrase::new(pt, en)
}
