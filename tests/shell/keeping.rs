use crate::random;
use elevatoria::examples;
use elevatoria::form::{Edit, View};
use elevatoria::project::history::History;
use elevatoria::project::{Files, Project, document, link};
use elevatoria::report::Desk;
use elevatoria::station::Station;
use elevatoria::text::Locale;
use std::sync::Arc;

fn small() -> Project {
    Desk::of(Station { name: "A".into(), ..Station::default() }).project
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let problem = document::read(bytes.as_ref()).unwrap_err();
    format!("{}: {}", problem.code(), problem.message().show(Locale::EN))
}

#[test]
fn random_projects_come_back_whole_from_a_file_a_page_and_a_link() {
    let mut all = Desk::default();
    for example in examples::all() {
        example.add_to(&mut all.project, &mut all.files, Locale::PT);
    }
    for seed in 0..24 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut desk = Desk::default();
        desk.project = all.project.clone();
        desk.project.stations.retain(|_| rng.u8(..4) == 0);
        desk.project.add(Station::default());
        desk.open = rng.choice(&desk.project.stations).unwrap().id;
        for _ in 0..20 {
            random::act(&mut desk, &rng.choice(View::JOBS).unwrap(), &mut rng);
        }
        let written = document::write(&desk.project, &all.files);
        let embedded = document::embeddable(&written);
        assert!(!embedded.contains('<'));
        for text in [&written, &embedded] {
            let (project, files) = document::read(text.as_bytes()).unwrap();
            assert!(project == desk.project && files == all.files.named_in(&written), "seed {seed}");
        }
        let linked = link::read(&link::write(&desk.project, desk.open).unwrap()).unwrap();
        assert_eq!(linked.station(desk.open), desk.project.station(desk.open), "seed {seed}");
        assert_eq!(linked.library.pumps, desk.project.library.pumps, "seed {seed}");
    }
}

#[test]
fn a_wrong_file_is_refused_with_its_cause() {
    let good = document::write(&small(), &Files::default());
    assert!(refusal("").contains("is empty"));
    assert!(refusal("%PDF-1.7").contains("is a PDF"));
    assert!(refusal("Data;Hora").contains("not an Elevatória project"));
    assert!(refusal("{\"a\":1}").contains("not an Elevatória project"));
    assert!(refusal(good.replace("\"version\":2", "\"version\":3")).starts_with("newer-version"));
    assert!(refusal(good.replace("\"name\":\"A\"", "\"name\":7")).contains("project.stations[0].name"));
    assert!(refusal(good.replacen("\"library\":", "\"library\";", 1)).contains("line 2, column 10"));
    assert!(refusal(format!("{{\"a\":{}", "[".repeat(100_000))).starts_with("too-large"));
    assert!(document::check_size(300 << 20).is_err());
    for length in (1..good.len() - 2).step_by(17) {
        assert!(refusal(&good.as_bytes()[..length]).contains("cut short"), "{length}");
    }
}

#[test]
fn two_stations_with_one_id_are_refused() {
    let mut project = small();
    project.stations.push(project.stations[0].clone());
    assert!(refusal(document::write(&project, &Files::default())).contains("id"));
}

#[test]
fn a_file_saved_again_by_an_editor_opens() {
    let text = document::write(&small(), &Files::default()).replace('\n', "\r\n");
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16] {
        assert_eq!(document::read(&bytes).unwrap().0, small());
    }
}

#[test]
fn a_link_survives_line_breaks_but_not_a_cut() {
    let code = link::write(&small(), 1).unwrap();
    let mailed = format!("https://example.org/#/link/{}\r\n {}", &code[..60], &code[60..]);
    assert_eq!(link::read(&mailed).unwrap().stations, small().stations);
    for length in 0..code.len() {
        assert_eq!(link::read(&code[..length]).unwrap_err().code(), "unreadable", "{length}");
    }
    assert_eq!(link::read(&"A".repeat(link::MAX_CODE_LENGTH + 1)).unwrap_err().code(), "too-large");
}

#[test]
fn a_link_takes_along_the_stations_that_feed_its_own_even_in_a_ring() {
    let mut desk = Desk::of(Station::default());
    let [_, feeder] = [(); 2].map(|()| desk.project.add(Station::default()));
    let fed_by = |id: u32| Edit::set("design.demand.upstream[0].station", id);
    desk.apply(&[fed_by(feeder), Edit::Open(feeder), fed_by(1)]).unwrap();
    let linked = link::read(&link::write(&desk.project, 1).unwrap()).unwrap();
    assert_eq!(linked.stations.iter().map(|station| station.id).collect::<Vec<_>>(), [1, feeder]);
}

#[test]
fn a_file_is_kept_once_saved_only_while_named_and_checked_when_read() {
    let (mut files, mut project) = (Files::default(), small());
    let id = files.keep(b"a log");
    assert_eq!((files.keep(b"a log"), files.0.len()), (id.clone(), 1));
    assert!(!document::write(&project, &files).contains(&id));
    project.add(Station { name: id.clone(), ..Station::default() });
    let (_, mut read) = document::read(document::write(&project, &files).as_bytes()).unwrap();
    assert_eq!(read.get(&id).unwrap(), b"a log");
    let other = files.keep(b"another");
    read.0.insert(id.clone(), files.0[&other].clone());
    assert_eq!(read.get(&id).unwrap_err().code(), "unreadable");
}

#[test]
fn keystrokes_in_one_field_are_one_step_of_undo_and_share_the_other_stations() {
    let (mut desk, mut history) = (Desk::of(Station::default()), History::default());
    desk.project.add(Station::default());
    for (path, typed) in [("name", "E"), ("name", "EE"), ("/heading.works", "W")] {
        history.record((desk.project.clone(), desk.open), Some(path));
        desk.apply(&[Edit::set(path, typed)]).unwrap();
    }
    let named = history.undo((desk.project.clone(), desk.open)).unwrap();
    assert_eq!(named.0.name(), "EE");
    let first = history.undo(named).unwrap();
    assert!(first.0.name().is_empty() && !history.can_undo());
    assert!(Arc::ptr_eq(&first.0.stations[1], &desk.project.stations[1]));
    assert_eq!(history.redo(first).unwrap().0.name(), "EE");
}

#[test]
fn a_saved_page_is_read_as_its_project_and_the_app_alone_is_named_as_such() {
    let page = |inside: &str| {
        include_str!("../../index.html").replace(document::EMBEDDED, &format!("{}{inside}", document::EMBEDDED))
    };
    let embedded = document::embeddable(&document::write(&small(), &Files::default()));
    assert_eq!(document::read(page(&embedded).as_bytes()).unwrap().0, small());
    assert!(refusal(page("")).contains("the app alone"));
    assert!(refusal(page(&embedded[..100])).contains("cut short"));
    assert!(refusal("<html><p>A letter</p></html>").contains("not an Elevatória project"));
}
