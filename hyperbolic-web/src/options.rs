//! The options that a script gives. Live data may lack what one of them asks for.

use hyperbolic_core::{Canvas, Tree};
use hyperbolic_tree::{Error, Figure, FigureView, Options};
use wasm_bindgen::JsError;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::job::pause;
use crate::steps::lay_out;

/// Options on their way to a [`Session`](crate::Session), each by itself.
#[wasm_bindgen]
#[derive(Debug, Default)]
pub struct OptionsInput(Vec<Options>);

#[wasm_bindgen]
impl OptionsInput {
    /// No options.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one option, or one item of a list, as JSON. It must be sound for any tree.
    pub fn add(&mut self, json: &str) -> Result<(), JsError> {
        let option: Options = serde_json::from_str(json)?;
        Figure::default().with_options(option.clone())?;
        self.0.push(option);
        Ok(())
    }
}

/// A tree under the options that it allows.
pub(crate) struct Applied {
    pub(crate) view: FigureView,
    pub(crate) taken: Vec<Options>,
    /// The others, each with the cause.
    pub(crate) left_out: Vec<(Options, Error)>,
}

impl OptionsInput {
    pub(crate) async fn apply(self, tree: &Tree, canvas: Canvas) -> Result<Applied, Error> {
        if let Ok(view) = with(Figure::new(tree), &self.0, canvas).await {
            return Ok(Applied { view, taken: self.0, left_out: Vec::new() });
        }
        // The colours of branches would pass for those of the data that was asked for.
        let is_colored = self.0.iter().any(|option| option.color_by.is_some());
        let plain =
            is_colored.then_some("none").into_iter().fold(Figure::new(tree), Figure::color_by);
        let view = with(plain, &[], canvas).await?;
        let mut applied = Applied { view, taken: Vec::new(), left_out: Vec::new() };
        applied.add(self.0, canvas).await;
        // One may have needed another that comes after it.
        let refused = std::mem::take(&mut applied.left_out).into_iter().map(|it| it.0).collect();
        applied.add(refused, canvas).await;
        Ok(applied)
    }
}

impl Applied {
    async fn add(&mut self, options: Vec<Options>, canvas: Canvas) {
        for option in options {
            match with(self.view.figure().clone(), std::slice::from_ref(&option), canvas).await {
                Ok(view) => {
                    self.view = view;
                    self.taken.push(option);
                }
                Err(cause) => self.left_out.push((option, cause)),
            }
        }
    }
}

/// The view of a figure with more options, if that can be drawn.
async fn with(
    mut figure: Figure,
    options: &[Options],
    canvas: Canvas,
) -> Result<FigureView, Error> {
    for option in options {
        pause().await;
        figure = figure.with_options(option.clone())?;
    }
    pause().await;
    figure.composer(|_: &str| 0.0)?;
    lay_out(&figure, canvas).await
}
