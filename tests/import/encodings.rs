use crate::{parallel, read, refused};

const TABLE: &str = "job\ttime\r\nMüller\t3\r\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn unicode_is_recognised_with_or_without_a_mark() {
    for text in [TABLE.to_owned(), format!("\u{FEFF}{TABLE}")] {
        for (file, name) in [
            (text.clone().into_bytes(), "UTF-8"),
            (utf16(&text, u16::to_le_bytes), "UTF-16LE"),
            (utf16(&text, u16::to_be_bytes), "UTF-16BE"),
        ] {
            let imported = read(file, "--machines 1");
            assert_eq!(imported.instance, parallel(1, "3"));
            assert_eq!(imported.job_names, ["Müller"]);
            assert!(imported.read_as.contains(name), "{}", imported.read_as);
        }
    }
    assert_eq!(read("\u{FEFF}Parallel(machines: 1, jobs: [3])", "").instance, parallel(1, "3"));
}

#[test]
fn a_western_code_page_is_assumed_and_announced() {
    let imported = read(b"job,time\nM\xFCller,3\n", "--machines 1");
    assert_eq!(imported.job_names, ["Müller"]);
    assert!(imported.read_as.contains("windows-1252 (assumed"), "{}", imported.read_as);
}

#[test]
fn names_in_another_code_page_need_the_option() {
    let file = b"job,time\n\xE2\xE0\xEB,3\n";
    refused(file, "--machines 1", "line 2, column 1: the job's name is not UTF-8");
    assert_eq!(read(file, "--machines 1 --encoding windows-1251").job_names, ["вал"]);
    refused(file, "--encoding utf-8", "line 2, column 1: the text is not valid UTF-8");
    refused(file, "--encoding klingon", "unknown --encoding `klingon`");
    refused("\u{FEFF}time\n1\n", "--encoding latin1", "contradicts the file, which is UTF-8");
}

#[test]
fn one_bad_byte_does_not_turn_utf8_into_a_code_page() {
    let file = ["job,time\nGröße,3\n".as_bytes(), b"x\xFF,4\n"].concat();
    refused(file, "--machines 1", "line 3, column 2: the text is not valid UTF-8");
}

#[test]
fn names_lose_their_control_characters() {
    assert_eq!(read("job,time\n\"a\nb\x07\",3\n", "--machines 1").job_names, ["a b"]);
}

#[test]
fn what_is_not_text_is_named() {
    refused(b"PK\x03\x04\x14\0", "", "save the sheet as CSV");
    refused(b"\x1F\x8B\x08\0", "", "decompress it first");
    refused(b"time\n1\n\0\0\0\0", "", "line 3, column 1: this is not a text file");
    refused(b"\xFF\xFEa\0b", "", "not valid UTF-16LE");
}
