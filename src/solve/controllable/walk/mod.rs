//! The greedy walk down the cost frontier. It is AZM when every job has a machine, and AZP when
//! none has. In between it gives the bound for the global search.
//!
//! A *row* is a machine's jobs, or one job with no machine. Each leg shortens the cheapest job of
//! every *critical* row, one as long as the makespan. Once the mean load has reached the makespan,
//! the cheapest job of all takes up what the critical rows leave of the needed m units.

use std::collections::BinaryHeap;
use std::ops::Range;

use crate::certificate::evidence::Prices;
use crate::exact::{Rational, over_one_denominator};
use crate::problem::{Controllable, MAX_JOBS, Ordinal};

mod shortcut;

/// An instance, with the jobs that can be compressed in the order in which walks take them.
pub(super) struct ByCost<'a> {
    pub(super) instance: &'a Controllable,
    /// By rising unit cost, ties in input order.
    jobs: Vec<usize>,
}

impl<'a> ByCost<'a> {
    pub(super) fn new(instance: &'a Controllable) -> Self {
        let all = &instance.jobs;
        let mut jobs: Vec<usize> =
            (0..all.len()).filter(|&job| all[job].max_compression.is_positive()).collect();
        // Where a cost and a job's number fit one word, sorting is several times quicker.
        const PLACES: usize = MAX_JOBS.next_power_of_two();
        let fit =
            |costs: &Vec<i64>| costs.iter().all(|&c| (c as u64) < (usize::MAX / PLACES) as u64);
        let costs = over_one_denominator(all.iter().map(|job| &job.unit_cost));
        if let Some(costs) = costs.map(|(_, costs)| costs).filter(fit) {
            jobs.iter_mut().for_each(|job| *job += costs[*job] as usize * PLACES);
            jobs.sort_unstable();
            jobs.iter_mut().for_each(|job| *job %= PLACES);
        } else {
            jobs.sort_by_cached_key(|&job| all[job].unit_cost.clone());
        }
        Self { instance, jobs }
    }
}

#[derive(Clone, Copy)]
enum RowName {
    Machine(Ordinal),
    Job(Ordinal),
}

struct MachineRow {
    name: RowName,
    /// Out of date while the row is critical.
    length: Rational,
    /// Where `queues` has its jobs that may still be compressed, cheapest first.
    queue: Range<usize>,
    /// Whether it is among the `others`.
    is_waiting: bool,
}

/// A straight stretch of the frontier.
pub(super) struct Leg {
    /// The cost of one unit of makespan.
    pub(super) slope: Rational,
    /// How much makespan it takes off.
    pub(super) length: Rational,
    pub(super) prices: Prices,
    /// The job that keeps the mean load down, and how fast it shrinks.
    filler: Option<(usize, Rational)>,
}

