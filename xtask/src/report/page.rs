use base64::prelude::{BASE64_STANDARD, Engine};

use super::{Picture, Plot, Table, escape};

/// An HTML page that needs no other file.
#[derive(Debug)]
pub struct Page {
    title: String,
    body: Vec<String>,
}

impl Page {
    /// A page with only its title.
    pub fn new(title: &str) -> Self {
        Self { title: escape(title), body: Vec::new() }
    }

    /// Starts a section.
    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.push(format!("<h2>{}</h2>", escape(text)))
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, text: &str) -> &mut Self {
        self.push(format!("<p>{}</p>", escape(text)))
    }

    /// Adds a table.
    pub fn table(&mut self, table: &Table) -> &mut Self {
        self.push(table.html())
    }

    /// Adds a table that opens when `summary` is clicked.
    pub fn folded_table(&mut self, summary: &str, table: &Table) -> &mut Self {
        let (summary, table) = (escape(summary), table.html());
        self.push(format!("<details><summary>{summary}</summary>{table}</details>"))
    }

    /// Adds a plot.
    pub fn plot(&mut self, plot: &Plot) -> &mut Self {
        self.push(plot.svg())
    }

    /// Adds pictures, side by side.
    pub fn gallery<'a>(&mut self, pictures: impl IntoIterator<Item = &'a Picture>) -> &mut Self {
        let tile = |picture: &Picture| {
            let (title, caption) = (escape(&picture.title), escape(&picture.caption));
            let data = BASE64_STANDARD.encode(&picture.png);
            format!(
                "<figure><img alt=\"{title}\" src=\"data:image/png;base64,{data}\">\
                 <figcaption><b>{title}</b><br>{caption}</figcaption></figure>\n"
            )
        };
        let tiles: String = pictures.into_iter().map(tile).collect();
        self.push(format!("<div class=\"gallery\">\n{tiles}</div>"))
    }

    /// The whole document.
    pub fn html(&self) -> String {
        let (title, style, body) = (&self.title, include_str!("page.css"), self.body.join("\n"));
        format!(
            "<!DOCTYPE html>\n<html lang=\"en-GB\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n<h1>{title}</h1>\n{body}\n</html>\n"
        )
    }

    fn push(&mut self, html: String) -> &mut Self {
        self.body.push(html);
        self
    }
}
