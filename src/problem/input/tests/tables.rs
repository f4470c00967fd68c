//! Tables and arrays of numbers.

use super::{assert_read, assert_refused};
use crate::problem::input::matrix;

#[test]
fn a_matrix_reads_the_same_from_every_source() {
    for text in [
        "1.5,-2,1000\n0,4,0.25",
        "1.5, -2, 1e3,\n\n,,,\n0, 4, .25,\n",
        "1,5;-2;1000\n0;4;0,25",
        "sep=;\nResults for 2024;;\na;b;c\n1,5;−2;1.000\n0;4;0,25",
        "\"1,5\",\"-2\",\"1000\"\n\"0\",\"4\",\"0,25\"",
        "Payoffs [units]\n\tleft\tmiddle\tright\nup\t1.5\t-2\t1,000.0\ndown\t0\t4\t0.25",
        ",0,1,2\n0,1.5,-2,1000\n1,0,4,0.25",
        ",,\n,1.5,-2,1000\n,0,4,0.25",
        "# written by savetxt\n1.5e+00 -2.0e+00 1.0e+03\n0.0e+00  4.0e+00 2.5e-01",
        "1,5 -2 1000\n0,0 4 0,25",
        "[[ 1.5e+00 -2.e+00\n  1.e+03]\n [ 0.  4.  0.25]]",
        "A = np.array([[1.5, -2, 1000],\n       [0, 4, 0.25]], dtype=float64)",
        "A = [1.5 -2 ...\n 1000; 0, 4, 0.25];",
        "1.5 -2 1000; 0 4 0.25",
        "A =\n\n   1.0e+02 *\n\n    0.0150   -0.0200   10.0000\n         0    0.0400    0.0025\n",
    ] {
        assert_eq!(
            matrix::read("file", text),
            Ok(vec![vec![1.5, -2.0, 1000.0], vec![0.0, 4.0, 0.25]]),
            "{text}"
        );
    }
}

#[test]
fn an_ambiguous_ragged_or_cut_off_matrix_is_refused_with_its_line() {
    assert_refused(&[
        ("1,2,3\n4,5,6\n7,8", "line 3, cell 3: this line has 2 numbers, but line 1 has 3"),
        ("1,2\n3", "line 2, cell 2: this line has 1 number, but line 1 has 2"),
        ("1,2\n#DIV/0!,3\n4,5", "line 2, cell 1: \"#DIV/0!\""),
        ("1,2,3\n4,,6", "line 2, cell 2: this cell is empty"),
        ("1,2,x\n4,5,6", "line 1, cell 3: \"x\""),
        ("l,2,3\n4,5,6", "line 1, cell 1: \"l\""),
        ("1,2\n3,nan", "line 2, cell 2: \"nan\""),
        ("1,2\n3,4\nTotal,6", "line 3, cell 1: \"Total\""),
        ("1,234\t5\n6\t7", "line 1, cell 1: the comma in \"1,234\" may mark decimals or thousands"),
        ("1,2;3,4", "line 1, cell 1: this is one row with decimal commas, or several rows"),
        ("[[1, 2],\n [3, 4", "line 2: a bracket is never closed"),
        ("[[1 ... 2]\n [3 ... 4]]", "line 1, cell 2: this is an ellipsis"),
        ("[1 2; 3 4]'", "line 1: \"'\" would not be carried out"),
        ("  Columns 1 through 2\n1 2\n  Column 3\n3", "line 1: MATLAB printed this in blocks"),
        ("a,b\n", "holds no numbers"),
        ("up,1,2,3\ndown,4,5", "line 2, cell 4: this line has 2 numbers, but line 1 has 3"),
        ("[1] 4 7 5", "line 1: more follows the matrix"),
    ]);
}

