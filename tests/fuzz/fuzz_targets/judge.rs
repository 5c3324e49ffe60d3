//! What the fuzz targets ask of an accepted certificate.

use std::collections::BTreeSet;
use std::sync::Mutex;

use schedcert::check::Verified;
use schedcert::render::terminal_chart;
use schedcert::report::{Json, plain_text};

static SEEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

/// Its claim is true by brute force, and it can be reported and drawn.
pub fn confirm(verified: &Verified) {
    if !SEEN.lock().unwrap().insert(format!("{:?}", verified.claim())) {
        return;
    }
    assert_ne!(crate::brute::holds(verified.claim()), Some(false), "{}", verified.statement());
    serde_json::to_string(&Json::of(verified)).unwrap();
    std::hint::black_box((plain_text(verified), terminal_chart(verified)));
}
