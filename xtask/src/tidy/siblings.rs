//! The crates share hidden items that no promise covers, so each needs the others' exact version.

use super::Package;

pub(super) fn breaches(members: &[&Package]) -> Vec<String> {
    let mut breaches = Vec::new();
    for user in members {
        // Those of tests do not reach a user.
        for used in user.dependencies.iter().filter(|used| used.kind.as_deref() != Some("dev")) {
            if let Some(Package { name, version, .. }) =
                members.iter().find(|p| p.name == used.name)
                && used.req != format!("={version}")
            {
                let (user, taken) = (&user.name, &used.req);
                breaches.push(format!("`{user}` takes `{name}` {taken}, not exactly ={version}"));
            }
        }
    }
    breaches
}
