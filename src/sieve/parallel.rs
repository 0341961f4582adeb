//! Spreads independent jobs over the cores, where the build has threads.
//!
//! A job's result never depends on which worker ran it, so neither does a run's.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// One worker for each thread.
pub fn workers<W: Clone>(worker: W) -> Vec<W> {
    #[cfg(feature = "parallel")]
    return vec![worker; rayon::current_num_threads()];
    #[cfg(not(feature = "parallel"))]
    vec![worker]
}

/// Does each job with some worker. Fewer than `least_share` jobs are not worth a thread.
pub fn each<W: Send, J: Send>(
    workers: &mut [W],
    jobs: &mut [J],
    least_share: usize,
    work: impl Fn(&mut W, &mut J) + Sync,
) {
    let share = jobs.len().div_ceil(workers.len()).max(least_share);
    let run = |(worker, jobs): (&mut W, &mut [J])| jobs.iter_mut().for_each(|job| work(worker, job));
    #[cfg(feature = "parallel")]
    if share < jobs.len() {
        return workers.par_iter_mut().zip(jobs.par_chunks_mut(share)).for_each(run);
    }
    workers.iter_mut().zip(jobs.chunks_mut(share)).for_each(run);
}
