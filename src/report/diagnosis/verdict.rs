//! The diagnosis's checks, and the sentence that sums them up.

use super::{Case, starts};
use crate::diagnosis::analysis::{DAY_LONG_S, Event, Evidence, Kind, NEVER_STOPS, duration};
use crate::diagnosis::record::Span;
use crate::diagnosis::study::LogStudy;
use crate::report::{Block, Note};
use crate::station::Fluid;
use crate::text;
use crate::text::{Moment, Text, units};
use crate::working::{Check, Known, Problem, Verdict};

const LOG: &str = "diagnosis.log";

pub(super) fn checks(case: &Case) -> Vec<Block> {
    let mut checks = vec![pumping(case.study), starts_check(case), capacity(case)];
    checks.extend((case.cx.station.fluid == Fluid::Sewage).then(|| detention(case)));
    checks.push(faults(case.study));
    vec![Block::Checks(checks)]
}

fn no_evidence(message: Text) -> Problem {
    Problem::new("no-evidence", message).at(LOG)
}

/// A log that gives no flows can fail a check, but not pass it.
fn gives_flows(study: &LogStudy) -> Known<()> {
    let message = text!(
        "É preciso um registro que dê vazões: ciclos de enchimento e esvaziamento, lidos a cada 5 s.",
        "It takes a log that gives flows: cycles of filling and emptying, read every 5 s."
    );
    if study.analysis.obstacle.is_some() { Err(no_evidence(message)) } else { Ok(()) }
}

/// Nor can one that may have missed the worst hour of the day.
fn covers_a_day(study: &LogStudy) -> Known<()> {
    gives_flows(study)?;
    let logged_s = study.record.logged_s(study.record.span);
    let message = text!(
        "O registro tem só {0}. Registre ao menos um dia inteiro, de preferência uma semana.",
        "The log has only {0}. Log a whole day at least, and a week if possible.",
        duration(logged_s)
    );
    if logged_s < DAY_LONG_S { Err(no_evidence(message)) } else { Ok(()) }
}

/// `check`, which passes only on `evidence`.
fn resting_on(evidence: Known<()>, check: Check) -> Check {
    match evidence {
        Err(why) if matches!(check.verdict, Verdict::Pass | Verdict::Waiting) => {
            Check { value: Err(why), verdict: Verdict::Waiting, ..check }
        }
        _ => check,
    }
}

fn moment(study: &LogStudy, time: f64) -> Moment {
    Moment::Minute(study.record.clock_ms(time))
}

/// The gravest of the stoppages, in a sentence.
fn stoppage(study: &LogStudy) -> Option<Text> {
    let gravity =
        |event: &&Event| (event.kind() == Kind::NoPumping, event.kind() == Kind::LongRun, event.span.seconds() as u64);
    let event = study.analysis.standing().filter(|event| event.is_stoppage()).max_by_key(gravity)?;
    let pump = event.pump.map_or("", |pump| study.record.pumps[pump].name.as_str());
    let what = match event.evidence {
        Evidence::NeverStops { .. } => text!("{0} não parou", "{0} did not stop", pump),
        Evidence::IdlePump { .. } => text!("{0} não funcionou", "{0} did not run", pump),
        _ if event.kind() == Kind::IdlePump => text!("Uma bomba não funcionou", "A pump did not run"),
        _ => text!("A estação parou de bombear", "The station stopped pumping"),
    };
    let (length, from) = (duration(event.span.seconds()), moment(study, event.span.from));
    let gravest = if event.span.to >= study.record.span.to {
        text!(
            "{0} por {1}, de {2} ao fim do registro.",
            "{0} for {1}, from {2} to the end of the log.",
            what,
            length,
            from
        )
    } else {
        text!("{0} por {1}, a partir de {2}.", "{0} for {1}, from {2}.", what, length, from)
    };
    Some(match study.analysis.standing().filter(|other| other.is_stoppage() && other.kind() == event.kind()).count() {
        1 => gravest,
        alike => text!("{0} Há {1} eventos desse tipo.", "{0} There are {1} events of this kind.", gravest, alike),
    })
}

fn unseen(study: &LogStudy, gap: Span) -> Problem {
    no_evidence(text!(
        "Não há leituras por {0}, a partir de {1}. Acrescente o registro desse período ou, se sabe o que houve, marque-o em Eventos.",
        "There are no readings for {0}, from {1}. Add the log of that period or, if you know what happened, mark it under Events.",
        duration(gap.seconds()),
        moment(study, gap.from)
    ))
}

