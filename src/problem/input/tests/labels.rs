//! Headers and row labels.

use super::{MATRIX, assert_read, assert_refused};

/// `MATRIX` as pandas 3.1 saves and prints it, with several kinds of index.
const PANDAS: &[&str] = &[
    ",c0,c1,c2\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    "row,c0,c1,c2\n6,2,0,-1\n2,0,3,0\n4,4,0,5\n7,0,-6,0",
    "c0,c1,c2\n6,2,0,-1\n2,0,3,0\n4,4,0,5\n7,0,-6,0",
    "c0,c1,c2\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    ",Unnamed: 0,c0,c1,c2\n0,6,2,0,-1\n1,2,0,3,0\n2,4,4,0,5\n3,7,0,-6,0",
    "Unnamed: 0,c0,c1,c2\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    ",index,c0,c1,c2\n0,6,2,0,-1\n1,2,0,3,0\n2,4,4,0,5\n3,7,0,-6,0",
    ",,c0,c1,c2\n0,0,2,0,-1\n0,1,0,3,0\n1,0,4,0,5\n1,1,0,-6,0",
    "  c0 c1 c2\n0 0 2 0 -1\n0 1 0 3 0\n1 0 4 0 5\n1 1 0 -6 0",
    "\tc0\tc1\tc2\n6\t2\t0\t-1\n2\t0\t3\t0\n4\t4\t0\t5\n7\t0\t-6\t0",
    "id,0,1,2\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    ",,0,1,2\n0,0,2,0,-1\n0,1,0,3,0\n1,0,4,0,5\n1,1,0,-6,0",
    "0,1,2\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    ",2001,2002,2003\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    ",2001,2002,2003\nr0,2,0,-1\nr1,0,3,0\nr2,4,0,5\nr3,0,-6,0",
    ",x,x,y\n,0,1,2\n0,2,0,-1\n1,0,3,0\n2,4,0,5\n3,0,-6,0",
    "   c0  c1  c2\n6   2   0  -1\n2   0   3   0\n4   4   0   5\n7   0  -6   0",
    "   0  1  2\n0  2  0 -1\n1  0  3  0\n2  4  0  5\n3  0 -6  0",
    "    0  1  2\nid         \n0   2  0 -1\n1   0  3  0\n2   4  0  5\n3   0 -6  0",
    "     0  1  2\n0 0  2  0 -1\n  1  0  3  0\n1 0  4  0  5\n  1  0 -6  0",
    "     c0  c1  c2\ng k            \na 0   2   0  -1\n  1   0   3   0\nb 0   4   0   5\n  1   0  -6   0",
    "            c0  c1  c2\n2024-01-01   2   0  -1\n2024-01-02   0   3   0\n2024-01-03   4   0   5\n2024-01-04   0  -6   0",
    "   col a0  col b1  col c2\n6       2       0      -1\n0       0       3       0\n4       4       0       5\n8       0      -6       0",
    "c0  c1  c2\n6   2   0  -1\n2   0   3   0\n4   4   0   5\n7   0  -6   0",
    "c0  c1  c2\nid            \n0    2   0  -1\n1    0   3   0\n2    4   0   5\n3    0  -6   0",
    "   Unnamed: 0  c0  c1  c2\n0           0   2   0  -1\n1           1   0   3   0\n2           2   4   0   5\n3           3   0  -6   0",
    "   c0  c1  c2\n0   2   0  -1\n1   0   3   0\n2   4   0   5\n3   0  -6   0\n\n[4 rows x 3 columns]",
    "   x     y\n   0  1  2\n0  2  0 -1\n1  0  3  0\n2  4  0  5\n3  0 -6  0",
    "|    |   0 |   1 |   2 |\n|---:|----:|----:|----:|\n|  0 |   2 |   0 |  -1 |\n\
     |  1 |   0 |   3 |   0 |\n|  2 |   4 |   0 |   5 |\n|  3 |   0 |  -6 |   0 |",
];

