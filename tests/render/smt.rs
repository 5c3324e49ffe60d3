use schedcert::render::{Format, RenderError, render};

use crate::{all_published, assert_has, outsized, published, with_open_bounds};

#[test]
fn the_assertion_negates_exactly_the_parts_that_the_header_lists() {
    for (name, verified) in
        all_published().into_iter().filter(|(name, _)| !name.contains("theorem"))
    {
        let script = render(&verified, Format::Smt2).unwrap();
        let covered = script.lines().take_while(|line| !line.starts_with("; Not covered"));
        let parts: Vec<_> =
            covered.filter_map(|line| line.strip_prefix(";   - ")?.split(':').next()).collect();
        let claim =
            if parts.len() == 1 { parts[0].into() } else { format!("(and {})", parts.join(" ")) };
        assert!(script.ends_with(&format!("(assert (not {claim}))\n(check-sat)\n")), "{name}");
        let code: String = script.lines().filter(|line| !line.starts_with(';')).collect();
        assert_eq!(code.matches('(').count(), code.matches(')').count(), "{name}");
    }
}

#[test]
fn the_export_does_not_depend_on_the_evidence() {
    let text = with_open_bounds().to_ron().unwrap();
    let other = text.replace("Some([1, 2, 1, 2, 1])", "Some([2, 1, 1, 2, 2])");
    assert_ne!(text, other);
    let other =
        schedcert::store::check_file(&Default::default(), std::io::Cursor::new(other)).unwrap();
    assert_eq!(render(&other, Format::Smt2), render(&with_open_bounds(), Format::Smt2));
}

#[test]
fn claimed_numbers_are_exact_constants() {
    let script = render(&published("batch/example"), Format::Smt2).unwrap();
    assert_has(&script, &["(define-fun claimed-region-from-1 () Real (- 1.0))"]);
    let script = render(&published("controllable/h-lpt"), Format::Smt2).unwrap();
    assert_has(
        &script,
        &[
            "(define-fun claimed-value () Real (/ 73.0 10.0))",
            "; Not covered:\n;   - that H chooses",
        ],
    );
}

#[test]
fn a_theorem_and_a_vast_instance_have_no_export() {
    let theorem = render(&published("parallel/theorem-list-bound"), Format::Smt2);
    assert_eq!(
        theorem,
        Err(RenderError::NoExport("a theorem for all inputs is not a finite problem"))
    );
    let (_, vast) = outsized().into_iter().find(|case| case.0 == "machines").unwrap();
    assert_has(&render(&vast, Format::Smt2).unwrap_err().to_string(), &["past the limit"]);
}
