//! The values that colours and sizes show.

use std::collections::BTreeMap;

use fm3_document::{Attribute, Document};

use crate::style::attribute;
use crate::theme::CATEGORY_COUNT;
use crate::{Measure, PictureError};

/// How names end whose numbers have no order, such as Gephi's `modularity_class`.
const CLASS_WORDS: [&str; 8] =
    ["group", "class", "community", "cluster", "partition", "component", "category", "type"];

/// Numbers, each placed between 0 and 1.
#[derive(Debug)]
pub(crate) struct Scale {
    pub(crate) of_node: Vec<Option<f32>>,
    pub(crate) key: ScaleKey,
}

#[derive(Clone, Debug)]
pub(crate) struct ScaleKey {
    pub(crate) title: String,
    pub(crate) range: [f64; 2],
}

/// Classes, numbered in the order of the legend.
pub(crate) struct Classes {
    pub(crate) of_node: Vec<Option<usize>>,
    pub(crate) names: Vec<String>,
}

impl Measure {
    pub(crate) fn title(&self) -> &str {
        match self {
            Self::Degree => "degree",
            Self::Component => "component",
            Self::Attribute(title) | Self::Categories { title, .. } => title,
        }
    }

    /// With `may_bend`, positive values with a long tail are placed by their logarithm.
    pub(crate) fn scale(&self, document: &Document, may_bend: bool) -> Result<Scale, PictureError> {
        let values = self.numbers(document)?;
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
        let title = format!("{}{}", self.title(), if bends { " (log)" } else { "" });
        let of_node = values.iter().map(|value| value.map(place)).collect();
        Ok(Scale { of_node, key: ScaleKey { title, range } })
    }

    fn numbers(&self, document: &Document) -> Result<Vec<Option<f64>>, PictureError> {
        let all = |values: &[u32]| values.iter().map(|&value| Some(value.into())).collect();
        Ok(match self {
            Self::Degree => all(&degrees(document)),
            Self::Component => {
                let (of_node, sizes) = components(document);
                of_node.iter().map(|&component| Some(sizes[component] as f64)).collect()
            }
            Self::Attribute(name) => numbers(document, attribute(document, name)?)?,
            Self::Categories { of_node, .. } => {
                PictureError::check_count("categories", of_node.len(), document)?;
                all(of_node)
            }
        })
    }

    /// The classes, unless the values are better shown on a scale.
    pub(crate) fn classes(&self, document: &Document) -> Result<Option<Classes>, PictureError> {
        Ok(match self {
            Self::Degree => None,
            Self::Component => {
                let (of_node, sizes) = components(document);
                let name = |&size| format!("{size} node{}", if size == 1 { "" } else { "s" });
                let of_node = of_node.into_iter().map(Some).collect();
                Some(Classes { of_node, names: sizes.iter().map(name).collect() })
            }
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

/// Each node's component, and the sizes of the components, largest first.
fn components(document: &Document) -> (Vec<usize>, Vec<usize>) {
    let alone = |_| (0..document.node_count() as u32).collect();
    let labels = document.graph().map_or_else(alone, |graph| graph.components().labels());
    let classes = classes(labels.iter().map(Some), |count| count);
    let of_node: Vec<usize> = classes.of_node.into_iter().flatten().collect();
    let mut sizes = vec![0; classes.names.len()];
    of_node.iter().for_each(|&component| sizes[component] += 1);
    (of_node, sizes)
}

fn text(attribute: Attribute<'_>, node: usize) -> Option<&str> {
    attribute.value(node).filter(|value| !value.is_missing()).map(|value| value.text)
}

fn numbers(document: &Document, attribute: Attribute) -> Result<Vec<Option<f64>>, PictureError> {
    let number = |node| {
        let Some(value) = text(attribute, node) else { return Ok(None) };
        let number = value.trim().parse::<f64>().map_err(|_| PictureError::NotANumber {
            node: document.id(node).into_owned(),
            name: attribute.name().to_owned(),
            value: value.to_owned(),
        })?;
        Ok(number.is_finite().then_some(number))
    };
    (0..document.node_count()).map(number).collect()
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
    let name = attribute.name().to_lowercase();
    let last_word = name.trim_end_matches("id").trim_end_matches(['_', ' ', '-']);
    CLASS_WORDS.iter().any(|word| last_word.ends_with(word)).then(|| classes(whole, |count| count))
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
    table.extend(order.iter().copied().zip(0..));
    Classes {
        of_node: values.map(|value| value.map(|value| table[&value])).collect(),
        names: order.iter().map(T::to_string).collect(),
    }
}
