//! Groups, as titled boxes behind their members.

use fm3_document::raw::{Content, Font, Pen};
use fm3_document::{Document, Rgba};
use kurbo::{Point, Rect, Size};

use crate::boxes::{Brush, Setting};
use crate::figure::{Figure, Item, Owner, Stroke, corners, rounded};
use crate::subject::Subject;
use crate::text::LONG_LINE;
use crate::theme::{mix, over};
use crate::{Style, link};

/// The points between a group's box and its members, besides the room for its title.
pub const GROUP_MARGIN: f64 = 8.0;
/// Around a title, on both sides together.
const TITLE_PADDING: Size = Size::new(16.0, 6.0);
/// Where a title may stand, from the left at 0 to the right at 1, by preference.
const TITLE_PLACES: [f64; 9] = [0.5, 0.0, 1.0, 0.375, 0.625, 0.25, 0.75, 0.125, 0.875];
/// The opacity of the ink in a box without a fill, out of 255. Nested boxes add up.
const TINT: u8 = 9;

/// The `[width, height]` in points that the title of each group takes within its box, at the top
/// or the bottom as [`Document::group_look`] says. It is zero without a title.
pub fn group_title_boxes(document: &Document, style: &Style) -> Vec<[f64; 2]> {
    let size = |group| Title::new(document, style, group, None).map_or(Size::ZERO, |t| t.size);
    (0..document.groups().len()).map(size).map(|size| [size.width, size.height]).collect()
}

/// The boxes that the file gives, or none unless each has one that holds its members.
pub(crate) fn of_file(document: &Document, positions: &[[f64; 2]]) -> Vec<[[f64; 2]; 2]> {
    let groups = document.groups();
    let boxes: Option<Vec<_>> = (0..groups.len()).map(|group| document.group_box(group)).collect();
    let hold = |boxes: &Vec<[[f64; 2]; 2]>| {
        positions.iter().enumerate().all(|(node, at)| {
            let holds =
                |[low, high]: [[f64; 2]; 2]| (0..2).all(|k| (low[k]..=high[k]).contains(&at[k]));
            groups.around(node).all(|group| holds(boxes[group]))
        })
    };
    boxes.filter(|boxes| !boxes.is_empty() && hold(boxes)).unwrap_or_default()
}

struct Title<'a> {
    content: Content,
    setting: Setting<'a>,
    size: Size,
}

impl<'a> Title<'a> {
    fn new(document: &'a Document, style: &Style, group: usize, font: Option<f64>) -> Option<Self> {
        let content = Content::of_text(&document.group_title(group)?);
        let look = document.group_look(group);
        let size = look.font_size.map(|size| size.clamp(1.0, 1e4));
        let mut setting =
            Setting::new(document, style, Font { name: look.font, size, colour: None });
        setting.size = font.unwrap_or(setting.size);
        let content = setting.wrapped(content, 2.0 * LONG_LINE);
        Some(Self { size: setting.measure(&content) + TITLE_PADDING, content, setting })
    }
}

/// The groups where they are drawn.
pub(crate) struct Boxes<'a> {
    subject: &'a Subject<'a>,
    pub(crate) rects: Vec<Rect>,
    titles: Vec<Option<Title<'a>>>,
    /// The opaque colour within each.
    grounds: Vec<Rgba>,
}

impl<'a> Boxes<'a> {
    /// `given` has a box for each group, or is empty: then they are the least that hold `nodes`.
    /// `font` is the size of all titles, if the unit is not the point.
    pub(crate) fn new(
        subject: &'a Subject<'a>,
        nodes: &[Rect],
        given: &[Rect],
        font: Option<f64>,
    ) -> Self {
        let (document, groups) = (subject.document, subject.document.groups());
        let title = |group| Title::new(document, &subject.nodes.style, group, font);
        let titles: Vec<_> = (0..groups.len()).map(title).collect();
        let mut held: Vec<Option<Rect>> = vec![None; groups.len()];
        let add = |held: &mut [Option<Rect>], group: Option<usize>, rect: Rect| {
            group.inspect(|&g| held[g] = Some(held[g].map_or(rect, |old| old.union(rect))));
        };
        for (node, &rect) in nodes.iter().enumerate().filter(|&(v, _)| groups.as_group(v).is_none())
        {
            add(&mut held, groups.of_node(node), rect);
        }
        let mut rects = vec![Rect::ZERO; groups.len()];
        for group in (0..groups.len()).rev() {
            let title = titles[group].as_ref().map_or(Size::ZERO, |title| title.size);
            let members = held[group].unwrap_or_default();
            let mut rect = members.inset(GROUP_MARGIN);
            // The title's own padding stands in for half of the margin.
            let rise = (title.height - GROUP_MARGIN / 2.0).max(0.0);
            match document.group_look(group).has_title_below {
                true => rect.y1 += rise,
                false => rect.y0 -= rise,
            }
            let rect = given.get(group).map_or(rect, |given| given.union(members.inset(1.0)));
            rects[group] = rect.inflate((title.width - rect.width()).max(0.0) / 2.0, 0.0);
            add(&mut held, groups.parent(group), rects[group]);
        }
        let mut boxes = Self { subject, rects, titles, grounds: Vec::new() };
        for group in 0..groups.len() {
            let behind = boxes.within(groups.parent(group));
            boxes.grounds.push(boxes.fill(group).map_or(behind, |fill| over(fill, behind)));
        }
        boxes
    }

