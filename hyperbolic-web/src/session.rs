//! What the script can ask of one tree. Points are in the canvas's CSS pixels, and a node is its index
//! in the whole tree.

use std::time::Duration;

use hyperbolic_core::kurbo::Point;
use hyperbolic_core::style_attributes::RANK;
use hyperbolic_core::{Canvas, Column, Event, Hierarchy, Navigator, NodeId, Report, sorting};
use hyperbolic_scene::Theme;
use hyperbolic_tree::{Figure, Layout, Options, PackedFigure};
use serde::Serialize;
use wasm_bindgen::JsError;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::browser::Browser;
use crate::command::Command;
use crate::details::{Details, Entry, Matches};
use crate::host::{self, Painter, Ruler};
use crate::input::TreeInput;
use crate::paint::Brush;
use crate::swipe::Swipe;

/// One tree in one element.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Session {
    browser: Browser<Ruler>,
    brush: Brush,
    swipe: Option<Swipe>,
}

/// # Starting
#[wasm_bindgen]
impl Session {
    /// The figure that a page carries.
    pub fn unpack(bytes: Vec<u8>, ruler: Ruler) -> Result<Session, JsError> {
        let packed = PackedFigure::from_bytes(&bytes)?;
        drop(bytes);
        Self::new(packed, ruler)
    }

    /// A script's tree, with its options as JSON.
    pub fn build(input: TreeInput, options: &str, ruler: Ruler) -> Result<Session, JsError> {
        let in_options = |fault: &dyn std::error::Error| JsError::new(&format!("options: {fault}"));
        let options: Options = serde_json::from_str(options).map_err(|fault| in_options(&fault))?;
        let figure = Figure::new(&input.build()?).with_options(options);
        Self::new(figure.map_err(|fault| in_options(&fault))?.into(), ruler)
    }
}

/// # Showing
#[wasm_bindgen]
impl Session {
    /// Sets the size of the next picture.
    pub fn resize(&mut self, width: u32, height: u32) {
        self.browser.resize(Canvas::clamped(width, height));
    }

    /// Chooses the theme.
    #[wasm_bindgen(js_name = setDark)]
    pub fn set_dark(&mut self, is_dark: bool) -> Result<(), JsError> {
        Ok(self.browser.set_theme(if is_dark { Theme::Dark } else { Theme::Light })?)
    }

    /// Without animation, every move arrives at once.
    pub fn animate(&mut self, is_animated: bool) {
        self.send(Event::Animate(is_animated));
    }

    /// The name of the layout.
    pub fn layout(&self) -> String {
        self.browser.layout().name().to_owned()
    }

    /// Changes the layout, and keeps the focus.
    #[wasm_bindgen(js_name = setLayout)]
    pub fn set_layout(&mut self, name: &str) -> Result<(), JsError> {
        let names = || Layout::ALL.map(Layout::name).join(", ");
        let unknown = || JsError::new(&format!("layout: {name:?} is not one of {}", names()));
        Ok(self.browser.set_layout(Layout::from_name(name).ok_or_else(unknown)?)?)
    }

    /// Makes the picture for a time of the page's clock, and says whether a later one would differ.
    pub fn draw(&mut self, milliseconds: f64) -> bool {
        self.browser.draw(time(milliseconds));
        self.browser.navigator().is_moving()
    }

    /// Paints the last picture. In a hurry, most text goes without its halo.
    pub fn paint(&mut self, painter: &Painter, is_hurried: bool) {
        self.browser.picture().into_iter().for_each(|it| self.brush.paint(painter, it, is_hurried));
    }

    /// The last frame took this fraction of the time that it may.
    pub fn load(&mut self, fraction: f64) {
        self.send(Event::Load(fraction));
    }

    /// The last picture as JSON.
    pub fn picture(&self) -> Option<String> {
        self.browser.picture().map(|it| it.list.to_json(self.browser.shown().tree(), &it.frame))
    }

    /// The JSON of a saved view.
    #[wasm_bindgen(js_name = savedView)]
    pub fn saved_view(&self) -> Result<String, JsError> {
        Ok(self.browser.navigator().figure().saved_view()?.to_json())
    }
}

/// # The pointer
#[wasm_bindgen]
impl Session {
    /// The pointer is here, with no button down.
    pub fn hover(&mut self, x: f64, y: f64) {
        self.send(Event::Hover(Point::new(x, y)));
    }

    /// The pointer has left.
    pub fn leave(&mut self) {
        self.send(Event::Leave);
    }

    /// Takes hold of a point, to move the tree or to turn the ball.
    pub fn grab(&mut self, x: f64, y: f64, turning: bool) {
        let at = Point::new(x, y);
        self.swipe = (self.browser.layout() == Layout::Cct).then(|| Swipe::new(at));
        self.send(if turning { Event::GrabToTurn(at) } else { Event::Grab(at) });
    }

    /// The pointer that has hold is now here.
    pub fn drag(&mut self, x: f64, y: f64) {
        let to = Point::new(x, y);
        for event in self.swipe.as_mut().map_or(vec![Event::Drag(to)], |swipe| swipe.drag(to)) {
            self.send(event);
        }
    }

    /// Lets go.
    pub fn release(&mut self) {
        self.swipe = None;
        self.send(Event::Release);
    }

    /// The wheel has turned, positive away from the user.
    pub fn wheel(&mut self, notches: f64) {
        self.send(Event::Wheel(notches));
    }

