//! The picture flags, and writing a drawing to any mix of graph files and pictures.

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fm3::Graph;
use fm3_io::picture::{Labels, Measure, Picture, PictureError, PictureFormat, Style, Theme};
use fm3_io::{Document, Format};
use fm3_partition::{CommunityOptions, communities};

use crate::input::InputArgs;
use crate::output::{GRAPH_FORMATS, Output, OutputArgs, graph_format};
use crate::report::warn;

pub(crate) const PICTURE_FORMATS: &str = "png, svg, html, pdf";

// (A doc comment here would replace the command's own.)
#[derive(Debug, Args)]
#[doc(hidden)]
pub struct PictureArgs {
    /// The background, and the colours that go with it [default: light; a page follows the system]
    #[arg(long, help_heading = "Pictures")]
    #[arg(value_parser = PossibleValuesParser::new(["light", "dark"]).map(|name| Theme::from_name(&name).unwrap_or_default()))]
    pub theme: Option<Theme>,
    /// Colour nodes by `degree`, `component`, `community` or an attribute [default: the file's colours]
    #[arg(long, alias = "colour-by", value_name = "WHAT", help_heading = "Pictures")]
    pub color_by: Option<String>,
    /// Size nodes by `degree`, `component` or a numeric attribute [default: the file's sizes]
    #[arg(long, value_name = "WHAT", help_heading = "Pictures")]
    pub size_by: Option<String>,
    /// Widen edges by a numeric attribute [default: the file's widths]
    #[arg(long, value_name = "ATTR", help_heading = "Pictures")]
    pub edge_width_by: Option<String>,
    /// What to write where there is room: `auto`, `none`, `id` or an attribute
    #[arg(long, value_name = "WHAT", default_value = "auto", help_heading = "Pictures")]
    pub labels: String,
    /// The size of labels [default: the file's]
    #[arg(long, value_name = "POINTS", help_heading = "Pictures")]
    pub font_size: Option<f64>,
    /// A heading [default: a DOT graph's label]
    #[arg(long, value_name = "TEXT", help_heading = "Pictures")]
    pub title: Option<String>,
    /// Leave out the background of a PNG, SVG or PDF
    #[arg(long, help_heading = "Pictures")]
    pub transparent: bool,
    /// Leave out the key to colours and sizes
    #[arg(long, help_heading = "Pictures")]
    pub no_legend: bool,
    /// The width in pixels [default: follows the drawing]
    #[arg(long, value_name = "PIXELS", help_heading = "Pictures")]
    pub width: Option<u32>,
    /// The height in pixels [default: follows the drawing]
    #[arg(long, value_name = "PIXELS", help_heading = "Pictures")]
    pub height: Option<u32>,
}

impl PictureArgs {
    /// The style, checked against `document`. Call it before any long work.
    pub(crate) fn style(&self, document: &Document, input: &InputArgs) -> Result<Style> {
        self.checked_style(document, input.file_name()).map_err(|error| self.explain(error))
    }

    /// Like `style`, with errors that name no flag.
    pub fn checked_style(
        &self,
        document: &Document,
        file_name: Option<String>,
    ) -> Result<Style, PictureError> {
        let measure = |name: &str| Measure::from_name(name, document);
        let mut style = Style::default();
        style.theme = self.theme.unwrap_or_default();
        style.follows_system_theme = self.theme.is_none();
        style.fallback_name = file_name;
        style.colour_by = self.color_by.as_deref().map(measure);
        style.size_by = self.size_by.as_deref().map(measure);
        style.labels = Labels::from_name(&self.labels, document);
        style.legend = !self.no_legend;
        (style.width, style.height) = (self.width, self.height);
        style.edge_width_by.clone_from(&self.edge_width_by);
        style.title.clone_from(&self.title);
        (style.font_size, style.transparent) = (self.font_size, self.transparent);
        style.check(document)?;
        Ok(style)
    }

