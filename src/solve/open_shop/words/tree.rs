//! A depth-first search over orders of operations, which can be paused.

use super::windows::{HEAD, Late, MAX_OPERATIONS, Propagator, TAIL, Window, members};

/// A pair to order both ways, or `None` for a late node.
pub(super) type Step = Option<[u8; 2]>;

pub(super) enum Growth {
    /// A start for each operation, within the limit.
    Schedule(Vec<i64>),
    /// There is none, as `steps` shows.
    Closed,
    Paused,
}

#[derive(Clone, Copy, PartialEq)]
enum Pending {
    Root,
    Order([usize; 2]),
    /// Pass over a subtree of the earlier steps, whose order the rules now exclude.
    Skip,
}

pub(super) struct OrderingTree {
    pub(super) rules: Propagator,
    /// How much each operation has had to do with late nodes. It outlives restarts.
    pub(super) blame: Vec<f32>,
    pub(super) steps: Vec<Step>,
    pub(super) limit: i64,
    /// What is left to do, the next thing last.
    open: Vec<Pending>,
    /// The steps taken under a higher limit that are still to be taken again, the next one last.
    earlier: Vec<Step>,
    /// The parents of the open nodes, end to end.
    parents: Vec<Window>,
    /// Whether time can be reversed at the root.
    symmetric: bool,
    /// A short operation is seldom worth a branch.
    importance: Vec<f32>,
}

impl OrderingTree {
    pub(super) fn new(times: Vec<i64>, uses: &[[usize; 2]]) -> Self {
        let longest = times.iter().copied().max().unwrap_or(1) as f32;
        let blame: Vec<f32> = times.iter().map(|&time| 4.0 * time as f32 / longest).collect();
        Self {
            rules: Propagator::new(times, uses),
            importance: blame.iter().map(|share| share.sqrt()).collect(),
            blame,
            steps: Vec::new(),
            limit: 0,
            open: Vec::new(),
            earlier: Vec::new(),
            parents: Vec::new(),
            symmetric: true,
        }
    }

    /// Starts again with nothing ordered. Any `waits` are the least head and tail of each operation.
    pub(super) fn restart(&mut self, limit: i64, waits: &[[i64; 2]]) {
        (self.limit, self.open, self.symmetric) = (limit, vec![Pending::Root], waits.is_empty());
        self.steps.clear();
        self.earlier.clear();
        self.parents.clear();
        self.parents.resize(self.blame.len(), Window::default());
        for (window, wait) in self.parents.iter_mut().zip(waits) {
            window.wait = *wait;
        }
    }

    /// Lowers the limit. What was late stays late, so the steps so far are taken again.
    pub(super) fn tighten(&mut self, limit: i64) {
        let mut steps = std::mem::take(&mut self.steps);
        steps.reverse();
        self.restart(limit, &[]);
        self.earlier = steps;
    }

    /// Goes on for about this much work. Each branch is the best of `probes` that were tried, and
    /// takes first the order that the starts in `guide` have.
    pub(super) fn advance(&mut self, work: u64, probes: usize, guide: &[i64]) -> Growth {
        let (size, end) = (self.blame.len(), self.rules.work + work);
        while self.rules.work < end || !self.earlier.is_empty() {
            let Some(task) = self.open.pop() else { return Growth::Closed };
            if task == Pending::Skip {
                self.skip();
                continue;
            }
            let top = self.parents.len() - size;
            let node = &mut self.parents[top..];
            let fits = match task {
                Pending::Order([first, second]) => {
                    self.rules.order(node, self.limit, first, second)
                }
                _ => self.rules.start(node, self.limit),
            };
            if let Err(Late(culprits)) = fits {
                let share = 2.0 / culprits.count_ones() as f32;
                members(culprits).for_each(|operation| self.blame[operation] += share);
                self.steps.push(None);
                self.skip();
                self.parents.truncate(top);
                continue;
            }
            let guided = |[a, b]: [usize; 2]| if guide[a] < guide[b] { [a, b] } else { [b, a] };
            let Some([a, b]) =
                self.earlier_branch(top).or_else(|| self.branch(top, probes).map(guided))
            else {
                return Growth::Schedule(
                    self.parents[top..].iter().map(|own| own.wait[HEAD]).collect(),
                );
            };
            self.steps.push(Some([a as u8, b as u8]));
            if task != Pending::Root || !self.symmetric {
                self.open.push(Pending::Order([b, a]));
                self.parents.extend_from_within(top..);
            }
            self.open.push(Pending::Order([a, b]));
        }
        Growth::Paused
    }