/// `MATRIX` as R saves and prints it: as a matrix, a data frame, a tibble, a data.table and a sparse Matrix.
const R: &[&str] = &[
    "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",2,0,-1\n\"2\",0,3,0\n\"3\",4,0,5\n\"4\",0,-6,0",
    "\"\";\"V1\";\"V2\";\"V3\"\n\"8\";2;0;-1\n\"6\";0;3;0\n\"4\";4;0;5\n\"2\";0;-6;0",
    "\"V1\" \"V2\" \"V3\"\n\"8\" 2 0 -1\n\"6\" 0 3 0\n\"4\" 4 0 5\n\"2\" 0 -6 0",
    "V1\tV2\tV3\n8\t2\t0\t-1\n6\t0\t3\t0\n4\t4\t0\t5\n2\t0\t-6\t0",
    "\"1\" 2 0 -1\n\"2\" 0 3 0\n\"3\" 4 0 5\n\"4\" 0 -6 0",
    "\"1\" \"2\" \"3\"\n\"1\" 2 0 -1\n\"2\" 0 3 0\n\"3\" 4 0 5\n\"4\" 0 -6 0",
    "\"1\",\"2\",\"3\"\n2,0,-1\n0,3,0\n4,0,5\n0,-6,0",
    "\"\",\"X\",\"V1\",\"V2\",\"V3\"\n\"1\",1,2,0,-1\n\"2\",2,0,3,0\n\"3\",3,4,0,5\n\"4\",4,0,-6,0",
    "  X V1 V2 V3\n1 1  2  0 -1\n2 2  0  3  0\n3 3  4  0  5\n4 4  0 -6  0",
    "     [,1] [,2] [,3]\n[1,]    2    0   -1\n[2,]    0    3    0\n[3,]    4    0    5\n[4,]    0   -6    0",
    "  1  2  3\n1 2  0 -1\n2 0  3  0\n3 4  0  5\n4 0 -6  0",
    "   [,1] [,2] [,3]\nr1    2    0   -1\nr2    0    3    0\nr3    4    0    5\nr4    0   -6    0",
    "  V1 V2 V3\n8  2  0 -1\n6  0  3  0\n4  4  0  5\n2  0 -6  0",
    "# A tibble: 4 × 3\n     V1    V2    V3\n  <dbl> <dbl> <dbl>\n1     2     0    -1\n2     0     3     0\n3     4     0     5\n4     0    -6     0",
    "      V1    V2    V3\n   <num> <num> <num>\n1:     2     0    -1\n2:     0     3     0\n3:     4     0     5\n4:     0    -6     0",
    "4 x 3 sparse Matrix of class \"dgCMatrix\"\n            \n[1,] 2  . -1\n[2,] .  3  .\n[3,] 4  .  5\n[4,] . -6  .",
    "4 x 3 Matrix of class \"dgeMatrix\"\n     [,1] [,2] [,3]\n[1,]    2    0   -1\n[2,]    0    3    0\n[3,]    4    0    5\n[4,]    0   -6    0",
];

const WRAPPED: &[&str] = &[
    "   a  b  \\\n0  2  0   \n1  0  3   \n2  4  0   \n3  0 -6   \n\n   c  \n0 -1  \n1  0  \n2  5  \n3  0  ",
    "     [,1] [,2]\n[1,]    2    0\n[2,]    0    3\n[3,]    4    0\n[4,]    0   -6\n     [,3]\n\
     [1,]   -1\n[2,]    0\n[3,]    5\n[4,]    0",
];

#[test]
fn row_numbers_never_become_a_column() {
    assert_read(&[PANDAS, R, WRAPPED].concat(), MATRIX);
    assert_read(
        &[
            "row,a,b\n0.0,5,6\n1e0,7,8",
            "a,id,b\n5,1,6\n7,2,8",
            "row,a,b\n-,kg,m\n1,5,6\n2,7,8",
            "row,a,b,c\n1,5,6,\n2,7,8,",
        ],
        &[&[5.0, 6.0], &[7.0, 8.0]],
    );
    for corner in ["row", "Index", "ID", "Unnamed: 0", "X", "\"\"", "...1", "#"] {
        assert_read(&[&format!("{corner},a,b\n1,5,6\n2,7,8")], &[&[5.0, 6.0], &[7.0, 8.0]]);
    }
    assert_read(
        &["   8   9   10\n0   1   2   3", "     [,1] [,2] [,3]\n[1,]    1    2    3"],
        &[&[1.0, 2.0, 3.0]],
    );
    assert_read(&["   0\n0  4\n1  7", "     [,1]\n[1,]    4\n[2,]    7"], &[&[4.0], &[7.0]]);
}

