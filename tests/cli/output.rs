use std::fs;

use super::{Desk, STAR};

#[test]
fn the_format_follows_the_name() {
    let desk = Desk::new().with("nodes.csv", "id,x,y\n1,0,0\n2,40,0\n3,20,30\n4,20,10\n");
    for (name, sign) in [
        ("a.txt", "VALUE 9"),
        ("a.json", "\"edges\""),
        ("a.CSV", "id,source"),
        ("a.geojson", "LineString"),
        ("a.svg", "<svg"),
    ] {
        assert_eq!(
            desk.succeed(&format!("solve star.gr --nodes nodes.csv --output {name}"))
                .out,
            ""
        );
        assert!(desk.read(name).contains(sign), "{name}");
    }
    desk.succeed("solve star.gr --format pace --output a.json");
    assert!(desk.read("a.json").starts_with("VALUE"));
}

#[test]
fn nothing_is_lost_to_a_failed_run() {
    let desk = Desk::new()
        .with("old.txt", "precious")
        .with("cut.gr", &STAR[..50]);
    desk.fail("solve cut.gr --output old.txt", 1, &["cut off"]);
    desk.fail("solve star.gr --output ./star.gr", 2, &["input file"]);
    desk.fail(
        "solve star.gr --output nowhere/new.txt",
        1,
        &["nowhere/new.txt"],
    );
    desk.fail("solve star.gr --output plan.gpkg", 2, &["geojson"]);
    for command in [
        "demo",
        "spanner star.gr",
        "generate grid --vertices 4 --terminals 2",
    ] {
        desk.fail(&format!("{command} --output plan.png"), 2, &[".png"]);
    }
    assert_eq!(
        [desk.read("old.txt"), desk.read("star.gr")],
        ["precious", STAR]
    );
    assert_eq!(fs::read_dir(&desk.0).unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let desk = Desk::new().with("real.txt", "old");
    let [real, link] = ["real.txt", "link.txt"].map(|name| desk.0.path().join(name));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, &link).unwrap();
    desk.succeed("solve star.gr --output link.txt");
    assert!(link.is_symlink() && desk.read("real.txt").starts_with("VALUE"));
    assert_eq!(
        fs::metadata(&real).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_reader_that_leaves_early_is_no_fault() {
    let desk = Desk::new();
    let mut child = desk.spawn("generate grid --vertices 40000 --terminals 2");
    drop(child.stdout.take());
    let run = super::Run::of(child);
    assert_eq!((run.status, run.err.as_str()), (Some(0), ""));
}

#[cfg(unix)]
#[test]
fn standard_output_by_name_is_added_to() {
    let desk = Desk::new().with("log", "earlier\n");
    let log = fs::OpenOptions::new()
        .append(true)
        .open(desk.0.path().join("log"));
    let mut command = desk.command("solve star.gr --output /dev/stdout");
    assert!(
        command
            .stdout(log.unwrap())
            .output()
            .unwrap()
            .status
            .success()
    );
    assert!(desk.read("log").starts_with("earlier\nVALUE 9"));
}

#[test]
fn a_picture_says_what_is_proven() {
    let desk = Desk::new();
    let picture = desk.succeed("solve star.gr --format svg").out;
    assert!(picture.contains("cost 9, optimal"), "{picture}");
    desk.succeed("generate grid --vertices 900 --terminals 40 --output grid.gr");
    let run = desk.succeed("solve grid.gr --epsilon 0.05 --format svg");
    let (claim, _) = run.err.split_once(" (certified)").unwrap();
    assert!(run.out.contains(claim), "{claim}");
}
