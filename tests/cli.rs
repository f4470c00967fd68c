//! The command line, run as a program.
#![cfg(feature = "cli")]

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// The exit code, standard output and standard error.
fn saddlescope(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_saddlescope"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn file(name: &str, content: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().to_owned()
}

const SCENE: &str = r#"{"problem": {"kind": "quartic"}, "methods": [{"kind": "egm"}]}"#;

#[test]
fn a_file_in_any_encoding_standard_input_and_a_link_give_the_same_result() {
    let (code, result, errors) = saddlescope(&["solve", "-"], SCENE);
    assert_eq!((code, errors.as_str()), (0, ""));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&result).unwrap()["runs"][0]["verdict"], "cycle");
    let utf16: Vec<_> = format!("\u{feff}{SCENE}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let link = "https://example.org/index.html#problem=quartic&methods=egm&v=1";
    for argument in [
        file("bom.json", format!("\u{feff}{SCENE}")),
        file("utf16.json", utf16),
        file("link.txt", link),
        link.to_owned(),
    ] {
        assert!(saddlescope(&["solve", &argument], "").1 == result, "{argument}");
    }
}

#[test]
fn a_scene_in_windows_1252_keeps_its_title() {
    let scene = b"{\"problem\": {\"kind\": \"quartic\"}, \"view\": {\"title\": \"Le\xe7on 3 \x96 cycles\"}}";
    assert!(saddlescope(&["plot", &file("windows.json", scene)], "").1.contains("Leçon 3 – cycles"));
}

#[test]
fn a_problems_file_is_found_beside_its_scene() {
    file("beside.csv", "1;2,5;0\n0;1;3");
    let scene = file("beside.json", r#"{"problem": {"kind": "bilinear", "file": "beside.csv"}}"#);
    let inline = saddlescope(&["solve", "problem=bilinear&a=1,2.5,0;0,1,3&v=1"], "");
    assert!(inline.0 == 0 && saddlescope(&["solve", &scene], "").1 == inline.1);
}

#[test]
fn a_problems_file_may_come_from_standard_input() {
    let inline = saddlescope(&["solve", "problem=bilinear&a=1,2;3,4&v=1"], "");
    assert!(
        inline.0 == 0 && saddlescope(&["solve", "problem=bilinear&file=-&v=1"], "1,2\n3,4").1 == inline.1
    );
}

#[test]
fn each_sample_file_is_solved_as_its_matrix_or_refused_with_its_cause() {
    let expected = saddlescope(&["solve", "problem=bilinear&a=2,0,-1;0,3,0;4,0,5;0,-6,0&v=1"], "");
    assert_eq!(expected.0, 0);
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files")).unwrap() {
        let path = entry.unwrap().path();
        let scene = serde_json::json!({ "problem": { "kind": "bilinear", "file": path } });
        let result = saddlescope(&["solve", "-"], &scene.to_string());
        let is_refused = |cause: &str| result.0 == 2 && result.2.contains(cause);
        let is_right = match path.file_name().unwrap().to_str().unwrap() {
            "quadratic-row.mps" => is_refused("line 17: the section \"QCMATRIX\""),
            "printed-sparse.txt" => {
                is_refused("line 1: this lists a sparse matrix's entries without its size")
            }
            _ => (result.0, &result.1) == (0, &expected.1),
        };
        assert!(is_right, "{}: {}", path.display(), result.2);
    }
}

#[test]
fn read_prints_the_matrix_and_what_was_skipped_and_its_errors_name_flags() {
    let table = "A\\B,B1,B2\n1,3,-1\n2,-2,5.5";
    let expected = "-: read a matrix of size 2×2\n   3   -1\n  -2  5.5\n\
                    Skipped line 1 (header): \"A\\B,B1,B2\"\nSkipped column 1 (labels): \"1\", \"2\"\n";
    assert_eq!(
        saddlescope(&["read", "-", "--label-columns", "1"], table),
        (0, expected.to_owned(), String::new())
    );
    let (code, _, errors) = saddlescope(&["read", "-"], "1,2,$3\n4,5,$6");
    assert!(
        code == 2 && errors.contains("line 1, cell 3") && errors.contains("--trailing-columns to 1"),
        "{errors}"
    );
}

