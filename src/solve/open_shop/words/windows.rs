//! The checker's four rules on machine words, applied only where something has changed.
//!
//! The rules only ever add to what is known, so they end in the same state in any order. A tree
//! that closes here therefore closes in the checker.

/// A set of operations.
pub(super) type Set = u128;
pub(super) const MAX_OPERATIONS: usize = Set::BITS as usize;

/// Time runs forwards for heads, and backwards for tails.
pub(super) const HEAD: usize = 0;
pub(super) const TAIL: usize = 1;

pub(super) fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

/// What is known of one operation.
#[derive(Clone, Copy, Default)]
pub(super) struct Window {
    /// The operations before it, and those after it.
    pub(super) beyond: [Set; 2],
    /// Its head and its tail.
    pub(super) wait: [i64; 2],
}

impl Window {
    pub(super) fn ordered(&self) -> Set {
        self.beyond[HEAD] | self.beyond[TAIL]
    }
}

/// The operations that made a node late.
pub(super) struct Late(pub(super) Set);

/// The rules for a shop whose operations fit a [`Set`].
pub(super) struct Propagator {
    pub(super) times: Vec<i64>,
    /// The operations of the job and of the machine of each operation.
    groups: Vec<[Set; 2]>,
    /// The others of both.
    pub(super) rivals: Vec<Set>,
    /// Those whose head, and whose tail, may have to grow.
    stale: [Set; 2],
    /// The work done so far.
    pub(super) work: u64,
    sorted: [(i64, usize); MAX_OPERATIONS],
}

impl Propagator {
    pub(super) fn new(times: Vec<i64>, uses: &[[usize; 2]]) -> Self {
        let users = |resource: usize| {
            (0..uses.len())
                .filter(|&other| uses[other].contains(&resource))
                .map(|other| 1 << other)
                .sum()
        };
        let groups: Vec<[Set; 2]> = uses.iter().map(|own| own.map(users)).collect();
        let rivals =
            groups.iter().zip(0..).map(|([job, machine], own)| (job | machine) & !(1 << own));
        let rivals = rivals.collect();
        Self { times, groups, rivals, stale: [0; 2], work: 0, sorted: [(0, 0); MAX_OPERATIONS] }
    }

    /// Applies the rules to all of `node`.
    pub(super) fn start(&mut self, node: &mut [Window], limit: i64) -> Result<(), Late> {
        let all = Set::MAX >> (MAX_OPERATIONS - node.len());
        self.stale = [all; 2];
        self.propagate(node, limit, [all; 2])
    }

    /// Puts `first` before `second` in a node to which the rules have been applied.
    pub(super) fn order(
        &mut self,
        node: &mut [Window],
        limit: i64,
        first: usize,
        second: usize,
    ) -> Result<(), Late> {
        self.stale = [0; 2];
        self.put(node, HEAD, first, second);
        self.propagate(node, limit, [0; 2])
    }

    /// Rule 1.
    fn put(&mut self, node: &mut [Window], side: usize, first: usize, second: usize) {
        let early = node[first].beyond[side] | 1 << first;
        let late = node[second].beyond[1 - side] | 1 << second;
        let (new_early, new_late) =
            (early & !node[second].beyond[side], late & !node[first].beyond[1 - side]);
        for (side, gain, gainers) in [(side, early, new_late), (1 - side, late, new_early)] {
            for operation in members(gainers) {
                let known = &mut node[operation].beyond[side];
                self.stale[side] |=
                    Set::from(gain & !*known & self.rivals[operation] != 0) << operation;
                *known |= gain;
            }
        }
    }

    fn propagate(
        &mut self,
        node: &mut [Window],
        limit: i64,
        mut moved: [Set; 2],
    ) -> Result<(), Late> {
        let mut touched = 0;
        while self.stale != [0; 2] {
            for side in [HEAD, TAIL] {
                moved[side] |= self.lengthen_waits(node, limit, side)?;
            }
            for side in [HEAD, TAIL] {
                touched |= moved[side];
                for a in members(std::mem::take(&mut moved[side])) {
                    let room = limit - node[a].wait[side] - self.times[a];
                    for b in members(self.rivals[a] & !node[a].ordered()) {
                        if self.times[b] + node[b].wait[1 - side] > room
                            && node[a].ordered() >> b & 1 == 0
                        {
                            self.put(node, side, b, a); // Rule 3.
                        }
                    }
                }
            }
        }
        for kind in 0..2 {
            let mut left = touched;
            while let Some(operation) = members(left).next() {
                left &= !self.groups[operation][kind];
                self.fit(node, limit, self.groups[operation][kind])?;
            }
        }
        Ok(())
    }

    /// Rule 2. Returns the operations whose wait grew.
    fn lengthen_waits(
        &mut self,
        node: &mut [Window],
        limit: i64,
        side: usize,
    ) -> Result<Set, Late> {
        let mut moved = 0;
        while let Some(mut operation) = members(self.stale[side]).next() {
            while let Some(earlier) =
                members(self.stale[side] & node[operation].beyond[side]).next()
            {
                operation = earlier;
            }
            self.stale[side] &= !(1 << operation);
            for group in self.groups[operation] {
                let count = self.sort(node, side, group & node[operation].beyond[side]);
                let wait = self.sorted[..count]
                    .iter()
                    .fold(0, |end, &(wait, next)| wait.max(end) + self.times[next]);
                let window = &mut node[operation];
                if wait > window.wait[side] {
                    window.wait[side] = wait;
                    if wait + self.times[operation] + window.wait[1 - side] > limit {
                        return Err(Late(group & window.beyond[side] | 1 << operation));
                    }
                    self.stale[side] |= window.beyond[1 - side] & self.rivals[operation];
                    moved |= 1 << operation;
                }
            }
        }
        Ok(moved)
    }

    /// Rule 4.
    fn fit(&mut self, node: &[Window], limit: i64, group: Set) -> Result<(), Late> {
        let count = self.sort(node, HEAD, group);
        let sorted = &self.sorted[..count];
        for &(_, last) in sorted {
            let tail = node[last].wait[TAIL];
            let mut end = 0;
            for &(head, next) in sorted {
                end = if node[next].wait[TAIL] >= tail {
                    head.max(end) + self.times[next]
                } else {
                    end
                };
            }
            if end + tail > limit {
                return Err(Late(
                    members(group)
                        .filter(|&own| node[own].wait[TAIL] >= tail)
                        .map(|own| 1 << own)
                        .sum(),
                ));
            }
        }
        Ok(())
    }

    /// Lists `set` in `sorted` by rising wait, and returns its size.
    #[inline]
    fn sort(&mut self, node: &[Window], side: usize, set: Set) -> usize {
        let mut count = 0;
        for operation in members(set) {
            let (wait, mut place) = (node[operation].wait[side], count);
            while place > 0 && self.sorted[place - 1].0 > wait {
                self.sorted[place] = self.sorted[place - 1];
                place -= 1;
            }
            self.sorted[place] = (wait, operation);
            count += 1;
        }
        self.work += 2 + count as u64;
        count
    }
}