fn pumping(study: &LogStudy) -> Check {
    let title = text!("Continuidade do bombeamento", "Continuity of the pumping");
    let stated = |found, holds| {
        Check::stated("pumping", title.clone(), text!("sem interrupção", "unbroken"), Ok((found, holds)))
    };
    let stoppages = labels(study, Event::is_stoppage);
    if !stoppages.is_empty() {
        return stated(Text::of(stoppages), false).remedy(text!(
            "Vá à estação: verifique energia, painel, boias, bombas e sinais de extravasamento. Se foi de propósito, descarte o evento.",
            "Go to the station: check the power, panel, floats and pumps, and look for signs of a spill. If it was meant, dismiss the event."
        ));
    }
    if study.analysis.obstacle.as_ref().is_some_and(|obstacle| obstacle.code() == "never-stops") {
        return stated(NEVER_STOPS.into(), false).advisory().remedy(text!(
            "Confira se cada canal é mesmo uma bomba; depois, a boia de parada e a vazão da bomba.",
            "Check that each channel is indeed a pump; then the stop float and the pump's flow."
        ));
    }
    if study.kinds().contains(&Kind::Outage) {
        return stated(Kind::Outage.label().into(), false).advisory().remedy(text!(
            "Compare a duração, em Eventos, com o tempo até extravasar.",
            "Compare its length, under Events, with the time to overflow."
        ));
    }
    let evidence = covers_a_day(study).and(study.long_gap().map_or(Ok(()), |gap| Err(unseen(study, gap))));
    resting_on(evidence, stated(text!("sem interrupção", "unbroken"), true))
}

fn starts_check(case: &Case) -> Check {
    let title = text!("Partidas de um motor na pior hora", "One motor's starts in the worst hour");
    let check = Check::at_most("starts", title, &case.figures.busiest_hour(), &case.figures.start_limit());
    resting_on(covers_a_day(case.study), check.remedy(starts::remedy(case)))
}

fn capacity(case: &Case) -> Check {
    let title = text!("Afluência máxima ante a capacidade firme", "Peak inflow against the firm capacity");
    let mut capacity = case.figures.capacity();
    if case.study.analysis.in_step() {
        // Both sides may be far too low, so neither can be said to be the greater.
        capacity.result.value = Err(Problem::new("no-evidence", super::in_step()));
    }
    let check = Check::at_most("capacity", title, &case.figures.peak_inflow(), &capacity).remedy(text!(
        "As bombas de serviço não vencem o pico de tempo seco. Recupere-as, ou escolha entre as candidatas.",
        "The duty pumps cannot keep up with the dry-weather peak. Restore them, or choose among the candidates."
    ));
    let message = text!(
        "O pico pode ter ficado de fora: é preciso um registro com as 24 horas do dia em tempo seco.",
        "The peak may have been missed: it takes a log with all 24 hours of the day in dry weather."
    );
    let round_the_clock = case.study.dry().is_ok_and(|dry| dry.round_the_clock);
    resting_on(covers_a_day(case.study).and(round_the_clock.then_some(()).ok_or(no_evidence(message))), check)
}

fn detention(case: &Case) -> Check {
    let (figures, title) = (&case.figures, text!("Tempo de detenção", "Detention time"));
    let check = if case.cx.station.diagnosis.survey.stop_m.is_some() {
        Check::at_most("detention", title, &figures.detention(), &figures.detention_limit()).advisory().remedy(text!(
            "Baixe as boias, ou reduza o volume morto do poço com enchimento.",
            "Lower the floats, or bench the well to reduce its dead volume."
        ))
    } else {
        let message = text!(
            "Informe, no cadastro do poço, a altura da boia de parada acima do fundo.",
            "In the well's survey, give the height of the stop float above the floor."
        );
        Check::not_judged("detention", title, Problem::invalid(figures.well.stop().id, message))
    };
    resting_on(gives_flows(case.study), check)
}

fn is_lesser_fault(event: &Event) -> bool {
    event.kind().is_fault() && !event.is_stoppage()
}

