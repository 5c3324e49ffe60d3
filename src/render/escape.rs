//! Any text as text, and never as markup, in each output language.

use super::label::{clipped, subscript_digit};
use super::plain::{LongWords, wrapped};
use crate::gather::Gather;

/// A word gets a chance to break after this many characters.
const LONGEST_UNBROKEN: usize = 16;

pub(super) fn xml(text: &str) -> String {
    let text = clipped(text, usize::MAX);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A Typst string literal.
pub(super) fn typst(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// Comment lines in ASCII, the first after `first` and the others after `rest`.
pub(super) fn comment(first: &str, rest: &str, text: &str) -> String {
    let ascii = |c: char| match c {
        '−' => "-".into(),
        '…' => "...".into(),
        'ε' => "epsilon".into(),
        // TeX would read `^^M` as the end of the line.
        '^' => "^ ".into(),
        ' '..='~' => c.to_string(),
        _ => code_point(c),
    };
    let text: String = text.chars().map(ascii).gather();
    let lines = wrapped(&text, LongWords::Break, |line| line.len() + rest.len() <= 96);
    let prefixes = std::iter::once(first).chain(std::iter::repeat(rest));
    prefixes.zip(lines).map(|(prefix, line)| format!("{prefix}{line}\n")).gather()
}

/// ASCII that pdfLaTeX typesets with no package. A character that it has no glyph for becomes
/// its code point.
pub(super) fn tex(text: &str) -> String {
    let (mut out, mut unbroken, mut previous) = (String::new(), 0, ' ');
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let index = std::iter::from_fn(|| characters.next_if(|c| subscript_digit(*c).is_some()));
        let index: String = index.take(LONGEST_UNBROKEN).filter_map(subscript_digit).gather();
        let glyph = match tex_glyph(character) {
            _ if !index.is_empty() && character.is_ascii_alphabetic() => {
                Some(format!("${character}_{{{index}}}$"))
            }
            glyph if index.is_empty() => glyph,
            glyph => Some(format!(
                "{}${{}}_{{{index}}}$",
                glyph.unwrap_or_else(|| code_point(character))
            )),
        };
        unbroken = match (character, &glyph) {
            (' ', _) => 0,
            (_, Some(_)) => unbroken + 1,
            (_, None) => unbroken + LONGEST_UNBROKEN,
        };
        if unbroken > LONGEST_UNBROKEN {
            out.push_str(r"\allowbreak{}");
            unbroken = 1;
        }
        if character == previous && "-',".contains(character) {
            out.push_str(r"\kern0pt{}");
        }
        out.push_str(&glyph.unwrap_or_else(|| format!("{{{}}}", code_point(character))));
        previous = character;
    }
    out.replace("$$", "")
}

/// A line of a program, for a typewriter font, which has a glyph at each ASCII position.
pub(super) fn tex_code(line: &str) -> String {
    let (mut out, mut unbroken) = (String::new(), 0);
    for character in line.chars() {
        unbroken = if character == ' ' { 0 } else { unbroken + 1 };
        if unbroken > 2 * LONGEST_UNBROKEN || !character.is_ascii() {
            out.push_str(r"\allowbreak{}");
            unbroken = 1;
        }
        match character {
            ' ' => out.push_str(r"\ "),
            _ if character.is_ascii_alphanumeric() || "()*+./=:".contains(character) => {
                out.push(character)
            }
            '!'..='~' => out += &format!("{{\\char{}}}", u32::from(character)),
            _ => out += &tex(&character.to_string()),
        }
    }
    out
}

pub(super) fn code_point(character: char) -> String {
    format!("[U+{:04X}]", u32::from(character))
}

const SYMBOLS: &str = r"− - × \times · \cdot ≤ \le ≥ \ge ≠ \ne ≈ {\approx} ± \pm √ \surd ∞ \infty
    → \to ′ {}' < < > > | | \ \backslash { \{ } \} ~ {\sim} Σ \Sigma Δ \Delta Γ \Gamma Θ \Theta
    Λ \Lambda Ξ \Xi Π \Pi Φ \Phi Ψ \Psi Ω \Omega α \alpha β \beta γ \gamma δ \delta ε \varepsilon
    ζ \zeta η \eta θ \theta ι \iota κ \kappa λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ρ \rho
    ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi χ \chi ψ \psi ω \omega ⁰ {}^0 ¹ {}^1 ² {}^2
    ³ {}^3 ⁴ {}^4 ⁵ {}^5 ⁶ {}^6 ⁷ {}^7 ⁸ {}^8 ⁹ {}^9 ⁿ {}^n";
const LETTERS: &str = r#"# \# % \% & \& _ \_ $ \textup{\symbol{36}} " \texttt{\symbol{34}} ^ \^{}
    ` \`{} [ {[} ] {]} – {--} — {---} … \dots{} ‘ {`} ’ {'} “ {``} ” {''} ß \ss{} æ \ae{} Æ \AE{}
    œ \oe{} Œ \OE{} ø \o{} Ø \O{} ł \l{} Ł \L{} ı \i{}"#;
/// An accent, the letters that have it, and the same letters without it.
const ACCENTS: [(char, &str, &str); 11] = [
    ('\'', "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ('"', "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ('~', "ãñõÃÑÕ", "anoANO"),
    ('v', "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ('c', "çşÇŞ", "csCS"),
    ('r', "åůÅŮ", "auAU"),
    ('H', "őűŐŰ", "ouOU"),
    ('u', "ăğĂĞ", "agAG"),
    ('.', "żėŻĖİ", "zeZEI"),
];

pub(super) fn tex_glyph(character: char) -> Option<String> {
    if character.is_ascii_alphanumeric() || " !'()*+,-./:;=?@".contains(character) {
        return Some(character.into());
    }
    if let Some(digit) = subscript_digit(character) {
        return Some(format!("${{}}_{digit}$"));
    }
    if character == '\u{a0}' {
        return Some("~".into());
    }
    let look_up = |table: &'static str| {
        let words = || table.split_ascii_whitespace();
        let mut pairs = words().zip(words().skip(1)).step_by(2);
        pairs.find(|(key, _)| key.starts_with(character)).map(|(_, glyph)| glyph)
    };
    let accented = |&(accent, with, without): &(char, &str, &str)| {
        let (_, letter) = with.chars().zip(without.chars()).find(|pair| pair.0 == character)?;
        Some(format!("\\{accent}{{{letter}}}"))
    };
    let symbol = look_up(SYMBOLS).map(|symbol| format!("${{{symbol}}}$"));
    symbol
        .or_else(|| look_up(LETTERS).map(String::from))
        .or_else(|| ACCENTS.iter().find_map(accented))
}
