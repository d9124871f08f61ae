//! Reads a directory in rounds, each of which ends with a larger tree to show.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use hyperbolic_tree::Joining;
use hyperbolic_tree::hyperbolic_core::Renumbering;
use hyperbolic_tree::hyperbolic_io::DirectoryScan;
use hyperbolic_tree::{Figure, Hierarchy, NodeId};

use crate::args::{Drawing, Input};
use crate::failure::Failure;

/// The entries between two looks at the clock and the focus.
const BATCH: usize = 500;
/// The first round, and the first after a move, is short. Each further one is twice as long, up to
/// the longest, so that the picture does not keep shifting.
const SHORTEST_ROUND: Duration = Duration::from_millis(150);
const LONGEST_ROUND: Duration = Duration::from_secs(3);
/// A round also lasts this many times as long as it took to make the last tree.
const READING_PER_TREE: u32 = 3;

/// Where the user has gone since the scan last looked: a figure, and a node of its tree.
#[derive(Clone, Default)]
pub(super) struct Whereabouts(Arc<Mutex<Option<(Figure, NodeId)>>>);

impl Whereabouts {
    pub(super) fn tell(&self, figure: &Figure, focus: NodeId) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((figure.clone(), focus));
    }

    /// The path of the focus from the top of the directory, whichever node is drawn as the root.
    pub(super) fn take(&self) -> Option<PathBuf> {
        let (figure, focus) = self.0.lock().unwrap_or_else(PoisonError::into_inner).take()?;
        let whole = figure.clone().reroot(None);
        let (tree, focus) =
            (whole.tree(), Renumbering::new(figure.tree(), whole.tree()).get(focus));
        Some(tree.path(focus.nearest())[1..].iter().map(|&node| tree.label(node)).collect())
    }
}

pub(super) struct Scanning {
    scan: DirectoryScan,
    joining: Joining,
    round: Duration,
    /// How long the last tree took to make.
    making: Duration,
}

impl Scanning {
    /// `None` for what must be read whole. A saved view would lose the nodes that are not there yet.
    pub(super) fn start(drawing: &Drawing) -> Result<Option<Self>, Failure> {
        if drawing.placing.view.is_some() {
            return Ok(None);
        }
        Ok(drawing.reading.scan()?.map(|(mut scan, joining)| {
            drawing.placing.flags.0.focus.iter().for_each(|path| scan.focus_on(path));
            Self { scan, joining, round: SHORTEST_ROUND, making: Duration::ZERO }
        }))
    }

    pub(super) fn folders_left(&self) -> usize {
        self.scan.folders_left()
    }

    /// All that has been read.
    pub(super) fn input(&mut self) -> Result<Input, Failure> {
        let start = Instant::now();
        let document = self.scan.document();
        self.making = start.elapsed();
        Ok(Input { document: document?, joining: self.joining.clone() })
    }

    /// Reads for a while, and ends soon after the user has moved.
    pub(super) fn read_round(&mut self, whereabouts: &Whereabouts) -> Result<(), Failure> {
        let (start, least) = (Instant::now(), READING_PER_TREE * self.making);
        let mut length = self.round.max(least);
        self.round = LONGEST_ROUND.min(2 * self.round);
        while !self.scan.is_done() && start.elapsed() < length {
            if let Some(path) = whereabouts.take() {
                self.scan.focus_on(path);
                (length, self.round) =
                    (length.min(start.elapsed() + SHORTEST_ROUND), SHORTEST_ROUND);
            }
            self.scan.read_more(BATCH)?;
        }
        Ok(())
    }
}
