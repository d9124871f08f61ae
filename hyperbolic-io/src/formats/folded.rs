//! Folded stacks: `main;parse;read 17`. Each frame's `samples` are those of its whole subtree.

use hyperbolic_core::TreeBuilder;

use crate::error::{Parsed, at};
use crate::job::{Content, Job, lines, number};

/// A frame that a profiler could not name is blank, and still has samples of its own.
fn frame_name(frame: &str) -> &str {
    if frame.trim().is_empty() && !frame.is_empty() { " " } else { frame.trim() }
}

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let (mut tree, mut samples) = (TreeBuilder::new(), Vec::new());
    for (offset, line) in lines(job.text).filter(|(_, line)| !line.starts_with('#')) {
        let counted = line
            .rsplit_once([' ', '\t'])
            .and_then(|(stack, count)| Some((stack, number(count).filter(|count| *count >= 0.0)?)));
        let Some((stack, count)) = counted else {
            return at(offset, "a stack must end with a space and a count of 0 or more");
        };
        let Some(row) = job.add_path(&mut tree, offset, stack.split(';').map(frame_name))? else {
            return at(offset, "this count has no stack");
        };
        samples.resize(tree.records().len(), 0.0);
        samples[row] += count;
    }
    for row in (0..samples.len()).rev() {
        tree.parent(row).into_iter().for_each(|parent| samples[parent] += samples[row]);
    }
    for (row, total) in samples.iter().enumerate() {
        tree.records_mut().set_attribute(row, "samples", &total.to_string());
    }
    job.weight = Some("samples");
    Ok(Content::Tree(tree))
}
