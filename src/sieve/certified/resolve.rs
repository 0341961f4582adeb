//! Once the range has closed: refining the good boxes until each group of them is one minimizer,
//! or one connected set of minimizers.

use super::cells::{Cells, Note, center, share};
use super::cut::Cut;
use super::descent::{Descent, Sample, moved, scattered};
use super::search::Search;
use crate::numeric::Interval;
use crate::sieve::{Minimizer, Stop, groups};

/// An isolated minimizer's hull ends under this share of each side.
const ISOLATED: f64 = 0.9e-4;
/// The boxes of a curve or region of minimizers end under this share.
const FINE: f32 = 1.4e-3;
/// A group of fewer boxes is cheap to refine, whatever it turns out to be.
const FEW: usize = 2048;
/// A set of minimizers is not refined beyond this many boxes (four times as many in the plane):
/// a surface would take millions.
const CROWD: usize = 1 << 16;
/// The most boxes that a run cut short groups one by one.
const MOST_GROUPED: usize = 1 << 17;

pub enum Plan {
    Cuts(Vec<Cut>),
    Stop(Stop),
}

/// Narrowing opens small gaps between neighbours, so boxes within their own size count as touching.
fn connected(cells: &Cells) -> Vec<Vec<usize>> {
    let reach = |side: &Interval| side.inflate(0.25 * side.width() + 8.0 * f64::EPSILON * side.magnitude());
    let sides: Vec<Interval> = (0..cells.len()).flat_map(|i| cells.sides(i).iter().map(reach)).collect();
    groups::connected(&sides, cells.dimension, &mut |_, _| true)
}

/// A side with room for a descent to end just outside it.
fn with_margin(side: Interval) -> Interval {
    side.inflate(0.05 * side.width() + 1e-10 * side.magnitude())
}

fn between(a: &Sample, b: &Sample) -> impl Iterator<Item = Interval> {
    a.point.iter().zip(&b.point).map(|(&x, &y)| Interval::new(x.min(y), x.max(y)))
}

/// Whether more minimizers keep turning up between two. Among isolated ones, however crowded, a
/// descent from halfway soon comes back to one of the pair.
fn are_joined(
    first: Sample,
    mut second: Sample,
    descent: &mut Descent,
    domain: &[Interval],
    enough: f64,
) -> bool {
    let distance = |a: &Sample, b: &Sample| share(between(a, b), domain);
    for _ in 0..14 {
        let start: Vec<f64> =
            first.point.iter().zip(&second.point).map(|(x, y)| x + 0.382 * (y - x)).collect();
        if descent.prove(&start).value <= enough {
            return true;
        }
        let found = descent.descend(&start, domain, enough);
        if distance(&found, &first).min(distance(&found, &second)) < 0.02 * distance(&first, &second) {
            return false;
        }
        second = found;
    }
    true
}

struct Group<'a> {
    cells: &'a Cells,
    members: Vec<usize>,
    hull: Vec<Interval>,
}

impl<'a> Group<'a> {
    fn new(cells: &'a Cells, members: Vec<usize>) -> Self {
        let hull = groups::hull(members.iter().map(|&i| cells.sides(i)), cells.dimension);
        Self { cells, members, hull }
    }

    fn holds(&self, point: &[f64]) -> bool {
        let is_near =
            |sides: &[Interval]| sides.iter().zip(point).all(|(&side, &x)| with_margin(side).contains(x));
        is_near(&self.hull) && self.members.iter().any(|&i| is_near(self.cells.sides(i)))
    }

    /// The best point of the group, looked for until its value is down to `enough`.
    fn witness(&self, search: &mut Search, enough: f64) -> Sample {
        let key = |&i: &usize| self.cells.notes[i].sample;
        let best_box = self.members.iter().copied().min_by(|a, b| key(a).total_cmp(&key(b))).unwrap_or(0);
        let mut best = search.descent.prove(&center(self.cells.sides(best_box)));
        if self.holds(&search.best.point) {
            return best.better(search.best.clone());
        }
        let sides = self.cells.sides(best_box).iter().zip(&search.domain);
        let region: Vec<Interval> = sides.map(|(&side, &whole)| with_margin(side).intersect(whole)).collect();
        for attempt in 0..4 {
            if best.value <= enough || (attempt > 0 && !enough.is_finite()) {
                break;
            }
            // On a jump or the edge of the feasible set, the center can be on the wrong side.
            let elsewhere = region.iter().zip(scattered(attempt, region.len())).map(|(side, t)| side.at(t));
            let start = if attempt == 0 { best.point.clone() } else { elsewhere.collect() };
            best = best.better(search.descent.descend(&start, &region, enough));
        }
        best
    }

