//! Which screen is on show, kept in the address's fragment: `#/design/3` is the design of station 3.

use elevatoria::project::View;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Screen {
    Work(View),
    /// The report of a view, or of the whole station; or one section of a view's page.
    Report(Option<View>, Option<String>),
    Project,
    /// The open station beside the station of this id, or else beside the first other.
    Compare(Option<u32>),
    /// The course, with the rest of the fragment.
    Learn(String),
}

pub fn slug(view: &View) -> &'static str {
    match view {
        View::Design => "design",
        View::Diagnosis => "diagnosis",
        View::PumpTest => "pump-test",
        View::Schedule => "schedule",
        View::Fleet => "fleet",
        View::Import(_) => "import",
    }
}

fn view_of(word: &str) -> Option<View> {
    View::JOBS.into_iter().chain([View::Fleet]).find(|view| slug(view) == word)
}

impl Screen {
    /// The screen of a fragment, and the station if it names one. An unknown fragment is the first screen.
    pub fn parse(hash: &str) -> (Self, Option<u32>) {
        let hash = hash.trim_start_matches(['#', '/']);
        let (first, rest) = hash.split_once('/').unwrap_or((hash, ""));
        let mut words = rest.split('/').filter(|word| !word.is_empty()).peekable();
        let station = words.next_if(|word| word.parse::<u32>().is_ok()).and_then(|word| word.parse().ok());
        let mut word = || words.next().and_then(|word| js_sys::decode_uri_component(word).ok()).map(String::from);
        let screen = match first {
            "learn" => return (Self::Learn(rest.to_owned()), None),
            "import" => Self::Work(word().map_or(View::Diagnosis, View::Import)),
            "report" => Self::Report(word().and_then(|word| view_of(&word)), word()),
            "project" => Self::Project,
            "compare" => Self::Compare(word().and_then(|word| word.parse().ok())),
            _ => Self::Work(view_of(first).unwrap_or_default()),
        };
        (screen, station)
    }

    pub fn hash(&self, station: u32) -> String {
        let escaped = |word: &str| format!("/{}", String::from(js_sys::encode_uri_component(word)));
        match self {
            Self::Work(View::Import(path)) => format!("#/import/{station}{}", escaped(path)),
            Self::Work(view) => format!("#/{}/{station}", slug(view)),
            Self::Report(view, section) => {
                let section = section.as_deref().map(escaped).unwrap_or_default();
                format!("#/report/{station}/{}{section}", view.as_ref().map_or("all", slug))
            }
            Self::Project => format!("#/project/{station}"),
            Self::Compare(None) => format!("#/compare/{station}"),
            Self::Compare(Some(other)) => format!("#/compare/{station}/{other}"),
            Self::Learn(rest) => format!("#/learn/{rest}"),
        }
    }

    /// The view under whose tab it stands.
    pub fn tab(&self) -> Option<View> {
        match self {
            Self::Work(View::Import(path)) if path.starts_with('/') => Some(View::Fleet),
            Self::Work(View::Import(path)) => view_of(&path.split('.').next()?.replace('_', "-")),
            Self::Work(view) | Self::Report(Some(view), _) => Some(view.clone()),
            _ => None,
        }
    }
}