    /// Drops the next subtree of the earlier steps.
    fn skip(&mut self) {
        let mut open = 1;
        while open > 0 {
            let Some(step) = self.earlier.pop() else { return };
            open += if step.is_some() { 1 } else { -1 };
        }
    }

    /// The next earlier step whose pair is still open.
    fn earlier_branch(&mut self, top: usize) -> Option<[usize; 2]> {
        loop {
            let [a, b] = self.earlier.pop()??.map(usize::from);
            match self.parents[top + a].beyond.map(|set| set >> b & 1 == 1) {
                [true, _] => self.skip(),
                [_, true] => self.open.push(Pending::Skip),
                _ => return Some([a, b]),
            }
        }
    }

    /// The pair to order next; `None` if starting everything at its head is a schedule.
    #[inline(never)]
    fn branch(&mut self, top: usize, probes: usize) -> Option<[usize; 2]> {
        let (node, times) = (&self.parents[top..], &self.rules.times);
        let mut slack = [0.0; MAX_OPERATIONS];
        for (own, window) in node.iter().enumerate() {
            slack[own] =
                (self.limit - window.wait[HEAD] - times[own] - window.wait[TAIL] + 1) as f32;
        }
        // The pairs with the least slack for their blame, best first.
        let (mut best, mut overlap) = (vec![(f32::INFINITY, [0; 2]); probes], false);
        for (a, window) in node.iter().enumerate() {
            for b in members(self.rules.rivals[a] & !window.ordered() & ((1 << a) - 1)) {
                let lead = node[b].wait[HEAD] - window.wait[HEAD];
                overlap |= lead < times[a] && -lead < times[b];
                let weight =
                    (self.blame[a] + self.blame[b]) * self.importance[a].min(self.importance[b]);
                let score = (slack[a] + slack[b]) / weight;
                if score < best[probes - 1].0 {
                    let place = best.partition_point(|other| other.0 <= score);
                    best[place..].rotate_right(1);
                    best[place] = (score, [a, b]);
                }
            }
        }
        self.rules.work += 2 * node.len() as u64;
        if !overlap || probes == 1 {
            return overlap.then_some(best[0].1);
        }
        let (mut child, mut chosen) = (node.to_vec(), (0.0, best[0].1));
        for &(_, [a, b]) in best.iter().filter(|(score, _)| score.is_finite()) {
            let gains = [[a, b], [b, a]].map(|[first, second]| {
                child.copy_from_slice(node);
                if self.rules.order(&mut child, self.limit, first, second).is_err() {
                    return LATE;
                }
                let lost = |own: usize| {
                    let ([head, tail], [new_head, new_tail]) = (node[own].wait, child[own].wait);
                    (new_head - head + new_tail - tail) as f32 / slack[own]
                        * self.importance[own].powi(2)
                };
                (0..node.len()).map(lost).sum::<f32>() + 1e-5
            });
            if gains[0] * gains[1] > chosen.0 {
                chosen = (gains[0] * gains[1], [a, b]);
            }
            if gains == [LATE; 2] {
                break;
            }
        }
        Some(chosen.1)
    }
}

/// The gain of an order that is late at once: more than any loss of slack.
const LATE: f32 = 1e9;
