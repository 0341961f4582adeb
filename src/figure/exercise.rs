//! Predict, then reveal: a student picks the boxes that will survive a level.

use super::geometry::Rect;
use super::plot::Plot;
use super::probe::Target;
use super::sketch::Sketch;
use super::subject::{Kind, Subject};
use super::symbols::{self, Answer};
use crate::sieve::Fate;

/// More missed survivors than this are counted but not marked.
const MOST_MARKS: usize = 400;

pub struct Exercise {
    pub frame: usize,
    pub picks: Vec<usize>,
    pub revealed: bool,
}

impl Exercise {
    pub fn toggle(&mut self, id: usize) {
        match self.picks.iter().position(|&pick| pick == id) {
            Some(index) => _ = self.picks.swap_remove(index),
            None => self.picks.push(id),
        }
    }

    fn survives(&self, subject: &Subject, id: usize) -> bool {
        subject.sieve.inspect(self.frame, id).fate == Fate::Good
    }

    /// Survivors picked, survivors missed, and dropped boxes picked.
    pub fn score(&self, subject: &Subject) -> [usize; 3] {
        let right = self.picks.iter().filter(|&&id| self.survives(subject, id)).count();
        [right, subject.level(self.frame).good.saturating_sub(right), self.picks.len() - right]
    }

    pub fn draw(&self, sketch: &mut Sketch, subject: &Subject, plots: &[Plot]) {
        let judge = |id| match (self.revealed, self.survives(subject, id)) {
            (false, _) => Answer::Picked,
            (true, true) => Answer::Right,
            (true, false) => Answer::Wrong,
        };
        let mut answers: Vec<_> = self.picks.iter().map(|&id| (id, judge(id))).collect();
        if self.revealed && subject.level(self.frame).good <= MOST_MARKS {
            subject.patches(self.frame, &subject.home, [f64::INFINITY; 2], |patch| {
                let missed = patch.id.filter(|id| patch.fate == Fate::Good && !self.picks.contains(id));
                answers.extend(missed.map(|id| (id, Answer::Missed)));
            });
        }
        for (id, answer) in answers {
            for (_, rect) in (Target { panel: self.frame, frame: self.frame, id }).footprints(subject, plots)
            {
                if answer == Answer::Picked {
                    sketch.wash(rect, sketch.sheet.palette.blue(), 0.18);
                }
                let head = Rect { max: [rect.max[0], rect.min[1] + 20.0], ..rect };
                let above_dot =
                    [rect.center()[0], rect.center()[1] - (rect.size()[1] / 2.0 - 9.0).clamp(0.0, 13.0)];
                symbols::answer(
                    sketch,
                    if subject.kind == Kind::Graph { head.center() } else { above_dot },
                    answer,
                );
            }
        }
    }
}
