//! The quick ratios that guide the search agree with the certified ones.

use super::dice::Dice;
use super::landscape::{Landscape, Limits, Scored, edited};
use super::*;

/// Takes random walks, and certifies every point on the way.
fn assert_agrees(landscape: &impl Landscape, jobs: usize) {
    let (mut dice, mut certified) = (Dice::new([0; 3]), 0);
    for _ in 0..10 {
        let limits = Limits { jobs, scale: landscape.draw_scale(&mut dice) };
        let mut point = landscape.start(limits, &mut dice).unwrap();
        for _ in 0..20 {
            let next = edited(&point, |point| landscape.mutate(point, limits, &mut dice));
            let Some(scored) = Scored::of(landscape, next, limits).unwrap() else { continue };
            let verified = landscape.certify(&scored.point).unwrap();
            assert_eq!(Summary::of(&verified).ratio, Some(scored.ratio));
            (point, certified) = (scored.point, certified + 1);
        }
    }
    assert!(certified > 50, "only {certified} points were measured");
}

#[test]
fn on_parallel_machines() {
    for ready_times in [false, true] {
        let assigner = Assigner::Rule(&NamedRule::list());
        assert_agrees(&parallel::Machines { assigner, count: 3, ready_times }, 8);
    }
}

#[test]
fn with_controllable_times() {
    for method in [Method::HLpt, Method::HExact] {
        assert_agrees(&controllable::Compressible::new(3, method), 6);
    }
}

#[test]
fn with_rejection() {
    assert_agrees(&rejection::Trimming { epsilon: 1.into(), control: Control::default() }, 4);
}

#[test]
fn in_open_shops() {
    assert_agrees(&open_shop::Shops { machines: 3 }, 3);
    assert_agrees(&open_shop::Shops { machines: 4 }, 5);
}
