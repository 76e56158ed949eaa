//! Pajek networks, and the partitions and vectors of a project file.

mod parameters;
mod sections;

use self::parameters::{parameters, value};
use self::sections::{Section, sections, split, unescaped};
use super::builder::Builder;
use super::error::{Parsed, fail, quote};
use super::scan::{count_in_large, end_of, number_kind};
use crate::native::PAJEK_FRAME;
use crate::{Kind, Value};
use fm3_document::raw::POINTS_PER_INCH;

struct Network<'b> {
    builder: &'b mut Builder,
    count: u64,
    /// The size of the first mode of a two-mode network, or else 0.
    first_mode: u64,
    /// The top left corner and the side of the unit square, if a comment gives them.
    frame: Option<[f64; 3]>,
}

fn frame(text: &str) -> Option<[f64; 3]> {
    let numbers = text.lines().next()?.strip_prefix(PAJEK_FRAME)?.split_ascii_whitespace();
    numbers.map(|word| value(word).number()).collect::<Option<Vec<_>>>()?.try_into().ok()
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed {
    builder.reserve(text, count_in_large(text, b"*") * size_of::<Section<'_>>())?;
    let sections = sections(text, &mut builder.warnings);
    let mut network = Network { builder, count: 0, first_mode: 0, frame: frame(text) };
    let (mut networks, mut columns) = (0, Vec::new());
    let mut sections = sections.iter().peekable();
    while let Some(section) = sections.next() {
        match &*section.keyword {
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                columns.push((section, sections.next_if(|next| next.keyword == "vertices")));
            }
            "network" if networks == 0 => {
                network.builder.document.name = Some(section.rest.to_owned())
            }
            "vertices" => {
                networks += 1;
                if networks == 1 {
                    network.vertices(section, text.len())?;
                }
            }
            "arcs" | "edges" | "arcslist" | "edgeslist" | "matrix" if networks == 0 => {
                fail!(section.line, "*Vertices must come first");
            }
            "arcs" | "edges" | "arcslist" | "edgeslist" | "matrix" if networks == 1 => {
                network.links(section)?
            }
            _ if networks > 1 || section.keyword == "network" => {}
            keyword => {
                network.builder.warnings.count(&format!("{} sections, skipped", quote(keyword)), 1)
            }
        }
    }
    if networks == 0 {
        fail!(end_of(text), "there is no *Vertices line");
    }
    network.builder.warnings.count("networks after the first, skipped", networks - 1);
    columns.into_iter().for_each(|(heading, values)| network.column(heading, values));
    network.builder.infer_direction();
    Ok(())
}

impl Network<'_> {
    fn node(&self, word: Option<&&str>, line: &str) -> Parsed<u32> {
        let word = word.copied().unwrap_or_default();
        match word.parse::<u64>() {
            Ok(number) if (1..=self.count).contains(&number) => Ok(number as u32 - 1),
            _ => fail!(line, "expected a vertex from 1 to {}, not {}", self.count, quote(word)),
        }
    }

    fn vertices(&mut self, section: &Section<'_>, file_size: usize) -> Parsed {
        let mut sizes = section.rest.split_ascii_whitespace().map(str::parse);
        let count = match (sizes.next(), section.lines().count()) {
            (Some(Ok(count)), _) => count,
            (None, listed @ 1..) => {
                self.builder.warnings.note("*Vertices has no number, so its lines were counted");
                listed as u64
            }
            _ => fail!(section.line, "*Vertices needs their number"),
        };
        self.builder.number_nodes(section.line, count, file_size)?;
        (self.count, self.first_mode) = (count, sizes.next().and_then(Result::ok).unwrap_or(0));
        self.builder.document.native.set_number(0, "first_mode", self.first_mode as f64);
        if self.first_mode > count {
            fail!(section.line, "the first mode has more vertices than the network");
        }
        let (mut words, mut points) = (Vec::new(), Vec::new());
        for line in section.lines() {
            match line.split_once('"').filter(|(_, label)| !label.contains('"')) {
                // At the very end of the file, it has been cut short.
                Some((number, label)) if section.body.ends_with('\n') => {
                    self.builder.warnings.count("labels without a closing quote", 1);
                    words = vec![number.trim(), label];
                }
                _ => split(line, &mut words)?,
            }
            let node = self.node(words.first(), line)?;
            self.builder.listed_nodes += 1;
            self.builder.check(line)?;
            let table = &mut self.builder.document.node_attributes;
            words.get(1).inspect(|label| table.set(node, "label", Value::plain(&unescaped(label))));
            let rest = words.get(2..).unwrap_or_default();
            let numbers: Vec<f64> =
                rest.iter().take(3).map_while(|word| value(word).number()).collect();
            rest.iter()
                .zip(&["x", "y", "z"][..numbers.len()])
                .for_each(|(w, axis)| table.set(node, axis, value(w)));
            if let [x, y, ..] = numbers[..] {
                points.push((node, [x, y]));
            }
            if self.first_mode > 0 {
                table.set(
                    node,
                    "mode",
                    value(if u64::from(node) < self.first_mode { "1" } else { "2" }),
                );
            }
            let document = &mut self.builder.document.content;
            parameters(
                &rest[numbers.len()..],
                node,
                &mut document.node_attributes,
                &mut document.node_look,
            );
        }
        self.place(&points);
        Ok(())
    }

    /// Pajek draws in the unit square with y down. That is scaled to give each vertex some room.
    fn place(&mut self, points: &[(u32, [f64; 2])]) {
        let is_unit = points.iter().flat_map(|point| point.1).all(|c| (-0.5..=1.5).contains(&c));
        let scale = if is_unit { 2.0 * POINTS_PER_INCH * (self.count as f64).sqrt() } else { 1.0 };
        let [left, top, scale] = self.frame.unwrap_or([-0.0, -0.0, scale]);
        for &(node, [x, y]) in points {
            self.builder.document.node_look.set_number(node, "x", left + scale * x);
            self.builder.document.node_look.set_number(node, "y", top - scale * y);
        }
    }

    fn links(&mut self, section: &Section<'_>) -> Parsed {
        let (directed, first) =
            (Some(section.keyword.starts_with("arcs")), self.builder.next_edge());
        let mut words = Vec::new();
        for line in section.lines().filter(|_| section.keyword != "matrix") {
            split(line, &mut words)?;
            self.builder.check(line)?;
            let relation = words[0].strip_suffix(':').inspect(|_| _ = words.remove(0));
            let (source, edge) = (self.node(words.first(), line)?, self.builder.next_edge());
            if section.keyword.ends_with("list") {
                for word in &words[1..] {
                    let target = self.node(Some(&word.trim_start_matches('-')), line)?;
                    self.builder.edge([source, target], directed);
                }
                continue;
            }
            self.builder.edge([source, self.node(words.get(1), line)?], directed);
            let document = &mut self.builder.document.content;
            let table = &mut document.edge_attributes;
            relation.inspect(|relation| table.set(edge, "relation", value(relation)));
            let weight = words.get(2).map(|word| word.replace(',', "."));
            let weight =
                weight.as_ref().filter(|word| word.parse::<f64>().is_ok() || *word == "NA");
            weight.inspect(|w| {
                table.set(edge, "weight", Value::new(w, number_kind(w).unwrap_or(Kind::Real)))
            });
            parameters(
                &words[2 + usize::from(weight.is_some())..],
                edge,
                table,
                &mut document.edge_look,
            );
        }
        if section.keyword == "matrix" {
            self.matrix(section)?;
        }
        if let Some(relation) = section.rest.strip_prefix(':') {
            split(relation, &mut words)?;
            let (end, table) =
                (self.builder.next_edge(), &mut self.builder.document.edge_attributes);
            let column = table.column("relation");
            let cell = table.store(column, Value::plain(words.last().unwrap_or(&"")));
            (first..end).for_each(|edge| table.place(edge, cell));
        }
        Ok(())
    }

    fn matrix(&mut self, section: &Section<'_>) -> Parsed {
        let (offset, columns) = (self.first_mode, self.count - self.first_mode);
        let expected = if offset > 0 { offset * columns } else { columns * columns };
        // Rows may wrap. If each has a line of its own, anything past the last column is a remark.
        let rows = || section.lines().map(str::split_ascii_whitespace);
        let has_a_line_each = rows().count() as u64 * columns == expected;
        let width = if has_a_line_each { columns as usize } else { usize::MAX };
        let extra = rows().map(|row| row.skip(width).count()).sum();
        self.builder.warnings.count("values past the matrix's last column, skipped", extra);
        let mut found = 0;
        for word in rows().flat_map(|row| row.take(width)) {
            let Some(number) = value(word).number() else {
                fail!(word, "{} is no number", quote(word))
            };
            if found == expected {
                fail!(word, "the matrix has more than its {expected} entries");
            } else if number != 0.0 {
                let ends = [found / columns, offset + found % columns].map(|node| node as u32);
                let edge = self.builder.edge(ends, Some(offset == 0));
                self.builder.document.edge_attributes.set(edge, "weight", value(word));
                self.builder.check(word)?;
            }
            found += 1;
        }
        if found < expected {
            fail!(section.line, "the matrix has only {found} of its {expected} entries");
        }
        Ok(())
    }

    /// A partition or vector becomes a node attribute if it has a value for each vertex.
    fn column(&mut self, heading: &Section<'_>, values: Option<&Section<'_>>) {
        match values.filter(|values| values.lines().count() as u64 == self.count) {
            Some(values) => {
                let name = if heading.rest.is_empty() { &heading.keyword } else { heading.rest };
                let table = &mut self.builder.document.node_attributes;
                (0..)
                    .zip(values.lines())
                    .for_each(|(node, line)| table.set(node, name, value(line)));
            }
            None => self.builder.warnings.count("lists that do not fit the network, skipped", 1),
        }
    }
}
