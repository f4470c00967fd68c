//! The words that have a meaning of their own in a formula.

use crate::problem::formula::function::Function::{self, *};
use crate::problem::name::Name;
use Meaning::*;

/// What a function's name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Plain(Function),
    /// The reciprocal of the function, as sec is of cos.
    Reciprocal(Function),
    /// The logarithm to a fixed base.
    Log(f64),
    /// `log`, which is natural unless a base is given. The number is the base's position among two arguments, if the
    /// language shows it.
    AnyLog(Option<usize>),
    LogSigmoid,
    Square,
    Power,
}

pub type Named = (&'static str, Meaning);

/// The functions of ordinary mathematics. They are recognised anywhere in a run of letters, as in `xsiny`.
pub static WRITTEN: &[Named] = &[
    ("exp", Plain(Exp)),
    ("ln", Plain(Ln)),
    ("log", AnyLog(None)),
    ("log10", Log(10.0)),
    ("log2", Log(2.0)),
    ("sqrt", Plain(Sqrt)),
    ("abs", Plain(Abs)),
    ("sign", Plain(Sign)),
    ("sin", Plain(Sin)),
    ("cos", Plain(Cos)),
    ("tan", Plain(Tan)),
    ("sec", Reciprocal(Cos)),
    ("csc", Reciprocal(Sin)),
    ("cot", Reciprocal(Tan)),
    ("asin", Plain(Asin)),
    ("acos", Plain(Acos)),
    ("atan", Plain(Atan)),
    ("arcsin", Plain(Asin)),
    ("arccos", Plain(Acos)),
    ("arctan", Plain(Atan)),
    ("sinh", Plain(Sinh)),
    ("cosh", Plain(Cosh)),
    ("tanh", Plain(Tanh)),
    ("sech", Reciprocal(Cosh)),
    ("csch", Reciprocal(Sinh)),
    ("coth", Reciprocal(Tanh)),
    ("asinh", Plain(Asinh)),
    ("acosh", Plain(Acosh)),
    ("atanh", Plain(Atanh)),
    ("arcsinh", Plain(Asinh)),
    ("arccosh", Plain(Acosh)),
    ("arctanh", Plain(Atanh)),
];

/// Library functions and rarer spellings. They are recognised only at the end of a run of letters.
pub static CALLED: &[Named] = &[
    ("arsinh", Plain(Asinh)),
    ("arcosh", Plain(Acosh)),
    ("artanh", Plain(Atanh)),
    ("cosec", Reciprocal(Sin)),
    ("sgn", Plain(Sign)),
    ("fabs", Plain(Abs)),
    ("absolute", Plain(Abs)),
    ("cbrt", Plain(Cbrt)),
    ("cuberoot", Plain(Cbrt)),
    ("log1p", Plain(Log1p)),
    ("expm1", Plain(Expm1)),
    ("sigmoid", Plain(Sigmoid)),
    ("expit", Plain(Sigmoid)),
    ("logisticsigmoid", Plain(Sigmoid)),
    ("softplus", Plain(Softplus)),
    ("log1pexp", Plain(Softplus)),
    ("logsigmoid", LogSigmoid),
    ("log_sigmoid", LogSigmoid),
    ("square", Square),
    ("abs2", Square),
    ("pow", Power),
    ("power", Power),
];

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ kappa κ \
                     lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω \
                     Gamma Γ Delta Δ Theta Θ Lambda Λ Sigma Σ Phi Φ Psi Ψ Omega Ω Pi π PI π ell ℓ";

/// The module names that may precede a function's name, as in `np.sin`.
pub const LIBRARIES: &str = "np numpy jnp jax lax torch tf nn F functional keras activations math Math Base scipy \
                             special sp sympy cp cupy anp";

/// Words whose spelling does not distinguish them from products.
pub const SHORT_WORDS: &str =
    "lr wd dt lam gam mix fix box var val cost sine sink tank sing signal logit gray lazy";
/// Endings that show a run of letters to be one name, as in `xmax`.
pub const ENDINGS: &str = "max min star bar hat";
/// Unsupported functions whose names would otherwise be read as products.
pub const FOREIGN: &str = "rsqrt acot asec acsc acoth asech acsch arccot arcsec arccsc arccoth arcoth arcsech \
                           arccsch arsech arcsch xlogx xlogy lg tg ctg sq Re Im Ai Bi Ei Si Ci Γ Φ";

/// Whether `word` is in a `list` of words with spaces between them.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// The value of e or of π.
pub fn constant(name: Name) -> Option<f64> {
    match &*name {
        "e" => Some(std::f64::consts::E),
        "π" => Some(std::f64::consts::PI),
        _ => None,
    }
}

/// The function with this name, ignoring upper and lower case.
pub fn function(name: &str) -> Option<Named> {
    WRITTEN.iter().chain(CALLED).copied().find(|(own, _)| own.eq_ignore_ascii_case(name))
}

/// Each Greek letter's name, with the letter.
pub fn greek_names() -> impl Iterator<Item = (&'static str, char)> {
    let mut words = GREEK.split(' ');
    std::iter::from_fn(move || Some((words.next()?, words.next()?.chars().next()?)))
}

pub fn greek(name: &str) -> Option<char> {
    greek_names().find(|(own, _)| *own == name).map(|(_, letter)| letter)
}

/// The letter for one of Mathematica's names, such as `Alpha` or `CapitalGamma`.
pub fn mathematica_letter(name: &str) -> Option<char> {
    match name.strip_prefix("Capital") {
        Some(capital) => greek(capital),
        None => greek(&name.trim_start_matches("Curly").to_ascii_lowercase()),
    }
}

pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || ('Α'..='ω').contains(&c) || c == 'ℓ'
}
