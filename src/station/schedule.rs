//! What is stored for scheduling: the tariff, which every job shares, the demand, the reservoir and the pumps.

use super::log::LogRef;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Schedule {
    pub tariff: Tariff,
    pub demand: Demand,
    pub reservoir: Reservoir,
    pub pumps: Pumps,
    /// A real bill's readings, to hold the tariff against.
    pub invoice: Invoice,
    /// The user's own plan for a working day: in each step the number of a combination, or 0 for none.
    pub own_plan: Vec<u16>,
    /// The same for weekends and holidays.
    pub own_weekend_plan: Vec<u16>,
    /// The combinations that those numbers stand for, as they were when the plan was made.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub own_combinations: Vec<Planned>,
    /// The plan that is drawn, billed, replayed and printed for the operator.
    pub chosen: PlanKind,
}

/// What tells a combination from the others, whatever its row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Planned {
    /// As typed, so often empty.
    pub name: String,
    pub pumps: u32,
    pub flow_l_s: f64,
    pub power_kw: f64,
    /// Below full speed or flow: by which control, and at what percentage.
    pub part_load: Option<(Control, u8)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PlanKind {
    #[default]
    Cheapest,
    Own,
    Today,
    OneOff,
    AllOff,
    FlowControl,
}

/// Prices are before taxes and flags. An empty price is that of the example `price_list`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tariff {
    /// Stands for the whole tariff in the jobs that need only a price per kWh. Taxes are included.
    pub mean_per_kwh: Option<f64>,
    pub modality: Modality,
    pub supply: Supply,
    pub price_list: PriceList,
    /// In hours from midnight.
    pub peak_from_h: Option<f64>,
    pub peak_hours: Option<f64>,
    pub te_peak_per_kwh: Option<f64>,
    pub te_off_peak_per_kwh: Option<f64>,
    pub tusd_off_peak_per_kwh: Option<f64>,
    pub tusd_verde_peak_per_kwh: Option<f64>,
    pub demand_per_kw: Option<f64>,
    pub demand_peak_per_kw: Option<f64>,
    pub conventional_per_kwh: Option<f64>,
    pub branca_peak_per_kwh: Option<f64>,
    pub branca_intermediate_per_kwh: Option<f64>,
    pub branca_off_peak_per_kwh: Option<f64>,
    /// Verde's only contract, and azul's off-peak one. Where empty, it is taken to fit each plan.
    pub contracted_kw: Option<f64>,
    pub contracted_peak_kw: Option<f64>,
    pub flag: Flag,
    pub flag_per_kwh: Option<f64>,
    pub pis: Option<f64>,
    pub cofins: Option<f64>,
    pub icms: Option<f64>,
    pub tolerance: Option<f64>,
    pub overrun_factor: Option<f64>,
    pub least_contract_kw: Option<f64>,
    pub least_kwh: Option<f64>,
    pub metering_loss: Option<f64>,
    /// In a mean month.
    pub working_days: Option<f64>,
    pub own_lines: Vec<OwnLine>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Modality {
    #[default]
    Verde,
    Azul,
    Branca,
    Conventional,
}

