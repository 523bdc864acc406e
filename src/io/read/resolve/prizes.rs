//! Which terminals have a prize, and may be left out.

use super::marks::{Marks, Role};
use crate::Demand;
use crate::io::Error;
use crate::io::model::Number;

/// What a record asks for and its prize, given the number `written` in its file's column of prizes.
/// One with neither does not count.
pub(super) fn demand_and_prize(
    marks: &Marks<'_>,
    role: Role,
    demand: Demand,
    written: Option<Number>,
) -> Result<(Demand, Option<Number>), Error> {
    match written {
        // Among all vertices a prize is a mark of its own, and zero only fills the column.
        Some(prize) if role == Role::Nodes && prize.approximate() == 0.0 => Ok((demand, None)),
        Some(prize) => Ok((0, Some(prize))),
        None if role != Role::Nodes && marks.flag.is_none() => {
            let hint = "write 0 if it is worth nothing; if it must be connected, list it in a \
                        second file of terminals, without prizes";
            Err(Error::ambiguous("the prize is empty").with_hint(hint))
        }
        None => Ok((demand, None)),
    }
}
