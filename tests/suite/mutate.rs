//! Changing a certificate by its structure. The fuzz targets use this too.

use schedcert::certificate::Certificate;
use serde::Deserialize;
use serde_json::Value;

/// A pointer to every value inside `value`.
pub fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => {
            items.iter().enumerate().map(|(index, item)| (index.to_string(), item)).collect()
        }
        Value::Object(fields) => fields.iter().map(|(key, item)| (key.clone(), item)).collect(),
        _ => Vec::new(),
    };
    let below = |(key, child): (String, &Value)| {
        [String::new()]
            .into_iter()
            .chain(pointers(child))
            .map(|rest| format!("/{key}{rest}"))
            .collect::<Vec<_>>()
    };
    children.into_iter().flat_map(below).collect()
}

/// The last named field of a pointer, and how many lists lie below it.
fn kind(pointer: &str) -> (Option<&str>, usize) {
    let depth = pointer.rsplit('/').take_while(|part| part.parse::<usize>().is_ok()).count();
    (pointer.rsplit('/').nth(depth), depth)
}

/// Drops, repeats or swaps entries of a list, nudges a number, or splices in a like part of
/// `donor`. `pick(n)` gives a number below n.
pub fn mutate(certificate: &mut Value, donor: &Value, pick: &mut impl FnMut(usize) -> usize) {
    let places = pointers(certificate);
    let place = &places[pick(places.len())];
    let Some(target) = certificate.pointer_mut(place) else { return };
    let nudge = [-1, 1][pick(2)];
    match (pick(5), target) {
        (0, Value::Array(items)) if !items.is_empty() => drop(items.remove(pick(items.len()))),
        (1, Value::Array(items)) if !items.is_empty() => {
            items.insert(pick(items.len()), items[pick(items.len())].clone())
        }
        (2, Value::Array(items)) if !items.is_empty() => {
            let (a, b) = (pick(items.len()), pick(items.len()));
            items.swap(a, b);
        }
        (3, Value::Array(items)) => items.truncate(pick(items.len() + 1)),
        (_, Value::Bool(flag)) => *flag = !*flag,
        (0..=2, Value::Number(number)) => {
            *number = number.as_u64().unwrap_or(0).saturating_add_signed(nudge).into()
        }
        (0..=2, Value::String(text)) => {
            if let Ok(number) = text.parse::<schedcert::exact::Rational>() {
                *text = (number + schedcert::exact::Rational::new(nudge, 1 + pick(3) as i64))
                    .to_string();
            }
        }
        (3, target) => *target = Value::Null,
        (_, target) => {
            let alike: Vec<String> =
                pointers(donor).into_iter().filter(|other| kind(other) == kind(place)).collect();
            if let Some(part) =
                alike.get(pick(alike.len().max(1))).and_then(|other| donor.pointer(other))
            {
                *target = part.clone();
            }
        }
    }
}

/// The certificate after a trip through RON, if the value still has the shape of one.
pub fn through_ron(value: &Value) -> Option<Certificate> {
    let text = Certificate::deserialize(value).ok()?.to_ron().ok()?;
    Some(Certificate::from_ron(&text).expect("what is written can be read"))
}
