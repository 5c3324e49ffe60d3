//! Open shops with a row per operation: a job, a machine and a time.

use std::collections::{HashMap, HashSet};

use super::decimals::CellReader;
use super::sheet::Sheet;
use super::{names, selection};
use crate::exact::Rational;
use crate::import::draft::{Draft, PlacedNumbers};
use crate::import::error::{ReadFault, quoted};
use crate::import::options::{ProblemKind, ReadOptions, RowKind};
use crate::import::room::{self, Headroom};
use crate::import::spelling::listed;
use crate::problem::MAX_JOBS;

/// How many rows are looked at to see whether a table is long.
const TOP_ROWS: usize = 2_000;

/// The columns of the job, the machine and the time, if the table has a row per operation.
pub(super) fn find(
    sheet: &Sheet<'_>,
    options: &ReadOptions,
) -> Result<Option<[usize; 3]>, ReadFault> {
    let names = &sheet.header.names;
    let (named, placed) = (by_name(names), by_position(names));
    if options.rows == Some(RowKind::Operations) {
        let chosen = selection::columns(&sheet.header, options)?;
        let columns = chosen.map_or(named.or(placed), |chosen| chosen.try_into().ok());
        let cause = "--rows operations needs the job, the machine and the time in three \
                     columns; give them in that order with --columns";
        return columns.map(Some).ok_or_else(|| ReadFault::new(cause));
    }
    let is_other = options.problem.is_some_and(|kind| kind != ProblemKind::OpenShop);
    if options.rows.is_some() || options.columns.is_some() || is_other {
        return Ok(None);
    }
    let refusal = |column, cause| Err(ReadFault::in_cell(sheet.header.place, column, cause));
    if let Some([job, machine, _]) = named {
        if options.problem.is_some() {
            return Ok(named);
        }
        let pairs = KeyPairs::of(sheet, job, machine)?;
        return match (pairs.jobs.len() < pairs.rows, options.machine_count()) {
            (false, _) => Ok(None),
            (true, None) => Ok(named),
            (true, Some(_)) if !pairs.are_distinct => Ok(None),
            (true, Some(_)) => refusal(
                machine,
                "a job has several rows, each with a machine; give --problem open-shop if they \
                 are its operations, or --problem parallel if each is a job",
            ),
        };
    }
    let Some([job, machine, time]) = placed else { return Ok(None) };
    let is_parallel = options.problem.is_none() && names::field(&names[time]).is_some();
    let are_machines =
        sheet.header.is_named && names::are_a_series(&[&names[machine], &names[time]]);
    let least = if names::is_job_name(&names[job]) { 3 } else { 4 };
    if is_parallel || are_machines || !KeyPairs::of(sheet, job, machine)?.fill_a_grid(least) {
        return Ok(None);
    }
    refusal(
        job,
        "the first two columns look like a job and a machine; give --rows operations if each row \
         is an operation, or --rows jobs if each is a job",
    )
}

fn by_name(names: &[String]) -> Option<[usize; 3]> {
    let find = |test: &dyn Fn(&str) -> bool| names.iter().position(|name| test(name));
    let job = find(&|name| names::is_job_name(name) && names::stem(name).starts_with('j'))
        .or_else(|| find(&|name| names::job_name_rank(name) > 1))?;
    let machine = find(&names::is_machine_column)?;
    let last =
        by_position(names).map(|[.., last]| last).filter(|last| ![job, machine].contains(last));
    let time = find(&|name| names::field(name) == Some("time"));
    let is_unit = |&last: &usize| names::is_time_unit(&names[last]);
    Some([job, machine, time.or(last.filter(is_unit))?])
}

fn by_position(names: &[String]) -> Option<[usize; 3]> {
    let columns =
        (0..names.len()).filter(|&c| !names[c].is_empty() && !names::is_saved_index(&names[c]));
    let [first, second, time] = columns.take(4).collect::<Vec<_>>().try_into().ok()?;
    let is_swapped = names::is_job_name(&names[second]) && !names::is_job_name(&names[first]);
    Some(if is_swapped { [second, first, time] } else { [first, second, time] })
}

/// The values in two columns of the top rows.
struct KeyPairs {
    rows: usize,
    jobs: HashSet<String>,
    machines: HashSet<String>,
    are_distinct: bool,
}

impl KeyPairs {
    fn of(sheet: &Sheet<'_>, job: usize, machine: usize) -> Result<Self, ReadFault> {
        let (mut pairs, mut rows) = (Vec::new(), sheet.rows());
        while let Some(row) = rows.next()?.filter(|_| pairs.len() < TOP_ROWS) {
            let key = |column| row.cell(column).chars().take(100).collect::<String>();
            pairs.push((key(job), key(machine)));
        }
        let (rows, distinct) = (pairs.len(), pairs.iter().collect::<HashSet<_>>().len());
        let (jobs, machines): (HashSet<_>, HashSet<_>) = pairs.into_iter().unzip();
        Ok(Self { rows, jobs, machines, are_distinct: distinct == rows })
    }

