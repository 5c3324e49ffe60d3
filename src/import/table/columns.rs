//! Decides from a table's header which problem it holds, and what each column is for.

use super::header::Header;
use super::sheet::Sheet;
use super::{cell, names, selection};
use crate::check::count;
use crate::gather::Gather;
use crate::import::error::{ReadFault, quoted};
use crate::import::options::{ProblemKind, ReadOptions, option_for};
use crate::import::spelling::{listed, nearest};
use crate::sorting;

pub(super) struct Columns {
    pub(super) kind: ProblemKind,
    /// The column of each job field, or of each machine of an open shop.
    pub(super) numbers: Vec<usize>,
    pub(super) job_name: Option<usize>,
    /// The columns with text, among them that of the job names.
    pub(super) others: Vec<usize>,
}

/// What the cells under one name are like.
#[derive(Clone, Default)]
struct Contents {
    numbers: bool,
    text: bool,
}

struct Survey<'a> {
    header: &'a Header,
    /// The job field that each column's name stands for.
    fields: Vec<Option<&'static str>>,
    contents: Vec<Contents>,
    /// Whether the first column reads 1, 2, 3 and so on.
    first_counts_rows: bool,
    /// The leading column, if it counts the rows under a name such as `i`.
    index: Option<usize>,
}

impl Columns {
    pub(super) fn choose(sheet: &Sheet<'_>, options: &ReadOptions) -> Result<Self, ReadFault> {
        let (header, table) = (&sheet.header, Survey::of(sheet)?);
        let (kind, numbers) = match selection::columns(header, options)? {
            Some(chosen) => table.chosen(chosen, options)?,
            None => table.found(options)?,
        };
        if numbers.is_empty() {
            return Err(table.fault(0, "no column holds times; an open shop has one per machine"));
        }
        let has_corner = table.name(0).is_empty();
        let is_label = |&column: &usize| {
            let Contents { numbers: has_numbers, text } = table.contents[column];
            let labels = names::is_job_name(table.name(column))
                || (column == 0 && has_corner)
                || table.index == Some(column);
            if has_numbers { labels } else { text }
        };
        let others: Vec<usize> = unused(header, &numbers).filter(is_label).gather();
        let rank = |&column: &usize| {
            (names::job_name_rank(table.name(column)), table.contents[column].text)
        };
        let candidates =
            others.iter().copied().filter(|&column| !names::is_remark(table.name(column)));
        let job_name = candidates.rev().max_by_key(rank);
        Ok(Self { kind, numbers, job_name, others })
    }

    pub(super) fn describe(&self, header: &Header) -> Vec<String> {
        let name = |&column: &usize| header.names[column].as_str();
        let used: Vec<&str> = self.numbers.iter().map(name).gather();
        let role = if self.kind == ProblemKind::OpenShop { "with the machines" } else { "from" };
        let mut notes = vec![match self.kind {
            ProblemKind::OpenShop if !header.is_named && used.len() == header.names.len() => {
                "OpenShop with a row per job".to_owned()
            }
            kind if !header.is_named && header.names.len() == 1 => {
                format!("{} from every number", kind.name())
            }
            kind => format!("{} {role} {}", kind.name(), listed(&used)),
        }];
        notes.extend(self.job_name.map(|column| format!("job names from column {}", column + 1)));
        let ignored = unused(header, &self.numbers).filter(|&column| Some(column) != self.job_name);
        let ignored: Vec<&str> = ignored.map(|c| name(&c)).filter(|name| !name.is_empty()).gather();
        notes.extend((!ignored.is_empty()).then(|| format!("ignored {}", listed(&ignored))));
        notes
    }
}

fn unused(header: &Header, used: &[usize]) -> impl Iterator<Item = usize> {
    let mut is_used = vec![false; header.names.len()];
    used.iter().for_each(|&column| is_used[column] = true);
    (0..is_used.len()).filter(move |&column| !is_used[column])
}

impl<'a> Survey<'a> {
    /// Reads rows until every column has shown a number, which is usually after the first.
    #[inline(never)]
    fn of(sheet: &'a Sheet<'_>) -> Result<Self, ReadFault> {
        let (header, mut rows) = (&sheet.header, sheet.rows());
        let mut contents = vec![Contents::default(); header.names.len()];
        let is_open = |name: &String| !name.is_empty() && !names::is_job_name(name);
        let open: Vec<bool> = header.names.iter().map(is_open).gather();
        let mut undecided = open.iter().filter(|&&open| open).count();
        let lead = usize::from(header.names[0].is_empty() && header.names.len() > 1);
        // Whether the first named column counts from 0, and from 1.
        let (mut count, mut counting) = (0_usize, [true; 2]);
        while let Some(row) = rows.next()? {
            for ((cell, contents), open) in row.cells().zip(&mut contents).zip(&open) {
                if !contents.numbers && cell::is_meant_as_number(cell) {
                    contents.numbers = true;
                    undecided -= usize::from(*open);
                }
                contents.text |= !contents.numbers && !cell.is_empty();
            }
            if cell::is_number(row.cell(lead)) {
                counting =
                    [0, 1].map(|from| counting[from] && row.cell(lead).parse() == Ok(count + from));
                count += 1;
            }
            if undecided == 0 && (count == 0 || counting == [false; 2]) {
                break;
            }
        }
        let fields = header.names.iter().map(|name| names::field(name)).gather();
        let all: Vec<&str> = header.names.iter().map(String::as_str).gather();
        let is_index = count > 0
            && counting.contains(&true)
            && names::may_be_index(all[lead])
            && !names::are_a_series(&all[lead..]);
        let first_counts_rows = counting[1] && count > 2 && !is_index && lead == 0;
        Ok(Self { header, fields, contents, first_counts_rows, index: is_index.then_some(lead) })
    }

