//! A certificate that went through mail is valid or unreadable, and a wrong one is still rejected.

use std::io::{Cursor, Write};

use flate2::GzBuilder;
use schedcert::check::Verified;
use schedcert::problem::Parallel;
use schedcert::render::console::caution;
use schedcert::rule::NamedRule;
use schedcert::solve::solve_with_rule;
use schedcert::store::{FileError, as_certificate, check_file};

use crate::support::{command_in, committed, files, outcome, root};

const NAMES: [&str; 3] =
    ["parallel/lpt-m2", "parallel/worst-case-lpt-2x5", "controllable/theorem-h-bound"];

fn checked(text: &str) -> Result<Verified, FileError> {
    check_file(&Default::default(), Cursor::new(text))
}

fn unreadable(text: &str) -> String {
    match checked(text) {
        Err(FileError::Unreadable(message)) => message,
        other => panic!("{other:?}\n{text}"),
    }
}

/// Breaks every line after each `width` characters, wherever that falls.
fn chopped(text: &str, width: usize) -> String {
    let chop = |line: &str| {
        let characters: Vec<char> = line.chars().collect();
        characters.chunks(width).map(|piece| String::from_iter(piece) + "\n").collect::<String>()
    };
    text.lines().map(chop).collect()
}

fn quoted(text: &str) -> String {
    text.lines().map(|line| format!("> {line}\n")).collect()
}

fn curly(text: &str) -> String {
    text.split('"')
        .zip(['“', '”'].iter().cycle())
        .map(|(piece, quote)| format!("{piece}{quote}"))
        .collect::<String>()
        .trim_end_matches('“')
        .into()
}

fn quoted_printable(text: &str) -> String {
    let (mut encoded, mut column) = (String::new(), 0);
    for byte in text.bytes() {
        if column > 72 {
            (encoded, column) = (encoded + "=\r\n", 0);
        }
        let piece = match byte {
            b'\n' => "\r\n".into(),
            b'=' | 128.. => format!("={byte:02X}"),
            _ => char::from(byte).to_string(),
        };
        column = if byte == b'\n' { 0 } else { column + piece.len() };
        encoded += &piece;
    }
    encoded
}

fn journeys(text: &str) -> Vec<String> {
    let letter = format!("Dear all (see \"below\"),\n\n```ron\n{text}```\n\nBest :)\n");
    let spaced = text.replace(' ', "\u{a0}");
    vec![
        text.replace('\n', "\r\n"),
        chopped(text, 13),
        chopped(text, 31).replace('\n', " \r\n"),
        curly(text),
        quoted(&quoted(text)),
        quoted(&chopped(&curly(&spaced), 40)),
        quoted_printable(&spaced),
        quoted_printable(&quoted(&letter)),
        spaced,
        letter,
    ]
}

#[test]
fn a_travelled_certificate_proves_what_it_did() {
    for text in NAMES.map(committed) {
        let statement = checked(&text).unwrap().statement();
        for travelled in journeys(&text) {
            let verified =
                checked(&travelled).unwrap_or_else(|error| panic!("{error}\n{travelled}"));
            assert_eq!(verified.statement(), statement);
            assert!(as_certificate(travelled.as_bytes()).unwrap().is_ok());
        }
    }
}

#[test]
fn a_wrong_certificate_is_rejected_however_it_travelled() {
    let [instance, tree, theorem] = NAMES.map(committed);
    for wrong in [
        instance.replace("makespan: \"7\"", "makespan: \"8\""),
        instance
            .replace("makespan: \"7\"", "makespan: \"8\"")
            .replace("LPT reaches", "LPT\nreaches"),
        tree.replacen("\nSplit,\n", "\n", 1),
        theorem.replacen("\"-2\"", "\"-3\"", 1),
        theorem.replacen("\"-2\"", "\"-3\"", 1).replacen("full_share", "full_\nshare", 1),
    ] {
        for travelled in journeys(&wrong).into_iter().chain([wrong.clone()]) {
            assert!(matches!(checked(&travelled), Err(FileError::Rejected(_))), "{travelled}");
        }
    }
}

#[test]
fn one_break_anywhere_never_gets_a_certificate_rejected() {
    for (name, stride) in [(NAMES[0], 1), (NAMES[2], 7)] {
        let text = committed(name);
        for (at, _) in text.char_indices().step_by(stride) {
            for inserted in ["\n", "=\n", "!\n "] {
                let broken = [&text[..at], inserted, &text[at..]].concat();
                assert!(!matches!(checked(&broken), Err(FileError::Rejected(_))), "{broken}");
            }
        }
    }
}

