//! The words of the seven lessons that design a lift station.

use super::{Lesson, p, right, scenes, site, wrong};
use crate::project::View;

pub(super) static LESSONS: [Lesson; 7] = [FLOWS, CYCLE, DETENTION, LOSSES, CURVES, NPSH, SURGE];

const FLOWS: Lesson = Lesson {
    id: "flows",
    job: View::Design,
    title: p("Vazões", "Flows"),
    paragraphs: &[
        p(
            "Um bairro novo fica abaixo da rede existente, e o seu esgoto terá de ser bombeado. Você vai projetar essa elevatória: o que escolher em uma lição vale nas seguintes.",
            "A new district lies below the existing sewers, so its sewage must be pumped. You will design that lift station: what you choose in one lesson carries on to the next.",
        ),
        p(
            "Cerca de 80% da água consumida volta como esgoto, mas não por igual. K1 (1,2) leva a média ao dia de maior consumo, e K2 (1,5) à hora de maior consumo desse dia. Por fim se soma a água do solo que se infiltra nos 4 km de rede.",
            "About 80% of the water used comes back as sewage, but not evenly. K1 (1.2) takes the mean to the day of greatest use, and K2 (1.5) to that day's busiest hour. Last comes the groundwater that seeps into the 4 km of sewers.",
        ),
    ],
    task: p(
        "Mude a população, depois a infiltração, e veja quanto cada uma move as três barras. Clique em um número para ver a fórmula.",
        "Change the population, then the infiltration, and see how far each moves the three bars. Click a figure to see its formula.",
    ),
    knobs: &[site::PEOPLE, site::PER_CAPITA, site::INFILTRATION],
    scene: scenes::flows,
    question: p(
        "Se a população dobra e a rede continua a mesma, a vazão máxima…",
        "If the population doubles and the sewers stay the same, the peak flow…",
    ),
    options: [
        wrong(
            p("dobra.", "doubles."),
            p(
                "Só a parcela doméstica dobra. Que outra parcela entra na soma?",
                "Only the domestic part doubles. What else is in the sum?",
            ),
        ),
        right(
            p("cresce, mas não chega a dobrar.", "grows, but less than doubles."),
            p(
                "A infiltração depende da extensão da rede, e não dos habitantes. Por isso também não é multiplicada por K1 e K2.",
                "Infiltration depends on the length of the sewers, not on the people. That is also why K1 and K2 do not multiply it.",
            ),
        ),
        wrong(
            p("mais que dobra, por causa de K1 e K2.", "more than doubles, because of K1 and K2."),
            p(
                "K1 e K2 já estavam na conta antes, e não mudam.",
                "K1 and K2 were in the sum before, and do not change.",
            ),
        ),
    ],
};

const CYCLE: Lesson = Lesson {
    id: "cycle",
    job: View::Design,
    title: p("O poço e o seu ciclo", "The well and its cycle"),
    paragraphs: &[
        p(
            "A bomba é escolhida para a vazão máxima; no resto do dia ela liga e desliga. O poço enche até a boia de partida e esvazia até a de parada, e o volume entre as duas é o volume útil.",
            "The pump is chosen for the peak flow; the rest of the day it starts and stops. The well fills to the start float and empties to the stop float, and the volume between them is the useful volume.",
        ),
        p(
            "Cada partida aquece o motor, então o ciclo não pode ser curto demais. Com pouca afluência o poço demora a encher; com muita, demora a esvaziar. O pior caso fica no meio, e ali o ciclo dura 4·V/Q.",
            "Each start heats the motor, so the cycle must not be too short. With little inflow the well is slow to fill; with much, it is slow to empty. The worst case lies between, where the cycle lasts 4·V/Q.",
        ),
    ],
    task: p(
        "Ache a menor altura útil em que o fundo da curva fica acima do ciclo mínimo.",
        "Find the least useful height at which the bottom of the curve stays above the least cycle.",
    ),
    knobs: &[site::HEIGHT, site::DIAMETER],
    scene: scenes::cycle,
    question: p(
        "Com que afluência a bomba parte mais vezes por hora?",
        "At what inflow does the pump start most often?",
    ),
    options: [
        wrong(
            p("Com a mínima, de madrugada.", "At the least, in the small hours."),
            p(
                "A bomba esvazia o poço depressa, mas ele leva muito tempo para encher de novo.",
                "The pump empties the well fast, but it takes long to fill again.",
            ),
        ),
        wrong(
            p("Com a máxima, quase igual à vazão da bomba.", "At the peak, close to the pump's flow."),
            p(
                "Aí a bomba mal vence o que chega, e quase não desliga.",
                "There the pump barely beats what arrives, and hardly ever stops.",
            ),
        ),
        right(
            p("Com metade da vazão da bomba.", "At half the pump's flow."),
            p(
                "Encher e esvaziar levam então o mesmo tempo, 2·V/Q cada, e a soma é a menor possível.",
                "Filling and emptying then take the same time, 2·V/Q each, and their sum is the least that it can be.",
            ),
        ),
    ],
};

