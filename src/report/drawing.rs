//! A technical drawing as data, in metres with y upwards. It becomes SVG and DXF.
//!
//! Lettering keeps one size on paper. The renderer fits the shapes and their words into the frame,
//! about 45 letters wide on a phone, so keep labels short.

use crate::text::Text;
use serde::{Deserialize, Serialize};

pub type Point = (f64, f64);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub id: String,
    pub title: Text,
    /// Drawn in order.
    pub parts: Vec<Part>,
    /// How many times y is enlarged: 1 but for a long profile.
    pub exaggeration: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    pub layer: Layer,
    pub shape: Shape,
    /// Highlighted while the field of this path is being edited.
    pub field: Option<String>,
}

/// Decides colour, line and fill, and is the DXF layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Layer {
    Structure,
    Ground,
    Water,
    Pipes,
    Equipment,
    /// Dashed: hidden edges, axes, levels.
    Guides,
    Dimensions,
    Notes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    Line(Vec<Point>),
    /// Closed, and filled as its layer is.
    Polygon(Vec<Point>),
    Circle {
        centre: Point,
        radius: f64,
    },
    Label {
        at: Point,
        align: Align,
        text: Text,
    },
    /// A dimension line `offset` metres to the left of the direction from `from` to `to`.
    Dimension {
        from: Point,
        to: Point,
        offset: f64,
        text: Text,
    },
    /// A level's triangle at `at`, with its words to the right (`Start`) or left (`End`). The words
    /// of levels that lie close together are moved apart.
    Level {
        at: Point,
        align: Align,
        text: Text,
    },
}

impl Shape {
    pub fn rectangle((x0, y0): Point, (x1, y1): Point) -> Self {
        Self::Polygon(vec![(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
    }
}

impl Drawing {
    pub fn new(id: &str, title: impl Into<Text>) -> Self {
        Self { id: id.to_owned(), title: title.into(), parts: Vec::new(), exaggeration: 1.0 }
    }

    pub fn add(&mut self, layer: Layer, shape: Shape) {
        self.parts.push(Part { layer, shape, field: None });
    }

    /// Adds a shape that stands for the input at `field`.
    pub fn add_for(&mut self, field: &str, layer: Layer, shape: Shape) {
        self.parts.push(Part { layer, shape, field: Some(field.to_owned()) });
    }
}