    /// Whether, at two places at least, descents from neighbouring points end at distinct minimizers.
    fn is_continuum(&self, search: &mut Search, enough: f64) -> bool {
        let (domain, n) = (&search.domain, self.hull.len());
        let is_flat_at = |&k: &usize| {
            let pick = scattered(k + self.members.len(), 1).sum::<f64>() * self.members.len() as f64;
            let first = search.descent.descend(
                &center(self.cells.sides(self.members[pick as usize])),
                domain,
                enough,
            );
            if first.value > enough || !self.holds(&first.point) {
                return false;
            }
            let nudge: Vec<f64> = scattered(k, n).map(|t| t - 0.5).collect();
            let second = search.descent.descend(&moved(&first.point, &nudge, 2e-3, domain), domain, enough);
            second.value <= enough
                && (ISOLATED..5e-3).contains(&share(between(&first, &second), domain))
                && are_joined(first, second, &mut search.descent, domain, enough)
        };
        (0..24).filter(is_flat_at).nth(1).is_some()
    }
}

/// What to cut next, given that the range is closed.
pub fn plan(cells: &Cells, search: &mut Search, max_boxes: usize) -> Plan {
    let (width, enough) = (search.width(), cells.floor() + search.width());
    let tie = search.tie().min(enough);
    let crowd = if cells.dimension <= 2 { 4 * CROWD } else { CROWD }.min(max_boxes / 2);
    let mut cuts = vec![Cut::Keep; cells.len()];
    let (mut unproven, mut coarsest) = (None, 0.0f32);
    let all = connected(cells);
    let group_count = all.len();
    for group in all.into_iter().map(|members| Group::new(cells, members)) {
        let mut cut = |choose: &dyn Fn(&Note) -> Cut| {
            group.members.iter().for_each(|&i| cuts[i] = choose(&cells.notes[i]));
            group.members.iter().any(|&i| cuts[i] != Cut::Keep)
        };
        let steepest_if = |wanted: bool, note: &Note| if wanted { Cut::steepest(note) } else { Cut::Keep };
        let count = group.members.len();
        // Descents stall on a cusp. A large group has shown that it will not shrink, so less is asked of it.
        let evidence = if count < 8 * FEW.min(max_boxes / 32) { tie } else { enough };
        let is_cut = if share(group.hull.iter().copied(), &search.domain) < ISOLATED {
            // In a huge domain, a small hull may still hold several minimizers with hills between.
            count <= 256 && cut(&|note| steepest_if(note.values.hi > enough, note))
        } else if count < FEW.min(max_boxes / 8) || !group.is_continuum(search, evidence) {
            cut(&|note| steepest_if(note.widest.1 > 1e-7, note)) || (count >= FEW && cut(&Cut::steepest))
        } else {
            let is_coarse = |note: &Note| {
                note.widest.1 > FINE
                    && note.steepest.is_some()
                    && !(note.is_feasible && note.values.hi <= enough)
            };
            if cells.len() < crowd {
                cut(&|note| if is_coarse(note) { Cut::Halves([note.widest.0; 2]) } else { Cut::Keep })
            } else {
                let notes = group.members.iter().map(|&i| &cells.notes[i]);
                coarsest =
                    notes.filter(|note| is_coarse(note)).fold(coarsest, |most, note| most.max(note.widest.1));
                false
            }
        };
        if is_cut {
            continue;
        }
        // A group that is within the tolerance but provably not the best gets the chance to go.
        let witness = group.witness(search, tie);
        search.accept(&witness);
        if witness.value > enough {
            unproven = Some(witness.point);
            cut(&Cut::steepest);
        } else if group_count > 1
            && count < FEW
            && search.descent.enclose(&witness.point).lo > search.best.value
        {
            cut(&Cut::steepest);
        }
    }
    if unproven.is_some() {
        // The fault may lie with the floor.
        let low = search.best.value - 0.5 * width;
        let notes = cuts.iter_mut().zip(&cells.notes).filter(|(_, note)| note.values.lo < low);
        notes.for_each(|(cut, note)| *cut = Cut::steepest(note));
    }
    match unproven {
        _ if cuts.iter().any(|&cut| cut != Cut::Keep) => Plan::Cuts(cuts),
        Some(point) => Plan::Stop(Stop::Stalled(point)),
        None if coarsest > 0.0 => Plan::Stop(Stop::ProvedCoarsely(coarsest.into())),
        None => Plan::Stop(Stop::Proved),
    }
}