#[test]
fn a_first_column_that_only_happens_to_count_is_data() {
    for heading in
        ["", "a,b,c", "X,Y,Z", "x,u,v", "i,j,k", "t,u,v", "Payoffs", "Results,2024", "Date:,today", "a,b,"]
    {
        assert_read(&[&format!("{heading}\n1,5,6\n2,7,8")], &[&[1.0, 5.0, 6.0], &[2.0, 7.0, 8.0]]);
    }
    for heading in
        ["a b c", "A =", "A =\n", "Payoff Matrix", "Table 1", "Two players", "2x3 game", "     My title"]
    {
        assert_read(&[&format!("{heading}\n1 5 6\n2 7 8")], &[&[1.0, 5.0, 6.0], &[2.0, 7.0, 8.0]]);
    }
    for heading in ["A", "Title", "Example 1", "Row,Column"] {
        assert_read(&[&format!("{heading}\n1,5\n2,7")], &[&[1.0, 5.0], &[2.0, 7.0]]);
    }
    assert_read(
        &["0,1,2\n1,2,3\n2,3,4", " a  b  c\n 0  1  2\n 1  2  3\n 2  3  4"],
        &[&[0.0, 1.0, 2.0], &[1.0, 2.0, 3.0], &[2.0, 3.0, 4.0]],
    );
    assert_read(&["index,b\n1.5,2\n2.5,3"], &[&[1.5, 2.0], &[2.5, 3.0]]);
    assert_read(&["0,1\n0.5,0.5"], &[&[0.0, 1.0], &[0.5, 0.5]]);
}

#[test]
fn what_may_be_labels_or_data_is_refused() {
    assert_refused(&[
        ("height weight\n1 5 6\n2 7 8", "line 1, cell 1: this may be a title, or a header over row numbers"),
        ("Row player wins\n1 5 6\n2 7 8", "line 1, cell 1: this may be a title"),
        ("0,1\n2.0,0.5\n1.0,3.0", "line 1, cell 1: this may be pandas' column numbers"),
        ("0,2.0\n1,0.5\n2,3.0", "line 1, cell 1: the first column may be pandas' row numbers"),
        (
            ",2,3\n4,5,6\n7,8,9",
            "line 1, cell 1: this cell is empty. If this line is a header, set headerRows to 1",
        ),
        (
            "1,2\n1,2,3\n2,3,4",
            "line 1, cell 3: this line has 2 numbers, but line 2 has 3. If this line is a header, set headerRows to 1",
        ),
        ("\"X\",\"a\"\n4,1\n2,5", "line 1, cell 1: the column X may hold row numbers or data"),
        ("row,col,value\n0,0,2\n1,2,3", "line 1, cell 1: these columns list a sparse matrix's entries"),
    ]);
}

#[test]
fn a_number_beside_words_is_skipped_only_if_it_is_part_of_a_name() {
    assert_read(
        &[
            "Strategy 1,5,6\nStrategy 2,7,8",
            "Jan 2024,5,6\nFeb 2024,7,8",
            ",Dose 10,Dose 20\nAge 30,5,6\nAge 50,7,8",
            "Option 1 Option 2\nT 5 6\nB 7 8",
            "\ta,b\n\t5,6\n\t7,8",
        ],
        &[&[5.0, 6.0], &[7.0, 8.0]],
    );
    assert_refused(&[
        ("T: 1, 5\nB: 2, 7", "line 1, cell 1: the number in \"T: 1\" may be an entry"),
        (", L, R\nT 3, 5\nB 4, 7", "line 2, cell 1: the number in \"T 3\" may be an entry"),
        ("3-Jan,1,2\n2-Jan,3,4", "line 1, cell 1: the number in \"3-Jan\""),
        ("1 mg\n5\n6", "line 1, cell 1: this line may be a header"),
        ("1,00\n-2,50", "line 1, cell 1: each row is one number with a comma in it"),
        ("| 100 200 |\n| 300 400 |", "line 1, cell 1: each row is one number with spaces in it"),
    ]);
}

