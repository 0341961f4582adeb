//! Runs the jobs, and keeps each result on disk as it comes, so that a stopped experiment resumes.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

use granular_sieve::sieve::{Sieve, Status};
use serde::{Deserialize, Serialize};

use super::plan::{Job, Way};
use crate::{Failure, flags, work};

#[derive(Clone, Serialize, Deserialize)]
pub struct Group {
    pub point: Vec<f64>,
    pub hull: Vec<[f64; 2]>,
}

/// What a run found. A number that is not finite is none.
#[derive(Default, Serialize, Deserialize)]
pub struct Record {
    /// All that the result depends on, so a change of limits never meets an old result.
    key: String,
    pub converged: bool,
    pub message: String,
    pub value: Option<f64>,
    pub range: [Option<f64>; 2],
    pub groups: Vec<Group>,
    pub pseudo_m_runs: usize,
    pub seconds: f64,
}

pub struct Journal(HashMap<String, Record>);

fn key(job: &Job) -> String {
    job.options
        .iter()
        .fold(env!("CARGO_PKG_VERSION").into(), |key, (name, text)| format!("{key} --{name} {text}"))
}

/// None if Ctrl-C cut it short. A problem that the engine refuses for its size has met a limit.
fn perform(job: &Job) -> Option<Record> {
    let start = Instant::now();
    let outcome = flags::setup(&job.options)
        .and_then(|setup| Sieve::new(setup.problem))
        .and_then(|mut sieve| work::drive(&mut sieve, |_, _| true));
    let finite = |number: f64| number.is_finite().then_some(number);
    let record = match outcome {
        Ok(outcome) => Record {
            key: key(job),
            converged: outcome.status == Status::Converged,
            message: outcome.message,
            value: finite(outcome.value),
            range: outcome.range.map(finite),
            groups: outcome
                .minimizers
                .into_iter()
                .map(|found| Group { point: found.point, hull: found.hull })
                .collect(),
            pseudo_m_runs: outcome.runs.len(),
            seconds: start.elapsed().as_secs_f64(),
        },
        Err(error) => Record { key: key(job), message: error.message, ..Record::default() },
    };
    (!work::is_interrupted()).then_some(record)
}

impl Journal {
    pub fn get(&self, job: &Job) -> &Record {
        &self.0[&key(job)]
    }

    /// The time that these jobs took together. One that serves two experiments was run once.
    pub fn seconds(&self, jobs: &[Job]) -> f64 {
        jobs.iter().map(key).collect::<BTreeSet<_>>().iter().map(|key| self.0[key].seconds).sum()
    }

    /// Does the jobs that the file lacks, and those of the ways to `rerun`. None if Ctrl-C came first.
    pub fn complete(path: &Path, jobs: &[Job], rerun: &[Way]) -> Result<Option<Self>, Failure> {
        let failure = |error| Failure::file(path, &error);
        let mut records = Self::read(path).map_err(failure)?;
        for job in jobs.iter().filter(|job| rerun.contains(&job.way)) {
            records.remove(&key(job));
        }
        // Writing it afresh drops what is to be rerun, and a last line that a crash cut short.
        let mut file = File::create(path).map_err(failure)?;
        records.values().try_for_each(|record| append(&mut file, record)).map_err(failure)?;

        let mut keys = BTreeSet::new();
        let waiting: Vec<&Job> =
            jobs.iter().filter(|job| keys.insert(key(job)) && !records.contains_key(&key(job))).collect();
        if waiting.len() < keys.len() {
            eprintln!(
                "Resuming: {} of {} runs are in {}",
                keys.len() - waiting.len(),
                keys.len(),
                path.display()
            );
        }
        let bar = work::bar(waiting.len() as u64, "{elapsed:>4} [{bar:40}] {pos} of {len} runs");
        let (queue, store) = (Mutex::new(waiting.into_iter()), Mutex::new((file, records)));
        let next = || queue.lock().ok()?.next().filter(|_| !work::is_interrupted());
        let worker = |_: rayon::BroadcastContext| -> std::io::Result<()> {
            // One core to a run, so that its time limit means the same on any number of them.
            let core =
                rayon::ThreadPoolBuilder::new().num_threads(1).build().map_err(std::io::Error::other)?;
            while let Some(record) = next().and_then(|job| core.install(|| perform(job))) {
                let (file, records) = &mut *store.lock().expect("no worker panics");
                append(file, &record)?;
                records.insert(record.key.clone(), record);
                bar.inc(1);
            }
            Ok(())
        };
        rayon::broadcast(worker).into_iter().collect::<Result<(), _>>().map_err(failure)?;
        bar.finish_and_clear();

        let (_, records) = store.into_inner().expect("no worker panics");
        let done = keys.iter().filter(|key| records.contains_key(*key)).count();
        if done < keys.len() {
            eprintln!("Stopped after {done} of {} runs, which are in {}.", keys.len(), path.display());
            eprintln!(
                "Run the command again{} to resume.",
                if rerun.is_empty() { "" } else { ", without --rerun," }
            );
            return Ok(None);
        }
        Ok(Some(Self(records)))
    }

    fn read(path: &Path) -> std::io::Result<HashMap<String, Record>> {
        let bytes = fs::read(path)
            .or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(Vec::new()) } else { Err(error) })?;
        let records =
            bytes.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice::<Record>(line).ok());
        Ok(records.map(|record| (record.key.clone(), record)).collect())
    }
}

fn append(file: &mut File, record: &Record) -> std::io::Result<()> {
    file.write_all((serde_json::to_string(record)? + "\n").as_bytes())
}
