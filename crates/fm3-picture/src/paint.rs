//! The colour of each node.

use fm3_document::{Rgba, Vocabulary};
use rayon::prelude::*;

use crate::measure::{Classes, ScaleKey, natural_order};
use crate::nodes::Nodes;
use crate::theme::CATEGORY_COUNT;
use crate::{Measure, PictureError, Theme, communities};

pub(crate) struct Paint {
    /// `None` leaves the choice to the theme.
    pub(crate) of_node: Vec<Option<Rgba>>,
    pub(crate) key: Option<ColourKey>,
    /// Whether these are the file's own colours, and stand for no value.
    pub(crate) is_from_file: bool,
    pub(crate) is_by_class: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum ColourKey {
    Ramp(ScaleKey),
    Classes { title: String, entries: Vec<Entry> },
}

/// A row of the legend.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) colour: Option<Rgba>,
    pub(crate) name: String,
    /// The nodes that it stands for.
    pub(crate) count: usize,
}

impl Paint {
    pub(crate) fn new(
        nodes: &Nodes,
        positions: &[[f64; 2]],
        theme: Theme,
    ) -> Result<Self, PictureError> {
        let Some(measure) = &nodes.style.colour_by else {
            let colour = |node| Some(theme.flatten(nodes.document.node_colour(node)?));
            let of_node = (0..nodes.len()).into_par_iter().map(colour).collect();
            let of_file = Self { of_node, key: None, is_from_file: true, is_by_class: false };
            // A DOT diagram has its author's look, with colours or without.
            let is_authored =
                nodes.is_diagram && nodes.document.vocabulary() == Vocabulary::Graphviz;
            if !nodes.style.network || is_authored || !of_file.is_plain() {
                return Ok(of_file);
            }
            return Ok(Self {
                key: None,
                ..Self::by(&Measure::Community, nodes, positions, theme)?
            });
        };
        Self::by(measure, nodes, positions, theme)
    }

    fn by(
        measure: &Measure,
        nodes: &Nodes,
        positions: &[[f64; 2]],
        theme: Theme,
    ) -> Result<Self, PictureError> {
        let Some(classes) = measure.classes(nodes.document, &nodes.style)? else {
            let scale = measure.scale(nodes.document, &nodes.style, true)?;
            let colour = |t: &Option<f32>| Some(t.map_or(theme.neutral(), |t| theme.ramp(t)));
            let (of_node, key) =
                (scale.of_item.par_iter().map(colour).collect(), ColourKey::Ramp(scale.key));
            return Ok(Self { of_node, key: Some(key), is_from_file: false, is_by_class: false });
        };
        // Parts, components and communities are told apart by place too, so they may share
        // colours. The rarer values of an attribute are not, and turn grey.
        let all = 0..classes.names.len();
        let colours: Vec<Rgba> = match measure {
            Measure::Community => {
                let of_node: Vec<usize> = classes.of_node.iter().flatten().copied().collect();
                communities::colours(&of_node, &classes.counts, positions, theme)
            }
            Measure::Attribute(_) => {
                all.take(CATEGORY_COUNT).map(|class| theme.category(class)).collect()
            }
            _ => all.map(|class| theme.category(class)).collect(),
        };
        let colour = |class: &Option<usize>| {
            Some(class.and_then(|c| colours.get(c).copied()).unwrap_or(theme.neutral()))
        };
        let entries = entries(&classes, &colours, theme);
        Ok(Self {
            of_node: classes.of_node.iter().map(colour).collect(),
            key: Some(ColourKey::Classes { title: measure.title().to_owned(), entries }),
            is_from_file: false,
            is_by_class: true,
        })
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.of_node.iter().all(Option::is_none)
    }
}

/// The first classes in the order of their names, then all others, then the nodes without one.
fn entries(classes: &Classes, colours: &[Rgba], theme: Theme) -> Vec<Entry> {
    let Classes { of_node, names, counts } = classes;
    let listed = names.len().min(CATEGORY_COUNT);
    let entry =
        |k: usize| Entry { colour: Some(colours[k]), name: names[k].clone(), count: counts[k] };
    let mut entries: Vec<Entry> = (0..listed).map(entry).collect();
    entries.sort_by(|a, b| natural_order(&a.name, &b.name));
    if names.len() > listed {
        let colour = (colours.len() == listed).then_some(theme.neutral());
        let (name, count) =
            (format!("{} more", names.len() - listed), counts[listed..].iter().sum());
        entries.push(Entry { colour, name, count });
    }
    let count = of_node.iter().filter(|class| class.is_none()).count();
    entries.extend((count > 0).then(|| Entry {
        colour: Some(theme.neutral()),
        name: "no value".to_owned(),
        count,
    }));
    entries
}