#[test]
fn a_message_names_the_character_and_its_true_line() {
    let [instance, _, theorem] = NAMES.map(committed);
    let letter = |text: &str| format!("Hello,\n\n{}", quoted(text));
    for (text, words) in [
        (instance.replace("    claim:", "    §claim:"), "line 6: '§' (U+00A7)"),
        (letter(&instance.replace("Some(Lpt)", "Some（Lpt)")), "line 10: '（' (U+FF08)"),
        (letter(&instance.replace("makespan:", "makespam:")), "line 12: "),
        (instance.repeat(2), "line 19: '(' (U+0028) opens a second certificate"),
        // It parses as it stands, so it keeps its meaning and is not valid.
        (theorem.replace("\"h-bound\"", "\"h-\nbound\""), "line 7: a line break (U+000A)"),
    ] {
        let message = unreadable(&text);
        assert!(message.starts_with(words), "{message}");
    }
}

#[test]
fn text_in_which_every_character_counts_is_never_repaired() {
    let instance = committed(NAMES[0]);
    for field in
        ["source: [\"1\n2\"]", "source: [\"if\u{a0}x:\"]", "rule: Some(Custom(\"my\nrule\"))"]
    {
        let message = unreadable(&quoted(&instance.replace("rule: Some(Lpt)", field)));
        assert!(
            message.starts_with("line 8: ") && message.contains("inside a string"),
            "{message}"
        );
    }
}

#[test]
fn a_text_that_may_look_like_another_claim_gets_a_caution() {
    let is_cautioned = |text: &str| caution(&checked(text).unwrap()).is_some();
    for name in NAMES {
        let (text, far) = (committed(name), " ".repeat(300));
        let with = |insert: &str| text.replacen("format: 1,", &format!("format: 1,{insert}"), 1);
        let titled = |title: &str| match text.lines().find(|line| line.contains("title:")) {
            Some(old) => text.replacen(old.trim_start(), &format!("title: {title},"), 1),
            None => with(&format!("\n    caption: (\n        title: {title},\n    ),")),
        };
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for plain in [titled("\"a b\""), windows, format!("{text}\n"), text.trim_end().into()] {
            assert!(!is_cautioned(&plain), "{plain}");
        }
        for misleading in [
            format!("/* claim: Other() */\n{text}"),
            with(" //\r claim: Other(),"),
            with(&far),
            with(&"\n".repeat(500)),
            format!("{text}/* claim: Other() */"),
            text.replacen("claim: ", &format!("claim:{}", &far[..20]), 1),
            with(&"\t".repeat(20)),
            with("\u{2028}"),
            titled("r#\"claim: \"Other\"\"#"),
            titled("\"\nclaim: Other(),\n\""),
            titled(&format!("\"a{far}\"")),
            titled(&format!("\"a{}b\"", &far[..20])),
            titled(&format!("\"a{}\"", "\u{2800}".repeat(200))),
            text.trim_end().replace(",\n)", ",)"),
            titled(&format!("\"{}\" /* claim: Other() */", "a".repeat(300_000))),
            titled(&format!("\"{}\" /* claim: Other() */", "\x7f".repeat(50_000))),
            format!("Certificate\u{ff08}f\u{43e}rmat: 1, cl\u{430}im: Other)\n\n{text}"),
        ] {
            assert!(is_cautioned(&misleading), "{misleading}");
        }
    }
}

#[test]
fn a_long_text_gets_a_caution_for_a_comment_or_padding_near_its_end() {
    let long = Parallel::new(3, (0..50_000).map(|job| job % 97)).unwrap();
    let text = solve_with_rule(&long, &NamedRule::list()).unwrap().to_ron().unwrap();
    assert!(text.find("makespan:").unwrap() > 1 << 18);
    for insert in ["/* makespan: \"1\" */", "// makespan\n", &" ".repeat(99), "\n\n\n", "\r"] {
        let misleading = text.replacen("makespan:", &format!("{insert}makespan:"), 1);
        assert!(caution(&checked(&misleading).unwrap()).is_some(), "{insert:?}");
    }
    let (before, after) = text.split_once("assignment: [").unwrap();
    let binary = format!("{before}assignment: [{}", after.replacen(" 2,", " 0b10,", 1));
    assert!(caution(&checked(&binary).unwrap()).is_some());
}

#[test]
fn a_long_line_of_a_rule_gets_a_caution() {
    let path = root().join("tests/format-2/certificates/size-unbounded.ron");
    let text = std::fs::read_to_string(path).unwrap();
    for (length, is_cautioned) in [(60, false), (200, true)] {
        let commented = text.replacen("return 0", &format!("return 0 # {}", ".".repeat(length)), 1);
        assert_eq!(caution(&checked(&commented).unwrap()).is_some(), is_cautioned);
    }
}

