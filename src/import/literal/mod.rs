//! Lists, matrices and dictionaries as Python, numpy, pandas, JSON, R and MATLAB write them.

mod scan;
mod shapes;

use super::draft::{Draft, PlacedNumbers};
use super::error::{ReadFault, quoted};
use super::number::NumberReader;
use super::options::{ProblemKind, ReadOptions};
use super::spelling::{listed, singular};
use super::table::{self, Sheet, names};
use crate::check::count;
use scan::{Entries, Literal, Member};
use shapes::Laid;

/// A dictionary with more keys than this has one for each job, and no fields of an instance.
const MAX_FIELDS: usize = 1_000;
/// How many dictionaries may stand around the jobs.
const MAX_DEPTH: usize = 3;

/// What may stand between a name and its value.
const SIGNS: [&str; 3] = ["=", "<-", ":"];

fn starts_with_call(text: &str) -> bool {
    text.split_once('(').is_some_and(|(name, _)| scan::is_known_call(name))
}

fn assigns_a_list(line: &str) -> bool {
    let values = SIGNS.iter().filter_map(|sign| line.rsplit_once(sign).zip(line.split_once(sign)));
    let mut values = values.flat_map(|(last, first)| [first.1, last.1]).map(str::trim_start);
    values.any(|value| value.starts_with(['[', '(', '{']) || starts_with_call(value))
}

/// Whether the text starts as a value or an assignment does.
#[inline(never)]
pub(super) fn is_literal(text: &str) -> bool {
    let is_code = |line: &&str| {
        !line.is_empty()
            && !["#", "%", "//", "import ", "from "].iter().any(|s| line.starts_with(s))
    };
    let Some(line) = text.lines().map(str::trim).find(is_code) else { return false };
    let is_in_name = |c: char| c.is_alphanumeric() || "_.".contains(c);
    let (name, rest) = line.split_at(line.find(|c| !is_in_name(c)).unwrap_or(line.len()));
    let opens = |bracket| rest.strip_prefix(bracket).map(str::trim_start);
    match name {
        "" if rest.starts_with('{') => true,
        "" if rest.starts_with("[,1]") => false,
        "" => {
            let starts_number = |c: char| c.is_ascii_digit() || c == '.';
            let is_list =
                |inside: &str| !inside.starts_with(char::is_alphabetic) || starts_with_call(inside);
            let is_tuple =
                |inside: &str| inside.trim_start_matches(['(', '[']).starts_with(starts_number);
            opens('[').is_some_and(is_list) || opens('(').is_some_and(is_tuple)
        }
        "sep" => false,
        _ if rest.starts_with('(') => scan::is_known_call(name),
        _ => {
            let assigns = SIGNS.iter().any(|sign| rest.trim_start().starts_with(sign));
            assigns && text.lines().take(MAX_FIELDS).any(assigns_a_list)
        }
    }
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadFault> {
    let mut reader = LiteralReader {
        options,
        fields: Vec::new(),
        ignored: Vec::new(),
        numbers: NumberReader::default(),
    };
    let mut statements = Entries::of_file(text);
    let whole = Member { key: None, value: Literal::Nest(statements.clone()), place: 0 };
    let mut draft = match (statements.next().transpose()?, statements.next().transpose()?) {
        (Some(only @ Member { key: None, .. }), None) => reader.jobs(&only, 0),
        _ => reader.jobs(&whole, 0),
    }?;
    for (field, member) in std::mem::take(&mut reader.fields) {
        reader.set(&mut draft, field, &member)?;
    }
    let ignored = &reader.ignored;
    draft.notes.extend((!ignored.is_empty()).then(|| format!("ignored {}", listed(ignored))));
    Ok(draft)
}

struct LiteralReader<'a> {
    options: &'a ReadOptions,
    /// The fields of the instance that stood beside the jobs.
    fields: Vec<(&'static str, Member<'a>)>,
    ignored: Vec<&'a str>,
    numbers: NumberReader,
}

fn is_nest(member: &Member<'_>) -> bool {
    matches!(member.value, Literal::Nest(_))
}

fn holds_nests(member: &Member<'_>) -> bool {
    member
        .entries()
        .and_then(|entries| entries.first())
        .is_ok_and(|first| first.as_ref().is_some_and(is_nest))
}

fn holds_words(member: &Member<'_>) -> bool {
    let is_word = |first: Member<'_>| {
        first.key.is_none() && first.atom().is_ok_and(|atom| !table::cell::is_number(atom))
    };
    member
        .entries()
        .and_then(|entries| entries.first())
        .is_ok_and(|first| first.is_some_and(is_word))
}

