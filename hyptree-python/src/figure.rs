//! A figure and its picture, with their outputs.

use std::path::PathBuf;
use std::sync::Arc;

use hyperbolic_tree::{self as library, ExportFormat, Film, Positions};
use pyo3::prelude::*;

use crate::error::Failure;
use crate::frame::{Values, values_of};
use crate::items::Origin;
use crate::reading::{Additions, read};
use crate::settings::Settings;
use crate::source::Source;
use crate::work;

#[pyclass(frozen, from_py_object, module = "hyptree._native")]
#[derive(Clone)]
pub(crate) struct Figure {
    pub(crate) figure: library::Figure,
    pub(crate) origin: Arc<Origin>,
    /// Of options that do nothing, and tables that fit only in part.
    #[pyo3(get)]
    pub(crate) warnings: Vec<String>,
}

#[pymethods]
impl Figure {
    #[new]
    fn new(
        py: Python<'_>,
        source: Source,
        additions: Additions,
        settings: Settings,
    ) -> PyResult<Self> {
        let (figure, origin, warnings) =
            work::run(py, move || read(source, &additions, &settings))?;
        Ok(Self { figure, origin: Arc::new(origin), warnings })
    }

    fn changed(&self, py: Python<'_>, settings: Settings) -> PyResult<Self> {
        let Self { figure, origin, .. } = self.clone();
        work::run(py, move || {
            let (figure, warnings) = settings.apply(figure)?;
            Ok(Self { figure, origin, warnings })
        })
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Picture> {
        let figure = self.figure.clone();
        work::run(py, move || Ok(Picture { picture: Arc::new(figure.draw()?) }))
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.figure.tree().node_count()
    }

    fn export(&self, py: Python<'_>, path: PathBuf) -> PyResult<Vec<String>> {
        let figure = self.figure.clone();
        work::run(py, move || Ok(figure.export(path)?))
    }

    #[staticmethod]
    fn export_endings() -> Vec<&'static str> {
        ExportFormat::ENDINGS.iter().map(|it| it.0).collect()
    }

    fn film(
        &self,
        py: Python<'_>,
        path: PathBuf,
        to: Vec<String>,
        turntable: bool,
        fps: u32,
        pause: f64,
    ) -> PyResult<Vec<String>> {
        let (figure, mut film) = (self.figure.clone(), Film::default());
        (film.to, film.turntable, film.fps, film.pause) = (to, turntable, fps, pause);
        work::run(py, move || Ok(figure.save_film(&film, path)?))
    }

    fn save_view(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let figure = self.figure.clone();
        work::run(py, move || Ok(figure.saved_view()?.save(path)?))
    }

    fn columns(&self, py: Python<'_>) -> PyResult<Vec<(String, Values)>> {
        let Self { figure, origin, .. } = self.clone();
        work::run(py, move || {
            let has_ids = figure.tree().nodes().any(|node| figure.tree().id(node).is_some());
            Ok(values_of(&figure.to_frame()?, origin.has_text_keys && has_ids))
        })
    }
}

#[pyclass(frozen, module = "hyptree._native")]
pub(crate) struct Picture {
    pub(crate) picture: Arc<library::Picture>,
}

#[pymethods]
impl Picture {
    #[getter]
    fn warnings(&self) -> Vec<String> {
        self.picture.warnings().to_vec()
    }

    #[getter]
    fn size(&self) -> (f64, f64) {
        self.picture.frame().canvas.rect().size().into()
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<Vec<String>> {
        let picture = Arc::clone(&self.picture);
        work::run(py, move || Ok(picture.save(path)?))
    }

    fn to_svg(&self, py: Python<'_>) -> PyResult<String> {
        let picture = Arc::clone(&self.picture);
        work::run(py, move || Ok(picture.to_svg()))
    }

    fn to_png(&self, py: Python<'_>, scale: f64) -> PyResult<Vec<u8>> {
        let picture = Arc::clone(&self.picture);
        work::run(py, move || picture.scene().to_png(scale).map_err(Failure::of_value))
    }

    /// The number of axes, and the coordinates of each row of the figure's frame as bytes.
    fn positions(&self, py: Python<'_>) -> PyResult<(usize, Vec<u8>)> {
        let picture = Arc::clone(&self.picture);
        work::run(py, move || {
            let (axes, all) = match picture.view().positions() {
                Some(Positions::Disk(points)) => (2, points.into_flattened()),
                Some(Positions::Ball(points)) => (3, points.into_flattened()),
                _ => return Err(Failure::of_value(NO_POSITIONS)),
            };
            let nodes = picture.view().figure().exported_nodes()?;
            let coordinates = nodes.iter().flat_map(|node| &all[axes * node.index()..][..axes]);
            Ok((axes, coordinates.flat_map(|it| it.to_ne_bytes()).collect()))
        })
    }
}

const NO_POSITIONS: &str = "neither `layout = cct` nor `spanning = unroll` has fixed positions; \
    a picture that is saved as .json has those that it shows";
