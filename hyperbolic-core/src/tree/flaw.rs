use super::Tree;
use crate::NodeId;

/// How many nodes a warning names, and how many bytes of a name or a value it shows.
const NAMED: usize = 5;
const LONGEST_TEXT: usize = 200;

/// The nodes whose values are unusable for one reason.
pub(super) struct Flaw {
    pub(super) reason: &'static str,
    pub(super) count: usize,
    first: Vec<NodeId>,
}

impl Flaw {
    pub(super) fn new(reason: &'static str) -> Self {
        Self { reason, first: Vec::new(), count: 0 }
    }

    pub(super) fn note(&mut self, node: NodeId) {
        if self.count < NAMED {
            self.first.push(node);
        }
        self.count += 1;
    }

    /// The first few with their values, and how many more there are; `None` if there are none.
    pub(super) fn nodes(&self, tree: &Tree, attribute: &str) -> Option<String> {
        let short = |text: &str| format!("{:?}", &text[..text.floor_char_boundary(LONGEST_TEXT)]);
        let describe = |&node: &NodeId| {
            let label = tree.label(node);
            let name = if label.is_empty() { format!("#{node}") } else { short(label) };
            match tree.row(node).and_then(|row| tree.records().attribute(row, attribute)) {
                Some(value) => format!("{name} ({})", short(value)),
                None => name,
            }
        };
        let names = self.first.iter().map(describe).collect::<Vec<String>>().join(", ");
        match self.count - self.first.len() {
            0 => (self.count > 0).then_some(names),
            more => Some(format!("{names} and {more} more")),
        }
    }
}
