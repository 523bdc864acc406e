//! The stages of the decomposition.

use std::fmt;

use hashbrown::HashSet;

use super::numbers::{counted, decimal, grouped};
use super::page::{Figure, document};
use super::panel::Panel;
use super::{Picture, regions, style};
use crate::decompose::{Bricks, Mortar, Parcel, Parcels, Strip, Strips};
use crate::planar::Dart;
use crate::{Error, Weight};

/// A stage of the [decomposition](crate::decompose) that can be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Step 1(a): the starting tree.
    Tree,
    /// Step 1(c): the strips, with their north boundaries.
    Strips,
    /// Step 1(d): the columns across each strip.
    Columns,
    /// Step 1(e): the few columns that are kept.
    Supercolumns,
    /// The mortar graph that Step 1 ends with.
    Mortar,
    /// Step 2: the bricks.
    Bricks,
    /// Step 3: the portals of all bricks.
    Portals,
    /// Steps 4 and 5: the parcels, and the new terminals.
    Parcels,
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: &[Self] = &[
        Self::Tree,
        Self::Strips,
        Self::Columns,
        Self::Supercolumns,
        Self::Mortar,
        Self::Bricks,
        Self::Portals,
        Self::Parcels,
    ];

    /// The stage's name, in lower case.
    pub fn name(self) -> &'static str {
        self.name_and_heading().0
    }

    fn name_and_heading(self) -> (&'static str, &'static str) {
        match self {
            Self::Tree => ("tree", "Step 1(a): tree"),
            Self::Strips => ("strips", "Step 1(c): strips"),
            Self::Columns => ("columns", "Step 1(d): columns"),
            Self::Supercolumns => ("supercolumns", "Step 1(e): supercolumns"),
            Self::Mortar => ("mortar", "Step 1: mortar"),
            Self::Bricks => ("bricks", "Step 2: bricks"),
            Self::Portals => ("portals", "Step 3: portals"),
            Self::Parcels => ("parcels", "Steps 4 and 5: parcels"),
        }
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<W: Weight> Picture<'_, W> {
    /// The SVG document of one stage on the way to `parcels`.
    ///
    /// Regions are filled along the decomposition's embedding. So where the picture has
    /// coordinates, decompose on [`Embedding::from_coordinates`]; else on [`Embedding::new`].
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] if the decomposition is of another graph.
    ///
    /// [`Embedding::from_coordinates`]: crate::planar::Embedding::from_coordinates
    /// [`Embedding::new`]: crate::planar::Embedding::new
    pub fn stage(&self, parcels: &Parcels<'_, W>, stage: Stage) -> Result<String, Error> {
        let figure = Painter::new(self, parcels)?.figure(stage, self.title.as_deref());
        Ok(document(None, &[figure], 1))
    }

    /// The SVG document of every stage, side by side. See [`stage`](Self::stage).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] if the decomposition is of another graph.
    pub fn stages(&self, parcels: &Parcels<'_, W>) -> Result<String, Error> {
        let painter = Painter::new(self, parcels)?;
        let figures = Vec::from_iter(Stage::ALL.iter().map(|&stage| painter.figure(stage, None)));
        Ok(document(self.title.as_deref(), &figures, 2))
    }
}

/// A picture and every stage of a decomposition.
struct Painter<'a, W> {
    picture: &'a Picture<'a, W>,
    strips: &'a Strips<'a, W>,
    mortar: &'a Mortar<'a, W>,
    bricks: &'a Bricks<'a, W>,
    parcels: &'a Parcels<'a, W>,
}

impl<'a, W: Weight> Painter<'a, W> {
    fn new(picture: &'a Picture<'a, W>, parcels: &'a Parcels<'a, W>) -> Result<Self, Error> {
        let bricks = parcels.portals().bricks();
        let (mortar, strips) = (bricks.mortar(), bricks.mortar().columns().strips());
        let (graph, embedding) = (picture.instance.graph(), strips.tree().embedding());
        // An edge that is set aside is a loop at its first end.
        let is_same =
            |edge| [graph.ends(edge), [graph.ends(edge)[0]; 2]].contains(&embedding.ends(edge));
        let has_same_edges = graph.edges().eq(embedding.edges()) && graph.edges().all(is_same);
        if graph.vertex_count() != embedding.vertex_count() || !has_same_edges {
            return Err(Error::InvalidSetting {
                name: "the decomposition",
                expected: "of the picture's graph",
            });
        }
        Ok(Self {
            picture,
            strips,
            mortar,
            bricks,
            parcels,
        })
    }

