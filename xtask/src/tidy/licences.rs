//! No dependency is copyleft.

use spdx::{Expression, ParseMode};

/// A list of what is allowed, since any list of copyleft licences misses some. Add to it once you
/// have read the licence.
const PERMISSIVE: &[&str] = &[
    "0BSD",
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "BSL-1.0",
    "Bitstream-Vera",
    "CC0-1.0",
    "ISC",
    "MIT",
    "MIT-0",
    "Unicode-3.0",
    "Unicode-DFS-2016",
    "Unlicense",
    "Zlib",
    "bzip2-1.0.6",
];

/// A complaint, unless the SPDX expression can be met by permissive licences alone.
pub(super) fn breach(package: &str, licence: Option<&str>) -> Option<String> {
    let Some(licence) = licence else {
        return Some(format!("`{package}` names no licence in its manifest"));
    };
    // Lax, since older crates write `MIT/Apache-2.0`.
    let permissive = Expression::parse_mode(licence, ParseMode::LAX).is_ok_and(|expression| {
        expression
            .evaluate(|term| term.license.id().is_some_and(|id| PERMISSIVE.contains(&id.name)))
    });
    (!permissive).then(|| format!("`{package}` is under {licence}, which is copyleft or unknown"))
}

#[test]
fn a_permissive_choice_passes() {
    for licence in [
        "MIT/Apache-2.0",
        "MIT OR LGPL-2.1-or-later",
        "(MIT OR GPL-3.0-only) AND Unicode-3.0",
        "Apache-2.0 WITH LLVM-exception",
    ] {
        assert_eq!(breach("a", Some(licence)), None);
    }
}

#[test]
fn copyleft_unknown_and_missing_licences_fail() {
    for licence in
        ["GPL-2.0+", "MPL-2.0", "EPL-2.0", "MIT AND LGPL-3.0-only", "LicenseRef-x", "(MIT"]
    {
        assert!(breach("a", Some(licence)).is_some(), "{licence} passed");
    }
    assert!(breach("a", None).is_some());
}
