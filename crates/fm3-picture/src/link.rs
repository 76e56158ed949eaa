//! Which links a picture may hold.

use fm3_document::raw::Link;

const SCHEMES: [&str; 4] = ["http", "https", "mailto", "ftp"];

/// Whether `url` is a relative address, or has a scheme that runs nothing and opens no file.
pub(crate) fn is_harmless(url: &str) -> bool {
    let url = url.trim();
    // Browsers drop control codes before they read the scheme, and take two slashes for a host.
    let names_host = url.bytes().take_while(|byte| b"/\\".contains(byte)).count() > 1;
    let scheme = url.split(['/', '?', '#']).next().and_then(|start| start.split_once(':'));
    let is_known = |(scheme, _): (&str, _)| SCHEMES.iter().any(|s| s.eq_ignore_ascii_case(scheme));
    !url.contains(char::is_control) && !names_host && scheme.is_none_or(is_known)
}

pub(crate) fn checked(link: Link) -> Link {
    let url = link.url.filter(|url| is_harmless(url)).map(|url| url.trim().to_owned());
    Link { url, ..link }
}
