//! MPS files.

use super::{assert_refused, gzipped, refusal};
use crate::linalg::Sparse;
use crate::problem::input::{Data, Program};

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
        ("SC bnd x 5\n LO bnd x 1", [0.0, 5.0]),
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

/// The small program, with `sections` just before its end.
fn with(sections: &str) -> String {
    FREE.replace("ENDATA", &format!("{sections}\nENDATA"))
}

#[test]
fn what_concerns_only_the_objective_is_passed_over() {
    let texts = [
        "QUADOBJ\n x x 2\n x y 1 $ a remark",
        "QMATRIX\nx x 2\nINDICATORS",
        "QSECTION cost\n x x 2",
        "qsection\n x x 2",
        "QCMATRIX   cost\n x x 2",
        "PWLOBJ\n x 0 0\n x 1 2",
        "OBJSENSE\nMAXIMIZE",
        "OBJNAME\n cost",
    ];
    let others = [
        FREE.replace("N cost", "N cost 2 1 1e-06 0\n N time 1 1 0 0"),
        FIXED.replace("ENDATA", "QSECTION      OTHER N\n    COL X     COL X               2.\nENDATA"),
        format!("OBJSENSE\n MAX\n{FREE}"),
        format!("{FREE}NAME small\nQUADOBJ\n x x 2\nENDATA\nIMPORTANCES\nx 2\nRows are in tonnes."),
        FREE.replace(" E c", "LAZYCONS 2\n E c"),
    ];
    for text in texts.map(with).into_iter().chain(others) {
        assert_eq!(program(&text), program(FREE), "{text}");
    }
}

#[test]
fn a_name_may_be_that_of_a_section() {
    let text = with("QUADOBJ\n x x 2").replace(" x", " SOS").replace("rhs", "SETS").replace("rng", "RHS");
    assert_eq!(program(&text), program(FREE));
    assert_eq!(program(&text.replace("\n ", "\n")), program(FREE));
}

#[test]
fn a_section_that_constrains_is_refused_by_name_wherever_it_stands() {
    for section in [
        "QCMATRIX a\n x x 1",
        "QSECTION      b\n x x 1",
        " qcmatrix a\n x x 1",
        "CSECTION cone 0.0 QUAD\n x\n y",
        "SOS\n S1 set\n x 1\n y 2",
        "SETS\n S2 set",
        "INDICATORS\n IF a y 1",
        "GENCONS\n MAX largest\n x\n y",
        "PWLNAM\n p x y 1 1",
        "PWLCON\n p 1 1",
        "USERCUTS\n L cut",
        "SCENARIOS 2\n NAME 0\n RHS\n rhs a 7",
    ] {
        let mut texts = vec![
            with(section),
            with(&format!("QUADOBJ\n x x 2\n{section}")),
            with(&format!("QMATRIX\n x x 2\n{section}")),
            with(&format!("OBJSENSE\n MAX\n{section}")),
            FREE.replace("ROWS", &format!("{section}\nROWS")),
            FREE.replace("ROWS", &format!("OBJSENSE MAX\n{section}\nROWS")),
        ];
        texts.extend((!section.starts_with(' ')).then(|| format!("{FREE}{section}\nENDATA")));
        let name = section.split_whitespace().next().unwrap();
        for text in texts {
            let line = 1 + text[..text.find(section).unwrap()].matches('\n').count();
            assert_refused(&[(&text, &format!("line {line}: the section \"{name}\" is not supported"))]);
        }
    }
    assert_refused(&[
        (&with("QUADOBJ\n x x 2\nNOVELTY\n x y 1"), "line 21: the section \"NOVELTY\" is not supported"),
        (
            &with("QUADOBJ\n CSECTION k 0 QUAD\n x"),
            "line 20: \"CSECTION k 0 QUAD\" is no term of the objective",
        ),
        (&FREE.replace(" y a", " S1 POINTS 'MARKER' 'SOSORG'\n y a"), "line 10: the marker SOSORG"),
        (&FREE.replace("L a", "L a 2 1 0 0"), "line 4: \"L a 2 1 0 0\" has the wrong number of fields"),
        (&FREE.repeat(2), "line 21: the section \"ROWS\" is not supported: it stands after ENDATA"),
    ]);
}

#[test]
fn mangled_mps_never_panics() {
    super::mangle(&[FIXED, &with("QSECTION cost\n x x 2\nOBJSENSE\n MAX\nSOS")]);
}
