//! The animated wet well, beside its cycle curve.

use super::{Progress, hand_over, heading, sliders, words};
use crate::app::state::{App, say, t};
use crate::app::{results, widgets};
use elevatoria::course::well::{self, KNOBS, OVERFLOW_M, Running, START, STOP, TROUBLES};
use elevatoria::course::{Knob, Settings};
use elevatoria::project::View;
use elevatoria::text;
use elevatoria::text::{Phrase, Text, units};
use leptos::prelude::*;
use std::time::Duration;
use web_sys::{Element, PointerEvent};

const FRAME: Duration = Duration::from_millis(40);
/// Simulated minutes in each real second.
const PACES: [f64; 3] = [1.0, 3.0, 10.0];
// The picture's own units.
const HEIGHT: f64 = 310.0;
const FLOOR_Y: f64 = 296.0;
const PER_METRE: f64 = 90.0;

fn y_of(height_m: f64) -> f64 {
    FLOOR_Y - PER_METRE * height_m
}

pub fn screen(progress: RwSignal<Progress>) -> AnyView {
    let app = App::get();
    let settings: Memo<Settings> = Memo::new(move |_| progress.read().settings.clone());
    let (trouble_id, playing, pace) = (RwSignal::new(String::new()), RwSignal::new(true), RwSignal::new(PACES[1]));
    let trouble = move || TROUBLES.iter().find(|trouble| trouble.id == *trouble_id.read());
    let running = RwSignal::new(Running::new(&settings.read_untracked(), None));
    Effect::new(move || running.write().adjust(&settings.read(), trouble()));
    let tick = move || {
        if playing.get_untracked() {
            running.write().advance(60.0 * pace.get_untracked() * FRAME.as_secs_f64());
        }
    };
    if let Ok(timer) = set_interval_with_handle(tick, FRAME) {
        on_cleanup(move || timer.clear());
    }
    let send = move || {
        let logged = || well::logged(&settings.read(), trouble(), &mut app.files.write_value(), app.locale.get());
        hand_over(&untrack(logged), View::Diagnosis);
    };
    let play_label =
        Signal::derive(move || if playing.get() { t("Pausar", "Pause") } else { t("Continuar", "Play") }.get());
    let paces = PACES.map(|minutes| {
        let label = text!("{0} por segundo", "{0} a second", units::MINUTE.decimals(0).of(minutes));
        view! { <option value=minutes selected=minutes == PACES[1]>{words(label)}</option> }
    });
    let troubles = TROUBLES.iter().map(|trouble| view! { <option value=trouble.id>{words(trouble.name)}</option> });
    view! {
        {heading(text!("Para explorar", "To explore"), Phrase::new("O poço animado", "The animated well"))}
        <div class="playground">
            <div class="telling">
                <p>{t(
                    "Com pouca afluência o poço demora a encher; com muita, demora a esvaziar. Arraste a afluência e procure o ciclo mais curto: ele fica sempre na metade da vazão da bomba.",
                    "With little inflow the well is slow to fill; with much, it is slow to empty. Drag the inflow and look for the shortest cycle: it is always at half the pump's flow.",
                )}</p>
                <div class="task">{sliders(&KNOBS, progress, well::turn)}</div>
            </div>
            <div class="animation">
                {picture(running, progress)}
                {stopwatch(running)}
                <div class="actions">
                    {widgets::button("play", "", play_label, move || playing.update(|playing| *playing = !*playing))}
                    <select name="pace" aria-label=t("Velocidade", "Pace") on:change=move |event| pace.set(event_target_value(&event).parse().unwrap_or(PACES[1]))>
                        {paces}
                    </select>
                </div>
            </div>
            <div class="scene">{results::blocks(move || well::theory(&settings.read()))}</div>
            <div class="asking">
                <label>
                    {t("Falha", "Fault")}
                    <select name="fault" on:change=move |event| trouble_id.set(event_target_value(&event))>
                        <option value="">{t("Nenhuma", "None")}</option>
                        {troubles.collect_view()}
                    </select>
                </label>
                <p class="help" role="status">{move || trouble().map(|trouble| say(&trouble.sign.into()))}</p>
                {widgets::button("send-log", "primary", t("Enviar o registro ao diagnóstico", "Send the log to the diagnosis"), send)}
                <p class="help">{t(
                    "Cria uma estação com uma semana deste poço, em que a afluência varia ao longo do dia em torno da que você escolheu. O diagnóstico só vê as bombas ligarem e desligarem.",
                    "It makes a station with a week of this well, in which the inflow varies through the day about the one that you chose. The diagnosis sees only the pumps start and stop.",
                )}</p>
            </div>
        </div>
    }
    .into_any()
}

