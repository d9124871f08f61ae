use std::time::Duration;

use egui::emath::GuiRounding;
use egui::{CursorIcon, Painter, PointerButton, Pos2, Response, Role, Sense, Ui, Vec2, WidgetInfo};
use hyperbolic_core::kurbo::Point;
use hyperbolic_core::{Canvas, Event, Frame, Navigator, NodeId, Report};
use hyperbolic_render_svg::{Renderer, Scene};

use crate::meshes::Meshes;
use crate::picture::Picture;
use crate::{input, tooltip};

/// The seconds that a frame in motion may take before it loses detail.
const FRAME_BUDGET: f32 = 1.0 / 15.0;
/// A gap of more seconds than this is a pause of the user's, and says nothing of our speed.
const PAUSE: f32 = 0.5;
/// In points. Few graphics cards take a larger texture.
const LARGEST_SIDE: f32 = 8_192.0;

/// A widget that shows any [`Navigator`]. Keep it in your app's state, and call
/// [`show`](Self::show) on each pass.
///
/// ```
/// # use hyperbolic_egui::{Browser, egui, hyperbolic_core::{Canvas, Event, Tree}};
/// # use hyperbolic_layout::WedgeLayout;
/// let tree = Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?;
/// let mut browser = Browser::new(WedgeLayout::new(&tree).view().navigator(Canvas::default()));
/// browser.send(Event::Focus(tree.find("emu")?));
/// # egui::__run_test_ui(|ui| {
/// ui.allocate_ui(egui::vec2(400.0, 400.0), |ui| browser.show(ui));
/// # });
/// assert_eq!(browser.scene().unwrap().labels()[0].text(), "emu");
/// # Ok::<(), hyperbolic_egui::hyperbolic_core::Error>(())
/// ```
pub struct Browser<N> {
    navigator: N,
    renderer: Renderer,
    picture: Option<Picture>,
    meshes: Meshes,
    /// Whether the picture no longer shows the navigator.
    stale: bool,
    /// The canvas with the margins that the renderer needs, once those are known.
    fitted: Option<Canvas>,
    waiting: Vec<Event>,
    pointer: Option<Point>,
    /// The node of the last click, which has moved by the time that a second one lands.
    clicked: Option<NodeId>,
    highlighted: Option<NodeId>,
    tooltips: bool,
}

/// What happened in a [`Browser`] during one pass.
#[derive(Debug)]
#[non_exhaustive]
pub struct BrowserOutput {
    /// egui's response for the whole widget.
    pub response: Response,
    /// The node or label under the pointer.
    pub hovered: Option<NodeId>,
    /// The new focus, if it has changed.
    pub selected: Option<NodeId>,
    /// The node that the user chose to open: by a double click, Enter, or a click on a cylinder.
    pub activated: Option<NodeId>,
}

impl<N: Navigator> Browser<N> {
    /// A widget with the default [`Renderer`]. It resizes the navigator to the room that it gets.
    pub fn new(navigator: N) -> Self {
        Self {
            navigator,
            renderer: Renderer::new(),
            picture: None,
            meshes: Meshes::default(),
            stale: true,
            fitted: None,
            waiting: Vec::new(),
            pointer: None,
            clicked: None,
            highlighted: None,
            tooltips: true,
        }
    }

    /// Whether a hovered node shows its label, path, size and attributes, as it does by default.
    #[must_use]
    pub fn tooltips(self, tooltips: bool) -> Self {
        Self { tooltips, ..self }
    }

    /// The navigator.
    pub fn navigator(&self) -> &N {
        &self.navigator
    }

    /// The navigator, to change or replace it. The next pass draws it anew.
    pub fn navigator_mut(&mut self) -> &mut N {
        (self.stale, self.clicked, self.fitted) = (true, None, None);
        &mut self.navigator
    }

    /// Replaces the renderer, and so the theme, the colours and the labels.
    pub fn set_renderer(&mut self, renderer: Renderer) {
        (self.renderer, self.stale, self.fitted) = (renderer, true, None);
        // Each renderer numbers its fonts in its own way.
        self.meshes = Meshes::default();
    }

    /// Gives the navigator an event at the start of the next [`show`](Self::show).
    pub fn send(&mut self, event: Event) {
        self.waiting.push(event);
    }

    /// Rings a node during the next [`show`](Self::show), to tie it to another part of your app.
    pub fn highlight(&mut self, node: NodeId) {
        self.highlighted = Some(node);
    }

    /// The frame last shown.
    pub fn frame(&self) -> Option<&Frame> {
        self.picture.as_ref().map(|picture| &picture.frame)
    }

    /// The scene last shown, to save it or to read its warnings.
    pub fn scene(&self) -> Option<&Scene> {
        self.picture.as_ref().map(|picture| &picture.scene)
    }

