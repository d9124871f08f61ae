use std::collections::VecDeque;

use super::Selection;
use crate::{Event, Found, Hierarchy, NodeId};

/// How many earlier foci are remembered.
const REMEMBERED: usize = 100;

/// The history of the focus, and the events that every layout reads alike.
#[derive(Clone, Debug, Default)]
pub struct History {
    back: VecDeque<NodeId>,
    forward: Vec<NodeId>,
}

impl History {
    /// Applies `event` to `selection`, and gives the node to travel to, if any. Events of the
    /// pointer are left to the caller.
    pub fn follow(
        &mut self,
        event: &Event,
        hierarchy: &dyn Hierarchy,
        selection: &mut Selection,
    ) -> Option<NodeId> {
        match *event {
            Event::Expand(node) => selection.expand(node),
            Event::Search(ref text) => selection.search(hierarchy, text),
            Event::Mark(ref nodes) => selection.set_matches(hierarchy, nodes),
            Event::ShowLinks(links) => selection.set_links(links),
            _ => {}
        }
        self.back.retain(|&node| hierarchy.contains(node));
        self.forward.retain(|&node| hierarchy.contains(node));
        let target = self.target(event, hierarchy, selection)?;
        self.record(event, selection.focus(), target);
        selection.set_focus(hierarchy, target);
        Some(target)
    }

    fn target(
        &mut self,
        event: &Event,
        hierarchy: &dyn Hierarchy,
        selection: &mut Selection,
    ) -> Option<NodeId> {
        let focus = selection.focus();
        let sibling = |backward: bool| {
            let siblings = hierarchy.children(hierarchy.parent(focus)?);
            let step = if backward { siblings.len() - 1 } else { 1 };
            siblings.get((siblings.place_of(focus)? + step) % siblings.len())
        };
        match *event {
            Event::Focus(node) if hierarchy.contains(node) => {
                hierarchy.as_tree().and_then(|tree| tree.main_of(node)).or(Some(node))
            }
            Event::Parent => hierarchy.parent(focus),
            Event::Child => {
                let mut earlier = self.back.iter().rev().copied();
                earlier.find(|&node| hierarchy.parent(node) == Some(focus)).or_else(|| {
                    hierarchy.children(focus).rev().max_by_key(|&child| hierarchy.size(child))
                })
            }
            Event::NextSibling => sibling(false),
            Event::PreviousSibling => sibling(true),
            Event::Home => Some(NodeId::ROOT),
            Event::Back => self.back.pop_back(),
            Event::Forward => self.forward.pop(),
            Event::Collapse(node) if hierarchy.contains(node) => {
                selection.collapse(hierarchy, node)
            }
            _ => None,
        }
    }

    fn record(&mut self, event: &Event, focus: NodeId, target: NodeId) {
        match event {
            Event::Back => self.forward.push(focus),
            Event::Forward => self.back.push_back(focus),
            _ if target == focus => {}
            _ => {
                self.forward.clear();
                if self.back.len() >= REMEMBERED {
                    self.back.pop_front();
                }
                self.back.push_back(focus);
            }
        }
    }

    /// Follows the earlier foci into a changed hierarchy, and forgets those that are gone.
    pub fn renumber(&mut self, mut find: impl FnMut(NodeId) -> Found) {
        self.back = self.back.iter().filter_map(|&node| find(node).exact()).collect();
        self.forward = self.forward.iter().filter_map(|&node| find(node).exact()).collect();
    }

    /// The nodes that one can go back or forward to.
    pub(super) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.back.iter().chain(&self.forward).copied()
    }
}
