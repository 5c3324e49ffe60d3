//! JSON as `--json` prints it: objects with the keys `problem` and `instance`.

use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny};
use serde_json::value::RawValue;

use super::fields::{FieldReader, Syntax};
use super::{bare_fraction, cut_off, problem_named};
use crate::check::count;
use crate::import::draft::Draft;
use crate::import::error::{ReadFault, offset_in};
use crate::import::options::ReadOptions;
use crate::import::room;

const SHAPE: &str = r#"write {"problem": "Parallel", "instance": {"machines": 2, "jobs": [1, 2]}}"#;

struct JsonSyntax;

impl Syntax for JsonSyntax {
    fn spelling<'de, D: Deserializer<'de>>(deserializer: D) -> Result<&'de str, D::Error> {
        <&RawValue>::deserialize(deserializer).map(RawValue::get)
    }
}

/// One object. Its instance stays text, as the problem may come after it.
#[derive(Deserialize)]
struct Record<'a> {
    #[serde(borrow)]
    problem: Option<&'a RawValue>,
    #[serde(borrow)]
    instance: Option<&'a RawValue>,
    #[serde(borrow)]
    job_names: Option<&'a RawValue>,
}

/// Whether the text has the two keys of this form. Other JSON is read as lists in brackets.
pub(in crate::import) fn has_record(text: &str) -> bool {
    text.contains("\"problem\"") && text.contains("\"instance\"")
}

#[inline(never)]
pub(in crate::import) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadFault> {
    // serde_json keeps open brackets and strings with escapes in a buffer that doubles.
    let brackets = text.bytes().filter(|byte| b"[{".contains(byte)).count();
    let longest = text.split([',', '\n']).map(str::len).max().filter(|_| !text.contains('\\'));
    room::ensure((brackets + longest.unwrap_or(text.len())).saturating_mul(4))?;
    let mut records = serde_json::Deserializer::from_str(text).into_iter::<Record<'_>>();
    let (mut held, mut chosen) = (0, None);
    loop {
        let rest = text.get(records.byte_offset()..).unwrap_or_default().trim_start();
        let place = offset_in(text, rest);
        if !rest.is_empty() && !rest.starts_with('{') {
            let cause = "expected a JSON object, with no list, comma or comment around it";
            return Err(ReadFault::at(place, cause).with_hint(SHAPE));
        }
        let Some(record) = records.next() else { break };
        let record = record.map_err(|error| explain(text, text, &error))?;
        held += 1;
        if options.wants_instance(held) {
            chosen = Some((record, place));
        }
    }
    let note = options.confirm_instance(held)?;
    let (record, place) = chosen.ok_or_else(|| cut_off(text))?;
    let mut draft = read_record(text, &record, place)?;
    draft.notes.extend(note);
    Ok(draft)
}

#[inline(never)]
fn read_record(text: &str, record: &Record<'_>, place: usize) -> Result<Draft, ReadFault> {
    let missing =
        |key| ReadFault::at(place, format!("the object has no \"{key}\"")).with_hint(SHAPE);
    let problem = record.problem.ok_or_else(|| missing("problem"))?.get();
    let fields = record.instance.ok_or_else(|| missing("instance"))?.get();
    let kind = problem_named(problem.trim_matches('"'), offset_in(text, problem))?;
    let mut reader = FieldReader::<JsonSyntax>::new(text, kind, offset_in(text, fields));
    let outcome = reader.instance().deserialize(&mut serde_json::Deserializer::from_str(fields));
    outcome
        .map_err(|error| reader.fault.take().unwrap_or_else(|| explain(text, fields, &error)))?;
    let mut draft = reader.draft;
    if let Some(names) = record.job_names.map(RawValue::get) {
        let fault = |error| explain(text, names, &error);
        let listed: Vec<IgnoredAny> = serde_json::from_str(names).map_err(fault)?;
        let (given, jobs) = (listed.len(), draft.jobs());
        if given != 0 && given != jobs {
            let (given, jobs) = (count(given, "name", "names"), count(jobs, "job", "jobs"));
            let cause = format!("\"job_names\" has {given} for {jobs}");
            return Err(ReadFault::at(offset_in(text, names), cause));
        }
        room::ensure(names.len() + given * (2 * size_of::<String>() + room::BLOCK))?;
        draft.job_names = serde_json::from_str(names).map_err(fault)?;
    }
    Ok(draft)
}

/// Places an error from parsing `part`, a slice of `text`.
fn explain(text: &str, part: &str, error: &serde_json::Error) -> ReadFault {
    if error.is_eof() {
        return cut_off(text);
    }
    let lines_before = part.split_inclusive('\n').take(error.line().saturating_sub(1));
    let line_start = offset_in(text, part) + lines_before.map(str::len).sum::<usize>();
    let offset = line_start + error.column().saturating_sub(1);
    let fraction = error.is_syntax().then(|| bare_fraction(text, offset)).flatten();
    fraction.unwrap_or_else(|| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let kind = if error.is_syntax() { "this is not valid JSON: " } else { "" };
        ReadFault::at(offset, format!("{kind}{}", cause.chars().take(200).collect::<String>()))
    })
}
