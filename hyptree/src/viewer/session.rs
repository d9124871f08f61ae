use eframe::egui::{CentralPanel, Context, Frame, Panel, Ui};
use hyperbolic_core::{Canvas, Event, Hierarchy, Navigator, NodeId};
use hyperbolic_egui::Browser;
use hyperbolic_io::Document;
use hyperbolic_render_svg::Renderer;
use hyperbolic_render_svg::hyperbolic_scene::text::{printable, thousands};

use super::state::{List, SaveDialog};
use super::task::Task;
use crate::args::Drawing;
use crate::failure::Failure;
use crate::stage::{AnyNavigator, Chosen, LaidOut, Subject};

/// A tree that has been read, and all that the window shows of it.
pub(super) struct Session {
    /// The flags, as the menus have changed them since.
    pub(super) drawing: Drawing,
    /// The tree as it was read, and as it is rooted now.
    pub(super) original: Subject,
    pub(super) subject: Subject,
    layout: LaidOut,
    pub(super) chosen: Chosen,
    pub(super) browser: Browser<AnyNavigator>,
    pub(super) renderer: Renderer,
    pub(super) laying_out: Option<Task<(Subject, LaidOut)>>,
    pub(super) list: List,
    pub(super) saving: Option<SaveDialog>,
    pub(super) shows_keys: bool,
    pub(super) animated: bool,
    pub(super) hovered: Option<NodeId>,
    pub(super) message: String,
    pub(super) open_link: fn(&str),
}

impl Session {
    pub(super) fn new(document: Document, drawing: Drawing) -> Result<Self, Failure> {
        let message = document.warnings().first().cloned().unwrap_or_default();
        let subject = Subject::new(document, drawing.reading.name());
        let (chosen, layout) = (
            subject.chosen(&drawing.placing, &drawing.picture)?,
            subject.lay_out(&drawing.placing)?,
        );
        let renderer = drawing.picture.renderer(&subject.tree, &drawing.reading)?;
        let mut browser = Browser::new(
            layout.view(&drawing.placing, &drawing.picture, &chosen)?.navigator(Canvas::default()),
        );
        browser.set_renderer(renderer.clone());
        Ok(Self {
            list: List::new(drawing.picture.search.clone().unwrap_or_default()),
            drawing,
            original: subject.clone(),
            subject,
            layout,
            chosen,
            browser,
            renderer,
            laying_out: None,
            saving: None,
            shows_keys: false,
            animated: true,
            hovered: None,
            message,
            open_link: super::open_in_browser,
        })
    }

    pub(super) fn focus(&self) -> NodeId {
        self.browser.navigator().focus()
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        match Task::take(&mut self.laying_out) {
            Some(Ok((subject, layout))) => self.adopt(subject, layout),
            Some(Err(failure)) => self.message = failure.to_string(),
            None => {}
        }
        self.shortcuts(ui);
        Panel::top("menus").show(ui, |ui| {
            self.menus(ui);
            self.breadcrumb(ui);
        });
        Panel::bottom("status").show(ui, |ui| ui.horizontal(|ui| self.status(ui)));
        Panel::left("list").default_size(230.0).min_size(150.0).show(ui, |ui| self.side_list(ui));
        self.save_dialog(ui.ctx());
        self.key_list(ui.ctx());

        let output =
            CentralPanel::default().frame(Frame::NONE).show(ui, |ui| self.browser.show(ui)).inner;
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
        if let Some(node) = output
            .activated
            .filter(|_| output.response.double_clicked() || !output.response.clicked())
        {
            self.activate(node);
        }
        if let Some(warning) = self.browser.scene().and_then(|scene| scene.warnings().first()) {
            warning.clone_into(&mut self.message);
        }
        self.note_collapsed();
    }

    fn status(&self, ui: &mut Ui) {
        ui.weak(format!("{} nodes · F1 lists the keys", thousands(self.subject.tree.node_count())));
        if self.laying_out.is_some() {
            ui.spinner();
        }
        ui.add(eframe::egui::Label::new(printable(&self.message)).truncate());
    }

    fn activate(&mut self, node: NodeId) {
        let Some(target) = self.subject.tree.target(node).map(str::trim) else { return };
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

    /// Remembers what is collapsed, so that it stays so in another layout.
    fn note_collapsed(&mut self) {
        let (tree, focus) = (&self.subject.tree, self.focus());
        self.chosen.collapsed.retain(|&node| !tree.is_within(focus, node));
        if self
            .browser
            .frame()
            .and_then(|frame| frame.node(focus))
            .is_some_and(|node| node.collapsed)
        {
            self.chosen.collapsed.push(focus);
        }
    }

    /// Lays a tree out again, under the flags as they are now. `root` re-roots it first.
    pub(super) fn lay_out(
        &mut self,
        context: &Context,
        mut subject: Subject,
        root: Option<NodeId>,
    ) {
        let placing = self.drawing.placing.clone();
        self.laying_out = Some(Task::spawn(context, move || {
            subject.tree = root.map_or(subject.tree.clone(), |root| subject.tree.rerooted(root));
            subject.lay_out(&placing).map(|layout| (subject, layout))
        }));
    }

    fn adopt(&mut self, subject: Subject, layout: LaidOut) {
        let mut focus = self.focus();
        if !subject.tree.is_same(&self.subject.tree) {
            let row = self.subject.tree.row(focus);
            focus = subject
                .tree
                .nodes()
                .find(|&node| subject.tree.row(node) == row)
                .unwrap_or_default();
            (self.chosen, self.hovered) = (Chosen::default(), None);
            self.list.forget_results();
        }
        (self.subject, self.layout) = (subject, layout);
        self.restart_at(focus);
    }

    /// Starts a navigator under the flags as they are now.
    pub(super) fn restart_at(&mut self, focus: NodeId) {
        (self.chosen.focus, self.chosen.second_focus, self.drawing.picture.search) =
            (focus, None, Some(self.list.query.clone()));
        match self.layout.view(&self.drawing.placing, &self.drawing.picture, &self.chosen) {
            Ok(view) => *self.browser.navigator_mut() = view.navigator(Canvas::default()),
            Err(cause) => self.message = cause.to_string(),
        }
        self.browser.send(Event::Animate(self.animated));
        self.browser.set_renderer(self.renderer.clone());
    }
}
