use schedcert::certificate::Certificate;
use schedcert::check::check;
use schedcert::render::{Format, render};
use schedcert::solve::Algorithm;

use crate::{all_published, assert_has, from_text, has_figure, outsized, published, solved};

fn latex(name: &str) -> String {
    render(&published(name), Format::Latex).unwrap()
}

#[test]
fn every_claim_has_a_text_that_names_its_premises() {
    for (name, verified) in all_published() {
        let [latex, typst] =
            [Format::Latex, Format::Typst].map(|to| render(&verified, to).unwrap());
        assert!(latex.is_ascii(), "{name}");
        let figures = (latex.contains("{tikzpicture}"), typst.contains("image(bytes("));
        assert_eq!(figures, (has_figure(&verified), has_figure(&verified)), "{name}");
        assert_has(&typst, &[&verified.statement()]);
        assert_has(&latex, &[r"\begin{proposition}[", r"\label{cert:", r"\textit{Proof.}"]);
        assert_eq!(latex.contains(":figure}\n"), has_figure(&verified), "{name}");
        assert!(has_figure(&verified) || !latex.contains(r"Figure~\ref"), "{name}");
        for (_, letter) in
            verified.assumes().iter().filter(|_| verified.cases().is_empty()).zip('a'..)
        {
            // The proof cites it, and the small print states it.
            assert!(latex.matches(&format!("}}{letter}")).count() >= 2, "{name}");
            assert_has(&latex, &[&format!("}}{letter}: "), "on trust."]);
        }
        for reference in latex.split(r"\ref{").skip(1) {
            let label = format!(r"\label{{{}}}", reference.split('}').next().unwrap());
            assert_eq!(latex.matches(&label).count(), 1, "{name}: {label}");
        }
        let body = typst.split_once("\n#[").unwrap().1;
        let names = verified.cases().into_iter().map(|case| case.name);
        names
            .filter(|case| case.contains('_'))
            .for_each(|case| assert!(!body.contains(case), "{case}"));
    }
}

#[test]
fn every_figure_and_table_is_cited() {
    for (name, verified) in all_published().into_iter().chain(outsized()) {
        let text = render(&verified, Format::Latex).unwrap();
        let labels = text.split(r"\label{").skip(1).map(|rest| rest.split('}').next().unwrap());
        for label in labels.filter(|label| label.ends_with(":figure") || label.contains(":table-"))
        {
            assert!(text.contains(&format!(r"\ref{{{label}}}")), "{name}: {label}");
        }
    }
}

#[test]
fn a_method_is_followed_on_the_times_that_it_sees() {
    assert_has(&latex("controllable/h-lpt"), &["${3}$, ${3}$, about~${2.256", "square root"]);
    let exact = latex("controllable/h-exact-m5");
    assert_has(
        &exact,
        &["namely ${1}$, ${1} / {2}$", "${1}$, the longest time", "compresses nothing"],
    );
    assert!(!exact.contains("square root"));
}

#[test]
fn dates_that_may_be_missed_are_due_dates() {
    let text = latex("batch/single-jump-lateness");
    assert_has(&text, &["release times and due dates", "release to due date"]);
    assert_has(&latex("batch/example"), &["release times and deadlines", "release to deadline"]);
}

#[test]
fn equal_jobs_in_a_row_share_a_column() {
    let rows = ["job & 1 & 2 & 3 & 4{--}13 & 14 \\\\", "time & 2 & 1/3 & 1/6 & 1/3 & 3 \\\\"];
    assert_has(&latex("parallel/threshold-m3"), &rows);
}

#[test]
fn a_caption_says_when_jobs_are_not_drawn() {
    for (jobs, is_noted) in [("3, 0, 2", true), ("3, 1, 2", false)] {
        let verified = solved(&format!("Parallel(machines: 2, jobs: [{jobs}])"), Algorithm::List);
        let text = render(&verified, Format::Latex).unwrap();
        assert_eq!(text.contains("are not drawn"), is_noted, "{text}");
    }
}

