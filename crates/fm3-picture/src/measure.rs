//! The values that colours and sizes show.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use fm3_document::{Attribute, Document};

use crate::style::attribute;
use crate::theme::CATEGORY_COUNT;
use crate::{Measure, PictureError, Style};

/// How names end whose numbers have no order, such as Gephi's `modularity_class`.
const CLASS_WORDS: [&str; 8] =
    ["group", "class", "community", "cluster", "partition", "component", "category", "type"];

/// Numbers, each placed between 0 and 1.
#[derive(Debug)]
pub(crate) struct Scale {
    pub(crate) of_item: Vec<Option<f32>>,
    pub(crate) key: ScaleKey,
}

#[derive(Clone, Debug)]
pub(crate) struct ScaleKey {
    pub(crate) title: String,
    pub(crate) range: [f64; 2],
}

/// Classes, numbered in the order in which they get colours.
pub(crate) struct Classes {
    pub(crate) of_node: Vec<Option<usize>>,
    pub(crate) names: Vec<String>,
    pub(crate) counts: Vec<usize>,
}

impl Scale {
    /// With `may_bend`, positive values with a long tail are placed by their logarithm.
    pub(crate) fn new(title: &str, values: &[Option<f64>], may_bend: bool) -> Self {
        let known = || values.iter().flatten().copied();
        let range = [f64::min, f64::max].map(|pick| known().reduce(pick).unwrap_or(0.0));
        let [low, high] = range;
        let mean = known().sum::<f64>() / known().count() as f64;
        let bends = may_bend && low >= 0.0 && mean - low < 0.1 * (high - low);
        let floor = known().filter(|&value| value > 0.0).fold(high, f64::min);
        // Halved, so that the difference of any two finite numbers is finite.
        let bend = |value: f64| if bends { libm::log(value + floor) } else { value / 2.0 };
        let (start, span) = (bend(low), bend(high) - bend(low));
        let place = |value| if span > 0.0 { ((bend(value) - start) / span) as f32 } else { 0.5 };
        let title = format!("{title}{}", if bends { " (log)" } else { "" });
        let of_item = values.iter().map(|value| value.map(place)).collect();
        Self { of_item, key: ScaleKey { title, range } }
    }
}

impl Measure {
    pub(crate) fn title(&self) -> &str {
        match self {
            Self::Degree => "degree",
            Self::Component => "component",
            Self::Community => "community",
            Self::Attribute(title) | Self::Categories { title, .. } => title,
        }
    }

    pub(crate) fn scale(
        &self,
        document: &Document,
        style: &Style,
        may_bend: bool,
    ) -> Result<Scale, PictureError> {
        Ok(Scale::new(self.title(), &self.numbers(document, style)?, may_bend))
    }

    fn numbers(
        &self,
        document: &Document,
        style: &Style,
    ) -> Result<Vec<Option<f64>>, PictureError> {
        let all = |values: &[u32]| values.iter().map(|&value| Some(value.into())).collect();
        let sizes = |labels: &[u32]| {
            let (of_node, sizes) = ranked(labels);
            of_node.iter().map(|&class| Some(sizes[class] as f64)).collect()
        };
        Ok(match self {
            Self::Degree => all(&degrees(document)),
            Self::Component => sizes(&components(document)),
            Self::Community => {
                PictureError::check_count("communities", style.communities.len(), document)?;
                sizes(&style.communities)
            }
            Self::Attribute(name) => numbers(document, attribute(document, name)?)?,
            Self::Categories { of_node, .. } => {
                PictureError::check_count("categories", of_node.len(), document)?;
                all(of_node)
            }
        })
    }

    /// The classes, unless the values are better shown on a scale.
    pub(crate) fn classes(
        &self,
        document: &Document,
        style: &Style,
    ) -> Result<Option<Classes>, PictureError> {
        Ok(match self {
            Self::Degree => None,
            Self::Component => {
                let mut classes = classes(components(document).iter().map(Some), |count| count);
                classes.names = (1..=classes.counts.len()).map(|rank| rank.to_string()).collect();
                Some(classes)
            }
            Self::Community => Some(classes(style.communities.iter().map(Some), |count| count)),
            Self::Attribute(name) => attribute_classes(document, attribute(document, name)?),
            Self::Categories { of_node, .. } => {
                PictureError::check_count("categories", of_node.len(), document)?;
                Some(classes(of_node.iter().map(Some), |_| 0))
            }
        })
    }
}

