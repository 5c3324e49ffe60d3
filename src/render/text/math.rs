//! Formulas such as `m*C <= (1 + eps)*T` or `sum_j c_j*x_j`, as the theorems' table writes them.

use crate::gather::Gather;
use crate::render::escape::tex;

const GREEK: [&str; 12] =
    ["alpha", "beta", "delta", "Delta", "eta", "lambda", "mu", "Phi", "pi", "rho", "tau", "theta"];

/// A formula of at most this many characters, apart from spaces and `*`, stays on one line.
const LONGEST_UNBROKEN: usize = 40;

/// Words that are names, and not products.
const UPRIGHT: [&str; 8] = ["OPT", "opt", "batch", "contr", "cost", "feasibility", "pmtn", "rej"];

/// Words and numbers, `<=`, `>=`, and single characters, without the spaces.
fn tokens(formula: &str) -> Vec<String> {
    let in_word = |c: &char| c.is_ascii_alphanumeric() || "_.".contains(*c);
    let characters: Vec<char> = formula.chars().gather();
    let tokens = characters.chunk_by(|a, b| {
        (in_word(a) && in_word(b)) || ("<>".contains(*a) && *b == '=') || (*a == '|' && *b == '|')
    });
    let mut tokens: Vec<_> = tokens.map(String::from_iter).filter(|token| token != " ").gather();
    // A rounded number brings its own sign of equality.
    tokens.dedup_by(|next, kept| {
        let rounded = next == "≈" && kept == "=";
        if rounded {
            *kept = "~=".into();
        }
        rounded
    });
    // A subscript in braces, as in `W_{l - 1}`, joins its name.
    while let Some(open) = tokens.iter().skip(1).position(|token| token == "{") {
        let length = tokens[open..].iter().position(|token| token == "}");
        let inside: Vec<_> = tokens.drain(open + 1..=open + length.unwrap_or(1)).gather();
        tokens[open].extend(inside);
    }
    // The checker reads `3/2^2` as the square of 3/2.
    let is_power_of_fraction =
        |four: &[String]| !is_name(&four[2]) && four[1] == "/" && four[3] == "^";
    while let Some(start) = tokens.windows(4).position(is_power_of_fraction) {
        tokens.insert(start + 3, ")".into());
        tokens.insert(start, "(".into());
    }
    tokens
}

/// A name and its subscript: `c_j`, `k1`, `Copt`. A word such as `a1_b` has none, since its name
/// would have one already.
fn subscripted(word: &str) -> Option<(&str, &str)> {
    if let Some((name, index)) = word.split_once("_{") {
        return Some((name, index.trim_end_matches('}')));
    }
    let by_ending = || {
        let stem =
            word.strip_suffix("opt").unwrap_or(word.trim_end_matches(|c: char| c.is_ascii_digit()));
        (stem.len() == 1 && word.len() > 1).then(|| word.split_at(1))
    };
    let plain = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric());
    let parts = word.split_once('_').or_else(by_ending);
    parts.filter(|(name, index)| plain(name) && plain(index) && subscripted(name).is_none())
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_alphabetic())
}

/// A product needs its dot only before a number or a sign.
fn needs_dot(next: Option<&String>) -> bool {
    next.is_some_and(|next| !is_name(next) && next != "(")
}

/// A product needs a space only where a factor has several letters.
fn beside_a_word(tokens: &[String], index: usize) -> bool {
    let is_word = |token: &String| {
        let name = subscripted(token).map_or(token.as_str(), |parts| parts.0);
        is_name(name) && name.len() > 1 && name != "eps" && !GREEK.contains(&name)
    };
    tokens.iter().skip(index.saturating_sub(1)).take(3).any(is_word)
}

fn length(formula: &str) -> usize {
    formula.chars().filter(|c| !" *".contains(*c)).count()
}

