use std::io;
use std::sync::Arc;

use crate::Image;

type Load = dyn Fn(&str) -> io::Result<Image> + Send + Sync;

/// The icons that have been asked for; `None` for one that failed.
#[derive(Clone, Default)]
pub(crate) struct Icons {
    load: Option<Arc<Load>>,
    known: foldhash::HashMap<String, Option<Arc<Image>>>,
}

impl Icons {
    pub(crate) fn new(load: Arc<Load>) -> Self {
        Self { load: Some(load), known: Default::default() }
    }

    pub(crate) fn get(&mut self, name: &str, warnings: &mut Vec<String>) -> Option<Arc<Image>> {
        let load = self.load.as_ref()?;
        if !self.known.contains_key(name) {
            let icon = load(name).inspect_err(|cause| {
                warnings.push(format!("the icon {name:?} is left out: {cause}"));
            });
            self.known.insert(name.to_owned(), icon.ok().map(Arc::new));
        }
        self.known[name].clone()
    }
}
