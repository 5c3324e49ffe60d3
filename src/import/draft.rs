//! What every reader fills in: numbers with their places, which become a validated instance.

use super::error::ReadFault;
use super::number::as_count;
use super::options::{ProblemKind, ReadOptions, option_for};
use super::room;
use crate::check::count;
use crate::exact::Rational;
use crate::problem::{
    Batch, BatchJob, Controllable, ControllableJob, Instance, InvalidInstance, MAX_JOBS,
    MAX_MACHINES, OpenShop, Parallel, Rejection, RejectionJob,
};

/// Numbers, each with its byte offset in the file.
#[derive(Default)]
pub(super) struct PlacedNumbers {
    pub(super) values: Vec<Rational>,
    pub(super) places: Vec<usize>,
}

impl PlacedNumbers {
    /// Adds the next machine's entry of `field`, and stops a reader as soon as there are too many.
    pub(super) fn push_machine(
        &mut self,
        field: &str,
        value: Rational,
        place: usize,
    ) -> Result<(), ReadFault> {
        if self.values.len() == MAX_MACHINES {
            return Err(ReadFault::at(
                place,
                format!("`{field}` is past the limit of {MAX_MACHINES} machines"),
            ));
        }
        self.push(value, place)
    }

    #[inline]
    fn push(&mut self, value: Rational, place: usize) -> Result<(), ReadFault> {
        room::push(&mut self.values, value)?;
        room::push(&mut self.places, place)
    }
}

/// A field of one number, such as `machines`. It has no place if an option gave it.
struct Setting {
    field: &'static str,
    value: Rational,
    place: Option<usize>,
}

/// An instance as the file has it, before options and validation.
pub(super) struct Draft {
    pub(super) kind: ProblemKind,
    settings: Vec<Setting>,
    ready: PlacedNumbers,
    speeds: PlacedNumbers,
    /// The jobs' numbers, job after job, in the order of [`ProblemKind::job_fields`].
    pub(super) cells: PlacedNumbers,
    /// How many numbers each job has.
    pub(super) width: usize,
    /// For a table, the column of each of a job's numbers. Places are then those of whole rows.
    pub(super) table_columns: Vec<usize>,
    pub(super) job_names: Vec<String>,
    /// What the file is, if its layout does not say it well.
    pub(super) description: Option<&'static str>,
    /// What the reader chose or ignored.
    pub(super) notes: Vec<String>,
}

impl Draft {
    pub(super) fn new(kind: ProblemKind) -> Self {
        Self {
            kind,
            settings: Vec::new(),
            ready: PlacedNumbers::default(),
            speeds: PlacedNumbers::default(),
            cells: PlacedNumbers::default(),
            width: kind.job_fields().len(),
            table_columns: Vec::new(),
            job_names: Vec::new(),
            description: None,
            notes: Vec::new(),
        }
    }

    pub(super) fn open_shop(machines: usize) -> Self {
        Self { width: machines, ..Self::new(ProblemKind::OpenShop) }
    }

    pub(super) fn set(&mut self, field: &'static str, value: Rational, place: usize) {
        self.settings.push(Setting { field, value, place: Some(place) });
    }

    /// Adds the next number of the jobs, and stops a reader as soon as there are too many.
    #[inline]
    pub(super) fn push(&mut self, value: Rational, place: usize) -> Result<(), ReadFault> {
        if self.cells.values.len() >= MAX_JOBS * self.kind.job_fields().len().max(1) {
            let what = if self.kind == ProblemKind::OpenShop { "times" } else { "jobs" };
            return Err(ReadFault::at(
                place,
                format!("this is past the limit of {MAX_JOBS} {what}"),
            ));
        }
        self.cells.push(value, place)
    }

    /// One of [`ProblemKind::MACHINE_LISTS`].
    pub(super) fn machine_list(&mut self, field: &str) -> &mut PlacedNumbers {
        if field == "speeds" { &mut self.speeds } else { &mut self.ready }
    }