fn faults(study: &LogStudy) -> Check {
    let faults = labels(study, is_lesser_fault);
    let found = if faults.is_empty() { (text!("nenhuma", "none"), true) } else { (Text::of(faults), false) };
    let title = text!("Outras falhas de bomba, válvula, boia ou painel", "Other faults of pump, valve, float or panel");
    let check = Check::stated("faults", title, text!("nenhuma", "none"), Ok(found)).remedy(text!(
        "Veja a evidência em Eventos e confirme em campo.",
        "See the evidence under Events, and confirm it on site."
    ));
    resting_on(covers_a_day(study), check)
}

/// The names of the wanted events that stand, each once.
fn labels(study: &LogStudy, wanted: fn(&Event) -> bool) -> Vec<Text> {
    let first = |kind: Kind| study.analysis.standing().find(|event| event.kind() == kind && wanted(event));
    Kind::ALL.into_iter().filter_map(first).map(|event| event.label().into()).collect()
}

/// What a check that failed, or cautions, found.
fn finding(case: &Case, check: &Check) -> Option<Text> {
    let study = case.study;
    Some(match (check.id.as_str(), check.verdict) {
        (_, Verdict::Pass | Verdict::Waiting) => return None,
        ("pumping", Verdict::Fail) => stoppage(study)?,
        ("pumping", _) if study.analysis.obstacle.is_some() => return None,
        ("pumping", _) => match study.analysis.standing().filter(|event| event.kind() == Kind::Outage).count() {
            1 => text!("Uma falta de energia interrompeu o bombeamento.", "A power cut stopped the pumping."),
            cuts => text!(
                "O bombeamento foi interrompido {0} vezes, como em faltas de energia.",
                "The pumping was interrupted {0} times, as by power cuts.",
                cuts
            ),
        },
        ("starts", _) => text!(
            "Um motor chega a {0} partidas por hora, e o limite é {1}. {2}",
            "One motor reaches {0} starts an hour, and the limit is {1}. {2}",
            study.busiest_hour(),
            units::NUMBER.of(case.figures.start_limit().get().ok()?).trimmed(),
            &check.remedy
        ),
        ("capacity", _) => {
            text!("O pico de tempo seco supera a capacidade firme.", "The dry-weather peak exceeds the firm capacity.")
        }
        ("detention", _) => text!("A detenção passa do limite.", "The detention is over its limit."),
        _ => text!("Falhas encontradas: {0}.", "Faults found: {0}.", labels(study, is_lesser_fault)),
    })
}

/// Why there are no flows, if there are none.
fn hindrance(case: &Case) -> Option<Text> {
    let obstacle = case.study.analysis.obstacle.as_ref().map(|obstacle| obstacle.message().clone());
    obstacle.or(case.figures.volume.get().err().map(|problem| {
        text!(
            "As partidas estão contadas; as vazões esperam o tamanho do poço. {0}",
            "The starts are counted; the flows wait for the well's size. {0}",
            problem.message()
        )
    }))
}

pub(super) fn verdict(case: &Case, checks: &[&Check]) -> Note {
    const GRAVEST_FIRST: [&str; 5] = ["pumping", "faults", "capacity", "detention", "starts"];
    let mut sorted = checks.to_vec();
    sorted.sort_by_key(|check| (check.verdict != Verdict::Fail, GRAVEST_FIRST.iter().position(|id| *id == check.id)));
    let sentences = sorted.iter().filter_map(|check| finding(case, check)).chain(hindrance(case));
    let worst = [Verdict::Fail, Verdict::Warn, Verdict::Waiting]
        .into_iter()
        .find(|worst| checks.iter().any(|check| check.verdict == *worst));
    match (sentences.reduce(|one, other| text!("{0} {1}", "{0} {1}", one, other)), worst) {
        (Some(found), _) => Note::new(worst.unwrap_or(Verdict::Waiting), found),
        (None, Some(_)) => {
            // With a key figure blank, the rule for all verdicts adds no reasons.
            let blank = case.figures.mean_inflow().get().err().map(|why| why.message().clone());
            let found = text!(
                "Nenhuma falha aparece no registro, mas nem tudo pôde ser verificado.",
                "No fault shows in the log, but not everything could be checked."
            );
            Note::new(
                Verdict::Waiting,
                blank.into_iter().fold(found, |found, why| text!("{0} {1}", "{0} {1}", found, why)),
            )
        }
        (None, None) => Note::new(
            Verdict::Pass,
            text!(
                "A estação vence o pico, parte dentro do limite do motor e não mostra falhas no período.",
                "The station keeps up with its peak, starts within the motor's limit, and shows no faults in the period."
            ),
        ),
    }
}