    /// The problem and its columns, as the header and the options tell them.
    #[inline(never)]
    fn found(&self, options: &ReadOptions) -> Result<(ProblemKind, Vec<usize>), ReadFault> {
        let machines = self.machines();
        // pandas heads a column that has no name with a number.
        let is_nameless =
            !self.header.is_named || machines.iter().all(|&c| cell::is_number(self.name(c)));
        let kind = match (options.problem, &machines[..]) {
            (Some(ProblemKind::OpenShop), _) => ProblemKind::OpenShop,
            (None | Some(ProblemKind::Parallel), [_]) if is_nameless => {
                return Ok((ProblemKind::Parallel, machines));
            }
            (_, [first, ..]) if !self.header.is_named => {
                return Err(self.ask_for_columns(*first, options));
            }
            (Some(kind), _) => kind,
            (None, _) => self.problem()?,
        };
        if kind == ProblemKind::OpenShop {
            return Ok((kind, machines));
        }
        let columns = kind.job_fields().iter().map(|field| self.column_of(field, kind));
        Ok((kind, columns.gather::<Result<_, _>>()?))
    }

    fn ask_for_columns(&self, first: usize, options: &ReadOptions) -> ReadFault {
        let remedy = match options.problem.or(options.implied_problem()) {
            Some(kind) if kind != ProblemKind::Parallel => {
                format!("give those of {} with --columns, in that order", listed(kind.job_fields()))
            }
            _ if self.header.separator == super::Separator::Byte(b',')
                && self.fields.len() == 2 =>
            {
                "give --problem open-shop if they are machines, --columns with the one that holds \
                 the times, or --decimal comma if each row is one number"
                    .into()
            }
            _ => {
                "give --problem open-shop if they are machines, --columns with the one that holds \
                  the times, or --layout list if every number is a job"
                    .into()
            }
        };
        self.fault(first, format!("the columns have no names; {remedy}"))
    }

    /// The same for the columns of `--columns`.
    fn chosen(
        &self,
        mut chosen: Vec<usize>,
        options: &ReadOptions,
    ) -> Result<(ProblemKind, Vec<usize>), ReadFault> {
        let are_fields_of = |kind: &ProblemKind, chosen: &[usize]| {
            let has =
                |field: &&str| chosen.iter().any(|&column| self.fields[column] == Some(field));
            kind.job_fields().len() == chosen.len() && kind.job_fields().iter().all(has)
        };
        let by_name = ProblemKind::ALL.into_iter().find(|kind| are_fields_of(kind, &chosen));
        let kind = match (options.problem.or(options.implied_problem()).or(by_name), chosen.len()) {
            (Some(kind), _) => kind,
            (None, 1) => ProblemKind::Parallel,
            (None, 3) if options.machines.is_some() => {
                let cause =
                    "three columns on machines need --problem controllable or --problem open-shop";
                return Err(ReadFault::new(cause));
            }
            (None, _) => ProblemKind::OpenShop,
        };
        let due = kind.job_fields();
        if are_fields_of(&kind, &chosen) {
            sorting::sort_by_key(&mut chosen, |&column| {
                due.iter().position(|field| self.fields[column] == Some(field))
            });
        }
        if kind != ProblemKind::OpenShop && chosen.len() != due.len() {
            let given = count(chosen.len(), "column", "columns");
            return Err(ReadFault::new(format!(
                "--columns gives {given}, but {} has {}",
                kind.name(),
                listed(due)
            )));
        }
        Ok((kind, chosen))
    }