/// What an observer with a watch would note.
fn stopwatch(running: RwSignal<Running>) -> AnyView {
    fn minutes(seconds: Option<f64>) -> Text {
        Text::of(units::MINUTE.of(seconds.unwrap_or(f64::NAN) / 60.0))
    }
    let reading = |name: &'static str, label: Signal<&'static str>, read: fn(&Running) -> Text| {
        let value = Memo::new(move |_| say(&read(&running.read())));
        view! { <div><dt>{label}</dt> <dd data-reading=name>{value}</dd></div> }
    };
    view! {
        <dl class="stopwatch">
            {reading("level", t("Nível", "Level"), |now| Text::of(units::METRE.of(now.well.level_m)))}
            {reading("starts", t("Partidas", "Starts"), |now| Text::of(now.well.starts.iter().sum::<usize>()))}
            {reading("time", t("Decorrido", "Elapsed"), |now| Text::of(units::HOUR.of(now.well.time_s / 3600.0)))}
            {reading("fill", t("Encheu em", "Filled in"), |now| minutes(now.rest_s))}
            {reading("run", t("Esvaziou em", "Emptied in"), |now| minutes(now.run_s))}
            {reading("cycle", t("Ciclo", "Cycle"), |now| minutes(now.rest_s.zip(now.run_s).map(|(rest, run)| rest + run)))}
        </dl>
    }
    .into_any()
}

fn picture(running: RwSignal<Running>, progress: RwSignal<Progress>) -> AnyView {
    let surface = Memo::new(move |_| y_of(running.read().well.level_m));
    let pump = |index: usize, x: u32| {
        view! {
            <g class="pump" class:on=move || running.read().well.running[index] transform=format!("translate({x})")>
                <path class="riser" d="M0 262V14" />
                <rect x="-17" y="260" width="34" height="30" rx="6" />
                <text y="280">{index + 1}</text>
            </g>
        }
    };
    let described = t(
        "Corte do poço, com duas bombas que se revezam e as boias",
        "A section of the well, with two pumps that take turns, and the floats",
    );
    view! {
        <svg class="well" viewBox=format!("0 0 340 {HEIGHT}") role="img" aria-label=described>
            <rect class="water" x="50" width="180" y=surface height=move || FLOOR_Y - surface.get() />
            <path
                class="stream"
                d=move || format!("M4 64H46q18 0 18 18V{}", surface.get().max(82.0))
                stroke-width=move || 1.5 + progress.read().settings.get(&well::INFLOW) / 4.0
            />
            <path class="wall" d="M47 26V55H0M0 73H47V299H233V47H262M262 35H233V26" />
            <path class="stream" class:dry=move || running.read().well.level_m < OVERFLOW_M - 1e-6 d="M226 42H262q12 0 12 14" stroke-width="4" />
            <g class="pump" class:on=move || running.read().is_pumping()><path class="riser" d="M107 14H340" /></g>
            {pump(0, 110)}
            {pump(1, 165)}
            {float(&START, t("Liga", "Start"), progress)}
            {float(&STOP, t("Desliga", "Stop"), progress)}
        </svg>
    }
    .into_any()
}

/// A float that can be dragged. Its slider does the same from the keyboard.
fn float(knob: &'static Knob, name: Signal<&'static str>, progress: RwSignal<Progress>) -> AnyView {
    let grab = |event: PointerEvent| {
        event.prevent_default();
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
    };
    let drag = move |event: PointerEvent| {
        let handle: Element = event_target(&event);
        let Ok(Some(picture)) = handle.closest("svg") else { return };
        if handle.has_pointer_capture(event.pointer_id()) {
            let frame = picture.get_bounding_client_rect();
            let y = (f64::from(event.client_y()) - frame.top()) / frame.height() * HEIGHT;
            progress.update(|progress| well::turn(&mut progress.settings, knob, (FLOOR_Y - y) / PER_METRE));
        }
    };
    let height = Memo::new(move |_| progress.read().settings.quantity(knob));
    view! {
        <g class="float" transform=move || format!("translate(0 {})", y_of(height.get().value().unwrap_or_default()))>
            <path d="M50 0H240" />
            <circle cx="208" r="8" />
            <text x="243" y="4">{name} " " {move || say(&Text::of(height.get()))}</text>
            <rect data-float=knob.id x="185" y="-14" width="155" height="28" on:pointerdown=grab on:pointermove=drag />
        </g>
    }
    .into_any()
}
