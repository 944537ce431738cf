//! Cost as a step function of the stored volume.

/// From `from_m3` up to the next tread, the cost is `cost`.
#[derive(Clone, Copy, Debug)]
struct Tread {
    from_m3: f64,
    cost: f64,
}

/// The cost is infinite before the first tread, and the last tread is always infinite.
#[derive(Clone, Debug, Default)]
pub struct Staircase(Vec<Tread>);

/// A staircase with no more treads than this is kept exact.
const FEW_TREADS: usize = 48;

impl Staircase {
    /// Free between two volumes, and impossible elsewhere.
    pub fn free(low_m3: f64, high_m3: f64) -> Self {
        let mut stairs = Self::default();
        if low_m3 < high_m3 {
            stairs.push(low_m3, 0.0);
            stairs.push(high_m3, f64::INFINITY);
        }
        stairs
    }

    pub fn treads(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn push(&mut self, from_m3: f64, cost: f64) {
        if self.0.last().map_or(f64::INFINITY, |tread| tread.cost) != cost {
            self.0.push(Tread { from_m3, cost });
        }
    }

    fn treads_up_to(&self, volume_m3: f64) -> usize {
        self.0.partition_point(|tread| tread.from_m3 <= volume_m3)
    }

    pub fn at(&self, volume_m3: f64) -> f64 {
        self.treads_up_to(volume_m3).checked_sub(1).map_or(f64::INFINITY, |index| self.0[index].cost)
    }

    /// The staircase one step earlier, for a step that adds `gain_m3` and costs `price`.
    ///
    /// Only volumes in `range` are kept, and only treads for which `worthwhile(volume, cost)` holds
    /// at their lowest volume. It is asked in rising order of volume.
    pub fn before(
        &self,
        gain_m3: f64,
        price: f64,
        (low_m3, high_m3): (f64, f64),
        mut worthwhile: impl FnMut(f64, f64) -> bool,
    ) -> Self {
        let mut earlier = Self::default();
        if low_m3 >= high_m3 {
            return earlier;
        }
        for tread in &self.0[self.treads_up_to(low_m3 + gain_m3).saturating_sub(1)..] {
            let from_m3 = if tread.from_m3 - gain_m3 > low_m3 { tread.from_m3 - gain_m3 } else { low_m3 };
            if from_m3 >= high_m3 {
                break;
            }
            let cost = tread.cost + price;
            earlier.push(from_m3, if worthwhile(from_m3, cost) { cost } else { f64::INFINITY });
        }
        earlier.push(high_m3, f64::INFINITY);
        earlier
    }

    /// The cheaper of the two at every volume.
    pub fn lower(&self, other: &Self) -> Self {
        let (ours, theirs) = (self.0.as_slice(), other.0.as_slice());
        let mut lower = Self(Vec::with_capacity(ours.len().max(theirs.len())));
        let (mut i, mut j, mut our_cost, mut their_cost) = (0, 0, f64::INFINITY, f64::INFINITY);
        while i < ours.len() && j < theirs.len() {
            let (our, their) = (ours[i], theirs[j]);
            // Volumes that differ only by the order of their sums are one volume.
            let apart_m3 = our.from_m3 - their.from_m3;
            if apart_m3 < SAME_M3 {
                (our_cost, i) = (our.cost, i + 1);
            }
            if apart_m3 > -SAME_M3 {
                (their_cost, j) = (their.cost, j + 1);
            }
            let from_m3 = if apart_m3 < 0.0 { our.from_m3 } else { their.from_m3 };
            lower.push(from_m3, if our_cost < their_cost { our_cost } else { their_cost });
        }
        ours[i..].iter().chain(&theirs[j..]).for_each(|tread| lower.push(tread.from_m3, tread.cost));
        lower
    }

    /// Joins neighbouring treads whose costs lie within `grain`, at the lowest of their costs. The
    /// result is a lower bound, and is finite at exactly the same volumes.
    pub fn coarsen(&mut self, grain: f64, noise: f64) {
        let grain = if self.0.len() > FEW_TREADS { grain.max(noise) } else { noise };
        let mut dearest = self.0.first().map_or(0.0, |tread| tread.cost);
        self.0.dedup_by(|next, kept| {
            let (low, high) = (kept.cost.min(next.cost), dearest.max(next.cost));
            let joins = high - low <= grain;
            (kept.cost, dearest) = if joins { (low, high) } else { (kept.cost, next.cost) };
            joins
        });
    }

    /// The staircase just before any amount of water may be let go, up to `high_m3`.
    pub fn before_spill(&self, high_m3: f64) -> Self {
        let (mut earlier, mut cheapest) = (Self::default(), f64::INFINITY);
        for tread in self.0.iter().take_while(|tread| tread.from_m3 < high_m3) {
            cheapest = cheapest.min(tread.cost);
            earlier.push(tread.from_m3, cheapest);
        }
        earlier.push(high_m3, f64::INFINITY);
        earlier
    }

    /// The cheapest volume that can be reached from `volume_m3` by letting water go.
    pub fn spill_to(&self, volume_m3: f64) -> Option<f64> {
        let reachable = self.0.windows(2).take(self.treads_up_to(volume_m3)).rev();
        let best = reachable.min_by(|a, b| a[0].cost.total_cmp(&b[0].cost))?;
        let margin_m3 = ((best[1].from_m3 - best[0].from_m3) / 2.0).min(1e3 * SAME_M3);
        Some(volume_m3.min(best[1].from_m3 - margin_m3))
    }
}

const SAME_M3: f64 = 1e-8;
