//! The flags that choose the problem, which `solve` and `verify` share.

use clap::Args;

use super::values::Problem;

#[derive(Debug, Args)]
#[command(next_help_heading = "The problem")]
pub(crate) struct Task {
    /// What a solution is
    #[arg(long, value_enum, default_value_t = Problem::Steiner)]
    pub(crate) problem: Problem,

    /// For steiner: no path leads through a terminal
    #[arg(long)]
    pub(crate) leaves: bool,

    /// For two-edge: a true ring, with no edge bought twice
    #[arg(long)]
    pub(crate) no_doubling: bool,

    /// For tour: the vertex or terminal where it starts
    #[arg(long, value_name = "NAME")]
    pub(crate) start: Option<String>,

    /// For tour: where it ends [default: at the start]
    #[arg(long, value_name = "NAME", requires = "start")]
    pub(crate) end: Option<String>,

    /// For prize-collecting: the terminals' column of prizes [default: prize]
    #[arg(long, value_name = "NAME")]
    pub(crate) prize: Option<String>,
}
