//! Many climbs on all threads, with the result that one thread would give.
//!
//! Climbs are numbered and share nothing. If several meet the aim or fail, the lowest number
//! counts, and those above it are forgotten.

use std::cmp::Reverse;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::SearchError;
use super::climb::{Aim, Climb};
use super::dice::Dice;
use super::landscape::{Landscape, Limits, Score, Scored};
use crate::exact::Rational;

/// The shortest climb makes this many tries for each job allowed, if that leaves room for many.
const TRIES_PER_JOB: u64 = 60;
/// The longest climb is this many times the shortest.
const MAX_STRETCH: u64 = 32;
/// One climb in this many begins at random even though a start is given.
const FRESH_EVERY: usize = 4;

pub(super) struct Hunt<'a, L: Landscape> {
    pub(super) landscape: &'a L,
    /// Where most climbs begin, the first among them.
    pub(super) start: Option<&'a Scored<L::Point>>,
    pub(super) limits: Limits,
    pub(super) aim: &'a Aim,
    pub(super) tries: u64,
    /// The user's seed, and which hunt of the search this is.
    pub(super) seed: [u64; 2],
    pub(super) is_stopped: &'a (dyn Fn() -> bool + Sync),
    /// Hears the best ratio so far and the number of tries.
    pub(super) progress: &'a (dyn Fn(&Score, u64) + Sync),
}

pub(super) struct HuntResult<Point> {
    pub(super) best: Option<Scored<Point>>,
    pub(super) tried: u64,
}

/// What the threads share.
struct Board<Point> {
    /// The tries of each climb begun.
    tried: Vec<u64>,
    /// The sum of their lengths.
    allotted: u64,
    best: Option<(usize, Scored<Point>)>,
    /// The first climb that met the aim or failed.
    last: Option<(usize, Result<Scored<Point>, SearchError>)>,
    /// For progress only: these count the climbs under way too.
    ratio_shown: Score,
    tries_shown: u64,
}

impl<L: Landscape> Hunt<'_, L> {
    pub(super) fn run(&self) -> Result<HuntResult<L::Point>, SearchError> {
        let board = Mutex::new(Board {
            tried: Vec::new(),
            allotted: 0,
            best: None,
            last: None,
            ratio_shown: Score::Finite(Rational::zero()),
            tries_shown: 0,
        });
        if self.landscape.is_serial() {
            self.work(&board);
        } else {
            rayon::scope(|scope| {
                (0..rayon::current_num_threads()).for_each(|_| scope.spawn(|_| self.work(&board)));
            });
        }
        let Board { tried, best, last, .. } =
            board.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(match last {
            Some((number, end)) => {
                HuntResult { best: Some(end?), tried: tried[..=number].iter().sum() }
            }
            None => HuntResult { best: best.map(|(_, best)| best), tried: tried.iter().sum() },
        })
    }

    #[inline(never)]
    fn work(&self, board: &Mutex<Board<L::Point>>) {
        while let Some((number, length)) = self.next_climb(board) {
            let dice = Dice::new([self.seed[0], self.seed[1], number as u64]);
            let Self { landscape, limits, aim, .. } = *self;
            let mut climb = Climb { landscape, limits, aim, dice, length, tried: 0 };
            let mut shown = 0;
            let from = self.start.filter(|_| !(number + 1).is_multiple_of(FRESH_EVERY));
            let found = climb.run(from, |ratio, tried| {
                // A busy board can wait until the next look.
                let Ok(mut board) = board.try_lock() else { return !(self.is_stopped)() };
                board.tries_shown += tried - std::mem::replace(&mut shown, tried);
                if *ratio > board.ratio_shown || tried == length {
                    board.ratio_shown = ratio.max(&board.ratio_shown).clone();
                    (self.progress)(&board.ratio_shown, board.tries_shown);
                }
                board.needs(number) && !(self.is_stopped)()
            });
            let mut board = lock(board);
            board.tried[number] = climb.tried;
            match found.transpose() {
                Some(Ok(scored)) if !aim.is_met_by(&scored.ratio) => board.offer(number, scored),
                Some(end) if board.needs(number) => board.last = Some((number, end)),
                _ => {}
            }
        }
    }

    /// Its number and length. The first always begins, so that a stop leaves something to keep.
    fn next_climb(&self, board: &Mutex<Board<L::Point>>) -> Option<(usize, u64)> {
        let mut board = lock(board);
        let number = board.tried.len();
        let shortest = (TRIES_PER_JOB * self.limits.jobs as u64).min(self.tries.div_ceil(CYCLE));
        let length = (shortest * luby(number as u64 % CYCLE + 1)).min(self.tries - board.allotted);
        if length == 0 || !board.needs(number) || (number > 0 && (self.is_stopped)()) {
            return None;
        }
        board.allotted += length;
        board.tried.push(0);
        Some((number, length))
    }
}

impl<Point> Board<Point> {
    fn needs(&self, number: usize) -> bool {
        self.last.as_ref().is_none_or(|(last, _)| number < *last)
    }

    fn offer(&mut self, number: usize, scored: Scored<Point>) {
        let beats = |(held_number, held): &(usize, Scored<Point>)| {
            (&scored.ratio, Reverse((scored.size, number)))
                > (&held.ratio, Reverse((held.size, *held_number)))
        };
        if self.best.as_ref().is_none_or(beats) {
            self.best = Some((number, scored));
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// How many terms of [`luby`] it takes to reach [`MAX_STRETCH`].
const CYCLE: u64 = 2 * MAX_STRETCH - 1;

/// Term `position` of 1, 1, 2, 1, 1, 2, 4, …, which gives every length the same share of the work.
fn luby(position: u64) -> u64 {
    let half = 1 << position.ilog2();
    if position == 2 * half - 1 { half } else { luby(position - half + 1) }
}
