//! SVG elements as text.

use std::fmt::{self, Display, Write};

use super::Point;
use super::style::{Line, Mark, PAPER, Stroke, Symbol};

/// A document, or part of one, as it is being written.
#[derive(Clone, Debug, Default)]
pub(super) struct Markup(pub(super) String);

impl Markup {
    /// Adds a line of markup.
    pub(super) fn push(&mut self, line: impl Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{line}");
    }

    /// Adds text, with its baseline starting at a point.
    pub(super) fn text(&mut self, [x, y]: Point, size: f64, attributes: &str, text: &str) {
        let (x, y, size, text) = (Pixels(x), Pixels(y), Pixels(size), Escaped(text));
        self.push(format_args!(
            r#"<text x="{x}" y="{y}" font-size="{size}" {attributes}>{text}</text>"#
        ));
    }

    /// Adds polylines.
    pub(super) fn lines<P>(
        &mut self,
        line: Line,
        scale: f64,
        polylines: impl Iterator<Item = P> + Clone,
    ) where
        P: IntoIterator<Item = Point>,
    {
        let width = line.width * scale;
        let mut draw = |colour, width, dashes: &str| {
            let attributes = format!(
                r#"fill="none" stroke="{colour}" stroke-width="{}"{dashes}"#,
                Pixels(width)
            );
            self.paths(&attributes, polylines.clone(), PathData::polyline);
        };
        let (gap, dash) = (Pixels(1.5 * width), Pixels(2.0 + 0.4 * width));
        let dots = format!(r#" stroke-dasharray="0.01 {gap}""#);
        let dashes = format!(r#" stroke-dasharray="{dash} {dash}" stroke-linecap="butt""#);
        match line.stroke {
            Stroke::Solid => draw(line.colour, width, ""),
            Stroke::Dotted => draw(line.colour, width, &dots),
            Stroke::Dashed => draw(line.colour, width, &dashes),
            Stroke::Double => {
                draw(line.colour, width, "");
                draw(PAPER, width / 3.0, "");
            }
        }
    }

    /// Fills regions, each given by the closed polylines of its outline.
    pub(super) fn areas<R, P>(&mut self, fill: &str, regions: impl Iterator<Item = R>)
    where
        R: IntoIterator<Item = P>,
        P: IntoIterator<Item = Point>,
    {
        let attributes = format!(r#"fill="{fill}" fill-rule="evenodd""#);
        self.paths(&attributes, regions, |data, outline| {
            for polygon in outline {
                data.polygon(polygon);
            }
        });
    }

    /// Adds polylines that have no look of their own, under a title.
    pub(super) fn titled(&mut self, title: &str, polylines: impl IntoIterator<Item = Vec<Point>>) {
        let mut data = PathData::default();
        polylines
            .into_iter()
            .for_each(|points| data.polyline(points));
        let (data, title) = (data.text, Escaped(title));
        self.push(format_args!(
            r#"<path d="{data}"><title>{title}</title></path>"#
        ));
    }

    /// Adds a mark at each point.
    pub(super) fn marks(&mut self, mark: Mark, scale: f64, points: impl Iterator<Item = Point>) {
        let Mark { fill, outline, .. } = mark;
        let radius = mark.radius * scale;
        let attributes = format!(
            r#"fill="{fill}" stroke="{outline}" stroke-width="{}""#,
            Pixels(radius / 4.0)
        );
        self.paths(&attributes, points, |data, centre| {
            data.mark(mark.shape, centre, radius)
        });
    }

    /// Draws many items with few elements, which is what keeps a large picture quick to open. No
    /// one element is large either, since XML parsers limit the length of an attribute.
    fn paths<T>(
        &mut self,
        attributes: &str,
        items: impl Iterator<Item = T>,
        draw: impl Fn(&mut PathData, T),
    ) {
        const FULL: usize = 16_000;
        let mut items = items.peekable();
        while items.peek().is_some() {
            let mut data = PathData::default();
            while let Some(item) = items.next_if(|_| data.text.len() < FULL) {
                draw(&mut data, item);
            }
            self.push(format_args!(r#"<path {attributes} d="{}"/>"#, data.text));
        }
    }
}

/// The `d` attribute of a path.
#[derive(Default)]
struct PathData {
    text: String,
    /// Where the last polyline ended.
    pen: Option<Point>,
}

impl PathData {
    fn command(&mut self, command: impl Display, [x, y]: Point) {
        let _ = write!(self.text, "{command}{} {}", Pixels(x), Pixels(y));
    }

    fn polyline(&mut self, points: impl IntoIterator<Item = Point>) {
        for (index, point) in points.into_iter().enumerate() {
            if index > 0 {
                self.command('L', point);
            } else if self.pen != Some(point) {
                self.command('M', point);
            }
            self.pen = Some(point);
        }
    }

    fn polygon(&mut self, points: impl IntoIterator<Item = Point>) {
        self.pen = None;
        self.polyline(points);
        self.text.push('z');
    }

    fn mark(&mut self, shape: Symbol, [x, y]: Point, radius: f64) {
        let corners: &[Point] = match shape {
            Symbol::Circle => {
                let half = format!("a{0} {0} 0 0 0 ", Pixels(radius));
                self.command('M', [x - radius, y]);
                self.command(&half, [2.0 * radius, 0.0]);
                self.command(&half, [-2.0 * radius, 0.0]);
                &[]
            }
            Symbol::Diamond => &[[0.0, -1.15], [1.15, 0.0], [0.0, 1.15], [-1.15, 0.0]],
            Symbol::Triangle => &[[0.0, -1.4], [1.25, 0.8], [-1.25, 0.8]],
            Symbol::Square => &[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]],
        };
        self.polygon(
            corners
                .iter()
                .map(|[dx, dy]| [x + dx * radius, y + dy * radius]),
        );
    }
}

/// A length on the page, to two decimals at most.
pub(super) struct Pixels(pub(super) f64);

impl Display for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns a negative zero into a plain one.
        ((self.0 * 100.0).round() / 100.0 + 0.0).fmt(f)
    }
}

/// Text that cannot be read as markup. Control characters, and others that XML forbids, become U+FFFD.
pub(super) struct Escaped<'a>(pub(super) &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => f.write_char(' '),
            '\0'..' ' | '\u{7f}'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => {
                f.write_char(char::REPLACEMENT_CHARACTER)
            }
            other => f.write_char(other),
        })
    }
}

