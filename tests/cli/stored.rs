//! Solution files that the release `48e7d56` wrote. They must open for ever, so never write them anew.

use std::fs;
use std::path::Path;

use super::Desk;

#[test]
fn released_solutions_still_verify() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/stored");
    let desk = fs::read_dir(folder)
        .unwrap()
        .fold(Desk::new(), |desk, entry| {
            let path = entry.unwrap().path();
            desk.with(
                path.file_name().unwrap().to_str().unwrap(),
                &fs::read_to_string(&path).unwrap(),
            )
        });
    let plan = "--problem prize-collecting --sources plants.txt --built laid --load kW";
    for (name, flags, cost) in [
        ("steiner", "", 39),
        ("leaves", "--leaves", 46),
        ("ring", "--problem two-edge --no-doubling", 74),
        ("walk", "--problem tour --start mill --end inn", 67),
        ("plan", plan, 13),
    ] {
        for extension in ["txt", "json"] {
            let call =
                format!("verify streets.csv {name}.{extension} --terminals houses.csv {flags}");
            let verdict = desk.succeed(call.trim_end()).out;
            assert!(
                verdict.starts_with(&format!("valid, cost {cost}")),
                "{verdict}"
            );
        }
    }
}