pub(crate) fn degrees(document: &Document) -> Vec<u32> {
    let mut degrees = vec![0; document.node_count()];
    document.edges().as_flattened().iter().for_each(|&node| degrees[node as usize] += 1);
    degrees
}

pub(crate) fn components(document: &Document) -> Vec<u32> {
    let alone = |_| (0..document.node_count() as u32).collect();
    document.graph().map_or_else(alone, |graph| graph.components().labels())
}

/// Each node's class, numbered by falling size, and those sizes.
pub(crate) fn ranked(labels: &[u32]) -> (Vec<usize>, Vec<usize>) {
    let classes = classes(labels.iter().map(Some), |count| count);
    (classes.of_node.into_iter().flatten().collect(), classes.counts)
}

/// Numbers by value; and words in any case, with the digits in them by value: `Q2` before `q10`.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    let key = |text: &str| {
        let lower = text.to_lowercase();
        let runs = lower.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let part = |run: &[u8]| {
            (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_vec())
        };
        runs.map(part).collect::<Vec<_>>()
    };
    let number =
        |text: &str| text.parse().ok().filter(|n: &f64| n.is_finite()).unwrap_or(f64::INFINITY);
    number(a).total_cmp(&number(b)).then_with(|| key(a).cmp(&key(b)))
}

fn text(attribute: Attribute<'_>, row: usize) -> Option<&str> {
    attribute.value(row).filter(|value| !value.is_missing()).map(|value| value.text)
}

/// `None` if the value is missing or not finite. The error is a text that is no number.
pub(crate) fn number(attribute: Attribute<'_>, row: usize) -> Result<Option<f64>, &str> {
    let Some(text) = text(attribute, row) else { return Ok(None) };
    let number: f64 = text.trim().parse().map_err(|_| text)?;
    Ok(number.is_finite().then_some(number))
}

fn numbers(document: &Document, attribute: Attribute) -> Result<Vec<Option<f64>>, PictureError> {
    let of_node = |node| {
        number(attribute, node).map_err(|value| PictureError::NotANumber {
            node: document.id(node).into_owned(),
            name: attribute.name().to_owned(),
            value: value.to_owned(),
        })
    };
    (0..document.node_count()).map(of_node).collect()
}

/// Texts are classes. So are whole numbers, if they are few or their name says so.
fn attribute_classes(document: &Document, attribute: Attribute) -> Option<Classes> {
    let Ok(numbers) = numbers(document, attribute) else {
        let texts = (0..document.node_count()).map(|node| text(attribute, node));
        return Some(classes(texts, |count| count));
    };
    let are_whole = numbers.iter().flatten().all(|n| n.fract() == 0.0 && n.abs() < 1e15);
    let whole = numbers.iter().map(|number| number.map(|n| n as i64));
    let in_order = are_whole.then(|| classes(whole.clone(), |_| 0))?;
    if in_order.names.len() <= CATEGORY_COUNT {
        return Some(in_order);
    }
    names_classes(attribute.name()).then(|| classes(whole, |count| count))
}

/// Whether whole numbers under this name are classes, however many they are.
pub(crate) fn names_classes(name: &str) -> bool {
    let name = name.to_lowercase();
    let last_word = name.trim_end_matches("id").trim_end_matches(['_', ' ', '-']);
    CLASS_WORDS.iter().any(|word| last_word.ends_with(word))
}

/// Numbers the distinct values by falling `priority` of their count, then by value.
fn classes<T: Ord + ToString + Copy>(
    values: impl Iterator<Item = Option<T>> + Clone,
    priority: fn(usize) -> usize,
) -> Classes {
    let mut table = BTreeMap::new();
    values.clone().flatten().for_each(|value| *table.entry(value).or_insert(0) += 1);
    let mut order: Vec<T> = table.keys().copied().collect();
    order.sort_by_cached_key(|value| std::cmp::Reverse(priority(table[value])));
    let counts = order.iter().map(|value| table[value]).collect();
    table.extend(order.iter().copied().zip(0..));
    Classes {
        of_node: values.map(|value| value.map(|value| table[&value])).collect(),
        names: order.iter().map(T::to_string).collect(),
        counts,
    }
}
