//! The EPANET model: every pump with its own pipework, and the main along its profile.

use super::{Inp, Network, number, row};
use crate::hydraulics::friction::hazen_williams_c;
use crate::hydraulics::{Friction, Pipe};
use crate::numerics::{along, spaced};
use crate::report::Point;
use crate::station::plant::{Age, Role};
use crate::text;
use crate::text::Locale;
use crate::working::Known;

/// EPANET states viscosity as a multiple of 1.1·10⁻⁵ ft²/s.
const REFERENCE_VISCOSITY_M2_S: f64 = 1.0219e-6;
/// EPANET joins a curve's points by straight lines, so it is given this many.
const CURVE_POINTS: usize = 60;

#[derive(Default)]
struct Model {
    junctions: Vec<String>,
    pipes: Vec<String>,
    coordinates: Vec<String>,
    /// EPANET has one law for the whole network, and Darcy's serves only if every reach follows it.
    darcy: bool,
    viscosity_m2_s: f64,
}

impl Model {
    fn junction(&mut self, name: &str, level_m: f64, (x, y): Point) {
        self.junctions.push(row(name, &[level_m]));
        self.coordinates.push(row(name, &[x, y]));
    }

    /// Adds `pipe`. Under another law than its own, it has the same loss at `flow_m3_s`.
    fn pipe(&mut self, from: &str, to: &str, pipe: &Pipe, flow_m3_s: f64) {
        let roughness = match pipe.friction {
            Friction::HazenWilliams { c } => c,
            // EPANET refuses a roughness of nothing.
            Friction::Darcy { roughness_m } if self.darcy => (roughness_m * 1000.0).max(1e-5),
            Friction::Darcy { .. } => hazen_williams_c(
                flow_m3_s,
                pipe.length_m,
                pipe.bore_m,
                pipe.friction_loss_m(flow_m3_s, self.viscosity_m2_s),
            ),
        };
        let ends = format!("T{} {from} {to}", self.pipes.len() + 1);
        self.pipes.push(row(&ends, &[pipe.length_m, pipe.bore_m * 1000.0, roughness, pipe.local_k]));
    }
}

