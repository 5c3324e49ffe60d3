//! Serde visitors that put an instance's fields into a [`Draft`] as they are parsed.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::check::count;
use crate::exact::Rational;
use crate::import::draft::Draft;
use crate::import::error::{ReadFault, offset_in};
use crate::import::number::{MAX_LENGTH, NumberReader};
use crate::import::options::ProblemKind;
use crate::import::spelling;

/// How a format hands over a number without rounding it.
pub(super) trait Syntax {
    /// The next value as the file spells it, without the space and comments around it.
    fn spelling<'de, D: Deserializer<'de>>(deserializer: D) -> Result<&'de str, D::Error>;
}

/// The state that the visitors share.
pub(super) struct FieldReader<'de, S> {
    text: &'de str,
    pub(super) draft: Draft,
    numbers: NumberReader,
    /// The offset of the last name or number.
    place: usize,
    /// Why a visitor stopped the parser. Serde's own errors cannot carry a place.
    pub(super) fault: Option<ReadFault>,
    syntax: PhantomData<S>,
}

impl<'de, S: Syntax> FieldReader<'de, S> {
    pub(super) fn new(text: &'de str, kind: ProblemKind, place: usize) -> Self {
        let (draft, numbers) = (Draft::new(kind), NumberReader::default());
        Self { text, draft, numbers, place, fault: None, syntax: PhantomData }
    }

    /// The visitor for the fields of the instance.
    pub(super) fn instance(&mut self) -> FieldSeed<'_, 'de, S> {
        FieldSeed(self, Expected::Instance)
    }

    fn stop<E: de::Error>(&mut self, fault: ReadFault) -> E {
        self.fault = Some(fault);
        E::custom("")
    }

    fn refuse<E: de::Error>(&mut self, cause: String) -> E {
        self.stop(ReadFault::at(self.place, cause))
    }

    #[inline(never)]
    fn number<D: Deserializer<'de>>(&mut self, deserializer: D) -> Result<Rational, D::Error> {
        let spelt = S::spelling(deserializer)?;
        self.place = offset_in(self.text, spelt);
        let unquoted = spelt.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let number = unquoted.map_or(spelt, str::trim);
        let value = self.numbers.read(number).or_else(|cause| {
            if number.len() > MAX_LENGTH {
                return Err(cause);
            }
            // RON may group digits as 1_000, and JSON may escape a slash.
            let plain = number.replace('_', "").replace("\\/", "/");
            if plain == number { Err(cause) } else { self.numbers.read(&plain) }
        });
        value.map_err(|cause| self.refuse(cause))
    }

    /// The position in `known` of the next field, which `seen` must not have yet.
    fn next_field<A: MapAccess<'de>>(
        &mut self,
        map: &mut A,
        known: &[&str],
        seen: &mut [bool],
    ) -> Result<Option<usize>, A::Error> {
        let Some(name) = map.next_key_seed(Name)? else { return Ok(None) };
        if let Cow::Borrowed(name) = name {
            self.place = offset_in(self.text, name);
        }
        let Some(position) = known.iter().position(|field| *field == name) else {
            return Err(self.refuse(spelling::unknown("field", &name, known)));
        };
        if std::mem::replace(&mut seen[position], true) {
            return Err(self.refuse(format!("the field `{name}` is repeated; remove one")));
        }
        Ok(Some(position))
    }

    fn read_instance<A: MapAccess<'de>>(&mut self, mut map: A) -> Result<(), A::Error> {
        let (fields, start) = (self.draft.kind.fields(), self.place);
        let mut seen = vec![false; fields.len()];
        while let Some(position) = self.next_field(&mut map, fields, &mut seen)? {
            let shape = match fields[position] {
                field @ ("ready" | "speeds") => Expected::MachineList(field),
                "jobs" | "times" => Expected::Jobs,
                field => Expected::Setting(field),
            };
            map.next_value_seed(FieldSeed(self, shape))?;
        }
        // Options can stand in for every field but the last.
        match (fields.last(), seen.last()) {
            (Some(field), Some(false)) => {
                Err(self.stop(ReadFault::at(start, format!("the field `{field}` is missing"))))
            }
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn read_job<A: MapAccess<'de>>(&mut self, mut map: A) -> Result<(), A::Error> {
        let (fields, first) = (self.draft.kind.job_fields(), self.draft.cells.values.len());
        for _ in fields {
            self.draft.push(Rational::zero(), self.place).map_err(|fault| self.stop(fault))?;
        }
        let mut seen = [false; 3];
        while let Some(position) = self.next_field(&mut map, fields, &mut seen)? {
            map.next_value_seed(FieldSeed(self, Expected::JobField(first + position)))?;
        }
        match fields.iter().zip(seen).find(|(_, seen)| !seen) {
            Some((field, _)) => {
                Err(self.refuse(format!("job {} lacks the field `{field}`", self.draft.jobs())))
            }
            None => Ok(()),
        }
    }

    /// Checks that the open-shop row from cell `first` on is as long as the first row.
    fn end_row<E: de::Error>(&mut self, first: usize) -> Result<(), E> {
        let length = self.draft.cells.values.len() - first;
        if first == 0 {
            self.draft.width = length;
        }
        let width = self.draft.width;
        if length == width && length > 0 {
            return Ok(());
        }
        self.place = self.draft.cells.places.get(first).copied().unwrap_or(self.place);
        let others = if first == 0 { String::new() } else { format!(", but job 1 has {width}") };
        let (job, times) = (first / width.max(1) + 1, count(length, "time", "times"));
        Err(self.refuse(format!("job {job} has {times}{others}; write 0 for a skipped machine")))
    }
}