const DETENTION: Lesson = Lesson {
    id: "detention",
    job: View::Design,
    title: p("Tempo de detenção", "Detention time"),
    paragraphs: &[
        p(
            "Um poço grande poupa o motor, mas esgoto parado apodrece, cheira mal e ataca o concreto. A prática limita a permanência média a 30 minutos.",
            "A large well spares the motor, but standing sewage turns septic, smells and attacks the concrete. Practice limits the mean stay to 30 minutes.",
        ),
        p(
            "Conta todo o volume do fundo até o nível médio, inclusive o que nunca é esvaziado, dividido pela vazão média. O ciclo pede um poço maior e a detenção, um menor: o projeto fica entre os dois.",
            "What counts is all the volume from the floor to the mean level, including what is never emptied, over the mean flow. The cycle asks for a larger well and detention for a smaller one: the design lies between them.",
        ),
    ],
    task: p(
        "Faça as duas verificações passarem. Depois compare um poço estreito e alto com um largo e raso.",
        "Make both checks pass. Then compare a narrow, tall well with a wide, shallow one.",
    ),
    knobs: &[site::OCCUPANCY, site::HEIGHT, site::DIAMETER],
    scene: scenes::detention,
    question: p("Quando a detenção é mais longa?", "When is detention longest?"),
    options: [
        right(
            p("No início de plano, com poucas casas ocupadas.", "At the start of the plan, with few houses lived in."),
            p(
                "O poço já tem o tamanho final e recebe a menor vazão da sua vida.",
                "The well already has its final size, and gets the least flow of its life.",
            ),
        ),
        wrong(
            p("No fim de plano, com o bairro cheio.", "At the end of the plan, with the district full."),
            p(
                "Mais vazão renova o poço mais depressa. Siga a curva para a direita.",
                "More flow renews the well faster. Follow the curve to the right.",
            ),
        ),
        wrong(
            p("É sempre a mesma, pois o poço não muda.", "It is always the same, since the well does not change."),
            p(
                "O volume não muda, mas é dividido pela vazão, que muda.",
                "The volume does not change, but it is divided by the flow, which does.",
            ),
        ),
    ],
};

const LOSSES: Lesson = Lesson {
    id: "losses",
    job: View::Design,
    title: p("Perdas de carga", "Head losses"),
    paragraphs: &[
        p(
            "A bomba vence o desnível, o atrito ao longo do tubo e as perdas em curvas e válvulas. A soma é a altura manométrica.",
            "The pump overcomes the rise, the friction along the pipe and the losses in bends and valves. Their sum is the total head.",
        ),
        p(
            "O atrito varia com quase a quinta potência do diâmetro interno, e o PEAD é vendido pelo externo: o DE 110 PN 10 tem 96,8 mm por dentro. Um tubo largo gasta menos energia, mas abaixo de 0,6 m/s os sólidos se depositam.",
            "Friction goes with nearly the fifth power of the bore, and HDPE is sold by its outside: OD 110 PN 10 is 96.8 mm inside. A wide pipe uses less energy, but below 0.6 m/s solids settle.",
        ),
    ],
    task: p(
        "Passe por todos os tubos e fique com um que atenda à velocidade sem desperdiçar altura.",
        "Go through all the pipes, and keep one that meets the velocity without wasting head.",
    ),
    knobs: &[site::PIPE, site::LENGTH, site::LIFT],
    scene: scenes::losses,
    question: p(
        "Um colega calcula o atrito com 110 mm em vez de 96,8 mm. A perda real é…",
        "A colleague works out the friction with 110 mm instead of 96.8 mm. The real loss is…",
    ),
    options: [
        wrong(
            p("uns 14% maior que a dele.", "about 14% more than theirs."),
            p(
                "Essa é a diferença entre os diâmetros. Falta elevá-la a 4,87.",
                "That is the gap between the diameters. It must still be raised to the power 4.87.",
            ),
        ),
        right(
            p("uns 86% maior que a dele.", "about 86% more than theirs."),
            p(
                "A razão 110/96,8 elevada a 4,87 dá 1,86. A bomba dele não entregaria a vazão.",
                "The ratio 110/96.8 to the power 4.87 is 1.86. Their pump would not deliver the flow.",
            ),
        ),
        wrong(
            p("menor que a dele.", "less than theirs."),
            p(
                "O tubo real é mais estreito, e nele o líquido corre mais depressa.",
                "The real pipe is narrower, and the liquid runs faster in it.",
            ),
        ),
    ],
};

