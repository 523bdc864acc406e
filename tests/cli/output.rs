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
fn several_files_are_all_written_or_none() {
    let desk = Desk::new().with("old.txt", "precious");
    // Without coordinates there is no GeoJSON.
    desk.fail(
        "solve star.gr -o old.txt -o new.json -o new.geojson",
        1,
        &["coordinates"],
    );
    desk.fail(
        "solve star.gr -o old.txt -o nowhere/new.json",
        1,
        &["nowhere"],
    );
    desk.fail("solve star.gr -o old.txt -o ./old.txt", 2, &["twice"]);
    assert_eq!(desk.read("old.txt"), "precious");
    assert_eq!(fs::read_dir(&desk.0).unwrap().count(), 2);

    desk.succeed("solve star.gr -o old.txt -o new.json -o new.svg");
    let starts = ["old.txt", "new.json", "new.svg"].map(|name| desk.read(name).remove(0));
    assert_eq!(starts, ['V', '{', '<']);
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
        &["nowhere/new.txt", "there is no folder nowhere"],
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

#[cfg(unix)]
#[test]
fn standard_error_by_name_is_added_to() {
    for name in ["/dev/stderr", "/dev/fd/2"] {
        let desk = Desk::new().with("log", "earlier\n");
        let log = fs::File::options()
            .append(true)
            .open(desk.0.path().join("log"));
        let mut command = desk.command(&format!("solve star.gr --output {name}"));
        assert!(command.stderr(log.unwrap()).status().unwrap().success());
        let log = desk.read("log");
        assert!(
            log.starts_with("earlier\nVALUE 9") && log.contains("cost 9"),
            "{log}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_link_may_lead_to_a_new_file() {
    let desk = Desk::new();
    for (target, link) in [("monday.txt", "latest.txt"), ("loop", "loop")] {
        std::os::unix::fs::symlink(target, desk.0.path().join(link)).unwrap();
    }
    desk.succeed("solve star.gr --output latest.txt");
    assert!(desk.0.path().join("latest.txt").is_symlink());
    assert!(desk.read("monday.txt").starts_with("VALUE 9"));
    desk.fail("solve star.gr --output loop", 1, &["loop"]);
}

#[test]
fn a_crowd_at_one_spot_is_counted() {
    let houses = String::from_iter((0..500).map(|number| format!("house {number},1050,1005\n")));
    let desk = Desk::new()
        .with("street.csv", "wkt\n\"LINESTRING (1000 1000, 1100 1000)\"\n")
        .with("houses.csv", &format!("name,x,y\n{houses}"));
    let line = desk
        .succeed("solve street.csv --terminals houses.csv --format json")
        .err;
    assert!(line.len() < 1000 && line.contains("489 more"), "{line}");
}
