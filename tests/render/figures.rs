use schedcert::check::Verified;
use schedcert::render::{Format, RenderError, render};

use crate::{
    all_published, assert_has, checked, has_figure, labels, outsized, published, with_open_bounds,
};

#[track_caller]
fn assert_labels(verified: &Verified, wanted: &[&str]) {
    let texts: Vec<_> = labels(verified).into_iter().map(|label| label.text).collect();
    for text in wanted {
        assert!(texts.iter().any(|own| own == text), "{text:?} is not among {texts:?}");
    }
}

#[test]
fn each_kind_shows_what_is_special_about_it() {
    let cases: [(&str, &[&str]); 10] = [
        (
            "parallel/threshold-m3",
            &[
                "Threshold rule, ε = 2/3: makespan 5, ratio 5/3",
                "Optimum: makespan 3",
                "band [2, 5]",
                "not ready",
            ],
        ),
        (
            "parallel/worst-case-threshold-2x4",
            &["Threshold rule, ε = 1/3, in the limit: makespan 7/5"],
        ),
        ("controllable/h-exact-m5", &["Optimum: total cost 4/3", "compression: x₁ = 1"]),
        ("controllable/azm-p3-infeasible", &["deadline 4"]),
        (
            "controllable/azp-frontier",
            &["(4, 33/10)", "(17/2, 1/10)", "makespan", "Efficient frontier with preemption"],
        ),
        ("batch/example", &["J₄, J₅, J₆", "−1", "no batch can start", "release to deadline"]),
        ("batch/single-jump-lateness", &["Optimum: maximum lateness 1", "late"]),
        ("rejection/example-dp", &["Schedule: cost 40, optimal", "J₄ (8)", "tardy"]),
        (
            "open-shop/dense-m3",
            &["Dense schedule: makespan 5, ratio 5/3", "J₄ (1)", "critical job (ends last)"],
        ),
        ("open-shop/longest-dense-m3", &["Longest dense schedule: makespan 5, ratio 5/3"]),
    ];
    for (name, wanted) in cases {
        assert_labels(&published(name), wanted);
    }
}

#[test]
fn a_rejection_figure_gives_due_dates_and_penalties() {
    let svg = render(&published("rejection/example-dp"), Format::Svg).unwrap();
    assert_has(&svg, &["due dates: d₁ = 2, d₃ = 0,", "rejected: J₂ (penalty 4)"]);
}

#[test]
fn an_axis_has_a_name_and_even_ticks() {
    let labels = labels(&published("parallel/lpt-m3"));
    let mut ticks: Vec<u32> = labels.iter().filter_map(|label| label.text.parse().ok()).collect();
    ticks.sort_unstable();
    assert_eq!(ticks, Vec::from_iter(0..=11));
    assert_labels(&published("parallel/lpt-m3"), &["time"]);
}

#[test]
fn the_times_that_decide_a_claim_have_ticks() {
    assert_labels(&published("parallel/worst-case-threshold-2x4"), &["7/5", "1", "3/5", "6/5"]);
    assert_labels(&published("controllable/azm-p2"), &["20/3"]);
}

#[test]
fn a_run_of_tiny_jobs_is_one_labelled_block() {
    assert_labels(&published("parallel/threshold-m6"), &["29 × 1/6", "35 × 1/6", "J₁₅₂ (6)"]);
}

#[test]
fn nothing_is_called_optimal_unless_that_is_proved() {
    assert_labels(
        &with_open_bounds(),
        &["Schedule: makespan 8", "Best found: makespan 7; lower bound 5"],
    );
    let fixed_assignment = published("controllable/azm-p1");
    for verified in [with_open_bounds(), fixed_assignment, checked("tests/render/at-least.ron")] {
        for label in labels(&verified) {
            assert!(!label.text.to_lowercase().contains("optim"), "{}", label.text);
        }
    }
}

#[test]
fn a_figure_gives_the_verdict_of_the_checker() {
    let mut verdicts = 0;
    for (name, verified) in all_published().into_iter().filter(|case| has_figure(&case.1)) {
        let texts: Vec<_> = labels(&verified).into_iter().map(|label| label.text).collect();
        let (figure, statement) = (texts.join(" "), verified.statement());
        assert_eq!(figure.contains(", optimal"), statement.contains("That is optimal"), "{name}");
        let ratio = figure.split_once(", ratio ").and_then(|(_, rest)| rest.split(' ').next());
        if let Some(ratio) = ratio.filter(|ratio| !ratio.starts_with('≈')) {
            assert_has(&statement, &[&format!("the ratio is {ratio}.")]);
            verdicts += 1;
        }
    }
    assert!(verdicts > 10);
}

#[test]
fn labels_stay_on_the_page_and_apart_and_figures_stay_small() {
    for (name, verified) in all_published().into_iter().chain(outsized()) {
        let [svg, tikz] = [Format::Svg, Format::Tikz].map(|format| render(&verified, format));
        if !has_figure(&verified) {
            assert!(matches!(svg, Err(RenderError::NoFigure(_))) && svg == tikz, "{name}");
            continue;
        }
        let (svg, tikz) = (svg.expect(&name), tikz.expect(&name));
        assert!(tikz.len() < 400_000 && !tikz.contains("NaN"), "{name}");
        assert!(svg.len() < 200_000 && !svg.contains("NaN") && !svg.contains("inf\""), "{name}");
        let labels = labels(&verified);
        assert!(!labels.is_empty(), "{name}");
        for (index, label) in labels.iter().enumerate() {
            let [left, top, right, bottom] = label.bounds;
            assert!(
                left >= 0.0 && right <= 340.0 && top >= 0.0 && bottom <= 550.0,
                "{name}: {}",
                label.text
            );
            for other in &labels[..index] {
                let [l, t, r, b] = other.bounds;
                let apart = right <= l || r <= left || bottom <= t || b <= top;
                assert!(apart, "{name}: {:?} overlaps {:?}", label.text, other.text);
            }
        }
    }
}

#[test]
fn what_is_left_out_or_rounded_is_marked() {
    let outsized = outsized();
    let named = |name: &str| &outsized.iter().find(|case| case.0 == name).unwrap().1;
    assert_labels(named("machines"), &["(20 of 10000 machines are shown)"]);
    assert_labels(
        named("huge"),
        &["J₃ (≈2.0000e2000)", "List rule: makespan ≈3.0000e2000, ratio 3/2"],
    );
    assert_labels(named("tiny"), &["J₂ (≈1.4286e−2001)"]);
}

#[test]
fn a_theorem_has_no_figure() {
    let refusal = RenderError::NoFigure("a theorem for all inputs has no instance");
    for format in [Format::Svg, Format::Tikz] {
        assert_eq!(render(&published("parallel/theorem-list-bound"), format), Err(refusal.clone()));
    }
}