/// The groups as they stand. Only a few are worth a descent each if the run was cut short.
pub fn minimizers(cells: &Cells, search: &mut Search, has_converged: bool) -> Vec<Minimizer> {
    let fewer = thinned(cells);
    let cells = fewer.as_ref().filter(|_| !has_converged).unwrap_or(cells);
    let all = connected(cells);
    let enough = match all.len() {
        _ if has_converged => search.tie().min(cells.floor() + search.width()),
        ..=16 => f64::NEG_INFINITY,
        _ => f64::INFINITY,
    };
    let mut found: Vec<(Sample, Vec<Interval>)> = Vec::new();
    for group in all.into_iter().map(|members| Group::new(cells, members)) {
        let witness = group.witness(search, enough);
        found.push((witness, group.hull));
    }
    found.iter().for_each(|(witness, _)| search.accept(witness));
    if has_converged {
        found = merge_fragments(&found, search);
    } else if found.iter().all(|(witness, _)| search.best.value < witness.value - search.width()) {
        found.push((search.best.clone(), vec![Interval::EMPTY; cells.dimension]));
    }
    found.iter().map(|(witness, hull)| Minimizer::new(&witness.point, witness.value, hull)).collect()
}

/// Runs of consecutive boxes as their hulls, if there are too many to group quickly.
fn thinned(cells: &Cells) -> Option<Cells> {
    let run = (cells.len() * cells.dimension).div_ceil(MOST_GROUPED);
    (run > 1).then(|| {
        let mut fewer = Cells::new(cells.dimension);
        for start in (0..cells.len()).step_by(run) {
            let group = Group::new(cells, (start..cells.len().min(start + run)).collect());
            let sample = group.members.iter().map(|&i| cells.notes[i].sample).fold(f64::INFINITY, f64::min);
            fewer.push(&group.hull, Note { sample, ..Note::BLANK });
        }
        fewer
    })
}

/// Joins nearby groups that no hill above rounding parts: they are pieces of one minimizer's cluster.
fn merge_fragments(found: &[(Sample, Vec<Interval>)], search: &mut Search) -> Vec<(Sample, Vec<Interval>)> {
    let n = search.domain.len();
    let reach = |(side, whole): (&Interval, &Interval)| side.inflate(2e-3 * whole.width());
    let sides: Vec<Interval> =
        found.iter().flat_map(|(_, hull)| hull.iter().zip(&search.domain).map(reach)).collect();
    let (enough, tie) = (search.best.value + search.width(), search.tie());
    let mut is_level_between = |i: usize, j: usize| {
        let (a, b) = (&found[i].0, &found[j].0);
        let level = tie.max(a.value).max(b.value);
        let distance = share(between(a, b), &search.domain);
        [0.382, 0.707, 0.137].into_iter().all(|t| {
            let point: Vec<f64> = a.point.iter().zip(&b.point).map(|(x, y)| x + t * (y - x)).collect();
            // A curved valley leaves the straight line a little.
            let near =
                |(&x, whole): (&f64, &Interval)| Interval::point(x).inflate(0.02 * distance * whole.width());
            let region: Vec<Interval> = point.iter().zip(&search.domain).map(near).collect();
            search.descent.enclose(&point).lo <= enough
                && search.descent.descend(&point, &region, level).value <= level
        })
    };
    let merge = |members: Vec<usize>| {
        let witness = members.iter().map(|&i| found[i].0.clone()).reduce(Sample::better)?;
        Some((witness, groups::hull(members.iter().map(|&i| &found[i].1[..]), n)))
    };
    groups::connected(&sides, n, &mut is_level_between).into_iter().filter_map(merge).collect()
}
