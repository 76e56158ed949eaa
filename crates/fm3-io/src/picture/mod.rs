//! Pictures of a document: SVG, PNG and an interactive page.
