//! The inputs of the Pitot station.

use super::*;
use crate::text::units::*;

fields! {
    NOMINAL: "Diâmetro nominal", "Nominal diameter", MILLIMETRE.decimals(0), 50.0..=4000.0;
        "O DN da linha onde está o tap; em geral de 100 a 2.000 mm.",
        "The DN of the pipe at the tap; usually 100 to 2,000 mm.";
    BORE: "Diâmetro calibrado", "Calipered bore", MILLIMETRE, 40.0..=4200.0, usually 100.0..=2000.0;
        "O diâmetro interno medido com o cálibre. Um erro de 1% nele vira 2% na vazão.",
        "The inside diameter measured with the caliper. An error of 1% in it is 2% of the flow.";
    PROJECTION: "Projeção do tap", "Tap projection", MILLIMETRE, 0.0..=50.0;
        "Quanto o tap avança para dentro do tubo, medido com o cálibre; em geral de 0 a 20 mm.",
        "How far the tap stands proud inside the pipe, by the caliper; usually 0 to 20 mm.";
    TIP: "Coeficiente do tip", "Tip coefficient", DENSITY, 0.5..=1.2, default 0.869 from IPT;
        "Use o do certificado do seu tubo. 0,869 é a média de 414 calibrações de tubos Cole no IPT.",
        "Use the one on your tube's certificate. 0.869 is the mean of 414 calibrations of Cole tubes at IPT.";
    LIQUID_DENSITY: "Densidade do líquido no local", "Liquid density on site", DENSITY, 1.01..=14.0, usually 1.1..=2.95;
        "Relativa à água, medida no dia: muda com a temperatura. O líquido tem de ser mais denso que a água.",
        "Relative to water, measured on the day: it changes with temperature. The liquid must be denser than water.";
    STRAIGHT_BEFORE: "Trecho reto a montante", "Straight run upstream", METRE, 0.0..=100000.0;
        "Distância do tap à singularidade anterior. Faria e Baggio pedem 20 diâmetros.",
        "From the tap to the fitting before it. Faria and Baggio ask for 20 diameters.";
    STRAIGHT_AFTER: "Trecho reto a jusante", "Straight run downstream", METRE, 0.0..=100000.0;
        "Distância do tap à singularidade seguinte. Faria e Baggio pedem 10 diâmetros.",
        "From the tap to the next fitting. Faria and Baggio ask for 10 diameters.";
    POSITION: "Posição y/D", "Position y/D", FACTOR, 0.0..=1.0;
        "Distância do tip à parede oposta ao tap, em fração do diâmetro: 0,5 é o centro.",
        "From the wall opposite the tap to the tip, as a share of the bore: 0.5 is the centre.";
    DEFLECTION: "Deflexão", "Deflection", MILLIMETRE, 0.0..=3000.0;
        "Desnível entre os meniscos do tubo U, sempre positivo; de 50 a 800 mm é uma boa faixa.",
        "Between the two menisci of the U-tube, always positive; 50 to 800 mm reads well.";
    REVERSED: "Haste invertida", "Rod reversed", MILLIMETRE, 0.0..=3000.0, usually 50.0..=800.0;
        "Opcional: a deflexão no mesmo ponto, com a haste girada 180°.",
        "Optional: the deflection at the same place, with the rod turned through 180°.";
    CENTRE_AFTER: "Deflexão central ao final", "Centre deflection afterwards", MILLIMETRE, 0.0..=3000.0, usually 50.0..=800.0;
        "Opcional: releia o centro depois do traverse, para saber se a vazão se manteve.",
        "Optional: read the centre again after the traverse, to learn whether the flow held.";
    AREA: "Área corrigida, Ac", "Corrected area, Ac", SECTION, 0.001..=15.0, usually 0.007..=3.0;
        "A área nominal menos a da haste. Vazio: vem da tabela.",
        "The nominal area less the rod's. Empty: from the table.";
    DIAMETER_CORRECTION: "Correção de diâmetro, C", "Diameter correction, C", FACTOR, 0.25..=2.25, usually 0.85..=1.15;
        "Vazio: o quadrado do diâmetro calibrado sobre o nominal.",
        "Empty: the square of the calipered bore over the nominal one.";
    PROJECTION_CORRECTION: "Correção de projeção, Cp", "Projection correction, Cp", FACTOR, 0.5..=1.0;
        "A área que o tap ocupa; de 0,93 a 1. Vazio: calculada da projeção.",
        "For the area that the tap takes; 0.93 to 1. Empty: from the projection.";
    DENSITY_CORRECTION: "Correção de densidade, CD", "Density correction, CD", FACTOR, 0.5..=1.5;
        "Perto de 1. Vazio: calculada da densidade no local e da nominal.",
        "Close to 1. Empty: from the density on site and the nominal one.";
    VELOCITY_FACTOR: "Fator de velocidade, Fv", "Velocity factor, Fv", FACTOR, 0.3..=1.3;
        "Velocidade média sobre a central; em geral de 0,79 a 0,87. Vazio: integrado do traverse.",
        "Mean over centre velocity; usually 0.79 to 0.87. Empty: integrated from the traverse.";
    CENTRE_VELOCITY: "Velocidade central, Vc", "Centre velocity, Vc", METRE_PER_SECOND.decimals(3), 0.0..=20.0, usually 0.5..=3.0;
        "Para a densidade nominal do líquido, como nas tabelas. Vazio: calculada das deflexões.",
        "For the liquid's nominal density, as in the tables. Empty: from the deflections.";
    OTHER_LIQUID: "Densidade de outro líquido", "Density of another liquid", DENSITY, 1.01..=14.0, usually 1.1..=2.95;
        "Só se o líquido foi trocado neste ponto: a densidade dele, medida no local.",
        "Only if the liquid was changed for this point: its density, measured on site.";
}
