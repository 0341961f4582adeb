//! One level's work, in batches: cut the good boxes, and judge the pieces.

use super::cells::{Cells, Note, center};
use super::cut::Cut;
use super::judge::{Case, Judge};
use super::record::Record;
use super::search::Search;
use crate::numeric::Interval;
use crate::sieve::{Fate, parallel};

/// Tape operations in one batch: a millisecond or two.
const BATCH_COST: usize = 1 << 14;

struct Job {
    as_cut: Vec<Interval>,
    case: Case,
    is_new: bool,
}

pub struct Sweep {
    cuts: Vec<Cut>,
    /// The next parent, and its next child.
    cursor: (usize, usize),
    jobs: Vec<Job>,
    pub boxes: usize,
    pub done: usize,
    /// The largest diagonal.
    pub delta: f64,
    pub good: Cells,
}

impl Sweep {
    pub fn new(cuts: Vec<Cut>, boxes: usize, dimension: usize) -> Self {
        Self {
            cuts,
            cursor: (0, 0),
            jobs: Vec::new(),
            boxes,
            done: 0,
            delta: 0.0,
            good: Cells::new(dimension),
        }
    }

    /// Judges the next batch. The ceiling holds still for a batch, so that the number of threads
    /// changes nothing. False if memory ran out.
    pub fn work(
        &mut self,
        parents: &Cells,
        judges: &mut [Judge],
        search: &mut Search,
        record: Option<&mut Record>,
        is_first: bool,
    ) -> bool {
        let cost = judges[0].whole.tape().len() + parents.dimension * parents.dimension / 4;
        let count = (BATCH_COST / cost).min(self.boxes / 8).max(4).min(self.boxes - self.done);
        self.cut_next(parents, count);
        let (jobs, ceiling) = (&mut self.jobs[..count], search.best.value);
        parallel::each(judges, jobs, (1024 / cost).max(1), |judge, job| {
            if job.is_new {
                judge.judge(&mut job.case, ceiling);
            }
        });
        self.done += count;
        if let Some(record) = record {
            jobs.iter().for_each(|job| record.push(&job.as_cut, &job.case));
        }
        if !self.good.reserve(count) {
            return false;
        }
        for Job { as_cut, case, is_new } in jobs.iter() {
            self.delta =
                self.delta.max(as_cut.iter().map(|side| side.width() * side.width()).sum::<f64>().sqrt());
            if is_first {
                search.survey(&center(as_cut));
            }
            if *is_new {
                search.offer(case);
            }
            if case.fate == Fate::Good {
                self.good.push(&case.sides, case.note);
            }
        }
        true
    }

    fn cut_next(&mut self, parents: &Cells, count: usize) {
        let blank = || Job {
            as_cut: parents.sides(0).to_vec(),
            case: Case::new(parents.sides(0), Note::BLANK),
            is_new: true,
        };
        self.jobs.resize_with(count.max(self.jobs.len()), blank);
        for job in &mut self.jobs[..count] {
            let (parent, child) = self.cursor;
            let (cut, sides) = (self.cuts[parent], parents.sides(parent));
            job.as_cut.copy_from_slice(sides);
            cut.apply(child, &mut job.as_cut);
            job.case.sides.copy_from_slice(&job.as_cut);
            (job.case.note, job.case.fate, job.case.loss) = (parents.notes[parent], Fate::Good, None);
            job.is_new = cut != Cut::Keep;
            self.cursor =
                if ((child + 1) as f64) < cut.count(sides) { (parent, child + 1) } else { (parent + 1, 0) };
        }
    }
}
