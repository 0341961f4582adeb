//! Any text is refused with a span inside it, or is a list of finite intervals, or of constraints.

#![no_main]

use granular_sieve::formula::text::{Constraints, Domain};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let domain = Domain::read(text, None);
    for side in domain.iter().flat_map(|domain| &domain.intervals) {
        assert!(side.is_bounded() && side.lo <= side.hi, "{side:?}");
    }
    for error in [domain.err(), Constraints::compile(text, None).err()].into_iter().flatten() {
        let [start, end] = error.span.unwrap_or_default();
        assert!(start <= end && end <= text.encode_utf16().count(), "{error:?}");
    }
});
