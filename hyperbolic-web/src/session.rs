//! What the script can ask of one tree. Points are in the canvas's CSS pixels, and a node is its index
//! in the whole tree.

use std::task::Poll;
use std::time::Duration;

use hyperbolic_core::kurbo::{Point, Rect};
use hyperbolic_core::style_attributes::RANK;
use hyperbolic_core::{Canvas, Column, Event, Hierarchy, Navigator, NodeId, Report, sorting};
use hyperbolic_scene::Theme;
use hyperbolic_tree::{Figure, Layout, PackedFigure};
use serde::Serialize;
use wasm_bindgen::JsError;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::browser::{Browser, Journey, Picture};
use crate::command::Command;
use crate::details::{Entry, Namer};
use crate::host::{self, Painter, Ruler};
use crate::input::TreeInput;
use crate::legends::Legend;
use crate::matches::Matches;
use crate::options::OptionsInput;
use crate::paint::Brush;
use crate::swipe::Swipe;

/// One tree in one element.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Session {
    browser: Browser<Ruler>,
    journey: Option<Journey<Ruler>>,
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

    /// One that waits for a script's tree.
    pub fn blank(ruler: Ruler) -> Result<Session, JsError> {
        Self::new(Figure::default().into(), ruler)
    }
}

/// # Journeys
///
/// Each of these only sets out. What is shown stays as it is until `advance` has arrived.
#[wasm_bindgen]
impl Session {
    /// To other options, and perhaps another tree. The reader stays where they are.
    pub fn renew(&mut self, nodes: Option<TreeInput>, options: OptionsInput) {
        self.journey = Some(self.browser.to_renewed(nodes, options));
    }

    /// To another layout, with the same focus.
    #[wasm_bindgen(js_name = setLayout)]
    pub fn set_layout(&mut self, name: &str) -> Result<(), JsError> {
        let names = || Layout::ALL.map(Layout::name).join(", ");
        let unknown = || JsError::new(&format!("layout: {name:?} is not one of {}", names()));
        self.journey = self.browser.to_layout(Layout::from_name(name).ok_or_else(unknown)?);
        Ok(())
    }

    /// To only the branch under a node. That of the root is the whole tree.
    #[wasm_bindgen(js_name = showBranch)]
    pub fn show_branch(&mut self, top: u32) -> Result<(), JsError> {
        self.journey = self.browser.to_branch(self.node(top)?);
        Ok(())
    }

    /// To an address.
    pub fn go(&mut self, address: String) {
        self.journey = Some(self.browser.to_address(address));
    }

    /// Takes a step of the journey. After the last, it tells of the arrival as JSON.
    pub fn advance(&mut self) -> Result<Option<String>, JsError> {
        let arrival = match self.journey.as_mut().map(Journey::advance) {
            Some(Poll::Pending) => return Ok(None),
            Some(Poll::Ready(last)) => {
                self.journey = None;
                last?(&mut self.browser, time(host::now()))
            }
            None => Default::default(),
        };
        json(&arrival).map(Some)
    }
}

/// # Showing
#[wasm_bindgen]
impl Session {
    /// Sets the size of the next picture.
    pub fn resize(&mut self, width: u32, height: u32) {
        self.browser.resize(Canvas::clamped(width, height));
    }

    /// Sets the theme. One that `is_chosen` overrules a background of the other kind.
    #[wasm_bindgen(js_name = setDark)]
    pub fn set_dark(&mut self, is_dark: bool, is_chosen: bool) {
        self.browser.set_theme(if is_dark { Theme::Dark } else { Theme::Light }, is_chosen);
    }

    /// Whether the picture is dark, by its theme or by its background.
    #[wasm_bindgen(js_name = isDark)]
    pub fn is_dark(&self) -> bool {
        self.browser.theme() == Theme::Dark
    }

    /// Without animation, every move arrives at once.
    pub fn animate(&mut self, is_animated: bool) {
        self.send(Event::Animate(is_animated));
    }

    /// The name of the layout.
    pub fn layout(&self) -> String {
        self.browser.layout().name().to_owned()
    }

    /// Makes the picture for a time of the page's clock, and says whether a later one would differ. One
    /// that `is_hurried` follows on from the last.
    pub fn draw(&mut self, milliseconds: f64, is_hurried: bool) -> bool {
        self.browser.draw(time(milliseconds), is_hurried);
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
        Ok(self.browser.figure().saved_view()?.to_json())
    }

    /// The left, top, right and bottom of the legends, of the focus, and of the tree. They may be empty.
    pub fn places(&self) -> Vec<f64> {
        let places = |it: &Picture| {
            [&[it.list.legend_bounds().unwrap_or_default()][..], &it.subject()].concat()
        };
        let places = self.browser.picture().map_or(vec![Rect::ZERO; 3], places);
        places.into_iter().flat_map(|it| [it.x0, it.y0, it.x1, it.y1]).collect()
    }

    /// Whether the focus has been dragged out of sight.
    #[wasm_bindgen(js_name = isAstray)]
    pub fn is_astray(&self) -> bool {
        self.browser.picture().is_some_and(Picture::is_astray)
    }
}

