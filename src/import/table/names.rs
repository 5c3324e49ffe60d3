//! What the words in a table mean, in any letter case and with any unit in brackets.

use crate::import::spelling::folded;

/// The fields of jobs.
pub(super) const FIELDS: [&str; 6] =
    ["time", "max_compression", "unit_cost", "release", "deadline", "penalty"];

/// The name without a unit such as `(min)` or a subscript such as `_j`, folded.
pub(super) fn stem(name: &str) -> String {
    let mut stem = folded(name.split(['(', '[', '（']).next().unwrap_or_default());
    if stem.len() == 2 && (stem.ends_with('j') || name.contains("_i")) {
        stem.pop();
    }
    stem
}

/// The field that a column holds, by its name or by the papers' letter for it.
pub(super) fn field(name: &str) -> Option<&'static str> {
    if name.contains(['\t', ';', '|']) || name.split('(').next()?.contains(',') {
        return None;
    }
    Some(match stem(name).as_str() {
        "time" | "times" | "processingtime" | "processingtimes" | "normaltime" | "duration" => {
            "time"
        }
        "p" | "a" | "t" => "time",
        "maxcompression" | "maximumcompression" | "u" => "max_compression",
        "unitcost" | "c" => "unit_cost",
        "release" | "releasetime" | "releasedate" | "r" => "release",
        "deadline" | "duedate" | "d" => "deadline",
        "penalty" | "rejectionpenalty" | "e" => "penalty",
        _ => return None,
    })
}

/// A field of the whole instance, which a table cannot hold.
pub(super) fn setting(name: &str) -> Option<&'static str> {
    let settings =
        ["machines", "ready", "length", "capacity", "deterioration", "due_date_cost", "tardy_cost"];
    let stem = stem(name);
    settings.into_iter().find(|setting| folded(setting) == stem)
}

/// How well a column's name says that it names the jobs: 0 for not at all.
pub(super) fn job_name_rank(name: &str) -> u8 {
    match stem(name).as_str() {
        "name" | "names" | "jobname" | "taskname" | "label" => 3,
        "job" | "jobs" | "task" | "order" => 2,
        "id" | "jobid" | "taskid" | "jobno" | "jobnumber" | "no" | "nr" | "number" | "index" => 1,
        _ => u8::from(name == "#" || name.eq_ignore_ascii_case("j")),
    }
}

pub(super) fn is_job_name(name: &str) -> bool {
    job_name_rank(name) > 0
}

pub(super) fn is_remark(name: &str) -> bool {
    matches!(stem(name).trim_end_matches('s'), "remark" | "note" | "comment")
}

/// Whether a cell labels a row or a column of sums.
pub(super) fn is_total(cell: &str) -> bool {
    let labels = ["total", "totals", "grand total", "sum", "summe", "gesamt", "Σ", "合计", "合計"];
    labels.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}
