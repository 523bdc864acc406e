//! The largest input that is read. The module's page and the book state these.

/// The version of a certificate's file. Whatever version is written, the earlier ones are still read.
pub(super) const CERTIFICATE_VERSION: u64 = 1;

/// The most bytes in a file, after unpacking.
pub(super) const MAX_BYTES: usize = 2 << 30;

/// How many times its packed size a gzip file may grow to, beyond [`FREE_BYTES`]. Real networks
/// reach 5 to 30.
pub(super) const MAX_EXPANSION: usize = 200;

/// The size to which any gzip file may grow.
pub(super) const FREE_BYTES: usize = 32 << 20;

/// The deepest nesting of XML elements, or of JSON arrays and objects.
pub(super) const MAX_DEPTH: usize = 64;

/// The most columns in a table, and the most attributes or properties with different names.
pub(super) const MAX_COLUMNS: usize = 20_000;

/// The size that coordinates stay below, so that geometry cannot overflow.
pub(super) const MAX_COORDINATE: f64 = 1e15;

/// The most bytes in a table's first row and all above it.
pub(super) const MAX_TOP_BYTES: usize = 4 << 20;

/// How many lines that are not empty are tried as a table's first.
pub(super) const MAX_TITLE_LINES: usize = 100;