    /// Fills the room that is left in `ui`. It asks for a repaint only while something moves.
    pub fn show(&mut self, ui: &mut Ui) -> BrowserOutput {
        let room = ui.available_size().floor().min(Vec2::splat(LARGEST_SIDE));
        let canvas = Canvas::clamped(room.x as u32, room.y as u32);
        let size = Vec2::new(canvas.width() as f32, canvas.height() as f32);
        let (bounds, response) = ui.allocate_exact_size(size, Sense::click_and_drag());
        let origin = bounds.min.round_to_pixels(ui.pixels_per_point());

        let earlier = self.navigator.focus();
        let activated = self.update(ui, &response, origin, canvas);
        let is_still = !response.dragged() && !self.navigator.is_moving();
        let hovered = self.pointer.filter(|_| is_still).and_then(|point| self.node_at(point));
        self.paint(ui, &ui.painter_at(bounds), origin, hovered);

        let (hierarchy, focus) = (self.navigator.hierarchy(), self.navigator.focus());
        if let Some(node) = hovered {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
            if self.tooltips {
                response.clone().on_hover_ui_at_pointer(|ui| tooltip::show(ui, hierarchy, node));
            }
        }
        let spoken = || format!("Tree, at {}", hierarchy.label(focus));
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, spoken()));
        BrowserOutput {
            response,
            hovered,
            selected: (focus != earlier).then_some(focus),
            activated: activated.filter(|&node| hierarchy.contains(node)),
        }
    }

    /// Passes events on, and draws anew if need be. Gives the node that was opened, if any.
    fn update(
        &mut self,
        ui: &Ui,
        response: &Response,
        origin: Pos2,
        canvas: Canvas,
    ) -> Option<NodeId> {
        let now = Duration::try_from_secs_f64(ui.input(|input| input.time)).unwrap_or_default();
        let canvas = self.fit(canvas, now);
        let fits =
            |last: &Picture| last.frame.canvas == canvas && last.density == ui.pixels_per_point();
        if self.stale || !self.picture.as_ref().is_some_and(fits) {
            self.waiting.insert(0, Event::Resize(canvas));
        }
        let mut activated = self.read_input(ui, response, origin, now);
        for event in std::mem::take(&mut self.waiting) {
            self.stale = true;
            if let Some(Report::Activated(node)) = self.navigator.handle(event, now) {
                activated = Some(node);
            }
        }
        if std::mem::take(&mut self.stale) || self.navigator.is_moving() {
            self.redraw(ui, now);
        }
        activated
    }

    /// A canvas of this size with room for the title, the legends and the rings.
    fn fit(&mut self, canvas: Canvas, now: Duration) -> Canvas {
        self.fitted.take_if(|fitted| fitted.rect() != canvas.rect());
        *self.fitted.get_or_insert_with(|| {
            self.navigator.handle(Event::Resize(canvas), now);
            let frame = self.navigator.frame(now);
            self.stale = true;
            self.renderer.fit(self.navigator.hierarchy(), &frame)
        })
    }

    fn paint(&mut self, ui: &Ui, painter: &Painter, origin: Pos2, hovered: Option<NodeId>) {
        let Some(picture) = &self.picture else { return };
        picture.paint(painter, origin, &mut self.meshes);
        // A cylinder marks the facet under the pointer itself.
        let hovered = hovered.filter(|_| picture.frame.cylinders.is_empty());
        for node in self.highlighted.take().into_iter().chain(hovered) {
            picture.ring(painter, origin, node, ui.visuals().selection.stroke.color);
        }
    }

    /// Queues the user's events, and gives the node that was opened, if any.
    fn read_input(
        &mut self,
        ui: &Ui,
        response: &Response,
        origin: Pos2,
        now: Duration,
    ) -> Option<NodeId> {
        // Input is read against the last picture, unless the navigator has changed under it.
        let picture = self.picture.as_ref().filter(|_| !self.stale)?;
        if response.clicked() || response.drag_started() {
            response.request_focus();
        }
        let pointer = response.hover_pos().map(|position| input::local(position, origin));
        if std::mem::replace(&mut self.pointer, pointer) != pointer {
            self.navigator.handle(pointer.map_or(Event::Leave, Event::Hover), now);
            // Only cylinders look different under the pointer.
            self.stale =
                !picture.frame.cylinders.is_empty() || picture.frame.moving && !response.dragged();
        }
        let (keys, entered) = input::keys(ui, response, &picture.frame);
        self.waiting.extend(input::motions(ui, response, origin).into_iter().chain(keys));
        let click =
            response.interact_pointer_pos().filter(|_| response.clicked_by(PointerButton::Primary));
        if let Some(point) = click.map(|position| input::local(position, origin)) {
            if response.double_clicked() && self.clicked.is_some() {
                return self.clicked.take();
            }
            self.waiting.push(picture.scene.click(point));
            self.clicked = self.node_at(point);
        }
        entered.then(|| self.navigator.focus())
    }

    fn redraw(&mut self, ui: &Ui, now: Duration) {
        if self.picture.as_ref().is_some_and(|last| last.frame.moving) {
            let took = ui.input(|input| input.unstable_dt);
            self.navigator.handle(
                Event::Load(if took < PAUSE { (took / FRAME_BUDGET).into() } else { 1.0 }),
                now,
            );
        }
        let frame = self.navigator.frame(now);
        let scene = self.renderer.next_scene(self.navigator.hierarchy(), &frame);
        self.picture = Some(Picture::new(ui.ctx(), frame, scene));
        if self.navigator.is_moving() {
            ui.ctx().request_repaint();
        }
    }

    fn node_at(&self, point: Point) -> Option<NodeId> {
        let picture = self.picture.as_ref()?;
        picture
            .scene
            .label_at(point)
            .or_else(|| picture.frame.node_at(point))
            .filter(|&node| self.navigator.hierarchy().contains(node))
    }
}

impl<N: Navigator> std::fmt::Debug for Browser<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Browser").field("focus", &self.navigator.focus()).finish_non_exhaustive()
    }
}
