//! Draws series, cut at the frame and broken at gaps. plotters would move an outlying point onto
//! the border, and draw a missing one at the minimum.

use super::ruler::{Ruler, drawable};
use crate::render::scene::{Colour, Frame, Pen, Scene, between};
use crate::report::{Point, Series, Style, Tone};

/// Distinct for colour-blind readers, legible as text on white, and none like a verdict's.
const PALETTE: [u32; 8] = [0x0b5c97, 0x8a3f9e, 0x0a7f8c, 0x7a5230, 0xb8437f, 0x4f5bd5, 0x39434e, 0x5f7320];

pub fn colour(tone: Tone) -> Colour {
    let rgb = match tone {
        Tone::Nth(index) => PALETTE[usize::from(index) % PALETTE.len()],
        Tone::Neutral => 0x66727f,
        Tone::Pass => 0x1a7544,
        Tone::Warn => 0xa86200,
        Tone::Fail => 0xb8281f,
    };
    Colour(rgb, 1.0)
}

/// `pen` with the dashes of `style`.
pub(super) fn patterned(pen: Pen, style: Style) -> Pen {
    match style {
        Style::Dashed => pen.dashed(7.0, 4.0),
        Style::Dotted => pen.dashed(2.0, 3.0),
        _ => pen,
    }
}

/// The series' line in stored units, with the corners of its steps, in the runs between its gaps.
fn runs(series: &Series) -> Vec<Vec<Point>> {
    let stepped = matches!(series.style, Style::Steps | Style::FilledSteps);
    let mut runs = vec![Vec::<Point>::new()];
    for &(x, y) in &series.points {
        let Some(run) = runs.last_mut() else { break };
        if let Some(&(_, held)) = run.last().filter(|_| stepped && drawable(x)) {
            run.push((x, held));
        }
        if drawable(x) && drawable(y) {
            run.push((x, y));
        } else if !run.is_empty() {
            runs.push(Vec::new());
        }
    }
    runs.retain(|run| !run.is_empty());
    runs
}

pub(super) fn draw(scene: &mut Scene, series: &Series, frame: Frame, x: &Ruler, y: &Ruler) {
    let place = |&(along, up): &Point| (x.pixel(along), y.pixel(up));
    let colour = colour(series.tone);
    let floor = y.pixel(0.0);
    match series.style {
        Style::Area => shade_spread(scene, series, frame, &place),
        Style::Bars(width) => {
            let half = (x.pixel(x.min + width / 2.0) - frame.left).abs();
            let half = if half > 2.5 { half - 0.5 } else { half.max(0.5) };
            for (centre, top) in series.points.iter().filter(|at| drawable(at.0) && drawable(at.1)).map(place) {
                let bar = Frame { left: centre - half, top, right: centre + half, bottom: floor };
                fill(scene, bar.corners(), colour.faded(0.8), frame);
            }
            whiskers(scene, series, frame, &place, Colour::INK);
        }
        Style::Points => {
            whiskers(scene, series, frame, &place, colour.faded(0.7));
            let (radius, opacity) = if series.points.len() > 60 { (2.2, 0.55) } else { (3.8, 1.0) };
            for centre in series.points.iter().map(place).filter(|centre| frame.holds(*centre)) {
                scene.disc(centre, radius, colour.faded(opacity));
            }
        }
        Style::Line | Style::Dashed | Style::Dotted | Style::Steps | Style::FilledSteps => {
            shade_spread(scene, series, frame, &place);
            for run in runs(series) {
                let run: Vec<Point> = run.iter().map(place).collect();
                let (first, last) = (run[0], run[run.len() - 1]);
                let width = if series.points.len() > 250 { 1.2 } else { 2.0 };
                let mut pen = patterned(Pen::solid(colour, width), series.style);
                if series.style == Style::FilledSteps {
                    let outline = [&run[..], &[(last.0, floor), (first.0, floor)]].concat();
                    fill(scene, outline, colour.faded(0.25), frame);
                    pen.width = 1.0;
                }
                if run.len() == 1 && frame.holds(first) {
                    scene.disc(first, 1.5, colour);
                }
                stroke(scene, &run, pen, frame);
            }
        }
    }
}

