//! `fm3 field`.

use std::fs;

use assert_cmd::Command;
use fm3_graph::random::Random;

const ENGINES: [&[&str]; 4] =
    [&[], &["--tiling", "square"], &["--tiling", "hexagon"], &["--tiling", "triangle"]];

/// Standard output, or standard error after a failure. The points come from standard input.
fn field(points: &str, targets: Option<&str>, flags: &[&str]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fm3"));
    command.current_dir(&folder).args(["field", "-"]).args(flags).write_stdin(points);
    if let Some(targets) = targets {
        fs::write(folder.path().join("probes.csv"), targets).unwrap();
        command.args(["--targets", "probes.csv"]);
    }
    let output = command.output().unwrap();
    let [out, complaint] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    output.status.success().then_some(out).ok_or(complaint)
}

fn rows(csv: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect();
    csv.lines().skip(1).map(row).collect()
}

fn random_table(seed: u64, count: usize) -> String {
    let mut random = Random::new(seed);
    let row = |_| format!("{},{},{}\n", random.unit(), random.unit().powi(4), random.signed());
    format!("x,y,charge\n{}", (0..count).map(row).collect::<String>())
}

fn direct(sources: &[Vec<f64>], target: &[f64]) -> [f64; 3] {
    sources.iter().filter(|source| source[..2] != target[..2]).fold([0.0; 3], |sum, source| {
        let (x, y, charge) = (target[0] - source[0], target[1] - source[1], source[2]);
        let strength = charge / (x * x + y * y);
        [sum[0] + strength * x, sum[1] + strength * y, sum[2] + charge * x.hypot(y).ln()]
    })
}

#[test]
fn every_tiling_meets_the_tolerance() {
    let (points, probes) = (random_table(1, 2000), random_table(2, 700));
    let sources = rows(&points);
    for targets in [None, Some(&*probes)] {
        let at = rows(targets.unwrap_or(&points));
        let exact: Vec<_> = at.iter().map(|target| direct(&sources, target)).collect();
        let norm: f64 = exact.iter().map(|[x, y, _]| x * x + y * y).sum();
        for tolerance in ["1e-3", "1e-11"] {
            let outputs = ENGINES.map(|engine| {
                let flags = [engine, &["--potential", "--tolerance", tolerance]].concat();
                field(&points, targets, &flags).unwrap()
            });
            let tolerance: f64 = tolerance.parse().unwrap();
            for (engine, output) in outputs.iter().enumerate() {
                assert!(
                    output.starts_with("fx,fy,potential\n") && !outputs[..engine].contains(output)
                );
                let (found, mut error) = (rows(output), 0.0);
                assert_eq!(found.len(), exact.len());
                for (found, exact) in found.iter().zip(&exact) {
                    error += (found[0] - exact[0]).powi(2) + (found[1] - exact[1]).powi(2);
                    assert!((found[2] - exact[2]).abs() < tolerance * 1000.0);
                }
                assert!((error / norm).sqrt() < tolerance, "{:?}", ENGINES[engine]);
            }
        }
    }
}

#[test]
fn charges_default_to_one_and_coincident_points_exert_nothing() {
    for engine in ENGINES {
        let output = field("0,0\n0,0\n2,0\n", None, engine).unwrap();
        assert!(output.starts_with("fx,fy\n"));
        assert_eq!(rows(&output), [[-0.5, 0.0], [-0.5, 0.0], [1.0, 0.0]]);
        assert_eq!(rows(&field("x,y\n", Some("1,2\n"), engine).unwrap()), [[0.0, 0.0]]);
    }
}

#[test]
fn bad_input_gets_one_line_that_names_it() {
    let good = "x,y\n0,0\n1,1\n";
    type Words = &'static [&'static str];
    let cases: [(_, _, Words, Words); 12] = [
        ("", None, &[], &["standard input", "empty"]),
        ("x,y\n0,0\n1,NaN\n", None, &[], &["standard input", "3", "y must be a finite number"]),
        ("x,y,charge\n0,0,1\n1,1,\n", None, &[], &["3", "charge is missing"]),
        ("x,charge,z,w\n0,0,0,0\n", None, &[], &["no column is named y"]),
        ("x,y,q\n0,0,1\n1,1,1e200\n", None, &[], &["charge of point 2 is beyond"]),
        (good, Some("x,y\n0,0\n1e200,1\n"), &[], &["probes.csv: x of point 2 is beyond"]),
        (good, Some("x,y\n0,0\nleft,1\n"), &[], &["probes.csv", "left"]),
        (good, None, &["--tolerance", "1e-13"], &["at least 1e-12"]),
        (good, None, &["--tolerance", "-1e-3"], &["at least 1e-12"]),
        (good, None, &["--terms", "61"], &["from 1 to 60"]),
        (good, None, &["--targets", "-"], &["both come from standard input"]),
        (good, None, &["-o", "field.png"], &["cannot write the format `png`"]),
    ];
    for engine in &ENGINES[..2] {
        for (points, targets, flags, parts) in cases {
            let message = field(points, targets, &[engine, flags].concat()).unwrap_err();
            assert_eq!(message.lines().count(), 1, "{message}");
            assert!(parts.iter().all(|part| message.contains(part)), "{message}");
        }
    }
    let message = field(good, None, &["--tiling", "pentagon"]).unwrap_err();
    assert!(message.contains("square, hexagon, triangle"), "{message}");
}

#[test]
fn an_overflow_never_reaches_the_output() {
    match field("0,0,1e150\n1e-140,0,1e150\n", None, &["--tolerance", "1e-9"]) {
        Ok(output) => assert!((rows(&output)[1][0] / 1e290 - 1.0).abs() < 1e-9, "{output}"),
        Err(message) => assert!(message.contains("point 1 overflows"), "{message}"),
    }
}