/// # Legends
#[wasm_bindgen]
impl Session {
    /// Whether the picture has any, even if it has no room for them.
    #[wasm_bindgen(js_name = hasLegends)]
    pub fn has_legends(&self) -> bool {
        self.browser.picture().is_some_and(|it| !it.list.full_legends().is_empty())
    }

    /// All of them in full, as JSON.
    pub fn legends(&self) -> Result<String, JsError> {
        let (tree, color_by) = (self.browser.shown().tree(), self.browser.color_by());
        let legends = self.browser.picture().into_iter().flat_map(|it| it.list.full_legends());
        json(&legends.map(|legend| Legend::new(legend, tree, color_by)).collect::<Vec<Legend>>())
    }

    /// Whether one is under a point.
    #[wasm_bindgen(js_name = isOnLegend)]
    pub fn is_on_legend(&self, x: f64, y: f64) -> bool {
        let bounds = self.browser.picture().and_then(|it| it.list.legend_bounds());
        bounds.is_some_and(|bounds| bounds.contains(Point::new(x, y)))
    }

    /// The selection of the row under a point, if it has one.
    #[wasm_bindgen(js_name = legendRowAt)]
    pub fn legend_row_at(&self, x: f64, y: f64) -> Option<String> {
        let (column, value) = self.browser.picture()?.list.legend_value_at(Point::new(x, y))?;
        Some(format!("{column}={value}"))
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

    /// Travels to a node, unless it is outside the branch that is shown. Says whether it has set out.
    #[wasm_bindgen(js_name = focusOn)]
    pub fn focus_on(&mut self, node: u32) -> bool {
        let shown = self.browser.shown().in_branch(NodeId::new(node));
        shown.map(|node| self.send(Event::Focus(node))).is_some()
    }

    /// The node whose branch alone is shown, or else the root.
    pub fn top(&self) -> usize {
        self.index(NodeId::ROOT)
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
}

/// # Nodes
#[wasm_bindgen]
impl Session {
    /// How many there are.
    pub fn size(&self) -> usize {
        self.browser.tree().node_count()
    }

    /// The node of a selection, such as an id, a label, a path or `#index`.
    pub fn find(&self, query: &str) -> Result<usize, JsError> {
        Ok(self.browser.tree().select_one(query)?.index())
    }

    /// All about a node, as JSON.
    pub fn details(&self, node: u32) -> Result<String, JsError> {
        let (tree, top) = (self.browser.tree(), self.browser.shown().in_whole(NodeId::ROOT));
        let max_depth = self.max_depth().saturating_add(tree.depth(top));
        json(&self.namer().details(self.node(node)?, max_depth))
    }

    /// Some children of a node, as JSON.
    pub fn children(&self, node: u32, first: usize, count: usize) -> Result<String, JsError> {
        self.entries(self.browser.tree().children(self.node(node)?).skip(first).take(count))
    }

    /// Some ancestors of a node, counted from the root, as JSON.
    pub fn ancestors(&self, node: u32, first: usize, count: usize) -> Result<String, JsError> {
        self.entries(self.browser.tree().path(self.node(node)?).into_iter().skip(first).take(count))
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

    /// Marks the nodes whose labels or paths hold a text, or else that it selects.
    pub fn search(&mut self, text: String) {
        self.send(Event::Search(text));
    }

    /// Marks some nodes in place of those. With none, it takes away only what it has marked.
    pub fn mark(&mut self, nodes: &[u32]) -> Result<(), JsError> {
        let nodes = nodes.iter().map(|&node| self.node(node)).collect::<Result<_, _>>()?;
        self.browser.mark(nodes, time(host::now()));
        Ok(())
    }

    /// The nodes that are marked in either way, in order.
    pub fn marked(&self) -> Vec<usize> {
        let mut nodes: Vec<NodeId> = self.browser.navigator().selection().matches().collect();
        sorting::by(&mut nodes, Ord::cmp);
        nodes.into_iter().map(|node| self.index(node)).collect()
    }

    /// A number that changes whenever they may have.
    pub fn markings(&self) -> u32 {
        self.browser.markings()
    }

    /// The best of those, as JSON.
    pub fn matches(&self) -> Result<String, JsError> {
        let (shown, selection) = (self.browser.shown(), self.browser.navigator().selection());
        json(&Matches::new(shown, selection, &self.namer().brief(), self.max_depth()))
    }
}

impl Session {
    fn new(packed: PackedFigure, ruler: Ruler) -> Result<Self, JsError> {
        let browser = Browser::new(packed, ruler)?;
        Ok(Self { browser, journey: None, brush: Brush::default(), swipe: None })
    }

    fn namer(&self) -> Namer<'_> {
        Namer::new(self.browser.tree(), self.browser.drawn_columns())
    }

    fn entries(&self, nodes: impl Iterator<Item = NodeId>) -> Result<String, JsError> {
        let namer = self.namer();
        json(&nodes.map(|node| namer.entry(node)).collect::<Vec<Entry>>())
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