/// The document forbids TeX's own breaks. A long formula may break after a relation, less gladly
/// after a sum's sign, and only in need at a sign inside brackets or in a product outside them.
pub(super) fn latex(formula: &str) -> String {
    let (tokens, may_break, mut depth) = (tokens(formula), length(formula) > LONGEST_UNBROKEN, 0);
    let written = tokens.iter().enumerate().map(|(index, token)| {
        depth += i32::from(token == "(") - i32::from(token == ")");
        let penalty = match token.as_str() {
            _ if !may_break => "",
            "<=" | ">=" | "<" | ">" | "=" | "~=" => r" \penalty0",
            "+" | "-" if depth == 0 => r" \penalty500",
            "+" | "-" => r" \penalty9000",
            "*" if depth == 0 => r" \penalty9000",
            _ => "",
        };
        let symbol = match token.as_str() {
            "<=" => r"\le".into(),
            ">=" => r"\ge".into(),
            "*" if needs_dot(tokens.get(index + 1)) => r"\cdot".into(),
            "*" if beside_a_word(&tokens, index) => r"\,".into(),
            "*" => String::new(),
            "−" => "-".into(),
            "≈" => r"{\approx}".into(),
            "~=" => r"\approx".into(),
            "|" => r"\,{|}\,".into(),
            "||" => r"\,{\|}\,".into(),
            "⌈" => r"\lceil".into(),
            "⌉" => r"\rceil".into(),
            "→" => r"\to".into(),
            "…" => r"\cdots".into(),
            "+" | "-" | "=" | "<" | ">" | "(" | ")" | "/" | "," | "^" | "[" | "]" => token.clone(),
            word if is_name(word) => latex_name(word),
            other => {
                let digits = other.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "");
                format!("{{{digits}}}")
            }
        };
        symbol + penalty
    });
    format!("${}$", written.filter(|text| !text.is_empty()).gather::<Vec<_>>().join(" "))
}

fn latex_name(word: &str) -> String {
    match (word, subscripted(word)) {
        (_, Some((name, index))) => format!("{}_{{{}}}", latex_name(name), latex_name(index)),
        ("eps", _) => r"\varepsilon".into(),
        ("sum" | "max" | "min", _) => format!("\\{word}"),
        _ if UPRIGHT.contains(&word) => format!("\\mathrm{{{word}}}"),
        _ if GREEK.contains(&word) => format!("\\{word}"),
        _ if word.len() == 1 || !is_name(word) || word.contains('-') => word.into(),
        _ => format!("\\mathit{{{}}}", tex(word)),
    }
}

pub(super) fn typst(formula: &str) -> String {
    let tokens = tokens(formula);
    let written = tokens.iter().enumerate().map(|(index, token)| match token.as_str() {
        "*" if needs_dot(tokens.get(index + 1)) => "dot.op".into(),
        "*" if beside_a_word(&tokens, index) => "thin".into(),
        "*" => String::new(),
        "/" => r"\/".into(),
        "−" => "-".into(),
        "≈" | "~=" => "approx".into(),
        "|" => "thin bar.v thin".into(),
        "||" => "thin bar.v.double thin".into(),
        "⌈" | "⌉" | "→" | "[" | "]" => token.clone(),
        "…" => "dots.c".into(),
        "<=" | ">=" | "+" | "-" | "=" | "<" | ">" | "(" | ")" | "," | "^" => token.clone(),
        word => typst_name(word),
    });
    let text = format!("${}$", written.gather::<Vec<_>>().join(" "));
    // Typst would break it anywhere. It still breaks a box that is wider than the line.
    if length(formula) <= 2 * LONGEST_UNBROKEN { format!("#box({text});") } else { text }
}

fn typst_name(word: &str) -> String {
    let quoted = || crate::render::escape::typst(word);
    match (word, subscripted(word).filter(|_| is_name(word))) {
        (_, Some((name, index))) => format!("{}_({})", typst_name(name), typst_name(index)),
        ("eps", _) => "epsilon".into(),
        _ if GREEK.contains(&word) || ["sum", "max", "min"].contains(&word) => word.into(),
        ("OPT", _) => "upright(O P T)".into(),
        _ if UPRIGHT.contains(&word) => quoted(),
        _ if word.chars().all(|c| c.is_ascii_digit()) => word.into(),
        _ if !is_name(word) => quoted(),
        _ if word.len() == 1 || word.contains('-') => word.into(),
        _ => format!("italic({})", quoted()),
    }
}