#[test]
fn solve_and_plot_state_what_they_read_and_a_flag_overrides_the_scenes_option() {
    let (link, table) = ("problem=bilinear&file=-&headerRows=2&v=1", "2 2\n3 -1\n-2 5");
    let account =
        "saddlescope: -: read a matrix of size 2×2\nsaddlescope: Skipped line 1 (header): \"2 2\"\n";
    let inline = saddlescope(&["solve", "problem=bilinear&a=3,-1;-2,5&v=1"], "").1;
    assert_eq!(saddlescope(&["solve", link, "--header-rows", "1"], table), (0, inline, account.to_owned()));
    assert!(saddlescope(&["plot", link], table).2.contains("size 1×2"));
}

#[test]
fn plot_writes_a_figure_and_leaves_the_old_one_alone_on_an_error() {
    let figure = file("figure.svg", "old");
    assert_eq!(saddlescope(&["plot", "-", "-o", &figure], "{}").0, 2);
    assert_eq!(std::fs::read_to_string(&figure).unwrap(), "old");
    assert_eq!(saddlescope(&["plot", "-", "-o", &figure], SCENE).0, 0);
    assert!(std::fs::read_to_string(&figure).unwrap().contains("limit cycle, period 33.0"));
}

#[test]
fn plot_writes_numbered_frames_at_a_set_width() {
    let path = file("sweep.v2.svg", "old");
    let options = ["plot", "-", "-o", &path, "--sweep", "interaction", "--frames", "5", "--width", "12cm"];
    assert_eq!(saddlescope(&options, SCENE).0, 0);
    for (number, value) in (1..).zip(["0.1", "1", "10", "100", "1000"]) {
        let frame = std::fs::read_to_string(path.replace(".svg", &format!("-00{number}.svg"))).unwrap();
        assert!(frame.contains(&format!(">A = {value}<")) && frame.contains(r#"width="120mm""#));
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn tables_puts_the_papers_counts_beside_ours() {
    let (_, tables, _) =
        saddlescope(&["tables", &file("neos5.mps", "ROWS\n G r\nCOLUMNS\n x r 1\n y r 2\nENDATA")], "");
    assert!(
        tables.contains("| neos5 |") && tables.contains(" (88) |") && tables.contains(" (394) |"),
        "{tables}"
    );
}

#[test]
fn tables_reads_standard_input_once_for_both_tables() {
    let (code, tables, _) = saddlescope(&["tables", "-"], "ROWS\n G r\nCOLUMNS\n x r 1\n y r 2\nENDATA");
    assert_eq!((code, tables.matches("\n| - |").count()), (0, 2), "{tables}");
}

#[test]
fn bad_input_exits_2_with_one_line_that_names_the_cause() {
    let ragged = format!("problem=bilinear&file={}&v=1", file("ragged.csv", "1,2\n3"));
    for (arguments, cause) in [
        (&["solve", "missing.json"][..], "missing.json"),
        (&["solve", "problem=quartic&interaction=-1&v=1"], "interaction"),
        (&["solve", "problem=bilinear&file=missing.mps&v=1"], "missing.mps"),
        (&["solve", &ragged], "ragged.csv: line 2"),
        (&["plot", "preset=stuck", "-o", "figure.png"], "must end in .svg"),
        (&["plot", "preset=stuck", "--frames", "9"], "-o figure.svg"),
        (&["plot", "preset=stuck", "-o", "figure.svg", "--frames", "1"], "from 2 to 1,000"),
        (&["plot", "preset=stuck", "-o", "figure.svg", "--sweep", "B"], "use one of interaction, step"),
        (&["plot", "preset=stuck&mode=basins", "-o", "figure.svg", "--frames", "9"], "has no timeline"),
        (&["plot", "preset=stuck", "--width", "12"], "such as 12cm"),
        (
            &["solve", "preset=stuck", "--header-rows", "1"],
            "--header-rows: applies only to a problem whose file",
        ),
        (
            &["read", "tests/files/array.mtx", "--trailing-rows", "1"],
            "not a table, so --trailing-rows does not",
        ),
        (&["solve"], "<SCENE>"),
        (&["draw"], "draw"),
        (&[], "subcommand"),
    ] {
        let (code, output, errors) = saddlescope(arguments, "");
        assert!(
            code == 2 && output.is_empty() && errors.lines().count() == 1 && errors.contains(cause),
            "{arguments:?}: {errors}"
        );
    }
    let (code, help, _) = saddlescope(&["--help"], "");
    assert!(code == 0 && help.contains("solve") && help.contains("plot"));
}
