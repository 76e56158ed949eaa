//! The crates depend on each other only as the architecture page says.

use std::collections::BTreeMap;

use super::Package;

pub(super) const PAGE: &str = "docs/architecture.md";

/// Only normal dependencies count: tests and examples may use any crate. Being no part of the
/// product, xtask needs no row.
pub(super) fn breaches(page: &str, members: &[&Package]) -> Vec<String> {
    let table = table(page);
    if table.is_empty() {
        return vec![format!("{PAGE} has no table with the columns Crate, Job and Uses")];
    }
    let is_member = |name: &str| members.iter().any(|member| member.name == name);
    let strangers = table.keys().filter(|name| !is_member(name));
    let mut breaches: Vec<_> =
        strangers.map(|name| format!("{PAGE}: `{name}` is no crate of the workspace")).collect();
    for Package { name, dependencies, .. } in members {
        let Some(allowed) = table.get(name.as_str()) else {
            breaches.extend((name != "xtask").then(|| format!("{PAGE} has no row for `{name}`")));
            continue;
        };
        let used = dependencies.iter().filter(|d| d.kind.is_none()).map(|d| d.name.as_str());
        for used in used.filter(|used| is_member(used) && !allowed.contains(used)) {
            breaches.push(format!("`{name}` depends on `{used}`, which {PAGE} does not allow"));
        }
    }
    breaches
}

/// The crates that each crate may use.
fn table(page: &str) -> BTreeMap<&str, Vec<&str>> {
    let rows = page.lines().map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
    rows.skip_while(|cells| !cells.starts_with(&["", "Crate", "Job", "Uses"]))
        .take_while(|cells| cells.len() > 3)
        .flat_map(|cells| {
            let uses: Vec<_> = in_backticks(cells[3]).collect();
            in_backticks(cells[1]).map(move |name| (name, uses.clone()))
        })
        .collect()
}

fn in_backticks(cell: &str) -> impl Iterator<Item = &str> {
    cell.split('`').skip(1).step_by(2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tidy::Dependency;

    const TABLE: &str = "# Crates\n\n| Crate | Job | Uses |\n| --- | --- | --- |\n\
        | `core` | Knows no `app` | |\n| `app`, [`cli`](cli) | The rest | `core` |\n\n| `x` | y | z |\n";

    fn check(crates: &[(&str, &str, Option<&str>)]) -> Vec<String> {
        let package = |&(name, uses, kind): &(&str, &str, Option<&str>)| {
            let dependencies =
                vec![Dependency { name: uses.into(), kind: kind.map(Into::into), req: "*".into() }];
            Package { name: name.into(), dependencies, ..Package::default() }
        };
        let packages: Vec<_> = crates.iter().map(package).collect();
        breaches(TABLE, &packages.iter().collect::<Vec<_>>())
    }

    #[test]
    fn listed_outside_and_test_dependencies_pass() {
        let crates = [("core", "app", Some("dev")), ("app", "core", None), ("cli", "clap", None)];
        assert_eq!(check(&crates), [""; 0]);
    }

    #[test]
    fn an_unlisted_dependency_fails() {
        let found = check(&[("core", "app", None), ("app", "core", None), ("cli", "core", None)]);
        assert_eq!(found, ["`core` depends on `app`, which docs/architecture.md does not allow"]);
    }

    #[test]
    fn a_stale_or_missing_row_fails() {
        let found = check(&[("core", "libm", None), ("app", "core", None), ("new", "core", None)]);
        assert!(found[0].contains("`cli` is no crate") && found[1].contains("no row for `new`"));
        assert!(breaches("No table.", &[])[0].contains("no table"));
    }
}