    fn figure(&self, stage: Stage, title: Option<&str>) -> Figure<'a> {
        let featured = match stage {
            Stage::Tree => self.strips.tree().edges(),
            _ => self.mortar.edges(),
        };
        let (picture, terminals) = (self.picture, self.picture.instance.terminals());
        let mut panel = Panel::new(&picture.geometry, terminals, featured.iter().copied());
        let caption = match stage {
            Stage::Tree => self.tree(&mut panel),
            Stage::Strips | Stage::Columns | Stage::Supercolumns => self.strips(stage, &mut panel),
            Stage::Mortar | Stage::Bricks | Stage::Portals => self.bricks(stage, &mut panel),
            Stage::Parcels => self.parcels(&mut panel),
        };
        panel.terminals(picture.instance, &picture.landmarks());
        let (_, step) = stage.name_and_heading();
        let heading = title.map_or_else(|| step.to_owned(), |title| format!("{step} · {title}"));
        Figure {
            heading,
            caption,
            panel,
        }
    }

    // Each of the following paints a stage, and returns its caption.

    fn tree(&self, panel: &mut Panel<'_>) -> String {
        let tree = self.strips.tree();
        panel.network(self.picture.instance);
        panel.lines("tree", style::CHOSEN, tree.edges());
        let length = decimal(tree.length());
        format!("length {length} · {}", self.picture.terminal_count())
    }

    fn strips(&self, stage: Stage, panel: &mut Panel<'_>) -> String {
        let (strips, columns) = (self.strips, self.mortar.columns());
        let walks = strips.iter().map(|own| [own.south(), own.north()].concat());
        self.tint("strips", walks.collect(), panel);
        self.tree(panel);
        let mut seen = HashSet::<_>::from_iter(strips.tree().edges().iter().copied());
        let north = strips.iter().flat_map(Strip::north).map(|dart| dart.edge());
        let added: Vec<_> = north.filter(|&edge| seen.insert(edge)).collect();
        panel.lines("north boundary", style::NORTH, &added);
        let all = counted(columns.count(), "column");
        if stage == Stage::Columns {
            panel.lines("column", style::COLUMN, &columns.edges());
            return all;
        } else if stage == Stage::Supercolumns {
            panel.lines(
                "supercolumn",
                style::DOUBLED,
                self.mortar.supercolumn_edges(),
            );
            return format!("{} of {all} kept", grouped(self.mortar.supercolumn_count()));
        }
        let count = counted(strips.iter().len(), "strip");
        format!("{count} at ε = {}", strips.epsilon())
    }

    fn bricks(&self, stage: Stage, panel: &mut Panel<'_>) -> String {
        let (mortar, bricks, portals) = (self.mortar, self.bricks.iter(), self.parcels.portals());
        let (count, mut chosen) = (counted(bricks.len(), "brick"), Vec::new());
        chosen.extend((0..bricks.len()).flat_map(|brick| portals.of(brick)));
        let walks = bricks.map(|brick| brick.boundary().to_vec());
        self.tint(
            "bricks",
            walks.filter(|_| stage != Stage::Mortar).collect(),
            panel,
        );
        panel.network(self.picture.instance);
        if stage == Stage::Portals {
            panel.lines("mortar", style::FAINT_MORTAR, mortar.edges());
            chosen.sort_unstable();
            chosen.dedup();
            panel.make_room_for(&chosen);
            panel.marks("portal", style::PORTAL, &chosen);
            return format!("{} on {count}", counted(portals.count(), "portal"));
        }
        panel.lines("mortar", style::MORTAR, mortar.edges());
        let edges = counted(mortar.edges().len(), "edge");
        match mortar.length() / self.strips.tree().length() {
            _ if stage == Stage::Bricks => count,
            ratio if ratio.is_finite() => format!("{edges} · {ratio:.2} × the tree's length"),
            _ => edges,
        }
    }

    fn parcels(&self, panel: &mut Panel<'_>) -> String {
        let (parcels, boundary) = (self.parcels, self.parcels.boundary());
        let bands = regions::bands(self.strips.tree().embedding(), &boundary);
        let bands = Vec::from_iter((!bands.is_empty()).then_some(bands));
        panel.areas("every other parcel", &[bands]);
        panel.network(self.picture.instance);
        panel.lines("mortar", style::FAINT_MORTAR, self.mortar.edges());
        panel.lines("parcel boundary", style::PARCEL_BOUNDARY, &boundary);
        let added: Vec<_> = parcels.iter().filter_map(Parcel::new_terminal).collect();
        panel.marks("new terminal", style::NEW_TERMINAL, &added);
        let count = counted(parcels.iter().len(), "parcel");
        format!("{count} · {}", counted(added.len(), "new terminal"))
    }

    /// Fills the regions on the left of some closed walks.
    fn tint(&self, name: &str, walks: Vec<Vec<Dart>>, panel: &mut Panel<'_>) {
        let (geometry, embedding) = (&self.picture.geometry, self.strips.tree().embedding());
        let classes = regions::tinted(geometry, embedding, walks, style::TINTS.len() - 1);
        panel.areas(name, &classes);
    }
}
