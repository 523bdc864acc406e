//! Panels with their headings, set out as a document.

use super::geometry::WIDTH;
use super::markup::{Escaped, Markup, Pixels, shortened, text_width};
use super::panel::{INDENT, Panel, TEXT};
use super::style::{FAINT_INK, INK, PAPER};
use crate::Weight;
use crate::io::phrase::rounded;

const TITLE: f64 = 26.0;
const HEADING: f64 = 19.0;
/// How much wider bold letters are.
const BOLD: f64 = 1.1;
/// The height of a heading with its caption.
const HEAD: f64 = 56.0;

/// A panel, and the two lines above it.
pub(super) struct Figure<'a> {
    pub(super) heading: String,
    pub(super) caption: String,
    pub(super) panel: Panel<'a>,
}

/// The document of some figures, `columns` to a row, under a common title if there is one.
pub(super) fn document(title: Option<&str>, figures: &[Figure<'_>], columns: usize) -> String {
    let tallest = figures.iter().map(|figure| figure.panel.height());
    let row = HEAD + tallest.fold(0.0, f64::max).ceil();
    let width = Pixels(WIDTH * columns as f64);
    let top = if title.is_some() { HEAD } else { 0.0 };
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
    let bold = format!(r#"fill="{INK}" font-weight="bold""#);
    if let Some(title) = title {
        let title = shortened(title, BOLD * TITLE, width.0 - 2.0 * INDENT);
        page.text([INDENT, 38.0], TITLE, &bold, &title);
    }
    for (index, figure) in figures.iter().enumerate() {
        let x = Pixels(WIDTH * (index % columns) as f64);
        let y = Pixels(top + row * (index / columns) as f64 + HEAD);
        page.push(format_args!(r#"<g transform="translate({x} {y})">"#));
        let room = WIDTH - 2.0 * INDENT;
        // A long heading is set smaller before it is cut short.
        let size = (room / text_width(&figure.heading, BOLD))
            .floor()
            .clamp(TEXT, HEADING);
        let heading = shortened(&figure.heading, BOLD * size, room);
        page.text([INDENT, -28.0], size, &bold, &heading);
        let faint = format!(r#"fill="{FAINT_INK}""#);
        page.text([INDENT, -7.0], TEXT, &faint, &figure.caption);
        page.0.push_str(&figure.panel.markup.0);
        page.push("</g>");
    }
    page.push("</svg>");
    page.0
}

/// Such as `1 brick` or `12,345 edges`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count))
}

/// A count, with commas between the thousands.
pub(super) fn grouped(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A sum of weights, in full unless it is rounded anyway.
pub(super) fn amount<W: Weight>(sum: W) -> String {
    if W::TOLERANCE == 0.0 {
        sum.to_string()
    } else {
        decimal(sum.approximate())
    }
}

/// A number cut to seven digits, or to a whole number.
pub(super) fn decimal(value: f64) -> String {
    match value {
        1e6..1e15 => format!("{value:.0}"),
        0.0 | 1e-4..1e6 => rounded(value, 7).to_string(),
        _ => format!("{value:.6e}"),
    }
}
