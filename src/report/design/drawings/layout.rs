//! Where everything stands, in metres: x along the flow from the well's centre, and levels as surveyed.

use crate::design::inlet::InletWorks;
use crate::design::well::WetWell;
use crate::design::{Designed, pumping};
use crate::hydraulics::circle_area_m2;
use crate::station::Station;
use crate::station::design::works;
use crate::station::plant::{Installation, Role, Shape};
use crate::text::Phrase;
use crate::working::Known;

/// The earth between two chambers.
pub const GAP_M: f64 = 0.5;

/// One chamber, by its inside.
#[derive(Clone, Debug)]
pub struct Chamber {
    pub name: Phrase,
    pub round: bool,
    pub centre: f64,
    /// Along the flow.
    pub length: f64,
    pub width: f64,
    pub floor: f64,
    /// The top of its slab.
    pub top: f64,
    /// (length, width) of its cover.
    pub cover: (f64, f64),
}

impl Chamber {
    pub fn left(&self) -> f64 {
        self.centre - 0.5 * self.length
    }

    pub fn right(&self) -> f64 {
        self.centre + 0.5 * self.length
    }

    /// The plan's area, `margin` beyond the inside.
    fn area_m2(&self, margin: f64) -> f64 {
        let (length, width) = (self.length + 2.0 * margin, self.width + 2.0 * margin);
        if self.round { circle_area_m2(length) } else { length * width }
    }

    /// Of its walls, and of its two slabs less the cover's opening.
    pub fn concrete_m3(&self, wall: f64, slab: f64) -> (f64, f64) {
        let walls = (self.area_m2(wall) - self.area_m2(0.0)) * (self.top - slab - self.floor).max(0.0);
        (walls, (2.0 * self.area_m2(wall) - self.cover.0 * self.cover.1) * slab)
    }
}

#[derive(Clone, Debug)]
pub struct Screen {
    pub chamber: Chamber,
    pub invert: f64,
    pub sewer: f64,
    pub width: f64,
    pub basket: bool,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub wall: f64,
    pub slab: f64,
    pub ground: f64,
    /// Of the well, which a tank of water may raise above the ground.
    pub top: f64,
    pub floor: f64,
    /// Where the water leaves the well.
    pub inlet: f64,
    /// (start, stop) of each duty pump.
    pub set_points: Vec<(f64, f64)>,
    pub alarm: f64,
    /// Where the user gave one.
    pub overflow: Option<f64>,
    pub screen: Option<Screen>,
    pub well: Chamber,
    /// With the level of the pumps' axis.
    pub dry_well: Option<(Chamber, f64)>,
    pub valves: Chamber,
    /// Duty and standby.
    pub pumps: usize,
    /// Bores.
    pub branch: f64,
    pub main: f64,
    /// The level of the main's axis.
    pub main_level: f64,
    /// The input that the well's length stands for.
    pub length_field: &'static str,
}

/// Up to the next 10 cm.
fn built(length: f64) -> f64 {
    (length * 10.0 - 1e-6).ceil() / 10.0
}

impl Screen {
    fn before(well: &Chamber, works: &InletWorks, station: &Station, levels: &WetWell, wall: f64) -> Known<Self> {
        let (invert, across) = (levels.sewer_level.get()?, built(works.width.get()? + 0.4).max(0.8));
        let floor =
            invert - works::GRIT_SUMP.value("design.structure.grit_sump_m", station.design.structure.grit_sump_m)?;
        let (centre, cover) =
            (well.left() - 2.0 * wall - GAP_M - 0.5 * across, (built(0.7 * across).min(0.8), built(0.7 * across)));
        let chamber = Chamber {
            name: Phrase::new("Gradeamento", "Screen chamber"),
            round: well.round,
            centre,
            length: across,
            width: across,
            floor,
            top: station.plant.site.ground_level().get()?,
            cover,
        };
        Ok(Self {
            chamber,
            invert,
            sewer: works.sewer.get()? / 1000.0,
            width: works.width.get()?,
            basket: works.basket.is_some(),
        })
    }
}

