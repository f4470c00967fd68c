//! The step inspector's words and numbers: the rule, its values in this step, and B beside ∇F.

use crate::analysis::EstimateError;
use crate::linalg::Square2;
use crate::number::{count, pretty};
use crate::plot::inspector;
use crate::scene::view;
use crate::web::dom::{Node, element};
use crate::web::math::math;
use crate::web::state::State;

pub fn inspector(state: &State) -> Option<Node> {
    let step = inspector::inspection(state.subject())?;
    let (plan, method) = (&state.job.plan, view::focus(&state.scene.view, &state.job.plan).0);
    let heading = format!(
        "{}, from iteration {} to {}",
        plan.label(method),
        count(step.iteration),
        count(step.iteration + 1)
    );
    let rule = plan.methods[method].kind.rule.iter().map(|line| element("div", "").child(math(line)));
    let value = |(symbol, value): (&str, String)| {
        [element("dt", "").child(math(symbol)), element("dd", "").text(&value)]
    };
    let estimate = step.estimate.map(|estimate| {
        element("div", "")
            .child(element("div", "matrices").child(matrix("B", estimate)).child(matrix("∇F", step.jacobian)))
            .child(element("p", "note").text(&format!(
                "B’s {}",
                inspector::misfit_in_words(EstimateError::new(estimate, step.jacobian))
            )))
    });
    Some(
        element("div", "inspector")
            .with("tabindex", "0")
            .with("role", "group")
            .with("aria-label", "This step")
            .children([
                element("b", "").text(&heading),
                element("div", "rule").children(rule),
                element("dl", "").children(inspector::values(&step).into_iter().flat_map(value)),
                estimate.unwrap_or_default(),
                element("p", "").text(&inspector::story(&step)),
            ]),
    )
}

fn matrix(name: &str, Square2(rows): Square2) -> Node {
    let entries = rows.into_iter().flatten().map(|entry| element("span", "").text(&pretty(entry, 3)));
    element("div", "").child(math(name)).child(element("div", "matrix").children(entries))
}
