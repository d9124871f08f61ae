//! The decision trees of scikit-learn. The first child of a test is where it holds, which the file
//! says only at the root.

use hyperbolic_core::Graph;
use hyperbolic_core::column::Declaration;

/// How much of the text is searched for the root's first edge.
const HEAD_BYTES: usize = 1 << 16;

/// Gives each node of a decision tree the `answer` that leads to it.
pub(super) fn describe(text: &str, graph: &mut Graph) {
    if !crate::text::start(text, HEAD_BYTES).lines().any(is_first_answer) {
        return;
    }
    let mut has_child = vec![false; graph.records().len()];
    for place in 0..graph.edges().len() {
        let edge = graph.edges()[place];
        let is_second = std::mem::replace(&mut has_child[edge.from()], true);
        graph.records_mut().set_attribute(
            edge.to(),
            "answer",
            if is_second { "False" } else { "True" },
        );
    }
    graph.records_mut().declare("class", Declaration::CATEGORY);
}

/// Whether a line is the root's first edge, as scikit-learn writes it. Other graphs may put their
/// answers in any order.
fn is_first_answer(line: &str) -> bool {
    line.trim_start().starts_with("0 -> 1 [labeldistance=") && line.contains("headlabel=\"True\"")
}