#[test]
fn code_that_would_change_a_matrix_is_refused() {
    assert_refused(&[
        ("-np.array([[6, -4], [8, 10]])", r#""-np.array(" would not be carried out"#),
        ("A = 0.5 * np.array(\n[[6, -4], [8, 10]])", "not be carried out"),
        ("np.diag([1, 2, 3])", "np.diag("),
        ("inv([1 2; 3 4])", "inv("),
        ("A = -[1 2; 3 4]", "not be carried out"),
        ("2 * [1 2; 3 4]", "not be carried out"),
        ("[6 -4; 8 10] * 1e-3", r#""* 1e-3" would not"#),
        ("np.array([[6, -4], [8, 10]], dtype=float) / np.sqrt(2)", "/ np.sqrt(2)"),
        ("np.array([[6, -4], [8, 10]]\n)**2", "**2"),
        ("np.array([[6, -4], [8, 10]]).reshape(1, 4)", ".reshape"),
        ("np.array([[6, -4], [8, 10]]) // 2", "// 2"),
        ("Row 1 2 3\nRow 2 7 8\nRow 3 1 1", "may belong to its label"),
        ("Player 1,Player 2\n4,2,3\n1,5,6", "may be a title"),
        ("row 1  1.5 -2.0\nrow 2  4.0  5.0", "may belong to its label"),
    ]);
    assert_read(
        &[
            ">>> A = np.array([[6, -4], [8, 10]], dtype=np.float64)  # payoffs (x) - costs\n>>> ",
            "Out[3]: array([[6, -4], [8, 10]])",
            "pd.DataFrame(np.array([[6, -4], [8, 10]]).astype(float))",
            "tf.Tensor(\n[[ 6 -4]\n [ 8 10]], shape=(2, 2), dtype=int32)",
            "tensor([[6., -4.],\n        [8., 10.]], grad_fn=<MmBackward0>)",
            "np.float64([[6, -4], [8, 10]]).astype(np.float32)",
            "Float64.([6 -4; 8 10])",
            "[[6, -4], [8, 10]] // payoffs",
            "#,payoffs\n6,-4\n8,10",
            "A = sparse([6 -4; 8 10]); % payoffs",
            "> A\n     [,1] [,2]\n[1,]    6   -4\n[2,]    8   10\n> ",
            ">>> df\n   a   b\n0  6  -4\n1  8  10\n>>> ",
        ],
        &[&[6.0, -4.0], &[8.0, 10.0]],
    );
}

#[test]
fn long_runs_of_brackets_empty_lines_and_blank_cells_are_read_to_their_end() {
    assert_refused(&[
        (&"[\n".repeat(200_000), "line 6021: rows and columns together pass the limit"),
        (&format!("[[1{}", "\n".repeat(200_000)), "line 200001: a bracket is never closed"),
        (&format!("[1 ...{}", "\n".repeat(200_000)), "line 200001: a bracket is never closed"),
        (&format!("1,2{},5\n3,4", ",".repeat(13_000)), "line 1: rows and columns together pass the limit"),
    ]);
}

#[test]
fn an_entry_that_happens_to_look_like_a_year_is_not_skipped_as_a_name() {
    for text in [
        "T,500,100,Rs. 2000\nB,300,200,Rs. 1950",
        "T: 2000, 5, 4\nB: 1900, 5, 0",
        "T:2000 5 6\nB:2000 7 8",
        "Up = 2000, 2500, 3000\nDown = 2001, 2600, 3100",
        "Wheat 2000, 1500, 800\nCorn 1900, 1700, 900",
        "Rs. 2000,Rs. 1950,Rs. 2050\n1,2,3\n4,5,6",
        "1,2,3\n4,5,6\nca. 2000,ca. 1950,ca. 2050",
    ] {
        assert!(super::refusal(text).contains("may be an entry"), "{text}");
    }
    assert_read(
        &[
            "Dec 2023,Jan 2024,Feb 2024\n1,2,3",
            "FY 2020,FY 2019,FY 2018\n1,2,3",
            "in 1990,in 2000,in 2010\n1,2,3",
        ],
        &[&[1.0, 2.0, 3.0]],
    );
}

#[test]
fn a_line_with_another_separator_is_refused_as_such() {
    assert_refused(&[(
        "Wheat,2000,1950\nCorn,1900,2100\nOats;2000;1950",
        "not separated into cells as line 1 is",
    )]);
    assert!(super::refusal("| 1 2 |\n| 3 4 |").contains("one kind of separator"));
}
