//! Taillard's open shops: a heading, sizes, a block of times and a block of machines, repeated.

use std::iter::Peekable;

use super::{Words, content_lines, is_whole_numbers};
use crate::exact::Rational;
use crate::import::draft::{Draft, PlacedNumbers};
use crate::import::error::{ReadFault, line_number, quoted};
use crate::import::options::ReadOptions;
use crate::import::spelling::folded;

/// Sizes with a label for the times under them, or six numbers over a row of the stated length.
pub(in crate::import) fn is_taillard(text: &str) -> bool {
    let mut lines = content_lines(text).take(8).enumerate();
    let Some((above, sizes)) = lines.find(|(_, line)| is_whole_numbers(line)) else { return false };
    let next = lines.next().map_or("", |(_, line)| line);
    let sizes: Vec<&str> = sizes.split_whitespace().take(7).collect();
    match sizes[..] {
        [_, _, ..] if is_label(next, "times") => true,
        [_, machines, _, _, _, _] if above == 0 => {
            machines.parse() == Ok(next.split_whitespace().count())
        }
        _ => false,
    }
}

fn is_label(line: &str, block: &str) -> bool {
    !line.starts_with(|c: char| c.is_ascii_digit()) && folded(line).ends_with(block)
}

#[inline(never)]
pub(in crate::import) fn read(text: &str, options: &ReadOptions) -> Result<Draft, ReadFault> {
    let (mut words, mut lines) = (Words::new(text), content_lines(text).peekable());
    let (mut count, mut chosen) = (0, None);
    while count == 0 || lines.peek().is_some() {
        let mut draft = read_one(&mut words, &mut lines)?;
        let stray = lines.next_if(|line| line.bytes().all(|byte| byte.is_ascii_digit()));
        count += 1;
        if options.wants_instance(count) {
            let line = stray.map(|stray| line_number(text, words.place(stray)));
            draft.notes.extend(line.map(|line| format!("ignored the number on line {line}")));
            chosen = Some(draft);
        }
    }
    let note = options.confirm_instance(count)?;
    let mut draft = chosen.ok_or_else(|| words.cut_off("before the instance"))?;
    draft.notes.splice(0..0, note);
    // Taillard's job shops have the same layout.
    draft.notes.push(crate::import::ORDER_DROPPED.into());
    Ok(draft)
}

fn read_one<'a>(
    words: &mut Words<'a>,
    lines: &mut Peekable<impl Iterator<Item = &'a str>>,
) -> Result<Draft, ReadFault> {
    let sizes = lines.find(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    let mut sizes = sizes.unwrap_or_default().split_whitespace();
    let (jobs, machines) = (words.jobs(sizes.next())?, words.machines(sizes.next())?);

    let mut listed = Draft::open_shop(machines);
    lines.next_if(|line| is_label(line, "times"));
    words.each_entry(lines, (jobs, machines), |words, word, _, _| {
        words.push_time(word, &mut listed)
    })?;
    if lines.peek().is_none() {
        let hint = "Taillard's flow shops, another problem, have no such block";
        return Err(words.cut_off("before the block of machines").with_hint(hint));
    }

    // The k-th time of a row belongs to the k-th machine of the same row of the second block.
    let total = listed.cells.values.len();
    crate::import::room::ensure(total * (size_of::<Rational>() + size_of::<usize>() + 1))?;
    let mut sorted =
        PlacedNumbers { values: vec![Rational::zero(); total], places: vec![0; total] };
    let mut named = vec![false; total];
    lines.next_if(|line| is_label(line, "machines"));
    words.each_entry(lines, (jobs, machines), |words, word, job, position| {
        let machine = word.parse().ok().filter(|machine| (1..=machines).contains(machine));
        let machine: usize = machine.ok_or_else(|| {
            let found = quoted(word);
            words.fault(word, format!("expected a machine from 1 to {machines}, but found {found}"))
        })?;
        let (from, to) = (job * machines + position, job * machines + machine - 1);
        if std::mem::replace(&mut named[to], true) {
            return Err(words.fault(word, format!("job {} has machine {machine} twice", job + 1)));
        }
        sorted.values[to] = std::mem::take(&mut listed.cells.values[from]);
        sorted.places[to] = listed.cells.places[from];
        Ok(())
    })?;
    listed.cells = sorted;
    Ok(listed)
}
