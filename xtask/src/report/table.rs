use super::escape;

/// Rows of text under a header. Columns of numbers are set to the right.
#[derive(Debug)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these columns and no rows.
    pub fn new<'a>(header: impl IntoIterator<Item = &'a str>) -> Self {
        Self { header: header.into_iter().map(String::from).collect(), rows: Vec::new() }
    }

    /// Adds a row. Missing cells at its end are blank.
    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut row: Vec<String> = cells.into_iter().collect();
        assert!(row.len() <= self.header.len(), "more cells than columns");
        row.resize(self.header.len(), String::new());
        self.rows.push(row);
    }

    /// The table in GitHub's Markdown.
    pub fn markdown(&self) -> String {
        let line = |cells: &Vec<String>| {
            let cells: Vec<_> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let rule = |numeric| String::from(if numeric { "---:" } else { "---" });
        let rules = self.numeric_columns().into_iter().map(rule).collect();
        [&self.header, &rules].into_iter().chain(&self.rows).map(line).collect()
    }

    pub(super) fn html(&self) -> String {
        let numeric = self.numeric_columns();
        let line = |tag: &str, cells: &[String]| {
            let cell = |(text, &numeric): (&String, &bool)| {
                let class = if numeric { " class=\"number\"" } else { "" };
                format!("<{tag}{class}>{}</{tag}>", escape(text))
            };
            format!("<tr>{}</tr>\n", cells.iter().zip(&numeric).map(cell).collect::<String>())
        };
        let body: String = self.rows.iter().map(|row| line("td", row)).collect();
        format!("<table><thead>{}</thead><tbody>{body}</tbody></table>", line("th", &self.header))
    }

    fn numeric_columns(&self) -> Vec<bool> {
        let is_number =
            |cell: &str| cell.is_empty() || cell.replace(',', "").parse::<f64>().is_ok();
        (0..self.header.len()).map(|k| self.rows.iter().all(|row| is_number(&row[k]))).collect()
    }
}

#[test]
fn markdown_sets_numbers_to_the_right() {
    let mut table = Table::new(["Graph", "Nodes"]);
    table.row(["a|b".into(), "1,000".into()]);
    table.row(["c".into()]);
    assert_eq!(
        table.markdown(),
        "| Graph | Nodes |\n| --- | ---: |\n| a\\|b | 1,000 |\n| c |  |\n"
    );
}
