//! What yEd and other writers of GML call shapes, arrows and lines, in Graphviz's words.

/// A name that is not listed is Graphviz's own, or unknown.
pub(super) fn shape(name: &str) -> String {
    let name = name.to_ascii_lowercase();
    let known = match name.trim_start_matches("com.yworks.flowchart.") {
        "rectangle3d" => "box3d",
        "roundedrect" | "round_rect" | "round_rectangle" | "terminator" => "roundrectangle",
        "rhomb" | "decision" => "diamond",
        "parallelogram2" | "invparallelogram" | "data" => "parallelogram",
        "trapezoid" | "trapeze" => "trapezium",
        "trapezoid2" | "invtrapeze" | "manualoperation" => "invtrapezium",
        "triangle2" => "invtriangle",
        "star5" | "star6" | "star8" => "star",
        "fatarrow" => "rarrow",
        "fatarrow2" => "larrow",
        "start1" | "start2" | "onpagereference" => "ellipse",
        "database" => "cylinder",
        "document" | "annotation" => "note",
        "preparation" => "hexagon",
        "process" | "predefinedprocess" => "box",
        other => other,
    };
    known.to_owned()
}

pub(super) fn arrow(name: &str) -> &'static str {
    match name {
        "none" => "none",
        "white_delta" => "onormal",
        "plain" | "concave" => "vee",
        "diamond" => "diamond",
        "white_diamond" => "odiamond",
        "circle" => "dot",
        "transparent_circle" | "white_circle" | "crows_foot_optional" => "odot",
        "dash" | "skewed_dash" | "t_shape" | "crows_foot_one" => "tee",
        "crows_foot_one_mandatory" => "teetee",
        "crows_foot_one_optional" => "teeodot",
        "crows_foot_many" => "crow",
        "crows_foot_many_mandatory" => "crowtee",
        "crows_foot_many_optional" => "crowodot",
        _ => "normal",
    }
}

pub(super) fn line(name: &str) -> &'static str {
    match &*name.to_ascii_lowercase() {
        "dotted" | "dot" => "dotted",
        name if name.contains("dash") => "dashed",
        _ => "solid",
    }
}
