//! Unchecked words never pass for checked ones.

use std::fs;
use std::io::Cursor;

use schedcert::check::Verified;
use schedcert::render::{Bundle, CheckedFile, Format, render, terminal_chart};
use schedcert::report::plain_text;

use crate::{assert_has, checked, labels, published};

const NOTE: &str = "Job names, after the numbers of the jobs, are not checked.";

fn texts(verified: &Verified) -> Vec<String> {
    labels(verified).into_iter().map(|label| label.text).collect()
}

fn with_names(certificate: &str, name: &str) -> Verified {
    let mut verified = published(certificate);
    verified.caption_mut().job_names = vec![name.into(); 5];
    verified
}

#[test]
fn a_name_never_takes_the_place_of_a_time() {
    let verified = checked("tests/render/misleading-names.ron");
    for format in [Format::Svg, Format::Tikz] {
        let figure = render(&verified, format).unwrap();
        let true_time = if format == Format::Svg { "J₁ (1)" } else { "$J_{1}$ (1)" };
        assert!(figure.contains(true_time) && !figure.contains("(9)"), "{figure}");
    }
    assert_has(
        &render(&verified, Format::Typst).unwrap(),
        &["Job names (not checked): 1 “(9)”, 2 “(9)”"],
    );
}

#[test]
fn a_name_that_is_more_than_a_word_is_quoted_beside_the_true_time() {
    for (name, label) in [
        ("mill", "J₁ mill (3)"),
        ("9", "J₁ “9” (3)"),
        ("mill (9)", "J₁ “mill (9)” (3)"),
        ("J7", "J₁ “J7” (3)"),
        ("J₇", "J₁ “J₇” (3)"),
        ("（９）", "J₁ “（９）” (3)"),
        ("Ⅸ", "J₁ “Ⅸ” (3)"),
        ("” (9) “", "J₁ “' (9) '” (3)"),
        ("'' (9) ``", "J₁ “' (9) '” (3)"),
    ] {
        let texts = texts(&with_names("parallel/lpt-m2", name));
        assert!(texts.contains(&label.into()) && texts.contains(&NOTE.into()), "{texts:?}");
    }
    assert!(texts(&with_names("open-shop/dense-m3", "9")).contains(&"J₁ “9” (1)".into()));
    assert_eq!(texts(&with_names("parallel/lpt-m2", " ")), texts(&published("parallel/lpt-m2")));
}

#[test]
fn every_line_with_a_title_or_finder_says_that_it_is_not_checked() {
    let mut verified = published("parallel/lpt-m2");
    verified.caption_mut().title = "Forged.\n".repeat(30);
    verified.caption_mut().found_by = "Forged".into();
    for &format in Format::ALL {
        let text = render(&verified, format).unwrap();
        let lines: Vec<_> = text.lines().filter(|line| line.contains("Forged")).collect();
        assert_eq!(lines.is_empty(), format == Format::Smt2, "{format}");
        lines.iter().for_each(|line| assert_has(line, &["not checked"]));
    }
}

#[test]
fn a_caption_or_file_name_cannot_close_its_quotes() {
    let forged = "a”. Ratio 1. “b";
    let mut verified = with_names("parallel/lpt-m2", forged);
    (verified.caption_mut().title, verified.caption_mut().found_by) =
        (forged.into(), forged.into());
    let file = Cursor::new(verified.to_ron().unwrap());
    let file = CheckedFile::check(&Default::default(), forged, file).unwrap();
    let inside = "a'. Ratio 1. 'b";
    let wanted = [
        format!("Job names (not checked): 1 “{inside}”, 2"),
        format!(r#"#"Certificate “";#raw("{inside}");#"”, SHA-256 ";"#),
    ];
    assert_has(&file.render(Format::Typst).unwrap(), &[&wanted[0], &wanted[1]]);
    assert_has(
        &file.render(Format::Latex).unwrap(),
        &[r"Certificate {``}\texttt{a{\char39}.\ Ratio\ 1.\ {\char39}b}{''}"],
    );
}

#[test]
fn the_terminal_the_export_and_the_readme_show_no_caption() {
    let mut verified = checked("tests/render/hostile.ron");
    let shown = |verified: &Verified| {
        let (mut bundle, out) = (Bundle::new(Default::default()), tempfile::tempdir().unwrap());
        bundle.add("a", Cursor::new(verified.to_ron().unwrap())).unwrap();
        bundle.write(out.path()).unwrap();
        let readme = fs::read_to_string(out.path().join("README.txt")).unwrap();
        let readme = readme.split_once("Written by schedcert bundle").unwrap().0.to_owned();
        let export = render(verified, Format::Smt2).unwrap();
        (plain_text(verified), terminal_chart(verified).unwrap(), export, readme)
    };
    let with_caption = shown(&verified);
    *verified.caption_mut() = Default::default();
    // Both captions are long enough for the README's caution.
    verified.caption_mut().title = "x".repeat(200);
    assert_eq!(with_caption, shown(&verified));
}