#[test]
fn short_evidence_is_worked_out() {
    assert_has(
        &latex("parallel/threshold-m3"),
        &["add up to ${9}$, so the largest is at least ${3}$."],
    );
    let sum = r"\ge {21} / {10} + {2} + {2} + {9} / {10} = {7}$";
    assert_has(&latex("controllable/azm-p2"), &[sum, r"forces $C \ge {20} / {3}$"]);
    assert_has(&latex("controllable/azp-frontier"), &[r"${2} C \ge {3} + {2} + {1} + {2} = {8}$"]);
    let packing =
        [r"${10} \to {7} \to {4} \to {2}$", "$c ( {3} , {10} ) = {2} < {3}$", "$( {2} , {5} )$ to"];
    assert_has(&latex("batch/infeasible"), &packing);
    let table = [r"$r = {0}$ & 2 & 2 & 5 & 2 & 5 & 6 \\", "a dash means that no job lies in"];
    assert_has(&latex("batch/example"), &table);
    let bound = "${6} + ( {6} + {4} + {13} + {15} + {12} ) - {16} = {40}$";
    assert_has(&latex("rejection/example-dp"), &[bound]);
    assert_has(&latex("controllable/h-lpt"), &[r"$v = \rho / q ^ {2}$"]);
}

#[test]
fn a_premise_stands_in_its_own_cases_only() {
    let text = latex("parallel/theorem-list-bound");
    let cases: Vec<_> = text.lines().filter(|line| line.starts_with(r"\item Case ")).collect();
    assert_eq!(text.matches(r"$( {3} )$~$C \le \mathrm{OPT}$").count(), 1);
    assert_has(cases[0], &["If $( {1} )$, $( {2} )$ and $( {3} )$, then"]);
    assert_has(cases[1], &["If $( {1} )$, $( {4} )$, "]);
    assert_has(&text, &[r"Case~2:~$g = h_{1} h_{7} + h_{4} + h_{6} + h_{1} \eta_{5} + \eta_{5}$"]);
    assert!(!cases[1].contains("( {3} )"));
}

#[test]
fn a_case_tree_is_counted_alike_in_memory_and_as_a_stream() {
    let text = std::fs::read_to_string("certificates/parallel/worst-case-lpt-2x5.ron").unwrap();
    let wanted = format!("gives {} cases", text.matches("Close(").count());
    let whole = check(Certificate::from_ron(&text).unwrap()).unwrap();
    for verified in [whole, from_text(&text)] {
        assert_has(&render(&verified, Format::Latex).unwrap(), &[&wanted]);
    }
}

#[test]
fn an_outsized_claim_gives_a_modest_text_that_says_what_is_missing() {
    for (name, verified) in outsized() {
        let text = render(&verified, Format::Latex).unwrap();
        assert!(text.len() < 300_000, "{name}: {}", text.len());
        match name.as_str() {
            "jobs" => assert_has(&text, &["The certificate has the other 19960."]),
            "huge" => assert_has(&text, &["2001 digits)"]),
            _ => {}
        }
    }
}

#[test]
fn a_formula_is_set_as_the_checker_reads_it() {
    let certificate = std::fs::read_to_string("tests/render/double-subscript.ron").unwrap();
    for (square, latex, typst) in [
        ("a1_b", r"( \mathit{a1\_b} )", r#"( italic("a1_b") )"#),
        ("Copt_2", r"( \mathit{Copt\_2} )", r#"( italic("Copt_2") )"#),
        ("a_b1", "( a_{b_{1}} )", "( a_(b_(1)) )"),
        ("a_b_c", r"( \mathit{a\_b\_c} )", r#"( italic("a_b_c") )"#),
        ("3/2^2", "( ( {3} / {2} ) ^ {2} )", "( ( 3 \\/ 2 ) ^ 2 )"),
    ] {
        let verified = from_text(&certificate.replace("a1_b", square));
        assert_has(&render(&verified, Format::Latex).unwrap(), &[latex]);
        assert_has(&render(&verified, Format::Typst).unwrap(), &[typst]);
    }
}
