#![expect(missing_docs, reason = "wasm-bindgen adds a variant and a function that have none")]

use hyperbolic_core::Event;
use hyperbolic_core::layout::Selection;
use wasm_bindgen::prelude::wasm_bindgen;

/// What a key asks for. `fold` collapses or expands the focus.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug)]
pub enum Command {
    Parent = "parent",
    Child = "child",
    Previous = "previous",
    Next = "next",
    Home = "home",
    Back = "back",
    Forward = "forward",
    Fold = "fold",
}

impl Command {
    /// `None` for a text that names no command.
    pub(crate) fn event(self, selection: &Selection) -> Option<Event> {
        let focus = selection.focus();
        Some(match self {
            Self::Parent => Event::Parent,
            Self::Child => Event::Child,
            Self::Previous => Event::PreviousSibling,
            Self::Next => Event::NextSibling,
            Self::Home => Event::Home,
            Self::Back => Event::Back,
            Self::Forward => Event::Forward,
            Self::Fold if selection.is_collapsed(focus) => Event::Expand(focus),
            Self::Fold => Event::Collapse(focus),
            _ => return None,
        })
    }
}