    /// A click. Gives the facet whose target is to be followed, if any.
    pub fn click(&mut self, x: f64, y: f64) -> Option<usize> {
        let event = self.browser.picture()?.list.click(Point::new(x, y));
        match self.browser.handle(event, time(host::now()))? {
            Report::Activated(node) => Some(self.index(node)),
            _ => None,
        }
    }

    /// The node or label under a point.
    #[wasm_bindgen(js_name = nodeAt)]
    pub fn node_at(&self, x: f64, y: f64) -> Option<usize> {
        self.browser.picture()?.node_at(Point::new(x, y)).map(|node| self.index(node))
    }

    /// The x and y of a node, if it is drawn by itself.
    pub fn position(&self, node: u32) -> Option<Vec<f64>> {
        let node = self.browser.shown().in_branch(NodeId::new(node))?;
        let Point { x, y } = self.browser.picture()?.frame.node(node)?.position;
        Some(vec![x, y])
    }
}

/// # Moving
#[wasm_bindgen]
impl Session {
    /// The focus, or the node that a flight is heading for.
    pub fn focus(&self) -> usize {
        self.index(self.browser.navigator().focus())
    }

    /// Travels to a node.
    #[wasm_bindgen(js_name = focusOn)]
    pub fn focus_on(&mut self, node: u32) -> Result<(), JsError> {
        Ok(self.browser.focus_on(NodeId::new(node), time(host::now()))?)
    }

    /// The node whose branch alone is shown, or else the root.
    pub fn top(&self) -> usize {
        self.index(NodeId::ROOT)
    }

    /// Shows only the branch under a node. That of the root is the whole tree.
    #[wasm_bindgen(js_name = showBranch)]
    pub fn show_branch(&mut self, top: u32) -> Result<(), JsError> {
        Ok(self.browser.show_branch(self.node(top)?)?)
    }

    /// Does what a key asks for.
    pub fn command(&mut self, command: Command) {
        if let Some(event) = command.event(self.browser.navigator().selection()) {
            self.send(event);
        }
    }

    /// Whether the children of the focus are put away.
    #[wasm_bindgen(js_name = isFolded)]
    pub fn is_folded(&self) -> bool {
        let selection = self.browser.navigator().selection();
        selection.is_collapsed(selection.focus())
    }

    /// The view as the part of an address after `#`.
    pub fn address(&self) -> Result<String, JsError> {
        Ok(self.browser.address()?)
    }

    /// Goes to an address, and gives what the reader should be told.
    pub fn go(&mut self, address: &str) -> Result<String, JsError> {
        Ok(self.browser.go(address, time(host::now()))?.join("; "))
    }
}

/// # Nodes
#[wasm_bindgen]
impl Session {
    /// The node of a selection, such as an id, a label, a path or `#index`.
    pub fn find(&self, query: &str) -> Result<usize, JsError> {
        Ok(self.browser.tree().select_one(query)?.index())
    }

    /// All about a node, as JSON.
    pub fn details(&self, node: u32) -> Result<String, JsError> {
        let (tree, top) = (self.browser.tree(), self.browser.shown().in_whole(NodeId::ROOT));
        json(&Details::new(
            tree,
            self.node(node)?,
            self.max_depth().saturating_add(tree.depth(top)),
        ))
    }

    /// Some children of a node, as JSON.
    pub fn children(&self, node: u32, first: usize, count: usize) -> Result<String, JsError> {
        let tree = self.browser.tree();
        let children = tree.children(self.node(node)?).skip(first).take(count);
        json(&children.map(|child| Entry::new(tree, child)).collect::<Vec<Entry>>())
    }

    /// The nodes that have a rank, as the changes of a comparison do, in its order.
    pub fn ranked(&self) -> Vec<usize> {
        let ranks = self.browser.tree().column(RANK).map(Column::values).unwrap_or_default();
        let mut nodes: Vec<usize> =
            (0..ranks.len()).filter(|&node| !ranks[node].is_nan()).collect();
        sorting::by(&mut nodes, |&a, &b| ranks[a].total_cmp(&ranks[b]));
        nodes
    }

    /// The text that is searched for.
    pub fn query(&self) -> String {
        self.browser.navigator().options().search().to_owned()
    }

    /// Marks the nodes whose labels hold a text, and gives the best of them as JSON.
    pub fn search(&mut self, text: &str) -> Result<String, JsError> {
        self.send(Event::Search(text.to_owned()));
        json(&Matches::new(self.browser.shown(), text, self.max_depth()))
    }
}

impl Session {
    fn new(packed: PackedFigure, ruler: Ruler) -> Result<Self, JsError> {
        Ok(Self { browser: Browser::new(packed, ruler)?, brush: Brush::default(), swipe: None })
    }

    fn send(&mut self, event: Event) {
        self.browser.handle(event, time(host::now()));
    }

    /// The script's number for a node of the picture.
    fn index(&self, shown: NodeId) -> usize {
        self.browser.shown().in_whole(shown).index()
    }

    fn max_depth(&self) -> usize {
        self.browser.navigator().options().max_depth.unwrap_or(usize::MAX)
    }

    fn node(&self, index: u32) -> Result<NodeId, JsError> {
        let node = Some(NodeId::new(index)).filter(|&node| self.browser.tree().contains(node));
        node.ok_or_else(|| JsError::new(&format!("there is no node #{index}")))
    }
}

fn time(milliseconds: f64) -> Duration {
    Duration::try_from_secs_f64(milliseconds / 1e3).unwrap_or_default()
}

fn json(value: &impl Serialize) -> Result<String, JsError> {
    Ok(serde_json::to_string(value)?)
}
