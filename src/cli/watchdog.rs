//! Ending the program on a signal or at its time limit, with nothing half-written left behind.
//!
//! Work that polls a [`Control`] gets a moment to stop by itself and keep its result. All other
//! work is cut off from another thread.

use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use schedcert::solve::Control;
use schedcert::store;
use tempfile::TempDir;

use super::{Exit, output};

/// How long work gets to notice that it should stop.
const GRACE: Duration = Duration::from_millis(750);
const SIGINT: i32 = 2;

static STOPPABLE: OnceLock<Control> = OnceLock::new();
static FIRST_SIGNAL: OnceLock<Instant> = OnceLock::new();
static FINISHING: AtomicBool = AtomicBool::new(false);
/// Folders to remove on the way out. The program is not cut off while this is locked.
static SCRATCH: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Takes over Ctrl-C, SIGTERM and SIGHUP.
pub fn watch_signals() -> io::Result<()> {
    #[cfg(windows)]
    ctrlc::set_handler(|| on_signal(SIGINT)).map_err(io::Error::other)?;
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGTERM};

        let hangup = (!hangup_is_ignored()).then_some(SIGHUP);
        let watched = [SIGINT, SIGTERM].into_iter().chain(hangup);
        let mut signals = signal_hook::iterator::Signals::new(watched)?;
        thread::Builder::new().spawn(move || signals.forever().for_each(on_signal))?;
    }
    Ok(())
}

/// Whether the program runs under `nohup`. Where `/proc` does not say, a shell inherits the answer.
#[cfg(unix)]
fn hangup_is_ignored() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask & 1 == 1,
        None => std::process::Command::new("/bin/sh")
            .args(["-c", "kill -s HUP $$"])
            .status()
            .is_ok_and(|status| status.success()),
    }
}

/// From now on the first signal stops `control`, and only a second ends the program.
pub fn stop_on_signal(control: &Control) {
    STOPPABLE.get_or_init(|| control.clone());
}

/// Ends the program with `exit` soon after `limit`, unless it has a result by then.
pub fn set_time_limit(limit: Duration, exit: Exit) -> io::Result<()> {
    unless_finishing_after(limit.saturating_add(GRACE), move || {
        let _held = clean_up();
        output::note("error: not finished within the time limit");
        std::process::exit(exit as i32)
    })
}

/// What is left to do is to hand over a result, which the time limit must not cut in half.
pub fn let_finish() {
    FINISHING.store(true, Relaxed);
}

/// Runs `work`, and makes any signal or time limit wait for it.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _held = scratch();
    work()
}

/// A temporary folder that is removed however the program ends.
pub fn scratch_folder() -> io::Result<TempDir> {
    let mut folders = scratch();
    tempfile::tempdir().inspect(|folder| folders.push(folder.path().into()))
}

fn scratch() -> MutexGuard<'static, Vec<PathBuf>> {
    SCRATCH.lock().unwrap_or_else(PoisonError::into_inner)
}

fn on_signal(signal: i32) {
    let Some(control) = STOPPABLE.get() else { end_by(signal) };
    if FIRST_SIGNAL.set(Instant::now()).is_ok() {
        control.stop();
        unless_finishing_after(GRACE, move || end_by(signal)).ok();
    } else if signal == SIGINT || FIRST_SIGNAL.get().is_some_and(|first| first.elapsed() > GRACE) {
        // `timeout` and a closing terminal send their signal twice at once, which counts as one.
        end_by(signal);
    }
}

fn unless_finishing_after(wait: Duration, act: impl FnOnce() + Send + 'static) -> io::Result<()> {
    let watch = move || {
        thread::sleep(wait);
        uninterrupted(|| ());
        if !FINISHING.load(Relaxed) && !STOPPABLE.get().is_some_and(Control::has_result) {
            act();
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}

/// Dies of the signal itself, so that a shell's loop around the command ends too.
fn end_by(signal: i32) -> ! {
    let _held = clean_up();
    #[cfg(unix)]
    signal_hook::low_level::emulate_default_handler(signal).ok();
    std::process::exit(128 + signal)
}

/// No file appears while the value lives.
fn clean_up() -> impl Sized {
    let (folders, writes) = (scratch(), store::abandon_writes());
    for folder in folders.iter() {
        std::fs::remove_dir_all(folder).ok();
    }
    super::limits::clear_progress();
    (folders, writes)
}
