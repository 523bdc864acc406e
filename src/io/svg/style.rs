//! How each kind of thing looks. The colours are from the palette of Okabe and Ito, which stays
//! distinct under the common kinds of colour blindness.

pub(super) const INK: &str = "#1a1a1a";
pub(super) const FAINT_INK: &str = "#555";
pub(super) const PAPER: &str = "#fff";
const GREY: &str = "#b4b4b4";
const BLUE: &str = "#0072b2";
const VERMILION: &str = "#d55e00";
const GREEN: &str = "#007a58";
const PURPLE: &str = "#cc79a7";
const BROWN: &str = "#8a6d3b";
pub(super) const ROOF: &str = "#f6dfae";
const SLATE: &str = "#3d3d3d";
const YELLOW: &str = "#f0e442";

/// Pale fills. They only tell a region from its neighbours, which a line does too. The last is
/// for the outermost region.
pub(super) const TINTS: [&str; 6] = [
    "#d3e9f7", "#fae6be", "#d0eee3", "#f1d9e7", "#f9f6cb", "#f1f1f1",
];

/// A way to draw edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub(super) colour: &'static str,
    /// The width where there is room; crowded pictures scale it down.
    pub(super) width: f64,
    pub(super) stroke: Stroke,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Stroke {
    Solid,
    Dotted,
    Dashed,
    /// Two rails.
    Double,
}

/// A way to draw vertices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub(super) shape: Symbol,
    pub(super) fill: &'static str,
    pub(super) outline: &'static str,
    /// The radius where there is room.
    pub(super) radius: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Symbol {
    Circle,
    Square,
    Diamond,
    Triangle,
}

const fn line(colour: &'static str, width: f64, stroke: Stroke) -> Line {
    Line {
        colour,
        width,
        stroke,
    }
}

const fn mark(shape: Symbol, fill: &'static str, outline: &'static str, radius: f64) -> Mark {
    Mark {
        shape,
        fill,
        outline,
        radius,
    }
}

pub(super) const NETWORK: Line = line(GREY, 1.0, Stroke::Solid);
pub(super) const CHOSEN: Line = line(BLUE, 3.5, Stroke::Solid);
pub(super) const DOUBLED: Line = line(VERMILION, 6.5, Stroke::Double);
pub(super) const TRIPLED: Line = line(INK, 9.0, Stroke::Double);
pub(super) const BUILT: Line = line(GREEN, 3.5, Stroke::Dashed);
pub(super) const SERVICE: Line = line(VERMILION, 1.5, Stroke::Solid);
pub(super) const FORBIDDEN: Line = line(PURPLE, 3.0, Stroke::Dotted);
pub(super) const WALL: Line = line(BROWN, 0.7, Stroke::Solid);
pub(super) const SCALE: Line = line(INK, 1.5, Stroke::Solid);
pub(super) const NORTH: Line = line(INK, 1.7, Stroke::Solid);
pub(super) const COLUMN: Line = line(VERMILION, 4.5, Stroke::Dotted);
pub(super) const MORTAR: Line = line(SLATE, 3.0, Stroke::Solid);
pub(super) const FAINT_MORTAR: Line = line(SLATE, 1.7, Stroke::Solid);
pub(super) const PARCEL_BOUNDARY: Line = line(VERMILION, 5.0, Stroke::Solid);

pub(super) const VERTEX: Mark = mark(Symbol::Circle, GREY, GREY, 1.8);
pub(super) const TERMINAL: Mark = mark(Symbol::Circle, INK, PAPER, 5.8);
pub(super) const DEMANDING_TERMINAL: Mark = mark(Symbol::Square, YELLOW, INK, 5.5);
pub(super) const MOST_DEMANDING_TERMINAL: Mark = mark(Symbol::Diamond, YELLOW, INK, 9.0);
pub(super) const SOURCE: Mark = mark(Symbol::Triangle, VERMILION, INK, 9.0);
pub(super) const START: Mark = mark(Symbol::Triangle, GREEN, INK, 9.0);
pub(super) const END: Mark = mark(Symbol::Square, VERMILION, INK, 7.0);
pub(super) const PRIZE: Mark = mark(Symbol::Diamond, INK, PAPER, 7.0);
pub(super) const LEFT_OUT: Mark = mark(Symbol::Circle, PAPER, VERMILION, 5.0);
pub(super) const TOLL: Mark = mark(Symbol::Square, PURPLE, INK, 5.2);
pub(super) const SPARE: Mark = mark(Symbol::Circle, PAPER, INK, 4.5);
pub(super) const PORTAL: Mark = mark(Symbol::Diamond, PAPER, GREEN, 8.0);
pub(super) const NEW_TERMINAL: Mark = mark(Symbol::Triangle, YELLOW, INK, 9.0);