#[test]
fn a_print_with_entries_left_out_is_refused() {
    assert_refused(&[
        ("   0  ...  9\n0  1  ...  2\n\n[1 rows x 10 columns]", "line 1, cell 2: this is an ellipsis"),
        ("     a   b\n0    1   2\n..  ..  ..\n99   3   4", "line 3, cell 1: this is an ellipsis"),
        (
            "   a  b\n0  1  2\n\n[4 rows x 2 columns]",
            "line 4: the size is given as 4×2, but the numbers make 1×2",
        ),
        (
            "# A tibble: 1 × 9\n      a\n  <dbl>\n1     2\n# ℹ 8 more variables: b <dbl>",
            "line 5: the matrix was printed",
        ),
        (
            "  a b\n1 2 0\n [ reached 'max' / getOption(\"max.print\") -- omitted 2 rows ]",
            "line 3: the matrix was",
        ),
        ("9×2 Matrix{Int64}:\n 1  2\n ⋮\n 3  4", "line 3, cell 1: this is an ellipsis"),
        (WRAPPED[0].split("\n\n").next().unwrap(), "line 1: the \\ promises more columns"),
        (WRAPPED[1].rsplit_once('\n').unwrap().0, "line 6: this block of columns has other rows"),
        ("   a  b\n0  1  2\n   a  b\n0  3  4", "line 3: more follows the matrix"),
        ("0    4\n1    7\ndtype: int64", "line 3: this is a pandas Series"),
    ]);
}

#[test]
fn a_mangled_table_never_panics() {
    super::mangle(&[PANDAS, R, WRAPPED].concat());
}

#[test]
fn arithmetic_is_refused_and_never_passed_over_as_a_title_or_a_label() {
    assert_refused(&[
        ("[1/2 1/2; 1 0]", "cell 1: \"1/2\""),
        ("1/2,1/2\n1,0", "cell 1: \"1/2\""),
        ("-1/2,1\n-1/3,2", "cell 1: \"-1/2\""),
        ("[-2*pi 1; sqrt(2) 2]", "cell 1: \"-2*pi\""),
        ("sqrt(2) 1\nsqrt(3) 2", "write its value as a decimal"),
        ("pi 1\n-pi 2", "write its value as a decimal"),
        ("−∞ 1\n∞ 2", "write its value as a decimal"),
        ("½ 1\n¼ 2", "write its value as a decimal"),
        ("½ ¼\n1 2", "write its value as a decimal"),
        ("50% 50%\n1 2", "write its value as a decimal"),
        ("[[1e 2e], [1 0]]", "cell 1: \"1e\""),
    ]);
    assert_read(&["1/2/2026,1/3/2026\n1,0"], &[&[1.0, 0.0]]);
}

#[test]
fn a_table_whose_first_column_is_headed_name_is_no_mps_file() {
    let read = |text: &str| super::Data::read("file", text.as_bytes()).unwrap();
    assert_eq!(read("NAME\tA\tB\nr1\t1\t2\nr2\t3\t4"), read("1,2\n3,4"));
}

#[test]
fn totals_are_refused_where_they_add_up() {
    assert_refused(&[
        ("name,a,b\nr1,1.5,-2\nr2,3,4\nTotal,4.5,2", "holds totals"),
        ("a,b,TOTAL\n0.33,0.33,0.67\n3,4,7", "holds totals"),
    ]);
    assert_read(&["Total payoffs\n1,2\n3,4"], &[&[1.0, 2.0], &[3.0, 4.0]]);
    assert_read(&["a,b,c\n1,2,3\n3,4,7"], &[&[1.0, 2.0, 3.0], &[3.0, 4.0, 7.0]]);
}

#[test]
fn a_label_may_look_like_a_constant_or_a_call() {
    assert_read(
        &["v,a,b\npi,1,2\nmu,3,4", "v,a,b\nlog(gdp),1,2\nlog(pop),3,4", "-1%,1,2\nflat,3,4"],
        &[&[1.0, 2.0], &[3.0, 4.0]],
    );
}
