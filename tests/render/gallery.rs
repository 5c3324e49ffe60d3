//! `UPDATE_FIGURES=1 cargo test --test render gallery` redraws `docs/figures/`.

use std::fs;

use schedcert::render::{Format, render};

use crate::published;

const FIGURES: [(&str, &str); 13] = [
    ("threshold-m3", "parallel/threshold-m3"),
    ("threshold-m6", "parallel/threshold-m6"),
    ("threshold-limit", "parallel/worst-case-threshold-2x4"),
    ("list-m3", "parallel/list-m3"),
    ("lpt-m3", "parallel/lpt-m3"),
    ("lpt-ready-m3", "parallel/lpt-ready-m3"),
    ("h-exact-m5", "controllable/h-exact-m5"),
    ("no-compression", "controllable/no-compression-p2"),
    ("frontier", "controllable/azp-frontier"),
    ("dense-m4", "open-shop/dense-m4"),
    ("batch", "batch/example"),
    ("batch-infeasible", "batch/infeasible"),
    ("rejection", "rejection/example-dp"),
];

#[test]
fn the_figures_of_the_docs_are_current() {
    for (figure, certificate) in FIGURES {
        let path = format!("docs/figures/{figure}.svg");
        let svg = render(&published(certificate), Format::Svg).unwrap();
        if std::env::var_os("UPDATE_FIGURES").is_some() {
            fs::write(&path, &svg).unwrap();
        }
        let kept = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        assert!(kept == svg, "{path} is stale; run this test with UPDATE_FIGURES=1");
    }
    assert_eq!(fs::read_dir("docs/figures").unwrap().count(), FIGURES.len());
}

#[test]
fn the_gallery_shows_every_figure_and_names_its_certificate() {
    let page = fs::read_to_string("docs/gallery.md").unwrap();
    for (figure, certificate) in FIGURES {
        crate::assert_has(
            &page,
            &[&format!("(figures/{figure}.svg)"), &format!("certificates/{certificate}.ron")],
        );
    }
}
