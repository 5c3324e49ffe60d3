//! What long commands share: a time limit, threads, Ctrl-C and a line of progress.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use schedcert::solve::Control;

use super::Failure;

const MAX_THREADS: usize = 1024;
/// The shell's code for a program ended by Ctrl-C.
const INTERRUPTED: i32 = 130;

#[derive(clap::Args)]
pub struct Long {
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub time_limit: Option<Duration>,
    /// Use at most this many threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

/// Clears the line of progress when dropped.
pub struct Running {
    pub control: Control,
    progress: Option<ProgressBar>,
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
    let value = top.parse::<f64>().and_then(|top| Ok(top / bottom.parse::<f64>()?));
    value
        .ok()
        .and_then(|value| Duration::try_from_secs_f64(value).ok())
        .ok_or("give a number of seconds, such as 10 or 0.5".into())
}

impl Long {
    pub fn set_threads(&self) -> Result<(), Failure> {
        let Some(threads) = self.threads else { return Ok(()) };
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.get().min(MAX_THREADS))
            .build_global()
            .map_err(Failure::input)
    }

    /// Starts the clock. The first Ctrl-C stops the work and keeps its result; a second ends it.
    pub fn start(&self) -> Result<Running, Failure> {
        self.set_threads()?;
        let mut control = self
            .time_limit
            .map_or_else(Control::default, |limit| Control::default().with_time_limit(limit));
        let progress = std::io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{elapsed} {wide_msg}")
                .unwrap_or(ProgressStyle::default_spinner());
            let bar = ProgressBar::new_spinner().with_style(style);
            bar.enable_steady_tick(Duration::from_millis(250));
            bar
        });
        if let Some(bar) = progress.clone() {
            control = control.with_progress(move |line| bar.set_message(line.to_string()));
        }
        let (switch, pressed) = (control.clone(), AtomicBool::new(false));
        let on_interrupt = move || {
            if pressed.swap(true, Ordering::Relaxed) {
                std::process::exit(INTERRUPTED);
            }
            switch.stop();
        };
        ctrlc::set_handler(on_interrupt).map_err(Failure::input)?;
        Ok(Running { control, progress })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.progress.iter().for_each(ProgressBar::finish_and_clear);
    }
}
