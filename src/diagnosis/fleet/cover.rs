//! The fewest pump models that serve every station and, among those sets, the one of least energy.

/// Sets of models are the bits of a `u128`.
pub const MAX_MODELS: usize = 128;
/// The stations that the search may look at, in all, before it settles for the best set found.
const BUDGET: usize = 30_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Cover {
    pub models: Vec<usize>,
    /// For each station, its model of least energy among those; `None` where no model at all serves it.
    pub chosen: Vec<Option<usize>>,
    /// Whether the search was complete.
    pub proven: bool,
}

struct Search<'a> {
    energy: &'a [Vec<Option<f64>>],
    /// For each station that can be served, the models that serve it.
    needs: Vec<u128>,
    best: (u128, f64),
    budget: usize,
}

/// `energy[station][model]` is `None` where the model cannot serve.
pub fn fewest(energy: &[Vec<Option<f64>>]) -> Cover {
    let serving = |row: &Vec<Option<f64>>| {
        let models = row.iter().take(MAX_MODELS).enumerate().filter(|(_, energy)| energy.is_some());
        models.fold(0_u128, |set, (model, _)| set | 1 << model)
    };
    let needs: Vec<u128> = energy.iter().map(serving).filter(|set| *set != 0).collect();
    let mut search = Search { energy, best: (greedy(&needs), 0.0), needs, budget: BUDGET };
    search.best.1 = search.total(search.best.0);
    search.extend(0, 0);
    let set = search.best.0;
    let chosen = energy.iter().map(|row| cheapest(row, set).map(|(model, _)| model)).collect();
    Cover { models: members(set).collect(), chosen, proven: search.budget > 0 }
}

/// The model of `set` with the least energy in `row`, and that energy.
pub fn cheapest(row: &[Option<f64>], set: u128) -> Option<(usize, f64)> {
    members(set).filter_map(|model| Some((model, (*row.get(model)?)?))).min_by(|a, b| a.1.total_cmp(&b.1))
}

fn members(set: u128) -> impl Iterator<Item = usize> {
    let rest = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rest.take_while(|rest| *rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

fn greedy(needs: &[u128]) -> u128 {
    let mut set = 0;
    while needs.iter().any(|need| need & set == 0) {
        let served = |model: &usize| needs.iter().filter(|need| *need & set == 0 && *need >> model & 1 == 1).count();
        set |= 1 << (0..MAX_MODELS).max_by_key(served).unwrap_or(0);
    }
    set
}

impl Search<'_> {
    fn total(&self, set: u128) -> f64 {
        self.energy.iter().filter_map(|row| cheapest(row, set)).map(|(_, energy)| energy).sum()
    }

    /// Tries every way to complete `set` without the models `barred`, branching on the station with the fewest choices.
    fn extend(&mut self, set: u128, mut barred: u128) {
        self.budget = self.budget.saturating_sub(self.needs.len().max(1));
        let (mut tightest, mut apart, mut more) = (None::<u128>, 0, 0);
        for choices in self.needs.iter().filter(|need| *need & set == 0).map(|need| need & !barred) {
            tightest = tightest.filter(|fewest| fewest.count_ones() <= choices.count_ones()).or(Some(choices));
            // Stations that share no model need one each.
            if choices & apart == 0 {
                (apart, more) = (apart | choices, more + 1);
            }
        }
        let Some(choices) = tightest else {
            let total = self.total(set);
            self.budget = self.budget.saturating_sub(self.needs.len() * set.count_ones() as usize);
            if (set.count_ones(), total) < (self.best.0.count_ones(), self.best.1) {
                self.best = (set, total);
            }
            return;
        };
        for model in members(choices) {
            if self.budget == 0 || set.count_ones() + more > self.best.0.count_ones() {
                return;
            }
            self.extend(set | 1 << model, barred);
            barred |= 1 << model;
        }
    }
}