fn means_times(key: &str) -> bool {
    names::field(key) == Some("time") || ["pij", "ptimes"].contains(&&*names::stem(key))
}

impl<'a> LiteralReader<'a> {
    /// Reads the value that holds the jobs.
    fn jobs(&mut self, member: &Member<'a>, depth: usize) -> Result<Draft, ReadFault> {
        let entries = member.entries()?;
        let first =
            entries.first()?.ok_or_else(|| ReadFault::at(member.place, "the list is empty"))?;
        let has_times = member.key.is_some_and(means_times);
        match (first.key, is_nest(&first)) {
            (Some(_), _) if depth < MAX_DEPTH => self.dictionary(member, depth),
            (Some(_), _) => Err(ReadFault::at(member.place, "this is past the nesting limit")),
            (None, true) => self.table(shapes::rows(entries, None)?, false, has_times),
            (None, false) if self.options.table_option().is_some() => {
                self.table(shapes::rows([Ok(member.clone())].into_iter(), None)?, true, false)
            }
            (None, false) => {
                let mut draft = Draft::new(ProblemKind::Parallel);
                for entry in entries {
                    let entry = entry?;
                    draft.push(self.number(&entry)?, entry.place)?;
                    if entry.key.is_some() {
                        return Err(ReadFault::at(
                            entry.place,
                            "this entry has a key, but the first has none",
                        ));
                    }
                }
                draft.notes.extend(member.key.map(|key| format!("Parallel from {}", quoted(key))));
                Ok(draft)
            }
        }
    }

    fn dictionary(&mut self, whole: &Member<'a>, depth: usize) -> Result<Draft, ReadFault> {
        let entries = whole.entries()?;
        let members = entries.clone().take(MAX_FIELDS + 1).map(|member| {
            let member = member?;
            member
                .key
                .map(|key| (key, member.clone()))
                .ok_or_else(|| ReadFault::at(member.place, "this entry has no key"))
        });
        let members: Vec<(&str, Member<'a>)> = members.collect::<Result<_, _>>()?;
        if !members.iter().any(|(_, member)| is_nest(member)) {
            let is_field = |key: &str| {
                key.len() > 1
                    && (names::instance_field(key).is_some()
                        || names::is_spelt_field(key)
                        || key == "problem")
            };
            if let Some((key, member)) = members.iter().find(|(key, _)| is_field(key)) {
                let cause = format!("there is {}, but no list of jobs beside it", quoted(key));
                return Err(ReadFault::at(member.place, cause));
            }
            return self.table(shapes::named_times(entries, whole.place)?, false, false);
        }
        if members.len() > MAX_FIELDS {
            return self.table(shapes::rows(entries, None)?, false, false);
        }
        let mut lists = self.set_fields_aside(members)?;
        let find = |name: &str| lists.iter().find(|list| list.key == Some(name));
        if let (Some(columns), Some(data)) = (find("columns"), find("data")) {
            self.ignored.extend(
                lists
                    .iter()
                    .filter_map(|list| list.key)
                    .filter(|key| !["columns", "data"].contains(key)),
            );
            return self.table(
                shapes::rows(data.entries()?, Some(columns.entries()?))?,
                false,
                false,
            );
        }
        if lists.iter().any(holds_nests) {
            let labels = lists.extract_if(.., |list| holds_words(list));
            self.ignored.extend(labels.filter_map(|list| list.key));
        }
        let is_column = |key: &str| {
            names::is_spelt_field(key)
                || names::is_spelt_field(&singular(key))
                || names::is_numbered_machine(key) && !table::cell::is_number(key)
        };
        let keys = || lists.iter().filter_map(|list| list.key);
        match &lists[..] {
            [] => Err(ReadFault::at(whole.place, "there is no list of jobs")),
            [only]
                if holds_nests(only)
                    || keys().all(|key| {
                        names::field(key).is_none_or(|f| f == "time") && !names::is_job_label(key)
                    }) =>
            {
                self.jobs(only, depth + 1)
            }
            [_, second, ..] if lists.iter().any(holds_nests) => {
                let all = listed(&keys().collect::<Vec<_>>());
                let remedy = match keys().any(|key| names::stem(key).starts_with("machine")) {
                    true => "an order of machines makes a job shop, which is another problem",
                    false => "keep only the one with the jobs",
                };
                Err(ReadFault::at(second.place, format!("there are the lists {all}; {remedy}")))
            }
            _ => {
                let are_columns = keys().any(is_column)
                    || keys().any(names::is_job_name)
                    || (self.options.problem != Some(ProblemKind::OpenShop)
                        && keys().all(|key| names::field(key).is_some()));
                let has_times = keys().any(means_times);
                let renamed = lists.iter().map(|list| {
                    let key = list.key.map(|key| match names::field(&singular(key)) {
                        _ if !are_columns || names::field(key).is_some() => key,
                        Some(field) => field,
                        None if key == "jobs"
                            && !has_times
                            && keys().any(|key| key.contains("name")) =>
                        {
                            "time"
                        }
                        None => key,
                    });
                    Ok(Member { key, ..list.clone() })
                });
                self.table(shapes::rows(renamed, None)?, are_columns, false)
            }
        }
    }

    /// Keeps the fields of the instance for later, and gives the lists that remain.
    fn set_fields_aside(
        &mut self,
        members: Vec<(&'a str, Member<'a>)>,
    ) -> Result<Vec<Member<'a>>, ReadFault> {
        let (mut lists, mut seen) = (Vec::new(), Vec::new());
        for (key, member) in members {
            if seen.contains(&key) {
                return Err(ReadFault::at(
                    member.place,
                    format!("{} is repeated; remove one", quoted(key)),
                ));
            }
            seen.push(key);
            let field = names::instance_field(key).or((key == "problem").then_some("problem"));
            let is_list = |field: &str| ProblemKind::MACHINE_LISTS.contains(&field);
            match field.filter(|field| is_list(field) == is_nest(&member)) {
                Some(field) if self.fields.iter().any(|known| known.0 == field) => {
                    return Err(ReadFault::at(
                        member.place,
                        format!("`{field}` is given twice; remove one"),
                    ));
                }
                Some(field) => self.fields.push((field, member)),
                None if !is_nest(&member) || ["metadata", "meta", "schema"].contains(&key) => {
                    self.ignored.push(key)
                }
                None if member.entries()?.first()?.is_none() => self.ignored.push(key),
                None => lists.push(member),
            }
        }
        Ok(lists)
    }

