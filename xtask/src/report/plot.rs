use super::axis::Scale;
use super::{Axis, escape, figure};

const WIDTH: f64 = 960.0;
const HEIGHT: f64 = 440.0;
const LEFT: f64 = 80.0;
const RIGHT: f64 = 720.0;
const TOP: f64 = 36.0;
const BOTTOM: f64 = 390.0;

/// Okabe and Ito's colours, which stay apart under colour blindness, then grey.
const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];

/// A line or scatter plot with a legend.
#[derive(Debug)]
pub struct Plot {
    title: String,
    axes: [Axis; 2],
    series: Vec<Series>,
}

/// Points of one colour.
#[derive(Debug)]
pub struct Series {
    name: String,
    points: Vec<([f64; 2], String)>,
    joined: bool,
}

impl Series {
    /// Dots, each with a label that shows under the pointer.
    pub fn labelled_dots(name: &str, points: impl IntoIterator<Item = ([f64; 2], String)>) -> Self {
        Self { name: name.into(), points: points.into_iter().collect(), joined: false }
    }

    /// Dots joined in order.
    pub fn line(name: &str, points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let points = points.into_iter().map(|point| (point, name.to_owned()));
        Self { joined: true, ..Self::labelled_dots(name, points) }
    }
}

impl Plot {
    /// A plot with no data.
    pub fn new(title: &str, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), axes: [x, y], series: Vec::new() }
    }

    /// Adds a series in the next colour, less the points that the axes cannot show.
    pub fn add(&mut self, mut series: Series) {
        series.points.retain(|&([x, y], _)| self.axes[0].shows(x) && self.axes[1].shows(y));
        self.series.push(series);
    }

    /// An `svg` element, fit for a page or a file of its own.
    pub fn svg(&self) -> String {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let scales = [0, 1].map(|k| self.axes[k].fit(points().map(|(point, _)| point[k])));
        let mut parts = vec![self.frame(), grid(&scales)];
        for (place, series) in self.series.iter().enumerate() {
            let colour = COLOURS[place % COLOURS.len()];
            parts.push(marks(series, colour, &scales));
            parts.push(legend_entry(&series.name, colour, place));
        }
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {HEIGHT}' \
             width='{WIDTH}' height='{HEIGHT}' font-family='sans-serif' font-size='13'>\n{}\n</svg>",
            parts.join("\n")
        )
    }

    fn frame(&self) -> String {
        let [title, x, y] =
            [&self.title, &self.axes[0].label, &self.axes[1].label].map(|t| escape(t));
        let (centre, middle, foot) = ((LEFT + RIGHT) / 2.0, (TOP + BOTTOM) / 2.0, HEIGHT - 8.0);
        format!(
            "<rect width='{WIDTH}' height='{HEIGHT}' fill='white'/>\
             <text x='{LEFT}' y='20' font-weight='bold' font-size='15'>{title}</text>\
             <text x='{centre}' y='{foot}' text-anchor='middle'>{x}</text>\
             <text transform='translate(16 {middle}) rotate(-90)' text-anchor='middle'>{y}</text>"
        )
    }
}

fn across(share: f64) -> f64 {
    LEFT + share * (RIGHT - LEFT)
}

fn up(share: f64) -> f64 {
    BOTTOM - share * (BOTTOM - TOP)
}

fn grid([x, y]: &[Scale; 2]) -> String {
    let uprights = x.ticks().map(|(share, label)| {
        let x = across(share);
        format!(
            "<path d='M{x:.1} {TOP}V{BOTTOM}' stroke='#dde1e6'/>\
             <text x='{x:.1}' y='{BOTTOM}' dy='18' text-anchor='middle'>{label}</text>"
        )
    });
    let levels = y.ticks().map(|(share, label)| {
        let y = up(share);
        format!(
            "<path d='M{LEFT} {y:.1}H{RIGHT}' stroke='#dde1e6'/>\
             <text x='{LEFT}' y='{y:.1}' dx='-8' dy='4' text-anchor='end'>{label}</text>"
        )
    });
    uprights.chain(levels).collect()
}

fn marks(series: &Series, colour: &str, scales: &[Scale; 2]) -> String {
    let (mut line, mut dots) = (String::new(), String::new());
    for (point, label) in &series.points {
        let (x, y) = (across(scales[0].share(point[0])), up(scales[1].share(point[1])));
        let tip = format!("{}: {}, {}", escape(label), figure(point[0]), figure(point[1]));
        dots += &format!("<circle cx='{x:.1}' cy='{y:.1}' r='3.5'><title>{tip}</title></circle>");
        if series.joined {
            line += &format!("{x:.1},{y:.1} ");
        }
    }
    format!(
        "<polyline points='{line}' fill='none' stroke='{colour}' stroke-width='1.5'/>\
         <g fill='{colour}' fill-opacity='0.8'>{dots}</g>"
    )
}

fn legend_entry(name: &str, colour: &str, place: usize) -> String {
    let (x, y, name) = (RIGHT + 24.0, TOP + 10.0 + 22.0 * place as f64, escape(name));
    format!(
        "<circle cx='{x}' cy='{y}' r='5' fill='{colour}'/>\
         <text x='{x}' y='{y}' dx='12' dy='4'>{name}</text>"
    )
}

#[test]
fn points_land_where_the_axes_say() {
    let mut plot = Plot::new("", Axis::log(""), Axis::log(""));
    plot.add(Series::line("", [[1.0, 0.1], [10.0, 1.0], [0.0, f64::NAN], [100.0, 10.0]]));
    assert!(plot.svg().contains("points='80.0,390.0 400.0,213.0 720.0,36.0 '"));
}
