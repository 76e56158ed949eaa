//! The parts of a report: a self-contained page, tables and plots. All take plain text.

mod axis;
mod page;
mod picture;
mod plot;
mod table;

pub use axis::Axis;
pub use page::Page;
pub use picture::Picture;
pub use plot::{Plot, Series};
pub use table::Table;

/// A number to three significant digits, or whole if it has more.
pub fn figure(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.to_string();
    }
    if value.abs() < 1e-4 {
        return format!("{value:.2e}");
    }
    let decimals = (2.0 - (value.abs() * 1.0005).log10().floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}

/// A count with commas between thousands.
pub fn grouped(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

/// The mean of ratios, which gives "twice" and "half" the same say.
pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (count, sum) = values.into_iter().fold((0.0, 0.0), |(n, sum), x| (n + 1.0, sum + x.ln()));
    (sum / count).exp()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short() {
        let figures = [0.0, 0.012345, 0.99999, 12.345, 1234.5, 3e-7].map(figure);
        assert_eq!(figures, ["0", "0.0123", "1.00", "12.3", "1234", "3.00e-7"]);
        assert_eq!([7, 1000, 9_998_044].map(grouped), ["7", "1,000", "9,998,044"]);
    }

    #[test]
    fn text_stays_text_in_every_part() {
        let text = "<script>\"";
        let mut table = Table::new([text]);
        table.row([text.to_owned()]);
        let mut plot = Plot::new(text, Axis::log(text), Axis::linear(text));
        plot.add(Series::labelled_dots(text, [([1.0, 2.0], text.to_owned())]));
        let mut page = Page::new(text);
        page.heading(text).paragraph(text).table(&table).folded_table(text, &table).plot(&plot);
        page.gallery([&Picture { png: Vec::new(), title: text.into(), caption: text.into() }]);
        let html = page.html();
        assert!(html.contains("&lt;script&gt;&quot;") && !html.contains("<script"));
    }
}