    /// Whether they are most of the pairs of some jobs and machines, each once.
    fn fill_a_grid(&self, least_rows: usize) -> bool {
        let are_keys = |keys: &HashSet<String>| {
            let counts =
                |first: usize| (first..first + keys.len()).all(|k| keys.contains(&k.to_string()));
            let are_names = !keys.iter().any(|key| super::cell::is_number(key));
            (2..self.rows).contains(&keys.len()) && (are_names || counts(0) || counts(1))
        };
        let is_dense = 3 * self.rows >= 2 * self.jobs.len() * self.machines.len();
        self.rows >= least_rows
            && self.are_distinct
            && is_dense
            && are_keys(&self.jobs)
            && are_keys(&self.machines)
    }
}

/// Names, numbered in the order in which they come.
#[derive(Default)]
struct Roster {
    numbers: HashMap<String, usize>,
    headroom: Headroom,
}

impl Roster {
    fn number(&mut self, name: &str) -> Result<usize, ReadFault> {
        let next = self.numbers.len();
        if let Some(&number) = self.numbers.get(name) {
            return Ok(number);
        }
        if next == self.numbers.capacity() {
            room::ensure(3 * next * size_of::<(String, usize)>())?;
        }
        self.headroom.take(name.len() + room::BLOCK)?;
        self.numbers.insert(name.to_owned(), next);
        Ok(next)
    }

    /// The names, by their own numbers if all have one, and the position of each in that order.
    fn sorted(self) -> Result<(Vec<String>, Vec<usize>), ReadFault> {
        room::ensure(self.numbers.len() * 80)?;
        let own =
            |name: &str| name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().ok();
        let mut entries: Vec<_> = self.numbers.into_iter().collect();
        let are_numbered = entries.iter().all(|(name, _)| own(name).is_some());
        entries
            .sort_unstable_by_key(|(name, number)| (own(name).filter(|_| are_numbered), *number));
        let mut positions = vec![0; entries.len()];
        entries.iter().enumerate().for_each(|(position, entry)| positions[entry.1] = position);
        Ok((entries.into_iter().map(|(name, _)| name).collect(), positions))
    }
}

#[inline(never)]
pub(super) fn read(
    sheet: &Sheet<'_>,
    columns @ [job, machine, time]: [usize; 3],
    options: &ReadOptions,
) -> Result<Draft, ReadFault> {
    let (mut jobs, mut machines, mut keys) = (Roster::default(), Roster::default(), Vec::new());
    let (mut draft, mut cells) = (Draft::open_shop(1), CellReader::new(options.decimal));
    draft.table_columns.extend(sheet.places_rows().then_some(time));
    let mut rows = sheet.rows();
    while let Some(row) = rows.next()? {
        super::refuse_stray_cells(&row, &sheet.header)?;
        let is_no_key =
            |&column: &usize| row.cell(column).is_empty() || names::is_total(row.cell(column));
        if let Some(column) = [job, machine].into_iter().find(is_no_key) {
            let cause = "an operation needs a job and a machine; --job-rows leaves out other rows";
            return Err(row.fault(column, cause));
        }
        room::push(&mut keys, (jobs.number(row.cell(job))?, machines.number(row.cell(machine))?))?;
        if jobs.numbers.len() * machines.numbers.len() > MAX_JOBS {
            return Err(row.fault(job, format!("this is past the limit of {MAX_JOBS} times")));
        }
        let value =
            cells.read(row.cell(time), keys.len() - 1).map_err(|cause| row.fault(time, cause))?;
        draft.push(value, row.place_of(time))?;
    }
    draft.notes.extend(sheet.confirm_rows(rows.met, keys.len())?);
    cells.decide_decimal_mark(&mut draft, sheet.header.separator)?;

    let ((job_names, job_at), (machine_names, machine_at)) = (jobs.sorted()?, machines.sorted()?);
    let (width, size) = (machine_names.len(), job_names.len() * machine_names.len());
    room::ensure(size * (size_of::<Rational>() + size_of::<usize>() + 1))?;
    let mut matrix = PlacedNumbers { values: vec![Rational::zero(); size], places: vec![0; size] };
    let mut is_given = vec![false; size];
    for (index, &(job, machine)) in keys.iter().enumerate() {
        let (job, machine) = (job_at[job], machine_at[machine]);
        let cell = job * width + machine;
        if std::mem::replace(&mut is_given[cell], true) {
            let (job, machine) = (quoted(&job_names[job]), quoted(&machine_names[machine]));
            let cause =
                format!("job {job} is on machine {machine} again; an open shop has it once");
            return Err(draft.fault_in(index, cause));
        }
        matrix.values[cell] = std::mem::take(&mut draft.cells.values[index]);
        matrix.places[cell] = draft.cells.places[index];
    }
    draft.table_columns = draft.table_columns.repeat(width);
    (draft.cells, draft.width, draft.job_names) = (matrix, width, job_names);

    let names = || sheet.header.names.iter().map(String::as_str).enumerate();
    let ignored = names().filter(|(c, name)| !columns.contains(c) && !name.is_empty());
    let ignored: Vec<&str> = ignored.map(|(_, name)| name).collect();
    let machines: Vec<&str> = machine_names.iter().take(1_000_001).map(String::as_str).collect();
    draft
        .notes
        .push(format!("a row per operation; OpenShop with the machines {}", listed(&machines)));
    draft.notes.push(crate::import::ORDER_DROPPED.into());
    draft.notes.extend((!ignored.is_empty()).then(|| format!("ignored {}", listed(&ignored))));
    Ok(draft)
}
