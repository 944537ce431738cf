//! The inputs of a field sheet.

use super::*;
use crate::text::units::*;

fields! {
    PUMPS_RUNNING: "Bombas em operação", "Pumps running", COUNT, 1.0..=20.0 whole, default 1.0 from SUGGESTED;
        "Mais de uma: ensaio de associação em paralelo, com a vazão total.",
        "More than one: a test of pumps in parallel, with the total flow.";
    EXPECTED_FLOW: "Vazão esperada", "Expected flow", FLOW, 0.1..=100000.0, usually 5.0..=500.0;
        "Com o registro aberto, para sugerir o líquido manométrico. Vazio: a da placa.",
        "With the valve open, to suggest the manometric liquid. Empty: the nameplate's.";
    EXPECTED_PRESSURE: "Pressão esperada", "Expected pressure", HEAD, 1.0..=2000.0, usually 10.0..=150.0;
        "No recalque, para sugerir a escala do manômetro. Vazio: a altura da placa.",
        "At the discharge, to suggest the gauge's scale. Empty: the nameplate's head.";
    SUCTION_BORE: "Diâmetro na sucção", "Suction bore", MILLIMETRE, 10.0..=5000.0, usually 100.0..=600.0;
        "Interno, na seção da tomada de pressão; dá a carga cinética.",
        "Inside, at the pressure tap; it gives the velocity head.";
    DISCHARGE_BORE: "Diâmetro no recalque", "Discharge bore", MILLIMETRE, 10.0..=5000.0, usually 80.0..=500.0;
        "Interno, na seção da tomada de pressão; dá a carga cinética.",
        "Inside, at the pressure tap; it gives the velocity head.";
    SUCTION_HEIGHT: "Altura do aparelho, a₁", "Instrument height, a₁", METRE, -50.0..=50.0, default 0.0 from SUGGESTED;
        "Do eixo da sucção ao mostrador, ou ao mercúrio em repouso; negativa se abaixo. Zero se a mangueira tem ar.",
        "From the suction axis to the dial, or to the mercury at rest; negative if below. Zero if the hose holds air.";
    DISCHARGE_HEIGHT: "Altura do manômetro, a₂", "Gauge height, a₂", METRE, -50.0..=50.0, default 0.0 from SUGGESTED;
        "Do eixo do recalque ao mostrador; negativa se abaixo.",
        "From the discharge axis to the dial; negative if below.";
    TAP_HEIGHT: "Desnível entre tomadas, h₂", "Height of the tap, h₂", METRE, -50.0..=1000.0, default 0.0 from SUGGESTED;
        "Do eixo da sucção (ou da entrada da bomba submersível) à tomada do recalque.",
        "From the suction axis (or a submersible pump's inlet) up to the discharge tap.";
    FULL_SCALE: "Fundo de escala", "Full scale", NUMBER, 0.01..=100000.0;
        "O maior valor do mostrador. As escalas usuais vão de 60 a 300 psi.",
        "The greatest value on the dial. Usual scales run from 60 to 300 psi.";
    SHOWN: "Leitura", "Reading", NUMBER, -1000.0..=100000.0, usually 0.0..=200.0;
        "O que o manômetro marcou na aferição.", "What the gauge showed when it was calibrated.";
    ACTUAL: "Valor do padrão", "True value", NUMBER, -1000.0..=100000.0, usually 0.0..=200.0;
        "O que a balança de peso morto aplicou, na mesma unidade.",
        "What the dead-weight tester applied, in the same unit.";
    LOSS_K: "ΣK até a bomba", "ΣK to the pump", NUMBER, 0.0..=1000.0, default 0.0 from SUGGESTED;
        "Peças e tubo (f·L/D) entre a bomba e o ponto medido. Com zero, essa perda é debitada à bomba.",
        "Fittings and pipe (f·L/D) between the pump and the place measured. With zero, that loss is charged to the pump.";
    TAP_BEFORE: "Trecho reto a montante", "Straight run upstream", METRE, 0.0..=100000.0;
        "Antes da tomada. Faria e Baggio recomendam 5 diâmetros; na falta, os flanges servem.",
        "Before the tap. Faria and Baggio advise 5 diameters; failing that, the flanges serve.";
    TAP_AFTER: "Trecho reto a jusante", "Straight run downstream", METRE, 0.0..=100000.0;
        "Depois da tomada. Faria e Baggio recomendam 2 diâmetros.",
        "After the tap. Faria and Baggio advise 2 diameters.";
    INTERVAL: "Intervalo entre leituras", "Time between readings", SECOND, 1.0..=3600.0, default 30.0 from PITOMETRY_PAPER;
        "Vazão e pressões são lidas juntas, a cada 30 s.", "Flow and pressures are read together, every 30 s.";
    METERED_FLOW: "Vazão", "Flow", FLOW, 0.0..=100000.0, usually 5.0..=500.0;
        "Lida no medidor; zero com o registro fechado.", "As the meter shows; zero with the valve shut.";
    SUCTION_GAUGE: "Sucção", "Suction", NUMBER, -1000.0..=100000.0, usually -7.0..=10.0;
        "Lida no manovacuômetro; vácuo é negativo.", "As the gauge shows; a vacuum is negative.";
    MERCURY: "Sucção", "Suction", Unit::new("mmHg", 0), 0.0..=3000.0, usually 50.0..=600.0;
        "Desnível entre os meniscos do mercúrio, sempre positivo.",
        "Between the mercury's two menisci, always positive.";
    VACUUM: "Vácuo", "Vacuum", Unit::new("mmHg", 0), 0.0..=800.0, usually 50.0..=600.0;
        "Desnível do mercúrio, sempre positivo, com a mangueira sem água.",
        "The mercury's deflection, always positive, with no water in the hose.";
    DISCHARGE_GAUGE: "Recalque", "Discharge", NUMBER, -1000.0..=100000.0, usually 10.0..=150.0;
        "Lida no manômetro, antes do registro.", "As the gauge shows, upstream of the valve.";
    TOTAL_HEAD: "Altura total", "Total head", HEAD, 0.0..=2000.0, usually 10.0..=150.0;
        "A altura manométrica total, já calculada.", "The total head, worked out already.";
    REVERSED_FROM: "Haste invertida desde a leitura", "Rod reversed from reading", COUNT, 2.0..=1000.0 whole, usually 5.0..=11.0;
        "O número da primeira leitura com a haste girada. Vazio: a metade.",
        "The number of the first reading with the rod turned. Empty: halfway.";
    ELECTRIC: "Potência elétrica", "Electric power", KILOWATT.decimals(2), 0.01..=50000.0, usually 2.0..=500.0;
        "Ativa, na entrada do motor; se há inversor, meça antes dele.",
        "Active power into the motor; with a drive, measure upstream of it.";
    VOLTS: "Tensão", "Voltage", VOLT, 50.0..=20000.0;
        "Entre fases, média das três: 220, 380, 440 V…", "Between phases, the mean of the three: 220, 380, 440 V…";
    AMPERES: "Corrente", "Current", AMPERE, 0.1..=10000.0, usually 5.0..=800.0;
        "De linha, média das três fases.", "Line current, the mean of the three phases.";
    POWER_FACTOR: "Fator de potência", "Power factor", NUMBER, 0.05..=1.0;
        "Medido; o da placa (0,80 a 0,90) só vale a plena carga.",
        "As measured; the nameplate's (0.80 to 0.90) holds at full load only.";
    SPEED: "Rotação", "Speed", RPM, 100.0..=20000.0, usually 1150.0..=3580.0;
        "Medida com tacômetro. Vazio: não há correção à rotação nominal.",
        "By tachometer. Empty: there is no correction to the rated speed.";
    LEVEL_START: "Nível do poço no início", "Well level at the start", METRE, -12.0..=1000.0, usually -4.0..=5.0;
        "Acima do eixo da sucção (ou da entrada da submersível); negativo se abaixo.",
        "Above the suction axis (or a submersible's inlet); negative if below.";
    LEVEL_END: "Nível do poço no fim", "Well level at the end", METRE, -12.0..=1000.0, usually -4.0..=5.0;
        "Na mesma referência do nível inicial.", "From the same datum as the level at the start.";
    DRAW_DOWN: "Tempo de esvaziamento", "Draw-down time", SECOND, 1.0..=86400.0, usually 60.0..=600.0;
        "Do nível inicial ao final, com a bomba já em regime; um minuto ou mais.",
        "From the first level to the last, with the pump up to speed; a minute or more.";
    REFILL: "Subida com a bomba parada", "Rise with the pump off", METRE, 0.0..=100.0, usually 0.05..=0.5;
        "Mede a vazão afluente. Digite 0 se a entrada do poço estava fechada.",
        "It measures the inflow. Enter 0 if the well's inlet was shut.";
    REFILL_TIME: "Tempo da subida", "Time of the rise", SECOND, 1.0..=86400.0, usually 60.0..=600.0;
        "Medido logo antes ou logo depois do esvaziamento.", "Taken just before or just after the draw-down.";
    RATED_SPEED: "Rotação nominal", "Rated speed", RPM, 100.0..=20000.0;
        "A da curva do fabricante: perto de 1.180, 1.780 ou 3.550 rpm em 60 Hz.",
        "That of the maker's curve: near 1,180, 1,780 or 3,550 rpm at 60 Hz.";
    IMPELLER: "Diâmetro do rotor", "Impeller diameter", MILLIMETRE.decimals(0), 30.0..=5000.0, usually 120.0..=600.0;
        "O rotor montado, que pode não ser o da placa.", "The one fitted, which may not be the nameplate's.";
    STAGES: "Estágios", "Stages", COUNT, 1.0..=100.0 whole, default 1.0 from SUGGESTED;
        "A rotação específica usa a altura de um estágio.", "Specific speed takes the head of one stage.";
    RATED_FLOW: "Vazão de placa", "Rated flow", FLOW, 0.01..=100000.0, usually 5.0..=500.0;
        "A do ponto garantido pelo fabricante.", "At the point that the maker guarantees.";
    RATED_HEAD: "Altura de placa", "Rated head", HEAD, 0.1..=2000.0, usually 10.0..=150.0;
        "A do ponto garantido pelo fabricante.", "At the point that the maker guarantees.";
    RATED_EFFICIENCY: "Rendimento garantido", "Rated efficiency", FRACTION, 0.05..=0.98;
        "Da bomba, no ponto garantido; em geral de 50 a 88%.", "Of the pump, at the guaranteed point; usually 50 to 88%.";
    MOTOR_POWER: "Potência do motor", "Motor rating", CV, 0.1..=60000.0, usually 3.0..=600.0;
        "A potência de eixo da placa. 1 cv = 0,7355 kW.", "The shaft power on the nameplate. 1 cv = 0.7355 kW.";
    MOTOR_VOLTS: "Tensão nominal", "Rated voltage", VOLT, 50.0..=20000.0, usually 220.0..=440.0;
        "Da placa, para a ligação em uso.", "From the nameplate, for the connection in use.";
    MOTOR_AMPERES: "Corrente nominal", "Rated current", AMPERE, 0.1..=10000.0, usually 5.0..=800.0;
        "Da placa, para a ligação em uso.", "From the nameplate, for the connection in use.";
    MOTOR_EFFICIENCY: "Rendimento do motor", "Motor efficiency", FRACTION, 0.3..=1.0;
        "Da placa ou do catálogo: cerca de 89% em 5 cv, 94% em 50 cv, 96% em 200 cv. Com inversor, inclua o dele.",
        "From nameplate or catalogue: about 89% at 5 cv, 94% at 50 cv, 96% at 200 cv. Include a drive's, if any.";
    PIPE_LENGTH: "Comprimento da sucção", "Suction pipe length", METRE, 0.0..=5000.0, usually 2.0..=20.0;
        "Do poço à tomada de pressão, para a perda teórica.", "From the well to the tap, for the theoretical loss.";
    PIPE_BORE: "Diâmetro da sucção", "Suction pipe bore", MILLIMETRE, 10.0..=5000.0, usually 100.0..=600.0;
        "Interno. Vazio: o da tomada.", "Inside. Empty: that at the tap.";
    PIPE_ROUGHNESS: "Rugosidade", "Roughness", MILLIMETRE.decimals(2), 0.0..=30.0, default 0.25 from SUGGESTED;
        "A do tubo limpo: cerca de 0,25 mm em ferro fundido novo.", "Of the clean pipe: about 0.25 mm in new cast iron.";
    PIPE_K: "ΣK da sucção", "Suction ΣK", NUMBER, 0.0..=200.0;
        "Soma dos coeficientes: entrada 0,5, curva 0,4, crivo 0,75, válvula de pé 1,75.",
        "The sum of the coefficients: entrance 0.5, bend 0.4, strainer 0.75, foot valve 1.75.";
}
