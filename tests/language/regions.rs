//! Domains and constraints as text.

use std::f64::consts::PI;

use granular_sieve::formula::text::{Constraints, Domain};

use crate::{check_all, underlined};

#[test]
fn a_domain_is_read_in_each_usual_form() {
    const ONE: &[[f64; 2]] = &[[-5.0, 5.0]];
    const TWO: &[[f64; 2]] = &[[-5.0, 5.0], [0.0, 1.0]];
    const SQUARE: &[[f64; 2]] = &[[-5.0, 5.0]; 2];
    let forms: &[(&[&str], &[[f64; 2]])] = &[
        (
            &[
                "-5..5", "[-5, 5]", "[-5,5]", "(-5, 5)", "-5, 5", "-5 to 5", "-5TO5", "-5:5", "[-5 5]",
                "[-5; 5]", "±5",
            ],
            ONE,
        ),
        (
            &[
                "−5 … 5",
                "-5...5",
                "[-5..5]",
                "x ∈ [-5, 5]",
                "x = -5..5",
                "-5 ≤ x ≤ 5",
                "5 > x > -5",
                "{x, -5, 5}",
            ],
            ONE,
        ),
        (
            &[
                "-5 <= x_i <= 5",
                r"x_{i} \in \left[-5, 5\right]",
                "[-5, 5]^n",
                "(-10)/2..(2 + 3)",
                "from -5 to 5",
                "x between -5 and 5",
                "|x| <= 5",
                "+/-5",
                "[-5, 5]^d",
                "-5 <= x_i <= 5 for all i = 1, ..., n",
            ],
            ONE,
        ),
        (
            &[
                "-5..5, 0..1",
                "-5..5,0..1",
                "-5..5; 0..1",
                "-5..5\n0..1",
                "[[-5, 5], [0, 1]]",
                "[(-5, 5), (0, 1)]",
            ],
            TWO,
        ),
        (
            &["[-5, 5] × [0, 1]", "[-5,5]x[0,1]", r"[-5, 5] \times [0, 1]", "[-5 5; 0 1]", "[-5, 5; 0, 1]"],
            TWO,
        ),
        (&["y in [0, 1], x in [-5, 5]", "x: -5..5, y: 0..1", "-5 <= x1 <= 5 and 0 <= x2 <= 1"], TWO),
        (&["(x, y) ∈ [-5, 5] × [0, 1]", "{x, -5, 5}, {y, 0, 1}", "x[1] = -5..5, x[2] = 0..1"], TWO),
        (
            &[
                "[-5, 5]^2",
                "[-5, 5]²",
                "[(-5, 5)] * 2",
                "x, y in [-5, 5]",
                "-5 <= x, y <= 5",
                "(x, y) in [-5, 5]^2",
            ],
            SQUARE,
        ),
        (&["−π..π", "-pi to pi", r"[-\pi, \pi]", "[-np.pi, np.pi]", "[-pi pi]"], &[[-PI, PI]]),
        (&["0 to 2pi", "0..2π", "[0, 2 pi]", "0..360°"], &[[0.0, 2.0 * PI]]),
        (&["0.5..1.5", ".5..1.5", "1/2..3/2", "5e-1..15e-1", "(0,5)..(1,5)"], &[[0.5, 1.5]]),
        (&["-1..-1"], &[[-1.0, -1.0]]),
        (&["[-5 -1]"], &[[-5.0, -1.0]]),
        (&["-n..n+1"], &[[-3.0, 4.0]]),
    ];
    let rows: Vec<_> =
        forms.iter().flat_map(|(texts, sides)| texts.iter().map(move |text| (text, sides))).collect();
    check_all(&rows, |&(text, expected)| {
        let domain = Domain::read(text, Some(3)).map_err(|error| format!("{text}: {error}"))?;
        let sides: Vec<_> = domain.intervals.iter().map(|side| [side.lo, side.hi]).collect();
        (sides == *expected).then_some(()).ok_or(format!("{text}: {sides:?}"))
    });
}

#[test]
fn a_bad_domain_is_refused_with_its_cause_and_span() {
    let rows = [
        ("", "empty", ""),
        ("5", "two bounds", "5"),
        ("0..1, 5..-5", "reversed", "5..-5"),
        ("0..", "ends too early", ".."),
        ("[0, 1", "Unclosed", "["),
        ("[0, 1, 2]", "two bounds", "0, 1"),
        ("0:0.1:1", "two bounds", "0:0.1"),
        ("0..1,5", "comma separates", "5"),
        ("0,5..1", "comma separates", "0,5"),
        ("0..1,000", "thousands", "1,000"),
        ("0..x", "constraint", "x"),
        ("0..inf", "finite", "inf"),
        ("-∞..0", "finite", "∞"),
        ("0..1/0", "infinite", "0..1/0"),
        ("0..sqrt(-1)", "NaN", "0..sqrt(-1)"),
        ("x >= 0", "both bounds", "0"),
        ("y in [0, 1]", "Variable 1 has no interval", "y in [0, 1]"),
        ("x = 0..1, x = 2..3", "two intervals", "2..3"),
        ("[0, 1]^129", "128", "0, 1"),
    ];
    check_all(&rows, |&(text, cause, part)| match Domain::read(text, None) {
        Ok(domain) => Err(format!("{text}: read as {:?}", domain.intervals)),
        Err(error) if error.message.contains(cause) && underlined(text, &error) == part => Ok(()),
        Err(error) => Err(format!("{text}: {error}, at {}", underlined(text, &error))),
    });
}

#[test]
fn each_inequality_becomes_a_value_that_must_be_at_most_zero() {
    let rows: [(&str, &[f64], bool); 11] = [
        ("", &[], false),
        ("x^2 + y^2 <= 1", &[12.0], false),
        ("x ≥ 2y", &[4.0], false),
        ("0 <= x <= 5", &[-2.0, -3.0], false),
        ("x <= 1; y >= 1;", &[1.0, -2.0], false),
        ("x <= 1\n-x <= 1", &[1.0, -3.0], false),
        ("x <= 1, y <= 1 and x <= y", &[1.0, 2.0, -1.0], false),
        ("x <= 1 or 4 <= y <= 9", &[1.0], false),
        ("r = x + y; r <= 1", &[4.0], false),
        ("x < 0.5", &[1.5], true),
        ("x <= 0,5", &[1.5], true),
    ];
    for (text, expected, is_noted) in rows {
        let constraints = Constraints::compile(text, Some(2)).unwrap();
        let values: Vec<f64> = constraints.tapes.iter().map(|tape| tape.evaluate(&[2.0, 3.0])).collect();
        assert_eq!((values.as_slice(), !constraints.notes.is_empty()), (expected, is_noted), "{text}");
    }
}

#[test]
fn a_constraint_that_is_no_inequality_is_refused() {
    let rows = [
        ("x + y == 1", "equation"),
        ("x + y = 1", "equation"),
        ("y = x", "equation"),
        ("x != 0", "!="),
        ("x + y", "<= or >="),
    ];
    for (text, cause) in rows {
        let error = Constraints::compile(text, Some(2)).err().unwrap();
        assert!(error.message.contains(cause) && error.span.is_some(), "{text}: {error}");
    }
    let error = Constraints::compile(&"x <= 1;".repeat(257), None).err().unwrap();
    assert!(error.message.contains("limit is 256"));
}