    /// Takes one of each job's numbers out.
    pub(super) fn remove_column(&mut self, column: usize) {
        fn remove<T>(list: &mut Vec<T>, column: usize, width: usize) {
            let mut columns = (0..width).cycle();
            list.retain(|_| columns.next() != Some(column));
        }
        remove(&mut self.cells.values, column, self.width);
        remove(&mut self.cells.places, column, self.width);
        remove(&mut self.table_columns, column, self.width);
        self.width -= 1;
    }

    pub(super) fn jobs(&self) -> usize {
        self.cells.places.len() / self.width.max(1)
    }

    pub(super) fn place_of_job(&self, job: usize) -> usize {
        self.cells.places.get(job * self.width).copied().unwrap_or(0)
    }

    /// A fault in the number with this index in `cells`.
    pub(super) fn fault_in(&self, index: usize, cause: String) -> ReadFault {
        let column = self.table_columns.get(index % self.width.max(1));
        match (self.cells.places.get(index), column) {
            (Some(&row), Some(&column)) => ReadFault::in_cell(row, column, cause),
            (Some(&place), None) => ReadFault::at(place, cause),
            (None, _) => ReadFault::new(cause),
        }
    }

    #[inline(never)]
    pub(super) fn into_instance(mut self, options: &ReadOptions) -> Result<Instance, ReadFault> {
        self.apply(options)?;
        let instance = self.assemble()?;
        instance.validate().map_err(|invalid| self.trace(&invalid))?;
        Ok(instance)
    }

    #[inline(never)]
    fn apply(&mut self, options: &ReadOptions) -> Result<(), ReadFault> {
        let (kind, name) = (self.kind, self.kind.name());
        if let Some(asked) = options.problem.filter(|&asked| asked != kind) {
            let cause = format!("--problem {asked} contradicts the file, whose problem is {name}");
            return Err(ReadFault::new(cause));
        }
        let misplaced = |field| {
            let option = option_for(field);
            ReadFault::new(format!("{option} does not apply to the file's problem, {name}"))
        };
        if kind == ProblemKind::OpenShop {
            self.settings.push(Setting {
                field: "machines",
                value: self.width.into(),
                place: None,
            });
        }
        for (field, given) in options.settings() {
            let Some(value) = given else { continue };
            match self.setting(field) {
                Some(stated) if stated.value == value => {}
                Some(Setting { value: stated, place, .. }) => {
                    let option = option_for(field);
                    let cause =
                        format!("{option} {value} contradicts the file, which has {stated}");
                    return Err(fault_at(*place, cause).with_hint("leave the option out"));
                }
                None if kind.fields().contains(&field) => {
                    self.settings.push(Setting { field, value, place: None });
                }
                None => return Err(misplaced(field)),
            }
        }
        for (field, given) in options.machine_lists() {
            let list = self.machine_list(field);
            if let Some(given) = given {
                if kind != ProblemKind::Parallel {
                    return Err(misplaced(field));
                }
                if let Some(&place) = list.places.first().filter(|_| list.values != *given) {
                    let cause = format!("{} contradicts the file's `{field}`", option_for(field));
                    return Err(ReadFault::at(place, cause).with_hint("leave the option out"));
                }
                list.values.clone_from(given);
            }
            let (machines, place) = (list.values.len(), list.places.first().copied());
            if (machines > 0 || given.is_some()) && self.setting("machines").is_none() {
                self.settings.push(Setting { field: "machines", value: machines.into(), place });
            }
        }
        Ok(())
    }