    fn name(&self, column: usize) -> &'a str {
        &self.header.names[column]
    }

    fn fault(&self, column: usize, cause: impl Into<String>) -> ReadFault {
        ReadFault::in_cell(self.header.place, column, cause)
    }

    /// The columns that are not labels, remarks or sums.
    fn machines(&self) -> Vec<usize> {
        let is_machine = |&column: &usize| {
            let (name, contents) = (self.name(column), &self.contents[column]);
            let is_aside =
                names::is_job_name(name) || names::is_remark(name) || names::is_total(name);
            let is_index = self.index == Some(column);
            !name.is_empty() && !is_aside && !is_index && (contents.numbers || !contents.text)
        };
        (0..self.fields.len()).filter(is_machine).gather()
    }

    #[inline(never)]
    fn problem(&self) -> Result<ProblemKind, ReadFault> {
        let machines = self.machines();
        let stem = |column: usize| names::stem(self.name(column));
        let lettered = machines.iter().zip('a'..).all(|(&c, letter)| stem(c) == letter.to_string());
        if lettered && machines.len() > 1 {
            return Ok(ProblemKind::OpenShop);
        }
        let unknown: Vec<usize> =
            machines.into_iter().filter(|&c| self.fields[c].is_none()).gather();
        let absent = names::FIELDS.into_iter().filter(|&field| !self.fields.contains(&Some(field)));
        let absent: Vec<&str> = absent.gather();
        unknown.iter().try_for_each(|&column| self.refuse_near_miss(column, &absent))?;
        let named: Vec<usize> =
            (0..self.fields.len()).filter(|&c| self.fields[c].is_some()).gather();
        if named.is_empty() {
            return self.confirm_open_shop(&unknown);
        }
        let fits = |kind: &ProblemKind| {
            self.fields.iter().flatten().all(|field| kind.job_fields().contains(field))
        };
        let spelt: Vec<&str> = named.iter().map(|&column| self.name(column)).gather();
        let Some(kind) = ProblemKind::ALL.into_iter().find(fits) else {
            let cause = format!("no one problem has the columns {}", listed(&spelt));
            return Err(self.fault(named[0], cause).with_hint("choose one with --problem"));
        };
        match unknown.first() {
            Some(&column) if named.iter().all(|&column| stem(column).len() == 1) => {
                let cause = format!(
                    "{} is not a field of {}, so the columns may be machines; give --problem \
                     {kind} to ignore it, or --problem open-shop",
                    quoted(self.name(column)),
                    kind.name()
                );
                Err(self.fault(column, cause))
            }
            _ => Ok(kind),
        }
    }

    /// Refuses a column that would be ignored, or taken for a machine, against its likely purpose.
    fn refuse_near_miss(&self, column: usize, absent_fields: &[&str]) -> Result<(), ReadFault> {
        let name = self.name(column);
        let guess = nearest(&names::stem(name), absent_fields);
        let remedy = match (names::setting(name), guess) {
            (Some(setting), _) => format!("remove it and give {}.", option_for(setting)),
            (None, Some(field)) => {
                format!("did you mean `{field}`?")
            }
            _ => return Ok(()),
        };
        let cause =
            format!("unknown column {}; {remedy} If it is right, give --problem", quoted(name));
        Err(self.fault(column, cause))
    }

    #[inline(never)]
    fn confirm_open_shop(&self, machines: &[usize]) -> Result<ProblemKind, ReadFault> {
        let is_word = |name: &str| name.len() > 1 && !name.contains(|c: char| c.is_ascii_digit());
        let rest = selection::written(machines.iter().copied().skip(1));
        let (column, doubt) = match *machines {
            [column] => (
                column,
                format!(
                    "is no known field; give --columns {} if it holds the times of Parallel, or --problem open-shop",
                    column + 1
                ),
            ),
            [0, ..] if self.first_counts_rows && is_word(self.name(0)) => {
                let all = selection::written(machines.iter().copied());
                (
                    0,
                    format!(
                        "counts the rows; give --columns {rest} to leave it out, or --problem open-shop --columns {all}"
                    ),
                )
            }
            _ => return Ok(ProblemKind::OpenShop),
        };
        Err(self.fault(
            column,
            format!("the column {} {doubt} if it is a machine", quoted(self.name(column))),
        ))
    }

    fn column_of(&self, field: &str, kind: ProblemKind) -> Result<usize, ReadFault> {
        let mut found = (0..self.fields.len()).filter(|&column| self.fields[column] == Some(field));
        match (found.next(), found.next()) {
            (Some(column), None) => Ok(column),
            (Some(first), Some(second)) => {
                let both = listed(&[self.name(first), self.name(second)]);
                let cause = format!("the columns {both} are both `{field}`; choose with --columns");
                Err(self.fault(second, cause).with_hint("for machines, give --problem open-shop"))
            }
            (None, _) => {
                let slip =
                    self.header.names.iter().position(|name| nearest(name, &[field]).is_some());
                let remedy = match slip {
                    Some(column) => format!("is {} meant to be it?", quoted(self.name(column))),
                    None => "add it, name the columns with --columns, or choose another --problem"
                        .to_owned(),
                };
                let cause = format!("{} needs a column `{field}`; {remedy}", kind.name());
                Err(self.fault(slip.unwrap_or(0), cause))
            }
        }
    }
}
