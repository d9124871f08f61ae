//! The passes that a figure takes over its tree, each as a step of a job.

use hyperbolic_core::{Canvas, NodeId, Tree};
use hyperbolic_tree::{Error, Figure, FigureView};

use crate::job::pause;

/// Works out what is kept of each column when it is first looked at.
pub(crate) async fn settle_columns(tree: &Tree) {
    for column in tree.columns() {
        pause().await;
        column.column_type();
        pause().await;
        column.combined(NodeId::ROOT);
    }
}

pub(crate) async fn lay_out(figure: &Figure, canvas: Canvas) -> Result<FigureView, Error> {
    settle_columns(figure.tree()).await;
    pause().await;
    let _weights = figure.weights()?;
    pause().await;
    figure.view_on(canvas)
}