#[test]
fn nothing_may_follow_a_streamed_tree_however_far_off() {
    let tree = committed("parallel/worst-case-lpt-2x5");
    for padding in ["\r", " ", "\n"] {
        let text = format!("{tree}{}claim: Other()", padding.repeat(1 << 20));
        let verdict = checked(&text).map(|verified| caution(&verified));
        assert!(matches!(verdict, Err(FileError::Unreadable(_)) | Ok(Some(_))), "{padding:?}");
    }
}

#[test]
fn a_remark_in_any_gzip_header_gets_a_caution() {
    let member = |header: GzBuilder, text: &str| {
        let mut out = header.write(Vec::new(), Default::default());
        out.write_all(text.as_bytes()).unwrap();
        out.finish().unwrap()
    };
    let is_cautioned = |members: [&[u8]; 2]| {
        caution(&check_file(&Default::default(), Cursor::new(members.concat())).unwrap()).is_some()
    };
    let header = GzBuilder::new;
    for name in NAMES {
        let text = member(header(), &committed(name));
        for (header, has_remarks) in [
            (header().filename("é (1).ron"), false),
            (header().comment("claim"), true),
            (header().extra("claim"), true),
            (header().filename("\nclaim"), true),
            (header().filename("claim: Other()"), true),
            (header().filename("a\u{85}claim"), true),
            (header().filename("claim ".repeat(50)), true),
        ] {
            let empty = member(header, "");
            assert_eq!(is_cautioned([&empty, &text]), has_remarks);
            assert_eq!(is_cautioned([&text, &empty]), has_remarks);
        }
    }
}

#[test]
fn every_command_that_checks_passes_the_caution_on() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("c.ron"), format!("// Note\n{}", committed(NAMES[0])))
        .unwrap();
    for line in ["check c.ron", "render c.ron --to svg", "bundle c.ron --out b"] {
        let (code, output, error) = outcome(&mut command_in(folder.path(), line));
        assert!(code == 0 && (output + &error).contains("caution: "), "{line}");
        let (_, json, _) = outcome(&mut command_in(folder.path(), &format!("{line} --json")));
        assert!(json.contains("\"caution\":"), "{line}");
    }
    let readme = std::fs::read_to_string(folder.path().join("b/README.txt")).unwrap();
    assert!(readme.contains("Caution: "), "{readme}");
}

#[test]
fn what_the_program_wrote_gets_no_caution() {
    let mut texts = Vec::new();
    for folder in ["certificates", "tests/format-1/certificates", "tests/format-2/certificates"] {
        let paths = files(&root().join(folder), "ron").into_iter();
        texts.extend(paths.map(|path| std::fs::read_to_string(path).unwrap()));
    }
    let long = Parallel::new(3, (0..50_000).map(|job| job % 97)).unwrap();
    let mut long = solve_with_rule(&long, &NamedRule::list()).unwrap();
    long.caption_mut().title = "É # /* \" \\ https://example.org \n".into();
    texts.push(long.to_ron().unwrap());
    long.caption_mut().job_names = (0..50_000).map(|job| format!("lot {job}")).collect();
    texts.push(long.to_ron().unwrap());
    assert!(texts.len() > 100);
    for text in texts {
        assert_eq!(caution(&checked(&text).unwrap()), None, "{text:.600}");
    }
}

#[test]
fn a_certificate_in_a_comment_never_stands_in_for_the_one_that_shows() {
    let true_one = committed(NAMES[0]);
    let body = true_one.replace("format: 1,", "").replace("makespan: \"7\"", "makespan: \"6\"");
    let false_one = body.trim().trim_start_matches("Certificate").trim_end_matches(')');
    let (hidden, shown) = (format!("/* {true_one} */"), format!("{false_one} format: 1)"));
    for text in [format!("{hidden}\n{shown}"), format!("{shown}\n{hidden}")] {
        assert!(matches!(checked(&text), Err(FileError::Rejected(_))), "{text}");
        assert!(unreadable(&format!("{text}\n-- \nBob\n")).contains("a second certificate"));
    }
    let inside = true_one.replace("format: 1,", &format!("format: 1, /* {shown} */"));
    let disguised = format!("{}\n{true_one}", shown.replace("format", "f\u{43e}rmat"));
    for text in [inside, disguised] {
        assert!(unreadable(&format!("{text}\n-- \nBob\n")).contains("a second certificate"));
    }
    let letter = "Here is the evidence for my claim (see below), for your information.";
    checked(&format!("{letter}\n\n{true_one}")).unwrap();
}
