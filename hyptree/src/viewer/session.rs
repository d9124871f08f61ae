use std::collections::VecDeque;

use eframe::egui::{self, CentralPanel, Context, Frame, Label, Panel, RichText, Ui};
use hyperbolic_egui::{Browser, BrowserOutput};
use hyperbolic_tree::hyperbolic_render_svg::Renderer;
use hyperbolic_tree::hyperbolic_scene::text::{printable, thousands};
use hyperbolic_tree::{
    Event, Figure, FigureNavigator, FigureView, Hierarchy, Navigator, NodeId, Options, Theme,
};

use super::state::{List, SaveDialog};
use super::task::Task;
use crate::args::{Drawing, Input};
use crate::failure::Failure;
use crate::terminal::{Warner, tell};

/// In points: the first and the least width of the side list.
pub(super) const LIST_WIDTH: f32 = 230.0;
const NARROWEST_LIST: f32 = 150.0;

/// A new tree or option.
type Change = Box<dyn FnOnce(Figure) -> Figure + Send>;

/// A tree that has been read, and all that the window shows of it.
pub(super) struct Session {
    pub(super) drawing: Drawing,
    /// The figure as it was last laid out. The navigator knows where the user has gone since.
    pub(super) figure: Figure,
    pub(super) browser: Browser<FigureNavigator>,
    pub(super) renderer: Renderer,
    /// Changes are laid out one at a time, each on the result of the last.
    waiting: VecDeque<Change>,
    laying_out: Option<Task<(FigureView, Renderer)>>,
    pub(super) list: List,
    pub(super) saving: Option<SaveDialog>,
    pub(super) shows_keys: bool,
    pub(super) animated: bool,
    pub(super) hovered: Option<NodeId>,
    pub(super) message: String,
    /// Why the picture is not that of the input as it is now.
    fault: Option<String>,
    /// If the change being laid out is a new tree, the folders that are missing from that.
    reloading: Option<usize>,
    /// Those that are missing from the tree that is shown. Until there are none, it gets no warnings.
    pub(super) folders_left: usize,
    /// The focus when a move was last asked for.
    last_focus: NodeId,
    warner: Warner,
    pub(super) open_link: fn(&str),
}

impl Session {
    pub(super) fn new(
        figure: &Figure,
        drawing: Drawing,
        folders_left: usize,
    ) -> Result<Self, Failure> {
        let (view, renderer) = lay_out(figure)?;
        let mut browser = Browser::new(view.navigator());
        browser.set_renderer(renderer.clone());
        let mut session = Self {
            warner: Warner::new(drawing.reading.name()),
            last_focus: browser.navigator().focus(),
            drawing,
            figure: view.figure().clone(),
            browser,
            renderer,
            waiting: VecDeque::new(),
            laying_out: None,
            list: List::new(figure.options().search().to_owned()),
            saving: None,
            shows_keys: false,
            animated: true,
            hovered: None,
            message: String::new(),
            fault: None,
            reloading: None,
            folders_left,
            open_link: open_in_browser,
        };
        session.warn(&view);
        Ok(session)
    }

    pub(super) fn focus(&self) -> NodeId {
        self.browser.navigator().focus()
    }

    /// The nodes that the picture refers to. In an unrolled graph they are not the figure's.
    pub(super) fn shown(&self) -> &dyn Hierarchy {
        self.browser.navigator().hierarchy()
    }

    /// The node of the figure's tree that one of the picture stands for.
    pub(super) fn original(&self, shown: NodeId) -> NodeId {
        self.browser.navigator().original(shown).unwrap_or_default()
    }

    /// Travels to a node of the figure's tree.
    pub(super) fn travel_to(&mut self, node: NodeId) {
        let shown = self.browser.navigator_mut().occurrence(node);
        self.browser.send(Event::Focus(shown));
    }

    /// The focus, as a node of the figure's tree, if the user has moved it since the last call.
    pub(super) fn take_move(&mut self) -> Option<NodeId> {
        let focus = self.focus();
        (std::mem::replace(&mut self.last_focus, focus) != focus).then(|| self.original(focus))
    }

    pub(super) fn options(&self) -> &Options {
        self.browser.navigator().options()
    }

    pub(super) fn is_busy(&self) -> bool {
        self.laying_out.is_some() || !self.waiting.is_empty()
    }

    /// Changes the figure in the background, while the old picture still answers.
    pub(super) fn change(&mut self, change: impl FnOnce(Figure) -> Figure + Send + 'static) {
        self.waiting.push_back(Box::new(change));
    }