    /// Adds what else the flag takes, and where attributes can come from.
    fn explain(&self, error: PictureError) -> anyhow::Error {
        let PictureError::NoSuchAttribute { name, .. } = &error else { return error.into() };
        let others = match *name == self.labels {
            true => "--labels also takes auto, none and id",
            false => "degree, component and community are computed",
        };
        anyhow::anyhow!("{error}; {others}, and --nodes FILE adds attributes from a table")
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum DrawingFormat {
    Graph(Format),
    Picture(PictureFormat),
}

impl DrawingFormat {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        let picture = PictureFormat::from_name(name).map(Self::Picture);
        picture.or_else(|| graph_format(name).map(Self::Graph))
    }
}

/// Checks each output of a drawing. A stream without `--to` gets the format named `default`.
pub(crate) fn drawing_outputs(
    outputs: &OutputArgs,
    default: &str,
) -> Result<Vec<(Output, DrawingFormat)>> {
    let known = format!("{PICTURE_FORMATS}, {GRAPH_FORMATS}");
    outputs.resolve(default, &known, DrawingFormat::from_name)
}

/// Refuses to put a picture or a table of positions in the place of the graph that they show.
pub(crate) fn protect_input(outputs: &[(Output, DrawingFormat)], input: &InputArgs) -> Result<()> {
    outputs.iter().try_for_each(|(output, format)| {
        let holds_graph = matches!(format, DrawingFormat::Graph(format) if !matches!(format, Format::Csv | Format::Tsv));
        input.spare(output, holds_graph)
    })
}

fn pictures(outputs: &[(Output, DrawingFormat)]) -> Vec<PictureFormat> {
    let picture = |(_, format): &(_, _)| match *format {
        DrawingFormat::Picture(format) => Some(format),
        DrawingFormat::Graph(_) => None,
    };
    outputs.iter().filter_map(picture).collect()
}

/// Whether the pictures among `outputs` depend on the graph, in the layout style `asked` for.
pub(crate) fn needs_graph(
    outputs: &[(Output, DrawingFormat)],
    style: &Style,
    asked: fm3::Style,
) -> bool {
    let may_be_network = asked != fm3::Style::Even;
    pictures(outputs).into_iter().any(|format| may_be_network || shows_communities(format, style))
}

/// The reader of a page may ask for them.
fn shows_communities(format: PictureFormat, style: &Style) -> bool {
    format == PictureFormat::Html || style.needs_communities()
}

/// [`suit_style`] for the pictures among `outputs`.
pub(crate) fn suit_graph(
    style: &mut Style,
    outputs: &[(Output, DrawingFormat)],
    graph: &Graph,
    shown: fm3::Style,
) -> Result<()> {
    suit_style(style, &pictures(outputs), graph, shown)
}

/// Makes pictures in `formats` suit a drawing of `graph` in the layout style `shown`, and finds the
/// communities if they show any.
pub fn suit_style(
    style: &mut Style,
    formats: &[PictureFormat],
    graph: &Graph,
    shown: fm3::Style,
) -> Result<()> {
    style.network = shown == fm3::Style::Communities;
    if formats.iter().any(|&format| shows_communities(format, style)) {
        style.communities = communities(graph, &CommunityOptions::default())?.labels().to_vec();
    }
    Ok(())
}

/// Writes `document` at `positions` to each output. The pictures share one scene.
pub(crate) fn write_drawing(
    outputs: &[(Output, DrawingFormat)],
    document: &Document,
    positions: &[[f64; 2]],
    group_boxes: &[[[f64; 2]; 2]],
    style: &Style,
) -> Result<()> {
    let (mut scene, mut warned) = (None, Vec::new());
    for (output, format) in outputs {
        match *format {
            DrawingFormat::Graph(format) => {
                output.write_graph_with_boxes(document, format, Some(positions), group_boxes)?;
            }
            DrawingFormat::Picture(format) => {
                let picture = match &scene {
                    Some(picture) => picture,
                    None => scene.insert(Picture::with_group_boxes(
                        document,
                        positions,
                        group_boxes,
                        style,
                    )?),
                };
                output.write(|out| Ok(picture.write(format, out)?))?;
                for warning in picture.warnings(format) {
                    if !warned.contains(&warning) {
                        warn(format_args!("{output}: {warning}"));
                        warned.push(warning);
                    }
                }
            }
        }
    }
    Ok(())
}
