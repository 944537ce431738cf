//! Pipe materials, and the commercial series with their real bores.

use crate::text::{Phrase, Text};
use crate::working::Source;
use serde::{Deserialize, Serialize};

pub const MATERIAL_SOURCE: Source = Source::usual(
    "Valores por material e idade, baseados em Azevedo Netto e Porto",
    "Values by material and age, based on Azevedo Netto and Porto",
);

/// Metres of water in a bar.
const HEAD_PER_BAR_M: f64 = 10.197;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Material {
    Hdpe,
    Pvc,
    #[default]
    DuctileIron,
    CastIron,
    Steel,
}

/// A material's row of the table. Pairs are for clean water: new, and after 15 to 30 years.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    pub name: Phrase,
    pub hazen_williams_c: (f64, f64),
    pub roughness_mm: (f64, f64),
    pub modulus_gpa: f64,
    pub poisson: f64,
}

impl Material {
    pub const ALL: [Self; 5] = [Self::Hdpe, Self::Pvc, Self::DuctileIron, Self::CastIron, Self::Steel];

    pub fn properties(self) -> Properties {
        let (pt, en, hazen_williams_c, roughness_mm, modulus_gpa, poisson) = match self {
            Self::Hdpe => ("PEAD", "HDPE", (145.0, 135.0), (0.01, 0.06), 1.0, 0.45),
            Self::Pvc => ("PVC", "PVC", (145.0, 135.0), (0.01, 0.06), 3.0, 0.40),
            Self::DuctileIron => ("Ferro dúctil", "Ductile iron", (130.0, 115.0), (0.10, 0.60), 170.0, 0.28),
            Self::CastIron => {
                ("Ferro fundido sem revestimento", "Unlined cast iron", (128.0, 95.0), (0.30, 1.5), 100.0, 0.26)
            }
            Self::Steel => ("Aço soldado", "Welded steel", (130.0, 100.0), (0.05, 0.60), 210.0, 0.30),
        };
        Properties { name: Phrase::new(pt, en), hazen_williams_c, roughness_mm, modulus_gpa, poisson }
    }
}

/// One material and class, in its sizes.
#[derive(Debug, PartialEq)]
pub struct Series {
    /// What a project file stores.
    pub id: &'static str,
    pub name: Phrase,
    pub material: Material,
    /// `None` where it depends on the size and the joint, so that the user must give it.
    pressure_bar: Option<f64>,
    pub source: Source,
    /// (nominal, outside) diameters, in mm.
    diameters: &'static [(u16, u16)],
    /// For each diameter; 0 where it is not made.
    walls_mm: &'static [f64],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub nominal_mm: u16,
    pub wall_mm: f64,
    pub bore_mm: f64,
}

impl Series {
    pub fn find(id: &str) -> Option<&'static Self> {
        SERIES.iter().find(|series| series.id == id)
    }

    /// From the smallest up.
    pub fn sizes(&self) -> impl Iterator<Item = Size> {
        self.diameters.iter().zip(self.walls_mm).filter(|(_, wall)| **wall > 0.0).map(
            |(&(nominal_mm, outside), &wall_mm)| {
                let lining_mm = match self.material {
                    Material::DuctileIron if nominal_mm <= 300 => 3.0,
                    Material::DuctileIron => 5.0,
                    _ => 0.0,
                };
                let bore_mm = ((f64::from(outside) - 2.0 * (wall_mm + lining_mm)) * 10.0).round() / 10.0;
                Size { nominal_mm, wall_mm, bore_mm }
            },
        )
    }

    pub fn size(&self, nominal_mm: u16) -> Option<Size> {
        self.sizes().find(|size| size.nominal_mm == nominal_mm)
    }

    /// The nominal pressure at 20 °C.
    pub fn pressure_class_m(&self) -> Option<f64> {
        self.pressure_bar.map(|bar| (bar * HEAD_PER_BAR_M).round())
    }

    /// `DE 110` for HDPE, which is sold by its outside; `DN 100` for the rest.
    pub fn size_name(&self, nominal_mm: u16) -> Text {
        let prefix = if self.material == Material::Hdpe { Phrase::new("DE", "OD") } else { Phrase::same("DN") };
        crate::text!("{0} {1}", "{0} {1}", prefix, u32::from(nominal_mm))
    }
}

const HDPE: [(u16, u16); 15] = {
    let outside = [63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400];
    let (mut sizes, mut at) = ([(0, 0); 15], 0);
    while at < sizes.len() {
        sizes[at] = (outside[at], outside[at]);
        at += 1;
    }
    sizes
};
const SDR_26: &[f64] = &[2.5, 2.9, 3.5, 4.2, 4.8, 5.4, 6.2, 6.9, 7.7, 8.6, 9.6, 10.7, 12.1, 13.6, 15.3];
const SDR_21: &[f64] = &[3.0, 3.6, 4.3, 5.3, 6.0, 6.7, 7.7, 8.6, 9.6, 10.8, 11.9, 13.4, 15.0, 16.9, 19.1];
const SDR_17: &[f64] = &[3.8, 4.5, 5.4, 6.6, 7.4, 8.3, 9.5, 10.7, 11.9, 13.4, 14.8, 16.6, 18.7, 21.1, 23.7];
const SDR_13: &[f64] = &[4.7, 5.6, 6.7, 8.1, 9.2, 10.3, 11.8, 13.3, 14.7, 16.6, 18.4, 20.6, 23.2, 26.1, 29.4];
const SDR_11: &[f64] = &[5.8, 6.8, 8.2, 10.0, 11.4, 12.7, 14.6, 16.4, 18.2, 20.5, 22.7, 25.4, 28.6, 32.2, 36.3];
const SDR_9: &[f64] = &[7.1, 8.4, 10.1, 12.3, 14.0, 15.7, 17.9, 20.1, 22.4, 25.2, 27.9, 31.3, 35.2, 39.7, 44.7];
const IRON: &[(u16, u16)] =
    &[(80, 98), (100, 118), (150, 170), (200, 222), (250, 274), (300, 326), (350, 378), (400, 429), (500, 532)];