    /// Takes up the input as it is now, or keeps the last good picture. Call it only while not busy.
    pub(super) fn reload(&mut self, input: Result<Input, Failure>, folders_left: usize) {
        match input {
            Ok(input) => {
                self.reloading = Some(folders_left);
                self.change(move |figure| input.fill(figure));
            }
            Err(failure) => {
                self.folders_left = folders_left;
                self.note_fault(&failure);
            }
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        self.finish_change(ui.ctx());
        self.shortcuts(ui);
        Panel::top("menus").show(ui, |ui| {
            self.menus(ui);
            self.breadcrumb(ui);
        });
        Panel::bottom("status").show(ui, |ui| ui.horizontal(|ui| self.status(ui)));
        let side = Panel::left("list").default_size(LIST_WIDTH).min_size(NARROWEST_LIST);
        side.show(ui, |ui| self.side_list(ui));
        self.save_dialog(ui.ctx());
        self.key_list(ui.ctx());
        let centre = CentralPanel::default().frame(Frame::NONE);
        let output = centre.show(ui, |ui| self.browser.show(ui)).inner;
        self.answer(ui, &output);
        self.begin_change(ui.ctx());
    }

    fn answer(&mut self, ui: &Ui, output: &BrowserOutput) {
        if ui.memory(|memory| memory.focused().is_none()) && self.saving.is_none() {
            output.response.request_focus();
        }
        // The panels were drawn before the widget spoke.
        if std::mem::replace(&mut self.hovered, output.hovered) != output.hovered
            || output.selected.is_some()
        {
            ui.ctx().request_repaint();
        }
        // One click on a cylinder only opens its branch here, so that no slip leaves the window.
        let is_meant = output.response.double_clicked() || !output.response.clicked();
        if let Some(node) = output.activated.filter(|_| is_meant) {
            self.activate(node);
        }
        if let Some(warning) = self.browser.scene().and_then(|scene| scene.warnings().first()) {
            warning.clone_into(&mut self.message);
        }
    }

    fn status(&self, ui: &mut Ui) {
        ui.weak(format!(
            "{} nodes · F1 lists the keys",
            thousands(self.figure.tree().node_count())
        ));
        if self.folders_left > 0 {
            ui.label(format!("Reading on; folders to go: {}", thousands(self.folders_left)));
        }
        if self.is_busy() {
            ui.spinner();
        }
        let text = match &self.fault {
            Some(fault) => RichText::new(printable(fault)).color(ui.visuals().error_fg_color),
            None => RichText::new(printable(&self.message)),
        };
        ui.add(Label::new(text).truncate());
    }

    fn activate(&mut self, node: NodeId) {
        let Some(target) = self.figure.tree().target(self.original(node)).map(str::trim) else {
            return;
        };
        let is_web = target.split_once("://").is_some_and(|(scheme, _)| {
            ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web))
        });
        if is_web && printable(target) == target {
            (self.open_link)(target);
            self.message = format!("Opened {target}");
        } else {
            self.message = format!("Only http and https targets are opened, and this is {target}");
        }
    }

    fn begin_change(&mut self, context: &Context) {
        if self.laying_out.is_none()
            && let Some(change) = self.waiting.pop_front()
        {
            let figure = self.browser.navigator().figure();
            self.laying_out = Some(Task::spawn(context, move || lay_out(&change(figure))));
        }
    }

    fn finish_change(&mut self, context: &Context) {
        let Some(result) = Task::take(&mut self.laying_out) else { return };
        let reloaded = self.reloading.take();
        let was_reloading = reloaded.is_some();
        self.folders_left = reloaded.unwrap_or(self.folders_left);
        match result {
            Ok((view, renderer)) => {
                self.fault.take_if(|_| was_reloading);
                self.adopt(context, &view, renderer);
            }
            Err(failure) if was_reloading => self.note_fault(&failure),
            Err(failure) => self.message = failure.to_string(),
        }
        // A newer tree may have been waiting for this.
        context.request_repaint();
    }

    fn adopt(&mut self, context: &Context, view: &FigureView, renderer: Renderer) {
        self.browser.navigator_mut().set_view(view);
        self.last_focus = self.focus();
        if !view.figure().tree().is_same(self.figure.tree()) {
            self.hovered = None;
            self.message.clear();
            self.list.renumber(self.last_focus);
        }
        self.warn(view);
        self.browser.set_renderer(renderer.clone());
        (self.figure, self.renderer) = (view.figure().clone(), renderer);
        apply_theme(context, self.options().theme());
    }

    fn warn(&mut self, view: &FigureView) {
        if self.folders_left > 0 {
            return;
        }
        // A view is made only of a figure whose table was joined.
        let _ = self.warner.tell_of_join(view.figure());
        if let Some(warning) = self.warner.warn(view.warnings()) {
            warning.clone_into(&mut self.message);
        }
    }

    fn note_fault(&mut self, failure: &Failure) {
        let fault = format!("Showing the last good picture. {failure}");
        if self.fault.as_ref() != Some(&fault) {
            tell("warning", &failure.to_string());
        }
        self.fault = Some(fault);
    }
}

fn lay_out(figure: &Figure) -> Result<(FigureView, Renderer), Failure> {
    Ok((figure.view()?, figure.renderer()?))
}

pub(super) fn apply_theme(context: &Context, theme: Theme) {
    context.set_theme(if theme == Theme::Dark { egui::Theme::Dark } else { egui::Theme::Light });
}

/// Hands an http or https address to the user's browser, which involves no shell.
fn open_in_browser(address: &str) {
    if let Err(cause) = webbrowser::open(address) {
        tell("warning", &format!("cannot open {address}: {cause}"));
    }
}
