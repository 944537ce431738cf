//! The usual mistakes, and what to tell whoever seems to have made one.

use crate::text::Phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    OutsideDiameter,
    /// A flow given in m³/h is used as L/s.
    HourlyAsLitres,
    /// The answer is left in L/s.
    LitresAsHourly,
    NoK1,
    NoK2,
    NoReturn,
    NoInfiltration,
    NoLocalLosses,
    NoStaticHead,
    NoQuarter,
    UsefulForEffective,
    NoEfficiency,
    KilowattsAsHorsepower,
    NoVelocityFactor,
    WholeDensity,
}

impl Slip {
    pub fn hint(self) -> Phrase {
        let (pt, en) = match self {
            Self::OutsideDiameter => (
                "Parece que você usou o diâmetro externo. O líquido passa pelo interno: o externo menos duas paredes.",
                "It looks as if you used the outside diameter. The liquid passes through the bore: the outside less two walls.",
            ),
            Self::HourlyAsLitres => (
                "Parece que você tomou m³/h por L/s. Divida a vazão por 3,6 para ter L/s, ou por 3.600 para ter m³/s.",
                "It looks as if you took m³/h for L/s. Divide the flow by 3.6 for L/s, or by 3,600 for m³/s.",
            ),
            Self::LitresAsHourly => (
                "Parece que a resposta ficou em L/s. Multiplique por 3,6 para ter m³/h.",
                "It looks as if the answer was left in L/s. Multiply by 3.6 for m³/h.",
            ),
            Self::NoK1 => (
                "Parece que faltou K1: a vazão máxima é a da pior hora do dia de maior consumo.",
                "It looks as if K1 was left out: the peak is the busiest hour of the day of greatest use.",
            ),
            Self::NoK2 => (
                "Parece que faltou K2, que leva a média do dia à hora de maior consumo.",
                "It looks as if K2 was left out. It takes the day's mean to its busiest hour.",
            ),
            Self::NoReturn => (
                "Parece que faltou o coeficiente de retorno: nem toda a água consumida vira esgoto.",
                "It looks as if the return coefficient was left out: not all the water used becomes sewage.",
            ),
            Self::NoInfiltration => (
                "Parece que faltou somar a infiltração da rede.",
                "It looks as if the infiltration into the sewers was not added.",
            ),
            Self::NoLocalLosses => (
                "Parece que as perdas localizadas ficaram de fora. Some ΣK·v²/2g.",
                "It looks as if the local losses were left out. Add ΣK·v²/2g.",
            ),
            Self::NoStaticHead => (
                "Parece que você somou só as perdas. A bomba também vence o desnível.",
                "It looks as if you added only the losses. The pump must also overcome the rise.",
            ),
            Self::NoQuarter => (
                "Parece que faltou dividir por 4: na pior afluência o ciclo dura 4·V/Q.",
                "It looks as if you did not divide by 4: at the worst inflow the cycle lasts 4·V/Q.",
            ),
            Self::UsefulForEffective => (
                "Parece que você usou o volume útil. A detenção conta o volume efetivo, do fundo ao nível médio.",
                "It looks as if you used the useful volume. Detention takes the effective volume, from the floor to the mean level.",
            ),
            Self::NoEfficiency => (
                "Parece que essa é a potência entregue ao líquido. Divida-a pelo rendimento.",
                "That looks like the power given to the liquid. Divide it by the efficiency.",
            ),
            Self::KilowattsAsHorsepower => (
                "Parece que a resposta ficou em kW. Um cv vale 0,7355 kW.",
                "It looks as if the answer was left in kW. One cv is 0.7355 kW.",
            ),
            Self::NoVelocityFactor => (
                "Parece que faltou o fator de velocidade: o Pitot mede no centro, onde a água é mais rápida.",
                "It looks as if the velocity factor was left out: the Pitot tube reads at the centre, where the water is fastest.",
            ),
            Self::WholeDensity => (
                "Parece que você usou a densidade d em vez de d − 1: há água sobre o líquido nos dois ramos do U.",
                "It looks as if you used the density d rather than d − 1: water stands on the liquid in both legs of the U.",
            ),
        };
        Phrase::new(pt, en)
    }
}
