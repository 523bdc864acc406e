//! The flags for planning a network, which `solve` and `verify` share.

use std::path::PathBuf;

use clap::Args;

#[derive(Debug, Args)]
#[command(next_help_heading = "Planning")]
pub(crate) struct Planning {
    /// Plants, in any form that terminals can have; each terminal is joined to one of them
    #[arg(long, value_name = "FILE")]
    pub(crate) sources: Vec<PathBuf>,

    /// The column that marks edges which exist, and cost nothing
    #[arg(long, value_name = "NAME")]
    pub(crate) built: Option<String>,

    /// Count and draw the line from each building to its street
    #[arg(long)]
    pub(crate) service_lines: bool,

    /// Give each edge the sum of this column over the terminals behind it; needs --sources
    #[arg(long, value_name = "NAME")]
    pub(crate) load: Option<String>,

    /// Solve for the terminals that can be reached, and name all the others
    #[arg(long)]
    pub(crate) skip_unreachable: bool,
}
