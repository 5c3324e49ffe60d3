//! Fits clap's help to the terminal. Its own wrapping would add crates to the build.

use ::console::{measure_text_width, strip_ansi_codes};

/// A description with less room than this beside its option goes below it.
const NARROWEST: usize = 30;
const BELOW: usize = 10;

/// `help`, which may have colours, in lines of at most `width` columns.
pub fn fitted(help: &str, width: usize) -> String {
    help.lines().map(|line| fitted_line(line, width)).collect()
}

fn fitted_line(line: &str, width: usize) -> String {
    if measure_text_width(line) <= width {
        return format!("{line}\n");
    }
    let indent = line.len() - line.trim_start().len();
    if strip_ansi_codes(line).trim_start().starts_with("schedcert ") {
        // An example can still be pasted into a shell.
        let lines = filled(
            &line[..indent],
            indent + 4,
            &line.trim().replace(" --", "\n--"),
            '\n',
            width - 2,
        );
        return lines.join(" \\\n") + "\n";
    }
    // Two spaces or more part an option from its description.
    let gap = line.trim_end().rfind("  ").map(|at| at + 2).filter(|&at| at > indent);
    let (head, text) = line.split_at(gap.unwrap_or(indent));
    let column = measure_text_width(head);
    if gap.is_some() && column + NARROWEST > width {
        let lines = filled(&" ".repeat(BELOW), BELOW, text, ' ', width);
        return format!("{}\n{}\n", head.trim_end(), lines.join("\n"));
    }
    filled(head, column, text, ' ', width).join("\n") + "\n"
}

/// The pieces of `text` after `head`, and on further lines after `indent` spaces.
fn filled(head: &str, indent: usize, text: &str, separator: char, width: usize) -> Vec<String> {
    let mut pieces = text.split(separator);
    let (mut lines, mut line) =
        (Vec::new(), format!("{head}{}", pieces.next().unwrap_or_default()));
    for piece in pieces {
        if measure_text_width(&line) + 1 + measure_text_width(piece) > width {
            lines.push(std::mem::replace(&mut line, " ".repeat(indent)));
        } else {
            line.push(' ');
        }
        line += piece;
    }
    lines.push(line);
    lines
}

#[cfg(test)]
mod tests {
    use super::fitted;

    #[test]
    fn a_description_hangs_beside_its_option_or_goes_below_it() {
        let help = "  \u{1b}[1m--out\u{1b}[0m  Write the certificate to this file, and say so\n";
        let option = "  \u{1b}[1m--out\u{1b}[0m";
        let beside =
            format!("{option}  Write the certificate to this\n         file, and say so\n");
        assert_eq!(fitted(help, 40), beside);
        assert!(fitted(help, 38).starts_with(&format!("{option}\n          Write the")));
    }

    #[test]
    fn a_long_example_stays_one_command() {
        let help = "  schedcert search --command 'python3 rule.py' --machines 3\n";
        let wanted = "  schedcert search --command 'python3 rule.py' \\\n      --machines 3\n";
        assert_eq!(fitted(help, 50), wanted);
    }
}
