//! `--distributed`, on local MPI ranks if the `mpi` feature is on.

#[cfg(not(feature = "mpi"))]
#[test]
fn a_build_without_mpi_says_how_to_get_it() {
    for command in [&["field", "points.csv"][..], &["simulate"]] {
        let mut fm3 = std::process::Command::new(env!("CARGO_BIN_EXE_fm3"));
        let output = fm3.args(command).arg("--distributed").output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8(output.stderr).unwrap().contains("--features mpi"));
    }
}

#[cfg(feature = "mpi")]
mod on_ranks {
    use std::fs;
    use std::process::Command;

    use fm3_graph::random::Random;
    use fmm_solver::distributions::Distribution;
    use tempfile::TempDir;

    /// Standard output and error, or the latter alone after a failure. No ranks means no MPI.
    fn fm3(folder: &TempDir, ranks: usize, arguments: &str) -> Result<(String, String), String> {
        let program = env!("CARGO_BIN_EXE_fm3");
        let mut command = Command::new(if ranks == 0 { program } else { "mpiexec" });
        if ranks > 0 {
            command.env("MPIEXEC_TIMEOUT", "100").args(["-n", &ranks.to_string(), program]);
        }
        command.current_dir(folder).args(arguments.split(' ')).arg("--threads=1");
        let output = command.args((ranks > 0).then_some("--distributed")).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        if output.status.success() { Ok((out, err)) } else { Err(err) }
    }

    fn folder_with(files: &[(&str, String)]) -> TempDir {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        folder
    }

    fn charges(count: usize, seed: u64) -> Vec<[f64; 3]> {
        let mut random = Random::new(seed);
        let points = Distribution::Nested.points(count, || random.unit());
        points.into_iter().map(|[x, y]| [x, y, random.signed()]).collect()
    }

    fn table(charges: &[[f64; 3]]) -> String {
        charges
            .iter()
            .fold("x,y,charge\n".to_owned(), |text, [x, y, q]| text + &format!("{x},{y},{q}\n"))
    }

    fn numbers(table: &str) -> Vec<f64> {
        table.lines().skip(1).flat_map(|line| line.split(',')).map(|n| n.parse().unwrap()).collect()
    }

    fn assert_close(ours: &[f64], truth: &[f64], tolerance: f64) {
        assert_eq!(ours.len(), truth.len());
        let error: f64 = ours.iter().zip(truth).map(|(a, b)| (a - b).powi(2)).sum();
        let norm: f64 = truth.iter().map(|value| value * value).sum();
        assert!(error <= tolerance.powi(2) * norm, "{:e}", (error / norm).sqrt());
    }

    /// The field and potential at each target.
    fn direct(sources: &[[f64; 3]], targets: &[[f64; 3]]) -> Vec<[f64; 3]> {
        let at = |target: &[f64; 3]| {
            sources.iter().fold([0.0; 3], |sum, [x, y, q]| {
                let (dx, dy) = (target[0] - x, target[1] - y);
                let square = dx * dx + dy * dy;
                let terms = [dx / square, dy / square, square.ln() / 2.0];
                if square > 0.0 { [0, 1, 2].map(|k| sum[k] + q * terms[k]) } else { sum }
            })
        };
        targets.iter().map(at).collect()
    }

    #[test]
    fn fields_meet_the_tolerance_in_input_order_on_one_to_six_ranks() {
        for (count, ranks) in
            [(3000, 1), (3000, 2), (3000, 3), (3000, 4), (9000, 6), (3, 4), (0, 2)]
        {
            let sources = charges(count, 1);
            let folder = folder_with(&[("in.csv", table(&sources))]);
            let (out, _) = fm3(&folder, ranks, "field in.csv").unwrap();
            let exact: Vec<f64> =
                direct(&sources, &sources).iter().flat_map(|v| [v[0], v[1]]).collect();
            assert!(out.starts_with("fx,fy\n"));
            assert_close(&numbers(&out), &exact, 1e-6);
        }
    }

