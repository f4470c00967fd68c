//! An ordinary file reads as a clean one does, and a bad one is refused with its line.

use std::io::Write;

use super::{Data, Program, matrix};
use crate::linalg::Sparse;

const FREE: &str = "NAME small\nROWS\n N cost\n L a\n G b\n E c\nCOLUMNS\n x cost 1 a 2\n x b -1.5\n y a 1 c 3\n\
                    RHS\n rhs a 4 b -1\n rhs c 6\nRANGES\n rng b 2\nBOUNDS\n UP bnd x 9\n FR bnd y\nENDATA\n";
const FIXED: &str = "\
NAME
OBJSENSE
    MAX
* A comment
ROWS
 N  COST
 N  OTHER N
 L  ROW A
 G  ROW B
 E  ROW C
COLUMNS
    COL X     COST                1.   ROW A               2.
    COL X     ROW B           -.15D1   OTHER N             7.
    MARK      'MARKER'                 'INTORG'
    COL Y     ROW A               1.   ROW C               3.
    MARK      'MARKER'                 'INTEND'
RHS
              ROW A               4.   ROW B              -1.
              ROW C               6.   COST               10.
RANGES
    RANGE 1   ROW B               2.
BOUNDS
 UP           COL X               9.
 FR           COL Y
ENDATA
";

fn program(text: &str) -> Program {
    let Data::Program(program) = Data::read("file", text.as_bytes()).unwrap() else { panic!("not MPS") };
    program
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Data::read("file", bytes.as_ref()).unwrap_err().to_string()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn mps_gives_its_constraints_and_bounds() {
    let Program { matrix, constraints, bounds } = program(FREE);
    assert_eq!(matrix, Sparse::from_dense(&[vec![2.0, 1.0], vec![-1.5, 0.0], vec![0.0, 3.0]]));
    assert_eq!(
        constraints.iter().map(|row| row.bounds()).collect::<Vec<_>>(),
        [[f64::NEG_INFINITY, 4.0], [-1.0, 1.0], [6.0, 6.0]]
    );
    assert_eq!(bounds, [[0.0, 9.0], [f64::NEG_INFINITY, f64::INFINITY]]);
}

#[test]
fn mps_reads_the_same_however_it_was_saved() {
    let utf16: Vec<_> = format!("\u{feff}{FREE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        FIXED.to_owned(),
        FIXED.replace('\n', "\r\n"),
        format!("\u{feff}{}", FREE.replace(' ', "\t")),
        FREE.replace("\n ", "\n"),
        FREE.replace("ROWS", "OBJSENSE MAX\n\nrows").replace(" rhs ", " ").replace(" bnd ", " "),
        FREE.replace("RANGES", " other a 99\nRANGES").replace("b -1.5", "b -1.5 $ a remark"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16, gzipped(FIXED.as_bytes())]) {
        assert_eq!(
            Data::read("file", &bytes).unwrap(),
            Data::Program(program(FREE)),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn every_kind_of_bound_and_range_has_its_meaning() {
    let infinity = f64::INFINITY;
    for (line, expected) in [
        ("LO bnd x -2", [-2.0, infinity]),
        ("UP bnd x -2", [-infinity, -2.0]),
        ("UP bnd x 1e30", [0.0, infinity]),
        ("FX bnd x 2", [2.0, 2.0]),
        ("MI bnd x", [-infinity, infinity]),
        ("PL bnd x", [0.0, infinity]),
        ("BV bnd x", [0.0, 1.0]),
        ("BV bnd x 1", [0.0, 1.0]),
        ("LI bnd x 1\n UI bnd x 5", [1.0, 5.0]),
        ("LO bnd x 1\n SC bnd x 5", [0.0, 5.0]),
    ] {
        assert_eq!(program(&FREE.replace("UP bnd x 9", line)).bounds[0], expected, "{line}");
    }
    assert_eq!(program(&FIXED.replace(" FR           COL Y\n", "")).bounds[1], [0.0, 1.0]);
    for (line, row, expected) in [("a -3", 0, [1.0, 4.0]), ("c 2", 2, [6.0, 8.0]), ("c -2", 2, [4.0, 6.0])] {
        assert_eq!(
            program(&FREE.replace("rng b 2", &format!("rng {line}"))).constraints[row].bounds(),
            expected
        );
    }
}

#[test]
fn a_bad_mps_file_is_refused_with_its_line() {
    for (text, expected) in [
        (FREE.replace("ENDATA\n", ""), "line 18: the file ends without ENDATA"),
        (FREE.replace("x b -1.5", "x d -1.5"), "line 9: there is no row \"d\""),
        (FREE.replace("-1.5", "-1,5"), "line 9: \"-1,5\" is not a number"),
        (FREE.replace("x b -1.5", "x a 1"), "line 9: the column \"x\" has two entries"),
        (FREE.replace("x b -1.5", "x b"), "line 9: \"x b\" has the wrong number of fields"),
        (FREE.replace("RANGES", "SOS"), "line 14: the section \"SOS\" is not supported"),
        (
            FIXED.replace("ROW C               6.", "ROW D               6."),
            "line 19: there is no row \"ROW D\"",
        ),
        (
            format!("ROWS\n{}", (0..7000).map(|i| format!(" L r{i}\n")).collect::<String>()),
            "line 6002: rows and columns together pass",
        ),
    ] {
        assert!(refusal(&text).contains(expected), "{}", refusal(&text));
    }
    assert!(refusal(&gzipped(FREE.as_bytes())[..60]).contains("cut-off gzip"));
    assert!(
        refusal(gzipped(&vec![b' '; 1 << 20]).repeat(257))
            .contains("unpacks to more than the limit of 256 MiB")
    );
}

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
    for (text, expected) in [
        ("1,2,3\n4,5,6\n7,8", "line 3: has 2 numbers, but line 1 has 3"),
        ("1,2\n3", "line 2: has 1 numbers, but line 1 has 2"),
        ("1,2\n#DIV/0!,3\n4,5", "line 2: entry 1 is \"#DIV/0!\""),
        ("1,2,3\n4,,6", "line 2: entry 2 is empty"),
        ("1,2,x\n4,5,6", "line 1: entry 3 is \"x\""),
        ("l,2,3\n4,5,6", "line 1: entry 1 is \"l\""),
        ("1,2\n3,nan", "line 2: entry 2 is \"nan\""),
        ("1,2\n3,4\nTotal,6", "line 3: entry 1 is \"Total\""),
        ("1,234\t5\n6\t7", "line 1: the comma in \"1,234\" may mark decimals or thousands"),
        ("1,2;3,4", "line 1: this is one row with decimal commas, or several rows"),
        ("[[1, 2],\n [3, 4", "line 2: a bracket is never closed"),
        ("[[1 ... 2]\n [3 ... 4]]", "line 1: entry 2 is an ellipsis"),
        ("[1 2; 3 4]'", "line 1: more follows the matrix"),
        ("  Columns 1 through 2\n1 2\n  Column 3\n3", "line 1: MATLAB printed this in blocks"),
        ("a,b\n", "holds no numbers"),
    ] {
        assert!(refusal(text).contains(expected), "{text}: {}", refusal(text));
    }
}
