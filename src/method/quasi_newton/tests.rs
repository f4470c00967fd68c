//! Compares the optimised updates with the paper's formulas, written plainly with dense matrices.

use nalgebra::{DMatrix, DVector};
use proptest::prelude::*;

use super::dogleg::Dogleg;
use super::j_symmetric_update::JSymmetricPair;
use super::{AutoInverse, BroydenInverse, InverseUpdate, JSymmetricInverse, Secant};
use crate::linalg::{Column, Point, Symmetric, Vector};
use crate::method::Setup;
use crate::random::{Random, Stream};
use crate::seeded;

type Matrix = DMatrix<f64>;

/// A source of random steps, and of the changes in F that a well-conditioned J-symmetric Jacobian gives for them.
struct Case {
    setup: Setup,
    random: Random,
}

impl Case {
    fn new(n: usize, m: usize, seed: u64) -> Self {
        Self { setup: Setup { n, size: n + m, seed }, random: Random::new(seed, Stream::Start) }
    }

    fn vector(&mut self) -> DVector<f64> {
        DVector::from_fn(self.setup.size, |_, _| self.random.normal())
    }

    fn j(&self) -> Matrix {
        Matrix::from_diagonal(&DVector::from_fn(
            self.setup.size,
            |i, _| if i < self.setup.n { 1.0 } else { -1.0 },
        ))
    }

    fn j_symmetric(&mut self) -> Matrix {
        let size = self.setup.size;
        let noise = Matrix::from_fn(size, size, |_, _| self.random.normal());
        self.j() * (&noise + noise.transpose())
    }

    fn jacobian(&mut self) -> Matrix {
        let size = self.setup.size;
        Matrix::identity(size, size) + self.j_symmetric() * (0.1 / (size as f64).sqrt())
    }

    fn dense<V: Vector>(&self, symmetric: &V::Symmetric) -> Matrix {
        Matrix::from_fn(self.setup.size, self.setup.size, |i, j| symmetric.entry(i, j))
    }

    fn b<V: Vector>(&self, pair: &JSymmetricPair<V>) -> Matrix {
        self.j() * self.dense::<V>(&pair.hessian)
    }

    /// Updates `pair` from a random step; returns B before, s and y.
    fn update<V: Vector>(
        &mut self,
        pair: &mut JSymmetricPair<V>,
        beta: f64,
    ) -> (Matrix, DVector<f64>, DVector<f64>) {
        let (before, s) = (self.b(pair), self.vector());
        let y = self.jacobian() * &s;
        let step = V::from_slice(s.as_slice());
        pair.update(&step, &V::from_slice(y.as_slice()), &pair.hessian.times(&step), beta).unwrap();
        (before, s, y)
    }

    /// An estimate that has taken a few updates.
    fn pair<V: Vector>(&mut self, updates: usize) -> JSymmetricPair<V> {
        let mut pair = JSymmetricPair::new(&self.setup);
        (0..updates).for_each(|_| drop(self.update(&mut pair, 1.0)));
        pair
    }
}

/// The update of B as the paper prints it.
fn printed_update_of_b(b: &Matrix, j: &Matrix, s: &DVector<f64>, y: &DVector<f64>, beta: f64) -> Matrix {
    let (r, js, ss) = (y - b * s, j * s, s.dot(s));
    b + (&js * r.transpose() * j + &r * s.transpose()) * (beta / ss)
        - &js * s.transpose() * (beta * beta * js.dot(&r) / (ss * ss))
}

/// The update of H as the paper prints it.
fn printed_update_of_h(h: &Matrix, j: &Matrix, s: &DVector<f64>, y: &DVector<f64>) -> Matrix {
    let (r, ss) = (y - inverse(h) * s, s.dot(s));
    let p = Matrix::identity(s.len(), s.len()) - s * s.transpose() / ss;
    let (hjpjr, js, jr) = (h * j * p * j * &r, j * s, j * &r);
    let q_inverse = h - &hjpjr * s.transpose() * h / (ss + s.dot(&hjpjr));
    &q_inverse - &q_inverse * &js * jr.transpose() * &q_inverse / (ss + jr.dot(&(&q_inverse * &js)))
}

fn inverse(matrix: &Matrix) -> Matrix {
    matrix.clone().try_inverse().unwrap()
}

fn assert_close(left: &Matrix, right: &Matrix) {
    assert!((left - right).norm() <= 1e-10 * (1.0 + right.norm()), "{left} is not {right}");
}