    #[test]
    fn targets_potentials_and_table_flags_work_as_on_one_machine() {
        let (sources, targets) = (charges(2000, 1), charges(700, 2));
        let [a, b] = [&sources, &targets].map(|rows| table(rows).replace(',', "@"));
        let folder = folder_with(&[("in.csv", a), ("at.csv", b)]);
        let flags = "--targets at.csv --potential --tolerance 1e-10 --delimiter @ --timings";
        let (_, err) = fm3(&folder, 3, &format!("field in.csv -o out.csv {flags}")).unwrap();
        let out = fs::read_to_string(folder.path().join("out.csv")).unwrap();
        assert_close(&numbers(&out), direct(&sources, &targets).as_flattened(), 1e-9);
        assert_eq!(err.matches("solve: ").count(), 1, "{err}");
    }

    #[test]
    fn an_error_on_one_rank_ends_all_with_one_line_and_no_output() {
        let good = table(&charges(2000, 1));
        let bodies = |last: &str| {
            (0..900).fold("x,y,vx,vy,mass\n".to_owned(), |text, x| text + &format!("{x},0,0,0,1\n"))
                + last
        };
        let folder = folder_with(&[
            ("word.csv", format!("{good}1,oops,1\n")),
            ("huge.csv", format!("{good}1,1e200,1\n")),
            ("light.csv", bodies("1000,0,0,0,-1")),
            ("fast.csv", bodies("1000,0,9e99,0,1")),
            ("good.csv", good),
            ("out.csv", "as it was".to_owned()),
        ]);
        for (arguments, message) in [
            ("field word.csv -o out.csv", "word.csv: line 2002: y must be"),
            ("field huge.csv -o out.csv", "huge.csv: y of point 2001 is beyond"),
            ("field absent.csv -o out.csv", "absent.csv: "),
            ("field - -o out.csv", "needs a regular file"),
            ("field word.csv -o absent/out.csv", "its folder does not exist"),
            ("field good.csv -o /dev/full", "No space left"),
            ("simulate --softening -1 -o out.csv", "the softening must be 0 or from"),
            ("simulate light.csv -o out.csv", "data row 901 must have a mass"),
            ("simulate fast.csv --dt 1 -o out.csv", "step 2: fast.csv: the body of data row 901"),
        ] {
            let error = fm3(&folder, 3, arguments).unwrap_err();
            assert!(error.contains(message) && error.lines().count() == 1, "{arguments}: {error}");
        }
        assert_eq!(fs::read_to_string(folder.path().join("out.csv")).unwrap(), "as it was");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 6);
    }

    #[test]
    fn a_simulation_rebalances_and_ends_as_on_one_machine() {
        // Light bodies in two streams that cross: the regions mingle, but the orbits are not chaotic.
        let row =
            |(at, [x, y, _]): (usize, [f64; 3])| format!("{x},{y},{},0,1e-9\n", [1, -1][at % 2]);
        let rows: String = charges(3000, 1).into_iter().enumerate().map(row).collect();
        let folder = folder_with(&[("in.csv", format!("x,y,vx,vy,mass\n{rows}"))]);
        let arguments = "simulate in.csv --steps 25 --tolerance 1e-10 -o - -o end.png -o film.html";
        let (alone, _) = fm3(&folder, 0, arguments).unwrap();
        fs::remove_file(folder.path().join("end.png")).unwrap();
        let (together, report) = fm3(&folder, 3, arguments).unwrap();
        assert_close(&numbers(&together), &numbers(&alone), 1e-11);
        assert!(
            report.contains("rebalancings: ") && !report.contains("rebalancings: 0"),
            "{report}"
        );
        assert!(folder.path().join("end.png").exists());
    }

    #[test]
    fn a_scene_has_the_same_bodies_and_drift_as_on_one_machine() {
        for softening in ["0", "0.3"] {
            let arguments = format!(
                "simulate --bodies 500 --steps 3 --tolerance 1e-12 --softening {softening}"
            );
            let [alone, together] =
                [0, 3].map(|ranks| fm3(&folder_with(&[]), ranks, &arguments).unwrap());
            assert_close(&numbers(&together.0), &numbers(&alone.0), 1e-9);
            let energy = alone.1.split(',').next().unwrap();
            assert!(energy.contains("energy") && together.1.contains(energy), "{}", together.1);
        }
    }
}