    fn within(&self, group: Option<usize>) -> Rgba {
        group.map_or(self.subject.page.background, |group| self.grounds[group])
    }

    /// The colour behind `node`.
    pub(crate) fn ground(&self, node: usize) -> Rgba {
        self.within(self.subject.document.groups().of_node(node))
    }

    /// The colour behind `point`, which lies near these nodes.
    pub(crate) fn ground_at(&self, point: Point, near: [usize; 2]) -> Rgba {
        let around = near.into_iter().flat_map(|node| self.subject.document.groups().around(node));
        self.within(around.filter(|&group| self.rects[group].contains(point)).max())
    }

    fn fill(&self, group: usize) -> Option<Rgba> {
        let (look, page) = (self.subject.document.group_look(group), &self.subject.page);
        let Rgba([red, green, blue, _]) = page.theme.ink();
        let tint = (look.outline_width != Some(0.0)).then_some(Rgba([red, green, blue, TINT]));
        look.fill.map(|fill| page.area(fill)).or(tint).filter(|_| !look.style.contains("invis"))
    }

    /// The boxes, each after the one around it, and their titles. Unless the file says where a
    /// title stands, it moves aside to where edges have the fewest `crossings` with it.
    pub(crate) fn items(&self, crossings: impl Fn(Rect) -> usize) -> (Vec<Item>, Vec<Item>) {
        let (document, page) = (self.subject.document, &self.subject.page);
        let (mut boxes, mut titles) = (Vec::new(), Vec::new());
        for (group, &rect) in self.rects.iter().enumerate() {
            let look = document.group_look(group);
            if look.style.contains("invis") {
                continue;
            }
            let faint = mix(page.background, page.theme.ink(), 0.4);
            let colour = look.outline.map_or(faint, |colour| page.line(colour));
            let pen = Pen {
                colour: None,
                width: look.outline_width.map(|w| w.min(1e3)),
                style: look.style,
            };
            let stroke = Stroke::new(colour, Stroke::weight(&pen), look.style, 1.0);
            let outline =
                rounded(&corners(rect), if look.style.contains("rounded") { 9.0 } else { 2.0 });
            let figures = vec![Figure::path("box", outline, self.fill(group), stroke)];
            let link = link::checked(document.group_link(group));
            boxes.push(Item { owner: Owner::Group(group), link, figures });

            let Some(Title { content, setting, size }) = &self.titles[group] else { continue };
            let side =
                document.groups().attributes().exact("labeljust").and_then(|a| a.text(group));
            let shares = match side.and_then(|side| side.chars().next()) {
                Some('l' | 'L') => &[0.0],
                Some('r' | 'R') => &[1.0],
                Some(_) => &[0.5],
                None => &TITLE_PLACES[..],
            };
            let y = if look.has_title_below { rect.y1 - size.height } else { rect.y0 };
            let at = |share: f64| {
                Rect::from_origin_size((rect.x0 + share * (rect.width() - size.width), y), *size)
            };
            let crossings =
                |place: &Rect| crossings(place.inflate(-TITLE_PADDING.width / 4.0, 0.0));
            let place = shares.iter().copied().map(at).min_by_key(crossings).unwrap_or(rect);
            let (brush, mut figures) =
                (Brush::free(page, look.font_colour, self.grounds[group]), Vec::new());
            setting.draw(content, place, &brush, &mut figures);
            titles.push(Item::new(Owner::Group(group), figures));
        }
        (boxes, titles)
    }
}