const CURVES: Lesson = Lesson {
    id: "curves",
    job: View::Design,
    title: p("Curvas do sistema e da bomba", "System and pump curves"),
    paragraphs: &[
        p(
            "Repetindo a conta das perdas para cada vazão, obtém-se a curva do sistema: o que a instalação exige. A curva da bomba diz o que ela oferece. A bomba não entrega a vazão que você pediu, e sim a do cruzamento.",
            "Repeating the sum of the losses at each flow gives the system curve: what the installation asks for. The pump curve says what the pump offers. It delivers not the flow that you ordered, but that of the crossing.",
        ),
        p(
            "O cruzamento anda: com o tubo novo e o poço cheio a vazão é maior, e o ciclo, mais curto. Por isso o poço é verificado de novo depois de escolhida a bomba.",
            "The crossing moves: with a new pipe and a full well the flow is greater and the cycle shorter. So the well is checked again once the pump is chosen.",
        ),
    ],
    task: p(
        "Ache a menor rotação que ainda vence a vazão máxima, e ajuste a altura útil até o ciclo passar.",
        "Find the least speed that still beats the peak flow, and set the useful height so that the cycle passes.",
    ),
    knobs: &[site::SPEED, site::PIPE, site::HEIGHT],
    scene: scenes::curves,
    question: p(
        "Com os anos o tubo fica mais rugoso. O que acontece com o ponto de operação?",
        "Over the years the pipe grows rougher. What happens to the operating point?",
    ),
    options: [
        wrong(
            p("Mantém a vazão, com mais altura.", "It keeps its flow, at more head."),
            p(
                "O ponto não pode sair da curva da bomba, e nela mais altura custa vazão.",
                "The point cannot leave the pump curve, on which more head costs flow.",
            ),
        ),
        wrong(
            p("Perde vazão e perde altura.", "It loses both flow and head."),
            p(
                "Isso é o que faz uma bomba gasta ou mais lenta. Aqui quem muda é a curva do sistema.",
                "That is what a worn or slower pump does. Here it is the system curve that changes.",
            ),
        ),
        right(
            p("Perde vazão e ganha altura.", "It loses flow and gains head."),
            p(
                "A curva do sistema fica mais íngreme, e o cruzamento sobe pela curva da bomba.",
                "The system curve grows steeper, and the crossing climbs the pump curve.",
            ),
        ),
    ],
};

