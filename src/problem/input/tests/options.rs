//! The sample tables in `tests/tables`, the four options, and the account of what was read.

use super::{assert_read, assert_refused};
use crate::problem::input::{Reading, Role, TableOptions};
use crate::{Error, Scene};

const M: &[&[f64]] = &[&[3.0, -1.0, 4.0], &[-2.0, 5.0, 0.0], &[1.0, 2.0, 7.0]];

/// The scene of a sample, with `options` written as in a link.
fn sample(name: &str, options: &str) -> Result<Scene, Error> {
    let mut scene = Scene::from_link(&format!("problem=bilinear&file={name}&{options}&v=1"))?;
    scene.attach(&std::fs::read(format!("{}/tests/tables/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())?;
    Ok(scene)
}

fn read(text: &str, counts: [Option<usize>; 4]) -> Result<Reading, Error> {
    Ok(Reading::new("file", text.as_bytes(), TableOptions { counts, ..TableOptions::default() })?)
}

#[test]
fn each_sample_is_read_as_its_matrix() {
    for (name, options, expected) in [
        ("note-beside-first-row.csv", "", M),
        ("notes-beside-two-rows.csv", "", M),
        ("comment-after-first-row.txt", "", M),
        ("line-break-in-label.csv", "", M),
        ("label-begins-with-percent.csv", "", M),
        ("en-dash-column.tsv", "", &[&[-3.0, 1.0, 4.0], &[-2.0, 5.0, 0.0]]),
        ("comments-after-rows.txt", "", &[&[0.0, -1.0, 1.0], &[1.0, 0.0, -1.0], &[-1.0, 1.0, 0.0]]),
        ("sympy-pprint.txt", "", &M[..2]),
        ("size-line.txt", "headerRows=1", &[&[3.0, -1.0], &[-2.0, 5.0]]),
        ("numbered-strategies.csv", "labelColumns=1", &M[..2]),
        ("row-minimum.csv", "trailingColumns=1", &M[..2]),
        ("two-matrices.txt", "trailingRows=2", &M[..2]),
        ("two-matrices.txt", "headerRows=2", &[&[-3.0, 1.0, -4.0], &[2.0, -5.0, 0.0]]),
        ("bracketed-negatives-row.csv", "headerRows=2", &[&[2.0, 5.0, 0.0], &[1.0, 2.0, 7.0]]),
    ] {
        assert_eq!(sample(name, options).unwrap().reading().unwrap().matrix(), expected, "{name}");
    }
}

#[test]
fn a_sample_that_cannot_be_read_is_refused_with_its_cell_and_the_option_that_skips_it() {
    for (name, cause, remedy) in [
        ("bracketed-negatives-row.csv", "line 2, cell 2: \"(3)\" is not a plain number", "headerRows to 2"),
        ("two-matrices.txt", "line 5, cell 1: a second matrix", "trailingRows to 2"),
        ("latex-matrix.txt", "line 1: LaTeX is not read", "give the numbers alone"),
    ] {
        let error = sample(name, "").unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains(remedy), "{error}");
    }
}

#[test]
fn the_account_shows_what_was_made_of_payoff_pairs_and_of_long_form() {
    let account = |name| sample(name, "").unwrap().reading().unwrap().to_string();
    assert_eq!(
        account("payoff-pairs.tsv"),
        r#"payoff-pairs.tsv: read a matrix of size 2×2
  58.42  95.5
   93.7  70.3
Skipped line 1 (header): "L R"
Skipped column 1 (labels): "L", "R"
A comma was read as a decimal point: "58,42" on line 2 is 58.42."#
    );
    let long_form = account("long-form.csv");
    assert!(
        long_form.contains("size 4×1")
            && long_form.contains(r#"column 2 (labels): "Rock", "Paper", …, "Paper""#)
    );
}

#[test]
fn everything_outside_the_matrix_is_reported_with_its_place() {
    let text = "Payoffs\n# draft\n,a,b,Note\nup,1,2,best # really\ndown,3,4, # 5, 6\n\nSource: a survey";
    assert_eq!(
        read(text, [None; 4]).unwrap().skipped(),
        [
            r#"line 1 (header): "Payoffs""#,
            r#"line 3 (header): ",a,b,Note""#,
            r#"column 1 (labels): "up", "down""#,
            r#"line 7 (trailing): "Source: a survey""#,
            r#"column 4 (trailing): "best # really""#,
            r##"line 2 (comment): "# draft""##,
            r##"line 5 (comment): "# 5, 6""##,
        ]
    );
    let long = read(&"1,2\n".repeat(100), [Some(90), None, None, None]).unwrap();
    assert_eq!(long.skipped().last().unwrap(), "82 more from line 9 to line 90 (header)");
}

#[test]
fn the_preview_of_a_large_table_is_small_and_shows_the_cell_at_fault() {
    let mut rows = vec![vec!["1"; 300]; 300];
    rows[150][200] = "x";
    let text = rows.iter().map(|row| row.join(",") + "\n").collect::<String>();
    let preview =
        Reading::new("file", text.as_bytes(), TableOptions::default()).unwrap_err().preview.unwrap();
    assert!(preview.rows.len() < 12 && preview.columns.len() < 12);
    let row = preview.rows.iter().flatten().find(|row| row.line == 151).unwrap();
    let column = preview.columns.iter().position(|&column| column == Some(201)).unwrap();
    assert_eq!(row.cells[column], (Role::Fault, "x".to_owned()));
}

#[test]
fn an_option_settles_each_doubt_in_the_way_that_the_message_says() {
    for (text, edge, skipped, kept) in [
        ("0,1\n2.0,0.5\n1.0,3.0", 0, (1, [2, 2]), (0, [3, 2])),
        (",0.1,0.5\nup,1,2\ndown,3,4", 0, (1, [2, 2]), (0, [3, 2])),
        ("height weight\n1 5 6\n2 7 8", 1, (1, [2, 2]), (0, [2, 3])),
        ("row 1 5 6\nrow 2 7 8", 1, (2, [2, 2]), (1, [2, 3])),
        ("1 2\n3 4\n\n5 6\n7 8", 2, (2, [2, 2]), (0, [4, 2])),
        ("up,1,2\ndown,3,4\nTotal,4,6", 2, (1, [2, 2]), (0, [3, 2])),
        ("a,b,Total\n1,2,3\n3,5,8", 3, (1, [2, 2]), (0, [2, 3])),
    ] {
        let error = read(text, [None; 4]).unwrap_err().to_string();
        for (count, size) in [skipped, kept] {
            assert!(
                error.contains(&format!("{} to {count}", super::super::TABLE_OPTIONS[edge].key)),
                "{error}"
            );
            let counts = std::array::from_fn(|own| (own == edge).then_some(count));
            assert_eq!(read(text, counts).unwrap().size(), size, "{text}");
        }
    }
}

#[test]
fn no_skip_is_suggested_that_would_destroy_the_matrix() {
    for text in [
        "− 3 1 4\n− 2 5 0",
        "1,2,3\n4,(5),6\n7,8,9",
        "| 3 -1 |\n| -2 5 |",
        "1,2,,5,6\n3,4,,7,8",
        "{{3,-1,4},{-2,5,0}}",
        "1/3 *\n3 -1 4\n-2 5 0",
    ] {
        let error = read(text, [None; 4]).unwrap_err().to_string();
        assert!(!error.contains(", set "), "{error}");
    }
}

#[test]
fn the_account_has_the_last_label_each_empty_column_with_a_name_and_a_comma_that_may_be_a_point() {
    let reading = read(",L,C,R,Z\nT,,1,2,\nM,,3,4,\nB,,5,6,\nMean,,3,4,", [None; 4]).unwrap();
    assert_eq!(
        reading.skipped()[1..],
        [
            r#"column 1 (labels): "T", "M", …, "Mean""#,
            r#"column 2 (labels): empty cells under "L""#,
            r#"column 5 (trailing): empty cells under "Z""#,
        ]
    );
    assert!(
        read("1,5\n2,5\n0,25", [None; 4]).unwrap().to_string().contains("A comma was read as a separator")
    );
}

#[test]
fn options_that_cannot_apply_are_refused() {
    let one = [None, Some(1), None, None];
    let refusal = |text, counts| read(text, counts).unwrap_err().to_string();
    assert!(
        refusal("ROWS\n G r\nCOLUMNS\n x r 1\nENDATA", one)
            .contains("an MPS file and not a table, so labelColumns")
    );
    assert!(
        refusal("%%MatrixMarket matrix array real general\n1 1\n5", one)
            .contains("not a table, so labelColumns")
    );
    for edge in 0..4 {
        for count in [2, usize::MAX] {
            let counts = std::array::from_fn(|own| (own == edge).then_some(count));
            assert!(refusal("1,2\n3,4", counts).contains("no numbers are left"));
        }
    }
    let written = Scene::from_link("problem=bilinear&a=1,2&headerRows=1&v=1").unwrap();
    assert_eq!(written.solve().unwrap_err().to_string(), "problem.headerRows: applies only to a file");
}

#[test]
fn the_options_survive_json_and_links() {
    let json = r#"{"problem": {"kind": "bilinear", "file": "a", "headerRows": 0, "labelColumns": 1, "trailingRows": 2, "trailingColumns": 3}}"#;
    let link = Scene::from_json(json).unwrap().to_link();
    assert!(link.contains("file=a&headerRows=0&labelColumns=1&trailingRows=2&trailingColumns=3"));
    assert!(
        Scene::from_link(&link).unwrap().to_json().contains(r#""trailingRows": 2, "trailingColumns": 3}"#)
    );
}

#[test]
fn a_quote_a_bracket_or_a_comment_never_swallows_a_row() {
    assert_refused(&[
        ("up,1,2,\"best\ndown,3,4,\nleft,5,6,", "line 1, cell 4: the quote that opens here"),
        ("up,1,2,\"\ndown,3,4,\"\nleft,5,6,", "line 1, cell 4: the quote that opens here"),
        ("up,1,2\ndown,3,4\n[1] a footnote", "line 1: these numbers are outside the brackets"),
        ("[1 2]\n3 4", "line 2: these numbers are outside the brackets"),
        ("up,1,2\n#down,3,4", "line 2, cell 1: this # may begin a label"),
        ("1,2,3\n% high,3,4\n5,6,7", "line 2, cell 1: \"% high\""),
        ("1 2 50 % 20 %\n1 2 30 % 10 %", "line 1, cell 4"),
    ]);
    assert_read(
        &[
            "1 2\n# 9 9\n3 4",
            "1,2\n#9,9\n3,4",
            "[ # payoffs\n [1, 2], # [up]\n # [9, 9],\n [3, 4]]",
            "[1 2 % up; 9\n 3 4]",
        ],
        &[&[1.0, 2.0], &[3.0, 4.0]],
    );
}