fn check_against_the_paper<V: Vector>(mut case: Case, updates: usize) {
    let mut pair = case.pair::<V>(0);
    for _ in 0..updates {
        let beta = 0.1 + 1.8 * case.random.uniform();
        let (before, s, y) = case.update(&mut pair, beta);
        assert_close(&case.b(&pair), &printed_update_of_b(&before, &case.j(), &s, &y, beta));
        let h = case.dense::<V>(&pair.inverse) * case.j();
        assert_close(&(h * case.b(&pair)), &Matrix::identity(case.setup.size, case.setup.size));
    }
}

/// Steps along −HF as a method would, and checks that H stays the inverse of the B that `rule` gives.
fn check_inverse_form<V: Vector>(
    mut case: Case,
    mut estimate: impl InverseUpdate<V>,
    updates: usize,
    rule: impl Fn(&Matrix, &DVector<f64>, &DVector<f64>) -> Matrix,
) {
    let ours = |vector: &DVector<f64>| V::from_slice(vector.as_slice());
    let mut b = Matrix::identity(case.setup.size, case.setup.size);
    for _ in 0..updates {
        let (before, length) = (case.vector(), 0.05 + case.random.uniform());
        let direction = estimate.times(&ours(&before)).scaled(-1.0);
        let s = DVector::from_column_slice(direction.as_ref()) * length;
        let y = case.jacobian() * &s;
        let after = &before + &y;
        let secant = Secant { direction: &direction, length, before: &ours(&before), after: &ours(&after) };
        let next = estimate.update(&secant).unwrap();
        b = rule(&b, &s, &y);
        assert!((&b * DVector::from_column_slice(next.as_ref()) - &after).norm() <= 1e-9 * after.norm());
        let probe = case.vector();
        assert!(estimate.times(&ours(&(&b * &probe))).distance(&ours(&probe)) <= 1e-9 * probe.norm());
    }
}

fn check_j_symmetric_inverse<V: Vector>(case: Case, updates: usize) {
    let (j, estimate) = (case.j(), JSymmetricInverse::<V>::new(&case.setup));
    check_inverse_form(case, estimate, updates, |b, s, y| printed_update_of_b(b, &j, s, y, 1.0));
}

#[test]
fn the_tuned_update_matches_the_plain_one_before_and_after_it_turns_dense() {
    check_j_symmetric_inverse::<Column>(Case::new(101, 102, 1), 80);
    check_against_the_paper::<Column>(Case::new(37, 33, 2), 40);
}