/// What the next value has to be.
#[derive(Clone, Copy)]
enum Expected {
    Instance,
    Setting(&'static str),
    /// A field with a number for each machine, and one of those numbers.
    MachineList(&'static str),
    MachineEntry(&'static str),
    Jobs,
    /// A job with named fields.
    Job,
    /// The field of such a job that goes to this cell.
    JobField(usize),
    /// An open shop's job.
    Row,
    /// A job of Parallel, or an entry of a row.
    Time,
}

/// Reads one value into the draft.
pub(super) struct FieldSeed<'a, 'de, S>(&'a mut FieldReader<'de, S>, Expected);

impl<'de, S: Syntax> DeserializeSeed<'de> for FieldSeed<'_, 'de, S> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let kind = self.0.draft.kind;
        let value = match self.1 {
            Expected::Instance => return deserializer.deserialize_map(self),
            Expected::MachineList(_) | Expected::Jobs | Expected::Row => {
                return deserializer.deserialize_seq(self);
            }
            Expected::Job => {
                return deserializer.deserialize_struct(job_type(kind), kind.job_fields(), self);
            }
            _ => self.0.number(deserializer)?,
        };
        let Self(reader, shape) = self;
        let (draft, place) = (&mut reader.draft, reader.place);
        match shape {
            Expected::Setting(field) => draft.set(field, value, place),
            Expected::MachineEntry(field) => {
                let outcome = draft.machine_list(field).push_machine(field, value, place);
                outcome.map_err(|fault| reader.stop(fault))?;
            }
            Expected::JobField(cell) => {
                (draft.cells.values[cell], draft.cells.places[cell]) = (value, place);
            }
            _ => draft.push(value, place).map_err(|fault| reader.stop(fault))?,
        }
        Ok(())
    }
}

impl<'de, S: Syntax> Visitor<'de> for FieldSeed<'_, 'de, S> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = self.0.draft.kind;
        match self.1 {
            Expected::Instance => write!(out, "the fields {}", spelling::listed(kind.fields())),
            Expected::Job => write!(out, "a job with {}", spelling::listed(kind.job_fields())),
            _ => out.write_str("a list in square brackets"),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        match self.1 {
            Expected::Instance => self.0.read_instance(map),
            Expected::Job => self.0.read_job(map),
            _ => Err(de::Error::invalid_type(de::Unexpected::Map, &self)),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let element = match (self.1, self.0.draft.kind) {
            (Expected::MachineList(field), _) => Expected::MachineEntry(field),
            (Expected::Row, _) | (Expected::Jobs, ProblemKind::Parallel) => Expected::Time,
            (Expected::Jobs, ProblemKind::OpenShop) => Expected::Row,
            (Expected::Jobs, _) => Expected::Job,
            _ => return Err(de::Error::invalid_type(de::Unexpected::Seq, &self)),
        };
        let first = self.0.draft.cells.values.len();
        while list.next_element_seed(FieldSeed(self.0, element))?.is_some() {}
        if matches!(self.1, Expected::Row) { self.0.end_row(first) } else { Ok(()) }
    }
}

/// The name that RON may put in front of a job.
fn job_type(kind: ProblemKind) -> &'static str {
    match kind {
        ProblemKind::Batch => "BatchJob",
        ProblemKind::Rejection => "RejectionJob",
        _ => "ControllableJob",
    }
}

/// Reads the name of a field or a problem, as a slice of the file unless it has escapes.
pub(super) struct Name;

impl<'de> DeserializeSeed<'de> for Name {
    type Value = Cow<'de, str>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl<'de> Visitor<'de> for Name {
    type Value = Cow<'de, str>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a name")
    }

    fn visit_borrowed_str<E: de::Error>(self, name: &'de str) -> Result<Self::Value, E> {
        Ok(name.into())
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Self::Value, E> {
        Ok(name.to_owned().into())
    }
}
