//! The picture in `docs/tilings.md`: a tile, its neighbours and its interaction list on each tiling.

use fmm_tilings::{Hexagons, Squares, Tiling, Triangles};

const PANEL: f64 = 320.0;

/// For the tile, its neighbours, its interaction list and the rest.
const FILLS: [&str; 4] = ["#d55e00", "#f5c77e", "#8ecbf0", "#f6f7f9"];

pub(super) fn svg() -> String {
    // The level, the radius of the root, and the height of its centre.
    let views: [(&dyn Tiling, u32, f64, f64); 3] =
        [(&Squares, 4, 190.0, 160.0), (&Hexagons, 3, 150.0, 160.0), (&Triangles, 4, 178.0, 204.0)];
    let panels = (0..).zip(views).map(|(place, (tiling, level, scale, y))| {
        panel(tiling, level, scale, [PANEL * (f64::from(place) + 0.5), y])
    });
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 960 350' font-family='sans-serif' \
         font-size='15' text-anchor='middle' stroke-linecap='round'>\n\
         <rect width='960' height='350' fill='white'/>\n{}</svg>\n",
        panels.collect::<String>()
    )
}

fn panel(tiling: &dyn Tiling, level: u32, scale: f64, origin: [f64; 2]) -> String {
    let at =
        |[x, y]: [f64; 2]| format!("{:.1} {:.1}", origin[0] + scale * x, origin[1] - scale * y);
    let chosen = tiling.tile_at([0.07, 0.02], level).expect("the point is near the centre");
    let groups = [vec![chosen], tiling.neighbours(chosen), tiling.interaction_list(chosen)];
    let (mut paths, mut borders) = (FILLS.map(|_| String::new()), String::new());
    for tile in (0..).map_while(|index| tiling.tile(level, index)) {
        let (centre, corners) = (tiling.centre(tile), tiling.corners(tile));
        let group = groups.iter().position(|group| group.contains(&tile)).unwrap_or(groups.len());
        paths[group] +=
            &format!("M{}Z", corners.iter().copied().map(at).collect::<Vec<_>>().join(" "));
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let across = tiling.tile_at([0, 1].map(|k| a[k] + b[k] - centre[k]), level - 1);
            if across < tiling.parent(tile) {
                borders += &format!("M{} {}", at(a), at(b));
            }
        }
    }
    let tiles =
        FILLS.iter().zip(paths).map(|(fill, path)| format!("<path fill='{fill}' d='{path}'/>\n"));
    format!(
        "<g stroke='#9aa3ad' stroke-width='0.5'>\n{}</g>\n<path stroke='#30363d' d='{borders}'/>\n\
         <text x='{}' y='335'>{}: {} neighbours, {} by M2L</text>\n",
        tiles.collect::<String>(),
        origin[0],
        tiling.shape().name,
        groups[1].len(),
        groups[2].len()
    )
}
