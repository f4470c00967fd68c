//! Matrix Market, and printed lists of entries.

use super::{MATRIX, assert_read, assert_refused, gzipped, refusal};
use crate::problem::input::Data;

const COORDINATE: &str = include_str!("../../../../tests/files/coordinate.mtx");
const ARRAY: &str = include_str!("../../../../tests/files/array.mtx");

/// `MATRIX` as SciPy prints it, as Octave prints and saves it, and as MATLAB and old and new Julia print it.
const PRINTED: &[&str] = &[
    "<Compressed Sparse Row sparse array of dtype 'int64'\n\twith 6 stored elements and shape (4, 3)>\n  \
     Coords\tValues\n  (0, 0)\t2\n  (0, 2)\t-1\n  (1, 1)\t3\n  (2, 0)\t4\n  (2, 2)\t5\n  (3, 1)\t-6",
    "S =\n\nCompressed Column Sparse (rows = 4, cols = 3, nnz = 6 [50%])\n\n  (1, 1) -> 2\n  (3, 1) -> 4\n  \
     (2, 2) -> 3\n  (4, 2) -> -6\n  (1, 3) -> -1\n  (3, 3) -> 5\n",
    "# Created by Octave 10.3.0\n# name: S\n# type: sparse matrix\n# nnz: 6\n# rows: 4\n# columns: 3\n\
     1 1 2\n3 1 4\n2 2 3\n4 2 -6\n1 3 -1\n3 3 5\n",
    "S =\n  4×3 sparse double matrix (6 nonzeros)\n   (1,1)  2\n   (3,1)  4\n   (2,2)  3\n   (4,2) -6\n   \
     (1,3) -1\n   (3,3)  5",
    "4×3 SparseMatrixCSC{Float64,Int64} with 6 stored entries:\n  [1, 1]  =  2.0\n  [3, 1]  =  4.0\n  \
     [2, 2]  =  3.0\n  [4, 2]  =  -6.0\n  [1, 3]  =  -1.0\n  [3, 3]  =  5.0",
    "4×3 SparseMatrixCSC{Int64, Int64} with 6 stored entries:\n 2   ⋅  -1\n ⋅   3   ⋅\n 4   ⋅   5\n ⋅  -6   ⋅",
];

fn market(rest: &str) -> String {
    format!("%%MatrixMarket matrix {rest}")
}

#[test]
fn matrix_market_reads_the_same_however_it_was_written() {
    assert_read(
        &[
            COORDINATE,
            ARRAY,
            &COORDINATE.to_uppercase(),
            &format!("$ {COORDINATE}"),
            &COORDINATE.replace("%%", "\n  %").replace("real", "integer").replace(' ', "\t"),
            &COORDINATE.replace("%\n", "% 9 9 [1]\n\n").replace("2 2 3", "% a remark\n2 2 .3D1 % another"),
            &COORDINATE.replace("4 3 6", "4 3 8").replace("2 2 3", "2 2 1\n4 3 0\n2 2 2"),
        ],
        MATRIX,
    );
    assert_eq!(Data::read("file", &gzipped(COORDINATE.as_bytes())), Data::read("file", ARRAY.as_bytes()));
    assert_read(&[&market("coordinate real general\n2 2 1\n1 1 7")], &[&[7.0, 0.0], &[0.0, 0.0]]);
    assert_read(&["% MatrixMarket would do too\n1,2"], &[&[1.0, 2.0]]);
}

#[test]
fn one_triangle_gives_the_other() {
    assert_read(
        &[
            &market("array real symmetric\n3 3\n1\n2\n3\n0\n5\n6"),
            &market("coordinate real symmetric\n3 3 5\n1 1 1\n2 1 2\n1 3 3\n3 2 5\n3 3 6"),
        ],
        &[&[1.0, 2.0, 3.0], &[2.0, 0.0, 5.0], &[3.0, 5.0, 6.0]],
    );
    assert_read(
        &[
            &market("array real skew-symmetric\n3 3\n1\n2\n3"),
            &market("coordinate integer skew-symmetric\n3 3 3\n2 1 1\n1 3 -2\n3 2 3"),
        ],
        &[&[0.0, -1.0, -2.0], &[1.0, 0.0, -3.0], &[2.0, 3.0, 0.0]],
    );
    assert_read(&[&market("coordinate pattern symmetric\n2 2 2\n1 1\n2 1")], &[&[1.0, 1.0], &[1.0, 0.0]]);
}

