use schedcert::check::Reason::*;

use super::{assert_refused, repeated, sample};

#[test]
#[rustfmt::skip]
fn a_proof_must_be_an_identity_of_non_negative_terms() {
    let square = |base: &str| format!(r#"evidence/cases/0/sum + {{"coefficient": "1", "premises": [], "square": "{base}"}}"#);
    let term = r#"{"coefficient": "0", "premises": []}"#;
    assert_refused("parallel/theorem-list-bound", &[
        (r#"claim/conclusion = "m*C <= (2*m - 2)*OPT""#, UnknownTheorem, "the conclusion"),
        (r#"claim/name = "p-equals-np""#, UnknownTheorem, "the name"),
        (r#"evidence/cases/0/sum/0/coefficient = "-1""#, WrongSign, "may not be negative"),
        (r#"evidence/cases/0/sum/0/coefficient = "1/2""#, IdentityFails, "they differ by -1/2*OPT + 1/2*OPT*m"),
        ("evidence/cases/0/sum = []", IdentityFails, "ends_with_ready_time"),
        ("evidence/cases/0/multiplier = []; evidence/cases/0/sum = []", WrongSign, "the multiplier"),
        (r#"evidence/cases/0/multiplier/0/coefficient = "0"; evidence/cases/0/sum = []"#, WrongSign, "the multiplier"),
        (r#"evidence/cases/0/multiplier/0/premises = ["machines"]"#, WrongSign, "the multiplier"),
        (r#"evidence/cases/0/multiplier = [{"coefficient": "1", "premises": [], "square": "m - 3"}]"#, WrongSign, "the multiplier"),
        (r#"evidence/cases/0/multiplier + {"coefficient": "-1", "premises": ["machines"]}"#, WrongSign, "may not be negative"),
        (r#"evidence/cases/1/multiplier/0/premises = ["last_job"]; evidence/cases/1/sum = []"#, WrongSign, "the multiplier"),
        ("evidence/cases/1 -", MissingCase, "ends_with_job"),
        ("evidence/cases = []", MissingCase, "ends_with_ready_time"),
        (r#"evidence/cases + {"case": "more", "multiplier": [], "sum": []}"#, ExtraCase, "claimed: 3"),
        (r#"evidence/cases/0/sum/0/premises = ["wishful"]"#, UnknownPremise, "wishful"),
        (r#"evidence/cases/1/sum/0/premises = ["ready_time"]"#, UnknownPremise, "ready_time"),
        (&square("m +"), BadStep, "not a number or a variable"),
        (&square("(m"), BadStep, "not closed"),
        (&square(&"m".repeat(25)), BadStep, "not a number or a variable"),
        (&square("m m"), BadStep, "unexpected"),
        (&square("m^x"), BadStep, "a power"),
        (&square("m^33"), PastLimit, "degree 32"),
        (&square("m^20"), PastLimit, "degree 32"),
        (&square("((9^32)^32)^32"), PastLimit, "1024-bit"),
        (&square("(a+b+c+d+e+f)^6"), PastLimit, "terms in a product"),
        (&square(&"(".repeat(40)), PastLimit, "nested"),
        (&square(&"m+".repeat(600)), PastLimit, "characters"),
        (&format!("evidence/cases/0/sum = {}", repeated(term, 1_001)), PastLimit, "the limit is 1000"),
    ]);
}

#[test]
#[rustfmt::skip]
fn one_theorems_proof_does_not_pass_under_anothers_name() {
    let other = sample("rejection/theorem-fptas-growth")["evidence"]["Theorem"]["cases"].to_string();
    assert_refused("parallel/theorem-list-bound", &[
        (r#"claim/name = "threshold-bound""#, MissingCase, "ends_in_band"),
        (r#"claim/name = "dense-no-gap""#, UnknownTheorem, "the conclusion"),
        (&format!("evidence/cases = {other}"), MissingCase, "ends_with_ready_time"),
    ]);
    assert_refused("parallel/theorem-threshold-normal-stop", &[
        (r#"claim/name = "threshold-bound"; claim/conclusion = "m*C <= (2*m - 1)*OPT""#, IdentityFails, "ends_in_band"),
    ]);
}