    fn setting(&self, field: &str) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.field == field)
    }

    fn number(&self, field: &str) -> Result<Rational, ReadFault> {
        self.setting(field).map(|setting| setting.value.clone()).ok_or_else(|| {
            let is_missing = |field: &&&str| {
                !["ready", "speeds", "jobs"].contains(field) && self.setting(field).is_none()
            };
            let missing: Vec<&str> =
                self.kind.fields().iter().filter(is_missing).copied().collect();
            let options: Vec<String> = missing.iter().map(|field| option_for(field)).collect();
            ReadFault::new(format!(
                "the file has {} of the problem {}, but no {}; give {}",
                count(self.jobs(), "job", "jobs"),
                self.kind.name(),
                super::spelling::listed(&missing),
                options.join(" and ")
            ))
        })
    }

    fn count(&self, field: &str) -> Result<usize, ReadFault> {
        let fault = |cause| self.fault_in_setting(field, format!("`{field}`: {cause}"));
        as_count(&self.number(field)?).map_err(fault)
    }

    fn fault_in_setting(&self, field: &str, cause: String) -> ReadFault {
        match self.setting(field).and_then(|setting| setting.place) {
            Some(place) => ReadFault::at(place, cause),
            None => ReadFault::new(cause).with_hint(&format!("check {}", option_for(field))),
        }
    }

    /// Moves the numbers out, and leaves their places for [`Self::trace`].
    #[inline(never)]
    fn assemble(&mut self) -> Result<Instance, ReadFault> {
        let cells = std::mem::take(&mut self.cells.values);
        room::ensure(match self.kind {
            ProblemKind::Parallel => 0,
            ProblemKind::OpenShop => {
                size_of_val(&cells[..]) + self.jobs() * (size_of::<Vec<()>>() + room::BLOCK / 2)
            }
            _ => size_of_val(&cells[..]),
        })?;
        let rows = || cells.chunks_exact(self.width.max(1));
        Ok(match self.kind {
            ProblemKind::Parallel => Instance::Parallel(Parallel {
                machines: self.count("machines")?,
                speeds: std::mem::take(&mut self.speeds.values),
                ready: std::mem::take(&mut self.ready.values),
                jobs: cells,
            }),
            ProblemKind::Controllable => Instance::Controllable(Controllable {
                machines: self.count("machines")?,
                jobs: rows()
                    .map(|job| ControllableJob::new(job[0].clone(), job[1].clone(), job[2].clone()))
                    .collect(),
            }),
            ProblemKind::Batch => Instance::Batch(Batch {
                length: self.number("length")?,
                capacity: self.count("capacity")?,
                jobs: rows().map(|job| BatchJob::new(job[0].clone(), job[1].clone())).collect(),
            }),
            ProblemKind::Rejection => Instance::Rejection(Rejection {
                deterioration: self.number("deterioration")?,
                due_date_cost: self.number("due_date_cost")?,
                tardy_cost: self.number("tardy_cost")?,
                jobs: rows().map(|job| RejectionJob::new(job[0].clone(), job[1].clone())).collect(),
            }),
            ProblemKind::OpenShop => {
                Instance::OpenShop(OpenShop { times: rows().map(<[_]>::to_vec).collect() })
            }
        })
    }

    /// Finds the place in the file, or the option, that made the instance invalid.
    fn trace(&self, invalid: &InvalidInstance) -> ReadFault {
        let (field, cause) = (invalid.field, invalid.to_string());
        let machine = invalid.machine.map(|machine| machine.index());
        if let Some(job) = invalid.job {
            let position = self.kind.job_fields().iter().position(|known| *known == field);
            return self
                .fault_in(job.index() * self.width + position.or(machine).unwrap_or(0), cause);
        }
        let list = if field == "speeds" { &self.speeds } else { &self.ready };
        match (field, list.places.get(machine.unwrap_or(0))) {
            ("ready" | "speeds", Some(&place)) => ReadFault::at(place, cause),
            ("jobs" | "times", _) => self.fault_in(0, cause),
            ("machines", _) if self.kind == ProblemKind::OpenShop => self.fault_in(0, cause),
            _ => self.fault_in_setting(field, cause),
        }
    }
}

fn fault_at(place: Option<usize>, cause: String) -> ReadFault {
    match place {
        Some(place) => ReadFault::at(place, cause),
        None => ReadFault::new(cause),
    }
}
