//! Any quadratic L = ½(z − z*)ᵀS(z − z*), whose field F = J·S·(z − z*) is linear.

use std::cell::LazyCell;
use std::rc::Rc;

use super::{Field, LINEAR_STEP_FRACTION, Model, Space, step_for_norm};
use crate::linalg::{Column, Matrix, Point, Square, Symmetric, Vector, spectrum};

/// Gives the entry (i, j) of the Hessian S, for j ≤ i.
pub type Entries = Box<dyn Fn(usize, usize) -> f64>;

struct Linear<V: Vector> {
    n: usize,
    /// Filled on first use: that can take seconds, and a page whose runs are done by a worker never needs it.
    hessian: LazyCell<V::Symmetric, Box<dyn FnOnce() -> V::Symmetric>>,
    solution: V,
}

/// The quadratic problem with this `hessian` and `solution`, in which the first `n` variables minimise.
pub fn model(n: usize, hessian: Entries, solution: &[f64], start: Column) -> Model {
    let mut model = match (n, solution.len()) {
        (1, 2) => {
            let field = Rc::new(Linear::<Point>::new(n, hessian, solution));
            let shifted = solution != [0.0, 0.0];
            let formula = match shifted {
                true => r"L(x,y)=\frac12D(x−x^*)^2+A(x−x^*)(y−y^*)−\frac12C(y−y^*)^2",
                false => r"L(x,y)=\frac12Dx^2+Axy−\frac12Cy^2",
            };
            Model::new(Space::Plane(field), n, start, formula)
        }
        _ => {
            let field = Rc::new(Linear::<Column>::new(n, hessian, solution));
            let formula = r"L=\frac12u^⊤Du+v^⊤Au−\frac12v^⊤Cv,\quad(u,v)=(x−x^*,w−w^*)";
            Model::new(Space::General(field), n, start, formula)
        }
    };
    model.step_fraction = LINEAR_STEP_FRACTION;
    model.around(solution)
}

/// The linear field F(z) = `jacobian`·z. The matrix must be J-symmetric.
pub fn with_jacobian(jacobian: &Matrix, n: usize) -> Rc<dyn Field<Column>> {
    let (origin, jacobian) = (vec![0.0; jacobian.nrows()], jacobian.clone());
    let hessian = move |i, j| if i < n { 1.0 } else { -1.0 } * jacobian[(i, j)];
    Rc::new(Linear::<Column>::new(n, Box::new(hessian), &origin))
}

impl<V: Vector> Linear<V> {
    fn new(n: usize, hessian: Entries, solution: &[f64]) -> Self {
        let size = solution.len();
        Self {
            n,
            hessian: LazyCell::new(Box::new(move || Symmetric::from_lower(size, hessian))),
            solution: V::from_slice(solution),
        }
    }
}

impl<V: Vector> Field<V> for Linear<V> {
    fn value(&self, z: &V) -> f64 {
        let offset = z.minus(&self.solution);
        offset.dot(&self.hessian.times(&offset)) / 2.0
    }

    fn field(&self, z: &V) -> V {
        self.hessian.times(&z.minus(&self.solution)).times_j(self.n)
    }

    fn jacobian(&self, z: &V) -> V::Square {
        Square::tabulate(z.dimension(), |i, j| if i < self.n { 1.0 } else { -1.0 } * self.hessian.entry(i, j))
    }

    fn transposed_jacobian_times(&self, _: &V, vector: &V) -> V {
        self.hessian.times(&vector.times_j(self.n))
    }

    /// 0.7/‖∇F‖₂. Since J is orthogonal, ‖∇F‖₂ equals the norm of the Hessian.
    fn automatic_step(&self) -> f64 {
        let times = |vector: &Column| self.hessian.times(&V::from_slice(vector)).as_ref().to_vec();
        step_for_norm(LINEAR_STEP_FRACTION, spectrum::norm(self.solution.dimension(), &times))
    }

    fn distance_from_centre(&self, z: &V) -> f64 {
        z.distance(&self.solution)
    }

    fn is_linear(&self) -> bool {
        true
    }
}
