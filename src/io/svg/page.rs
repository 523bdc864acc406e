//! Panels with their headings, set out as a document.

use super::markup::{Escaped, Markup, Pixels, text_width, wrapped};
use super::panel::{INDENT, Panel, TEXT};
use super::style::{FAINT_INK, INK, PAPER};
use super::viewport::WIDTH;

const TITLE: f64 = 26.0;
const HEADING: f64 = 19.0;
/// How much wider bold letters are.
const BOLD: f64 = 1.1;
/// The distance between lines of text, as a multiple of their size.
const LEADING: f64 = 1.4;

/// A panel, and the text above it.
pub(super) struct Figure<'a> {
    pub(super) heading: String,
    pub(super) caption: String,
    pub(super) panel: Panel<'a>,
}

/// The document of some figures, `columns` to a row, under a common title if there is one.
pub(super) fn document(title: Option<&str>, figures: &[Figure<'_>], columns: usize) -> String {
    let (width, bold) = (
        Pixels(WIDTH * columns as f64),
        format!(r#"fill="{INK}" font-weight="bold""#),
    );
    let write = |markup: &mut Markup, top: f64, text: &str, size: f64, room: f64, paint: &str| {
        let lines = wrapped(
            text,
            if paint == bold { BOLD * size } else { size },
            room - 2.0 * INDENT,
        );
        lines.iter().fold(top, |above, line| {
            markup.text([INDENT, above + LEADING * size], size, paint, line);
            above + LEADING * size
        })
    };
    let mut above = Markup::default();
    let top = title.map_or(0.0, |title| {
        INDENT + write(&mut above, 0.0, title, TITLE, width.0, &bold).ceil()
    });
    let head = |figure: &Figure<'_>| {
        // A long heading is set smaller before it is broken.
        let size = ((WIDTH - 2.0 * INDENT) / text_width(&figure.heading, BOLD)).floor();
        let mut head = Markup::default();
        let below = write(
            &mut head,
            0.0,
            &figure.heading,
            size.clamp(TEXT, HEADING),
            WIDTH,
            &bold,
        );
        let faint = format!(r#"fill="{FAINT_INK}""#);
        (
            write(&mut head, below, &figure.caption, TEXT, WIDTH, &faint),
            head,
        )
    };
    let heads: Vec<_> = figures.iter().map(head).collect();
    let head = (heads.iter().fold(0.0, |most, own| own.0.max(most)) + 0.7 * INDENT).ceil();
    let tallest = figures.iter().map(|figure| figure.panel.height());
    let row = head + tallest.fold(0.0, f64::max).ceil();
    let height = Pixels(top + row * figures.len().div_ceil(columns) as f64);

    let mut page = Markup::default();
    page.push(format_args!(
        concat!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" "#,
            r#"role="img" font-family="Helvetica, Arial, sans-serif" "#,
            r#"stroke-linecap="round" stroke-linejoin="round">"#,
        ),
        width, height
    ));
    let summary = |figure: &Figure<'_>| format!("{}: {}", figure.heading, figure.caption);
    let summary = figures.iter().map(summary).collect::<Vec<_>>().join("; ");
    page.push(format_args!("<title>{}</title>", Escaped(&summary)));
    page.push(format_args!(
        r#"<rect width="{width}" height="{height}" fill="{PAPER}"/>"#
    ));
    page.0.push_str(&above.0);
    for (index, (figure, (_, text))) in figures.iter().zip(heads).enumerate() {
        let x = Pixels(WIDTH * (index % columns) as f64);
        let y = Pixels(top + row * (index / columns) as f64);
        page.push(format_args!(r#"<g transform="translate({x} {y})">"#));
        page.0.push_str(&text.0);
        page.push(format_args!(r#"<g transform="translate(0 {head})">"#));
        page.0.push_str(&figure.panel.markup.0);
        page.push("</g></g>");
    }
    page.push("</svg>");
    page.0
}
