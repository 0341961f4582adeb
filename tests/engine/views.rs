use std::time::Duration;

use granular_sieve::numeric::Interval;
use granular_sieve::sieve::*;
use serde_json::json;

use crate::support::*;

fn tiles(sieve: &Sieve, frame: usize, bounds: [Interval; 2], grain: f64) -> Vec<Tile> {
    let axes = [0, sieve.problem().domain.len().min(2) - 1];
    let mut tiles = Vec::new();
    sieve.tiles(frame, &Window { axes, bounds, grain: [grain; 2] }, &mut |tile| tiles.push(tile));
    tiles
}

/// Whether a good box covers the point, along every pair of axes.
pub fn is_in_a_good_box(sieve: &Sieve, frame: usize, point: &[f64]) -> bool {
    (0..point.len()).all(|i| {
        let (axes, mut found) = ([i, (i + 1) % point.len()], false);
        let window = Window { axes, bounds: axes.map(|axis| Interval::point(point[axis])), grain: [0.0; 2] };
        sieve.tiles(frame, &window, &mut |tile| found |= tile.fate == Fate::Good);
        found
    })
}

fn finished(options: serde_json::Value) -> Sieve {
    let mut sieve = Sieve::recorded(problem(&options)).unwrap();
    while sieve.advance(Duration::MAX).unwrap() != Progress::Done {}
    sieve
}

#[test]
fn the_tiles_of_every_frame_are_its_boxes() {
    for method in ["paper", "certified"] {
        let sieve = finished(
            json!({"function": "himmelblau", "method": method, "firstSplit": 7, "split": 3, "tolerance": 0.3}),
        );
        for (frame, level) in sieve.levels().iter().enumerate() {
            let tiles = tiles(&sieve, frame, [Interval::ENTIRE; 2], 0.0);
            let ids: std::collections::HashSet<_> = tiles.iter().map(|tile| tile.id).collect();
            let good = tiles.iter().filter(|tile| tile.fate == Fate::Good);
            assert_eq!((ids.len(), good.clone().count()), (level.boxes, level.good));
            for tile in good {
                let inspection = sieve.inspect(frame, tile.id.unwrap());
                assert_eq!((&inspection.sides[..], inspection.fate), (&tile.sides[..], Fate::Good));
                assert!(inspection.bound.or(inspection.value).unwrap() <= level.threshold);
            }
        }
    }
}

#[test]
fn merged_tiles_are_fewer_and_hide_no_survivor() {
    let sieve =
        finished(json!({"function": "himmelblau", "method": "paper", "lipschitz": 150, "tolerance": 0.01}));
    let good = |grain: f64| {
        let tiles = tiles(&sieve, sieve.levels().len() - 1, [Interval::ENTIRE; 2], grain);
        tiles.into_iter().filter(|tile| tile.fate == Fate::Good).collect::<Vec<_>>()
    };
    let (fine, coarse) = (good(0.0), good(0.1));
    assert!(coarse.len() * 50 < fine.len());
    let covers = |big: &Tile, small: &Tile| (0..2).all(|i| big.sides[i].contains(small.sides[i].mid()));
    assert!(fine.iter().all(|small| coarse.iter().any(|big| covers(big, small))));
}

#[test]
fn merged_tiles_agree_with_single_boxes_to_within_the_grain() {
    for (first_split, split) in [(7, 2), (9, 3), (301, 2)] {
        let sieve = finished(json!({"function": "himmelblau", "method": "paper", "lipschitz": 60,
            "tolerance": 0.03, "firstSplit": first_split, "split": split}));
        let (frame, bounds) = (sieve.levels().len() - 1, [Interval::new(1.3, 4.9), Interval::new(-3.1, 3.3)]);
        let good =
            |grain| tiles(&sieve, frame, bounds, grain).into_iter().filter(|tile| tile.fate == Fate::Good);
        let (fine, coarse): (Vec<Tile>, Vec<Tile>) = (good(0.0).collect(), good(0.08).collect());
        let is_near = |tiles: &[Tile], point: [f64; 2], reach| {
            tiles.iter().any(|tile| (0..2).all(|i| tile.sides[i].inflate(reach).contains(point[i])))
        };
        assert!(coarse.len() < fine.len());
        assert!(fine.iter().all(|tile| is_near(&coarse, tile.sides.map(Interval::mid), 0.0)));
        for fraction in [0.0, 0.5, 1.0] {
            assert!(coarse.iter().all(|tile| is_near(&fine, tile.sides.map(|side| side.at(fraction)), 0.08)));
        }
    }
}

#[test]
fn tiles_say_why_a_box_went() {
    for method in ["paper", "certified"] {
        let sieve = finished(
            json!({"formula": "sqrt(x + 1) + y^2", "constraints": "y <= 1", "domain": "-3..3", "method": method, "firstSplit": 12}),
        );
        let fate = |x: f64, y: f64| tiles(&sieve, 0, [Interval::point(x), Interval::point(y)], 0.0)[0].fate;
        assert_eq!([fate(-2.9, 0.1), fate(0.1, 2.9)], [Fate::Undefined, Fate::Constraint]);
        assert!(matches!(fate(2.9, -2.9), Fate::Bound | Fate::Slope));
    }
}