const NPSH: Lesson = Lesson {
    id: "npsh",
    job: View::Design,
    title: p("NPSH e cavitação", "NPSH and cavitation"),
    paragraphs: &[
        p(
            "Uma bomba não puxa: é a atmosfera que empurra o líquido até ela. Tire da pressão atmosférica a subida, as perdas na sucção e a pressão de vapor, e o que sobra é o NPSH disponível.",
            "A pump does not pull: the atmosphere pushes the liquid to it. Take from the atmospheric pressure the climb, the suction losses and the vapour pressure, and what is left is the NPSH available.",
        ),
        p(
            "Se sobrar menos do que a bomba requer, o líquido ferve na entrada do rotor: é a cavitação. Uma submersível raramente passa por isso; só nesta lição, a nossa bomba sai do poço.",
            "If less is left than the pump requires, the liquid boils at the impeller's eye: that is cavitation. A submersible seldom meets it, so for this lesson only our pump leaves the well.",
        ),
    ],
    task: p(
        "Suba a bomba até a verificação falhar. Repita a 1.000 m de altitude.",
        "Raise the pump until the check fails. Do it again at an altitude of 1,000 m.",
    ),
    knobs: &[site::AXIS, site::ALTITUDE, site::SPEED],
    scene: scenes::npsh,
    question: p("Uma bomba está cavitando. O que ajuda?", "A pump is cavitating. What helps?"),
    options: [
        right(
            p("Subir o nível mínimo do poço.", "Raising the well's low level."),
            p(
                "Cada metro a menos de subida é um metro a mais de NPSH disponível.",
                "Each metre less to climb is a metre more of NPSH available.",
            ),
        ),
        wrong(
            p("Aumentar a rotação.", "Raising the speed."),
            p(
                "Mais vazão aumenta o NPSH requerido e as perdas na sucção. Experimente.",
                "More flow raises both the NPSH required and the suction losses. Try it.",
            ),
        ),
        wrong(
            p("Fechar um pouco o registro da sucção.", "Closing the suction valve a little."),
            p(
                "A perda no registro sai do NPSH disponível. Para reduzir a vazão, usa-se o do recalque.",
                "The valve's loss comes out of the NPSH available. To cut the flow, use the discharge valve.",
            ),
        ),
    ],
};

const SURGE: Lesson = Lesson {
    id: "surge",
    job: View::Design,
    title: p("Golpe de aríete", "Surge"),
    paragraphs: &[
        p(
            "Quando falta energia, a bomba para e a coluna de líquido segue em frente. Uma onda de pressão baixa percorre a linha com a celeridade a, reflete na saída e, depois, volta como pressão alta.",
            "When the power fails, the pump stops and the column of liquid carries on. A wave of low pressure runs along the main at the wave speed a, is reflected at the outlet, and later comes back as high pressure.",
        ),
        p(
            "Se a vazão cessa antes de a onda ir e voltar (2·L/a), a variação é a maior possível, a·v/g (Joukowsky); se demora mais, é menor (Michaud). Uma queda maior que a altura manométrica deixa o tubo em subpressão. São estimativas: o dimensionamento simula a linha inteira.",
            "If the flow ends before the wave has gone and come back (2·L/a), the change is the greatest that it can be, a·v/g (Joukowsky); if it takes longer, it is less (Michaud). A drop greater than the total head leaves the pipe under vacuum. These are estimates: the design screen simulates the whole main.",
        ),
    ],
    task: p(
        "Alongue a parada até o golpe começar a cair, e compare esse tempo com o período da linha.",
        "Lengthen the stop until the surge starts to fall, and compare that time with the period of the main.",
    ),
    knobs: &[site::STOP, site::LENGTH, site::PIPE],
    scene: scenes::surge,
    question: p(
        "Em uma parada súbita, com a mesma velocidade, qual tubo sofre o maior golpe?",
        "In a sudden stop, at the same velocity, which pipe gets the greater surge?",
    ),
    options: [
        wrong(
            p("O de PEAD, que é menos resistente.", "HDPE, which is weaker."),
            p(
                "A parede flexível cede e deixa a onda mais lenta, o que reduz a·v/g.",
                "Its flexible wall gives way and slows the wave, which lowers a·v/g.",
            ),
        ),
        right(
            p("O de ferro, que é mais rígido.", "Iron, which is stiffer."),
            p(
                "No tubo rígido a onda é várias vezes mais rápida, e o golpe cresce na mesma proporção.",
                "In the stiff pipe the wave is several times as fast, and the surge grows in proportion.",
            ),
        ),
        wrong(
            p("Tanto faz: só o comprimento importa.", "Neither: only the length matters."),
            p(
                "O comprimento decide se a parada conta como súbita, mas não aparece em a·v/g.",
                "The length decides whether the stop counts as sudden, but it is not in a·v/g.",
            ),
        ),
    ],
};
