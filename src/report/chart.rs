//! A chart as data, in stored units. The renderer picks ranges and ticks, clips, and converts units.

use crate::project::Action;
use crate::text::{Text, Unit};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub id: String,
    pub title: Text,
    pub x: Axis,
    pub y: Axis,
    /// On the right.
    pub y2: Option<Axis>,
    pub series: Vec<Series>,
    pub bands: Vec<Band>,
    pub marks: Vec<Mark>,
    /// Stretches of x that can be clicked, or reached by keyboard; the action's label says what happens.
    pub clicks: Vec<(f64, f64, Action)>,
    /// A `~` path. The user can then zoom and pan in x: the path gets `[from, to]`, or null for the
    /// whole, and the page is made again with `x.min` and `x.max` set from it. Charts may share one.
    pub zoom: Option<String>,
    /// Low, for stacking several or for a small preview.
    pub compact: bool,
}

impl Chart {
    pub fn new(id: &str, title: impl Into<Text>, x: Axis, y: Axis) -> Self {
        Self {
            id: id.to_owned(),
            title: title.into(),
            x,
            y,
            y2: None,
            series: Vec::new(),
            bands: Vec::new(),
            marks: Vec::new(),
            clicks: Vec::new(),
            zoom: None,
            compact: false,
        }
    }

    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    pub fn right_axis(self, axis: Axis) -> Self {
        Self { y2: Some(axis), ..self }
    }

    /// Shades a stretch of x, such as the peak hours or an event.
    pub fn band(mut self, label: impl Into<Text>, from: f64, to: f64, tone: Tone) -> Self {
        self.bands.push(Band { label: label.into(), from, to, tone });
        self
    }

    pub fn mark(mut self, label: impl Into<Text>, at: At, tone: Tone) -> Self {
        self.marks.push(Mark { label: label.into(), at, tone });
        self
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub label: Text,
    pub scale: Scale,
    /// Where absent, the data decides.
    pub min: Option<f64>,
    pub max: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Scale {
    Number(Unit),
    /// Milliseconds on a wall clock, as in [`Moment`](crate::text::Moment).
    Time,
    /// Hours since midnight.
    Clock,
    /// The names of 0, 1, 2, …
    Names(Vec<Text>),
}

impl Axis {
    pub fn new(label: impl Into<Text>, scale: Scale) -> Self {
        Self { label: label.into(), scale, min: None, max: None }
    }

    pub fn number(label: impl Into<Text>, unit: Unit) -> Self {
        Self::new(label, Scale::Number(unit))
    }

    pub fn min(self, min: f64) -> Self {
        Self { min: Some(min), ..self }
    }

    pub fn max(self, max: f64) -> Self {
        Self { max: Some(max), ..self }
    }
}

/// A colour by its meaning. Green, amber and red are for verdicts only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    /// The nth colour of the palette; 0 is the accent.
    Nth(u8),
    Neutral,
    Pass,
    Warn,
    Fail,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Style {
    Line,
    Dashed,
    /// For extrapolation.
    Dotted,
    /// Each value holds until the next x.
    Steps,
    /// Steps, filled down to zero.
    FilledSteps,
    /// Bars of this width, centred on x.
    Bars(f64),
    /// Markers, with error bars where there is a `spread`.
    Points,
    /// The area between the two bounds of `spread`.
    Area,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    /// Empty to stay out of the legend.
    pub name: Text,
    pub style: Style,
    pub tone: Tone,
    /// A y that is not finite is a gap. A few thousand points at most.
    pub points: Vec<(f64, f64)>,
    /// The low and high y of each point, or nothing.
    pub spread: Vec<(f64, f64)>,
    /// The low and high x of each point, or nothing.
    pub x_spread: Vec<(f64, f64)>,
    /// Read on the right axis.
    pub right: bool,
}

impl Series {
    pub fn new(name: impl Into<Text>, style: Style, tone: Tone, points: Vec<(f64, f64)>) -> Self {
        Self { name: name.into(), style, tone, points, spread: Vec::new(), x_spread: Vec::new(), right: false }
    }

    pub fn spread(self, spread: Vec<(f64, f64)>) -> Self {
        Self { spread, ..self }
    }

    pub fn on_right(self) -> Self {
        Self { right: true, ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Band {
    pub label: Text,
    pub from: f64,
    pub to: f64,
    pub tone: Tone,
}

/// Something labelled on the chart itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub label: Text,
    pub at: At,
    pub tone: Tone,
}

/// Where a mark stands, on the left axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum At {
    Point(f64, f64),
    /// A vertical rule.
    X(f64),
    /// A horizontal rule.
    Y(f64),
}
