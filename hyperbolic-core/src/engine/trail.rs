use std::collections::VecDeque;

use super::Marks;
use crate::{Event, Hierarchy, NodeId};

/// How many earlier foci are remembered.
const REMEMBERED: usize = 100;

/// The history of the focus, and the events that every layout reads alike.
#[derive(Clone, Debug, Default)]
pub struct Trail {
    back: VecDeque<NodeId>,
    forward: Vec<NodeId>,
}

impl Trail {
    /// Applies `event` to `marks`, and gives the node to travel to, if any.
    pub fn follow(
        &mut self,
        event: &Event,
        hierarchy: &dyn Hierarchy,
        marks: &mut Marks,
    ) -> Option<NodeId> {
        self.back.retain(|&node| hierarchy.contains(node));
        self.forward.retain(|&node| hierarchy.contains(node));
        let focus = marks.focus;
        let sibling = |backward: bool| {
            let siblings = hierarchy.children(hierarchy.parent(focus)?);
            let step = if backward { siblings.len() - 1 } else { 1 };
            siblings.get((siblings.place_of(focus)? + step) % siblings.len())
        };
        let target = match *event {
            Event::Focus(node) if hierarchy.contains(node) => {
                hierarchy.as_tree().and_then(|tree| tree.main_of(node)).unwrap_or(node)
            }
            Event::Parent => hierarchy.parent(focus)?,
            Event::Child => {
                let last = self
                    .back
                    .iter()
                    .rev()
                    .copied()
                    .find(|&node| hierarchy.parent(node) == Some(focus));
                last.or_else(|| {
                    hierarchy.children(focus).rev().max_by_key(|&child| hierarchy.size(child))
                })?
            }
            Event::NextSibling => sibling(false)?,
            Event::PreviousSibling => sibling(true)?,
            Event::Home => NodeId::ROOT,
            Event::Back => self.back.pop_back()?,
            Event::Forward => self.forward.pop()?,
            Event::Collapse(node) if hierarchy.contains(node) => marks.collapse(hierarchy, node)?,
            Event::Expand(node) => {
                marks.collapsed.remove(&node);
                return None;
            }
            Event::Search(ref text) => {
                marks.search(hierarchy, text);
                return None;
            }
            Event::ShowLinks(links) => {
                marks.links = links;
                return None;
            }
            _ => return None,
        };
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
        marks.set_focus(hierarchy, target);
        Some(target)
    }

    /// The nodes that one can go back or forward to.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.back.iter().chain(&self.forward).copied()
    }
}
