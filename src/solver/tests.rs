//! The typed methods against the list that everything else comes from.

use super::methods::TYPED;
use crate::method::KINDS;

#[test]
fn every_method_and_every_parameter_has_its_typed_form() {
    let keys =
        |kind: &crate::method::MethodKind| kind.parameters.iter().map(|parameter| parameter.key).collect();
    let listed: Vec<(_, Vec<_>)> = KINDS.iter().map(|kind| (kind.key, keys(kind))).collect();
    let typed: Vec<_> = TYPED.iter().map(|(kind, keys)| (*kind, keys.to_vec())).collect();
    assert_eq!(typed, listed, "see src/solver/methods.rs");
}
