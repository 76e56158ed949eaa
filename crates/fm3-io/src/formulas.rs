//! Cells that a spreadsheet would run. They are written behind an apostrophe.

/// Whether a spreadsheet would run the text as a formula, but for any leading apostrophes.
pub(crate) fn is_formula(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    let is_number = || !text.contains(['i', 'I', 'n', 'N']) && text.parse::<f64>().is_ok();
    text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@']) && !is_number()
}

/// Removes the apostrophe that the writer puts before a formula.
#[inline]
pub(crate) fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}
