//! The SWMM model: the well with its inflow, and the duty pumps on their floats.
//!
//! The main is not routed, since SWMM's force mains drain and oscillate between runs. Each pump's
//! curve is instead the flow that it adds, against the depth in the well, with every loss counted.

use super::{Network, number, row};
use crate::text;
use crate::text::Locale;
use crate::working::Known;

const DEPTH_STEPS: u32 = 24;

impl Network<'_> {
    /// A week at the mean inflow of the end of the plan.
    pub fn swmm(&self, locale: Locale) -> Known<String> {
        let (designed, lang) = (&self.designed, locale.lang);
        let [well, outlet] = lang.pick(["POCO", "DESCARGA"], ["WELL", "OUTLET"]);
        let (floor_m, low_m) = (designed.well.floor_level.get()?, designed.well.low_level.get()?);
        let alarm_m = designed.well.alarm_level.get()?;
        let depth_m = designed.well.overflow_level.get().unwrap_or(alarm_m).max(alarm_m) - floor_m;
        let outlet_m = number(self.station.plant.outlet_level().get()?);
        let (mut pumps, mut curves, mut outfalls, mut places) =
            (Vec::new(), Vec::new(), Vec::new(), vec![row(well, &[0.0, 0.0])]);
        for (index, (start, stop)) in designed.well.set_points.iter().enumerate() {
            let name = format!("{}{}", lang.pick("B", "P"), index + 1);
            // An outfall takes only one link.
            let outlet = format!("{outlet}{}", index + 1);
            outfalls.push(format!("{outlet} {outlet_m} FREE NO"));
            places.push(row(&outlet, &[100.0, -20.0 * index as f64]));
            // SWMM takes a depth of nothing for a float that is absent.
            let floats = [start.get()? - floor_m, (stop.get()? - floor_m).max(1e-3)];
            pumps.push(row(&format!("{name} {well} {outlet} Q{name} OFF"), &floats));
            for step in 0..=DEPTH_STEPS {
                let at_m = depth_m * f64::from(step) / f64::from(DEPTH_STEPS);
                let added_l_s = self.flow_l_s(index + 1, floor_m + at_m)? - self.flow_l_s(index, floor_m + at_m)?;
                curves.push(row(&format!("Q{name} {}", if step == 0 { "PUMP4" } else { "" }), &[at_m, added_l_s]));
            }
        }
        let options = [
            "FLOW_UNITS LPS",
            "FLOW_ROUTING DYNWAVE",
            "START_DATE 01/01/2024",
            "END_DATE 01/08/2024",
            "END_TIME 00:00:00",
            "REPORT_STEP 00:01:00",
            "ROUTING_STEP 0.5",
            "VARIABLE_STEP 0",
            "MIN_SURFAREA 0.01",
        ];
        let starts = designed.service.daily_starts.as_ref().map(|starts| starts.quantity());
        let expected = starts
            .map(|starts| text!("Partidas por dia: {0}", "Starts a day: {0}", starts).show(locale))
            .unwrap_or_default();
        let notes = lang.pick(
            [
                "Vazão média de fim de plano, tubos envelhecidos, sem a reserva.",
                "Cada curva dá a vazão que a bomba acrescenta, já descontadas as perdas.",
            ],
            [
                "Mean inflow at the end of the plan, aged pipes, no standby pump.",
                "Each curve gives the flow that its pump adds, net of all losses.",
            ],
        );
        let mut inp = self.begin(&expected, &notes, locale);
        inp.section("OPTIONS", "", &options.map(str::to_owned));
        inp.section("OUTFALLS", locale.lang.pick("Nome Cota Tipo Comporta", "Name Elevation Type Gated"), &outfalls);
        let shape = row("FUNCTIONAL", &[0.0, 0.0, designed.well.area.get()?]);
        let storage = format!("{} {shape}", row(well, &[floor_m, depth_m, low_m - floor_m]));
        inp.section(
            "STORAGE",
            locale.lang.pick(
                "Nome Cota Profundidade Inicial Forma Coeficiente Expoente Área",
                "Name Elevation MaxDepth InitDepth Shape Coefficient Exponent Area",
            ),
            &[storage],
        );
        inp.section(
            "PUMPS",
            locale.lang.pick("Nome De Para Curva Estado Liga Desliga", "Name From To Curve Status Startup Shutoff"),
            &pumps,
        );
        inp.section(
            "DWF",
            locale.lang.pick("Nó Grandeza Média", "Node Constituent Baseline"),
            &[row(&format!("{well} FLOW"), &[designed.flows.end.mean.get()?])],
        );
        inp.section("CURVES", locale.lang.pick("Nome Tipo Lâmina Vazão", "Name Type Depth Flow"), &curves);
        inp.section("REPORT", "", &["NODES ALL".to_owned(), "LINKS ALL".to_owned()]);
        inp.section("COORDINATES", locale.lang.pick("Nó X Y", "Node X Y"), &places);
        Ok(inp.0)
    }

    /// What `pumps` deliver together. While none is chosen, each gives its share of the design flow.
    fn flow_l_s(&self, pumps: usize, level_m: f64) -> Known {
        if pumps == 0 || !self.designed.pumping.is_chosen() {
            return Ok(self.designed.duty.flow_per_pump.get()? * pumps as f64);
        }
        let system = self.system(level_m)?;
        let off_the_curve = if system.head_m(0.0, pumps) >= self.curve.head_m(0.0) {
            0.0
        } else {
            self.curve.runout_m3_s() * pumps as f64
        };
        Ok(system.operating_point(&self.curve, pumps).map_or(off_the_curve, |point| point.flow_m3_s) * 1000.0)
    }
}
