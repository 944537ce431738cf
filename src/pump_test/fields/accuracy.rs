//! How far each instrument may be out: half-widths of 95% intervals.

use super::*;
use crate::text::units::*;

fields! {
    TIP: "Coeficiente do tip", "Tip coefficient", FRACTION, 0.0..=0.5, default 0.023 from IPT;
        "2,3% para um tubo sem calibração; se calibrado, use o certificado.",
        "2.3% for a tube that was not calibrated; otherwise use its certificate.";
    VELOCITY_FACTOR: "Fator de velocidade", "Velocity factor", FRACTION, 0.0..=0.5, default 0.01 from SUGGESTED;
        "O erro de integrar o perfil em poucos pontos.", "From integrating the profile over few points.";
    SITING: "Local e turbulência", "Siting and turbulence", FRACTION, 0.0..=0.5, default 0.015 from SUGGESTED;
        "Aumente se o trecho reto é curto.", "Raise it if the straight run is short.";
    BORE: "Diâmetro calibrado", "Calipered bore", FRACTION, 0.0..=0.2, default 0.005 from SUGGESTED;
        "Pesa em dobro na vazão.", "It counts twice in the flow.";
    DEFLECTION: "Leitura do tubo U", "U-tube reading", MILLIMETRE, 0.0..=50.0, default 2.0 from SUGGESTED;
        "O erro da régua e dos meniscos, no Pitot e no mercúrio.", "Of rule and menisci, in the Pitot and the mercury.";
    DENSITY_ERROR: "Densidade do líquido", "Liquid density", DENSITY, 0.0..=0.2, default 0.005 from SUGGESTED;
        "Pesa mais nos líquidos leves.", "It weighs most on the light liquids.";
    METER: "Medidor de vazão", "Flow meter", FRACTION, 0.0..=0.5, default 0.03 from FIELD_PRACTICE;
        "Ultrassônico externo: de 2 a 5%. Eletromagnético: de 0,5 a 1%.", "Clamp-on ultrasonic: 2 to 5%. Magnetic: 0.5 to 1%.";
    WELL_AREA: "Área do poço", "Well area", FRACTION, 0.0..=0.5, default 0.02 from SUGGESTED;
        "2 cm em um diâmetro de 2 m são 2%.", "2 cm in a diameter of 2 m is 2%.";
    TIMING: "Cronometragem", "Timing", SECOND.decimals(1), 0.0..=60.0, default 1.0 from SUGGESTED;
        "O erro de cada tempo medido.", "The error of each time taken.";
    GAUGE: "Manômetros", "Gauges", FRACTION.decimals(2), 0.0..=0.2, default 0.005 from FIELD_PRACTICE;
        "Do fundo de escala: de 0,25 a 2%. Sem a escala, supõe-se o dobro da leitura, e ao menos 10 mca.",
        "Of the full scale: 0.25 to 2%. With no scale given, it is taken as twice the reading, and at least 10 mca.";
    HEIGHT: "Alturas e níveis", "Heights and levels", METRE, 0.0..=2.0, default 0.02 from SUGGESTED;
        "O erro de cada medida com trena.", "The error of each tape measurement.";
    WATTMETER: "Wattímetro", "Wattmeter", FRACTION, 0.0..=0.5, default 0.015 from FIELD_PRACTICE;
        "Um analisador de energia dá de 1 a 2%.", "A power analyser gives 1 to 2%.";
    CLAMP: "Potência por V, I e cos φ", "Power from V, I and cos φ", FRACTION, 0.0..=0.5, default 0.05 from FIELD_PRACTICE;
        "De 5 a 10% se o fator de potência é estimado.", "5 to 10% if the power factor is a guess.";
    MOTOR: "Rendimento do motor", "Motor efficiency", FRACTION, 0.0..=0.3, default 0.02 from SUGGESTED;
        "Maior em motores rebobinados ou com pouca carga.", "Greater for rewound or lightly loaded motors.";
    SPEED: "Tacômetro", "Tachometer", FRACTION, 0.0..=0.2, default 0.002 from SUGGESTED;
        "Pesa em dobro na altura corrigida.", "It counts twice in the corrected head.";
    FLOW_IN_MAIN: "Incerteza da vazão", "Uncertainty of the flow", FRACTION, 0.0..=0.5, default 0.032 from SUGGESTED;
        "3,2% é o típico de um Pitot sem calibração.", "3.2% is typical of a Pitot tube that was not calibrated.";
    BORE_OF_MAIN: "Incerteza do diâmetro", "Uncertainty of the bore", FRACTION, 0.0..=0.2, default 0.005 from SUGGESTED;
        "Pesa 2,63 vezes em C. Aumente se o diâmetro não foi medido.", "It counts 2.63 times in C. Raise it if the bore was not measured.";
    LOSS_IN_MAIN: "Incerteza da perda", "Uncertainty of the loss", METRE, 0.0..=20.0, default 0.3 from SUGGESTED;
        "A dos manômetros e a do desnível, juntas.", "That of the gauges and of the static head together.";
}
