//! The stages of the decomposition.

use std::fmt;

use bitvec::bitvec;

use super::page::{Figure, counted, decimal, document, grouped};
use super::panel::Panel;
use super::{Picture, regions, style};
use crate::decompose::{Bricks, Mortar, Parcel, Parcels, Strip, Strips};
use crate::{EdgeId, Error, VertexId, Weight};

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
        Ok(document(
            None,
            &[Painter::new(self, parcels)?.figure(stage, self.title.as_deref())],
            1,
        ))
    }

    /// The SVG document of every stage, side by side. See [`stage`](Self::stage).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSetting`] if the decomposition is of another graph.
    pub fn stages(&self, parcels: &Parcels<'_, W>) -> Result<String, Error> {
        let painter = Painter::new(self, parcels)?;
        let figures: Vec<_> = Stage::ALL
            .iter()
            .map(|&stage| painter.figure(stage, None))
            .collect();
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
        if graph.vertex_count() != embedding.vertex_count()
            || !graph
                .edges()
                .map(|e| graph.ends(e))
                .eq(embedding.edges().map(|e| embedding.ends(e)))
        {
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
        let mut panel = Panel::new(
            &self.picture.geometry,
            self.picture.instance.terminals(),
            featured.iter().copied(),
        );
        self.fill(stage, &mut panel);
        panel.network(self.picture.instance);
        self.draw(stage, &mut panel);
        panel.terminals(self.picture.instance, &self.picture.landmarks());
        let (_, step) = stage.name_and_heading();
        let heading = title.map_or_else(|| step.to_owned(), |title| format!("{step} · {title}"));
        Figure {
            heading,
            caption: self.caption(stage),
            panel,
        }
    }

    /// Paints the regions that go under the network.
    fn fill(&self, stage: Stage, panel: &mut Panel<'_>) {
        let embedding = self.strips.tree().embedding();
        let tinted = |walks| {
            regions::tinted(
                &self.picture.geometry,
                embedding,
                walks,
                style::TINTS.len() - 1,
            )
        };
        match stage {
            Stage::Strips | Stage::Columns | Stage::Supercolumns => {
                let walks = self
                    .strips
                    .iter()
                    .map(|strip| [strip.south(), strip.north()].concat());
                panel.areas("strips", &tinted(walks.collect()));
            }
            Stage::Bricks | Stage::Portals => {
                let walks = self.bricks.iter().map(|brick| brick.boundary().to_vec());
                panel.areas("bricks", &tinted(walks.collect()));
            }
            Stage::Parcels => {
                let bands = regions::bands(embedding, &self.parcels.boundary());
                panel.areas(
                    "every other parcel",
                    &[Vec::from_iter((!bands.is_empty()).then_some(bands))],
                );
            }
            Stage::Tree | Stage::Mortar => {}
        }
    }

    /// Draws the lines and marks that go over the network.
    fn draw(&self, stage: Stage, panel: &mut Panel<'_>) {
        let mut lines =
            |name, line, edges: &[EdgeId]| panel.lines(name, line, edges.iter().copied());
        let tree = self.strips.tree().edges();
        match stage {
            Stage::Tree => lines("tree", style::CHOSEN, tree),
            Stage::Strips | Stage::Columns | Stage::Supercolumns => {
                lines("tree", style::CHOSEN, tree);
                lines("north boundary", style::NORTH, &self.north());
                match stage {
                    Stage::Columns => {
                        lines("column", style::COLUMN, &self.mortar.columns().edges())
                    }
                    Stage::Supercolumns => lines(
                        "supercolumn",
                        style::DOUBLED,
                        self.mortar.supercolumn_edges(),
                    ),
                    _ => {}
                }
            }
            Stage::Mortar | Stage::Bricks => lines("mortar", style::MORTAR, self.mortar.edges()),
            Stage::Portals => {
                lines("mortar", style::FAINT_MORTAR, self.mortar.edges());
                let mut portals: Vec<_> = (0..self.bricks.iter().len())
                    .flat_map(|brick| self.parcels.portals().of(brick))
                    .collect();
                portals.sort_unstable();
                portals.dedup();
                panel.make_room_for(&portals);
                panel.marks("portal", style::PORTAL, &portals);
            }
            Stage::Parcels => {
                lines("mortar", style::FAINT_MORTAR, self.mortar.edges());
                lines(
                    "parcel boundary",
                    style::PARCEL_BOUNDARY,
                    &self.parcels.boundary(),
                );

                panel.marks("new terminal", style::NEW_TERMINAL, &self.new_terminals());
            }
        }
    }

    fn new_terminals(&self) -> Vec<VertexId> {
        self.parcels
            .iter()
            .filter_map(Parcel::new_terminal)
            .collect()
    }

    /// The edges that the strips add to the tree.
    fn north(&self) -> Vec<EdgeId> {
        let mut seen = bitvec![0; self.picture.instance.graph().edge_count()];
        (self.strips.tree().edges().iter()).for_each(|edge| seen.set(edge.index(), true));
        let edges = self
            .strips
            .iter()
            .flat_map(Strip::north)
            .map(|dart| dart.edge());
        edges
            .filter(|edge| !seen.replace(edge.index(), true))
            .collect()
    }

    fn caption(&self, stage: Stage) -> String {
        let tree = self.strips.tree();
        let relative = |length: f64| {
            let ratio = length / tree.length();
            if ratio.is_finite() {
                format!(" · {ratio:.2} × the tree's length")
            } else {
                String::new()
            }
        };
        let bricks = counted(self.bricks.iter().len(), "brick");
        match stage {
            Stage::Tree => format!(
                "length {} · {}",
                decimal(tree.length()),
                self.picture.terminal_count()
            ),
            Stage::Strips => format!(
                "{} at ε = {}",
                counted(self.strips.iter().len(), "strip"),
                self.strips.epsilon()
            ),
            Stage::Columns => counted(self.mortar.columns().count(), "column"),
            Stage::Supercolumns => format!(
                "{} of {} kept",
                grouped(self.mortar.supercolumn_count()),
                counted(self.mortar.columns().count(), "column")
            ),
            Stage::Mortar => {
                counted(self.mortar.edges().len(), "edge") + &relative(self.mortar.length())
            }
            Stage::Bricks => bricks,
            Stage::Portals => format!(
                "{} on {bricks}",
                counted(self.parcels.portals().count(), "portal")
            ),
            Stage::Parcels => {
                let added = self.new_terminals().len();
                format!(
                    "{} · {}",
                    counted(self.parcels.iter().len(), "parcel"),
                    counted(added, "new terminal")
                )
            }
        }
    }
}