pub(super) struct Walk<'a> {
    instance: &'a Controllable,
    pub(super) makespan: Rational,
    pub(super) cost: Rational,
    total_time: Rational,
    /// The compression that each job has left.
    spare: Vec<Rational>,
    rows: Vec<MachineRow>,
    row_of: Vec<usize>,
    queues: Vec<usize>,
    /// Rising.
    critical: Vec<usize>,
    /// The other rows, with their lengths. An entry that is out of date is dropped at the top.
    others: BinaryHeap<(Rational, usize)>,
    /// All jobs, cheapest first. `None` if every job has a machine, when the mean never matters.
    by_cost: Option<&'a [usize]>,
    changed: Vec<usize>,
    is_changed: Vec<bool>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(by_cost: &'a ByCost, machine_of: &[Option<Ordinal>]) -> Self {
        let (instance, jobs) = (by_cost.instance, &by_cost.instance.jobs);
        let (mut rows, row_of) = empty_rows(machine_of);
        for (job, &row) in jobs.iter().zip(&row_of) {
            rows[row].length += &job.time;
            rows[row].queue.end += usize::from(job.max_compression.is_positive());
        }
        let mut queues = Vec::with_capacity(by_cost.jobs.len());
        for row in &mut rows {
            let start = queues.len();
            queues.resize(start + row.queue.len(), 0);
            row.queue = start..start;
        }
        for &job in &by_cost.jobs {
            let queue = &mut rows[row_of[job]].queue;
            queues[queue.end] = job;
            queue.end += 1;
        }
        let mut walk = Self {
            instance,
            makespan: Rational::zero(),
            cost: Rational::zero(),
            total_time: Rational::zero(),
            spare: jobs.iter().map(|job| job.max_compression.clone()).collect(),
            rows,
            row_of,
            queues,
            critical: Vec::new(),
            others: BinaryHeap::new(),
            by_cost: machine_of.contains(&None).then_some(&by_cost.jobs),
            changed: Vec::new(),
            is_changed: vec![false; jobs.len()],
        };
        walk.measure();
        walk
    }

    /// Works out the makespan from the rows, before the first leg.
    fn measure(&mut self) {
        self.total_time = self.rows.iter().map(|row| &row.length).sum();
        let mean = &self.total_time / Rational::from(self.instance.machines);
        let longest = self.rows.iter().map(|row| &row.length).max();
        self.makespan = longest.map_or(&mean, |longest| longest.max(&mean)).clone();
    }

    /// The next leg, to be followed by [`Self::advance`]; or prices that show there is none.
    pub(super) fn next_leg(&mut self) -> Result<Leg, Prices> {
        let machines = self.instance.machines;
        let on_total = || Prices { total: Rational::one(), ..Prices::with_cost(0) };
        if self.makespan.is_zero() {
            return Err(on_total());
        }
        if self.others.is_empty() && self.critical.is_empty() {
            self.others = self.rows.iter().map(|row| row.length.clone()).zip(0..).collect();
        }
        while let Some(row) = self.longest_other().filter(|&i| self.rows[i].length == self.makespan)
        {
            self.rows[row].is_waiting = false;
            self.critical.insert(self.critical.partition_point(|&other| other < row), row);
        }
        for &row in &self.critical {
            let queue = &mut self.rows[row].queue;
            queue.start += used_up(&self.queues[queue.clone()], &self.spare);
            if Range::is_empty(queue) {
                let mut wall = Prices::with_cost(0);
                wall.push(self.rows[row].name, Rational::one());
                return Err(wall);
            }
        }
        let (mut prices, mut length, mut filler) =
            (Prices::with_cost(1), self.makespan.clone(), None);
        let idle = &self.makespan * Rational::from(machines) - &self.total_time;
        match &mut self.by_cost {
            Some(by_cost) if idle.is_zero() => {
                *by_cost = &by_cost[used_up(by_cost, &self.spare)..];
                let job = *by_cost.first().ok_or_else(on_total)?;
                self.set_aside(self.row_of[job]);
                let rate = Rational::from(machines - self.critical.len());
                prices.total = self.instance.jobs[job].unit_cost.clone();
                (length, filler) = (&self.spare[job] / &rate, Some((job, rate)));
            }
            Some(_) => length = idle / Rational::from(machines - self.critical.len()),
            None => {}
        }
        let mut slope = &prices.total * Rational::from(machines);
        for &row in &self.critical {
            let job = self.current_job(row);
            let price = &self.instance.jobs[job].unit_cost - &prices.total;
            slope += &price;
            prices.push(self.rows[row].name, price);
            length = length.min(self.spare[job].clone());
        }
        if let Some(row) = self.longest_other() {
            length = length.min(&self.makespan - &self.rows[row].length);
        }
        Ok(Leg { slope, length, prices, filler })
    }

    /// Goes `distance` along `leg`.
    pub(super) fn advance(&mut self, leg: &Leg, distance: &Rational) {
        for index in 0..self.critical.len() {
            self.shorten(self.current_job(self.critical[index]), distance);
        }
        self.total_time -= distance * Rational::from(self.critical.len());
        if let Some((job, rate)) = &leg.filler {
            let (row, amount) = (self.row_of[*job], distance * rate);
            self.shorten(*job, &amount);
            self.total_time -= &amount;
            self.rows[row].length -= amount;
            self.rows[row].is_waiting = true;
            self.others.push((self.rows[row].length.clone(), row));
        }
        self.makespan -= distance;
        self.cost += distance * &leg.slope;
    }

    pub(super) fn compression(&self, job: usize) -> Rational {
        &self.instance.jobs[job].max_compression - &self.spare[job]
    }

    /// The jobs shortened since the last call, with their compression now.
    pub(super) fn take_changes(&mut self) -> Vec<(Ordinal, Rational)> {
        let mut changed = std::mem::take(&mut self.changed);
        changed.sort_unstable();
        changed.iter().for_each(|&job| self.is_changed[job] = false);
        changed.into_iter().map(|job| (Ordinal::from_index(job), self.compression(job))).collect()
    }

    fn current_job(&self, row: usize) -> usize {
        self.queues[self.rows[row].queue.start]
    }

    fn longest_other(&mut self) -> Option<usize> {
        loop {
            let (length, row) = self.others.peek()?;
            if self.rows[*row].is_waiting && self.rows[*row].length == *length {
                return Some(*row);
            }
            self.others.pop();
        }
    }

    fn shorten(&mut self, job: usize, amount: &Rational) {
        self.spare[job] -= amount;
        if !std::mem::replace(&mut self.is_changed[job], true) {
            self.changed.push(job);
        }
    }

    /// Takes the filler's row out of both lists for one leg: it shrinks at least as fast as the
    /// makespan.
    fn set_aside(&mut self, row: usize) {
        if let Ok(position) = self.critical.binary_search(&row) {
            self.critical.remove(position);
            self.rows[row].length = self.makespan.clone();
        }
        self.rows[row].is_waiting = false;
    }
}

/// A row for each machine in use, then one for each job with no machine; and the row of each job.
fn empty_rows(machine_of: &[Option<Ordinal>]) -> (Vec<MachineRow>, Vec<usize>) {
    let last = machine_of.iter().flatten().max().map_or(0, |machine| machine.0);
    let (mut row_of_machine, mut rows) = (vec![None; last], Vec::new());
    let mut add = |name| {
        rows.push(MachineRow { name, length: Rational::zero(), queue: 0..0, is_waiting: true });
        rows.len() - 1
    };
    machine_of.iter().flatten().for_each(|machine| row_of_machine[machine.index()] = Some(0));
    for (machine, row) in row_of_machine.iter_mut().enumerate() {
        *row = row.map(|_| add(RowName::Machine(Ordinal::from_index(machine))));
    }
    let row_of = machine_of.iter().enumerate().map(|(job, machine)| {
        let row = machine.and_then(|machine| row_of_machine[machine.index()]);
        row.unwrap_or_else(|| add(RowName::Job(Ordinal::from_index(job))))
    });
    let row_of = row_of.collect();
    (rows, row_of)
}

/// How many of the first `jobs` can be compressed no more.
fn used_up(jobs: &[usize], spare: &[Rational]) -> usize {
    jobs.iter().take_while(|&&job| spare[job].is_zero()).count()
}

impl Prices {
    pub(super) fn with_cost(cost: i64) -> Self {
        Self { cost: cost.into(), total: Rational::zero(), machines: Vec::new(), jobs: Vec::new() }
    }

    fn push(&mut self, row: RowName, price: Rational) {
        match row {
            _ if price.is_zero() => {}
            RowName::Machine(machine) => self.machines.push((machine, price)),
            RowName::Job(job) => self.jobs.push((job, price)),
        }
    }
}