impl Layout {
    pub fn of(station: &Station, designed: &Designed) -> Known<Self> {
        let (plant, structure, levels) = (&station.plant, &station.design.structure, &designed.well);
        let (length, width, length_field) = match plant.well.shape {
            Shape::Round => (plant.well.diameter().get()?, plant.well.diameter().get()?, "plant.well.diameter_m"),
            Shape::Rectangular => (plant.well.length().get()?, plant.well.width().get()?, "plant.well.length_m"),
            Shape::Other => (levels.area.get()?.sqrt(), levels.area.get()?.sqrt(), "plant.well.area_m2"),
        };
        let (floor, ground, alarm) =
            (levels.floor_level.get()?, plant.site.ground_level().get()?, levels.alarm_level.get()?);
        levels.depth.get()?;
        let wall = works::WALL.value("design.structure.wall_m", structure.wall_m)?;
        let slab = works::SLAB.value("design.structure.slab_m", structure.slab_m)?;
        let top = if designed.inlet.is_some() { ground } else { ground.max(alarm + slab + 0.2) };
        let pumps = (plant.pumps.duty().get()? + plant.pumps.standby().get()?) as usize;
        // The well can be drawn before its pipes are sized.
        let bore = |role| {
            plant
                .reaches(station.fluid)
                .find(|placed| placed.reach.role == role)
                .and_then(|placed| placed.bore().get().ok())
        };
        let main = bore(Role::Main).unwrap_or(100.0) / 1000.0;
        let branch = bore(Role::Branch).map_or(main, |bore| bore / 1000.0);
        let main_level = ground - plant.cover()?.max(slab + branch + 0.1);

        let round = plant.well.shape == Shape::Round;
        let cover = (built(0.5 * length).min(1.6), built(if round { 0.65 } else { 0.8 } * width));
        let well = Chamber {
            name: Phrase::new("Poço de sucção", "Wet well"),
            round,
            centre: 0.0,
            length,
            width,
            floor,
            top,
            cover,
        };
        let row = built(width * (pumps as f64 - 1.0) / pumps as f64 + 2.0 * branch + 0.6);
        let after = |before: &Chamber, name, length: f64, floor| {
            let (centre, cover) =
                (before.right() + 2.0 * wall + GAP_M + 0.5 * length, (built(0.6 * length), built(0.7 * row)));
            Chamber { name, round: false, centre, length, width: row, floor, top: ground, cover }
        };
        let inlet = floor + plant.well.floor_clearance().get()?;
        let dry_well = match plant.pumps.installation {
            Installation::Submersible => None,
            Installation::DryWell => {
                let axis = pumping::inlet_level(station).get()?;
                let chamber =
                    after(&well, Phrase::new("Poço seco", "Dry well"), built(1.6 + 5.0 * branch), axis - 0.35 - branch);
                Some((Chamber { top: ground.max(axis + 1.5), ..chamber }, axis))
            }
        };
        let before = dry_well.as_ref().map_or(&well, |(chamber, _)| chamber);
        let valves = after(
            before,
            Phrase::new("Barrilete", "Valve chamber"),
            built(0.7 + 7.0 * branch),
            main_level - 0.5 * main.max(branch) - 0.3,
        );
        let screen = designed.inlet.as_ref().map(|works| Screen::before(&well, works, station, levels, wall));
        Ok(Self {
            set_points: levels
                .set_points
                .iter()
                .map(|(start, stop)| Ok((start.get()?, stop.get()?)))
                .collect::<Known<_>>()?,
            overflow: station.design.emergency.overflow_level_m.map(|_| levels.overflow_level.get()).transpose()?,
            screen: screen.transpose()?,
            wall,
            slab,
            ground,
            top,
            floor,
            inlet,
            alarm,
            well,
            dry_well,
            valves,
            pumps,
            branch,
            main,
            main_level,
            length_field,
        })
    }

    /// In the order of flow.
    pub fn chambers(&self) -> impl Iterator<Item = &Chamber> {
        let (screen, dry_well) =
            (self.screen.iter().map(|screen| &screen.chamber), self.dry_well.iter().map(|(chamber, _)| chamber));
        screen.chain([&self.well]).chain(dry_well).chain([&self.valves])
    }

    /// The sewer between the screen chamber and the well.
    pub fn link_m(&self) -> f64 {
        GAP_M + 2.0 * self.wall
    }

    /// A pump's width, as drawn.
    pub fn pump_size(&self) -> f64 {
        (0.15 + 1.6 * self.branch).min(0.28 * self.well.length).min(0.7 * self.well.width / self.pumps as f64)
    }

    /// Where the pipes rise in the well.
    pub fn riser(&self) -> f64 {
        if self.dry_well.is_some() { 0.15 * self.well.length } else { 0.5 * self.pump_size() + self.branch }
    }

    /// Each pump's place across the well.
    pub fn rows(&self) -> impl Iterator<Item = f64> {
        let pitch = self.well.width / self.pumps as f64 * if self.well.round { 0.8 } else { 1.0 };
        (0..self.pumps).map(move |at| (at as f64 - 0.5 * (self.pumps as f64 - 1.0)) * pitch)
    }
}
