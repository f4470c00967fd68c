//! The methods, each with its options. `docs/methods.md` has their rules.
//!
//! An option that is left out has the default that a scene gives it. Values are checked when a run starts.
//!
//! ```
//! use saddlescope::{Minimax, methods::Egm};
//!
//! let bilinear = |x: &[f64], w: &[f64]| (vec![w[0]], vec![x[0]]);
//! let run = |step| Minimax::new(bilinear, &[1.0], &[1.0]).method(Egm::new().step(step)).solve();
//! assert!(run(0.5)?.success);
//! assert_eq!(run(-1.0).unwrap_err().to_string(), "method.step: must be greater than 0, not -1");
//! # Ok::<(), saddlescope::Error>(())
//! ```

use crate::error::{Error, Result};
use crate::parameter::Value;
use crate::scene::{self, json};

/// Any method with its options. Each type in [`methods`](self) turns into one, and the default is [`JSymmAuto`].
#[derive(Clone, Debug, PartialEq)]
pub struct Method {
    kind: &'static str,
    /// Of two for one key, the later counts.
    options: Vec<(&'static str, Value)>,
}

impl Method {
    /// Reads a method as a scene lists it, such as `{"kind": "egm", "step": 0.1}`.
    ///
    /// # Errors
    /// If the kind or a key is unknown, or a value is out of range.
    pub fn from_json(text: &str) -> std::result::Result<Self, Error> {
        let method = json::read_method(text)?;
        let mut options = Vec::new();
        method.settings.given().for_each(|(parameter, value)| options.push((parameter.key, value.clone())));
        Ok(Self { kind: method.kind.key, options })
    }

    pub(super) fn checked(&self) -> Result<scene::ChosenMethod> {
        let mut method = scene::ChosenMethod::named(self.kind)?;
        for (key, value) in self.options.iter().rev() {
            let parameter = method.settings.lookup(key, &[])?;
            if method.settings.get(parameter).is_none() {
                method.settings.set(parameter, value.clone())?;
            }
        }
        Ok(method)
    }
}

impl Default for Method {
    fn default() -> Self {
        JSymmAuto::new().into()
    }
}

/// A type that an option takes.
trait OptionType {
    fn value(self) -> Value;
}

impl OptionType for f64 {
    fn value(self) -> Value {
        Value::Number(self)
    }
}

impl OptionType for usize {
    fn value(self) -> Value {
        Value::Number(self as f64)
    }
}

impl OptionType for bool {
    fn value(self) -> Value {
        Value::Flag(self)
    }
}

impl OptionType for &[f64] {
    fn value(self) -> Value {
        Value::List(self.to_vec())
    }
}

/// For each `Name = "kind" { option: type = "key", … }`, a type with a setter for each option.
macro_rules! methods {
    ($($(#[$doc:meta])* $name:ident = $kind:literal {
        $($(#[$option_doc:meta])* $option:ident: $type:ty = $key:literal,)*
    })*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Debug, Default, PartialEq)]
            #[must_use]
            pub struct $name(Vec<(&'static str, Value)>);

            impl $name {
                /// The method with its defaults.
                pub fn new() -> Self {
                    Self::default()
                }

                $(
                    $(#[$option_doc])*
                    pub fn $option(mut self, $option: $type) -> Self {
                        self.0.push(($key, $option.value()));
                        self
                    }
                )*
            }

            impl From<$name> for Method {
                fn from(method: $name) -> Self {
                    Self { kind: $kind, options: method.0 }
                }
            }
        )*

        /// Each kind with its keys, for the test that none is missing.
        #[cfg(test)]
        pub(super) const TYPED: &[(&str, &[&str])] = &[$(($kind, &[$($key),*])),*];
    };
}

methods! {
    /// The extragradient method.
    Egm = "egm" {
        /// The stepsize. Default: half the inverse of ‖∇F‖₂ at the start.
        step: f64 = "step",
        /// The share of the step that is taken. Default: 1.
        damping: f64 = "damping",
    }
    /// The proximal point method. It needs second derivatives.
    Ppm = "ppm" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
        /// The share of the step that is taken. Default: 1.
        damping: f64 = "damping",
    }
    /// Broyden's good method.
    Broyden = "broyden" {
        /// The share of the full step that is taken. Default: 0.01.
        step: f64 = "step",
        /// Full steps are taken whenever ‖F‖ is under this. Default: 0.1.
        unit_below: f64 = "unitBelow",
        /// The diagonal of H₀, or one number for all of it. Default: uniform on (0, 1), from the seed.
        initial_diagonal: &[f64] = "initialDiagonal",
    }
    /// The paper's Algorithm 1: the J-symmetric update with a fixed stepsize.
    JSymm = "jsymm" {
        /// The share of the full step that is taken. Default: 0.01.
        step: f64 = "step",
        /// Full steps are taken whenever ‖F‖ is under this. Default: 0.1.
        unit_below: f64 = "unitBelow",
    }
    /// The paper's Algorithm 2: the J-symmetric update with a line search.
    JSymmLs = "jsymm-ls" {
        /// The share of ‖F‖ by which a step must lower it. Default: 1e-4.
        c1: f64 = "c1",
        /// The search gives up under this share of the full step. Default: 1e-8.
        min_step: f64 = "minStep",
        /// Whether the fall required shrinks with the step. Default: no.
        armijo: bool = "armijo",
    }
    /// The paper's Algorithm 3: the J-symmetric update with a trust region. It needs second derivatives.
    JSymmTr = "jsymm-tr" {
        /// The longest step. Default: 0.5 in the plane, else 1.
        max_radius: f64 = "maxRadius",
        /// The first radius. Default: a fifth of the longest in the plane, else 0.05.
        radius: f64 = "radius",
        /// A step is taken when it gains this share of what the model promised. Default: 1e-4.
        zeta: f64 = "zeta",
        /// Each update is weighted by a β drawn from 1 ± this. Default: 0.
        beta_spread: f64 = "betaSpread",
    }
    /// The J-symmetric update with Saddlescope's own safeguard, which needs no tuning. It is not in the paper.
    JSymmAuto = "jsymm-auto" {
        /// The estimate starts again after so many updates. Default: never, or at most 100 beyond 6,000 variables.
        memory: usize = "memory",
    }
    /// Gradient descent–ascent.
    Gda = "gda" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
        /// How many times as far as x that w steps. Default: 1.
        ratio: f64 = "ratio",
    }
    /// Gradient descent–ascent in which w sees the new x.
    AltGda = "alt-gda" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
    }
    /// Optimistic gradient descent–ascent.
    Ogda = "ogda" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
    }
    /// Newton's method. It needs second derivatives.
    Newton = "newton" {}
    /// A homotopy from the start to a root. It needs second derivatives.
    Homotopy = "homotopy" {}
    /// Consensus optimisation. It needs second derivatives.
    Consensus = "consensus" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
        /// The weight of the gradient of ½‖F‖². Default: twice the stepsize.
        weight: f64 = "weight",
    }
    /// Competitive gradient descent. It needs second derivatives.
    Cgd = "cgd" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
    }
    /// Follow-the-Ridge. It needs second derivatives.
    Ridge = "ridge" {
        /// The stepsize. Default: as for [`Egm`].
        step: f64 = "step",
    }
    /// CurvatureEG+. It needs second derivatives.
    CurvatureEg = "curvature-eg" {
        /// Over the look ahead, F may change by this share of itself. Default: 0.99.
        nu: f64 = "nu",
    }
}