#[test]
fn bad_matrix_market_is_refused_with_its_line() {
    for (rest, expected) in [
        (
            "coordinate complex general\n1 1 1\n1 1 2 3",
            "line 1: Matrix Market's \"complex\" is not supported",
        ),
        ("coordinate real hermitian\n1 1 1\n1 1 2", "line 1: Matrix Market's \"hermitian\" is not supported"),
        ("coordinate real\n1 1 1\n1 1 2", "line 1: the banner must have four words"),
        ("array pattern general\n1 1", "line 1: an array cannot be a pattern"),
        ("array real general\n%", "line 1: no size follows the banner"),
        ("array real general\n2 2\n1\n2\n3", "line 5: the list ends after 3 of its 4 entries"),
        ("array real general\n2 2\n1 2\n3 4", "line 3: \"1 2\" should be one value"),
        ("array real general\n1 1\n1\n2", "line 4: more follows the 1 entries"),
        ("array real general\n0 3", "line 2: a 0×3 matrix holds no numbers"),
        ("array real symmetric\n2 3", "line 2: a 2×3 matrix is not square"),
        ("array real general\n1 99999999999999999999999", "line 2: rows and columns together pass"),
        ("coordinate real general\n3001 3000 1", "line 2: rows and columns together pass"),
        ("coordinate real general\n2 2 999999999999\n1 1 1", "line 3: the list ends after 1 of its"),
        ("coordinate real general\n2 2 1\n0 1 5", "line 3: there is no row \"0\": they run from 1 to 2"),
        ("coordinate real general\n2 2 1\n1 3 5", "line 3: there is no column \"3\""),
        ("coordinate real general\n2 2 1\n1 1", "line 3: \"1 1\" should be a row, a column and a value"),
        ("coordinate real general\n2 2 1\n1 1 nan", "line 3: \"nan\" is not a finite number"),
        ("coordinate real general\n2 2 2\n1 1 1e308\n1 1 1e308", "line 4: the entries in this place add up"),
        ("coordinate integer general\n2 2 1\n1 1 2.5", "line 3: \"2.5\" is not an integer"),
        ("coordinate pattern general\n2 2 1\n1 1 5", "line 3: \"1 1 5\" should be a row and a column"),
        ("coordinate real symmetric\n2 2 2\n1 2 5\n2 1 5", "line 4: this entry's mirror image is listed too"),
        ("coordinate real skew-symmetric\n2 2 1\n1 1 5", "line 3: a skew-symmetric matrix has only zeros"),
    ] {
        assert_refused(&[(&market(rest), expected)]);
    }
    assert_refused(&[(
        COORDINATE.split_once('\n').unwrap().1,
        "line 2, cell 1: this looks like Matrix Market without",
    )]);
    assert!(refusal(gzipped(&[&[0; 257][..], b"ustar"].concat())).contains("is a tar archive"));
}

#[test]
fn a_printed_sparse_matrix_is_read_only_if_it_is_whole_and_states_its_size() {
    assert_read(PRINTED, MATRIX);
    assert_read(&["[[1, 2],\n [3, 4] ]"], &[&[1.0, 2.0], &[3.0, 4.0]]);
    assert_refused(&[
        (
            "S =\n\n   (1,1)        2\n   (3,1)        4",
            "line 3: this lists a sparse matrix's entries without its size",
        ),
        (&PRINTED[0].replace("(1, 1)\t3", ":\t:"), "line 6: the matrix was printed with entries left out"),
        (PRINTED[0].rsplit_once('\n').unwrap().0, "line 8: the list ends after 5 of its 6 entries"),
        (
            PRINTED[0].split_once('>').unwrap().0,
            "line 2: this describes a sparse matrix, but lists no entries",
        ),
        (
            "99×99 SparseMatrixCSC{Int64, Int64} with 99 stored entries:\n⎡⠑⢄⎤",
            "line 2: Julia drew only the pattern",
        ),
        (
            "# Created by Octave\n# type: diagonal matrix\n# rows: 2\n1\n1",
            "line 2: Octave does not save this kind",
        ),
    ]);
}

#[test]
fn a_mangled_list_never_panics() {
    let skew = market("array real skew-symmetric\n3 3\n1\n2\n3");
    super::mangle(&[PRINTED, &[COORDINATE, ARRAY, &skew]].concat());
}