/// The supply voltage, which settles the modalities that may be chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Supply {
    /// Under 2.3 kV.
    Low,
    /// From 2.3 kV to under 69 kV, with transformers of up to 112.5 kVA.
    MediumSmall,
    #[default]
    Medium,
    /// From 69 kV.
    High,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PriceList {
    #[default]
    #[serde(rename = "cemig-2024")]
    Cemig2024,
    #[serde(rename = "cemig-2023")]
    Cemig2023,
    #[serde(rename = "copel-2024")]
    Copel2024,
    #[serde(rename = "enel-sp-2024")]
    EnelSp2024,
    #[serde(rename = "light-2024")]
    Light2024,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Flag {
    #[default]
    Green,
    Yellow,
    #[serde(rename = "red-1")]
    Red1,
    #[serde(rename = "red-2")]
    Red2,
}

/// A monthly charge that the user adds to the bill.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OwnLine {
    pub name: String,
    pub quantity: Option<f64>,
    pub price: Option<f64>,
    pub taxes: Taxes,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Taxes {
    #[default]
    All,
    /// PIS and COFINS, but no ICMS.
    Federal,
    None,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Invoice {
    pub peak_kwh: Option<f64>,
    pub intermediate_kwh: Option<f64>,
    pub off_peak_kwh: Option<f64>,
    pub peak_kw: Option<f64>,
    pub off_peak_kw: Option<f64>,
    pub total: Option<f64>,
    /// The demand measured in past months.
    pub history: Vec<MeasuredMonth>,
}

impl Invoice {
    /// Just the readings that a bill of `modality` has. The form hides the others.
    pub fn under(&self, modality: Modality) -> Self {
        let has_demand = modality.has_demand();
        Self {
            peak_kwh: self.peak_kwh.filter(|_| modality != Modality::Conventional),
            intermediate_kwh: self.intermediate_kwh.filter(|_| modality == Modality::Branca),
            peak_kw: self.peak_kw.filter(|_| has_demand),
            off_peak_kw: self.off_peak_kw.filter(|_| has_demand),
            history: if has_demand { self.history.clone() } else { Vec::new() },
            ..*self
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MeasuredMonth {
    pub off_peak_kw: Option<f64>,
    pub peak_kw: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Demand {
    pub source: DemandSource,
    pub step: StepLength,
    pub daily_m3: Option<f64>,
    /// The weekend's demand over the working day's, where it has no curve of its own.
    pub weekend_ratio: Option<f64>,
    /// Equal parts of the day, from midnight.
    pub curve: Vec<DemandRow>,
    pub log: LogRef,
    pub logged_day: LoggedDay,
    /// How much higher the demand is in the stress test.
    pub stress: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DemandSource {
    #[default]
    Typical,
    Typed,
    Log,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepLength {
    #[serde(rename = "15")]
    QuarterHour,
    #[default]
    #[serde(rename = "30")]
    HalfHour,
    #[serde(rename = "60")]
    Hour,
}

/// Which of a log's days the plans are made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LoggedDay {
    #[default]
    Greatest,
    Mean,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DemandRow {
    pub working_l_s: Option<f64>,
    pub weekend_l_s: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reservoir {
    pub shape: Shape,
    pub volume_m3: Option<f64>,
    pub diameter_m: Option<f64>,
    pub length_m: Option<f64>,
    pub width_m: Option<f64>,
    /// Depths of water above the floor.
    pub min_level_m: Option<f64>,
    pub max_level_m: Option<f64>,
    pub reserve_m3: Option<f64>,
    /// The share of the capacity held at midnight. Where empty, the optimiser chooses.
    pub midnight_share: Option<f64>,
    pub enlarging_per_m3: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    /// Known by its volume alone.
    #[default]
    Volume,
    Circular,
    Rectangular,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pumps {
    pub source: PumpSource,
    pub combinations: Vec<Combination>,
    pub control: Control,
    /// The lowest speed, or the lowest throttled flow, as a share of the full one.
    pub lowest_share: Option<f64>,
    pub drive_efficiency: Option<f64>,
    pub max_starts: Option<f64>,
    /// The most pumps that run together today.
    pub running_today: Option<f64>,
    pub upstream: Vec<Upstream>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PumpSource {
    #[default]
    Typed,
    /// Worked out from the station's pump curves and main.
    Curves,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Control {
    #[default]
    OnOff,
    VariableSpeed,
    Throttling,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Combination {
    pub name: String,
    pub pumps: Option<f64>,
    pub flow_l_s: Option<f64>,
    pub power_kw: Option<f64>,
}

/// A station that pumps whatever this one does, by one of its working points.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Upstream {
    pub name: String,
    pub flow_l_s: Option<f64>,
    pub power_kw: Option<f64>,
}