/// About how wide a text is set. The reader's font is unknown, so this errs on the wide side.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let em = |character| match character {
        ' ' | ',' | '.' | 'i' | 'j' | 'l' | 'r' | 't' => 0.36,
        'A'..='Z' | 'm' | 'w' => 0.78,
        '\0'..'\u{2e80}' => 0.6,
        _ => 1.0,
    };
    size * text.chars().map(em).sum::<f64>()
}

/// The text in lines of at most a `width`. They break between clauses, or else words, or else letters.
pub(super) fn wrapped(text: &str, size: f64, width: f64) -> Vec<String> {
    let fits = |text: &str| text_width(text.trim_end_matches([' ', '·']), size) <= width;
    let split = |piece: &str, at: &str| match fits(piece) {
        true => vec![piece.to_owned()],
        false => piece.split_inclusive(at).map(str::to_owned).collect(),
    };
    let words = text
        .split_inclusive(" · ")
        .flat_map(|clause| split(clause, " "));
    let mut lines = vec![String::new()];
    for piece in words.flat_map(|word| split(&word, "")) {
        match lines
            .last_mut()
            .filter(|line| fits(&format!("{line}{piece}")))
        {
            Some(line) => line.push_str(&piece),
            None => lines.push(piece),
        }
    }
    let trimmed = lines
        .iter()
        .map(|line| line.trim_end_matches([' ', '·']).to_owned());
    trimmed.collect()
}
