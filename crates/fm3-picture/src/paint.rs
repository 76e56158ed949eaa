//! The colour of each node.

use fm3_document::{Document, Rgba};
use rayon::prelude::*;

use crate::measure::{Classes, ScaleKey};
use crate::theme::CATEGORY_COUNT;
use crate::{Measure, PictureError, Style, Theme};

pub(crate) struct Paint {
    /// `None` leaves the choice to the theme.
    pub(crate) of_node: Vec<Option<Rgba>>,
    pub(crate) key: Option<ColourKey>,
}

#[derive(Clone, Debug)]
pub(crate) enum ColourKey {
    Ramp(ScaleKey),
    Classes { title: String, entries: Vec<(Option<Rgba>, String)> },
}

impl Paint {
    pub(crate) fn new(document: &Document, style: &Style) -> Result<Self, PictureError> {
        let theme = style.theme;
        let Some(measure) = &style.colour_by else {
            let nodes = (0..document.node_count()).into_par_iter();
            let of_node = nodes.map(|node| Some(theme.flatten(document.node_colour(node)?)));
            return Ok(Self { of_node: of_node.collect(), key: None });
        };
        if let Some(classes) = measure.classes(document)? {
            return Ok(Self::by_class(measure, classes, theme));
        }
        let scale = measure.scale(document, true)?;
        let colour = |t: &Option<f32>| Some(t.map_or(theme.neutral(), |t| theme.ramp(t)));
        let of_node = scale.of_node.par_iter().map(colour).collect();
        Ok(Self { of_node, key: Some(ColourKey::Ramp(scale.key)) })
    }

    /// Parts and components are told apart by place too, so they may share colours. The rarer
    /// values of an attribute are not, and turn grey.
    fn by_class(measure: &Measure, classes: Classes, theme: Theme) -> Self {
        let repeats = !matches!(measure, Measure::Attribute(_));
        let colour = |class: Option<usize>| {
            let class = class.filter(|&class| repeats || class < CATEGORY_COUNT);
            Some(class.map_or(theme.neutral(), |class| theme.category(class)))
        };
        let more = classes.names.len().saturating_sub(CATEGORY_COUNT);
        let listed = classes.names.into_iter().take(CATEGORY_COUNT).enumerate();
        let mut entries: Vec<_> = listed.map(|(class, name)| (colour(Some(class)), name)).collect();
        if more > 0 {
            entries.push((colour(None).filter(|_| !repeats), format!("{more} more")));
        }
        if classes.of_node.contains(&None) {
            entries.push((colour(None), "no value".to_owned()));
        }
        Self {
            of_node: classes.of_node.into_iter().map(colour).collect(),
            key: Some(ColourKey::Classes { title: measure.title().to_owned(), entries }),
        }
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.of_node.iter().all(Option::is_none)
    }
}