#[test]
fn an_update_that_would_make_b_singular_is_refused_and_another_beta_is_not() {
    let mut pair = Case::new(1, 1, 1).pair::<Point>(0);
    // F does not change along the step, so the secant condition asks for Bs = 0.
    let (step, change, product) = ([1.0, 0.0], [0.0, 0.0], [1.0, 0.0]);
    assert_eq!(pair.update(&step, &change, &product, 1.0), None);
    assert_eq!(pair.inverse.times(&[3.0, 4.0]), [3.0, -4.0]);
    assert_eq!(pair.update(&step, &change, &product, 0.5), Some(()));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_update_meets_the_secant_condition_and_stays_j_symmetric(n in 1..7usize, m in 0..7usize, seed in 0..1u64 << 40) {
        let mut case = Case::new(n, m, seed);
        let mut pair = case.pair::<Column>(3);
        let (_, s, y) = case.update(&mut pair, 1.0);
        // Built from products, so that the symmetry of the storage is tested and not assumed.
        let unit = |j: usize| Column::tabulate(n + m, |i| f64::from(i == j));
        let b = Matrix::from_fn(n + m, n + m, |i, j| pair.hessian.times(&unit(j)).times_j(n)[i]);
        prop_assert!((&b * s - &y).norm() <= 1e-12 * y.norm());
        assert_close(&(case.j() * &b), &(b.transpose() * case.j()));
    }

    #[test]
    fn the_update_is_the_nearest_j_symmetric_secant_matrix(n in 1..7usize, m in 1..7usize, seed in 0..1u64 << 40) {
        let mut case = Case::new(n, m, seed);
        let mut pair = case.pair::<Column>(3);
        let (before, s, y) = case.update(&mut pair, 1.0);
        let change = case.b(&pair) - &before;
        // Every other J-symmetric secant matrix differs from B⁺ by a J-symmetric matrix that sends s to zero.
        let across = Matrix::identity(n + m, n + m) - &s * s.transpose() / s.dot(&s);
        let difference = case.j() * &across * case.j() * case.j_symmetric() * &across;
        prop_assert!(((&before + &change + &difference) * &s - &y).norm() <= 1e-10 * y.norm());
        prop_assert!(change.dot(&difference).abs() <= 1e-10 * difference.norm());
        prop_assert!((&change + difference * 1e-3).norm() > change.norm());
    }

    #[test]
    fn the_update_is_psb_when_nothing_maximises(n in 1..9usize, seed in 0..1u64 << 40) {
        let mut case = Case::new(n, 0, seed);
        let mut pair = case.pair::<Column>(2);
        let (b, s, y) = case.update(&mut pair, 1.0);
        let (r, ss) = (y - &b * &s, s.dot(&s));
        let psb = b + (&s * r.transpose() + &r * s.transpose()) / ss - &s * s.transpose() * (s.dot(&r) / (ss * ss));
        assert_close(&case.b(&pair), &psb);
    }

    #[test]
    fn b_takes_the_printed_update_for_any_beta(n in 1..7usize, m in 0..7usize, seed in 0..1u64 << 40) {
        check_against_the_paper::<Column>(Case::new(n, m, seed), 8);
        check_against_the_paper::<Point>(Case::new(1, 1, seed), 8);
    }

    #[test]
    fn h_takes_the_printed_update(n in 1..7usize, m in 0..7usize, seed in 0..1u64 << 40) {
        fn check<V: Vector>(case: Case) {
            let (j, estimate) = (case.j(), JSymmetricInverse::<V>::new(&case.setup));
            check_inverse_form(case, estimate, 8, |b, s, y| inverse(&printed_update_of_h(&inverse(b), &j, s, y)));
        }
        check::<Column>(Case::new(n, m, seed));
        check::<Point>(Case::new(1, 1, seed));
    }

    #[test]
    fn the_inverse_forms_invert_their_direct_forms(n in 1..7usize, m in 0..7usize, seed in 0..1u64 << 40) {
        check_j_symmetric_inverse::<Column>(Case::new(n, m, seed), 8);
        check_j_symmetric_inverse::<Point>(Case::new(1, 1, seed), 8);
        let broyden = |b: &Matrix, s: &DVector<f64>, y: &DVector<f64>| b + (y - b * s) * s.transpose() / s.dot(s);
        check_inverse_form(Case::new(n, m, seed), BroydenInverse::new(&vec![1.0; n + m]), 8, broyden);
        check_inverse_form(Case::new(1, 1, seed), BroydenInverse::new(&[1.0, 1.0]), 8, broyden);
    }

    #[test]
    fn a_dogleg_step_stays_in_the_region_and_beats_the_cauchy_point(
        n in 1..7usize, m in 1..7usize, seed in 0..1u64 << 40, reach in 0.5..1.2f64,
    ) {
        let mut case = Case::new(n, m, seed);
        let pair = case.pair::<Column>(6);
        let (b, g) = (case.b(&pair), case.vector());
        let radius = reach * g.norm();
        let fall = |s: &DVector<f64>| -g.dot(s) - 0.5 * (&b * s).norm_squared();
        let cauchy = &g * -(g.norm_squared() / (&b * &g).norm_squared()).min(radius / g.norm());

        let gradient = g.as_slice().to_vec();
        let dogleg = Dogleg::new(&pair, &gradient, radius);
        let step = DVector::from_vec(dogleg.step.clone());
        prop_assert!(step.norm() <= radius * (1.0 + 1e-12));
        prop_assert!(fall(&step) >= fall(&cauchy) * (1.0 - 1e-12));
        prop_assert!((dogleg.predicted_fall(&gradient) / fall(&step) - 1.0).abs() < 1e-10);
    }
}

#[test]
fn updates_of_rank_one_learn_a_linear_problem_in_a_step_for_each_variable() {
    let mut case = Case::new(4, 3, 1);
    let jacobian = case.j_symmetric();
    let times = |vector: &Column| (&jacobian * DVector::from_column_slice(vector)).as_slice().to_vec();
    let error_after_seven_steps = |prefers_rank_one: bool, case: &mut Case| {
        let mut inverse = AutoInverse::<Column>::new(&case.setup, 0.3);
        inverse.prefers_rank_one = prefers_rank_one;
        for _ in 0..7 {
            let before = case.vector().as_slice().to_vec();
            let direction = inverse.times(&before).scaled(-1.0);
            let after = before.add_scaled(0.7, &times(&direction));
            let next = inverse.update(&Secant {
                direction: &direction,
                length: 0.7,
                before: &before,
                after: &after,
            });
            assert!(next.unwrap().distance(&inverse.times(&after)) < 1e-9);
        }
        let any = case.vector().as_slice().to_vec();
        inverse.times(&times(&any)).distance(&any)
    };
    assert!(error_after_seven_steps(true, &mut case) < 1e-9);
    assert!(error_after_seven_steps(false, &mut case) > 0.1);
}