impl Network<'_> {
    /// The steady state with every duty pump on and the well at its low level.
    pub fn epanet(&self, locale: Locale) -> Known<String> {
        let (plant, lang) = (&self.station.plant, locale.lang);
        let [well, outlet] = lang.pick(["POCO", "DESCARGA"], ["WELL", "OUTLET"]);
        let point = self.designed.pumping.capacity();
        let (low_m, flow_m3_s) = (self.designed.well.low_level.get()?, point.flow.get()? / 1000.0);
        let system = self.system(low_m)?;
        let darcy =
            system.branch.iter().chain(&system.main).all(|pipe| matches!(pipe.friction, Friction::Darcy { .. }));
        let mut model = Model { darcy, viscosity_m2_s: system.viscosity_m2_s, ..Model::default() };

        // Past a high point that sets the head the water falls freely, which EPANET cannot show.
        let crest = system.main_head_m(flow_m3_s).1;
        let end_m = crest.map_or(plant.main_length_m()?, |crest| crest.distance_m);
        let outlet_m = low_m + crest.map_or(system.static_m, |crest| crest.lift_m);
        let spacing = (end_m / 16.0).max(1.0);
        let profile = plant.pipe_profile()?;
        let header = if end_m > 0.0 { "N0" } else { outlet };
        if end_m > 0.0 {
            model.junction(header, profile.first().map_or(low_m, |first| first.1), (0.0, 0.0));
            lay_main(&mut model, &system.main, &profile, (end_m, outlet), (low_m, outlet_m), flow_m3_s);
        }

        let (mut pumps, mut closed) = (Vec::new(), Vec::new());
        let pump_level_m = plant.pumps.axis_level_m.filter(|level| level.abs() < 1e4).unwrap_or(low_m).min(low_m);
        let mut chain: Vec<Option<Pipe>> = Vec::new();
        for role in [Role::Suction, Role::Branch] {
            chain.extend((role == Role::Branch).then_some(None));
            for placed in plant.reaches(self.station.fluid).filter(|placed| placed.reach.role == role) {
                chain.push(Some(placed.pipe(Age::Aged)?));
            }
        }
        let installed = point.pumps + plant.pumps.standby().get()? as usize;
        for index in 0..installed {
            let name = format!("{}{}", lang.pick("B", "P"), index + 1);
            let mut from = well.to_owned();
            for (place, link) in chain.iter().enumerate() {
                let to = if place + 1 == chain.len() { header.to_owned() } else { format!("{name}-{}", place + 1) };
                if place + 1 < chain.len() {
                    let (x, y) = ((place + 1) as f64 - chain.len() as f64, (installed - 1) as f64 / 2.0 - index as f64);
                    model.junction(&to, pump_level_m, (x * spacing, y * spacing));
                }
                match link {
                    Some(pipe) => model.pipe(&from, &to, pipe, flow_m3_s / point.pumps as f64),
                    None => pumps.push(format!("{name} {from} {to} HEAD H")),
                }
                from = to;
            }
            closed.extend((index >= point.pumps).then(|| format!("{name} CLOSED")));
        }
        model.coordinates.extend([row(well, &[-(chain.len() as f64) * spacing, 0.0]), row(outlet, &[end_m, 0.0])]);

        let mut inp = self.titled(crest.is_some(), locale);
        inp.section("JUNCTIONS", lang.pick("ID Cota", "ID Elevation"), &model.junctions);
        inp.section("RESERVOIRS", lang.pick("ID Nível", "ID Head"), &[row(well, &[low_m]), row(outlet, &[outlet_m])]);
        inp.section(
            "PIPES",
            lang.pick(
                "ID Nó1 Nó2 Comprimento Diâmetro Rugosidade K",
                "ID Node1 Node2 Length Diameter Roughness MinorLoss",
            ),
            &model.pipes,
        );
        inp.section("PUMPS", lang.pick("ID Nó1 Nó2 Parâmetros", "ID Node1 Node2 Parameters"), &pumps);
        inp.section("STATUS", lang.pick("ID Estado", "ID Status"), &closed);
        inp.section("CURVES", lang.pick("ID Vazão Altura", "ID Flow Head"), &self.head_curve());
        let options = [
            "Units LPS".to_owned(),
            format!("Headloss {}", if darcy { "D-W" } else { "H-W" }),
            format!("Viscosity {}", number(system.viscosity_m2_s / REFERENCE_VISCOSITY_M2_S)),
            "Accuracy 0.0001".to_owned(),
        ];
        inp.section("OPTIONS", "", &options);
        inp.section("COORDINATES", lang.pick("Nó X Y", "Node X Y"), &model.coordinates);
        inp.section("END", "", &[]);
        Ok(inp.0)
    }

    /// The file's opening: the point to expect, and what the model takes for granted.
    fn titled(&self, ends_at_crest: bool, locale: Locale) -> Inp {
        let (point, lang) = (self.designed.pumping.capacity(), locale.lang);
        let (flow, head) = (point.flow.quantity(), point.head.quantity());
        let expected = text!("Ponto de operação: {0}, {1}", "Operating point: {0}, {1}", flow, head);
        let mut notes = vec![lang.pick(
            "NA mínimo, tubos envelhecidos, reserva desligada.",
            "Low water level, aged pipes, standby pumps off.",
        )];
        if ends_at_crest {
            notes.push(lang.pick(
                "O recalque termina no ponto alto que define a altura.",
                "The main ends at the high point that sets the head.",
            ));
        }
        if self.curve.is_estimated() {
            notes.push(
                lang.pick(
                    "A curva da bomba é estimada de um só ponto.",
                    "The pump's curve is estimated from one point.",
                ),
            );
        }
        self.begin(&expected.show(Locale { flow: Default::default(), ..locale }), &notes, locale)
    }

    /// From shut-off to run-out. EPANET needs each head to be below the one before.
    fn head_curve(&self) -> Vec<String> {
        let flows = spaced(0.0, self.curve.runout_m3_s(), CURVE_POINTS);
        let mut ceiling_m = f64::INFINITY;
        let point = |flow_m3_s: f64| {
            ceiling_m = self.curve.head_m(flow_m3_s).min(ceiling_m - 1e-4);
            row("H", &[flow_m3_s * 1000.0, ceiling_m])
        };
        flows.map(point).collect()
    }
}

/// Lays the main from `N0` as far as `end`, with a junction at each joint and each point of the profile.
/// Without a profile it rises straight between `levels_m`.
fn lay_main(model: &mut Model, main: &[Pipe], profile: &[Point], end: (f64, &str), levels_m: Point, flow_m3_s: f64) {
    const SAME_PLACE_M: f64 = 1e-3;
    let straight = [(0.0, levels_m.0), (end.0, levels_m.1)];
    let profile = if profile.len() > 1 { profile } else { &straight };
    let (mut start_m, mut count) = (0.0, 0);
    for reach in main {
        let stop_m = (start_m + reach.length_m).min(end.0);
        let inside = profile
            .iter()
            .map(|point| point.0)
            .filter(|at_m| (start_m + SAME_PLACE_M..stop_m - SAME_PLACE_M).contains(at_m));
        let (mut from_m, mut local_k) = (start_m, reach.local_k);
        for to_m in inside.chain([stop_m]) {
            let (from, is_last) = (format!("N{count}"), to_m >= end.0 - SAME_PLACE_M);
            count += 1;
            let to = if is_last { end.1.to_owned() } else { format!("N{count}") };
            model.pipe(&from, &to, &Pipe { length_m: to_m - from_m, local_k, ..*reach }, flow_m3_s);
            if is_last {
                return;
            }
            model.junction(&to, along(profile, to_m), (to_m, 0.0));
            (from_m, local_k) = (to_m, 0.0);
        }
        start_m = stop_m;
    }
}