    /// `has_times` tells that every number is a time, so that a matrix is an open shop.
    fn table(
        &self,
        Laid(grid, names): Laid,
        is_sideways: bool,
        has_times: bool,
    ) -> Result<Draft, ReadFault> {
        let mut options = self.options.clone();
        let stated = self.fields.iter().find(|field| field.0 == "problem");
        options.problem =
            options.problem.or(stated.and_then(|(_, name)| name.atom().ok()?.parse().ok()));
        if has_times && !names[0] && options.columns.is_none() && options.machine_count().is_none()
        {
            options.problem.get_or_insert(ProblemKind::OpenShop);
        }
        table::read_sheet(&Sheet::of_literal(grid, names, is_sideways, &options)?, &options)
    }

    fn number(&mut self, member: &Member<'_>) -> Result<crate::exact::Rational, ReadFault> {
        self.numbers.read(member.atom()?.trim()).map_err(|cause| ReadFault::at(member.place, cause))
    }

    /// Puts a field into the draft, or checks it against the jobs.
    #[inline(never)]
    fn set(
        &mut self,
        draft: &mut Draft,
        field: &'static str,
        member: &Member<'a>,
    ) -> Result<(), ReadFault> {
        let (kind, key) = (draft.kind, quoted(member.key.unwrap_or(field)));
        let fault = |cause: String| Err(ReadFault::at(member.place, cause));
        let found = match (field, kind) {
            ("problem", _) => {
                return match member.atom()?.parse::<ProblemKind>() {
                    Ok(stated) if stated == kind => Ok(()),
                    Ok(_) => fault(format!("the jobs are those of the problem {}", kind.name())),
                    Err(unknown) => fault(unknown.to_string()),
                };
            }
            ("jobs", _) => (draft.jobs(), count(draft.jobs(), "job", "jobs")),
            ("machines", ProblemKind::OpenShop) => {
                (draft.width, count(draft.width, "machine", "machines"))
            }
            _ if !kind.fields().contains(&field) => {
                return fault(format!("{key} is not a field of the problem {}", kind.name()));
            }
            _ if is_nest(member) => {
                let mut list = PlacedNumbers::default();
                for entry in member.entries()? {
                    let entry = entry?;
                    list.push_machine(field, self.number(&entry)?, entry.place)?;
                }
                *draft.machine_list(field) = list;
                return Ok(());
            }
            _ => {
                draft.set(field, self.number(member)?, member.place);
                return Ok(());
            }
        };
        let stated = self.number(member)?;
        if stated == found.0.into() {
            return Ok(());
        }
        let remedy = if kind == ProblemKind::OpenShop {
            "; if each row is a machine, give --rows machines"
        } else {
            ""
        };
        fault(format!("{key} is {stated}, but the data has {}{remedy}", found.1))
    }
}
