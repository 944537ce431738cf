//! The inputs of the studies made from working points: spot tests, the system, the main, money.

use super::*;
use crate::text::units::*;

fields! {
    WORKING_FLOW: "Vazão", "Flow", FLOW, 0.0..=100000.0, usually 5.0..=500.0;
        "A vazão total, com os registros abertos como na operação.", "The total flow, with the valves as in service.";
    MEASURED_FLOW: "Vazão", "Flow", FLOW, 0.01..=100000.0, usually 5.0..=500.0;
        "Medida no ponto de trabalho.", "Measured at the working point.";
    MEASURED_HEAD: "Altura total", "Total head", HEAD, 0.01..=2000.0, usually 10.0..=150.0;
        "A altura manométrica total, medida com essa vazão.", "The pump's total head, measured at that flow.";
    CATALOGUE_EFFICIENCY: "Rendimento de catálogo", "Catalogue efficiency", FRACTION, 0.05..=0.98, usually 0.5..=0.88;
        "O que o fabricante dá para a bomba nesse ponto.", "What the maker gives for the pump at that point.";
    CATALOGUE_HEAD: "Altura de catálogo", "Catalogue head", HEAD, 0.1..=2000.0, usually 10.0..=150.0;
        "Opcional: a que o fabricante dá para essa vazão.", "Optional: what the maker gives for that flow.";
    COMPARISON_HEAD: "Altura de comparação", "Head for comparing", HEAD, 0.1..=2000.0, usually 10.0..=150.0;
        "Os ensaios da bomba são comparados pela vazão nessa altura. Vazio: a menor que todos alcançaram.",
        "A pump's tests are compared by their flow at this head. Empty: the lowest that all of them reached.";
    HOURS: "Horas por dia", "Hours a day", HOUR, 0.01..=24.0, usually 12.0..=21.0;
        "Quanto o conjunto opera, na média do ano.", "How long the set runs, on average over the year.";
    NEW_PUMP: "Rendimento da bomba nova", "New pump's efficiency", FRACTION, 0.05..=0.98, usually 0.6..=0.88;
        "No mesmo ponto de trabalho. Vazio: o de catálogo da atual.", "At the same working point. Empty: the present one's by the catalogue.";
    NEW_MOTOR: "Rendimento do motor novo", "New motor's efficiency", FRACTION, 0.3..=1.0, usually 0.89..=0.96;
        "Vazio: o motor atual é mantido.", "Empty: the present motor is kept.";
    COST: "Investimento", "Investment", REAIS.decimals(0), 0.0..=1000000000.0, usually 10000.0..=500000.0;
        "Equipamento e serviço.", "Equipment and labour.";
    DISCOUNT_RATE: "Taxa de desconto", "Discount rate", FRACTION, 0.0..=1.0, default 0.1 from SUGGESTED;
        "Real, ao ano; em geral de 8 a 12%.", "Real, a year; usually 8 to 12%.";
    YEARS: "Horizonte", "Horizon", YEAR.decimals(0), 1.0..=100.0 whole, default 10.0 from SUGGESTED;
        "Por quantos anos a economia dura; de 10 a 15 para uma bomba.", "How long the saving lasts; 10 to 15 years for a pump.";
    NEW_SPEED: "Outra rotação", "Another speed", RPM, 100.0..=20000.0, usually 900.0..=3550.0;
        "Com inversor ou outro motor. Vazio: a nominal.", "With a drive or another motor. Empty: the rated one.";
    NEW_IMPELLER: "Outro rotor", "Another impeller", MILLIMETRE.decimals(0), 30.0..=5000.0, usually 120.0..=600.0;
        "A semelhança vale até cerca de 10% de diferença no diâmetro. Vazio: o atual.",
        "Affinity holds to about 10% of the diameter. Empty: the present one.";
    STATIC_HEAD: "Desnível geométrico", "Static head", METRE, -500.0..=2000.0, usually 5.0..=120.0;
        "Do nível de sucção ao de chegada, durante a medição.", "From the suction level to the delivery level, during the test.";
    LENGTH: "Comprimento", "Length", METRE.decimals(0), 1.0..=500000.0, usually 100.0..=10000.0;
        "De um trecho de um só diâmetro, sem derivações.", "Of a stretch of one bore, with no draw-off.";
    BORE: "Diâmetro interno", "Bore", MILLIMETRE, 10.0..=5000.0, usually 80.0..=800.0;
        "O real, não o nominal: o fator de atrito varia com sua quinta potência.",
        "The real one, not the nominal: the friction factor goes with its fifth power.";
    LOCAL_SHARE: "Parcela de perdas localizadas", "Share of local losses", FRACTION, 0.0..=0.95, default 0.1 from PEAK_HOUR_PAPER;
        "Da perda total; na falta de dados, de 10 a 20%.", "Of the whole loss; for want of data, 10 to 20%.";
    REFERENCE_ROUGHNESS: "Rugosidade de referência", "Reference roughness", MILLIMETRE.decimals(3), 0.0..=50.0;
        "A maior que se espera do tubo. Vazio: a do material.", "The greatest expected of the pipe. Empty: the material's.";
    CLEANED_ROUGHNESS: "Rugosidade após a limpeza", "Roughness after cleaning", MILLIMETRE.decimals(3), 0.0..=50.0;
        "Vazio: a do material limpo.", "Empty: that of the clean material.";
    SET_EFFICIENCY: "Rendimento do conjunto", "Efficiency of the set", FRACTION, 0.05..=0.95;
        "Bomba e motor juntos, do ensaio; em geral de 50 a 80%.", "Pump and motor together, from the test; usually 50 to 80%.";
}
