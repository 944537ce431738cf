//! The limits that readings and results are held to.

use super::*;
use crate::text::units::*;

const CAVITATION: Source = Source::usual("ABNT NBR 12214:1992", "ABNT NBR 12214:1992");
const LENHS: Source = Source::checked("LENHS, IPH/UFRGS, programa LOH", "LENHS, IPH/UFRGS, the LOH program");

fields! {
    POINTS: "Pontos da curva", "Points of the curve", COUNT, 1.0..=50.0 whole, default 5.0 from PITOMETRY_PAPER;
        "O mínimo, contando o de registro fechado.", "The least number, shut-off included.";
    READINGS: "Leituras por ponto", "Readings a point", COUNT, 1.0..=1000.0 whole, default 16.0 from PITOMETRY_PAPER;
        "O mínimo; com o registro fechado basta uma.", "The least number; one is enough at shut-off.";
    INTERVAL: "Intervalo mínimo", "Least interval", SECOND, 1.0..=3600.0, default 30.0 from PITOMETRY_PAPER;
        "Leituras mais próximas não mostram as oscilações lentas.", "Closer readings miss the slow swings.";
    DEFLECTION: "Deflexão mínima", "Least deflection", MILLIMETRE.decimals(0), 0.0..=1000.0, default 50.0 from PITOMETRY_PAPER;
        "Abaixo dela o erro de leitura é grosseiro.", "Below it the error of reading is gross.";
    WIDEST_GAP: "Maior vão entre pontos", "Widest gap between points", NUMBER, 1.0..=10.0, default 1.8 from SUGGESTED;
        "Em vezes o vão de pontos equidistantes.", "As a multiple of the gap between evenly spread points.";
    PITOT_BEFORE: "Reto antes do Pitot", "Straight before the Pitot", DIAMETERS, 0.0..=200.0, default 20.0 from PITOMETRY_PAPER;
        "O mínimo, em diâmetros.", "The least, in diameters.";
    PITOT_AFTER: "Reto depois do Pitot", "Straight after the Pitot", DIAMETERS, 0.0..=200.0, default 10.0 from PITOMETRY_PAPER;
        "O mínimo, em diâmetros.", "The least, in diameters.";
    TAP_BEFORE: "Reto antes das tomadas", "Straight before the taps", DIAMETERS, 0.0..=200.0, default 5.0 from PITOMETRY_PAPER;
        "O mínimo, em diâmetros.", "The least, in diameters.";
    TAP_AFTER: "Reto depois das tomadas", "Straight after the taps", DIAMETERS, 0.0..=200.0, default 2.0 from PITOMETRY_PAPER;
        "O mínimo, em diâmetros.", "The least, in diameters.";
    REVERSAL: "Repetição da velocidade", "Repeat of the velocity", FRACTION, 0.001..=0.5, default 0.02 from SUGGESTED;
        "A maior diferença ao inverter a haste, ou ao reler o centro.",
        "The greatest difference on reversing the rod, or on reading the centre again.";
    UNSTEADINESS: "Oscilação das leituras", "Scatter of the readings", FRACTION, 0.001..=1.0, default 0.03 from SUGGESTED;
        "O maior desvio padrão, em fração da vazão ou da altura.", "The greatest standard deviation, as a share of flow or head.";
    OUTLIER: "Leitura discrepante", "Outlier", NUMBER.decimals(1), 2.0..=50.0, default 3.5 from SUGGESTED;
        "Distância à mediana, em desvios padrão robustos.", "Distance from the median, in robust standard deviations.";
    SET_EFFICIENCY: "Rendimento máximo plausível", "Greatest credible efficiency", FRACTION, 0.3..=1.0, default 0.9 from SUGGESTED;
        "Um conjunto acima disso indica erro de medição.", "A set above it points to an error of measurement.";
    LEAST_EFFICIENCY: "Rendimento mínimo plausível", "Least credible efficiency", FRACTION, 0.0..=0.8, default 0.2 from SUGGESTED;
        "Se nem o melhor ponto do conjunto chega a isso, suspeite da unidade dos manômetros.",
        "If not even the set's best point reaches it, suspect the gauges' unit.";
    LEAST_FACTOR: "Fv mínimo", "Least Fv", NUMBER, 0.3..=1.3, default 0.75 from FIELD_PRACTICE;
        "Um perfil turbulento desenvolvido dá de 0,79 a 0,87.", "A developed turbulent profile gives 0.79 to 0.87.";
    GREATEST_FACTOR: "Fv máximo", "Greatest Fv", NUMBER, 0.3..=1.3, default 0.97 from FIELD_PRACTICE;
        "Acima dele o perfil é achatado demais.", "Above it the profile is too flat.";
    ASYMMETRY: "Assimetria do perfil", "Asymmetry of the profile", FRACTION, 0.001..=1.0, default 0.05 from SUGGESTED;
        "A maior diferença entre as velocidades médias dos dois raios.",
        "The greatest difference between the mean velocities of the two radii.";
    RANGE_FROM: "Faixa preferencial, de", "Preferred range, from", FRACTION.decimals(0), 0.1..=1.0, default 0.7 from FIELD_PRACTICE;
        "Em fração da vazão de melhor rendimento.", "As a share of the best-efficiency flow.";
    RANGE_TO: "Faixa preferencial, até", "Preferred range, to", FRACTION.decimals(0), 1.0..=2.0, default 1.2 from FIELD_PRACTICE;
        "Em fração da vazão de melhor rendimento.", "As a share of the best-efficiency flow.";
    NPSH_MARGIN: "Folga de NPSH", "NPSH margin", METRE, 0.0..=10.0, default 0.5 from CAVITATION;
        "Quanto o disponível deve exceder o requerido.", "By how much the available must exceed the required.";
    EXCESS_SUCTION_LOSS: "Excesso de perda na sucção", "Excess suction loss", METRE, 0.0..=10.0, default 0.5 from SUGGESTED;
        "Quanto a perda medida pode passar da teórica.", "By how much the measured loss may exceed the theoretical.";
    FLOW_LOST: "Perda de vazão tolerada", "Flow loss allowed", FRACTION, 0.0..=1.0, default 0.1 from SUGGESTED;
        "Em relação ao melhor ensaio anterior, na mesma altura.", "Against the best earlier test, at the same head.";
    NORMALISED_CONSUMPTION: "Consumo normalizado", "Normalised consumption", NORMALISED, 0.27..=5.0, default 0.56 from LENHS;
        "Abaixo de 0,40 é bom; de 0,56 em diante, ruim. A escala é dura com bombas pequenas e de esgoto.",
        "Under 0.40 is good; from 0.56 up, poor. The scale is harsh on small pumps and on sewage pumps.";
    FLOW_TOLERANCE: "Tolerância de vazão", "Flow tolerance", FRACTION, 0.0..=0.5, usually 0.05..=0.1;
        "Para mais e para menos. Vazio: a do grau.", "Either way. Empty: the grade's.";
    HEAD_TOLERANCE: "Tolerância de altura", "Head tolerance", FRACTION, 0.0..=0.5, usually 0.03..=0.07;
        "Para mais e para menos. Vazio: a do grau.", "Either way. Empty: the grade's.";
    EFFICIENCY_TOLERANCE: "Tolerância de rendimento", "Efficiency tolerance", FRACTION, 0.0..=0.5, usually 0.0..=0.07;
        "Para menos, em fração do valor garantido. Vazio: a do grau.", "Downward, as a share of the rated value. Empty: the grade's.";
}
