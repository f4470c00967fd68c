//! The functions of one argument that a formula may use.

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Function {
    Exp,
    Ln,
    Sqrt,
    Abs,
    Sign,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Cbrt,
    Log1p,
    Expm1,
    Sigmoid,
    Softplus,
}

impl Function {
    pub fn of(self, t: f64) -> f64 {
        match self {
            Self::Exp => libm::exp(t),
            Self::Ln => libm::log(t),
            Self::Sqrt => t.sqrt(),
            Self::Abs => t.abs(),
            Self::Sign if t == 0.0 => 0.0,
            Self::Sign => t.signum(),
            Self::Sin => libm::sin(t),
            Self::Cos => libm::cos(t),
            Self::Tan => libm::tan(t),
            Self::Asin => libm::asin(t),
            Self::Acos => libm::acos(t),
            Self::Atan => libm::atan(t),
            Self::Sinh => libm::sinh(t),
            Self::Cosh => libm::cosh(t),
            Self::Tanh => libm::tanh(t),
            Self::Asinh => libm::asinh(t),
            Self::Acosh => libm::acosh(t),
            Self::Atanh => libm::atanh(t),
            Self::Cbrt => libm::cbrt(t),
            Self::Log1p => libm::log1p(t),
            Self::Expm1 => libm::expm1(t),
            Self::Sigmoid => libm::exp(t.min(0.0)) / (1.0 + libm::exp(-t.abs())),
            Self::Softplus => t.max(0.0) + libm::log1p(libm::exp(-t.abs())),
        }
    }

    /// Whether the function is undefined for some real arguments.
    pub fn is_partial(self) -> bool {
        matches!(
            self,
            Self::Ln | Self::Sqrt | Self::Asin | Self::Acos | Self::Acosh | Self::Atanh | Self::Log1p
        )
    }

    /// Whether the function can join different analytic pieces, as in |t|, √(t²) or arcsin(sin t).
    pub fn joins_pieces(self) -> bool {
        matches!(self, Self::Abs | Self::Sign | Self::Sqrt | Self::Asin | Self::Acos | Self::Acosh)
    }

    /// Whether the function is positive everywhere, so that a result of zero must be an underflow.
    pub fn is_positive(self) -> bool {
        matches!(self, Self::Exp | Self::Sigmoid | Self::Softplus)
    }
}