fn shade_spread(scene: &mut Scene, series: &Series, frame: Frame, place: &dyn Fn(&Point) -> Point) {
    let rows: Vec<[f64; 3]> = series.points.iter().zip(&series.spread).map(|(at, by)| [at.0, by.0, by.1]).collect();
    for run in rows.split(|row| !row.iter().copied().all(drawable)) {
        let outline = run.iter().map(|row| (row[0], row[1])).chain(run.iter().rev().map(|row| (row[0], row[2])));
        fill(scene, outline.map(|corner| place(&corner)).collect(), colour(series.tone).faded(0.16), frame);
    }
}

fn whiskers(scene: &mut Scene, series: &Series, frame: Frame, place: &dyn Fn(&Point) -> Point, colour: Colour) {
    let upright = series.points.iter().zip(&series.spread).map(|(at, by)| ([(at.0, by.0), (at.0, by.1)], (3.0, 0.0)));
    let level = series.points.iter().zip(&series.x_spread).map(|(at, by)| ([(by.0, at.1), (by.1, at.1)], (0.0, 3.0)));
    let pen = Pen::solid(colour, 1.0);
    for (ends, (dx, dy)) in upright.chain(level) {
        if ends.iter().all(|end| drawable(end.0) && drawable(end.1)) {
            let ends = ends.map(|end| place(&end));
            stroke(scene, &ends, pen, frame);
            for (x, y) in ends {
                stroke(scene, &[(x - dx, y - dy), (x + dx, y + dy)], pen, frame);
            }
        }
    }
}

/// How far inside each of the frame's sides a point lies; negative outside.
fn depths(frame: Frame, (x, y): Point) -> [f64; 4] {
    [x - frame.left, frame.right - x, y - frame.top, frame.bottom - y].map(|depth| depth + 0.001)
}

/// The stretches of `line` that lie inside `frame` (Liang and Barsky).
fn clipped(line: &[Point], frame: Frame) -> Vec<Vec<Point>> {
    let mut pieces: Vec<Vec<Point>> = Vec::new();
    let mut joined = false;
    for pair in line.windows(2) {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (from, to) in depths(frame, pair[0]).into_iter().zip(depths(frame, pair[1])) {
            match (from < 0.0, to < 0.0) {
                (true, true) => leave = -1.0,
                (true, false) => enter = enter.max(from / (from - to)),
                (false, true) => leave = leave.min(from / (from - to)),
                (false, false) => {}
            }
        }
        if enter <= leave {
            let [start, end] = [enter, leave].map(|share| frame.nearest(between(pair[0], pair[1], share)));
            match pieces.last_mut().filter(|_| joined) {
                Some(piece) => piece.push(end),
                None => pieces.push(vec![start, end]),
            }
        }
        joined = enter <= leave && leave == 1.0;
    }
    pieces
}

fn stroke(scene: &mut Scene, line: &[Point], pen: Pen, frame: Frame) {
    for piece in clipped(line, frame) {
        scene.line(piece, pen);
    }
}

/// Fills the part of `outline` that lies inside `frame` (Sutherland and Hodgman).
fn fill(scene: &mut Scene, mut outline: Vec<Point>, colour: Colour, frame: Frame) {
    for side in 0..4 {
        let mut kept = Vec::with_capacity(outline.len());
        for (index, &corner) in outline.iter().enumerate() {
            let next = outline[(index + 1) % outline.len()];
            let (from, to) = (depths(frame, corner)[side], depths(frame, next)[side]);
            kept.extend((from >= 0.0).then_some(corner));
            kept.extend(((from < 0.0) != (to < 0.0)).then(|| between(corner, next, from / (from - to))));
        }
        outline = kept;
    }
    if outline.len() > 2 {
        scene.fill(outline.into_iter().map(|corner| frame.nearest(corner)).collect(), colour);
    }
}