const fn hdpe(id: &'static str, pt: &'static str, en: &'static str, bar: f64, walls_mm: &'static [f64]) -> Series {
    let source = Source::usual("Dimensões segundo ISO 4427 e NBR 15561", "Dimensions after ISO 4427 and NBR 15561");
    Series {
        id,
        name: Phrase::new(pt, en),
        material: Material::Hdpe,
        pressure_bar: Some(bar),
        source,
        diameters: &HDPE,
        walls_mm,
    }
}

const fn iron(id: &'static str, pt: &'static str, en: &'static str, walls_mm: &'static [f64]) -> Series {
    let source = Source::usual(
        "Dimensões segundo a NBR 7675, descontada a argamassa",
        "Dimensions after NBR 7675, less the mortar lining",
    );
    Series {
        id,
        name: Phrase::new(pt, en),
        material: Material::DuctileIron,
        pressure_bar: None,
        source,
        diameters: IRON,
        walls_mm,
    }
}

const fn pba(id: &'static str, pt: &'static str, en: &'static str, bar: f64, walls_mm: &'static [f64]) -> Series {
    let source = Source::usual(
        "Dimensões segundo a NBR 5647; confirme a espessura com o fabricante",
        "Dimensions after NBR 5647; confirm the wall with the maker",
    );
    let diameters = &[(50, 60), (75, 85), (100, 110)];
    Series {
        id,
        name: Phrase::new(pt, en),
        material: Material::Pvc,
        pressure_bar: Some(bar),
        source,
        diameters,
        walls_mm,
    }
}

pub static SERIES: &[Series] = &[
    hdpe("pe100-sdr26", "PEAD PE100 PN 6 (SDR 26)", "HDPE PE100 PN 6 (SDR 26)", 6.0, SDR_26),
    hdpe("pe100-sdr21", "PEAD PE100 PN 8 (SDR 21)", "HDPE PE100 PN 8 (SDR 21)", 8.0, SDR_21),
    hdpe("pe100-sdr17", "PEAD PE100 PN 10 (SDR 17)", "HDPE PE100 PN 10 (SDR 17)", 10.0, SDR_17),
    hdpe("pe100-sdr13.6", "PEAD PE100 PN 12,5 (SDR 13,6)", "HDPE PE100 PN 12.5 (SDR 13.6)", 12.5, SDR_13),
    hdpe("pe100-sdr11", "PEAD PE100 PN 16 (SDR 11)", "HDPE PE100 PN 16 (SDR 11)", 16.0, SDR_11),
    hdpe("pe100-sdr9", "PEAD PE100 PN 20 (SDR 9)", "HDPE PE100 PN 20 (SDR 9)", 20.0, SDR_9),
    hdpe("pe80-sdr26", "PEAD PE80 PN 5 (SDR 26)", "HDPE PE80 PN 5 (SDR 26)", 5.0, SDR_26),
    hdpe("pe80-sdr21", "PEAD PE80 PN 6 (SDR 21)", "HDPE PE80 PN 6 (SDR 21)", 6.0, SDR_21),
    hdpe("pe80-sdr17", "PEAD PE80 PN 8 (SDR 17)", "HDPE PE80 PN 8 (SDR 17)", 8.0, SDR_17),
    hdpe("pe80-sdr13.6", "PEAD PE80 PN 10 (SDR 13,6)", "HDPE PE80 PN 10 (SDR 13.6)", 10.0, SDR_13),
    hdpe("pe80-sdr11", "PEAD PE80 PN 12,5 (SDR 11)", "HDPE PE80 PN 12.5 (SDR 11)", 12.5, SDR_11),
    hdpe("pe80-sdr9", "PEAD PE80 PN 16 (SDR 9)", "HDPE PE80 PN 16 (SDR 9)", 16.0, SDR_9),
    iron("iron-k7", "Ferro dúctil K7", "Ductile iron K7", &[0.0, 0.0, 5.2, 5.4, 5.5, 5.7, 5.9, 6.3, 7.0]),
    iron("iron-k9", "Ferro dúctil K9", "Ductile iron K9", &[6.0, 6.0, 6.0, 6.3, 6.8, 7.2, 7.7, 8.1, 9.0]),
    Series {
        id: "pvc-defofo",
        name: Phrase::same("PVC DEFoFo 1 MPa"),
        material: Material::Pvc,
        pressure_bar: Some(10.0),
        source: Source::usual("Dimensões segundo a NBR 7665", "Dimensions after NBR 7665"),
        diameters: IRON,
        walls_mm: &[0.0, 4.8, 6.8, 8.9, 11.0, 13.1, 15.2, 17.2, 21.3],
    },
    pba("pvc-pba-12", "PVC PBA classe 12", "PVC PBA class 12", 6.0, &[2.7, 3.9, 5.0]),
    pba("pvc-pba-15", "PVC PBA classe 15", "PVC PBA class 15", 7.5, &[3.3, 4.7, 6.1]),
    pba("pvc-pba-20", "PVC PBA classe 20", "PVC PBA class 20", 10.0, &[4.3, 6.1, 7.8]),
];
